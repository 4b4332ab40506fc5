// The report of a run: validation.json if its scenario has a record, or else run.json, and report.html.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <vector>

#include "biscay/campaign/runner.hpp"
#include "biscay/experiments/survey.hpp"
#include "biscay/experiments/totals.hpp"
#include "biscay/validation/validate.hpp"

#include "cli/driver.hpp"

namespace biscay::cli {

/// Replications times months. A report holds them all in memory.
inline constexpr std::uint64_t most_months_to_report = 24'000'000;

/// What a report is made from, gathered as the replications come.
struct RunFindings {
  RunningTotals totals;
  std::vector<Tally> months;        // none without a report
  std::optional<RunSurvey> survey;  // likewise
};

/// What `run --json` prints, but for the folder. It is validated if there are options.
[[nodiscard]] Product run_product(const Batch& plan, const RunFindings& findings,
                                  const std::optional<ValidationOptions>& options);

/// Adds `run`, and any `event_test`, to the calibration of a scenario that has months to forecast or a record
/// of kills. They come from a run at the fitted values.
void add_fitted_run(Json& calibration, const Scenario& fitted, Runner& runner, const Workspace& workspace);

/// The same from the folder's manifest.json and replications.csv.
[[nodiscard]] Product report_saved_run(const std::filesystem::path& folder, Runner& runner,
                                       const Workspace& workspace);

}  // namespace biscay::cli
