#include "biscay/experiments/calibrate.hpp"

#include <algorithm>
#include <optional>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/prose/experiments.hpp"

#include "calibration/checks.hpp"
#include "calibration/estimates.hpp"
#include "calibration/scores.hpp"
#include "results/document.hpp"

namespace biscay::calibration {
namespace {

/// How the budget is shared among the waves.
struct WaveBudget {
  static constexpr std::uint64_t refocusings = 4;
  std::uint64_t refocus;
  std::uint64_t polish;
  std::uint64_t survey;

  explicit WaveBudget(std::uint64_t budget)
      : refocus(budget * 14 / 100), polish(budget / 10), survey(budget - refocusings * refocus - polish) {}
};

void check_options(const Problem& problem, const CalibrationOptions& options) {
  const auto refuse = [&](std::string_view why) {
    throw InputError(fmt::format("{}: {}", problem.simulation.name(), why));
  };
  if (options.cross_validate && !options.hold_out_from.empty())
    refuse("--cross-validate and --hold-out-from are two ways to hold periods out. Give only one.");
  if (!options.hold_out_from.empty()) static_cast<void>(TimeSplit(problem, options.hold_out_from));
  if (options.cross_validate && folds_of(problem).size() < 2)
    refuse("cross-validation needs a record of at least two periods. Add to the record.");
  if (options.budget < 1000 || options.replications < 2 || options.confidence <= 0 || options.confidence >= 1)
    refuse("give a budget of at least 1000, at least 2 replications, and a confidence between 0 and 1.");
  if (const std::uint64_t records = test_records(options); records > 0 && (records < 19 || records > 9999))
    refuse("the rank test takes from 19 to 9999 records. Give --test-records in that range, or 0.");
  constexpr std::uint64_t most_values_in_memory = 60'000'000;
  const std::uint64_t most =
      std::min<std::uint64_t>(most_values_in_memory / problem.cells.size(), 10'000'000);
  if (options.budget > most || options.replications > most / 2) {
    refuse(fmt::format(
        "a calibration is limited to a budget of {}, and half as many replications. Give less.", most));
  }
}

std::uint64_t planned_runs(const Problem& problem, const CalibrationOptions& options) {
  const Scenario* scenario = problem.simulation->scenario();
  const std::uint64_t changes = scenario != nullptr ? scenario->at("timeline").size() : 0;
  const std::uint64_t checks = options.cross_validate
                                   ? folds_of(problem).size() + changes + (changes > 0 ? 1 : 0)
                               : options.hold_out_from.empty() ? 0
                                                               : 1;
  const std::uint64_t records = test_records(options);
  return options.budget + (1 + checks) * options.replications + options.recovery_trials +
         (records > 0 ? records + (records + 1) * test_replications(options) : 0);
}

Json calibration_opening(const Problem& problem, const CalibrationOptions& options) {
  Json opening{{"format", 1},
               {"scenario", problem.simulation.name()},
               {"seed", options.seed},
               {"budget", options.budget},
               {"replications", options.replications},
               {"confidence", options.confidence},
               {"fit_to", problem.by_totals ? "totals" : "months"},
               {"record", problem.observed},
               {"record_error", Json::object()}};
  for (std::size_t m = 0; m < problem.errors.size(); ++m) {
    opening["record_error"][problem.measures[m]] = {{"size", problem.errors[m].size},
                                                    {"relative", problem.errors[m].is_relative}};
  }
  for (const FreeParameter& parameter : problem.parameters) {
    opening["free"][parameter.key] = {parameter.bounds.low, parameter.bounds.high};
    name_setting(opening, problem.simulation, parameter.key);
  }
  if (!options.hold_out_from.empty()) opening["hold_out_from"] = options.hold_out_from;
  if (problem.simulation->scenario() == nullptr) opening["model"] = problem.simulation->document();
  return opening;
}

FittedRuns run_fitted(const Workbench& bench, Position position) {
  const Problem& problem = bench.problem;
  const Scenario* scenario = problem.simulation->scenario();
  FittedRuns fitted{std::move(position)};
  if (scenario != nullptr && !scenario->document().value("traffic", Json()).empty())
    fitted.passages.resize(scenario->months());
  const auto keep = [&](std::size_t, std::uint64_t, const Answer& answer) {
    for (std::size_t month = 0; month < fitted.passages.size(); ++month)
      fitted.passages[month] +=
          answer.of("transits")[month] / static_cast<double>(bench.options.replications);
  };
  fitted.runs = bench.run({problem.at(fitted.position), bench.options.replications, first_prediction}, keep);
  return fitted;
}

struct Fit {
  Json document;
  std::vector<Setting> settings;
  std::string held_out_csv;
  std::string source;  // what it was fitted to, for a label
};

std::string record_fitted_to(const Problem& problem) {
  const auto [first, last] =
      std::minmax_element(problem.cells.begin(), problem.cells.end(),
                          [](const Cell& a, const Cell& b) { return a.step < b.step; });
  return fmt::format("The record's {} for {} to {}", problem.by_totals ? "totals" : "months", first->period,
                     last->period);
}

Fit fit_and_check(const Workbench& whole, Json document) {
  const CalibrationOptions& options = whole.options;
  Trials& trials = whole.trials;
  std::optional<TimeSplit> split;
  if (!options.hold_out_from.empty()) split.emplace(whole.problem, options.hold_out_from);
  const Problem problem = split ? whole.problem.only(split->earlier) : whole.problem;
  const Workbench bench{problem, options, trials};
  const WaveBudget budget(options.budget);
  const std::vector<Case> survey = survey_bounds(bench, budget.survey);
  Waves waves(bench, survey, targets_of(problem), 0);
  const std::shared_ptr<const Emulator> surveyed = waves.likelihood().emulator();
  std::uint64_t next = first_for_learning + budget.survey;
  for (std::uint64_t wave = 0; wave < WaveBudget::refocusings; ++wave, next += budget.refocus)
    waves.refocus(budget.refocus, next);
  Posterior posterior = waves.posterior();
  posterior.best = waves.polish(posterior, budget.polish, next);
  const FittedRuns fitted = run_fitted(bench, posterior.best);

  std::vector<std::string> warnings = problem.warnings;
  document["unmatched"] = Json::array();
  for (const std::size_t measure : waves.likelihood().unmatched_measures())
    document["unmatched"].push_back(problem.measures[measure]);
  document["rank_test"] = two_stage_rank_test(bench, waves, posterior, fitted);
  const bool is_hopeless = document["rank_test"]["rejected"] == true && !document["unmatched"].empty();
  posterior = waves.widened(posterior);
  document["parameters"] =
      describe_estimates(problem.parameters, posterior, options.confidence, is_hopeless, warnings);
  document["fit"]["measures"] = score_predictions(problem, fitted.runs.as_recorded(), options.confidence);
  document["waves"] = waves.document();
  if (waves.likelihood().emulator()->own_error() > 1) {
    warnings.emplace_back(
        "The stand-in for the simulation errs by more than the runs differ, so the intervals mostly show its "
        "error. Raise --budget or narrow the bounds. If the model is not random, give --record-error.");
  }

  Fit fit{{}, settings_at(problem.parameters, posterior.best), {}, record_fitted_to(problem)};
  if (split) document["forecast"] = forecast_later(whole, *split, posterior, fitted);
  if (options.cross_validate) {
    document["held_out"] = cross_validate(bench, survey, fitted, fit.held_out_csv);
    document["changes"] = worth_of_changes(bench, posterior);
  }
  if (options.recovery_trials > 0) document["recovery"] = check_recovery(bench, survey, surveyed);
  for (const std::string& warning : trials.warnings()) warnings.push_back(warning);
  document["runs"] = trials.runs();
  document["verdict"] = prose::calibration_verdict(document);
  document["warnings"] = warnings;
  fit.document = std::move(document);
  return fit;
}

/// `save_more` writes any files but those that every calibration has.
Fit calibrate_problem(const Problem& problem, const CalibrationOptions& options, Runner& runner,
                      Workspace workspace,
                      const std::function<void(const Fit&, const OutputFolder*)>& save_more = {}) {
  check_options(problem, options);
  if (!workspace.progress) workspace.progress = options.progress;
  const Json opening = calibration_opening(problem, options);
  Trials trials(options.seed, runner, workspace);
  const OutputFolder* folder = trials.open({"calibration.json",
                                            opening,
                                            {problem.simulation},
                                            {{"--cross-validate", options.cross_validate},
                                             {"--check-recovery", options.recovery_trials},
                                             {"--test-records", test_records(options)}}});
  trials.expect(planned_runs(problem, options));
  Fit fit = fit_and_check({problem, options, trials}, opening);
  if (save_more) save_more(fit, folder);
  if (folder != nullptr && options.cross_validate) folder->write("held-out.csv", fit.held_out_csv);
  trials.close(fit.document);
  return fit;
}

Scenario as_fitted(const Scenario& scenario, const Fit& fit) {
  const Json label{{"label", "fitted"}, {"source", fit.source}};
  std::vector<Setting> settings = fit.settings;
  Doubt doubt;
  for (const Json& parameter : fit.document.at("parameters")) {
    const std::string key = parameter.at("key");
    settings.push_back({"labels." + key, label.dump()});
    doubt.draws.push_back({key, parameter.at("draws").get<std::vector<double>>()});
  }
  return scenario.with(settings, "calibration.free").with_doubt(doubt, "calibration.free");
}

}  // namespace
}  // namespace biscay::calibration

namespace biscay {

void check_calibration(const Scenario& scenario, const CalibrationOptions& options) {
  calibration::check_options(calibration::scenario_problem(scenario, options), options);
}

Calibration calibrate(const Scenario& scenario, const CalibrationOptions& options, Runner& runner) {
  return calibrate(scenario, options, runner, Workspace{});
}

Calibration calibrate(const Scenario& scenario, const CalibrationOptions& options, Runner& runner,
                      const Workspace& workspace) {
  using namespace calibration;
  const Problem problem = scenario_problem(scenario, options);
  Scenario fitted = scenario;
  Fit fit = calibrate_problem(problem, options, runner, workspace,
                              [&](const Fit& found, const OutputFolder* folder) {
                                fitted = as_fitted(scenario, found);
                                if (folder != nullptr)
                                  folder->write("calibrated.json", json_text(fitted.document()));
                              });
  return {fitted, std::make_shared<Json>(std::move(fit.document)), std::move(fit.held_out_csv)};
}

Json calibrate(const ModelToFit& given, const CalibrationOptions& options, Runner& runner,
               const Workspace& workspace) {
  using namespace calibration;
  return calibrate_problem(model_problem(given, options, runner), options, runner, workspace).document;
}

}  // namespace biscay
