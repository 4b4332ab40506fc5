// The test of events in validation.json, with the figures that its words and its picture need.
#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include <nlohmann/json.hpp>

#include "biscay/validation/descriptive.hpp"
#include "biscay/validation/rank_test.hpp"

#include "events/event_test.hpp"
#include "events/scores.hpp"
#include "numerics/samples.hpp"
#include "study/value.hpp"

namespace biscay::analysis {
namespace {

/// Places with weights.
struct PlaceCloud {
  std::vector<double> x;
  std::vector<double> y;
  std::vector<double> weights;

  void add(const EventPeriod& period, std::size_t first, std::size_t end, double weight) {
    x = joined(x, Sample(period.x).subspan(first, end - first));
    y = joined(y, Sample(period.y).subspan(first, end - first));
    weights.resize(x.size(), weight);
  }

  [[nodiscard]] double mean(Sample values) const { return dot(values, weights) / sample_total(weights); }

  [[nodiscard]] double deviation(Sample values) const {
    const double centre = mean(values);
    std::vector<double> squares;
    for (const double value : values) squares.push_back(square(value - centre));
    return std::sqrt(mean(squares));
  }

  [[nodiscard]] Value describe() const {
    if (weights.empty()) return Undefined{"there are no events to compare"};
    return {{"mean_x", mean(x)}, {"mean_y", mean(y)}, {"sd_x", deviation(x)}, {"sd_y", deviation(y)}};
  }
};

/// The simulated events, weighted so that each period has as many as the record has. If the record has none
/// to compare, they are weighted so that there are as many as in one replication.
PlaceCloud simulated_cloud(std::span<const EventPeriod> periods, const EventTest& test,
                           std::size_t replications) {
  PlaceCloud cloud;
  for (const EventPeriod& period : periods) {
    const std::size_t recorded = period.recorded();
    const std::size_t events = period.owners.size();
    if (recorded == events || (recorded == 0 && test.events > 0)) continue;
    cloud.add(period, recorded, events,
              test.events > 0 ? share(recorded, events - recorded) : share(1, replications));
  }
  return cloud;
}

ConfidenceInterval padded_range(Sample recorded, Sample simulated) {
  const auto all = joined(recorded, simulated);
  const auto [low, high] = std::minmax_element(all.begin(), all.end());
  const double margin = *high > *low ? (*high - *low) / 25 : std::max(0.5, std::abs(*low) / 1000);
  return {*low - margin, *high + margin};
}

Value describe_density(const PlaceCloud& simulated, const PlaceCloud& recorded) {
  if (simulated.x.empty()) return Undefined{"no replication has an event"};
  const std::size_t side = std::clamp<std::size_t>(round_up(std::sqrt(real(simulated.x.size()) / 4)), 8, 32);
  const ConfidenceInterval across = padded_range(recorded.x, simulated.x);
  const ConfidenceInterval up = padded_range(recorded.y, simulated.y);
  const auto line = [&](double value, ConfidenceInterval range) {
    return std::min(side - 1,
                    static_cast<std::size_t>(real(side) * (value - range.low) / (range.high - range.low)));
  };
  std::vector<double> expected(side * side);
  for (std::size_t e = 0; e < simulated.x.size(); ++e) {
    expected[line(simulated.y[e], up) * side + line(simulated.x[e], across)] += simulated.weights[e];
  }
  for (double& count : expected) count = std::round(count * 1e6) / 1e6;
  return {{"x", across}, {"y", up}, {"columns", side}, {"rows", side}, {"expected", expected}};
}

Value describe_recorded_events(std::span<const EventPeriod> periods) {
  Value list = Value::list();
  for (const EventPeriod& period : periods) {
    if (period.recorded() == 0) continue;
    const auto shares = company(period, stray_scales[1]);
    const double next_to_none = 0.15 * sample_median(shares);
    const auto distances = remoteness(period);
    for (std::size_t e = 0; e < period.recorded(); ++e) {
      Value event{{"period", period.label}, {"x", period.x[e]}, {"y", period.y[e]}};
      event.set("missed", period.is_shared() && shares[e] < next_to_none);
      if (period.is_shared()) {
        event = event.with({{"share_nearby", shares[e]}, {"deviation", std::sqrt(distances[e])}});
      }
      list.push(event);
    }
  }
  return list;
}

Value describe_count(Sample counts) {
  const Sample simulated = counts.subspan(1);
  return {{"observed", counts[0]},
          {"simulated_mean", sample_mean(simulated)},
          {"low", sample_quantile(simulated, 0.05)},
          {"high", sample_quantile(simulated, 0.95)}};
}

/// A period's deviation is from its share of the record's own count.
Value describe_periods(const EventPool& pool, Sample counts) {
  std::vector<std::string> labels;
  Columns columns(3);
  const double records_share = counts[0] / sample_total(counts);
  for (const EventPeriod& period : pool.periods) {
    labels.push_back(period.label);
    columns[0].push_back(real(period.recorded()));
    columns[1].push_back(share(period.owners.size() - period.recorded(), pool.owners - 1));
    columns[2].push_back(
        count_deviation(real(period.recorded()), records_share * real(period.owners.size())));
  }
  return {{"periods", labels},
          {"observed", columns[0]},
          {"simulated_mean", columns[1]},
          {"deviation", columns[2]}};
}

Value describe_event_test(const EventData& data, const EventPool& pool, const EventFindings& found,
                          const ValidationOptions& options) {
  const auto& periods = pool.periods;
  const EventTest& test = found.test;
  PlaceCloud recorded;
  PlaceCloud compared;
  for (const EventPeriod& period : periods) {
    recorded.add(period, 0, period.recorded(), 1);
    if (period.is_shared()) compared.add(period, 0, period.recorded(), 1);
  }
  const PlaceCloud simulated = simulated_cloud(periods, test, test.replications);
  Value parts;
  for (std::size_t a = 0; a < event_aspects.size(); ++a) parts.set(event_aspects.at(a), test.aspect_p[a]);
  Value faults = Value::list();
  for (const EventAspect fault : found.faults) faults.push(event_aspects.at(static_cast<std::size_t>(fault)));
  return {{"name", data.name},
          {"p", test.p},
          {"alpha", options.alpha},
          {"rejected", test.rejected},
          {"method", PMethod::exact},
          {"guaranteed", options.fitted.empty()},
          {"least_replications", least_replications_to_reject(options.alpha)},
          {"replications", test.replications},
          {"events", test.events},
          {"is_dated", data.is_dated},
          {"is_on_globe", data.is_on_globe},
          {"aspect_p", parts},
          {"faults", faults},
          {"observed", compared.describe()},
          {"simulated", simulated.describe()},
          {"record", describe_recorded_events(periods)},
          {"density", describe_density(simulated, recorded)},
          {"count", describe_count(found.counts)},
          {"by_period", describe_periods(pool, found.counts)},
          {"resolution",
           {{"x", pool.resolution.x.step}, {"y", pool.resolution.y.step}, {"period", pool.period_unit}}},
          {"share_left_out", pool.share_left_out}};
}

}  // namespace

std::vector<VerdictPart> describe_events(Json& validation, const EventData& data,
                                         const ValidationOptions& options) {
  const EventPool pool = pool_events(data);
  EventFindings found = judge_events(pool, options.alpha, options.stop);
  const Value test = describe_event_test(data, pool, found, options);
  const Value alone{{"format", 1U},
                    {"replications", data.simulated.size()},
                    {"alpha", options.alpha},
                    {"seed", options.seed},
                    {"fitted", options.fitted},
                    {"conclusion", Value()},
                    {"warnings", Value::list()}};
  for (const auto& item : alone.json().items()) {
    if (!validation.contains(item.key())) validation[item.key()] = item.value();
  }
  for (const std::string& warning : data.warnings) validation["warnings"].push_back(warning);
  for (const std::string& warning : pool.warnings) validation["warnings"].push_back(warning);
  if (!data.reading.simulated.empty()) {
    const Json reading = reading_json(data.reading);
    for (const auto& item : reading.items()) validation["reading"][item.key() + "_events"] = item.value();
  }
  validation["event_test"] = test.json();
  return std::move(found.parts);
}

}  // namespace biscay::analysis
