#include "sweep/factors.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "biscay/core/numbers.hpp"

namespace biscay {
namespace {

constexpr std::size_t most_factors = 20;

bool read_range_end(std::string_view text, double& value) {
  value = parse_double(text).value_or(HUGE_VAL);
  return std::isfinite(value);
}

PlannedFactor checked_factor(const Simulation& simulation, const SweepFactor& factor) {
  const auto refusal = [&](std::string_view why) {
    return InputError(fmt::format("--vary {}={}:{}: {}", factor.key, factor.low, factor.high, why));
  };
  if (!(factor.low < factor.high))
    throw refusal("the range is empty. Give the low end first, and a higher one after.");
  if (factor.high - factor.low < 1e-9 * std::max({std::abs(factor.low), std::abs(factor.high), 1e-90}))
    throw refusal("the range is too narrow to fit a surface over. Widen it.");
  try {
    return {factor, simulation->range(factor.key, factor.low, factor.high).whole};
  } catch (const InputError& error) {
    throw refusal(error.what());
  }
}

}  // namespace

SweepFactor SweepFactor::parse(std::string_view text) {
  const std::size_t equals = text.find('=');
  const std::size_t colon = text.find(':', equals);
  SweepFactor factor{std::string(text.substr(0, equals))};
  if (equals == 0 || colon == std::string_view::npos ||
      !read_range_end(text.substr(equals + 1, colon - equals - 1), factor.low) ||
      !read_range_end(text.substr(colon + 1), factor.high)) {
    throw InputError(
        fmt::format("\"{}\" is not KEY=LOW:HIGH. Write it like squadrons.patrol.aircraft=20:50. For a "
                    "list of values, use biscay compare, or --rival in a sweep.",
                    text));
  }
  return factor;
}

std::vector<PlannedFactor> checked_factors(const Simulation& simulation, std::span<const SweepFactor> ranges,
                                           std::span<const Variation> rivals) {
  if (ranges.empty() || ranges.size() > most_factors) {
    throw InputError(
        fmt::format("There are {} ranges. Give from 1 to {} with --vary.", ranges.size(), most_factors));
  }
  std::vector<PlannedFactor> factors;
  std::vector<std::string> keys;
  for (const SweepFactor& factor : ranges) {
    factors.push_back(checked_factor(simulation, factor));
    keys.push_back(factor.key);
  }
  for (const Variation& rival : rivals) keys.push_back(rival.key);
  require_distinct_keys(keys);
  return factors;
}

double factor_value(const PlannedFactor& factor, double unit) {
  if (factor.whole) return std::min(factor.low + std::floor(unit * factor.levels()), factor.high);
  const double width = factor.high - factor.low;
  const double steps = std::pow(10, 6 - std::floor(std::log10(width)));
  return std::clamp(std::round((factor.low + unit * width) * steps) / steps, factor.low, factor.high);
}

double readable_value(const PlannedFactor& factor, double unit) {
  if (unit == 0 || unit == 1) return unit == 0 ? factor.low : factor.high;
  if (factor.whole) return factor_value(factor, unit);
  const double steps = std::pow(10, 3 - std::floor(std::log10(factor.high - factor.low)));
  return std::clamp(std::round(factor_value(factor, unit) * steps) / steps, factor.low, factor.high);
}

ConfidenceInterval round_limits(const PlannedFactor& factor, ConfidenceInterval units) {
  const double steps = std::pow(10, 2 - std::round(std::log10(factor.high - factor.low)));
  const auto rounded = [&](double unit, double inwards) {
    if (unit == 0 || unit == 1) return unit == 0 ? factor.low : factor.high;
    if (factor.whole) return factor_value(factor, std::clamp(unit + inwards / factor.levels(), 0.0, 1.0));
    return std::round(factor_value(factor, unit) * steps) / steps;
  };
  const double low = rounded(units.low, 0.5);
  return {low, std::max(low, rounded(units.high, -0.5))};
}

}  // namespace biscay
