#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "biscay/tables/reading.hpp"

namespace biscay::tables {

enum class Mark : std::uint8_t { none, point, comma };

/// A cell such as "1,234" cannot be read until the file shows its decimal mark. Until then its value is 1234
/// and its mark is in doubt.
struct Number {
  double value = 0;
  Mark proves = Mark::none;  // the decimal mark, if this cell shows it
  Mark doubt = Mark::none;

  [[nodiscard]] double given(Mark decimal) const {
    return doubt != Mark::none && doubt == decimal ? value / 1000 : value;
  }
};

/// Takes either decimal mark, an exponent, and thousands set off by points, commas, spaces or apostrophes.
[[nodiscard]] std::optional<Number> cell_number(std::string_view cell);
/// The value of a cell that is no measurement, such as a setting or a step: a doubtful mark is decimal.
[[nodiscard]] std::optional<double> plain_number(std::string_view cell);
/// Empty, or NA as R, pandas and databases write it. A dash is not: it may mean zero.
[[nodiscard]] bool is_missing(std::string_view cell);
/// A step or a setting without the error that sums of fractions gather: 0.3 for 0.30000000000000004.
[[nodiscard]] double without_drift(double value);

/// What stands for a workbook's formula that was saved without its value.
constexpr std::string_view unworked_formula = "a formula with no saved value";

/// What stands for a value that is merged with the one above, which may be for both rows or for each.
constexpr std::string_view merged_value = "merged with the cell above";

/// "-5.93", "5.93W", "W 5 56" or "5°55'48\"W", in degrees north or east. Empty for the other axis's letters.
[[nodiscard]] std::optional<double> parse_degrees(std::string_view cell, bool is_latitude);
/// 1 for "N" or "east", -1 for "S" or "W", and 0 for any other word or the other axis's. "NW" serves both.
[[nodiscard]] int compass_sign(std::string_view word, bool is_latitude);

/// Such as "[3, 8, 21]" or R's "c(3, 8)".
[[nodiscard]] bool is_list(std::string_view cell);

/// "Enter a number", and what more there is to say about this cell, without a full stop.
[[nodiscard]] std::string number_remedy(std::string_view cell);

/// Gathers what a file's numbers show about its decimal mark.
class DecimalEvidence {
 public:
  void note(const Number& number, std::string_view cell, std::size_t line) {
    if (number.proves != Mark::none) keep_first(proofs_, number.proves, cell, line);
    if (number.doubt != Mark::none) keep_first(doubts_, number.doubt, cell, line);
  }

  /// Throws if the file uses both marks, or leaves a cell in doubt. A file with commas between its cells is
  /// taken to have decimal points, as is any other if `favours_point` and no comma is in doubt.
  [[nodiscard]] Mark settle(std::string_view file, char delimiter, DecimalMark asked, bool favours_point,
                            std::vector<std::string>& warnings) const;

 private:
  struct Example {
    std::string cell;
    std::size_t line;
  };
  using ByMark = std::array<std::optional<Example>, 2>;  // point, comma

  static void keep_first(ByMark& examples, Mark mark, std::string_view cell, std::size_t line) {
    auto& example = examples[mark == Mark::point ? 0 : 1];
    if (!example) example = Example{std::string(cell), line};
  }

  ByMark proofs_;
  ByMark doubts_;
};

}  // namespace biscay::tables
