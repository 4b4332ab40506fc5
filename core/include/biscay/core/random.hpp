#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <utility>

namespace biscay {

/// What a stream's draws are for, such as Purpose("weather"). Different names give independent streams.
class Purpose {
 public:
  constexpr explicit Purpose(std::string_view name) {
    for (const char c : name) code_ = (code_ ^ static_cast<unsigned char>(c)) * 0x100000001b3U;  // FNV-1a
  }
  [[nodiscard]] constexpr std::uint64_t code() const { return code_; }

 private:
  std::uint64_t code_ = 0xcbf29ce484222325U;
};

/// Names one replication's randomness.
struct RandomKey {
  std::uint64_t seed = 1;
  std::uint64_t replication = 0;
};

/// Philox4x64-10 (Salmon and others, 2011). A draw is a function of the constructor's arguments and its
/// position in the stream, and of nothing else. A stream costs nothing to make, so make one for each
/// decision.
class RandomStream {
 public:
  /// `episode` tells one agent's occasions apart: its third voyage, say.
  RandomStream(RandomKey key, Purpose purpose, std::uint64_t agent = 0, std::uint64_t episode = 0)
      : key_(key), counter_{0, episode, agent, purpose.code()} {}

  std::uint64_t bits() {
    if (used_ == block_.size()) {
      refill();
      used_ = 0;  // here, where a compiler sees that the next three draws need no test
    }
    return block_[used_++];
  }

  /// Strictly between 0 and 1.
  double uniform() { return (static_cast<double>(static_cast<std::int64_t>(bits() >> 12U)) + 0.5) * 0x1p-52; }
  double uniform(double low, double high) { return low + (high - low) * uniform(); }
  bool chance(double p) { return uniform() < p; }
  /// With mean 1.
  double exponential() { return -std::log(uniform()); }
  /// With mean 0 and variance 1.
  double normal();
  /// Exactly uniform on 0 to n - 1, for n above 0.
  std::uint64_t below(std::uint64_t n);
  /// Takes time in proportion to the mean.
  std::uint64_t poisson(double mean);

  template <typename T>
  void shuffle(std::span<T> items) {
    for (std::size_t i = items.size(); i > 1; --i) std::swap(items[i - 1], items[below(i)]);
  }

 private:
  void refill();

  RandomKey key_;
  std::array<std::uint64_t, 4> counter_;
  std::array<std::uint64_t, 4> block_{};
  std::size_t used_ = 4;
};

}  // namespace biscay
