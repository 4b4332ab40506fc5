#include "biscay/core/random.hpp"

#include <numbers>

#include <Random123/philox.h>

namespace biscay {

void RandomStream::refill() {
  const r123::Philox4x64::ctr_type counter{{counter_[0]++, counter_[1], counter_[2], counter_[3]}};
  const auto block = r123::Philox4x64()(counter, {{key_.seed, key_.replication}});
  block_ = {block[0], block[1], block[2], block[3]};
}

double RandomStream::normal() {  // Box and Muller (1958)
  const double radius = std::sqrt(2 * exponential());
  return radius * std::cos(2 * std::numbers::pi * uniform());
}

std::uint64_t RandomStream::below(std::uint64_t n) {
  for (;;) {
    const std::uint64_t draw = bits();
    const std::uint64_t value = draw % n;
    if (draw - value <= 0 - n) return value;  // Otherwise the draw fell in the last, incomplete, run of n.
  }
}

std::uint64_t RandomStream::poisson(double mean) {
  // Counts the arrivals of a unit-rate process, a stretch at a time so that the product cannot underflow.
  constexpr double stretch = 500;
  std::uint64_t count = 0;
  while (mean > 0) {
    const double floor = std::exp(-std::fmin(mean, stretch));
    double product = uniform();
    while (product > floor) {
      ++count;
      product *= uniform();
    }
    mean -= stretch;
  }
  return count;
}

}  // namespace biscay
