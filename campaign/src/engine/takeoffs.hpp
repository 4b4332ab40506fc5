#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "engine/roster.hpp"

namespace biscay {

struct Takeoff {
  double time;
  std::uint32_t sortie;
};

/// Finds the sorties that took off on one flight plan within a span of time, in constant time.
///
/// Time is cut into slots, and each slot into ticks. A bit for each tick says whether there is anything to
/// find, and most searches end there. The slots settle the order in which a boat meets sorties, and so how it
/// spends its luck. Changing them would change every scenario's results.
class Takeoffs {
 public:
  /// Every take-off lies between `begins` and `ends`.
  void index(std::span<const Sortie> sorties, std::size_t plans, double begins, double ends);

  /// A time in ticks, before it is rounded down and brought between 0 and the last tick.
  [[nodiscard]] double in_ticks(double time) const { return (time - begins_) * ticks_an_hour_; }
  [[nodiscard]] double ticks_an_hour() const { return ticks_an_hour_; }
  [[nodiscard]] int last_tick() const { return last_tick_; }

  /// For each of four plans, at least so many ticks from the one given have no take-off.
  [[nodiscard]] IntQuad empty_ticks(IntQuad plans, IntQuad ticks) const {
    const IntQuad words = (ticks >> word_bits) * static_cast<int>(plans_) + plans;
    const IntQuad bits = ticks & static_cast<int>(ticks_a_word - 1);
    const auto count = [&](int place) {
      constexpr std::uint64_t beyond_the_word = std::uint64_t{2} << ticks_a_word;
      return std::countr_zero(words_[static_cast<std::uint32_t>(words[place])] >> bits[place] |
                              beyond_the_word);
    };
    return IntQuad{count(0), count(1), count(2), count(3)};
  }

  /// Holds every take-off between those times, and few others.
  [[nodiscard]] std::span<const Takeoff> between(std::uint32_t plan, double earliest, double latest) const {
    return {takeoffs_.data() + starts_[slot(plan, tick(earliest))],
            takeoffs_.data() + starts_[slot(plan, tick(latest)) + 1]};
  }

  /// Starts to bring a sortie into the cache.
  void prefetch_sortie(const Takeoff& takeoff) const { __builtin_prefetch(&sorties_[takeoff.sortie]); }

 private:
  static constexpr int word_bits = 5;
  static constexpr std::uint32_t ticks_a_word = 1U << word_bits;

  void cut_time(std::size_t sorties, double hours);
  [[nodiscard]] std::uint32_t tick(double time) const {
    return std::clamp(static_cast<int>(in_ticks(time)), 0, last_tick_);
  }
  [[nodiscard]] std::size_t slot(std::uint32_t plan, std::uint32_t tick) const {
    return plan * slots_a_plan_ + (tick >> tick_bits_);
  }
  [[nodiscard]] std::size_t word(std::uint32_t plan, std::uint32_t tick) const {
    return tick / ticks_a_word * plans_ + plan;
  }

  std::span<const Sortie> sorties_;
  std::size_t plans_ = 0;
  std::size_t slots_a_plan_ = 0;
  std::size_t tick_bits_ = 0;  // A slot has 2 to this power of ticks.
  double begins_ = 0;
  double ticks_an_hour_ = 0;
  int last_tick_ = 0;

  std::vector<std::uint32_t> ticks_;   // of each sortie
  std::vector<std::uint64_t> words_;   // Each has the bits of its own ticks, and then of the next word's.
  std::vector<std::uint32_t> starts_;  // where each slot's take-offs begin
  std::vector<Takeoff> takeoffs_;      // by plan, then by slot
};

}  // namespace biscay
