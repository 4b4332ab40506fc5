// A sortie's own track, where its pattern may be shifted. It is the track that FlightPlan::patrol() would
// give, but it takes no memory of its own, and only the legs that someone asks for are worked out.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "biscay/agents/flight_plan.hpp"
#include "biscay/core/random.hpp"
#include "biscay/world/chart.hpp"

namespace biscay {

/// A circuit flown over and over from its centre, which is at (0, 0) and time 0.
struct Laps {
  Laps(Circuit turns, double speed_kt, double hours);

  Circuit circuit;
  std::vector<FlightLeg> legs;
  std::vector<double> back_by;  // for each leg, when it could be at the centre again after flying all of it
  Point low;                    // the corners of a box that holds them all
  Point high;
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

  /// Finds those, for shifts with a standard deviation up to `scatter_nm`.
  void measure_room(const Coast& hostile, double standoff_nm, double scatter_nm);
  /// A normal shift that keeps the pattern off hostile coasts and within range. It is drawn again until it
  /// does.
  [[nodiscard]] Flight scattered(double scatter_nm, RandomStream draws, const Coast& hostile,
                                 double standoff_nm) const;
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
  const auto has_fuel_for = [&](const FlightLeg& lap) {
    return laps.back_by[&lap - laps.legs.data()] <= station_hours;
  };
  auto lap = std::partition_point(laps.legs.begin(), laps.legs.end(), [&](const FlightLeg& early) {
    return early.ends < from - approach_hours_ && has_fuel_for(early);
  });
  for (; has_fuel_for(*lap); ++lap) {
    if (approach_hours_ + lap->begins > to) return;
    visit(placed(*lap));
  }
  if (approach_hours_ + lap->begins > to) return;
  for (const FlightLeg& leg : last_legs(*lap)) visit(placed(leg));
}

}  // namespace biscay
