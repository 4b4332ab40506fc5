#include "biscay/validation/tolerance.hpp"

#include <optional>

#include <fmt/format.h>

#include "numerics/samples.hpp"
#include "study/measure_prefix.hpp"

namespace biscay {

Tolerance Tolerance::parse(std::string_view text) {
  const auto [measure, range] = analysis::ForMeasure(text);
  Tolerance result{std::string(measure)};
  result.is_relative = range.ends_with('%');
  const auto read_end = [&](std::string_view end) -> std::optional<double> {
    if (end.ends_with('%') != result.is_relative) return std::nullopt;
    return analysis::finite_number(end.substr(0, end.size() - (result.is_relative ? 1 : 0)));
  };
  const auto colon = range.find(':');
  const bool is_symmetric = colon == std::string_view::npos;
  const auto first = read_end(range.substr(0, colon));
  const auto last = is_symmetric ? first : read_end(range.substr(colon + 1));
  const double unit = result.is_relative ? 100 : 1;
  result.low = (is_symmetric ? -1 : 1) * first.value_or(0) / unit;
  result.high = last.value_or(0) / unit;
  if (!first || !last || result.low >= result.high) {
    throw InputError(
        fmt::format("The tolerance is \"{}\". Give a size such as 2 or 10%, or a range such as -1:3, after "
                    "MEASURE= if it is for one measure.",
                    text));
  }
  return result;
}

}  // namespace biscay
