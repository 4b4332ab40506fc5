#include "biscay/validation/bootstrap.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "biscay/validation/descriptive.hpp"

#include "numerics/permutation.hpp"
#include "study/method.hpp"

namespace biscay {

using namespace analysis;

namespace {

using SampleStatistic = std::function<double(Sample)>;

bool all_finite(Sample x) {
  return std::all_of(x.begin(), x.end(), [](double value) { return std::isfinite(value); });
}

/// Efron's acceleration, from a jackknife that leaves out a block at a time, or a 500th of a large sample.
Estimate<double> jackknife_acceleration(Sample x, const SampleStatistic& statistic, std::size_t block) {
  const std::size_t groups = std::min<std::size_t>(x.size() / block, 500);
  if (groups < 3) return Undefined{"the jackknife needs at least three values or blocks"};
  std::vector<double> estimates;
  for (std::size_t g = 0; g < groups; ++g) {
    estimates.push_back(
        statistic(joined(x.first(g * x.size() / groups), x.subspan((g + 1) * x.size() / groups))));
  }
  if (!all_finite(estimates) || is_constant(estimates)) {
    return Undefined{"leaving out values does not change the statistic, so BCa has no acceleration"};
  }
  return -*skewness(estimates) / (6 * std::sqrt(real(groups)));
}

/// Moves the percentile interval's two levels for the bias and skewness of the resampled statistics.
Estimate<ConfidenceInterval> bca_levels(Sample sorted, double estimate, double acceleration, double tail) {
  const auto [first, end] = std::equal_range(sorted.begin(), sorted.end(), estimate);
  const double below =
      share((first - sorted.begin()) + (end - sorted.begin()), 2 * sorted.size());  // half the ties
  if (below == 0 || below == 1) return Undefined{"every resample falls on one side of the estimate"};
  const double bias = normal_quantile(below);
  const double low = bias + normal_quantile(tail);
  const double high = bias - normal_quantile(tail);
  if (std::max(acceleration * low, acceleration * high) >= 1)
    return Undefined{"the acceleration is too large"};
  const auto level = [&](double z) { return normal_upper_tail(-bias - z / (1 - acceleration * z)); };
  return ConfidenceInterval{level(low), level(high)};
}

}  // namespace

Estimate<BootstrapInterval> bootstrap_interval(Sample x, const SampleStatistic& statistic,
                                               const BootstrapOptions& options) {
  const double tail = tail_chance(options.confidence);
  if (x.size() <= options.blocks.length) {
    return Undefined{fmt::format("resampling needs at least {} values", options.blocks.length + 1)};
  }
  RandomStream random({options.seed}, Purpose("bootstrap interval"));
  std::vector<double> estimates(std::max<std::size_t>(999, affordable_trials(2 * x.size())));
  for (double& estimate : estimates) estimate = statistic(resample(x, options.blocks, random));
  if (!all_finite(estimates)) return Undefined{"the statistic of a resample is not a finite number"};
  std::sort(estimates.begin(), estimates.end());

  ConfidenceInterval levels{tail, 1 - tail};
  std::string fallback;
  if (options.rule == BootstrapRule::bca) {
    const auto acceleration = jackknife_acceleration(x, statistic, options.blocks.length);
    const auto moved =
        acceleration ? bca_levels(estimates, statistic(x), *acceleration, tail) : acceleration.undefined();
    if (moved) {
      levels = *moved;
    } else {
      fallback = "the percentile interval is given: " + moved.undefined().reason;
    }
  }
  return BootstrapInterval{{sorted_quantile(estimates, levels.low), sorted_quantile(estimates, levels.high)},
                           estimates.size(),
                           fallback};
}

namespace analysis {
namespace {

SampleStatistic named_statistic(const std::string& name) {
  if (name == "mean") return sample_mean;
  if (name == "median") return sample_median;
  if (name == "sd") return [](Sample x) { return *standard_deviation(x); };
  if (name == "variance") return [](Sample x) { return square(*standard_deviation(x)); };
  throw InputError(fmt::format("The statistic is \"{}\". Give mean, median, sd or variance.", name));
}

Value bootstrap_on_numbers(const StatsInput& input) {
  const auto x = input.one_sample();
  const StatsOptions& options = input.options;
  const SampleStatistic statistic = named_statistic(options.statistic);
  const auto interval = [&](BootstrapRule rule) {
    return bootstrap_interval(x, statistic, {rule, options.confidence, options.sign.blocks, options.seed});
  };
  const auto bca = interval(BootstrapRule::bca);
  if (!bca) return bca.undefined();
  if (input.options.statistic != "median") input.warn_if_fewer(x.size(), least_for_skewness(x));
  if (!bca->fallback.empty()) input.warnings.push_back(fmt::format("In place of BCa, {}.", bca->fallback));
  return {{"statistic", statistic(x)},
          {"method", PMethod::simulated},
          {"of", options.statistic},
          {"confidence", options.confidence},
          {"resamples", bca->resamples},
          {"percentile", interval(BootstrapRule::percentile)->interval},
          {"bca", Value(bca->interval).with({{"is_percentile", !bca->fallback.empty()}})}};
}

}  // namespace

Method bootstrap_method() {
  return {
      .info = {.name = "bootstrap",
               .title = "Bootstrap intervals",
               .source = "Champagne and Hill, section 3.1.1; BCa is Efron's",
               .assumptions = "Values, or blocks of them, are independent and alike. Intervals from a few "
                              "values are too narrow.",
               .files = "X",
               .settings = "--statistic --confidence --block-length --blocks",
               .compares = totals_alone},
      .on_numbers = bootstrap_on_numbers};
}

}  // namespace analysis
}  // namespace biscay
