#include "compare/outcomes.hpp"

#include <cmath>

#include <nlohmann/json.hpp>

#include "biscay/core/csv.hpp"

namespace biscay {

Outcomes::Outcomes(const Lineup& lineup, std::vector<Measure> compared, std::vector<Measure> measures,
                   Trials& trials, RunTable& table)
    : lineup_(lineup),
      compared_(std::move(compared)),
      measures_(std::move(measures)),
      trials_(trials),
      table_(table),
      values_(compared_.size(), Columns(lineup.entrants.size())),
      sums_(lineup.entrants.size(), std::vector<double>(measures_.size())) {}

void Outcomes::extend(std::span<const std::size_t> alternatives, std::size_t count) {
  std::vector<Trial> plan;
  for (const std::size_t a : alternatives)
    plan.push_back({lineup_.entrants[a].simulation, count, values()[a].size() + 1});
  trials_.expect(trials_.runs() + count * alternatives.size());
  trials_.run(plan, [&](std::size_t trial, std::uint64_t replication, const Answer& answer) {
    take(alternatives[trial], replication, answer);
  });
}

void Outcomes::take(std::size_t alternative, std::uint64_t replication, const Answer& answer) {
  const Entrant& entrant = lineup_.entrants[alternative];
  for (std::size_t m = 0; m < compared_.size(); ++m)
    values_[m][alternative].push_back(
        required_value(compared_[m], answer, "The alternative " + entrant.label));
  for (std::size_t m = 0; m < measures_.size(); ++m)
    sums_[alternative][m] += answer.total(measures_[m].name).value_or(std::nan(""));
  std::size_t order = 0;
  for (const AnswerShape::Output& output : answer.shape->outputs) {
    if (entrant.simulation->scenario() == nullptr || !output.name.starts_with(order_prefix)) continue;
    std::vector<OrderCount>& counts = orders_[alternative];
    if (order == counts.size()) counts.emplace_back(output.name, answer.shape->periods);
    counts[order++].add(answer.of(output.name));
  }
  table_.add(csv_cell(entrant.label) + ',', entrant.settings, replication, answer);
}

Json Outcomes::orders(std::size_t alternative) const {
  Json orders = Json::array();
  if (!orders_.contains(alternative)) return orders;
  for (const OrderCount& count : orders_.at(alternative)) orders.push_back(count.document());
  return orders;
}

Json Outcomes::means(std::size_t alternative) const {
  Json means;
  for (std::size_t m = 0; m < measures_.size(); ++m) {
    const auto& [name, title, denominator, of] = measures_[m];
    const double sum = sums_[alternative][m];
    means[name] = std::isnan(sum)
                      ? Undefined{"a replication has no " + (denominator.empty() ? title : denominator)}
                      : Estimate<double>(sum / static_cast<double>(values()[alternative].size()));
  }
  return means;
}

}  // namespace biscay
