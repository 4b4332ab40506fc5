#include "engine/calling.hpp"

#include <algorithm>

namespace biscay {
namespace {

constexpr Purpose call_purpose("call");

bool makes_a_call(const Encounter& e) {
  const double chance = e.epoch().hunt.call_chance;
  return chance > 0 && !e.vessel.hunt.is_on(e.contact.time) && e.draws(call_purpose).chance(chance) &&
         e.model.geography.kept_off().is_clear(e.vessel.boat.position(e.contact.time), e.model.standoff_nm);
}

/// What a sortie could do for a hunt: nothing, unless it is on patrol within reach with fuel to spare, and
/// can fly straight there. It would leave when its fuel made it.
std::optional<Hunter> offer_of(const Encounter& e, std::uint32_t index, Point place, double reach_nm) {
  const double now = e.contact.time;
  const Sortie& sortie = e.programme.sorties()[index];
  if (now < sortie.takeoff || now >= sortie.search_ends) return std::nullopt;
  const Point from = e.programme.place_of(index, now);
  if (distance(from, place) > reach_nm) return std::nullopt;
  const FlightPlan& plan = e.model.plans[sortie.plan];
  const double way_hours = distance(from, place) / plan.speed_kt();
  const Hunter hunter{index, plan.speed_kt(), way_hours, now + way_hours,
                      now + e.programme.spare_hours(index, now) - way_hours};
  if (hunter.leaves <= hunter.arrives ||
      !e.model.geography.kept_off().is_clear(from, place, e.model.standoff_nm))
    return std::nullopt;
  return hunter;
}

/// Those of aircraft other than the finder, soonest first.
std::vector<Hunter> offers_of_others(const Encounter& e, Point place) {
  std::vector<Hunter> offers;
  const auto [first, end] = e.programme.perhaps_airborne(e.contact.time);
  for (std::uint32_t index = first; index < end; ++index) {
    const auto offer = offer_of(e, index, place, e.epoch().hunt.reach_nm);
    if (offer && index != e.contact.sortie) offers.push_back(*offer);
  }
  std::stable_sort(offers.begin(), offers.end(),
                   [](const Hunter& a, const Hunter& b) { return a.arrives < b.arrives; });
  return offers;
}

/// Takes the hunters off their patrols, until `ends` at the latest.
void begin_hunt(const Encounter& e, Hunt hunt, double ends) {
  const double now = e.contact.time;
  for (Hunter& hunter : hunt.hunters) {
    hunter.leaves = std::min(hunter.leaves, ends);
    e.programme.break_off(hunter.sortie, now);
    e.programme.add_hours(hunter.sortie, hunter.leaves - now + hunter.way_hours);
  }
  e.vessel.hunt = std::move(hunt);
  e.note(EventKind::call);
  if (Chronicle* chronicle = e.ledger.chronicle()) chronicle->hunt(e.vessel.boat, now, e.vessel.hunt);
}

}  // namespace

bool call_to_shadow(const Encounter& e) {
  if (!makes_a_call(e)) return false;
  const Point place = e.vessel.boat.position(e.contact.time);
  const auto finder = offer_of(e, e.contact.sortie, place, never);
  if (!finder) return false;
  Hunt hunt{{*finder}, place, {finder->arrives, e.contact.sortie, e.contact.look, true}};
  double first_leaves = finder->leaves;
  for (const Hunter& offer : offers_of_others(e, place)) {
    if (hunt.hunters.size() > e.epoch().hunt.most_called) break;
    const double strikes = std::max(hunt.strike.time, offer.arrives);
    if (strikes > std::min(first_leaves, offer.leaves)) continue;
    hunt.hunters.push_back(offer);
    hunt.strike.time = strikes;
    first_leaves = std::min(first_leaves, offer.leaves);
  }
  if (hunt.hunters.size() == 1) return false;

  // With an aircraft circling, it is too late to dive.
  constexpr double attack_hours = 0.05;
  const double strikes = hunt.strike.time;
  e.vessel.boat.stay_up(strikes + attack_hours);
  begin_hunt(e, std::move(hunt), strikes);
  return true;
}

void call_to_search(const Encounter& e) {
  const double now = e.contact.time;
  if (e.contact.by_hunter) e.vessel.hunt.log_at_dive_nm = e.vessel.boat.log_nm(now);  // a fresh datum
  if (e.contact.by_hunter || !makes_a_call(e)) return;
  const double ends = now + e.epoch().hunt.datum_hours;
  const Point place = e.vessel.boat.position(now);
  Hunt hunt{offers_of_others(e, place), place, {}, e.vessel.boat.log_nm(now)};
  hunt.hunters.resize(std::min<std::size_t>(hunt.hunters.size(), e.epoch().hunt.most_called));
  if (const auto finder = offer_of(e, e.contact.sortie, place, never))
    hunt.hunters.insert(hunt.hunters.begin(), *finder);
  std::erase_if(hunt.hunters, [&](const Hunter& hunter) { return hunter.arrives >= ends; });
  if (!hunt.hunters.empty()) begin_hunt(e, std::move(hunt), ends);
}

void release(const Encounter& e, Hunter& hunter) {
  const double leaves = std::clamp(e.contact.time, hunter.arrives, hunter.leaves);
  e.programme.add_hours(hunter.sortie, leaves - hunter.leaves);
  hunter.leaves = leaves;
  if (Chronicle* chronicle = e.ledger.chronicle()) chronicle->release(hunter);
}

}  // namespace biscay
