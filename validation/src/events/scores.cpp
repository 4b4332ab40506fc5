#include "events/scores.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "biscay/validation/descriptive.hpp"

#include "numerics/samples.hpp"

namespace biscay::analysis {
namespace {

constexpr std::size_t most_half_waves = 4;

std::vector<double> normal_scored(Sample values, const NormalScores& score) {
  std::vector<double> scores;
  scores.reserve(values.size());
  for (const std::int32_t balance : rank_balances(values)) scores.push_back(score(balance));
  return standardised(scores);
}

/// By the count of half waves, from 0, and then by event.
Columns waves_along(Sample values) {
  const auto ranks = mid_ranks(values);
  Columns waves(most_half_waves + 1);
  for (std::size_t k = 0; k < waves.size(); ++k) {
    const double frequency = real(k) * std::numbers::pi / real(ranks.size());
    for (const double rank : ranks) waves[k].push_back(std::cos(frequency * (rank - 0.5)));
  }
  return waves;
}

Columns pattern_waves(const EventPeriod& period) {
  const Columns across = waves_along(period.x);
  const Columns up = waves_along(period.y);
  Columns waves;
  std::vector<double> product(period.x.size());
  for (std::size_t j = 0; j <= most_half_waves; ++j) {
    for (std::size_t k = j == 0 ? 1 : 0; j + k <= most_half_waves; ++k) {
      for (std::size_t e = 0; e < product.size(); ++e) product[e] = across[j][e] * up[k][e];
      waves.push_back(standardised(product, deviation_tie));
    }
  }
  return waves;
}

constexpr double grid_reach = 5;  // in standard deviations. What lies beyond is put in the outermost squares.

/// From 1 to `side`, in equal steps about the median. The deviation is taken from the deciles, which settle
/// however heavy the tails are.
std::vector<std::size_t> grid_lines(Sample values, std::size_t side) {
  const auto scores = standardised(values);
  const auto sorted = sorted_copy(scores);
  const double middle = sorted_quantile(sorted, 0.5);
  const double deciles = sorted_quantile(sorted, 0.9) - sorted_quantile(sorted, 0.1);
  const double width = 2 * grid_reach * (deciles > 0 ? deciles / 2.563 : 1);
  std::vector<std::size_t> lines;
  for (const double score : scores) {
    const double along = std::clamp(0.5 + (score - middle) / width, 0.0, 1.0);
    lines.push_back(1 + std::min(side - 1, static_cast<std::size_t>(along * real(side))));
  }
  return lines;
}

/// Shares under 1 in 500 count nearly alike, since few replications could not tell them apart.
std::vector<double> strayness(const EventPeriod& period, double scale) {
  auto scores = company(period, scale);
  for (double& score : scores) score = -std::log(score + 0.002);
  return standardised(scores, deviation_tie);
}

}  // namespace

std::vector<double> remoteness(const EventPeriod& period) {
  auto distances = standardised(period.x);
  const auto up = standardised(period.y);
  for (std::size_t e = 0; e < up.size(); ++e) distances[e] = square(distances[e]) + square(up[e]);
  return distances;
}

std::vector<double> company(const EventPeriod& period, double scale) {
  const std::size_t events = period.owners.size();
  const std::size_t side = round_up(2 * grid_reach / scale) + 1;
  const std::size_t width = side + 2;  // with an empty border
  const auto columns = grid_lines(period.x, side);
  const auto rows = grid_lines(period.y, side);
  std::vector<double> counts(width * width);
  const auto count_in = [&](std::size_t first, std::size_t end, double each) {
    for (std::size_t e = first; e < end; ++e) counts[rows[e] * width + columns[e]] += each;
  };
  count_in(0, events, 1);
  std::vector<double> shares(events);
  for (std::size_t first = 0, end = 0; first < events; first = end) {
    while (end < events && period.owners[end] == period.owners[first]) ++end;
    count_in(first, end, -1);
    for (std::size_t e = first; e < end; ++e) {
      for (const std::size_t row : {rows[e] - 1, rows[e], rows[e] + 1}) {
        shares[e] += sample_total(Sample(counts).subspan(row * width + columns[e] - 1, 3));
      }
      shares[e] /= real(std::max<std::size_t>(1, events - (end - first)));
    }
    count_in(first, end, 1);
  }
  return shares;
}

EventScores score_events(const EventPeriod& period) {
  const NormalScores score(period.owners.size());
  EventScores scores{.x = normal_scored(period.x, score), .y = normal_scored(period.y, score)};
  std::vector<double> radii;
  for (std::size_t e = 0; e < scores.x.size(); ++e) {
    radii.push_back(std::round((square(scores.x[e]) + square(scores.y[e])) / deviation_tie));
  }
  scores.scatter = normal_scored(radii, score);
  for (const double scale : stray_scales) scores.strayness.push_back(strayness(period, scale));
  scores.waves = pattern_waves(period);
  return scores;
}

}  // namespace biscay::analysis
