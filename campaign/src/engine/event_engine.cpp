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

void EventEngine::play(Theatre& theatre) {
  const Model& model = theatre.model();
  takeoffs_.index(theatre.sorties(), model.plans.size(), first_takeoff(model), model.ends());
  fortunes_.assign(theatre.boat_count(), {});
  queue_.clear();
  theatre.warm_up(first_takeoff(model));
  for (std::uint32_t boat = 0; boat < theatre.boat_count(); ++boat) run_ahead(theatre, boat, 0);

  while (!queue_.empty() || theatre.next_sailing() != never) {
    if (queue_.empty() || theatre.next_sailing() < queue_.front().time) {
      const std::uint32_t boat = theatre.order_sailing();
      fortunes_.resize(theatre.boat_count());
      run_ahead(theatre, boat, 0);
      continue;
    }
    std::pop_heap(queue_.begin(), queue_.end(), std::greater());
    const std::uint32_t boat = queue_.back().boat;
    queue_.pop_back();
    const Contact contact = fortunes_[boat].contact;
    if (contact.by_hunter || contact.time < theatre.sorties()[contact.sortie].search_ends)
      theatre.resolve(boat, contact);
    run_ahead(theatre, boat, contact.time);
  }
}

void EventEngine::run_ahead(Theatre& theatre, std::uint32_t number, double now) {
  const Model& model = theatre.model();
  const UBoat& boat = theatre.boat(number);
  const double searched_from = std::max(now, first_takeoff(model));
  const double end = model.ends();
  for (;; theatre.finish_leg(number)) {
    if (boat.leg().ends > searched_from && boat.leg().surfaced) {
      const Contact contact = search(theatre, boat, searched_from);
      if (contact.look != nullptr) {
        fortunes_[number].contact = contact;
        queue_.push_back({contact.time, number});
        return std::push_heap(queue_.begin(), queue_.end(), std::greater());
      }
    }
    if (boat.leg().ends >= end) return;
  }
}

Contact EventEngine::search(const Theatre& theatre, const UBoat& boat, double from) {
  const Conditions conditions = theatre.conditions(boat);
  const Vessel& vessel = theatre.vessel(boat.number());
  const auto watch_of = [&, sorties = theatre.sorties()](std::uint32_t index) {
    const Sortie& sortie = sorties[index];
    return Watch{sortie.search_ends, conditions.looks(sortie), vessel.acquaintance(index)};
  };
  const BoatLeg leg = boat.leg().after(from);
  const Crossings& crossings = *theatre.model().crossings_of_day[day_of(boat.leg().begins)];
  Luck& luck = luck_of(theatre, boat);
  const Contact patrol = ContactSearch(leg, luck).first(crossings, takeoffs_, watch_of);
  const Hunt& hunt = vessel.hunt;
  if (hunt.hunters.empty()) return patrol;
  const Contact hunted = first_contact_of(hunt, leg, boat.log_nm(leg.begins), luck, watch_of);
  return hunted.time < patrol.time ? hunted : patrol;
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
