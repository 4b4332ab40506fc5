#include "engine/sky.hpp"

#include <numeric>

namespace biscay {

void Sky::index(std::span<const Sortie> sorties, std::span<const Flight> flights, std::uint32_t first,
                double from) {
  const auto each_held = [&](const auto& take) {
    for (std::uint32_t index = first; index < sorties.size(); ++index) {
      if (sorties[index].search_ends > from) take(index, sorties[index]);
    }
  };
  begins_ = from;
  longest_hours_ = 0;
  double last = from;
  each_held([&](std::uint32_t /*index*/, const Sortie& sortie) {
    begins_ = std::min(begins_, sortie.takeoff);
    last = std::max(last, sortie.takeoff);
    longest_hours_ = std::max(longest_hours_, sortie.search_ends - sortie.takeoff);
  });

  // A counting sort, which leaves each hour's start behind it.
  const auto hour_of = [&](const Sortie& sortie) { return static_cast<int>(sortie.takeoff - begins_); };
  starts_.assign(static_cast<std::size_t>(last - begins_) + 2, 0);
  each_held([&](std::uint32_t /*index*/, const Sortie& sortie) { ++starts_[hour_of(sortie)]; });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  in_order_.resize(starts_.back());
  each_held(
      [&](std::uint32_t index, const Sortie& sortie) { in_order_[--starts_[hour_of(sortie)]] = index; });

  fours_.resize((in_order_.size() + quad - 1) / quad);
  if (fours_.empty()) return;
  fours_.back() = {.takeoff = quad_of(1e9), .landing = quad_of(-1e9)};
  for (std::size_t i = 0; i < in_order_.size(); ++i) {
    Four& four = fours_[i / quad];
    const std::size_t place = i % quad;
    const double takeoff = sorties[in_order_[i]].takeoff;
    const Flight& flight = flights[in_order_[i]];
    const Beat& beat = flight.beat();
    if (place == 0) four.origin = takeoff;
    const auto set = [&](std::array<FloatQuad, 2>& quads, Point point) {
      quads[0][place] = static_cast<float>(point.x);
      quads[1][place] = static_cast<float>(point.y);
    };
    four.sortie[place] = in_order_[i];
    four.exact_takeoff[place] = takeoff;
    four.takeoff[place] = static_cast<float>(takeoff - four.origin);
    four.approach_hours[place] = static_cast<float>(flight.approach_hours());
    four.landing[place] = static_cast<float>(takeoff - four.origin + beat.hours);
    four.bend_nm[place] = static_cast<float>(flight.bend_nm());
    set(four.base, beat.approach.front());
    set(four.steady_kt,
        (flight.centre() - beat.approach.front()) * (1 / std::max(flight.approach_hours(), 1e-9)));
    set(four.box_centre, flight.centre() + (beat.laps->low + beat.laps->high) * 0.5);
    set(four.box_half, (beat.laps->high - beat.laps->low) * 0.5);
  }
}

void Sky::meet(const Flight& flight, std::uint32_t parts, double takeoff, std::uint32_t sortie,
               const Watch& watch, const Run& boat, FirstContact& first) {
  const double range_nm = watch.looks.range_nm();
  const auto pass = [&](const FlightLeg& leg) {
    const double begins = std::max(boat.begins, takeoff + leg.begins);
    const double ends = std::min({first.until(), takeoff + leg.ends, watch.ends});
    if (begins >= ends) return;
    const Point gap = leg.at(begins - takeoff) - (boat.from + boat.velocity_kt * (begins - boat.begins));
    const Point closing = leg.velocity_kt - boat.velocity_kt;
    // Most legs that point at the boat stop short of it, or start beyond it.
    const Point last_gap = gap + closing * (ends - begins);
    if ((dot(gap, closing) >= 0 && dot(gap, gap) >= range_nm * range_nm) ||
        (dot(last_gap, closing) <= 0 && dot(last_gap, last_gap) >= range_nm * range_nm))
      return;
    first.solve(gap, closing, begins, ends, sortie, watch);
  };
  const double from = boat.begins - takeoff;
  const auto to = [&] { return std::min(first.until(), watch.ends) - takeoff; };
  if (to() <= from) return;
  if ((parts >> way_out & 1U) != 0) flight.legs_on_the_way(false, from, to(), pass);
  if ((parts >> pattern & 1U) != 0) flight.legs_on_station(from, to(), pass);
  if ((parts >> way_home & 1U) != 0) flight.legs_on_the_way(true, from, to(), pass);
}

}  // namespace biscay
