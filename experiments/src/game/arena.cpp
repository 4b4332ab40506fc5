#include "game/arena.hpp"

#include <algorithm>
#include <numeric>

namespace biscay {

std::vector<Mix> allowed_replies(std::span<const double> days, std::optional<double> most_days,
                                 std::size_t columns) {
  std::vector<Mix> replies;
  for (std::size_t fast = 0; fast < days.size(); ++fast) {
    if (most_days && days[fast] > *most_days) continue;
    replies.emplace_back(columns)[fast] = 1;
    for (std::size_t slow = 0; most_days && slow < days.size(); ++slow) {
      if (days[slow] <= *most_days || days[fast] == *most_days) continue;
      Mix& blend = replies.emplace_back(columns);
      blend[slow] = (*most_days - days[fast]) / (days[slow] - days[fast]);
      blend[fast] = 1 - blend[slow];
    }
  }
  return replies;
}

Mix blend_of(std::span<const Mix> mixes, std::span<const double> weights) {
  Mix blend(mixes.front().size());
  for (std::size_t m = 0; m < mixes.size(); ++m) {
    for (std::size_t i = 0; i < blend.size(); ++i) blend[i] += weights[m] * mixes[m][i];
  }
  return blend;
}

Mix pruned(Mix mix, double least) {
  least = std::min(least, *std::max_element(mix.begin(), mix.end()));
  std::replace_if(
      mix.begin(), mix.end(), [least](double share) { return share < least; }, 0);
  const double sum = std::accumulate(mix.begin(), mix.end(), 0.0);
  for (double& share : mix) share /= sum;
  return mix;
}

Effort leaning(Effort effort, std::size_t team, std::size_t beat, double part) {
  for (double& share : effort.shares[team]) share *= 1 - part;
  effort.shares[team][beat] += part;
  return effort;
}

double weighted_sum(std::span<const double> weights, std::span<const double> values) {
  return std::inner_product(weights.begin(), weights.end(), values.begin(), 0.0);
}

}  // namespace biscay
