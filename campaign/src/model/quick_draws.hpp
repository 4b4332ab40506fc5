#pragma once

#include <array>
#include <cstdint>

namespace biscay {

/// SplitMix64 (Steele, Lea and Flood, 2014), for the sorties of free tracks. Each needs a few draws, which
/// cost a quarter of what a RandomStream's first does. The seed comes from such a stream.
class QuickDraws {
 public:
  /// Each episode has 256 draws of its own.
  explicit QuickDraws(std::uint64_t seed, std::uint64_t episode = 0)
      : state_(seed + step * (episode << 8U)) {}

  std::uint64_t bits() {
    std::uint64_t mixed = state_ += step;
    mixed = (mixed ^ mixed >> 30U) * 0xbf58476d1ce4e5b9U;
    mixed = (mixed ^ mixed >> 27U) * 0x94d049bb133111ebU;
    return mixed ^ mixed >> 31U;
  }
  /// Each strictly between 0 and 1.
  std::array<double, 2> uniform_pair() {
    const std::uint64_t both = bits();
    const auto uniform = [](std::uint32_t half) { return (half + 0.5) * 0x1p-32; };
    return {uniform(static_cast<std::uint32_t>(both)), uniform(static_cast<std::uint32_t>(both >> 32U))};
  }

 private:
  static constexpr std::uint64_t step = 0x9e3779b97f4a7c15U;

  std::uint64_t state_;
};

}  // namespace biscay
