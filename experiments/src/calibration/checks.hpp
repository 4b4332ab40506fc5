// The ways to test a calibration. Each returns its part of calibration.json.
#pragma once

#include "biscay/core/json.hpp"

#include "calibration/waves.hpp"

namespace biscay::calibration {

/// The simulation at the fitted values.
struct FittedRuns {
  Position position;
  Case runs;
  std::vector<double> passages;  // the mean transits in each month, if the scenario has recorded traffic
};

/// The draws that a prediction's runs are shared among, so that it allows for the parameters' doubt.
[[nodiscard]] std::vector<Position> predictive_draws(const Workbench& bench, const Posterior& posterior);

/// How many records the rank test simulates, and how many replications it sets beside each.
[[nodiscard]] std::uint64_t test_records(const CalibrationOptions& options);
[[nodiscard]] std::uint64_t test_replications(const CalibrationOptions& options);

/// The rank test, in two stages (Baddeley and others, 2017). A fit flatters its own record, so records that
/// are simulated from the fit are each fitted and tested in turn, and the real record's p is ranked among
/// theirs.
[[nodiscard]] Json two_stage_rank_test(const Workbench& bench, const Waves& waves, const Posterior& posterior,
                                       const FittedRuns& fitted);

/// The cells that are left out together: those of each period, or of each block of a long outside record.
[[nodiscard]] std::vector<std::vector<std::size_t>> folds_of(const Problem& problem);

/// Predicts each fold from a fit to the others, and writes the predictions to `csv`.
[[nodiscard]] Json cross_validate(const Workbench& bench, std::span<const Case> survey,
                                  const FittedRuns& fitted, std::string& csv);

/// Predicts the later cells of `bench`, which has the whole record, from a fit to the earlier ones.
[[nodiscard]] Json forecast_later(const Workbench& bench, const TimeSplit& split, const Posterior& posterior,
                                  const FittedRuns& fitted);

/// What each change of a scenario's timeline adds to the totals, over the posterior's draws.
[[nodiscard]] Json worth_of_changes(const Workbench& bench, const Posterior& posterior);

/// Fits records that were simulated from known parameters, drawn from the prior, by the survey's emulator.
[[nodiscard]] Json check_recovery(const Workbench& bench, std::span<const Case> survey,
                                  const std::shared_ptr<const Emulator>& emulator);

}  // namespace biscay::calibration
