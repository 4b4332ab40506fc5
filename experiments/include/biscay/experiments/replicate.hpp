#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "biscay/experiments/experiment.hpp"
#include "biscay/experiments/outside_model.hpp"

namespace biscay {

struct ReplicateOptions {
  std::uint64_t seed = 1;
  std::uint64_t replications = 1000;  // with a precision, the most to run
  /// Stops once each watched measure's mean total is known to within this share, at 95%.
  std::optional<double> precision;
  std::vector<std::string> watched;  // by default, every measure
  DoubtOptions doubt;
};

/// Runs an outside model. Writes replications.csv, with a row for each period of each run, and totals.csv,
/// with a row for each run. Returns the document of model-run.json. A short run is the start of a longer one,
/// which can resume from it.
[[nodiscard]] Json replicate(const OutsideModel& model, const ReplicateOptions& options, Runner& runner,
                             const Workspace& workspace = {});

/// Hands over the first replications of a campaign's run, at most RunSurvey::length, with their events.
void watch_run(Batch plan, Runner& runner, const Workspace& workspace,
               const std::function<void(const Replication&)>& take);

/// Carries the doubt about a scenario's settings into the mean totals of its run.
class RunDoubt {
 public:
  /// Throws InputError if the doubt is not of this scenario's numbers.
  RunDoubt(const Scenario& scenario, DoubtOptions options);

  /// Takes each replication's months, from the first.
  void add(std::span<const Tally> months);
  /// Gives the run's document a "doubt", and one in each of run.totals.
  void weigh(Json& result, std::uint64_t seed, Runner& runner, const Workspace& workspace) const;

 private:
  Scenario scenario_;
  DoubtOptions options_;
  std::vector<Tally> totals_;
};

}  // namespace biscay
