#include <algorithm>
#include <cmath>

#include "biscay/validation/descriptive.hpp"
#include "biscay/validation/distributions.hpp"
#include "biscay/validation/intervals.hpp"

#include "study/method.hpp"

namespace biscay {

using namespace analysis;

double mean_half_width(double sd, std::size_t n, double confidence, std::size_t joint) {
  return -student_quantile(tail_chance(confidence, joint), real(n) - 1) * (sd / std::sqrt(real(n)));
}

Estimate<ConfidenceInterval> mean_interval(Sample x, double confidence, std::size_t joint) {
  if (x.size() < 2) return Undefined{"an interval needs at least two values"};
  const double mean = sample_mean(x);
  const double half_width = mean_half_width(*standard_deviation(x), x.size(), confidence, joint);
  return ConfidenceInterval{mean - half_width, mean + half_width};
}

std::size_t least_replications_for_mean(Sample x) {
  const auto skew = skewness(x);
  return skew && std::abs(*skew) > 1 ? 50 : 10;
}

namespace analysis {
namespace {

Value mean_interval_on_numbers(const StatsInput& input) {
  const auto x = input.one_sample();
  input.warn_if_fewer(x.size(), std::max(least_replications_for_mean(x), least_for_skewness(x)));
  return Value(mean_interval(x, input.options.confidence, input.options.joint))
      .with({{"statistic", sample_mean(x)},
             {"method", PMethod::exact},
             {"confidence", input.options.confidence},
             {"n", x.size()},
             {"sd", standard_deviation(x)},
             {"skewness", skewness(x)}});
}

}  // namespace

Method mean_interval_method() {
  return {.info = {.name = "mean",
                   .title = "Interval for a mean",
                   .source = "Thesis on non-observable systems, 5.2.1",
                   .assumptions = "Values are independent, and normal or numerous: 10, or 50 if skewed.",
                   .files = "X",
                   .settings = "--confidence --joint",
                   .compares = totals_alone},
          .on_numbers = mean_interval_on_numbers};
}

}  // namespace analysis
}  // namespace biscay
