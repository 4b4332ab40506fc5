#pragma once

#include "biscay/experiments/optimize.hpp"

#include "trials/simulation.hpp"

namespace biscay {

/// optimize() over the ranges in `options.factors`.
[[nodiscard]] Json best_values(const Simulation& simulation, const OptimizeOptions& options, Runner& runner,
                               const Workspace& workspace);

}  // namespace biscay
