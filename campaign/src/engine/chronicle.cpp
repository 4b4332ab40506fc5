#include "engine/chronicle.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "engine/simulator.hpp"

namespace biscay {
namespace {

void refuse_replay(std::size_t limit, std::string_view things, std::string_view setting) {
  throw InputError(
      fmt::format("This replication is over a replay's limit of {} {}. Replay fewer months or a smaller "
                  "force, with --set months=N or "
                  "--set {}=N. `biscay run --events` lists the events of a run of any size.",
                  limit, things, setting));
}

/// Puts into a track the flight from one of its fixes to a place, the stay there, and the flight back.
void add_detour(std::vector<Fix>& track, double begins, Point place, double way_hours, double hours) {
  const auto turn = std::min_element(track.begin(), track.end(), [&](const Fix& a, const Fix& b) {
    return std::abs(a.time - begins) < std::abs(b.time - begins);
  });
  const Fix from = *turn;
  std::for_each(turn, track.end(), [&](Fix& fix) { fix.time += hours; });
  track.insert(turn, {from, {from.time + way_hours, place}, {from.time + hours - way_hours, place}});
}

void cut_short(std::vector<Fix>& track, double time) {
  const auto to =
      std::find_if(track.begin() + 1, track.end() - 1, [&](const Fix& fix) { return fix.time >= time; });
  const Fix from = *std::prev(to);
  const double share = to->time > from.time ? (time - from.time) / (to->time - from.time) : 1;
  *to = {time, from.place + (to->place - from.place) * share};
  track.erase(to + 1, track.end());
}

}  // namespace

std::string_view event_name(EventKind kind) {
  static constexpr std::array names{"sighting", "attack", "kill",   "dive",
                                    "stays_up", "call",   "damage", "aircraft_lost"};
  return names.at(static_cast<std::size_t>(kind));
}

void Chronicle::expect(std::size_t sorties) const {
  if (detail_ == Detail::replay && sorties > limits::replayed_sorties)
    refuse_replay(limits::replayed_sorties, "sorties", "squadrons.NAME.aircraft");
}

void Chronicle::join(const UBoat& boat, double time) {
  if (joined_.size() <= boat.number()) joined_.resize(boat.number() + 1);
  joined_[boat.number()] = time;
}

void Chronicle::end_life(const UBoat& boat) {
  end_leg(boat, model_.ends());
  const double joined = boat.number() < joined_.size() ? joined_[boat.number()] : 0;
  const double gone = boat.phase() == Phase::sunk || boat.phase() == Phase::lost ? boat.leg().begins : never;
  for (std::size_t month = 0; month < history_.fleet.size(); ++month) {
    const double ends = 24.0 * model_.month_begins[month + 1];
    history_.fleet[month] += joined < ends && ends <= gone ? 1 : 0;
  }
}

void Chronicle::passage(const UBoat& boat, double until) {
  if (detail_ == Detail::replay && until <= model_.starts()) return;
  if (detail_ == Detail::replay && ++passages_ > limits::replayed_passages)
    refuse_replay(limits::replayed_passages, "legs of boats' tracks", "uboats.count");
  if (history_.boats.size() <= boat.number()) history_.boats.resize(boat.number() + 1);
  BoatHistory& log = history_.boats[boat.number()];
  log.number = boat.number() + 1;
  log.home_port = model_.port_names[boat.home_port()];
  log.at_end = boat.phase();
  const BoatLeg& leg = boat.leg();
  Passage passage{leg.begins - model_.starts(), until - model_.starts(), boat.phase(), leg.surfaced};
  if (boat.in_transit()) {
    passage.from = boat.position(leg.begins);
    passage.to = boat.position(until);
    passage.charge = boat.charge(leg.begins);
  }
  log.passages.push_back(passage);
}

void Chronicle::event(EventKind kind, const UBoat& boat, const Contact& contact, const Sortie& sortie,
                      std::uint32_t attackers) {
  history_.events.push_back({contact.time - model_.starts(), kind, boat.number(), contact.sortie,
                             boat.position(contact.time), model_.sensor_names[contact.look->sensor],
                             boat.in_daylight(), boat.phase() == Phase::outbound,
                             model_.squadrons[sortie.squadron()].name, sortie.aircraft, attackers});
  if (kind == EventKind::aircraft_lost) losses_[contact.sortie] = contact.time;
}

void Chronicle::hunt(const UBoat& boat, double begins, const Hunt& hunt) {
  if (detail_ == Detail::events) return;
  HuntHistory log{boat.number(), begins - model_.starts(), -never, hunt.place, hunt.is_shadowing()};
  for (const Hunter& hunter : hunt.hunters) {
    log.sorties.push_back(hunter.sortie);
    diversions_[hunter.sortie] = {hunter, hunt.place};
  }
  history_.hunts.push_back(std::move(log));
}

void Chronicle::release(const Hunter& hunter) {
  if (detail_ != Detail::events) diversions_.at(hunter.sortie).hunter = hunter;
}

void Chronicle::order(std::uint32_t number, int given_day, int first_day, int end_day) {
  const auto time_of = [&](int day) { return std::min(24.0 * day, model_.ends()) - model_.starts(); };
  history_.orders.push_back(
      {model_.orders[number].name, number, time_of(given_day), time_of(first_day), time_of(end_day)});
}

SortieHistory Chronicle::flown(const Programme& programme, std::uint32_t index) const {
  const Sortie& sortie = programme.sorties()[index];
  const double takeoff = sortie.takeoff - model_.starts();
  const FlightPlan plan = programme.plan_of(index).broken_off(sortie.search_ends - sortie.takeoff);
  SortieHistory log{model_.squadrons[sortie.squadron()].name, sortie.aircraft, sortie.at_night,
                    sortie.search_ends - model_.starts()};
  for (const FlightLeg& leg : plan.legs()) log.track.push_back({takeoff + leg.begins, leg.from});
  log.track.push_back({takeoff + plan.hours(), plan.legs().back().at(plan.hours())});
  if (const auto found = diversions_.find(index); found != diversions_.end()) {
    const auto& [hunter, place] = found->second;
    add_detour(log.track, log.search_ends, place, hunter.way_hours,
               hunter.leaves - sortie.search_ends + hunter.way_hours);
  }
  log.lost = losses_.contains(index);
  if (log.lost) cut_short(log.track, losses_.at(index) - model_.starts());
  return log;
}

void Chronicle::close(const Programme& programme, std::span<const Weather> weather) {
  const std::span<const Sortie> sorties = programme.sorties();
  const auto is_earlier = [](const Event& a, const Event& b) { return a.time < b.time; };
  if (!std::is_sorted(history_.events.begin(), history_.events.end(),
                      is_earlier))  // after the stepped engine
    std::stable_sort(history_.events.begin(), history_.events.end(), is_earlier);
  if (detail_ == Detail::events) return;
  history_.weather.assign(weather.begin() + model_.month_begins.front(),
                          weather.begin() + model_.month_begins.back());
  std::vector<std::uint32_t> place_of(sorties.size());  // in the history, which has no cancelled sorties
  for (std::uint32_t index = 0; index < sorties.size(); ++index) {
    place_of[index] = static_cast<std::uint32_t>(history_.sorties.size());
    if (!sorties[index].is_cancelled()) history_.sorties.push_back(flown(programme, index));
  }
  for (Event& event : history_.events) event.sortie = place_of[event.sortie];
  for (HuntHistory& hunt : history_.hunts) {
    for (std::uint32_t& sortie : hunt.sorties) {
      hunt.ends = std::max(hunt.ends, diversions_.at(sortie).hunter.leaves - model_.starts());
      sortie = place_of[sortie];
    }
  }
}

History trace(const Scenario& scenario, RandomKey key, Engine engine) {
  return trace(scenario, key, engine, Detail::everything);
}

History trace(const Scenario& scenario, RandomKey key, Engine engine, Detail detail) {
  History history;
  Chronicle chronicle(scenario.model(), history, detail);
  Simulator simulator;
  const auto months = simulator.run(scenario.model(), key, engine, &chronicle);
  history.months.assign(months.begin(), months.end());
  return history;
}

}  // namespace biscay
