// The roles in a plain file of numbers.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "roles/header.hpp"

namespace biscay::tables {

/// How a plain file of numbers is laid out.
struct NumberLayout {
  Header header;                     // its line is 0 if the file has none
  std::size_t rows_above = 0;        // the first numbers
  std::vector<std::size_t> columns;  // that hold numbers
  bool is_list = false;              // the lines are not rows of a table: all their numbers are one sample
  std::string list_name;             // the label that starts a list of one line
};

/// May change the reader's delimiter: in a single column, a comma or a space can be part of a number.
[[nodiscard]] NumberLayout plan_numbers(RowReader& reader, const ReadOptions& options,
                                        std::vector<std::string>& warnings);

// Which of a file's numbers make its samples.

struct NumberChoice {
  std::vector<std::string> names;    // of the samples
  std::vector<std::size_t> columns;  // one for each sample, unless there is a column of labels
  /// If set, a sample is all the columns of the rows that bear its name here.
  std::optional<std::size_t> label_column;
  std::vector<std::string> row_keys;  // the exact key of each sample's label
};

/// Throws if one of `names` is neither a heading nor a row's label. `file` is for messages.
[[nodiscard]] NumberChoice choose_numbers(const NumberLayout& layout, std::span<const std::string> names,
                                          const std::string& file, std::vector<std::string>& warnings);

}  // namespace biscay::tables
