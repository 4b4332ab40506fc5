// An .xlsx workbook stores a date as a count of days, which only the cell's format tells from a number.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cells/workbook.hpp"

namespace biscay::tables {

/// The finest thing that a format shows, short of a time of day beside a date.
enum class Shows : std::uint8_t { number, clock, year, month, day };

[[nodiscard]] Shows shown_by_built_in(std::size_t format);
/// `code` is such as "mmm-yy" or "#,##0.00".
[[nodiscard]] Shows shown_by_code(std::string_view code);

/// "1942-10-01", with a time of day if it has one. The first of a month is "1942-10" if no day is shown.
/// Empty if the count is no date.
[[nodiscard]] std::optional<std::string> serial_text(double serial, Shows shows, bool counts_from_1904);

/// All that the cells of an .xlsx workbook refer to.
struct XlsxParts {
  std::vector<Sheet> sheets;
  std::vector<std::string> sheet_parts;  // where each is in the archive
  std::vector<std::string> strings;
  std::vector<Shows> styles;
  bool counts_from_1904 = false;
  bool asks_to_recalculate = false;  // as a program does that writes formulas and cannot work them out
};

[[nodiscard]] XlsxParts read_xlsx_parts(const ZipArchive& archive);

}  // namespace biscay::tables
