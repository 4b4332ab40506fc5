#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <forward_list>
#include <string>
#include <string_view>
#include <vector>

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
  [[nodiscard]] std::size_t filled() const;
  [[nodiscard]] std::string_view first_filled() const;
  [[nodiscard]] bool has_number() const;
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

}  // namespace biscay::tables
