#include <algorithm>
#include <cmath>

#include <nlohmann/json.hpp>

#include "biscay/validation/descriptive.hpp"
#include "biscay/validation/distributions.hpp"

#include "calibration/checks.hpp"
#include "calibration/scores.hpp"
#include "compare/paired.hpp"
#include "results/document.hpp"

namespace biscay::calibration {
namespace {

/// Runs at each of the posterior's draws. Every version of the scenario gets the same draws and the same
/// luck.
struct Predictions {
  std::vector<Columns> totals;  // by measure, draw and replication
  Json scores;

  Predictions(const Workbench& bench, std::span<const Position> draws)
      : totals(bench.problem.measures.size(), Columns(draws.size())) {
    const auto keep = [&](std::size_t draw, std::uint64_t, const Answer& answer) {
      for (std::size_t m = 0; m < totals.size(); ++m)
        totals[m][draw].push_back(answer.total(bench.problem.measures[m]).value_or(0));
    };
    const std::vector<Case> runs = bench.run(draws, bench.options.replications, first_prediction, keep);
    scores = score_predictions(bench.problem, pooled_records(runs), bench.options.confidence);
  }
};

/// The interval is of the mean gain, so the runs' own luck is taken out of the spread between draws.
Json gain_over_draws(const Columns& with, const Columns& without, double confidence) {
  const auto draws = static_cast<double>(with.size());
  std::vector<double> means;
  std::vector<double> all;
  double luck = 0;
  for (std::size_t d = 0; d < with.size(); ++d) {
    const std::vector<double> gains = differences_of(with[d], without[d]);
    all.insert(all.end(), gains.begin(), gains.end());
    means.push_back(sample_mean(gains));
    if (const auto spread = standard_deviation(gains))
      luck += *spread * *spread / static_cast<double>(gains.size()) / draws;
  }
  const auto spread = standard_deviation(means);
  const double between = spread ? *spread * *spread : 0;
  // A doubt that is small beside the luck cannot be measured, and is taken to be as large as could hide.
  const double doubt = std::max(between - luck, luck * std::sqrt(2 / (draws - 1)));
  const auto [mean, by_chance] = estimate_mean(all, confidence);
  const double reach = std::hypot(student_quantile((1 + confidence) / 2, draws - 1) * std::sqrt(doubt),
                                  by_chance.half_width());
  return mean_document(mean, {mean - reach, mean + reach});
}

/// Nothing, with the reason, if the scenario cannot stand without the change.
Estimate<Problem> without_change(const Problem& problem, const std::string& change,
                                 std::vector<Position>& draws) {
  Problem without = problem;
  const Setting removal{"timeline." + change, "null"};
  for (std::size_t i = without.parameters.size(); i-- > 0;) {
    if (!without.parameters[i].key.starts_with(removal.key + ".")) continue;
    const auto place = static_cast<std::ptrdiff_t>(i);
    without.parameters.erase(without.parameters.begin() + place);
    for (Position& draw : draws) draw.erase(draw.begin() + place);
  }
  try {
    without.simulation = problem.simulation->with({&removal, 1}, "calibration.free");
    static_cast<void>(without.at(draws.front()));
  } catch (const InputError& error) {
    return Undefined{error.what()};
  }
  return without;
}

Json worth_of(const Workbench& bench, const std::string& change, std::vector<Position> draws,
              const Predictions& with) {
  const Estimate<Problem> problem = without_change(bench.problem, change, draws);
  if (!problem) return Estimate<double>(problem.undefined());
  const Predictions without({*problem, bench.options, bench.trials}, draws);
  Json worth;
  for (std::size_t m = 0; m < with.totals.size(); ++m) {
    const std::string& measure = bench.problem.measures[m];
    worth[measure] = gain_over_draws(with.totals[m], without.totals[m], bench.options.confidence);
    worth[measure]["crps_without"] = without.scores.at(measure).at("crps");
    worth[measure]["crps_with"] = with.scores.at(measure).at("crps");
  }
  return worth;
}

}  // namespace

Json worth_of_changes(const Workbench& bench, const Posterior& posterior) {
  Json changes = Json::array();
  const Scenario* scenario = bench.problem.simulation->scenario();
  if (scenario == nullptr || scenario->at("timeline").empty()) return changes;
  const std::vector<Position> draws = predictive_draws(bench, posterior);
  const Predictions with(bench, draws);
  for (const auto& item : scenario->at("timeline").items()) {
    Json& change = changes.emplace_back(Json{{"name", item.key()}});
    change.update(item.value());
    change["worth"] = worth_of(bench, item.key(), draws, with);
  }
  return changes;
}

}  // namespace biscay::calibration
