// The campaign, behind the seam.
#include <cmath>

#include <fmt/format.h>

#include "biscay/experiments/record.hpp"

#include "results/orders.hpp"
#include "trials/simulation.hpp"

namespace biscay {
namespace {

std::shared_ptr<const AnswerShape> campaign_shape(const Scenario& scenario) {
  auto shape = std::make_shared<AnswerShape>();
  for (int month = 0; month < scenario.months(); ++month)
    shape->periods.push_back((scenario.first_month() + month).text());
  for (const Measure& measure : all_measures())
    shape->outputs.push_back({measure.name, measure.denominator.empty()});
  for (const TallyColumn& column : scenario.columns()) {
    if (column.name.starts_with(order_prefix)) shape->outputs.push_back({std::string(column.name), true});
  }
  return shape;
}

void fill_from_months(std::vector<double>& values, const Scenario& scenario, std::span<const Tally> months) {
  const Tally whole = total(months);
  values.clear();
  for (const Measure& measure : all_measures()) {
    for (const Tally& tally : measure.denominator.empty() ? months : std::span(&whole, 1))
      values.push_back(measure.of(tally).value_or(std::nan("")));
  }
  for (const TallyColumn& column : scenario.columns()) {
    if (!column.name.starts_with(order_prefix)) continue;
    for (const Tally& tally : months) values.push_back(column.of(tally));
  }
}

class CampaignKind final : public Simulation::Kind {
 public:
  explicit CampaignKind(Scenario scenario) : scenario_(std::move(scenario)) {}

  [[nodiscard]] Simulation with(std::span<const Setting> settings, const std::string& origin) const override {
    std::vector<std::string> unheeded;
    return scenario_.with(settings, origin, monthly_table_reader(unheeded));
  }

  [[nodiscard]] const Json& document() const override { return scenario_.document(); }
  [[nodiscard]] const Json& at(const std::string& key) const override { return scenario_.at(key); }
  [[nodiscard]] std::string name_of(const std::string& key) const override {
    return setting_name(scenario_, key);
  }

  [[nodiscard]] NumberRange range(const std::string& key, double low, double high) const override {
    const std::optional<NumberRange> allowed = scenario_.range(key);
    if (!allowed)
      throw InputError("that setting is not a number. Use biscay compare, or --rival in a sweep.");
    if (low < allowed->low || high > allowed->high) {
      throw InputError(
          fmt::format("that setting runs from {} to {}. Keep within them.", allowed->low, allowed->high));
    }
    if (allowed->whole && (low != std::floor(low) || high != std::floor(high)))
      throw InputError("that setting is a count. Give whole numbers.");
    return {low, high, allowed->whole};
  }

  [[nodiscard]] std::vector<Measure> measures(std::uint64_t /*seed*/, Runner& /*runner*/) const override {
    return {all_measures().begin(), all_measures().end()};
  }

  [[nodiscard]] const void* engine() const override { return nullptr; }

  void run(std::span<const Trial> trials, std::uint64_t seed, Runner& runner,
           const TakeAnswer& take) const override {
    std::vector<Batch> batches;
    for (const Trial& trial : trials)
      batches.push_back({*trial.simulation->scenario(), trial.count, seed, trial.first});
    Answer answer;
    runner.run(batches, [&](const Replication& replication) {
      const Batch& batch = batches[replication.batch];
      if (replication.number == batch.first) answer.shape = campaign_shape(batch.scenario);
      fill_from_months(answer.values, batch.scenario, replication.months);
      take(replication.batch, replication.number, answer);
      return true;
    });
  }

  [[nodiscard]] const Scenario* scenario() const override { return &scenario_; }

 private:
  Scenario scenario_;
};

}  // namespace

Simulation::Simulation(Scenario scenario) : kind_(std::make_shared<CampaignKind>(std::move(scenario))) {}

}  // namespace biscay
