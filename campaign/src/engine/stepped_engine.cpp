#include "engine/stepped_engine.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace biscay {
namespace {

constexpr Purpose glimpse_purpose("glimpses");
constexpr int steps_an_hour = 60;
constexpr int glimpses_a_step = 20;
constexpr double step_hours = 1.0 / steps_an_hour;
constexpr double glimpse_hours = step_hours / glimpses_a_step;

class SteppedEngine {
 public:
  explicit SteppedEngine(Theatre& theatre) : theatre_(theatre), model_(theatre.model()) {
    for (const Kit& kit : model_.kits) longest_range_nm_ = std::max(longest_range_nm_, kit.range_nm());
    theatre_.start_flying();
    list_new_sorties();
  }

  void play() {
    const int first_day = std::max(0, model_.flying_begins - 1);
    for (long step = first_day * 24L * steps_an_hour; step < model_.month_begins.back() * 24L * steps_an_hour;
         ++step) {
      const double now = static_cast<double>(step) / steps_an_hour;
      if (step % (24L * steps_an_hour) == 0) list_active(now);
      for (const std::uint32_t boat : active_) move_on(boat, now);
      while (theatre_.next_sailing() < now) {
        move_on(theatre_.order_sailing(), now);
        list_active(now);
      }
      if (theatre_.next_review() <= now) {
        theatre_.review();
        list_new_sorties();
      }
      launch_and_land(now);
      for (const std::uint32_t boat : active_) {
        if (theatre_.boat(boat).in_transit()) search_for(boat, step, now);
      }
    }
    for (std::uint32_t boat = 0; boat < theatre_.boat_count(); ++boat) move_on(boat, model_.ends());
  }

 private:
  [[nodiscard]] const Sortie& sortie(std::uint32_t index) const { return theatre_.sorties()[index]; }

  struct Airborne {
    std::uint32_t index;
    FlightPlan plan;
    Point place;  // at this step
  };

  void list_new_sorties() {
    while (listed_ < theatre_.sorties().size()) waiting_.push_back(listed_++);
    std::sort(waiting_.begin(), waiting_.end(),
              [&](auto a, auto b) { return sortie(a).takeoff > sortie(b).takeoff; });
  }

  /// Leaves out the boats that will be off the chart all day.
  void list_active(double now) {
    active_.clear();
    for (std::uint32_t boat = 0; boat < theatre_.boat_count(); ++boat) {
      if (theatre_.boat(boat).in_transit() || theatre_.boat(boat).leg().ends < now + 24)
        active_.push_back(boat);
    }
  }

  void finish_legs(std::uint32_t boat, double time) {
    while (theatre_.boat(boat).leg().ends < time) theatre_.finish_leg(boat);
  }

  void move_on(std::uint32_t boat, double time) {
    const Hunt& hunt = theatre_.vessel(boat).hunt;
    if (hunt.strike.time < time) {
      finish_legs(boat, hunt.strike.time);
      if (hunt.is_shadowing()) theatre_.resolve(boat, Contact(hunt.strike));  // unless it has left the chart
    }
    finish_legs(boat, time);
  }

  void launch_and_land(double now) {
    while (!waiting_.empty() && sortie(waiting_.back()).takeoff < now + step_hours) {
      airborne_.push_back({waiting_.back(), theatre_.programme().plan_of(waiting_.back())});
      waiting_.pop_back();
    }
    std::erase_if(airborne_,
                  [&](const Airborne& aircraft) { return sortie(aircraft.index).search_ends <= now; });
    for (Airborne& aircraft : airborne_) {
      const double hours = now - sortie(aircraft.index).takeoff;
      aircraft.place = aircraft.plan.leg_at(hours).at(hours);
    }
  }

  void search_for(std::uint32_t boat, long step, double now) {
    const BoatLeg& leg = theatre_.boat(boat).leg();
    if (!leg.surfaced && leg.ends > now + step_hours) return;
    constexpr double fastest_closing_kt = limits::searcher_speed_kt + limits::boat_speed_kt;
    const Point here = theatre_.boat(boat).position(now);
    near_.clear();
    for (const Airborne& aircraft : airborne_) {
      if (distance(here, aircraft.place) < longest_range_nm_ + fastest_closing_kt * step_hours)
        near_.push_back(&aircraft);
    }
    const Hunt& hunt = theatre_.vessel(boat).hunt;
    if (near_.empty() && !hunt.is_on(now)) return;
    RandomStream draws(theatre_.key(), glimpse_purpose, boat, step);
    for (int i = 0; i < glimpses_a_step; ++i) {
      const double time = now + (i + 0.5) * glimpse_hours;
      move_on(boat, time);
      for (const Airborne* aircraft : near_) glimpse(boat, *aircraft, time, draws);
      // A contact can change the hunt.
      for (std::size_t hunter = 0; hunter < hunt.hunters.size(); ++hunter)
        glimpse_at_datum(boat, hunter, time, draws);
    }
  }

  void glimpse(std::uint32_t number, const Airborne& aircraft, double time, RandomStream& draws) {
    const UBoat& boat = theatre_.boat(number);
    const Sortie& flight = sortie(aircraft.index);
    if (!boat.leg().surfaced || time < flight.takeoff || time >= flight.search_ends) return;
    const auto gap_at = [&](double when) {
      return aircraft.plan.leg_at(time - flight.takeoff).at(when - flight.takeoff) - boat.position(when);
    };
    const double miles = distance(gap_at(time - glimpse_hours / 2), gap_at(time + glimpse_hours / 2));
    roll(number, {time, aircraft.index}, draws,
         [&](const Look& look) { return look.law.hazard_per_nm(length(gap_at(time))) * miles; });
  }

  /// The hunter sweeps some share of the circle in which the boat must be.
  void glimpse_at_datum(std::uint32_t number, std::size_t index, double time, RandomStream& draws) {
    const UBoat& boat = theatre_.boat(number);
    const Hunt& hunt = theatre_.vessel(number).hunt;
    const Hunter hunter = hunt.hunters[index];
    if (!boat.leg().surfaced || hunt.is_shadowing() || !hunter.is_there(time)) return;
    const double circle = std::numbers::pi * std::pow(boat.log_nm(time) - hunt.log_at_dive_nm, 2);
    roll(number, {time, hunter.sortie, nullptr, true}, draws,
         [&](const Look& look) { return look.sweep_width_nm * hunter.speed_kt * glimpse_hours / circle; });
  }

  /// Each sensor draws the share of this glimpse that it would need, and the quickest makes the contact.
  template <typename HazardOf>
  void roll(std::uint32_t number, Contact contact, RandomStream& draws, const HazardOf& hazard_of) {
    double quickest = 1;
    const Conditions conditions = theatre_.conditions(theatre_.boat(number), contact.time);
    for (const Look& look : conditions.looks(sortie(contact.sortie)).all()) {
      const double hazard = hazard_of(look);
      if (hazard == 0 || theatre_.vessel(number).acquaintance(contact.sortie).has_detected(look.by)) continue;
      const double needed = draws.exponential() / hazard;
      if (needed >= quickest) continue;
      quickest = needed;
      contact.look = &look;
    }
    if (contact.look != nullptr) theatre_.resolve(number, contact);
  }

  Theatre& theatre_;
  const Model& model_;
  double longest_range_nm_ = 0;
  std::vector<std::uint32_t> active_;
  std::vector<std::uint32_t> waiting_;  // latest first
  std::uint32_t listed_ = 0;            // sorties that have been put there
  std::vector<Airborne> airborne_;
  std::vector<const Airborne*> near_;
};

}  // namespace

void play_in_steps(Theatre& theatre) { SteppedEngine(theatre).play(); }

}  // namespace biscay
