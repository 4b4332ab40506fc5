#include "engine/attack.hpp"

#include <algorithm>
#include <utility>

#include "engine/calling.hpp"

namespace biscay {
namespace {

constexpr Purpose damage_purpose("damage");
constexpr Purpose flak_purpose("flak");

struct Attacker {
  std::uint32_t sortie;
  double way_hours;  // from its patrol
};

using Attackers = std::vector<Attacker>;

/// Each aircraft at hand has its own chance to get into position. Those that do will search no more.
Attackers run_in(const Encounter& e, bool stays_up, RandomStream& draws) {
  const Epoch& epoch = e.epoch();
  const auto gets_there = [&](std::uint32_t sortie) {
    const double light_factor = e.vessel.boat.in_daylight()
                                    ? 1
                                    : epoch.night_attack_factors[e.programme.sorties()[sortie].squadron()];
    return draws.chance((stays_up ? epoch.attack.chance_if_boat_stays_up : epoch.attack.chance) *
                        light_factor);
  };
  Attackers attackers;
  if (e.contact.by_hunter) {
    for (Hunter& hunter : e.vessel.hunt.hunters) {
      if (!(e.vessel.hunt.is_shadowing() || hunter.is_there(e.contact.time)) || !gets_there(hunter.sortie))
        continue;
      attackers.push_back({hunter.sortie, hunter.way_hours});
      release(e, hunter);
    }
  } else if (gets_there(e.contact.sortie)) {
    attackers.push_back({e.contact.sortie, 0});
    e.programme.break_off(e.contact.sortie, e.contact.time);
  }
  return attackers;
}

double chance_of_any(double chance_of_each, const Attackers& attackers) {
  double chance = 0;
  for (std::size_t i = 0; i < attackers.size(); ++i) chance += (1 - chance) * std::min(chance_of_each, 1.0);
  return chance;
}

/// Several attackers split the boat's fire.
void return_fire(const Encounter& e, const Attackers& attackers) {
  const AttackSettings& odds = e.epoch().attack;
  RandomStream draws = e.draws(flak_purpose);
  for (const auto& [sortie, way_hours] : attackers) {
    if (!draws.chance(odds.aircraft_loss_chance / static_cast<double>(attackers.size()))) continue;
    e.note(EventKind::aircraft_lost, sortie, 0);
    e.programme.lose(sortie, e.contact.time, way_hours, e.contact.time + 24 * odds.replacement_days);
  }
}

void sink(const Encounter& e, const Attackers& attackers) {
  ++e.tally().kills;
  e.note(EventKind::kill, attackers.front().sortie, attackers.size());
  for (Hunter& hunter : e.vessel.hunt.hunters) release(e, hunter);
  e.ledger.end_leg(e.vessel.boat, e.contact.time);
  e.vessel.boat.sink(e.contact.time);
  e.vessel.end_transit(e.contact.time, e.ledger);
}

void perhaps_damage(const Encounter& e, const Attackers& attackers) {
  const AttackSettings& odds = e.epoch().attack;
  RandomStream draws = e.draws(damage_purpose);
  if (!draws.chance(chance_of_any(odds.damage_chance, attackers))) return;
  UBoat& boat = e.vessel.boat;
  if (!std::exchange(e.vessel.damaged, true)) {
    ++e.tally().damaged;
    e.note(EventKind::damage, attackers.front().sortie, attackers.size());
  }
  if (draws.chance(odds.cannot_dive_share)) boat.stay_up(never);
  if (boat.phase() == Phase::inbound) return;
  e.ledger.end_leg(boat, e.contact.time);
  boat.turn_back(e.contact.time);
  e.vessel.turned_back = true;
}

}  // namespace

void attack(const Encounter& e, bool stays_up, RandomStream& draws) {
  const Attackers attackers = run_in(e, stays_up, draws);
  if (attackers.empty()) return;
  ++e.tally().attacks;
  e.note(EventKind::attack, attackers.front().sortie, attackers.size());

  const AttackSettings& odds = e.epoch().attack;
  if (stays_up && odds.aircraft_loss_chance > 0) return_fire(e, attackers);
  const double kill_chance =
      chance_of_any(odds.kill_chance * (stays_up ? odds.kill_factor_if_boat_stays_up : 1), attackers);
  e.tally().expected_kills += kill_chance;
  if (draws.chance(kill_chance)) {
    sink(e, attackers);
  } else if (odds.damage_chance > 0) {
    perhaps_damage(e, attackers);
  }
}

}  // namespace biscay
