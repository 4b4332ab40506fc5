// The formats that rows come in, and two adapters for those that set their cells apart themselves.
#pragma once

#include <cstddef>
#include <deque>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "bytes/byte_stream.hpp"
#include "cells/row_reader.hpp"

namespace biscay::tables {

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
