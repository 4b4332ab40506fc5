// The second stage: whatever the format, a table becomes rows of cells.
#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "biscay/tables/reading.hpp"

#include "cells/row.hpp"
#include "limits.hpp"

namespace biscay::tables {

/// Streams the rows of a table in one pass, after a look at the first of them. Empty rows are left out.
class RowReader {
 public:
  static constexpr std::size_t sample_rows = 1000;
  static constexpr std::size_t sample_cells = 500'000;

  explicit RowReader(std::string name) : name_(std::move(name)) {}
  RowReader(const RowReader&) = delete;
  RowReader& operator=(const RowReader&) = delete;
  virtual ~RowReader() = default;

  [[nodiscard]] const std::string& name() const { return name_; }
  /// Empty unless the file is a workbook.
  [[nodiscard]] const std::string& sheet() const { return sheet_; }
  /// ' ' for runs of blanks, '\n' for a single column. Cells that the format itself sets apart have '\t'.
  [[nodiscard]] char delimiter() const { return delimiter_; }
  /// Splits the sample again, if it is delimited text. Only for use before next().
  virtual void use_delimiter(char /*delimiter*/) {}
  /// Up to a thousand rows from the top.
  [[nodiscard]] std::span<const Row> sample() const { return sample_; }
  [[nodiscard]] bool is_all_in_sample() const { return is_all_in_sample_; }

  /// Starts from the top. `row` is valid until the next call.
  virtual bool next(Row& row) = 0;
  /// The same, but it passes over the first `rows_above`, comments and a sampler's warm-up.
  bool next_below(std::size_t rows_above, Row& row, const ReadOptions& options,
                  std::vector<std::string>& warnings);
  /// From 0 to 1.
  [[nodiscard]] virtual double share_read() const = 0;
  /// Throws if the file will pass a limit, having given `count` of the things so far.
  void check_values(std::size_t count, std::size_t limit = max_values,
                    std::string_view things = "values") const;

 protected:
  std::string name_;
  std::string sheet_;
  char delimiter_ = '\t';
  std::vector<Row> sample_;
  bool is_all_in_sample_ = false;

 private:
  void note_comment(std::string_view comment);

  std::size_t rows_read_ = 0;
  std::map<std::string, double> sampler_{{"thin", 1}};  // its settings, as Stan's comments give them
  double warm_up_left_ = 0;
  bool has_left_warm_up_ = false;
};

/// What a table is opened for. It decides which of several sheets named is meant.
enum class Purpose { record, replications, numbers };

/// Tells the format by the content. `source` must outlive the reader. Throws if the table is empty.
[[nodiscard]] std::unique_ptr<RowReader> open_rows(const TableSource& source, const ReadOptions& options,
                                                   Purpose purpose);

[[noreturn]] void refuse_long_line(const std::string& file, std::size_t line);
[[noreturn]] void refuse_wide_row(const std::string& file, std::size_t line);

}  // namespace biscay::tables
