#include "compare/paired.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "biscay/validation/descriptive.hpp"
#include "biscay/validation/intervals.hpp"

namespace biscay {
namespace {

/// Inverts the t test's likelihood ratio, mixed over effect sizes from N(0, 1 / precision). That is a
/// martingale, so by Ville's inequality it ever passes 1 / alpha with a chance of at most alpha.
double anytime_half_width(double sd, double n, double alpha) {
  constexpr double precision = 5;
  const double q = std::pow(alpha * alpha * precision / (n + precision), 1 / n);
  return sd * std::sqrt((n - 1) / n * (n + precision) * (1 - q) / (q * (n + precision) - precision));
}

double variance_of(Sample x) { return std::pow(*standard_deviation(x), 2); }

double count_of_others(Sample x) {
  return static_cast<double>(std::ssize(x) - std::count(x.begin(), x.end(), 0.0));
}

/// How many equally far values would give these fourth moments. For normal values it is a third of them all.
double carriers_of_variance(Sample x) {
  const double mean = sample_mean(x);
  double largest = 0;
  for (const double value : x) largest = std::max(largest, std::abs(value - mean));
  double squares = 0;
  double fourths = 0;
  for (const double value : x) {
    const double square = largest > 0 ? std::pow((value - mean) / largest, 2) : 1;
    squares += square;
    fourths += square * square;
  }
  return squares * squares / fourths;
}

}  // namespace

MeanEstimate estimate_mean(Sample x, double confidence, std::size_t joint, Stopping stopping, double unseen) {
  const auto n = static_cast<double>(x.size());
  const double per_sd = stopping == Stopping::fixed
                            ? mean_half_width(1, x.size(), confidence, joint)
                            : anytime_half_width(1, n, (1 - confidence) / static_cast<double>(joint));
  double half_width = per_sd * *standard_deviation(x);
  const auto allow_for = [&](double events, double size) {
    const double z = per_sd * std::sqrt(n);
    half_width = std::max(half_width, size * (z * z / 2 + z * std::sqrt(events + z * z / 4)) / n);
  };
  if (is_sparse(x)) {
    const double events = count_of_others(x);
    allow_for(events, events > 0 ? std::sqrt(std::inner_product(x.begin(), x.end(), x.begin(), 0.0) / events)
                                 : unseen);
  } else if (rests_on_few(x)) {
    const double events = carriers_of_variance(x);
    allow_for(events, std::sqrt(variance_of(x) * (n - 1) / events));
  }
  const double mean = sample_mean(x);
  return {mean, {mean - half_width, mean + half_width}};
}

bool is_sparse(Sample x) { return count_of_others(x) < std::min(10.0, static_cast<double>(x.size()) / 2); }

bool rests_on_few(Sample x) {
  return carriers_of_variance(x) < std::min(10.0, static_cast<double>(x.size()) / 10);
}

double likely_difference(Sample a, Sample b) {
  const auto is_whole = [](double value) { return value == std::floor(value); };
  const bool are_counts =
      std::all_of(a.begin(), a.end(), is_whole) && std::all_of(b.begin(), b.end(), is_whole);
  return std::max({*standard_deviation(a), *standard_deviation(b), are_counts ? 1.0 : 0.0});
}

std::vector<double> differences_of(Sample a, Sample b) {
  std::vector<double> differences(std::min(a.size(), b.size()));
  for (std::size_t i = 0; i < differences.size(); ++i) differences[i] = a[i] - b[i];
  return differences;
}

Estimate<double> variance_saved(Sample a, Sample b) {
  const std::vector<double> differences = differences_of(a, b);
  const double unpaired = variance_of(a.first(differences.size())) + variance_of(b.first(differences.size()));
  if (unpaired == 0) return Undefined{"neither alternative varies"};
  return 1 - variance_of(differences) / unpaired;
}

PairedDifferences::PairedDifferences(const Columns& alternatives, double confidence, Stopping stopping,
                                     const AreTwins& are_twins)
    : table_(alternatives.size(), std::vector<MeanEstimate>(alternatives.size())) {
  const std::size_t count = alternatives.size();
  for (std::size_t a = 0; a < count; ++a) {
    for (std::size_t b = a + 1; b < count; ++b) {
      const double unseen =
          are_twins && are_twins(a, b) ? 0 : likely_difference(alternatives[a], alternatives[b]);
      const MeanEstimate gap = estimate_mean(differences_of(alternatives[a], alternatives[b]), confidence,
                                             count * (count - 1) / 2, stopping, unseen);
      table_[a][b] = gap;
      table_[b][a] = {0 - gap.mean, {0 - gap.interval.high, 0 - gap.interval.low}};  // never -0
    }
  }
}

}  // namespace biscay
