#include "biscay/validation/record_error.hpp"

#include <cmath>

#include <fmt/format.h>

#include "numerics/samples.hpp"
#include "study/measure_prefix.hpp"

namespace biscay {

RecordError RecordError::parse(std::string_view text) {
  const auto [measure, size] = analysis::ForMeasure(text);
  RecordError result{std::string(measure)};
  result.is_relative = size.ends_with('%');
  const auto number = analysis::finite_number(size.substr(0, size.size() - (result.is_relative ? 1 : 0)));
  if (!number || *number < 0) {
    throw InputError(
        fmt::format("The record's error is \"{}\". Give a standard error such as 2 or 10%, after MEASURE= if "
                    "it is for one "
                    "measure.",
                    text));
  }
  result.size = *number / (result.is_relative ? 100 : 1);
  return result;
}

RecordError RecordError::of(std::string_view name, std::span<const RecordError> errors) {
  RecordError found;
  for (const RecordError& error : errors) {
    if (error.measure == name || (error.measure.empty() && found.measure.empty())) found = error;
  }
  return found;
}

double RecordError::at(double value) const { return is_relative ? size * std::abs(value) : size; }

}  // namespace biscay
