// Rules that every replication keeps. They are read off its history, with none of the engine's own geometry.
#include <algorithm>
#include <array>
#include <map>

#include "biscay/campaign/verification.hpp"

#include "model/model.hpp"

namespace biscay {
namespace {

constexpr double slack = 1e-6;  // hours or miles

struct Evidence {
  const Model& model;
  const History& history;
  std::vector<const Epoch*> epochs = epochs_under(model, history.orders);

  [[nodiscard]] int day_at(double time) const { return std::max(0, day_of(time + model.starts())); }
};

bool is_transit(Phase phase) { return phase == Phase::outbound || phase == Phase::inbound; }

bool can_follow(Phase before, Phase after) {
  if (is_transit(before) && (after == before || after == Phase::sunk)) return true;
  static constexpr std::array<std::pair<Phase, Phase>, 8> cycle{{{Phase::outbound, Phase::inbound},
                                                                 {Phase::joining, Phase::inbound},
                                                                 {Phase::joining, Phase::outbound},
                                                                 {Phase::in_port, Phase::outbound},
                                                                 {Phase::outbound, Phase::on_patrol},
                                                                 {Phase::on_patrol, Phase::inbound},
                                                                 {Phase::on_patrol, Phase::lost},
                                                                 {Phase::inbound, Phase::in_port}}};
  return std::find(cycle.begin(), cycle.end(), std::pair(before, after)) != cycle.end();
}

std::ptrdiff_t disordered_totals(const Evidence& e) {
  const Tally all = total(e.history.months);
  return all.kills <= all.attacks && all.attacks <= all.sightings ? 0 : 1;
}

/// Every boat has an unbroken life to the end, and exactly those that were killed are sunk.
std::ptrdiff_t unaccounted_boats(const Evidence& e) {
  const auto breaks = [](const Passage& a, const Passage& b) {
    const bool jumps = is_transit(a.phase) && is_transit(b.phase) && distance(a.to, b.from) > slack;
    return std::abs(a.ends - b.begins) > slack || jumps || !can_follow(a.phase, b.phase);
  };
  std::vector<int> kills(e.history.boats.size());
  for (const Event& event : e.history.events) kills[event.boat] += event.kind == EventKind::kill ? 1 : 0;
  std::ptrdiff_t count = std::max<std::ptrdiff_t>(0, e.model.first_boats - std::ssize(kills));
  for (std::size_t i = 0; i < kills.size(); ++i) {
    const auto& life = e.history.boats[i].passages;
    const bool is_whole =
        !life.empty() && std::adjacent_find(life.begin(), life.end(), breaks) == life.end() &&
        life.front().begins == -e.model.starts() && life.back().ends == e.model.ends() - e.model.starts();
    if (!is_whole || kills[i] != (life.back().phase == Phase::sunk ? 1 : 0)) ++count;
  }
  return count;
}

std::ptrdiff_t groundings(const Evidence& e) {
  std::ptrdiff_t count = 0;
  for (const BoatHistory& boat : e.history.boats) {
    count += std::count_if(boat.passages.begin(), boat.passages.end(), [&](const Passage& passage) {
      return is_transit(passage.phase) &&
             !e.model.geography.chart().coast().is_clear(passage.from, passage.to, slack);
    });
  }
  return count;
}

std::ptrdiff_t dry_tanks(const Evidence& e) {
  return std::count_if(e.history.sorties.begin(), e.history.sorties.end(), [&](const SortieHistory& sortie) {
    const auto roll = std::find_if(e.model.squadrons.begin(), e.model.squadrons.end(),
                                   [&](const SquadronRoll& r) { return r.name == sortie.squadron; });
    double endurance = 0;  // A sortie may leave the evening before its day, or the morning after.
    const int day = e.day_at(sortie.track.front().time);
    for (int near = std::max(day - 2, 0); near <= day + 1; ++near) {
      endurance =
          std::max(endurance, e.epochs[near]->squadrons[roll - e.model.squadrons.begin()].endurance_hours);
    }
    return sortie.track.back().time - sortie.track.front().time > endurance + slack ||
           (!sortie.lost && distance(sortie.track.front().place, sortie.track.back().place) > slack);
  });
}

std::ptrdiff_t trespasses(const Evidence& e) {
  const double standoff = e.model.standoff_nm - slack;
  return std::count_if(e.history.sorties.begin(), e.history.sorties.end(), [&](const SortieHistory& sortie) {
    const auto strays = [&](const Fix& a, const Fix& b) {
      return !e.model.geography.kept_off().is_clear(a.place, b.place, standoff);
    };
    return std::adjacent_find(sortie.track.begin(), sortie.track.end(), strays) != sortie.track.end();
  });
}

/// The hunt that the event's sortie was on at the time, if any.
const HuntHistory* hunt_of(const Evidence& e, const Event& event) {
  if (event.time <= e.history.sorties[event.sortie].search_ends + slack) return nullptr;
  for (const HuntHistory& hunt : e.history.hunts) {
    const bool is_hunter =
        std::find(hunt.sorties.begin(), hunt.sorties.end(), event.sortie) != hunt.sorties.end();
    if (is_hunter && hunt.boat == event.boat && event.time <= hunt.ends + slack) return &hunt;
  }
  return nullptr;
}

bool is_meeting(const Evidence& e, const Event& event) {
  const auto& life = e.history.boats[event.boat].passages;
  const bool is_up = std::any_of(life.begin(), life.end(), [&](const Passage& passage) {
    return passage.surfaced && passage.begins <= event.time + slack && event.time <= passage.ends + slack;
  });
  const auto& track = e.history.sorties[event.sortie].track;
  const auto from = std::adjacent_find(track.begin(), track.end(), [&](const Fix& a, const Fix& b) {
    return a.time < b.time && a.time <= event.time + slack && event.time <= b.time + slack;
  });
  if (!is_up || from == track.end()) return false;
  const Fix& to = *std::next(from);
  const Point aircraft =
      from->place + (to.place - from->place) * ((event.time - from->time) / (to.time - from->time));
  // A hunter circles the place of the call, and its search reaches as far as the boat can have gone.
  if (const HuntHistory* hunt = hunt_of(e, event)) {
    return distance(aircraft, hunt->place) <= 1e3 * slack &&
           distance(hunt->place, event.place) <= limits::boat_speed_kt * (event.time - hunt->begins) + slack;
  }
  if (event.time > e.history.sorties[event.sortie].search_ends + slack) return false;
  double range_nm = 0;
  for (const Kit* kit : e.epochs[e.day_at(event.time)]->kits) {
    for (const double moonlight : {0.0, 1.0}) {
      for (const Look& look : kit->in(lighting_of(event.daylight, moonlight), true).all()) {
        if (e.model.sensor_names[look.sensor] == event.sensor)
          range_nm = std::max(range_nm, look.law.range_nm);
      }
    }
  }
  return distance(aircraft, event.place) <= range_nm + slack;
}

std::ptrdiff_t phantoms(const Evidence& e) {
  return std::count_if(e.history.events.begin(), e.history.events.end(),
                       [&](const Event& event) { return !is_meeting(e, event); });
}

/// A boat turns back only when it is damaged, and then always.
std::ptrdiff_t wrong_turns(const Evidence& e) {
  std::ptrdiff_t count = 0;
  for (const BoatHistory& boat : e.history.boats) {
    for (std::size_t i = 1; i < boat.passages.size(); ++i)
      count +=
          boat.passages[i - 1].phase == Phase::outbound && boat.passages[i].phase == Phase::inbound ? 1 : 0;
  }
  return std::abs(count -
                  std::count_if(e.history.events.begin(), e.history.events.end(), [](const Event& event) {
                    return event.kind == EventKind::damage && event.outbound;
                  }));
}

/// An aircraft that is shot down ends its sortie there, and flies no other until it is replaced.
std::ptrdiff_t ghosts(const Evidence& e) {
  std::map<std::pair<std::string, std::uint32_t>, double> replaced;
  std::ptrdiff_t count = 0;
  std::ptrdiff_t losses = 0;
  for (const SortieHistory& sortie : e.history.sorties) {  // Each aircraft's are in order.
    double& back = replaced.try_emplace({sortie.squadron, sortie.aircraft}, -never).first->second;
    count += sortie.track.front().time < back - slack ? 1 : 0;
    if (!sortie.lost) continue;
    ++losses;
    const double time = sortie.track.back().time;
    back = time + 24 * e.epochs[e.day_at(time)]->attack.replacement_days;
  }
  for (const Event& event : e.history.events) losses -= event.kind == EventKind::aircraft_lost ? 1 : 0;
  return count + std::abs(losses);
}

/// The month's sorties and hours are those of the tracks that were flown.
std::ptrdiff_t miscounted_flying(const Evidence& e) {
  std::vector<Tally> counted(e.history.months.size() + 1);
  for (const SortieHistory& sortie : e.history.sorties) {
    Tally& tally = counted[e.model.period_of_day[e.day_at(sortie.track.front().time)]];
    ++tally.sorties;
    tally.flying_hours += sortie.track.back().time - sortie.track.front().time;
  }
  std::ptrdiff_t count = 0;
  for (std::size_t month = 0; month < e.history.months.size(); ++month) {
    const Tally& a = counted[month + 1];
    const Tally& b = e.history.months[month];
    if (a.sorties != b.sorties || std::abs(a.flying_hours - b.flying_hours) > 0.01) ++count;
  }
  return count;
}

std::ptrdiff_t miscounted_months(const Evidence& e) {
  std::vector<Tally> counted(e.history.months.size() + 1);
  for (const Event& event : e.history.events) {
    Tally& tally = counted[e.model.period_of_day[e.day_at(event.time)]];
    tally.sightings += event.kind == EventKind::sighting ? 1 : 0;
    tally.attacks += event.kind == EventKind::attack ? 1 : 0;
    tally.kills += event.kind == EventKind::kill ? 1 : 0;
    tally.damaged += event.kind == EventKind::damage ? 1 : 0;
    tally.aircraft_lost += event.kind == EventKind::aircraft_lost ? 1 : 0;
  }
  std::ptrdiff_t count = 0;
  for (std::size_t month = 0; month < e.history.months.size(); ++month) {
    const Tally& a = counted[month + 1];
    const Tally& b = e.history.months[month];
    if (a.sightings != b.sightings || a.attacks != b.attacks || a.kills != b.kills ||
        a.damaged != b.damaged || a.aircraft_lost != b.aircraft_lost)
      ++count;
  }
  return count;
}

}  // namespace

std::vector<Check> check_invariants(const Scenario& scenario, const History& history) {
  const Evidence evidence{scenario.model(), history};
  const auto rule = [&](const std::string& name, std::ptrdiff_t (*breaches)(const Evidence&)) {
    return Check{name, 0, static_cast<double>(breaches(evidence)), 0};
  };
  const std::string& hostile = scenario.model().geography.kept_off_text();
  return {rule("kills ≤ attacks ≤ sightings", disordered_totals),
          rule("boats are conserved", unaccounted_boats),
          rule("no boat crosses land", groundings),
          rule("aircraft are home within their fuel", dry_tanks),
          rule("aircraft keep away from " + (hostile.empty() ? "hostile coasts" : hostile), trespasses),
          rule("contacts are in range and on the surface", phantoms),
          rule("monthly counts match the events", miscounted_months),
          rule("sorties and hours match the tracks", miscounted_flying),
          rule("boats turn back when damaged, and only then", wrong_turns),
          rule("lost aircraft fly no more until replaced", ghosts)};
}

std::vector<Check> check_invariants(const Batch& batch) {
  std::vector<Check> sums;
  for (std::uint64_t i = 0; i < batch.count; ++i) {
    std::vector<Check> checks =
        check_invariants(batch.scenario, trace(batch.scenario, {batch.seed, batch.first + i}, batch.engine));
    for (std::size_t rule = 0; rule < sums.size(); ++rule) checks[rule].measured += sums[rule].measured;
    sums = std::move(checks);
  }
  return sums;
}

}  // namespace biscay
