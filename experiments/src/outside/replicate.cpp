#include "biscay/experiments/replicate.hpp"

#include <algorithm>
#include <iterator>
#include <map>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/core/csv.hpp"
#include "biscay/experiments/survey.hpp"
#include "biscay/experiments/totals.hpp"
#include "biscay/prose/experiments.hpp"
#include "biscay/validation/inference.hpp"

#include "doubt/study.hpp"
#include "results/runs.hpp"
#include "trials/trials.hpp"

namespace biscay {
namespace {

/// A run's rows of replications.csv, after the header if it is the first. A model with no lists has one row
/// for each run, and no period.
std::string period_rows(std::uint64_t replication, const Answer& answer) {
  const std::vector<std::string>& periods = answer.shape->periods;
  const auto& outputs = answer.shape->outputs;
  const bool has_lists =
      std::any_of(outputs.begin(), outputs.end(), [](const auto& output) { return output.by_period; });
  std::string header = has_lists ? "replication,period" : "replication";
  std::vector<Sample> columns;
  for (const auto& [name, by_period] : outputs) {
    if (by_period != has_lists) continue;
    columns.push_back(answer.of(name));
    if (replication == 1) header += ',' + csv_cell(name);
  }
  std::string text = replication == 1 ? header + '\n' : "";
  for (std::size_t row = 0; row < columns.front().size(); ++row) {
    text += std::to_string(replication) + (has_lists ? ',' + csv_cell(periods[row]) : "");
    for (const Sample column : columns) fmt::format_to(std::back_inserter(text), ",{}", column[row]);
    text += '\n';
  }
  return text;
}

/// Each measure's values in each period. It stops taking runs once it holds enough, so memory stays bounded.
class PeriodBands {
 public:
  void add(const Answer& answer) {
    constexpr std::size_t most_values = 10'000'000;
    if (count_ > most_values) return;
    count_ += answer.values.size();
    ++runs_;
    for (const auto& [name, by_period] : answer.shape->outputs) {
      const Sample series = by_period ? answer.of(name) : Sample();
      for (std::size_t p = 0; p < series.size(); ++p) {
        const auto [place, is_new] = places_.try_emplace(answer.shape->periods[p], periods_.size());
        if (is_new) periods_.push_back(place->first);
        Columns& values = values_[name];
        values.resize(periods_.size());
        values[place->second].push_back(series[p]);
      }
    }
  }

  [[nodiscard]] Json document(std::span<const Measure> measures) const {
    Json run{{"periods", periods_}, {"bands", Json::object()}};
    for (const Measure& measure : measures) {
      if (!values_.contains(measure.name)) continue;
      for (const std::vector<double>& values : values_.at(measure.name))
        append_to_bands(run["bands"][measure.name], values);
    }
    return run;
  }

  /// Of the period that most runs lack. Nothing if all have the same.
  [[nodiscard]] std::optional<std::string> warning() const {
    if (values_.empty()) return std::nullopt;
    const Columns& values = values_.begin()->second;
    const auto fewest = std::min_element(values.begin(), values.end(),
                                         [](const auto& a, const auto& b) { return a.size() < b.size(); });
    if (fewest->size() == runs_) return std::nullopt;
    return fmt::format(
        "The runs do not all have the same periods: {} of {} lack period {}. A period's mean and bands "
        "leave out the runs that lack it, so the means do not add up to the mean total. If a run that has "
        "ended "
        "counts as 0, make the model say so.",
        runs_ - fewest->size(), runs_, periods_[fewest - values.begin()]);
  }

 private:
  std::size_t runs_ = 0;
  std::vector<std::string> periods_;  // as they first came
  std::map<std::string, std::size_t> places_;
  std::map<std::string, Columns> values_;  // by measure, period and run
  std::size_t count_ = 0;
};

/// `values` are by measure and replication.
void weigh_totals(DoubtStudy& doubt, const Simulation& simulation, std::span<const Measure> measures,
                  const Columns& values, Trials& trials, Json& result) {
  const Trial usual{simulation, values.front().size()};
  if (!doubt.run({&usual, 1}, measures, trials, result)) return;
  for (std::size_t m = 0; m < measures.size(); ++m) {
    Json& total = result["run"]["totals"][measures[m].name];
    const double mean = total.at("mean");
    const double half_width = total.at("half_width");
    total["doubt"] = doubt.of_mean({0, values[m], m}, mean, {mean - half_width, mean + half_width});
  }
}

}  // namespace

Json replicate(const OutsideModel& model, const ReplicateOptions& options, Runner& runner,
               const Workspace& workspace) {
  const Simulation simulation = model;
  const std::vector<Measure> measures = simulation->measures(options.seed, runner);
  std::map<std::string, RunningMean> totals;
  std::vector<std::string> watched = options.watched;
  for (const std::string& name : watched) static_cast<void>(measure_among(measures, name));
  for (const Measure& measure : measures) {
    if (options.watched.empty()) watched.push_back(measure.name);
  }
  const auto is_precise = [&] {
    return options.precision && std::all_of(watched.begin(), watched.end(), [&](const std::string& name) {
             return totals[name].is_precise(*options.precision);
           });
  };

  Json result{{"format", 1}, {"model", model.document()}, {"seed", options.seed}};
  WarningList warnings;
  DoubtStudy doubt(options.doubt, {&simulation, 1}, {}, result, warnings);
  Trials trials(options.seed, runner, workspace);
  trials.open({"model-run.json", result, {simulation}});
  if (trials.saved_replications() > options.replications) {
    throw InputError(
        fmt::format("The folder already holds {} replications. Ask for that many or more with --reps.",
                    trials.saved_replications()));
  }
  RunTable by_run(trials, "totals.csv", "", {}, measures);
  RowFile* const by_period = trials.table("replications.csv");
  PeriodBands bands;
  Columns first_values(measures.size());
  trials.expect(options.replications);
  while (trials.runs() < options.replications &&
         (!is_precise() || trials.runs() < trials.saved_replications())) {
    const std::uint64_t block =
        options.precision ? std::max<std::uint64_t>(50, trials.runs() / 10) : options.replications;
    const Trial trial{simulation, std::min(block, options.replications - trials.runs()), trials.runs() + 1};
    trials.run({&trial, 1}, [&](std::size_t, std::uint64_t replication, const Answer& answer) {
      for (std::size_t m = 0; m < measures.size(); ++m) {
        const double value = required_value(measures[m], answer, model.name());
        totals[measures[m].name].add(value);
        if (replication <= DoubtStudy::most_replications) first_values[m].push_back(value);
      }
      by_run.add("", {}, replication, answer);
      if (by_period != nullptr) by_period->append(period_rows(replication, answer));
      bands.add(answer);
    });
  }

  result["replications"] = trials.runs();
  result["run"] = {{"scenario", model.name()}, {"seed", options.seed}};
  for (const Measure& measure : measures)
    result["run"]["totals"][measure.name] = totals[measure.name].document();
  result["run"].update(bands.document(measures));
  if (const std::optional<std::string> uneven = bands.warning()) warnings.add(*uneven);
  if (options.precision && !is_precise()) {
    warnings.add(
        fmt::format("--precision {} was not reached in {} replications. Raise --reps and add --resume.",
                    *options.precision, trials.runs()));
  }
  weigh_totals(doubt, simulation, measures, first_values, trials, result);
  warnings.add(trials.warnings());
  result["verdict"] = prose::model_run_verdict(result);
  result["warnings"] = warnings.document();
  trials.close(result);
  return result;
}

RunDoubt::RunDoubt(const Scenario& scenario, DoubtOptions options)
    : scenario_(scenario), options_(std::move(options)) {
  Json opening;
  WarningList unheeded;
  const Simulation simulation = scenario;
  const DoubtStudy checked(options_, {&simulation, 1}, {}, opening, unheeded);
}

void RunDoubt::add(std::span<const Tally> months) {
  if (totals_.size() < DoubtStudy::most_replications) totals_.push_back(total(months));
}

void RunDoubt::weigh(Json& result, std::uint64_t seed, Runner& runner, const Workspace& workspace) const {
  std::vector<Measure> measures;
  Columns values;
  for (const Measure& measure : all_measures()) {
    if (!result["run"]["totals"].contains(measure.name)) continue;
    measures.push_back(measure);
    std::vector<double>& column = values.emplace_back();
    for (const Tally& tally : totals_) column.push_back(measure.of(tally).value_or(0));
  }
  WarningList warnings;
  const Simulation simulation = scenario_;
  DoubtStudy doubt(options_, {&simulation, 1}, {}, result, warnings);
  Trials trials(seed, runner, workspace);
  weigh_totals(doubt, simulation, measures, values, trials, result);
  for (const Json& warning : warnings.document()) result["warnings"].push_back(warning);
}

void watch_run(Batch plan, Runner& runner, const Workspace& workspace,
               const std::function<void(const Replication&)>& take) {
  plan.count = std::min(plan.count, RunSurvey::length(plan));
  plan.keeps_events = true;
  Trials(plan.seed, runner, workspace).watch(plan, take);
}

}  // namespace biscay
