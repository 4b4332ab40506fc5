#include "calibration/baselines.hpp"

#include <algorithm>
#include <map>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/validation/reading.hpp"

#include "calibration/forecasts.hpp"
#include "calibration/scores.hpp"
#include "compare/paired.hpp"
#include "results/document.hpp"

namespace biscay::calibration {
namespace {

/// Champagne and Hill's values of one measure, for every month that they simulated.
std::map<std::string, std::vector<double>> published_by_month(const std::string& measure) {
  std::map<std::string, std::vector<double>> ensembles;
  for (const std::string& name : built_in_scenarios()) {
    const auto table = published_replications(name);
    if (!table) continue;
    const Scenario paper = Scenario::load(name);
    if (!paper.record().contains(measure)) continue;
    std::string record = "month," + measure + "\n";
    for (const auto& [month, value] : paper.record().at(measure))
      record += fmt::format("{},{}\n", month.text(), value);
    const TableSource simulated{.path = name, .text = std::string(*table)};
    const MeasureData data = read_dataset({.path = name, .text = record}, {&simulated, 1}).measures.at(0);
    for (std::size_t i = 0; i < data.simulated.size(); ++i) {
      ensembles[data.periods[i % data.periods.size()]].push_back(data.simulated[i]);
    }
  }
  return ensembles;
}

/// The month that begins nearest to the start or the end of each dated change.
std::vector<double> change_steps(const Scenario& scenario) {
  std::vector<double> steps;
  for (const Json& change : scenario.at("timeline")) {
    for (const char* key : {"from", "until", "through"}) {
      if (const auto day = parse_day(change.value(key, "")))
        steps.push_back(Month::containing(*day + 15) - scenario.first_month());
    }
  }
  return steps;
}

/// The baselines of one measure.
class Baselines {
 public:
  /// `scores` may be of the last few periods alone.
  Baselines(const Problem& problem, std::size_t measure, std::span<const std::size_t> fold_of,
            Sample passages, Json& scores)
      : problem_(problem), measure_(measure), scores_(scores) {
    for (const std::size_t cell : problem.cells_of(measure)) {
      series_.steps.push_back(static_cast<double>(problem.cells[cell].step));
      series_.values.push_back(problem.observed[cell]);
      series_.folds.push_back(fold_of[cell]);
      if (!passages.empty()) exposures_.push_back(passages[problem.cells[cell].step]);
    }
    scores["baselines"] = Json::array();
  }

  void add_all(bool with_hindsight) {
    add("naive", other_periods_forecast(series_));
    add("smoother", smoother_forecast(series_));
    const Scenario* scenario = problem_.simulation->scenario();
    if (scenario == nullptr) return;
    const std::vector<double> changes = change_steps(*scenario);
    // A scenario has more hindsight than its free parameters, since its dated changes were chosen too.
    const std::size_t most_means = std::max<std::size_t>(problem_.parameters.size(), 4);
    const auto add_split = [&](const std::string& name, Sample exposures) {
      const std::vector<double> cuts = best_cuts(series_, changes, most_means, exposures);
      Json* entry = add(name, split_means_forecast(series_, cuts, exposures));
      if (entry == nullptr) return;
      (*entry)["cuts"] = Json::array();
      for (const double step : cuts)
        (*entry)["cuts"].push_back((scenario->first_month() + static_cast<int>(step)).text());
    };
    if (with_hindsight) add_split("split_means", {});
    if (with_hindsight && !changes.empty() && !exposures_.empty()) add_split("split_rates", exposures_);
    if (!changes.empty()) add("blind_split", blind_split_forecast(series_, changes, most_means, exposures_));
    if (!exposures_.empty()) add("rate_per_passage", split_means_forecast(series_, {}, exposures_));
    if (with_hindsight) add("published", published());
  }

 private:
  /// Returns its entry in "baselines", or null if it cannot forecast every period.
  Json* add(const std::string& name, Columns ensembles) {
    constexpr double confidence = 0.95;
    const std::string key = name + "_crps";
    ensembles.erase(ensembles.begin(), ensembles.end() - std::ssize(scores_["months"]));
    add_scores(scores_, key, ensembles);
    if (!scores_[key].is_number() || ensembles.size() < 2) return nullptr;
    std::vector<double> gaps;
    for (const Json& period : scores_["months"])
      gaps.push_back(period["crps"].get<double>() - period[key].get<double>());
    const auto [mean, interval] = estimate_mean(gaps, confidence);
    const Json entry{{"name", name},
                     {"crps", scores_[key]},
                     {"difference", mean_document(mean, interval)},
                     {"model_is", interval.high < 0 ? "better" : (interval.low > 0 ? "worse" : "tied")}};
    return &scores_["baselines"].emplace_back(entry);
  }

  [[nodiscard]] Columns published() const {
    auto by_month = published_by_month(problem_.measures[measure_]);
    Columns ensembles;
    for (const std::size_t cell : problem_.cells_of(measure_))
      ensembles.push_back(by_month[problem_.cells[cell].period]);
    return ensembles;
  }

  const Problem& problem_;
  std::size_t measure_;
  Json& scores_;
  FoldedSeries series_;
  std::vector<double> exposures_;
};

void add_for_each_measure(const Problem& problem, std::span<const std::size_t> fold_of, Sample passages,
                          bool with_hindsight, Json& scores) {
  for (std::size_t measure = 0; measure < problem.measures.size(); ++measure) {
    const std::string& name = problem.measures[measure];
    if (scores.contains(name))
      Baselines(problem, measure, fold_of, passages, scores[name]).add_all(with_hindsight);
  }
}

}  // namespace

void add_baselines(const Problem& problem, std::span<const std::vector<std::size_t>> folds, Sample passages,
                   Json& scores) {
  std::vector<std::size_t> fold_of(problem.cells.size());
  for (std::size_t fold = 0; fold < folds.size(); ++fold) {
    for (const std::size_t cell : folds[fold]) fold_of[cell] = fold;
  }
  add_for_each_measure(problem, fold_of, passages, true, scores);
}

/// Each earlier period is a fold of its own, and all the later ones are one.
void add_forecast_baselines(const Problem& problem, const TimeSplit& split, Sample passages, Json& scores) {
  std::size_t after_earlier = 0;
  for (const std::size_t cell : split.earlier)
    after_earlier = std::max(after_earlier, problem.cells[cell].step + 1);
  std::vector<std::size_t> fold_of;
  for (const Cell& cell : problem.cells) fold_of.push_back(std::min(cell.step, after_earlier));
  add_for_each_measure(problem, fold_of, passages, false, scores);
}

}  // namespace biscay::calibration
