// The broad phase for free tracks, over space and time. Sorties stand in order of take-off, four to a record.
// Each is boxed in three parts: its way out, its pattern and its way home. A boat's leg is tried against the
// parts that are flown while it lasts, four sorties at a time and in single precision. That only ever errs by
// letting too much through, and what is left is solved leg by leg.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <span>
#include <vector>

#include "engine/contact_search.hpp"

namespace biscay {

class Sky {
 public:
  /// Holds the sorties from `first` on that still search after `from`. Whoever then searches gives it the
  /// same flights.
  void index(std::span<const Sortie> sorties, std::span<const Flight> flights, std::uint32_t first,
             double from);

  /// The first contact on a surfaced leg along a reach. `watch_of` takes a sortie's index and returns its
  /// Watch, whose range is at most `range_nm`.
  template <typename WatchOf>
  Contact first_contact(const BoatLeg& leg, const Reach& reach, double range_nm,
                        std::span<const Flight> flights, Luck& luck, const WatchOf& watch_of) const;

 private:
  enum Part : std::uint8_t { way_out, pattern, way_home };

  /// Times are hours from `origin`. The last record may have places to spare, which never fly.
  struct Four {
    FloatQuad takeoff{};
    FloatQuad approach_hours{};
    FloatQuad landing{};
    std::array<FloatQuad, 2> base{};  // east and north, as are the next three
    std::array<FloatQuad, 2> steady_kt{};
    std::array<FloatQuad, 2> box_centre{};
    std::array<FloatQuad, 2> box_half{};
    FloatQuad bend_nm{};
    std::array<std::uint32_t, quad> sortie{};
    std::array<double, quad> exact_takeoff{};
    double origin = 0;
  };

  /// A boat's leg on the chart.
  struct Run {
    double begins;
    Point from;
    Point velocity_kt;
  };

  /// A bit for each part of each sortie that may come within range before `until`.
  static std::uint32_t parts_near(const Four& four, const Run& boat, double until, double range_nm);
  static void meet(const Flight& flight, std::uint32_t parts, double takeoff, std::uint32_t sortie,
                   const Watch& watch, const Run& boat, FirstContact& first);
  /// How many sorties take off before the hour that holds this time.
  [[nodiscard]] std::uint32_t before(double time) const {
    return starts_[std::clamp(static_cast<int>(time - begins_), 0, static_cast<int>(starts_.size()) - 1)];
  }

  double begins_ = 0;
  double longest_hours_ = 0;
  std::vector<std::uint32_t> starts_;  // for each hour, and then the count of all
  std::vector<std::uint32_t> in_order_;
  std::vector<Four> fours_;
};

inline std::uint32_t Sky::parts_near(const Four& four, const Run& boat, double until, double range_nm) {
  constexpr double slack_hours = 1e-3;
  constexpr double slack_nm = 0.2;
  const FloatQuad begins = quad_of(boat.begins - four.origin - slack_hours);
  const FloatQuad ends = quad_of(until - four.origin + slack_hours);
  const Point at_origin = boat.from + boat.velocity_kt * (four.origin - boat.begins);
  const std::array place{quad_of(at_origin.x), quad_of(at_origin.y)};
  const std::array boat_kt{quad_of(boat.velocity_kt.x), quad_of(boat.velocity_kt.y)};
  const FloatQuad range = quad_of(range_nm + slack_nm);
  const FloatQuad arrives = four.takeoff + four.approach_hours;
  const FloatQuad leaves = four.landing - four.approach_hours;

  // The nearest approach of a steady flight, which is over the base at one end of its time.
  const auto on_the_way = [&](FloatQuad from, FloatQuad to, FloatQuad at_base, float sense) {
    const FloatQuad first = max_each(from, begins);
    const FloatQuad last = min_each(to, ends);
    const FloatQuad gap_x = four.base[0] - place[0] - boat_kt[0] * at_base;
    const FloatQuad gap_y = four.base[1] - place[1] - boat_kt[1] * at_base;
    const FloatQuad closing_x = four.steady_kt[0] * sense - boat_kt[0];
    const FloatQuad closing_y = four.steady_kt[1] * sense - boat_kt[1];
    const FloatQuad nearest =
        -(gap_x * closing_x + gap_y * closing_y) / (closing_x * closing_x + closing_y * closing_y + 1e-12F);
    const FloatQuad hours = min_each(max_each(nearest, first - at_base), last - at_base);
    const FloatQuad x = gap_x + closing_x * hours;
    const FloatQuad y = gap_y + closing_y * hours;
    return (first < last) & (x * x + y * y < (range + four.bend_nm) * (range + four.bend_nm));
  };
  const FloatQuad first = max_each(arrives, begins);
  const FloatQuad last = min_each(leaves, ends);
  const auto overlaps = [&](std::size_t axis) {
    const FloatQuad offset = place[axis] - four.box_centre[axis];
    const FloatQuad from = offset + boat_kt[axis] * first;
    const FloatQuad to = offset + boat_kt[axis] * last;
    return max_each(min_each(from, to), -max_each(from, to)) < four.box_half[axis] + range;
  };
  const IntQuad bits{1, 1 << 4, 1 << 8, 1 << 12};
  const IntQuad found = (on_the_way(four.takeoff, arrives, four.takeoff, 1) & bits << way_out) |
                        ((first < last) & overlaps(0) & overlaps(1) & bits << pattern) |
                        (on_the_way(leaves, four.landing, four.landing, -1) & bits << way_home);
  return found[0] | found[1] | found[2] | found[3];
}

template <typename WatchOf>
Contact Sky::first_contact(const BoatLeg& leg, const Reach& reach, double range_nm,
                           std::span<const Flight> flights, Luck& luck, const WatchOf& watch_of) const {
  const Run boat{leg.begins, reach.at(leg.along_nm), reach.direction * leg.velocity_kt};
  FirstContact first(leg, luck);
  const std::size_t end = (before(leg.ends + 1) + quad - 1) / quad;
  for (std::size_t q = before(leg.begins - longest_hours_) / quad; q < end; ++q) {
    const Four& four = fours_[q];
    for (std::uint32_t near = parts_near(four, boat, first.until(), range_nm); near != 0;) {
      const int place = std::countr_zero(near) / 4;
      const std::uint32_t parts = near >> 4 * place & 0xFU;
      near ^= parts << 4 * place;
      const std::uint32_t sortie = four.sortie[place];
      meet(flights[sortie], parts, four.exact_takeoff[place], sortie, watch_of(sortie), boat, first);
    }
  }
  return first.contact();
}

}  // namespace biscay
