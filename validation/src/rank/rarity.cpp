#include "rank/rarity.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "biscay/validation/descriptive.hpp"
#include "biscay/validation/distributions.hpp"

#include "numerics/samples.hpp"

namespace biscay::analysis {
namespace {

using RankedVectors = std::vector<std::pair<double, std::uint32_t>>;

RankedVectors highest_first(Sample statistic) {
  RankedVectors order(statistic.size());
  for (std::uint32_t v = 0; v < order.size(); ++v) order[v] = {statistic[v], v};
  std::sort(order.begin(), order.end(), [](const auto& a, const auto& b) { return a.first > b.first; });
  return order;
}

/// The tail is taken to go on thinning at the rate that it does from the median to the runner-up.
double thinning_past_runner_up(const RankedVectors& order) {
  constexpr double most_e_foldings = 30;
  const double gap = std::abs(order[0].first - order[1].first);
  const double tail = std::abs(order[1].first - order[order.size() / 2].first);
  const double e_folding = tail / std::log(std::max(2.0, real(order.size()) / 4));
  return std::exp(-gap / std::max(e_folding, gap / most_e_foldings));
}

/// `order` starts from the extreme end, whichever that is.
Rarity rarity_along(const RankedVectors& order) {
  Rarity rarity(order.size());
  std::size_t count = 0;
  for (std::size_t i = 0; i < order.size(); ++i) {
    count = std::max(count, i + 1);
    while (count < order.size() && std::abs(order[count].first - order[i].first) <= deviation_tie) ++count;
    rarity[order[i].second] = count == 1 && order.size() > 1 ? thinning_past_runner_up(order) : real(count);
  }
  return rarity;
}

double least_tied_with(double surprise) { return surprise * (1 - deviation_tie); }

}  // namespace

Rarity high_rarity(Sample statistic) { return rarity_along(highest_first(statistic)); }

Rarity two_sided_rarity(Sample statistic) {
  RankedVectors order = highest_first(statistic);
  Rarity rarity = rarity_along(order);
  std::reverse(order.begin(), order.end());
  const Rarity low = rarity_along(order);
  for (std::size_t v = 0; v < low.size(); ++v) {
    rarity[v] = std::min(2 * std::min(rarity[v], low[v]), real(low.size()));
  }
  return rarity;
}

void Surprise::add(const Rarity& rarity, double weight) {
  for (std::size_t v = 0; v < sums_.size(); ++v) sums_[v] += weight * real(size()) / rarity[v];
  terms_.push_back({weight * real(size()) / rarity[0], rarity[0]});
  weight_ += weight;
}

void Surprise::add(const Surprise& part, double weight) {
  const double scale = weight / part.weight_;
  for (std::size_t v = 0; v < sums_.size(); ++v) sums_[v] += scale * part.sums_[v];
  for (const Term& term : part.terms_) terms_.push_back({scale * term.surprise, term.rarity});
  weight_ += weight;
}

std::uint32_t Surprise::count(std::size_t vector) const {
  const double least = least_tied_with(sums_[vector]);
  return static_cast<std::uint32_t>(
      std::count_if(sums_.begin(), sums_.end(), [least](double sum) { return sum >= least; }));
}

std::vector<std::uint32_t> Surprise::counts() const {
  const auto sorted = sorted_copy(sums_);
  std::vector<std::uint32_t> result;
  for (const double sum : sums_) {
    const auto first = std::lower_bound(sorted.begin(), sorted.end(), least_tied_with(sum));
    result.push_back(static_cast<std::uint32_t>(sorted.end() - first));
  }
  return result;
}

double Surprise::record_p() const { return share(count(0), sums_.size()); }

ConfidenceInterval Surprise::record_p_range(double growth) const {
  double least = 0;      // if every statistic proves commoner, as those that share their rivals would
  double most_gain = 0;  // if any one proves rarer
  for (const Term& term : terms_) {
    const auto factor = [&](double quantile, double fewest) {
      const double freedom = 2 * growth * std::max(fewest, term.rarity / 2);
      return freedom / chi_square_quantile(quantile, freedom);
    };
    least += term.surprise * factor(0.975, 1);
    // A count of 1 could stand for any rarity, but the gap to the runner-up has already been allowed for.
    most_gain = std::max(most_gain, term.surprise * (factor(0.025, 2) - 1));
  }
  const auto p_at = [&](double surprise) {
    const auto is_as_high = [&](double sum) { return sum >= least_tied_with(surprise); };
    return share(1 + std::count_if(sums_.begin() + 1, sums_.end(), is_as_high), size());
  };
  return {p_at(sums_[0] + most_gain), p_at(least)};
}

std::vector<std::int32_t> rank_balances(Sample values) {
  std::vector<std::int32_t> balances;
  balances.reserve(values.size());
  for (const double rank : mid_ranks(values)) {
    balances.push_back(static_cast<std::int32_t>(2 * rank - real(values.size() + 1)));
  }
  return balances;
}

NormalScores::NormalScores(std::size_t values)
    : middle_(static_cast<std::ptrdiff_t>(values)), scores_(2 * values + 1) {
  for (std::size_t balance = 1; balance < values; ++balance) {
    scores_[values - balance] = normal_quantile(share(values + 1 - balance, 2 * (values + 1)));
    scores_[values + balance] = -scores_[values - balance];
  }
}

}  // namespace biscay::analysis
