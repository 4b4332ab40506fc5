#pragma once

#include <optional>
#include <vector>

#include "biscay/campaign/runner.hpp"
#include "biscay/experiments/experiment.hpp"
#include "biscay/experiments/sweep.hpp"

namespace biscay {

struct OptimizeOptions {
  ExperimentOptions experiment;
  /// The most replications to run in all: the search, the confirmation and the trials against other tactics.
  std::uint64_t budget = 8000;
  /// Seek the best worst case over the boats' tactics, and not the best against what they do now.
  bool worst_case = false;
  /// The boats' tactics are every combination of these. None means every surfacing policy and route.
  std::vector<Variation> against;
  /// With `worst_case`, the boats choose only mixes of tactics whose transits take at most this on average.
  std::optional<double> max_transit_days;
  /// If there are any, seek the best values within these ranges, and not an air plan.
  std::vector<SweepFactor> factors;
  /// With `factors`, seek the least of the measure.
  bool minimize = false;
};

/// Searches each squadron's cell weights, pattern and night share for the most of the measure, with the same
/// aircraft and no more flying hours. The plan that it finds is then set against the scenario's own, on
/// replications that the search never used, under every surfacing policy and route of the boats.
/// Writes the plan as a scenario, best.json, and the result as optimize.json, and returns the latter.
///
/// With `worst_case` it solves the game instead. The plan may then search other cells by night than by day,
/// and boats.json is that plan against the boats' best mix of tactics.
///
/// With `factors` it seeks their best values instead, and also writes optimize.csv.
[[nodiscard]] Json optimize(const Scenario& scenario, const OptimizeOptions& options, Runner& runner,
                            const Workspace& workspace = {});
/// Needs `factors`, and writes no best.json.
[[nodiscard]] Json optimize(const OutsideModel& model, const OptimizeOptions& options, Runner& runner,
                            const Workspace& workspace = {});

}  // namespace biscay
