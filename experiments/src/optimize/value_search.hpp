// Seeks the values of some numeric settings that give the most of a noisy measure.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "sweep/plan.hpp"
#include "sweep/process.hpp"

namespace biscay {

/// A value for each factor.
using Values = std::vector<double>;

/// Runs so many replications at each point, and returns the measure by point and replication. The points
/// meet the same luck if they are to be `paired`, and else each its own.
using RunValues = std::function<Columns(std::span<const Values> points, std::uint64_t each, bool paired)>;

struct ValueSearch {
  std::vector<PlannedFactor> factors;
  bool minimize = false;
  std::uint64_t budget = 0;  // of runs, and at least least_budget()
  std::uint64_t seed = 1;
  const std::atomic<bool>* stop = nullptr;

  struct Found {
    Values best;
    std::size_t points;  // how many were tried
    Process surface;     // of the mean, by coded values
  };

  [[nodiscard]] std::uint64_t least_budget() const;
  /// Surveys the ranges, closes in on the best place of a fitted surface, and then races the finalists.
  [[nodiscard]] Found perform(const RunValues& run) const;
  [[nodiscard]] std::vector<double> coded(const Values& values) const;
};

}  // namespace biscay
