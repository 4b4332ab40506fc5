#include "engine/takeoffs.hpp"

namespace biscay {

void Takeoffs::cut_time(std::size_t sorties, double hours) {
  constexpr std::size_t slots_a_sortie = 8;
  slots_a_plan_ =
      std::min(static_cast<std::size_t>(hours), slots_a_sortie * sorties / std::max<std::size_t>(plans_, 1)) +
      1;
  ticks_an_hour_ = static_cast<double>(slots_a_plan_) / hours;
  for (tick_bits_ = 0; tick_bits_ < word_bits && ticks_an_hour_ < 1; ++tick_bits_) ticks_an_hour_ *= 2;
  last_tick_ = static_cast<int>(slots_a_plan_ << tick_bits_) - 1;
}

void Takeoffs::index(std::span<const Sortie> sorties, std::size_t plans, double begins, double ends) {
  sorties_ = sorties;
  plans_ = plans;
  begins_ = begins;
  cut_time(sorties.size(), ends - begins);

  ticks_.resize(sorties.size());
  words_.assign(word(0, last_tick_ + ticks_a_word), 0);
  starts_.assign(plans * slots_a_plan_ + 1, 0);
  for (std::size_t index = 0; index < sorties.size(); ++index) {
    const Sortie& sortie = sorties[index];
    const std::uint32_t its_tick = ticks_[index] = tick(sortie.takeoff);
    ++starts_[slot(sortie.plan, its_tick)];
    words_[word(sortie.plan, its_tick)] |= std::uint64_t{1} << its_tick % ticks_a_word;
  }
  for (std::size_t next = plans; next < words_.size(); ++next)
    words_[next - plans] |= words_[next] << ticks_a_word;

  // A counting sort, which leaves each slot's start behind it.
  std::uint32_t so_far = 0;
#pragma GCC unroll 8
  for (std::uint32_t& start : starts_) start = so_far += start;
  takeoffs_.resize(sorties.size());
  for (std::uint32_t index = 0; index < sorties.size(); ++index) {
    const Sortie& sortie = sorties[index];
    takeoffs_[--starts_[slot(sortie.plan, ticks_[index])]] = {sortie.takeoff, index};
  }
}

}  // namespace biscay
