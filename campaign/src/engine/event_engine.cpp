#include "engine/event_engine.hpp"

#include <algorithm>
#include <functional>

#include "engine/hunt_search.hpp"

namespace biscay {
namespace {

constexpr Purpose luck_purpose("luck");

/// The first day's sorties may leave on the evening before.
double first_takeoff(const Model& model) { return 24.0 * (model.flying_begins - 1); }

}  // namespace

void EventEngine::Queue::push(Pending pending) {
  heap_.push_back(pending);
  std::push_heap(heap_.begin(), heap_.end(), std::greater());
}

std::uint32_t EventEngine::Queue::pop() {
  std::pop_heap(heap_.begin(), heap_.end(), std::greater());
  const std::uint32_t boat = heap_.back().boat;
  heap_.pop_back();
  return boat;
}

void EventEngine::begin(Theatre& theatre) {
  fortunes_.clear();
  mustered_ = 0;
  contacts_.clear();
  halted_.clear();
  horizon_ = first_takeoff(theatre.model());
  theatre.warm_up(horizon_);
}

void EventEngine::play_until(Theatre& theatre, int day) {
  if (!theatre.is_flying()) {
    if (theatre.next_settled_day() >= day) return;
    theatre.start_flying();
    move_horizon(theatre);
  }
  for (;;) {
    const double review = theatre.next_review();
    const double next = std::min({contacts_.next_time(), theatre.next_sailing(), review});
    if (next == never) return;
    if (next == review) {
      if (theatre.next_settled_day() >= day) return;
      theatre.review();
      if (review >= horizon_) move_horizon(theatre);
    } else if (next == contacts_.next_time()) {
      const std::uint32_t boat = contacts_.pop();
      const Contact contact = fortunes_[boat].contact;
      if (contact.by_hunter || contact.time < theatre.sorties()[contact.sortie].search_ends)
        theatre.resolve(boat, contact);
      run_ahead(theatre, boat, contact.time);
    } else {
      const std::uint32_t boat = theatre.order_sailing();
      fortunes_.resize(theatre.boat_count());
      fortunes_[boat].has_started = true;
      run_ahead(theatre, boat, 0);
    }
  }
}

void EventEngine::move_horizon(Theatre& theatre) {
  const Model& model = theatre.model();
  const Programme& programme = theatre.programme();
  if (model.has_free_tracks) {
    sky_.index(programme.sorties(), programme.flights(), programme.perhaps_airborne(horizon_).first,
               horizon_);
  } else {
    takeoffs_.index(programme.sorties(), model.plans.size(), horizon_, model.ends());
  }
  horizon_ = theatre.settled_until();
  while (halted_.next_time() < horizon_) {
    const std::uint32_t boat = halted_.pop();
    theatre.finish_leg(boat);
    run_ahead(theatre, boat, 0);
  }
  fortunes_.resize(theatre.boat_count());
  for (; mustered_ < theatre.boat_count(); ++mustered_) {
    if (!fortunes_[mustered_].has_started) run_ahead(theatre, mustered_, 0);
  }
}

void EventEngine::run_ahead(Theatre& theatre, std::uint32_t number, double now) {
  const Model& model = theatre.model();
  const UBoat& boat = theatre.boat(number);
  const double searched_from = std::max(now, first_takeoff(model));
  for (;; theatre.finish_leg(number)) {
    if (boat.leg().ends > searched_from && boat.leg().surfaced && may_be_met(theatre, boat)) {
      const Contact contact = search(theatre, boat, searched_from);
      if (contact.look != nullptr) {
        fortunes_[number].contact = contact;
        return contacts_.push({contact.time, number});
      }
    }
    if (boat.leg().ends >= horizon_) break;
  }
  if (boat.leg().ends < model.ends()) halted_.push({boat.leg().ends, number});
}

inline bool EventEngine::may_be_met(const Theatre& theatre, const UBoat& boat) {
  return !theatre.model().has_free_tracks ||
         sky_.gather(boat.leg(), boat.reach(), theatre.longest_range_nm(boat)) ||
         !theatre.vessel(boat.number()).hunt.hunters.empty();
}

Contact EventEngine::search(const Theatre& theatre, const UBoat& boat, double from) {
  const Model& model = theatre.model();
  const Vessel& vessel = theatre.vessel(boat.number());
  BoatLeg leg = boat.leg().after(from);
  const bool is_hunted = !vessel.hunt.hunters.empty();
  Luck& luck = luck_of(theatre, boat);
  for (;; leg = boat.leg().after(leg.ends)) {
    const Conditions conditions = theatre.conditions(boat, leg.begins);
    const auto watch_of = [&, sorties = theatre.sorties()](std::uint32_t index) {
      const Sortie& sortie = sorties[index];
      return Watch{sortie.search_ends, conditions.looks(sortie), vessel.acquaintance(index)};
    };
    leg.ends = conditions.until;
    Contact first = model.has_free_tracks
                        ? sky_.first_contact(leg, boat.reach(), theatre.programme().flights(), luck, watch_of)
                        : ContactSearch(leg, luck).first(*model.crossings_of_day[day_of(boat.leg().begins)],
                                                         takeoffs_, watch_of);
    if (is_hunted) {
      const Contact hunted = first_contact_of(vessel.hunt, leg, boat.log_nm(leg.begins), luck, watch_of);
      if (hunted.time < first.time) first = hunted;
    }
    if (first.look != nullptr || leg.ends >= boat.leg().ends) return first;
  }
}

/// Luck is drawn afresh for each transit, so that two tactics meet the same luck even after their histories
/// part.
Luck& EventEngine::luck_of(const Theatre& theatre, const UBoat& boat) {
  Fortune& entry = fortunes_[boat.number()];
  if (entry.transit != boat.transits()) {
    entry.transit = boat.transits();
    entry.luck.emplace(theatre.key(), luck_purpose, boat.number(), boat.transits());
  }
  return *entry.luck;
}

}  // namespace biscay
