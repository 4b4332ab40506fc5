#pragma once

#include "biscay/validation/inference.hpp"

#include "sweep/plan.hpp"

namespace biscay {

/// Throws InputError unless each key is a distinct numeric setting that allows the whole of its range.
[[nodiscard]] std::vector<PlannedFactor> checked_factors(const Simulation& simulation,
                                                         std::span<const SweepFactor> ranges,
                                                         std::span<const Variation> rivals = {});

/// The value at `unit`, from 0 to 1, of the way along the range, to a millionth of the range. Each value of a
/// whole-numbered factor has an equal part of the way.
[[nodiscard]] double factor_value(const PlannedFactor& factor, double unit);

/// The same to a thousandth of the range, for a value that someone will copy.
[[nodiscard]] double readable_value(const PlannedFactor& factor, double unit);

/// Part of the way along the range, as values that are easy to read: to about a hundredth of the range.
[[nodiscard]] ConfidenceInterval round_limits(const PlannedFactor& factor, ConfidenceInterval units);

}  // namespace biscay
