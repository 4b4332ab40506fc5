#include "calibration/forecasts.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numbers>
#include <optional>

#include "biscay/validation/descriptive.hpp"
#include "biscay/validation/distributions.hpp"

namespace biscay::calibration {
namespace {

constexpr std::size_t ensemble_size = 1000;

/// How much the value of period `from` counts towards the mean for period `to`.
using Weighting = std::function<double(std::size_t to, std::size_t from)>;

/// The chances at the middle of equal slices.
double slice_middle(std::size_t slice) { return (static_cast<double>(slice) + 0.5) / ensemble_size; }

/// Negative binomial, or Poisson if `clumping`, the variance over the mean, is 1.
std::vector<double> count_quantiles(double mean, double clumping) {
  const double excess = std::max(clumping - 1, 1e-6);
  const double size = mean / excess;
  std::vector<double> quantiles;
  double log_chance = -size * std::log1p(excess);
  double below = 0;
  for (std::size_t n = 0; quantiles.size() < ensemble_size; ++n) {
    const auto count = static_cast<double>(n);
    below += std::exp(log_chance);
    while (quantiles.size() < ensemble_size && below >= slice_middle(quantiles.size()))
      quantiles.push_back(count);
    log_chance += std::log((count + size) / (count + 1) * excess / (1 + excess));
  }
  return quantiles;
}

/// A weighted mean of other periods, spread as widely as its own errors on those periods suggest.
class WeightedForecast {
 public:
  WeightedForecast(const FoldedSeries& series, Weighting weight, Sample exposures = {})
      : series_(series), weight_(std::move(weight)), exposures_(exposures) {}

  /// The mean error of predicting each period outside the fold, in standard deviations if they are counts.
  [[nodiscard]] double error_without(std::size_t fold) const {
    const bool are_counts = counts_without(fold);
    std::vector<double> errors;
    for (std::size_t i = 0; i < series_.values.size(); ++i) {
      const std::optional<double> mean = series_.folds[i] == fold ? std::nullopt : mean_at(i, fold);
      if (!mean) continue;
      const double value = series_.values[i];
      errors.push_back(std::abs(value - *mean) / (are_counts ? std::sqrt((value + *mean + 1) / 2) : 1));
    }
    return errors.empty() ? 0 : sample_mean(errors);
  }

  /// `error` is as error_without() gives it.
  [[nodiscard]] std::vector<double> ensemble(std::size_t period, double error) const {
    const std::optional<double> mean = mean_at(period, series_.folds[period]);
    if (!mean) return {};
    const double spread = error * std::sqrt(std::numbers::pi / 2);
    if (counts_without(series_.folds[period])) return count_quantiles(std::max(*mean, 0.1), spread * spread);
    std::vector<double> quantiles;
    for (std::size_t slice = 0; slice < ensemble_size; ++slice)
      quantiles.push_back(*mean + spread * normal_quantile(slice_middle(slice)));
    return quantiles;
  }

 private:
  /// Very large counts are as good as normal.
  [[nodiscard]] bool counts_without(std::size_t fold) const {
    for (std::size_t i = 0; i < series_.values.size(); ++i) {
      const double value = series_.values[i];
      if (series_.folds[i] != fold && (value < 0 || value > 1e5 || value != std::floor(value))) return false;
    }
    return true;
  }

  [[nodiscard]] std::optional<double> mean_at(std::size_t period, std::size_t hidden_fold) const {
    const auto exposure = [&](std::size_t i) { return exposures_.empty() ? 1 : exposures_[i]; };
    double sum = 0;
    double weights = 0;
    for (std::size_t i = 0; i < series_.values.size(); ++i) {
      if (series_.folds[i] == hidden_fold || series_.folds[i] == series_.folds[period]) continue;
      const double weight = weight_(period, i);
      sum += weight * series_.values[i];
      weights += weight * exposure(i);
    }
    return weights > 0 ? std::optional(sum / weights * exposure(period)) : std::nullopt;
  }

  const FoldedSeries& series_;
  Weighting weight_;
  Sample exposures_;
};

/// Each fold is forecast by the one that errs least on the other folds.
Columns forecast_by_best(const FoldedSeries& series, const std::vector<WeightedForecast>& choices) {
  Columns ensembles;
  std::vector<double> errors(choices.size());
  for (std::size_t i = 0; i < series.values.size(); ++i) {
    const bool is_new_fold = i == 0 || series.folds[i] != series.folds[i - 1];
    for (std::size_t c = 0; c < choices.size() && is_new_fold; ++c)
      errors[c] = choices[c].error_without(series.folds[i]);
    const auto best = std::min_element(errors.begin(), errors.end());
    ensembles.push_back(choices[best - errors.begin()].ensemble(i, *best));
  }
  return ensembles;
}

Weighting within_stretches(const FoldedSeries& series, std::span<const double> cuts) {
  return [&series, cuts](std::size_t to, std::size_t from) {
    const auto stretch = [&](std::size_t i) {
      return std::upper_bound(cuts.begin(), cuts.end(), series.steps[i]);
    };
    return stretch(to) == stretch(from) ? 1.0 : 0.0;
  };
}

/// The summed error of predicting each value of a stretch by the others' rate.
double stretch_error(Sample values, Sample exposures, std::size_t begin, std::size_t end) {
  const auto exposure = [&](std::size_t i) { return exposures.empty() ? 1 : exposures[i]; };
  double total = 0;
  double exposed = 0;
  for (std::size_t i = begin; i < end; ++i) {
    total += values[i];
    exposed += exposure(i);
  }
  double sum = 0;
  for (std::size_t i = begin; i < end; ++i) {
    if (exposed <= exposure(i)) return HUGE_VAL;
    sum += std::abs(values[i] - (total - values[i]) / (exposed - exposure(i)) * exposure(i));
  }
  return sum;
}

}  // namespace

Columns other_periods_forecast(const FoldedSeries& series) {
  Columns ensembles(series.values.size());
  for (std::size_t to = 0; to < ensembles.size(); ++to) {
    for (std::size_t from = 0; from < ensembles.size(); ++from) {
      if (series.folds[from] != series.folds[to]) ensembles[to].push_back(series.values[from]);
    }
  }
  return ensembles;
}

Columns smoother_forecast(const FoldedSeries& series) {
  const double fold_length = (series.steps.back() - series.steps.front() + 1) /
                             static_cast<double>(series.folds.back() - series.folds.front() + 1);
  std::vector<WeightedForecast> choices;
  for (const double reach : {1.0, 0.5, 2.0, 4.0, 16.0}) {
    choices.emplace_back(series, [&series, length = reach * fold_length](std::size_t to, std::size_t from) {
      return std::exp(-std::abs(series.steps[to] - series.steps[from]) / length);
    });
  }
  return forecast_by_best(series, choices);
}

Columns split_means_forecast(const FoldedSeries& series, std::span<const double> cuts, Sample exposures) {
  return forecast_by_best(series, {{series, within_stretches(series, cuts), exposures}});
}

std::vector<double> best_cuts(const FoldedSeries& series, std::span<const double> candidates,
                              std::size_t most_means, Sample exposures) {
  struct Split {
    double error = HUGE_VAL;
    std::vector<double> cuts;
  };
  const std::size_t size = series.values.size();
  std::vector<std::optional<double>> cut_before(size);  // the last candidate since the period before
  for (std::size_t i = 1; i < size; ++i) {
    for (const double step : candidates) {
      if (series.steps[i - 1] < step && step <= series.steps[i])
        cut_before[i] = std::max(step, cut_before[i].value_or(step));
    }
  }
  std::vector<Split> best(size + 1);  // for the periods before each place
  best[0].error = 0;
  for (std::size_t means = 0; means < most_means; ++means) {
    for (std::size_t end = size; end >= 2; --end) {
      for (std::size_t begin = 0; begin + 2 <= end; ++begin) {
        const std::optional<double>& cut = cut_before[begin];
        if (begin > 0 && !cut) continue;
        const double error = best[begin].error + stretch_error(series.values, exposures, begin, end);
        if (error >= best[end].error) continue;
        best[end] = {error, best[begin].cuts};
        if (cut) best[end].cuts.push_back(*cut);
      }
    }
  }
  return best[size].cuts;
}

Columns blind_split_forecast(const FoldedSeries& series, std::span<const double> candidates,
                             std::size_t most_means, Sample exposures) {
  Columns ensembles;
  for (std::size_t period = 0; period < series.values.size(); ++period) {
    FoldedSeries seen;
    std::vector<double> exposed;
    for (std::size_t i = 0; i < series.values.size(); ++i) {
      if (series.folds[i] == series.folds[period]) continue;
      seen.steps.push_back(series.steps[i]);
      seen.values.push_back(series.values[i]);
      if (!exposures.empty()) exposed.push_back(exposures[i]);
    }
    const std::vector<double> cuts = best_cuts(seen, candidates, most_means, exposed);
    const WeightedForecast forecast(series, within_stretches(series, cuts), exposures);
    ensembles.push_back(forecast.ensemble(period, forecast.error_without(series.folds[period])));
  }
  return ensembles;
}

}  // namespace biscay::calibration
