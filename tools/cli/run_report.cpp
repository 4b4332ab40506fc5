#include "cli/run_report.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/campaign/run_folder.hpp"
#include "biscay/experiments/forecast.hpp"
#include "biscay/experiments/record.hpp"
#include "biscay/experiments/replicate.hpp"
#include "biscay/prose/experiments.hpp"
#include "biscay/prose/run.hpp"

#include "cli/host.hpp"
#include "cli/terminal.hpp"

namespace biscay::cli {
namespace {

Json run_part(const Batch& plan, const RunFindings& findings) {
  const Scenario& scenario = plan.scenario;
  Json run{{"scenario", scenario.name()},
           {"seed", plan.seed},
           {"engine", engine_name(plan.engine)},
           {"totals", findings.totals.document()}};
  if (!scenario.what_if_of().empty() && !scenario.record().empty()) run["what_if_of"] = scenario.what_if_of();
  if (!findings.survey) return run;
  const auto each = static_cast<std::size_t>(scenario.months());
  for (int i = 0; i < scenario.months(); ++i) run["periods"].push_back((scenario.first_month() + i).text());
  run["bands"] = monthly_bands(findings.months, each, scenario.columns());
  const auto periods = run["periods"].get<std::vector<std::string>>();
  if (const Json orders = orders_document(findings.months, periods, scenario.columns()); !orders.empty())
    run["orders"] = orders;
  run["share_of_transits_sunk"] = share_of_transits_sunk(findings.months, each);
  if (scenario.what_if_of().empty() && !forecast_months(scenario).empty())
    run["forecast"] = forecast_document(scenario, findings.months);
  run["survey"] = findings.survey->document();
  return run;
}

Json judge_run(const Scenario& scenario, const RunFindings& findings, ValidationOptions options) {
  options.what_if_of = scenario.what_if_of();
  const Dataset values = beside_record(scenario, findings.months);
  const std::optional<EventData>& kills = findings.survey->kills_beside_record();
  return kills ? validate_with_events(values, *kills, options) : validate(values, options);
}

}  // namespace

Product run_product(const Batch& plan, const RunFindings& findings,
                    const std::optional<ValidationOptions>& options) {
  Json result = options ? judge_run(plan.scenario, findings, *options) : Json{{"format", 1}};
  result["replications"] = findings.totals.replications();
  result["run"] = run_part(plan, findings);
  if (findings.survey && (!options || prose::is_what_if(result))) {
    const prose::RunWords words = prose::unjudged_run(result);
    // A what-if keeps its tests, for whoever wants them, but not their verdict on history.
    result[result.contains("conclusion") ? "conclusion" : "run"].update(
        {{"headline", words.headline}, {"explanation", words.explanation}});
  }
  return {result.contains("measures") ? "validation.json" : "run.json", result, plan.scenario};
}

void add_fitted_run(Json& calibration, const Scenario& fitted, Runner& runner, const Workspace& workspace) {
  if (!fitted.kill_record() && forecast_months(fitted).empty()) return;
  const Batch plan{fitted, calibration.at("replications"), calibration.at("seed")};
  RunFindings findings{.totals = RunningTotals(fitted.columns()), .survey = RunSurvey(fitted)};
  watch_run(plan, runner, workspace, [&](const Replication& replication) {
    findings.totals.add(replication.months);
    findings.months.insert(findings.months.end(), replication.months.begin(), replication.months.end());
    findings.survey->add(*replication.history);
  });
  calibration["run"] = run_part(plan, findings);
  if (!findings.survey->kills_beside_record()) return;
  Json events;
  add_event_test(events, *findings.survey->kills_beside_record(),
                 {.seed = plan.seed, .stop = host().stop_flag()});
  calibration["event_test"] = events.at("event_test");
  calibration["verdict"] = prose::calibration_verdict(calibration);
}

Product report_saved_run(const std::filesystem::path& folder, Runner& runner, const Workspace& workspace) {
  const Manifest manifest = read_manifest(folder);
  const Batch& plan = manifest.plan;
  const Scenario& scenario = plan.scenario;
  if (const std::uint64_t most = most_months_to_report / scenario.months(); manifest.replications > most) {
    throw InputError(
        fmt::format("{}: holds {} replications, and a report is limited to {}. Make a shorter run.",
                    folder.string(), manifest.replications, most));
  }
  RunFindings findings{.totals = RunningTotals(scenario.columns()), .survey = RunSurvey(scenario)};
  if (!manifest.outdated.empty()) {
    warn(fmt::format("{}: {} The totals are the old ones, and the maps are new. Run it again.",
                     folder.string(), manifest.outdated));
  }
  read_run(folder, manifest, [&](const Replication& replication) {
    findings.totals.add(replication.months);
    findings.months.insert(findings.months.end(), replication.months.begin(), replication.months.end());
  });
  watch_run({scenario, manifest.replications, plan.seed, 1, plan.engine}, runner, workspace,
            [&](const Replication& replication) { findings.survey->add(*replication.history); });
  std::optional<ValidationOptions> options;
  if (!scenario.record().empty())
    options = {.seed = plan.seed, .fitted = fitted_keys(scenario), .stop = host().stop_flag()};
  return run_product(plan, findings, options);
}

}  // namespace biscay::cli
