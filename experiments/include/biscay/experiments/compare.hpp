#pragma once

#include <optional>
#include <string>
#include <vector>

#include "biscay/campaign/runner.hpp"
#include "biscay/experiments/experiment.hpp"
#include "biscay/experiments/outside_model.hpp"

namespace biscay {

struct LabelledScenario {
  std::string label;
  Scenario scenario;
};

struct CompareOptions {
  ExperimentOptions experiment;
  /// The alternatives are every scenario under every combination of the variations' values.
  std::vector<LabelledScenario> scenarios;
  std::vector<Variation> variations;
  /// Of each alternative: by default 200. When selecting, the most to run: by default 20,000.
  std::optional<std::uint64_t> replications;
  double confidence = 0.95;
  bool minimize = false;
  /// Runs until Kim and Nelson's procedure has picked the best, and drops the losers on the way.
  bool select = false;
  /// The least difference that selection must detect. By default, about 2% of the largest mean.
  std::optional<double> indifference;
  /// In place of the scenarios.
  std::vector<OutsideModel> models;
  /// Further measures whose differences are given, from the same runs. They have no say in which is best.
  std::vector<std::string> also;
};

/// Runs the alternatives on common random numbers, and says which is best, by how much and how surely. If
/// some differ in the boats' tactics and some in the aircraft's, it also gives each side's safest choice.
/// Writes compare.csv and compare.json, and returns the latter.
[[nodiscard]] Json compare(const CompareOptions& options, Runner& runner, const Workspace& workspace = {});

}  // namespace biscay
