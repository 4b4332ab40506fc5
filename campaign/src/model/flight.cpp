#include "model/flight.hpp"

#include <cmath>
#include <utility>

#include "biscay/agents/sea_lanes.hpp"

#include "model/shapes.hpp"

namespace biscay {
namespace {

/// A circle that holds two normal shifts at right angles as surely as a band holds one.
constexpr double widest_shift = widest_scatter + 0.5;

/// Where the last leg of an approach begins.
Point last_turn_of(const Beat& beat) { return beat.approach[beat.approach.size() - 2]; }

[[gnu::noinline]] bool may_shift(const Beat& beat, Point shift, const Coast& hostile, double standoff_nm) {
  const auto is_within = [&](const Land& land) {
    return !land.ring.empty() && ring_holds(beat.bounds, land.ring.front() - shift);
  };
  const Point centre = beat.approach.back();
  return hostile.is_clear(centre, centre + shift, standoff_nm) &&
         keeps_off(hostile, standoff_nm, centre, beat.bounds, shift) &&
         std::none_of(hostile.land().begin(), hostile.land().end(), is_within);
}

}  // namespace

Laps::Laps(Circuit turns, double speed_kt, double hours) : circuit(std::move(turns)) {
  Point here;
  for (std::size_t turn = 0; back_by.empty() || back_by.back() <= hours; ++turn) {
    const Point next = circuit[turn % circuit.size()];
    const double flying = distance(here, next) / speed_kt;
    if (flying < 1e-12) continue;
    const double begins = legs.empty() ? 0 : legs.back().ends;
    legs.push_back({begins, begins + flying, here, (next - here) * (1 / flying)});
    back_by.push_back(
        std::max(back_by.empty() ? 0 : back_by.back(), begins + flying + length(next) / speed_kt));
    low = {std::min(low.x, next.x), std::min(low.y, next.y)};
    high = {std::max(high.x, next.x), std::max(high.y, next.y)};
    here = next;
  }
  fours.resize((legs.size() + quad - 1) / quad);
  for (std::size_t i = 0; i < quad * fours.size(); ++i) {
    // The last leg, which no sortie gets beyond, fills the spare places.
    const std::size_t leg = std::min(i, legs.size() - 1);
    const auto set = [&](FloatQuad& values, double value) { values[i % quad] = static_cast<float>(value); };
    Four& four = fours[i / quad];
    set(four.begins, legs[leg].begins);
    set(four.ends, legs[leg].ends);
    set(four.back_by, back_by[leg]);
    set(four.from[0], legs[leg].from.x);
    set(four.from[1], legs[leg].from.y);
    set(four.velocity_kt[0], legs[leg].velocity_kt.x);
    set(four.velocity_kt[1], legs[leg].velocity_kt.y);
  }
  guide.resize(2 * legs.size());
  steps_an_hour = static_cast<double>(guide.size()) / legs.back().ends;
  last_step = static_cast<double>(guide.size() - 1);
  for (std::uint32_t step = 0, leg = 0; step < guide.size(); guide[step++] = leg) {
    while (legs[leg].ends * steps_an_hour < step) ++leg;
  }
}

/// Marsaglia's polar method.
void Shifts::draw_again() {
  for (;;) {
    const auto [x, y] = draws_.uniform_pair();
    const Point point{2 * x - 1, 2 * y - 1};
    if (const double squared = dot(point, point); squared < 1) {
      drawn_ = point * std::sqrt(-2 * std::log(squared) / squared);
      return;
    }
  }
}

bool keeps_off(const Coast& hostile, double standoff_nm, Point centre, std::span<const Point> bounds,
               Point shift) {
  if (!hostile.is_clear(centre + shift, standoff_nm)) return false;
  for (std::size_t i = 0; i < bounds.size(); ++i) {
    if (!hostile.is_clear(bounds[i] + shift, bounds[(i + 1) % bounds.size()] + shift, standoff_nm))
      return false;
  }
  return true;
}

void Beat::measure_room(const Coast& hostile, double standoff_nm, double scatter_nm) {
  if (std::exchange(measured_for_nm, scatter_nm) == scatter_nm) return;
  const double widest_nm = widest_shift * scatter_nm;
  const Point centre = approach.back();
  const double radius = length({std::max(-laps->low.x, laps->high.x), std::max(-laps->low.y, laps->high.y)});
  room_nm = hostile.sea_room(centre, centre, standoff_nm, widest_nm + radius)[0] - radius;

  // Near its start the leg swings less, and so needs less room.
  constexpr int parts = 4;
  const Point turn = last_turn_of(*this);
  swing_nm = {widest_nm, widest_nm};
  for (int part = 1; part <= parts; ++part) {
    const double share = static_cast<double>(part) / parts;
    const auto room = hostile.sea_room(turn + (centre - turn) * (share - 1.0 / parts),
                                       turn + (centre - turn) * share, standoff_nm, share * widest_nm);
    swing_nm = {std::min(swing_nm[0], room[0] / share), std::min(swing_nm[1], room[1] / share)};
  }
}

Flight Beat::scattered(double scatter_nm, Shifts shifts, const Coast& hostile, double standoff_nm) const {
  constexpr int most_draws = 20;
  for (int draw = 0; draw < most_draws; ++draw, shifts.draw_again()) {
    const Point shift = shifts.drawn() * scatter_nm;
    const auto is_beyond = [&](double miles) { return dot(shift, shift) > miles * std::abs(miles); };
    if (is_beyond(widest_shift * scatter_nm) ||
        (is_beyond(room_nm) && !may_shift(*this, shift, hostile, standoff_nm)))
      continue;
    const Flight flight(*this, shift);
    constexpr double least_station_nm = 2;
    if ((hours - 2 * flight.approach_hours()) * speed_kt >= least_station_nm) return flight;
  }
  return Flight(*this);
}

/// If the last leg has no room to swing, the aircraft keeps to it, and goes on from its end.
Flight::Flight(const Beat& beat, Point shift) : beat_(&beat), centre_(beat.approach.back() + shift) {
  const bool is_to_the_right = cross(beat.approach.back() - last_turn_of(beat), shift) <= 0;
  const double room = beat.swing_nm[static_cast<std::size_t>(is_to_the_right)];
  turns_ = static_cast<std::uint32_t>(beat.approach.size()) - (dot(shift, shift) <= room * room ? 1 : 0);
  double miles = distance(beat.approach[turns_ - 1], centre_);
  for (std::size_t i = 1; i < turns_; ++i) miles += distance(beat.approach[i - 1], beat.approach[i]);
  approach_hours_ = miles / beat.speed_kt;
  double so_far = 0;
  for (std::size_t i = 1; i < turns_ && miles > 0; ++i) {
    so_far += distance(waypoint(i - 1), waypoint(i));
    const Point steady = waypoint(0) + (centre_ - waypoint(0)) * (so_far / miles);
    bend_nm_ = std::max(bend_nm_, static_cast<float>(distance(steady, waypoint(i))));
  }
}

std::array<FlightLeg, 2> Flight::last_legs(const FlightLeg& lap) const {
  const double speed = beat_->speed_kt;
  const double ends = station_hours();
  const double miles = (ends - lap.begins) * speed;
  // From |from + velocity · t| = miles - speed · t.
  const double divisor = 2 * (miles * speed + dot(lap.from, lap.velocity_kt));
  const double run = divisor > 0 ? (miles * miles - dot(lap.from, lap.from)) / divisor : 0;
  const double turns = lap.begins + std::clamp(run, 0.0, lap.ends - lap.begins);
  const Point turn = lap.at(turns);
  return {FlightLeg{lap.begins, turns, lap.from, lap.velocity_kt},
          FlightLeg{turns, ends, turn, turn * (-1 / std::max(ends - turns, 1e-12))}};
}

Point Flight::at(double hours) const {
  Point place = waypoint(0);
  const auto find = [&](const FlightLeg& leg) {
    if (leg.begins <= hours) place = leg.at(hours);
  };
  const bool is_homeward = hours > beat_->hours - approach_hours_;
  if (is_homeward || hours < approach_hours_) {
    legs_on_the_way(is_homeward, hours - 1e-9, hours, find);
  } else {
    legs_on_station(hours, hours, find);
  }
  return place;
}

double Flight::landing_after_breaking_off(double hours) const {
  if (hours <= approach_hours_) return 2 * hours;
  if (hours >= beat_->hours - approach_hours_) return beat_->hours;
  return std::min(beat_->hours, hours + distance(at(hours), centre_) / beat_->speed_kt + approach_hours_);
}

FlightPlan Flight::plan() const {
  std::vector<Point> approach;
  for (std::size_t i = 0; i <= turns_; ++i) approach.push_back(waypoint(i));
  // NOLINTNEXTLINE(bugprone-unchecked-optional-access): a flight is made only if it is within range.
  return *FlightPlan::patrol(approach, beat_->laps->circuit, beat_->speed_kt, beat_->hours);
}

}  // namespace biscay
