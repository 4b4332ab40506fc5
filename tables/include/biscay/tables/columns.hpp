#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "biscay/core/calendar.hpp"
#include "biscay/tables/reading.hpp"

namespace biscay {

/// A table whose caller knows what its columns mean, such as a list of events. It may be in any form that
/// the reader takes. Titles, comments, remarks, empty rows and repeated headers are passed over.
///
/// `names` are always the spellings of one column, between spaces and best first: "lat latitude". Letter
/// case and punctuation do not matter. Rows count from 0. Bad input throws InputError, naming the place.
class TableColumns {
 public:
  /// The header is the first row to have one of `names`. Of the options, `where`, `sheet` and those for dates
  /// and decimal marks apply.
  TableColumns(const TableSource& source, std::string_view names, const ReadOptions& options = {});

  [[nodiscard]] const std::string& file() const { return file_; }
  /// Empty unless the file is a workbook.
  [[nodiscard]] const std::string& sheet() const { return sheet_; }
  [[nodiscard]] const std::vector<std::string>& headings() const { return headings_; }
  [[nodiscard]] std::size_t rows() const { return lines_.size(); }
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

  [[nodiscard]] std::optional<std::size_t> find(std::string_view names) const;
  /// As find, but the column must be there.
  [[nodiscard]] std::size_t require(std::string_view names) const;

  [[nodiscard]] const std::vector<std::string>& texts(std::size_t column) const { return cells_[column]; }
  /// An empty or NA cell is NaN.
  [[nodiscard]] std::vector<double> numbers(std::size_t column);
  /// As numbers, for latitudes or longitudes. None runs to thousands, so "47.950" is never in doubt.
  [[nodiscard]] std::vector<double> degrees(std::size_t column) const;
  /// A month stands for its first day, and a time of day is dropped. A two-digit year takes the century that
  /// puts it nearest to `near_year`.
  [[nodiscard]] std::vector<Day> days(std::size_t column, int near_year) const;
  /// Whether no cell of a column of dates gives a day, as in "1942-10".
  [[nodiscard]] bool holds_months(std::size_t column) const;

  /// Throws "FILE, line N: PROBLEM".
  [[noreturn]] void refuse(std::size_t row, std::string_view problem) const;

 private:
  std::string file_;
  std::string sheet_;
  char delimiter_ = ',';
  DateOrder date_order_;
  DecimalMark decimal_mark_;
  std::size_t header_line_ = 0;
  std::vector<std::string> headings_;
  std::vector<std::vector<std::string>> cells_;  // by column
  std::vector<std::size_t> lines_;
  std::vector<std::string> warnings_;
};

}  // namespace biscay
