#include "biscay/experiments/totals.hpp"

#include <cmath>

#include <nlohmann/json.hpp>

#include "biscay/validation/descriptive.hpp"
#include "biscay/validation/intervals.hpp"

namespace biscay {

void RunningMean::add(double value) {
  const double deviation = value - mean_;
  mean_ += deviation / static_cast<double>(++count_);
  squares_ += deviation * (value - mean_);
}

Estimate<double> RunningMean::half_width() const {
  if (count_ < 2) return Undefined{"an interval needs at least two replications"};
  return mean_half_width(std::sqrt(squares_ / static_cast<double>(count_ - 1)), count_,
                         RunningTotals::confidence);
}

bool RunningMean::is_precise(double precision) const {
  return count_ >= (mean_ == 0 ? 1000 : 50) && *half_width() <= precision * std::abs(mean_);
}

Json RunningMean::document() const {
  return {{"mean", mean_}, {"half_width", half_width()}, {"confidence", RunningTotals::confidence}};
}

void RunningTotals::add(std::span<const Tally> months) {
  const Tally sum = total(months);
  ++count_;
  for (std::size_t i = 0; i < columns_.size(); ++i) moments_[i].add(columns_[i].of(sum));
}

const RunningMean& RunningTotals::moments(std::string_view measure) const {
  return moments_[place_of_name<TallyColumn>(columns_, measure, "a measure")];
}

double RunningTotals::mean(std::string_view measure) const { return moments(measure).mean(); }

Estimate<double> RunningTotals::half_width(std::string_view measure) const {
  return moments(measure).half_width();
}

bool RunningTotals::is_precise(std::string_view measure, double precision) const {
  return moments(measure).is_precise(precision);
}

Json RunningTotals::document() const {
  Json totals;
  for (std::size_t i = 0; i < columns_.size(); ++i)
    totals[std::string(columns_[i].name)] = moments_[i].document();
  return totals;
}

TallyColumn total_named(std::string_view name) {
  return all_totals()[place_of_name(all_totals(), name, "a measure")];
}

Json monthly_bands(std::span<const Tally> months, std::size_t months_each,
                   std::span<const TallyColumn> columns) {
  Json bands;
  for (const TallyColumn& column : columns) {
    for (std::size_t month = 0; month < months_each; ++month) {
      std::vector<double> values;
      for (std::size_t i = month; i < months.size(); i += months_each) values.push_back(column.of(months[i]));
      append_to_bands(bands[std::string(column.name)], values);
    }
  }
  return bands;
}

void append_to_bands(Json& bands, std::span<const double> values) {
  bands["mean"].push_back(sample_mean(values));
  for (const auto& [key, q] : {std::pair{"q05", 0.05}, {"q25", 0.25}, {"q75", 0.75}, {"q95", 0.95}})
    bands[key].push_back(sample_quantile(values, q));
}

Json share_of_transits_sunk(std::span<const Tally> months, std::size_t months_each) {
  const Tally all = total(months);
  if (all.transits == 0) return {{"mean", Estimate<double>(Undefined{"no boat made a transit"})}};
  const double share = static_cast<double>(all.kills) / static_cast<double>(all.transits);
  const std::size_t replications = months.size() / months_each;
  const double mean_transits = static_cast<double>(all.transits) / static_cast<double>(replications);
  std::vector<double> errors;
  for (std::size_t first = 0; first < months.size(); first += months_each) {
    const Tally one = total(months.subspan(first, months_each));
    errors.push_back((static_cast<double>(one.kills) - share * static_cast<double>(one.transits)) /
                     mean_transits);
  }
  const Estimate<double> spread = all.kills == 0 ? Undefined{"no boat was sunk"} : standard_deviation(errors);
  return {{"mean", share},
          {"half_width",
           spread ? Estimate(mean_half_width(*spread, replications, RunningTotals::confidence)) : spread},
          {"confidence", RunningTotals::confidence}};
}

}  // namespace biscay
