#include "optimize/best_values.hpp"

#include <array>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/prose/optimization.hpp"

#include "compare/paired.hpp"
#include "optimize/confirmation.hpp"
#include "optimize/plan_runs.hpp"
#include "optimize/value_search.hpp"
#include "results/document.hpp"
#include "results/runs.hpp"
#include "sweep/factors.hpp"
#include "trials/trials.hpp"

namespace biscay {
namespace {

constexpr std::uint64_t least_confirming = 30;

std::vector<Setting> settings_of(std::span<const PlannedFactor> factors, const Values& values) {
  std::vector<Setting> settings;
  settings.reserve(factors.size());
  for (std::size_t f = 0; f < factors.size(); ++f)
    settings.push_back({factors[f].key, fmt::to_string(values[f])});
  return settings;
}

ValueSearch planned_search(const Simulation& simulation, const OptimizeOptions& options,
                           std::uint64_t confirming) {
  if (options.factors.empty()) {
    throw InputError(
        "There is nothing to choose. Give each parameter's range, such as --vary contact_rate=0.1:0.5.");
  }
  if (options.worst_case || options.max_transit_days || !options.against.empty()) {
    throw InputError(
        "--worst-case, --against and --max-transit-days belong to the search for an air plan. Leave them "
        "out, or leave out --vary and --model.");
  }
  ValueSearch search{checked_factors(simulation, options.factors), options.minimize};
  if (options.budget < search.least_budget() + 2 * confirming) {
    throw InputError(fmt::format("--budget {} is too small for this search. Give at least {}.",
                                 options.budget, search.least_budget() + 2 * least_confirming));
  }
  require_few_enough_runs(static_cast<double>(options.budget), options.experiment, "The search",
                          "Lower --budget");
  search.budget = options.budget - 2 * confirming;
  search.seed = options.experiment.seed;
  return search;
}

/// Both ends of every range are tried out, so that a value that the model refuses is refused before any run.
void check_ends(const Simulation& simulation, std::span<const PlannedFactor> factors, WarningList& warnings) {
  for (const PlannedFactor& factor : factors) {
    for (const double end : {factor.low, factor.high})
      warnings.add_new(simulation.varied(settings_of({&factor, 1}, {end})), simulation);
  }
}

/// The fitted surface along one factor, with the others at their best.
Json profile_document(const ValueSearch& search, const ValueSearch::Found& found, std::size_t factor) {
  constexpr int steps = 40;
  Json profile;
  Values values = found.best;
  for (int step = 0; step <= steps; ++step) {
    values[factor] = factor_value(search.factors[factor], static_cast<double>(step) / steps);
    if (step > 0 && profile["at"].back() == values[factor]) continue;
    profile["at"].push_back(values[factor]);
    profile["mean"].push_back(found.surface(search.coded(values)));
  }
  return profile;
}

/// On replications that the search never used.
Json confirmation_of(const Simulation& present, const Simulation& best, const Measure& measure,
                     std::uint64_t replications, Trials& trials, Columns& values) {
  trials.run(std::array{Trial{present, replications}, Trial{best, replications}},
             [&](std::size_t trial, std::uint64_t, const Answer& answer) {
               values[trial].push_back(required_value(measure, answer, "The confirmation"));
             });
  const double unseen = present->document() == best->document() ? 0 : likely_difference(values[0], values[1]);
  return {{"replications", replications},
          {"measures", {{measure.name, gain_document(values[0], values[1], 1, unseen)}}}};
}

}  // namespace

Json best_values(const Simulation& simulation, const OptimizeOptions& options, Runner& runner,
                 const Workspace& workspace) {
  const std::uint64_t confirming = std::max(options.budget / 20, least_confirming);
  ValueSearch search = planned_search(simulation, options, confirming);
  search.stop = runner.options().stop;
  WarningList warnings;
  check_ends(simulation, search.factors, warnings);
  const std::vector<Measure> measures = simulation->measures(search.seed, runner);
  const Measure measure = measure_among(measures, options.experiment.measure);
  warnings.add_if_fixed(simulation, measure);
  warnings.add_if_noisy(simulation, measure);

  Json result = experiment_document("optimize", options.experiment, measure);
  result.update({{"budget", options.budget}, {"minimize", options.minimize}});
  for (const PlannedFactor& factor : search.factors) {
    result["factors"].push_back({{"key", factor.key}, {"low", factor.low}, {"high", factor.high}});
    name_setting(result, simulation, factor.key);
  }
  result[simulation.noun()] = simulation->document();
  std::vector<std::string> held;
  for (const PlannedFactor& factor : search.factors) held.push_back(factor.key);
  DoubtStudy doubt(options.experiment.doubt, {&simulation, 1}, held, result, warnings);
  Trials trials(search.seed, runner, workspace);
  const OutputFolder* folder = trials.open({"optimize.json", result, {simulation}});
  trials.expect(options.budget);

  RunTable table(trials, "optimize.csv", "role,", settings_of(search.factors, Values(search.factors.size())),
                 measures);
  std::uint64_t next = first_search_replication;
  const ValueSearch::Found found = search.perform([&](std::span<const Values> points, std::uint64_t each,
                                                      bool paired) {
    Columns values(points.size());
    const auto make = [&](std::size_t p) {
      return Trial{simulation.varied(settings_of(search.factors, points[p])), each,
                   next + (paired ? 0 : p * each)};
    };
    trials.run(points.size(), make, [&](std::size_t p, std::uint64_t replication, const Answer& answer) {
      values[p].push_back(required_value(measure, answer, "The search"));
      table.add(paired ? "final," : "search,", settings_of(search.factors, points[p]), replication, answer);
    });
    next += (paired ? 1 : points.size()) * each;
    return values;
  });
  result["search"] = {{"runs", trials.runs()},
                      {"points", found.points},
                      {"first_replication", first_search_replication},
                      {"last_replication", next - 1}};

  const std::vector<Setting> settings = settings_of(search.factors, found.best);
  const Simulation best = simulation.varied(settings);
  result["settings"] = settings_document(best, settings);
  for (std::size_t f = 0; f < search.factors.size(); ++f)
    result["factors"][f]["profile"] = profile_document(search, found, f);
  Columns confirmed(2);
  result["confirmation"] = confirmation_of(simulation, best, measure, confirming, trials, confirmed);
  result["confirmed"] =
      result["confirmation"]["measures"][measure.name]["outcome"] == (options.minimize ? "lower" : "higher");
  result["runs"] = trials.runs();
  weigh_gain(doubt, simulation, best, measure, confirmed[0], confirmed[1], trials, result);
  warnings.add(trials.warnings());
  result["verdict"] = prose::best_values_verdict(result);
  result["warnings"] = warnings.document();
  if (const Scenario* scenario = simulation->scenario(); scenario != nullptr && folder != nullptr) {
    const std::string purpose = (options.minimize ? "the least " : "the most ") + measure.title;
    folder->write("best.json", json_text(chosen_scenario(*scenario, settings, scenario->name() + "-best",
                                                         "The settings", purpose)
                                             .document()));
  }
  trials.close(result);
  return result;
}

}  // namespace biscay
