#pragma once

#include <span>
#include <vector>

#include "biscay/core/json.hpp"
#include "biscay/validation/inference.hpp"

#include "calibration/problem.hpp"

namespace biscay::calibration {

/// Adds to the held-out scores of each measure those of simpler forecasts, and how far the model's differ
/// from each, with a 95% interval. `passages` is by step, and may be empty.
void add_baselines(const Problem& problem, std::span<const std::vector<std::size_t>> folds, Sample passages,
                   Json& scores);
/// The same for a forecast of the later cells, from baselines that see only the earlier ones.
void add_forecast_baselines(const Problem& problem, const TimeSplit& split, Sample passages, Json& scores);

}  // namespace biscay::calibration
