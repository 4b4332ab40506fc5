// Fits a model's free parameters to a record, and says whether the fitted model could have given that record.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "biscay/campaign/runner.hpp"
#include "biscay/core/json.hpp"
#include "biscay/experiments/experiment.hpp"
#include "biscay/experiments/outside_model.hpp"
#include "biscay/validation/reading.hpp"
#include "biscay/validation/record_error.hpp"

namespace biscay {

struct CalibrationOptions {
  std::uint64_t seed = 1;
  std::uint64_t budget = 16'000;  // replications spent in learning how the parameters act; at least 1,000
  std::uint64_t replications = 1'000;  // of the fitted scenario, and of each held-out month; at least 2
  double confidence = 0.9;             // of the parameters' intervals and the monthly bands
  bool cross_validate = false;
  std::uint64_t recovery_trials = 0;  // records to simulate from known parameters, and fit again
  std::function<void(std::uint64_t done, std::uint64_t total)> progress;
  std::vector<RecordError> record_error;
  /// Records that the rank test simulates and fits again: by default 99, or fewer with few `replications`.
  /// With 0, the test makes no allowance for the fit.
  std::optional<std::uint64_t> test_records;
  std::string hold_out_from;  // a period of the record: fit to what came before, and forecast the rest
};

struct Calibration {
  Scenario fitted;  // with the fitted values, labelled as such, and their draws as its doubt
  std::shared_ptr<const Json> document;  // calibration.json
  std::string held_out_csv;              // laid out like replications.csv; empty without cross-validation
};

/// Throws InputError if the scenario cannot be calibrated, as when it has no record. It simulates nothing.
void check_calibration(const Scenario& scenario, const CalibrationOptions& options);

/// Fits the parameters that a scenario marks as free to its record. Only their bounds matter, never their
/// present values. A held-out month's predictions do not depend on that month's record. Nothing depends on
/// the number of threads.
[[nodiscard]] Calibration calibrate(const Scenario& scenario, const CalibrationOptions& options,
                                    Runner& runner);
/// The same, and writes calibrated.json, calibration.json and any held-out.csv.
[[nodiscard]] Calibration calibrate(const Scenario& scenario, const CalibrationOptions& options,
                                    Runner& runner, const Workspace& workspace);

struct FreeRange {
  std::string key;
  double low = 0;
  double high = 0;
};

/// An outside model, with what a scenario would hold for itself.
struct ModelToFit {
  OutsideModel model;
  Record record;
  std::vector<FreeRange> free;
  bool by_totals = false;  // fit each measure's total, and not each of its periods
};

/// Writes calibration.json and any held-out.csv, and returns the former.
[[nodiscard]] Json calibrate(const ModelToFit& given, const CalibrationOptions& options, Runner& runner,
                             const Workspace& workspace = {});

}  // namespace biscay
