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
  takeoffs_.resize(starts_.back());
  each_held([&](std::uint32_t index, const Sortie& sortie) {
    takeoffs_[--starts_[hour_of(sortie)]] = {sortie.takeoff, index};
  });

  fours_.resize((takeoffs_.size() + quad - 1) / quad);
  if (!fours_.empty())
    fours_.back() = {.takeoff = quad_of(1e9), .landing = quad_of(-1e9)};  // Spare places never fly.
  for (std::size_t i = 0; i < takeoffs_.size(); ++i) place(i, flights[takeoffs_[i].sortie]);
}

inline void Sky::place(std::size_t position, const Flight& flight) {
  Four& four = fours_[position / quad];
  const auto set = [&](FloatQuad& values, double value) {
    values[position % quad] = static_cast<float>(value);
  };
  const auto set_pair = [&](std::array<FloatQuad, 2>& values, Point point) {
    set(values[0], point.x);
    set(values[1], point.y);
  };
  const Beat& beat = flight.beat();
  const double takeoff = takeoffs_[position].time - begins_;
  const Point way = flight.centre() - beat.approach.front() + Point{1e-9, 0};  // so that it has a heading
  const double a_mile = 1 / length(way);
  set(four.takeoff, takeoff);
  set(four.landing, takeoff + beat.hours);
  set(four.approach_hours, flight.approach_hours());
  set(four.hours_a_mile, flight.approach_hours() * a_mile);
  set(four.bend_nm, flight.bend_nm());
  set_pair(four.base, beat.approach.front());
  set_pair(four.heading, way * a_mile);
  set_pair(four.low, flight.centre() + beat.laps->low);
  set_pair(four.high, flight.centre() + beat.laps->high);
}

bool Sky::gather(const BoatLeg& leg, const Reach& reach, double range_nm) {
  constexpr double slack_hours = 0.05;  // six times what single precision loses in ten years
  constexpr double slack_nm = 0.05;
  const FloatQuad begins = quad_of(leg.begins - begins_ - slack_hours);
  const FloatQuad ends = quad_of(leg.ends - begins_ + slack_hours);
  const FloatQuad range = quad_of(range_nm + slack_nm);
  const Point half_run = reach.direction * (leg.velocity_kt * (leg.ends - leg.begins) / 2);
  const Point halfway = reach.at(leg.along_nm) + half_run;
  const std::array middle{quad_of(halfway.x), quad_of(halfway.y)};
  const std::array half{quad_of(half_run.x), quad_of(half_run.y)};
  const std::array extent{abs_each(half[0]) + range, abs_each(half[1]) + range};

  near_.clear();
  const std::size_t end = (before(leg.ends + 1) + quad - 1) / quad;
  for (std::size_t q = before(leg.begins - longest_hours_) / quad; q < end; ++q) {
    const Four& four = fours_[q];
    const auto in_box = [&](std::size_t axis) {
      return max_each(four.low[axis] - middle[axis], middle[axis] - four.high[axis]) < extent[axis];
    };
    // The leg's span of time, in hours after take-off and in hours before landing.
    const std::array after{begins - four.takeoff, ends - four.takeoff};
    const std::array ahead{four.landing - ends, four.landing - begins};
    const IntQuad on_station = in_box(0) & in_box(1) & (min_each(after[1], ahead[1]) > four.approach_hours);

    const auto along = [&](FloatQuad x, FloatQuad y) { return four.heading[0] * x + four.heading[1] * y; };
    const FloatQuad x = middle[0] - four.base[0];
    const FloatQuad y = middle[1] - four.base[1];
    const FloatQuad margin = range + four.bend_nm;
    const IntQuad is_abeam = abs_each(along(y, -x)) < abs_each(along(half[1], -half[0])) + margin;
    // How far from the base, in hours, the way is in range.
    const FloatQuad spread = abs_each(along(half[0], half[1])) + margin;
    const FloatQuad nearest = max_each((along(x, y) - spread) * four.hours_a_mile, FloatQuad{});
    const FloatQuad furthest = min_each((along(x, y) + spread) * four.hours_a_mile, four.approach_hours);
    const auto is_passed = [&](const std::array<FloatQuad, 2>& hours) {
      return is_abeam & (max_each(nearest, hours[0]) < min_each(furthest, hours[1]));
    };

    const IntQuad parts =
        (is_passed(after) & int{way_out}) | (on_station & int{pattern}) | (is_passed(ahead) & int{way_home});
    if (!any_of_quad(parts)) continue;
    for (std::size_t i = 0; i < quad; ++i) {
      if (parts[i] != 0) near_.push_back({takeoffs_[q * quad + i], parts[i]});
    }
  }
  return !near_.empty();
}

void Sky::meet(const Near& near, const Flight& flight, const Watch& watch, const Run& boat,
               FirstContact& first) {
  const double takeoff = near.takeoff.time;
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
    first.solve(gap, closing, begins, ends, near.takeoff.sortie, watch);
  };
  const double from = boat.begins - takeoff;
  const auto to = [&] { return std::min(first.until(), watch.ends) - takeoff; };
  if (to() <= from) return;
  if ((near.parts & way_out) != 0) flight.legs_on_the_way(false, from, to(), pass);
  if ((near.parts & pattern) != 0) flight.legs_on_station(from, to(), pass);
  if ((near.parts & way_home) != 0) flight.legs_on_the_way(true, from, to(), pass);
}

}  // namespace biscay
