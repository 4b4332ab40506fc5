// A sortie's own track, where its pattern may be shifted. It is the track that FlightPlan::patrol() would
// give, but it takes no memory of its own, and only the legs that someone asks for are worked out.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <memory>
#include <span>
#include <tuple>
#include <vector>

#include "biscay/agents/flight_plan.hpp"
#include "biscay/world/chart.hpp"

#include "model/quad.hpp"
#include "model/quick_draws.hpp"

namespace biscay {

/// A circuit flown over and over from its centre, which is at (0, 0) and time 0.
struct Laps {
  Laps(Circuit turns, double speed_kt, double hours);

  /// Four legs in a row, in single precision. Pairs are east and north.
  struct Four {
    FloatQuad begins{};
    FloatQuad ends{};
    FloatQuad back_by{};
    std::array<FloatQuad, 2> from{};
    std::array<FloatQuad, 2> velocity_kt{};
  };

  /// A leg no later than the one that is flown at that time.
  [[nodiscard]] std::size_t leg_before(double time) const {
    return guide[static_cast<std::size_t>(std::clamp(time * steps_an_hour, 0.0, last_step))];
  }
  /// The first leg that ends at that time or later, or else one that there is not the fuel for, if sooner.
  [[nodiscard]] std::size_t first_leg(double time, double station_hours) const {
    std::size_t leg = leg_before(time);
    while (leg > 0 && back_by[leg - 1] > station_hours) --leg;
    while (legs[leg].ends < time && back_by[leg] <= station_hours) ++leg;
    return leg;
  }

  Circuit circuit;
  std::vector<FlightLeg> legs;
  std::vector<double> back_by;  // for each leg, when it could be at the centre again after flying all of it
  Point low;                    // the corners of a box that holds them all
  Point high;
  std::vector<Four> fours;
  std::vector<std::uint32_t> guide;  // the leg at the start of each even step of time
  double steps_an_hour;
  double last_step;
};

/// A sortie's draws for the shift of its pattern: pairs of independent standard normal numbers. The first is
/// drawn at once, since it is quicker to draw for many sorties and then to place them.
class Shifts {
 public:
  explicit Shifts(QuickDraws draws) : draws_(draws) { draw_again(); }

  [[nodiscard]] Point drawn() const { return drawn_; }
  void draw_again();

 private:
  QuickDraws draws_;
  Point drawn_;
};

class Flight;

/// What all the sorties to one cell share.
struct Beat {
  std::vector<Point> approach;  // from the base to the centre of the pattern
  std::vector<Point> bounds;    // a convex ring round the pattern
  std::shared_ptr<const Laps> laps;
  double speed_kt = 0;
  double hours = 0;
  // The pattern keeps off hostile coasts under any shift within the first of these. The last leg of the
  // approach can swing to meet it under any shift within the second, to its left and to its right.
  double room_nm = 0;
  std::array<double, 2> swing_nm{};
  double measured_for_nm = 0;  // the scatter that those were found for

  /// Finds those, for shifts with a standard deviation up to `scatter_nm`.
  void measure_room(const Coast& hostile, double standoff_nm, double scatter_nm);
  /// A normal shift that keeps the pattern off hostile coasts and within range. It is drawn again until it
  /// does.
  [[nodiscard]] Flight scattered(double scatter_nm, Shifts shifts, const Coast& hostile,
                                 double standoff_nm) const;

  friend bool operator==(const Beat& a, const Beat& b) {
    const auto parts = [](const Beat& beat) {
      return std::tie(beat.approach, beat.bounds, beat.laps->circuit, beat.speed_kt, beat.hours, beat.room_nm,
                      beat.swing_nm);
    };
    return parts(a) == parts(b);
  }
};

/// Whether a shape and its centre, both shifted, keep that far from the coast.
[[nodiscard]] bool keeps_off(const Coast& hostile, double standoff_nm, Point centre,
                             std::span<const Point> bounds, Point shift = {});

/// Times are hours after take-off.
class Flight {
 public:
  /// The beat outlives it.
  explicit Flight(const Beat& beat, Point shift = {});

  [[nodiscard]] const Beat& beat() const { return *beat_; }
  [[nodiscard]] Point centre() const { return centre_; }
  [[nodiscard]] double approach_hours() const { return approach_hours_; }
  /// The furthest that it strays, on its way out or home, from a steady flight straight there.
  [[nodiscard]] double bend_nm() const { return bend_nm_; }

  // Each of these calls `visit` with every leg of its own that is flown between the two times, and few
  // others.
  template <typename Visit>
  void legs_on_the_way(bool home, double from, double to, const Visit& visit) const;
  template <typename Visit>
  void legs_on_station(double from, double to, const Visit& visit) const;
  /// The same, but it leaves out most of those that stay out of range of a boat, which is at `place` at the
  /// time `from`.
  template <typename Visit>
  void legs_on_station_near(Point place, Point velocity_kt, double range_nm, double from, double to,
                            const Visit& visit) const;

  // These are as for a FlightPlan.
  [[nodiscard]] Point at(double hours) const;
  [[nodiscard]] double landing_after_breaking_off(double hours) const;
  [[nodiscard]] FlightPlan plan() const;

 private:
  /// A point of its approach, of which there are `turns_ + 1`.
  [[nodiscard]] Point waypoint(std::size_t i) const { return i < turns_ ? beat_->approach[i] : centre_; }
  /// The part of a lap's leg that there is fuel for, and the way from there to the centre.
  [[nodiscard]] std::array<FlightLeg, 2> last_legs(const FlightLeg& lap) const;
  [[nodiscard]] FlightLeg placed(const FlightLeg& lap) const {
    return {approach_hours_ + lap.begins, approach_hours_ + lap.ends, centre_ + lap.from, lap.velocity_kt};
  }

  /// Visits what is flown of a leg of the laps, if it begins by `to`. Returns whether the next is flown.
  template <typename Visit>
  bool visit_lap(std::size_t leg, double to, const Visit& visit) const;
  [[nodiscard]] double station_hours() const { return beat_->hours - 2 * approach_hours_; }

  const Beat* beat_;
  Point centre_;
  double approach_hours_ = 0;
  float bend_nm_ = 0;
  std::uint32_t turns_;  // how many points of the beat's approach it keeps, from the base on
};

template <typename Visit>
void Flight::legs_on_the_way(bool home, double from, double to, const Visit& visit) const {
  double begins = 0;
  for (std::size_t i = 0; i < turns_; ++i) {
    const Point run = waypoint(i + 1) - waypoint(i);
    const double hours = i + 1 == turns_ ? approach_hours_ - begins : length(run) / beat_->speed_kt;
    if (hours < 1e-12) continue;
    const FlightLeg leg = home ? FlightLeg{beat_->hours - begins - hours, beat_->hours - begins,
                                           waypoint(i + 1), run * (-1 / hours)}
                               : FlightLeg{begins, begins + hours, waypoint(i), run * (1 / hours)};
    if (leg.begins <= to && leg.ends >= from) visit(leg);
    begins += hours;
  }
}

template <typename Visit>
bool Flight::visit_lap(std::size_t leg, double to, const Visit& visit) const {
  const Laps& laps = *beat_->laps;
  const FlightLeg& lap = laps.legs[leg];
  if (approach_hours_ + lap.begins > to) return false;
  if (laps.back_by[leg] > station_hours()) {
    for (const FlightLeg& last : last_legs(lap)) visit(placed(last));
    return false;
  }
  visit(placed(lap));
  return true;
}

template <typename Visit>
void Flight::legs_on_station(double from, double to, const Visit& visit) const {
  std::size_t leg = beat_->laps->first_leg(from - approach_hours_, station_hours());
  while (visit_lap(leg, to, visit)) ++leg;
}

template <typename Visit>
void Flight::legs_on_station_near(Point place, Point velocity_kt, double range_nm, double from, double to,
                                  const Visit& visit) const {
  const Laps& laps = *beat_->laps;
  // Both are several times what single precision loses, in hours that run up to the sortie's length.
  const double slack_hours = 1e-6 * (beat_->hours + 1);
  const double slack_nm =
      0.05 + slack_hours * (beat_->speed_kt + std::abs(velocity_kt.x) + std::abs(velocity_kt.y));
  const FloatQuad earliest = quad_of(from - approach_hours_ - slack_hours);
  const FloatQuad latest = quad_of(to - approach_hours_ + slack_hours);
  const FloatQuad fuel = quad_of(station_hours() - slack_hours);
  const FloatQuad range_squared = quad_of((range_nm + slack_nm) * (range_nm + slack_nm));
  const Point start = place - centre_ - velocity_kt * (from - approach_hours_);  // at the laps' time 0
  const std::array boat{quad_of(start.x), quad_of(start.y)};
  const std::array boat_kt{quad_of(velocity_kt.x), quad_of(velocity_kt.y)};

  std::size_t q = laps.leg_before(from - approach_hours_) / quad;
  while (q > 0 && laps.fours[q].back_by[0] > fuel[0]) --q;
  for (;; ++q) {
    const Laps::Four& four = laps.fours[q];
    __builtin_prefetch(&laps.legs[quad * q]);
    __builtin_prefetch(&laps.back_by[quad * q]);
    // Times are from the start of each leg.
    const FloatQuad begins = max_each(earliest, four.begins) - four.begins;
    const FloatQuad ends = min_each(latest, four.ends) - four.begins;
    const FloatQuad x = four.from[0] - (boat[0] + boat_kt[0] * four.begins);
    const FloatQuad y = four.from[1] - (boat[1] + boat_kt[1] * four.begins);
    const FloatQuad east = four.velocity_kt[0] - boat_kt[0];
    const FloatQuad north = four.velocity_kt[1] - boat_kt[1];
    const FloatQuad abeam = -(x * east + y * north) / (east * east + north * north + quad_of(1e-20));
    const FloatQuad nearest = min_each(max_each(abeam, begins), ends);
    const std::array gap{x + east * nearest, y + north * nearest};
    const IntQuad is_near = (gap[0] * gap[0] + gap[1] * gap[1] < range_squared) & (begins <= ends);
    const IntQuad may_be_last = (four.back_by > fuel) & (four.begins <= latest);
    for (std::uint32_t wanted = bits_of_any((is_near | may_be_last) & IntQuad{1, 2, 4, 8}); wanted != 0;
         wanted &= wanted - 1) {
      if (!visit_lap(quad * q + std::countr_zero(wanted), to, visit)) return;
    }
    if (four.ends[quad - 1] > latest[0] || q + 1 == laps.fours.size()) return;
  }
}

}  // namespace biscay
