// The second stage: whatever the format, a table becomes rows of cells.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <forward_list>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "biscay/tables/reading.hpp"

#include "bytes/byte_stream.hpp"
#include "limits.hpp"

namespace biscay::tables {

/// One row of cells, trimmed and unquoted. The cells point into the text that they were split from.
struct Row {
  std::vector<std::string_view> cells;
  std::uint32_t line = 0;
  bool is_comment = false;  // its cells are what follows the "#"
  bool starts_quoted = false;
  std::vector<std::size_t> merged;           // the columns whose cells only continue a merged cell above
  std::forward_list<std::string> rewritten;  // holds the cells that are not in that text as they stand

  Row() = default;
  Row(Row&&) = default;
  Row& operator=(Row&&) = default;

  /// Empty beyond the end of the row.
  [[nodiscard]] std::string_view operator[](std::size_t column) const {
    return column < cells.size() ? cells[column] : std::string_view();
  }
  [[nodiscard]] std::size_t filled() const { return cells.size() - std::ranges::count(cells, ""); }
  [[nodiscard]] std::string_view first_filled() const {
    const auto found = std::ranges::find_if(cells, [](auto cell) { return !cell.empty(); });
    return found == cells.end() ? std::string_view() : *found;
  }
  [[nodiscard]] bool has_number() const;
  [[nodiscard]] std::string joined(std::span<const std::size_t> columns) const {
    std::string text;
    for (const std::size_t column : columns) text.append((*this)[column]).push_back('\n');
    return text;
  }
  [[nodiscard]] bool is_merged(std::size_t column) const { return std::ranges::count(merged, column) > 0; }
};

/// Without blanks or invisible characters at either end.
[[nodiscard]] std::string_view trimmed(std::string_view cell);

/// The length of the mark that opens a comment, or 0. A heading "#" and the error "#N/A" open none.
[[nodiscard]] std::size_t comment_mark(std::string_view text, char delimiter);

struct Split {
  std::size_t bytes = 0;  // with the line ending; 0 if the text stops before the row does
  std::uint32_t lines = 1;
};

/// Splits the first row of `text` as RFC 4180 has it, but a quote is special only at the start of a cell. The
/// delimiter ' ' stands for any run of blanks. Cells stop being kept just past the limit on columns.
Split split_row(std::string_view text, char delimiter, Row& row);

/// The delimiter under which most of `text` reads as numbers and dates; '\n' for a single column.
[[nodiscard]] char detect_delimiter(std::string_view text);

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
  void check_values(std::size_t count, std::size_t limit = max_values(),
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

// The formats that rows come in, and two adapters for those that set their cells apart themselves.

/// Rows that own their text, one after another. None is empty.
class RowSource {
 public:
  virtual ~RowSource() = default;
  virtual bool next(Row& row) = 0;
  [[nodiscard]] virtual double share_read() const = 0;
};

/// Takes a sample, and pads the rows to one width as a spreadsheet does when it saves text. Rows that were
/// split at a `delimiter` are left as they are.
[[nodiscard]] std::unique_ptr<RowReader> sampled(std::unique_ptr<RowSource> source, std::string file,
                                                 std::string sheet = {}, char delimiter = '\t');

/// Gathers cells into rows as a parser meets them, within the limits, until they are asked for.
class QueuedRows : public RowSource {
 public:
  explicit QueuedRows(std::string file) : file_(std::move(file)) {}
  bool next(Row& row) final;

 protected:
  /// Parses a little more. False at the end.
  virtual bool advance() = 0;
  [[nodiscard]] const std::string& file() const { return file_; }

  /// Cells come from left to right, and the columns between them are empty.
  void put(std::size_t column, std::string_view text, std::size_t line);
  /// For a number that the format stores as one, with a decimal point. It leaves no doubt about its mark.
  void put_number(std::size_t column, std::string_view text, std::size_t line);
  /// The row stands on `repeats` lines from `line`.
  void end_row(std::size_t line, std::size_t repeats = 1);
  /// A cell that is merged down over these lines stands in each of them.
  void merge_down(std::size_t column, std::size_t first_line, std::size_t last_line);

 private:
  void fill_merged(Row& row, std::size_t line);

  struct Cell {
    std::size_t column;
    std::size_t end;  // in the row's text
  };
  struct Gathered {
    std::string text;
    std::vector<Cell> cells;
    std::size_t line = 0;
    std::size_t repeats = 0;
  };

  std::string file_;
  Gathered open_;
  std::deque<Gathered> rows_;
  std::multimap<std::size_t, std::pair<std::size_t, std::size_t>>
      merges_;                                                          // by first line: column and last line
  std::map<std::size_t, std::pair<std::size_t, std::string>> carried_;  // by column: last line and text
  std::size_t bytes_ = 0;  // that the rows so far would take as text
};

/// CSV and its kin. The delimiter is the one that the file declares, or else the one that suits it best.
[[nodiscard]] std::unique_ptr<RowReader> open_delimited(std::unique_ptr<ByteStream> bytes,
                                                        const std::string& file);

/// Whether a text opens with a JSON object, or with a list of them.
[[nodiscard]] bool starts_like_json(std::string_view text);

/// JSON lines, or one list of objects. The keys make a header, and each object a row. An object that holds
/// lists is a whole replication, and makes a row for each period.
[[nodiscard]] std::unique_ptr<RowReader> open_json(std::unique_ptr<ByteStream> bytes,
                                                   const std::string& file);

/// A spreadsheet that expects another delimiter puts each line of a CSV file in one cell, and saves it so.
/// This splits such lines again. Any other table is returned as it is.
[[nodiscard]] std::unique_ptr<RowReader> unwrap_lines(std::unique_ptr<RowReader> reader, Purpose purpose);

/// The same rows, with each cell such as "1/3" spelt as a decimal.
[[nodiscard]] std::unique_ptr<RowReader> with_fractions(std::unique_ptr<RowReader> reader);

}  // namespace biscay::tables
