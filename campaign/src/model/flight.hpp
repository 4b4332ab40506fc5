// A sortie's own track, where its pattern may be shifted. It is the track that FlightPlan::patrol() would
// give, but it takes no memory of its own, and only the legs that someone asks for are worked out.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <tuple>
#include <vector>

#include "biscay/agents/flight_plan.hpp"
#include "biscay/world/chart.hpp"

#include "model/quick_draws.hpp"

namespace biscay {

/// A circuit flown over and over from its centre, which is at (0, 0) and time 0.
struct Laps {
  Laps(Circuit turns, double speed_kt, double hours);

  /// The first leg that ends at that time or later, or else one that there is not the fuel for, if sooner.
  [[nodiscard]] std::size_t first_leg(double time, double station_hours) const {
    std::size_t leg = guide[static_cast<std::size_t>(std::clamp(time * steps_an_hour, 0.0, last_step))];
    while (leg > 0 && back_by[leg - 1] > station_hours) --leg;
    while (legs[leg].ends < time && back_by[leg] <= station_hours) ++leg;
    return leg;
  }

  Circuit circuit;
  std::vector<FlightLeg> legs;
  std::vector<double> back_by;  // for each leg, when it could be at the centre again after flying all of it
  Point low;                    // the corners of a box that holds them all
  Point high;
  std::vector<std::uint32_t> guide;  // the leg at the start of each even step of time
  double steps_an_hour;
  double last_step;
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
  [[nodiscard]] Flight scattered(double scatter_nm, QuickDraws draws, const Coast& hostile,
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
void Flight::legs_on_station(double from, double to, const Visit& visit) const {
  const Laps& laps = *beat_->laps;
  const double station_hours = beat_->hours - 2 * approach_hours_;
  for (std::size_t i = laps.first_leg(from - approach_hours_, station_hours);; ++i) {
    const FlightLeg& lap = laps.legs[i];
    if (approach_hours_ + lap.begins > to) return;
    if (laps.back_by[i] > station_hours) {
      for (const FlightLeg& leg : last_legs(lap)) visit(placed(leg));
      return;
    }
    visit(placed(lap));
  }
}

}  // namespace biscay
