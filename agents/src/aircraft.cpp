#include "biscay/agents/aircraft.hpp"

#include <numeric>

namespace biscay {
namespace {

constexpr Purpose first_duty("first duty");
constexpr Purpose sortie_purpose("sortie");

}  // namespace

WeightedChoice::WeightedChoice(std::span<const double> weights) : cumulative_(weights.size()) {
  std::partial_sum(weights.begin(), weights.end(), cumulative_.begin());
  const double total = cumulative_.back();
  for (double& share : cumulative_) share /= total;
  std::uint16_t index = 0;
  for (int slot = 0; slot < guide_size; ++slot) {
    while (cumulative_[index] * guide_size <= slot) ++index;
    guide_[slot] = index;
  }
}

Aircraft::Aircraft(RandomKey key, std::uint64_t identity)
    : key_(key), identity_(identity), duty_(RandomStream(key, first_duty, identity).uniform()) {}

SortieDraws Aircraft::draw(int day) const {
  RandomStream draws(key_, sortie_purpose, identity_, day);
  return {draws.uniform(), draws.uniform(), draws.uniform(), draws.uniform()};
}

}  // namespace biscay
