#include <algorithm>
#include <map>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/core/csv.hpp"

#include "calibration/baselines.hpp"
#include "calibration/checks.hpp"
#include "calibration/scores.hpp"

namespace biscay::calibration {
namespace {

/// The rows of held-out.csv, which is laid out like replications.csv.
class HeldOutTable {
 public:
  HeldOutTable(const Problem& problem, std::uint64_t replications) : rows_(replications) {
    const Scenario* scenario = problem.simulation->scenario();
    header_ = scenario != nullptr ? "replication,month" : "replication,period";
    if (scenario != nullptr) {
      for (const TallyColumn& column : scenario->columns()) columns_.emplace_back(column.name);
    }
    for (const Cell& cell : problem.cells) {
      const std::string& name = problem.measures[cell.measure];
      if (!cell.period.empty() && std::count(columns_.begin(), columns_.end(), name) == 0)
        columns_.push_back(name);
    }
    for (const std::string& name : columns_) header_ += ',' + csv_cell(name);
  }

  void add(std::uint64_t replication, const std::string& period, const Answer& answer) {
    const std::vector<std::string>& periods = answer.shape->periods;
    const auto step = std::find(periods.begin(), periods.end(), period) - periods.begin();
    std::string& rows = rows_[replication - first_prediction];
    rows += fmt::format("{},{}", replication, csv_cell(period));
    for (const std::string& name : columns_) rows += fmt::format(",{}", answer.of(name)[step]);
    rows += '\n';
  }

  [[nodiscard]] std::string text() const {
    std::string text = header_ + '\n';
    for (const std::string& rows : rows_) text += rows;
    return text;
  }

 private:
  std::string header_;
  std::vector<std::string> columns_;
  std::vector<std::string> rows_;  // by replication
};

std::vector<std::string> periods_in(const Problem& problem, std::span<const std::size_t> cells) {
  std::map<std::size_t, std::string> by_step;
  for (const std::size_t c : cells) by_step[problem.cells[c].step] = problem.cells[c].period;
  std::vector<std::string> periods;
  periods.reserve(by_step.size());
  for (const auto& step : by_step) periods.push_back(step.second);
  return periods;
}

/// The main fit's later waves went where the whole record led them, so a fold starts again from the survey.
/// It runs waves of its own only while the emulator's error matters.
Posterior fit_without(const Workbench& bench, std::span<const Case> survey,
                      std::span<const std::size_t> cells, std::size_t fold) {
  constexpr double harmless_error = 0.2;  // It widens an interval by less than a tenth.
  constexpr std::uint64_t most_waves = 3;
  const std::uint64_t runs = std::max<std::uint64_t>(bench.options.budget / 16, 100);
  Waves waves(bench, survey, targets_of(bench.problem, cells), 1 + fold);
  for (std::uint64_t wave = 0;
       wave < most_waves && waves.likelihood().emulator()->own_error() > harmless_error; ++wave) {
    bench.trials.expect(bench.trials.expected() + runs);
    waves.refocus(runs, first_for_folds + wave * runs);
  }
  return waves.widened(waves.posterior());
}

}  // namespace

std::vector<Position> predictive_draws(const Workbench& bench, const Posterior& posterior) {
  return posterior.thinned(std::clamp<std::uint64_t>(bench.options.replications / 2, 2, 48));
}

std::vector<std::vector<std::size_t>> folds_of(const Problem& problem) {
  constexpr std::size_t most_outside_folds = 24;
  std::map<std::size_t, std::vector<std::size_t>> by_step;
  for (std::size_t c = 0; c < problem.cells.size(); ++c) {
    if (!problem.cells[c].period.empty()) by_step[problem.cells[c].step].push_back(c);
  }
  std::vector<std::vector<std::size_t>> folds(problem.simulation->scenario() != nullptr
                                                  ? by_step.size()
                                                  : std::min(by_step.size(), most_outside_folds));
  std::size_t place = 0;
  for (const auto& step : by_step) {
    std::vector<std::size_t>& fold = folds[place++ * folds.size() / by_step.size()];
    fold.insert(fold.end(), step.second.begin(), step.second.end());
    std::sort(fold.begin(), fold.end());
  }
  return folds;
}

Json cross_validate(const Workbench& bench, std::span<const Case> survey, const FittedRuns& fitted,
                    std::string& csv) {
  const Problem& problem = bench.problem;
  const std::uint64_t replications = bench.options.replications;
  const std::vector<std::vector<std::size_t>> folds = folds_of(problem);
  Columns held_out(problem.cells.size());
  HeldOutTable table(problem, replications);
  Json fits = Json::array();
  for (std::size_t fold = 0; fold < folds.size(); ++fold) {
    const std::vector<std::string> periods = periods_in(problem, folds[fold]);
    const Posterior posterior = fit_without(bench, survey, folds[fold], fold);
    const algebra::Matrix predicted =
        pooled_records(bench.run(predictive_draws(bench, posterior), replications, first_prediction,
                                 [&](std::size_t, std::uint64_t replication, const Answer& answer) {
                                   for (const std::string& period : periods)
                                     table.add(replication, period, answer);
                                 }));
    for (const std::size_t cell : folds[fold]) held_out[cell] = predicted.column(cell);

    Json& fit = fits.emplace_back(Json{{"left_out", periods.front()}});
    if (periods.size() > 1) fit["through"] = periods.back();
    for (std::size_t i = 0; i < problem.parameters.size(); ++i)
      fit["values"][problem.parameters[i].key] = problem.parameters[i].value_at(posterior.best[i]);
  }
  csv = table.text();
  Json scores = score_predictions(problem, held_out, bench.options.confidence);
  add_baselines(problem, folds, fitted.passages, scores);
  return {{"measures", scores}, {"folds", fits}};
}

Json forecast_later(const Workbench& bench, const TimeSplit& split, const Posterior& posterior,
                    const FittedRuns& fitted) {
  const Problem later = bench.problem.only(split.later);
  const Workbench ahead{later, bench.options, bench.trials};
  const std::vector<Case> runs =
      ahead.run(predictive_draws(bench, posterior), bench.options.replications, first_prediction);
  Json scores = score_predictions(later, pooled_records(runs), bench.options.confidence);
  add_forecast_baselines(bench.problem, split, fitted.passages, scores);
  const std::vector<std::string> periods = periods_in(bench.problem, split.later);
  return {{"from", periods.front()}, {"through", periods.back()}, {"measures", scores}};
}

}  // namespace biscay::calibration
