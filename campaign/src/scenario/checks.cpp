#include "scenario/checks.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "model/search_grid.hpp"
#include "scenario/keys.hpp"
#include "scenario/limits.hpp"

namespace biscay {
namespace {

void check_order(const std::string& low_key, double low, const std::string& high_key, double high) {
  if (low > high)
    refuse_value(low_key, low, fmt::format("It cannot be above {}, which is {}.", high_key, high));
}

void check_days(const std::string& key, DayRange days) {
  check_order(key + ".least", days.least, key + ".most", days.most);
}

void check_name(const std::string& key, const std::string& name, const std::vector<std::string>& known) {
  if (!is_among(known, name)) refuse_value(key, name, suggestion(name, known));
}

/// No lateral range curve can hold more than twice its range limit.
void check_sweep_widths(const std::string& name, const SensorSettings& sensor, double scale) {
  constexpr double widest_share = 0.99;
  for (const auto& [light, width] : {std::pair{"day", sensor.day_sweep_width_nm},
                                     {"night", sensor.night_sweep_width_nm},
                                     {"full_moon", sensor.full_moon_sweep_width_nm.value_or(0)}}) {
    if (width * scale <= widest_share * 2 * sensor.range_nm) continue;
    refuse_value(
        fmt::format("sensors.{}.{}_sweep_width_nm", name, light), width,
        fmt::format(
            "{}A sweep width must be below twice the sensor's range_nm, which is {}. Lower it, or raise the "
            "range.",
            scale == 1 ? "" : fmt::format("detection.sweep_width_scale makes it {:.4g}. ", width * scale),
            sensor.range_nm));
  }
}

enum class Carrier { aircraft, boat };

void check_carried(const Settings& s, const std::string& key, const std::vector<std::string>& carried,
                   Carrier carrier, Faults& faults) {
  for (const std::string& name : carried) {
    faults.checking({key, "sensors." + name, "detection"}, [&] {
      check_name(key, name, names_of(s.sensors));
      const SensorSettings& sensor = named(s.sensors, name);
      if (carrier == Carrier::aircraft && !sensor.hears.empty())
        refuse_value(key, name, "That is a warning receiver, which only a boat can carry.");
      check_sweep_widths(name, sensor, carrier == Carrier::aircraft ? s.sweep_width_scale : 1);
    });
  }
}

void check_waypoints(const std::string& key, const std::vector<Point>& waypoints, double cell_nm) {
  double circuit_nm = 0;
  for (std::size_t i = 0; i < waypoints.size(); ++i) {
    const Point point = waypoints[i];
    if (std::max(std::abs(point.x), std::abs(point.y)) > cell_nm / 2) {
      throw InputError(fmt::format(
          "{}.{} is outside the cell. Keep within {} NM east and north of the centre.", key, i, cell_nm / 2));
    }
    circuit_nm += distance(point, waypoints[(i + 1) % waypoints.size()]);
  }
  if (circuit_nm < static_cast<double>(std::max<std::size_t>(waypoints.size(), 2))) {
    throw InputError(
        fmt::format(R"({} is too short a circuit. Give two or more points a mile or more apart, as in )"
                    R"([{{"east_nm": 0, "north_nm": 20}}, {{"east_nm": 0, "north_nm": -20}}].)",
                    key));
  }
}

void check_weights(const std::string& key, const std::vector<double>& weights, const SearchGrid& area) {
  if (weights.empty()) return;
  if (std::ssize(weights) != area.cells()) {
    throw InputError(fmt::format("{} has {} numbers. Give {} rows of {}, or [] for equal shares.", key,
                                 weights.size(), area.rows, area.columns));
  }
  if (*std::max_element(weights.begin(), weights.end()) == 0) {
    throw InputError(key + " are all 0. Give some cell a weight.");
  }
}

/// Nothing if the squadron names no area, or a faulty one.
std::optional<SearchGrid> sound_area(const Settings& s, const std::string& key,
                                     const SquadronSettings& squadron, const Faults& faults) {
  const bool is_named = is_among(names_of(s.areas), squadron.area);
  const bool is_sound = (is_named || squadron.area == "search_area") &&
                        faults.are_sound({key + ".area", key_of_area(squadron.area)});
  return is_sound ? std::optional(grid_of(s, squadron.area)) : std::nullopt;
}

void check_squadron(const Settings& s, const std::string& key, const SquadronSettings& squadron,
                    Faults& faults) {
  const auto check = [&](const char* name, const auto& action) {
    const std::string own = join_key(key, name);
    faults.checking({own}, [&] { action(own); });
  };
  check("maintenance_days", [&](const auto& own) { check_days(own, squadron.orders.maintenance_days); });
  check_carried(s, key + ".sensors", squadron.sensors, Carrier::aircraft, faults);
  check_carried(s, key + ".refit_sensors", squadron.refit_sensors, Carrier::aircraft, faults);
  std::vector<std::string> areas = names_of(s.areas);
  areas.emplace_back("search_area");
  faults.checking({key + ".area", "areas." + squadron.area},
                  [&] { check_name(key + ".area", squadron.area, areas); });
  if (squadron.pattern != "waypoints" && squadron.cell_weights.empty() && squadron.night_cell_weights.empty())
    return;
  const std::optional<SearchGrid> area = sound_area(s, key, squadron, faults);
  if (!area) return;
  const SearchGrid& grid = *area;
  if (squadron.pattern == "waypoints" && grid.line.empty())
    check("waypoints", [&](const auto& own) { check_waypoints(own, squadron.waypoints, grid.cell_nm); });
  check("cell_weights", [&](const auto& own) { check_weights(own, squadron.cell_weights, grid); });
  check("night_cell_weights",
        [&](const auto& own) { check_weights(own, squadron.night_cell_weights, grid); });
}

void check_gate(const std::string& key, const RouteSettings& route) {
  if (route.gate.size() == 1) throw InputError(key + ".gate has one point. Give a line of two or more.");
  if (!route.gate.empty()) return;
  if (!route.gate_lon || !route.gate_south_lat || !route.gate_north_lat) {
    throw InputError(fmt::format(
        R"({}.gate is missing. Give it as [{{"lat": 44, "lon": -14}}, {{"lat": 48, "lon": -14}}], or give all of )"
        "gate_lon, gate_south_lat and gate_north_lat.",
        key));
  }
  check_order(key + ".gate_south_lat", *route.gate_south_lat, "gate_north_lat", *route.gate_north_lat);
}

void check_ports(const Settings& s) {
  if (s.ports.empty()) throw InputError("ports is empty. Give at least one.");
  const auto has_share = [](const auto& port) { return port.second.share.has_value(); };
  if (std::none_of(s.ports.begin(), s.ports.end(), has_share)) return;
  if (const auto bare = std::find_if_not(s.ports.begin(), s.ports.end(), has_share); bare != s.ports.end())
    throw InputError(
        fmt::format("ports.{}.share is missing. Give every port a share, or none.", bare->first));
  if (std::all_of(s.ports.begin(), s.ports.end(), [](const auto& port) { return port.second.share == 0; }))
    throw InputError("ports all have a share of 0. Give some port a share.");
}

void check_rule(const std::string& name, const std::vector<SurfacingWindow>& windows) {
  constexpr double least_gain = 0.05;  // With less, a boat would do little but bob up and down.
  const std::string key = "uboats.surfacing_rules." + name;
  if (is_among(surfacing_names(), name))
    throw InputError(key + " has the name of a built-in policy. Rename it.");
  for (std::size_t i = 0; i < windows.size(); ++i) {
    const SurfacingWindow& window = windows[i];
    if (window.from_hour == window.to_hour) {
      refuse_value(fmt::format("{}.windows.{}.to_hour", key, i), window.to_hour,
                   "That is its from_hour too. Leave both out for the whole day.");
    }
    if (window.until_charge && *window.until_charge < window.below_charge + least_gain - 1e-9) {
      refuse_value(fmt::format("{}.windows.{}.until_charge", key, i), *window.until_charge,
                   fmt::format("Give a below_charge that is lower by {} or more.", least_gain));
    }
  }
}

void check_tactics(const Settings& s, Faults& faults) {
  std::vector<std::string> policies = surfacing_names();
  for (const auto& rule : s.uboats.surfacing_rules) {
    faults.checking({"uboats.surfacing_rules." + rule.first}, [&] { check_rule(rule.first, rule.second); });
    policies.push_back(rule.first);
  }
  const auto check_policy = [&](const std::string& key, const std::string& name) {
    faults.checking({key, "uboats.surfacing_rules." + name}, [&] { check_name(key, name, policies); });
  };
  const auto check_route = [&](const std::string& key, const std::string& name) {
    faults.checking({key, "routes." + name}, [&] { check_name(key, name, names_of(s.routes)); });
  };
  if (s.uboats.orders.can_dive) check_policy("uboats.surfacing", s.uboats.surfacing);
  check_route("uboats.route", s.uboats.route);
  double shares = 0;
  for (const auto& [name, tactic] : s.uboats.tactics) {
    if (!tactic.surfacing.empty()) check_policy("uboats.tactics." + name + ".surfacing", tactic.surfacing);
    if (!tactic.route.empty()) check_route("uboats.tactics." + name + ".route", tactic.route);
    shares += tactic.share;
  }
  if (shares > 1 + 1e-9)
    faults.add(fmt::format("uboats.tactics have shares that add up to {:.4g}. Keep them within 1.", shares));
}

void check_kill_record(const KillRecord& record) {
  if (record.through < record.from) throw InputError("kill_record.through is before from. Swap them.");
  check_order("kill_record.within.south", record.within.south, "north", record.within.north);
  for (const RecordedKill& kill : record.kills) {
    if (record.covers(kill.day, kill.place)) continue;
    throw InputError(
        fmt::format("kill_record.kills has one on {} at lat {}, lon {}, outside the record's own dates or "
                    "bounds. Widen from, "
                    "through or within, or leave it out.",
                    day_text(kill.day), kill.place.lat, kill.place.lon));
  }
}

void check_weight_rows(const Json& document, const Settings& s, Faults& faults) {
  for (const auto& squadron : s.squadrons) {
    const std::optional<SearchGrid> area =
        sound_area(s, "squadrons." + squadron.first, squadron.second, faults);
    if (!area) continue;
    for (const char* name : {".cell_weights", ".night_cell_weights"}) {
      const std::string key = "squadrons." + squadron.first + name;
      const Json* weights = find_key(document, key);
      if (weights != nullptr && faults.are_sound({key}) && !weights->empty() && weights->front().is_array() &&
          std::ssize(*weights) != area->rows) {
        faults.add(fmt::format("{} has {} rows. Give {} rows of {}.", key, weights->size(), area->rows,
                               area->columns));
      }
    }
  }
}

void check_sailings(const Settings& s) {
  if (!s.drivers.contains("sailings")) return;
  if (s.traffic) throw InputError("drivers.sailings and traffic both say when boats sail. Keep one.");
  constexpr double most = 5000;
  for (Month month = s.start; month < s.start + static_cast<int>(s.months); month = month + 1) {
    const std::string key = "drivers.sailings." + month.text();
    const auto found = s.drivers.at("sailings").find(month);
    if (found == s.drivers.at("sailings").end())
      throw InputError(key + " is missing. Give the sailings of every month, or of none.");
    if (found->second != std::floor(found->second) || found->second > most) {
      refuse_value(key, found->second, fmt::format("Give a whole number from 0 to {}.", most));
    }
  }
}

void check_free(const Json& document, const std::string& key, NumberRange bounds,
                const NumberRanges& ranges) {
  const std::string place = "calibration.free." + key;
  const bool is_number = naming("calibration.free", [&] { return at_key(document, key).is_number(); });
  const auto range = range_at(ranges, key);
  if (!is_number || !range) throw InputError(place + " is not a number, so it cannot be fitted. Remove it.");
  if (bounds.low >= bounds.high || bounds.low < range->low || bounds.high > range->high) {
    throw InputError(fmt::format("{} runs from {} to {}. Give a low below the high, both from {} to {}.",
                                 place, bounds.low, bounds.high, range->low, range->high));
  }
}

}  // namespace

void check_world(const Settings& s, Faults& faults) {
  for (const auto& [season, shares] : {std::pair{"winter", s.climate.winter}, {"summer", s.climate.summer}}) {
    if (shares.poor_share + shares.foul_share > 1)
      faults.add(
          fmt::format("weather.{}.poor_share and foul_share add up to more than 1. Lower one.", season));
  }
  faults.checking({"ports"}, [&] { check_ports(s); });
  if (is_among(names_of(s.areas), "search_area"))
    faults.add("areas.search_area has the name of the scenario's own search_area. Rename it.");
  std::vector<std::string> areas = names_of(s.areas);
  areas.emplace_back("search_area");
  for (const std::string& area : areas) {
    const std::string key = key_of_area(area);
    if (faults.are_sound({key})) faults.reading(key, [&] { static_cast<void>(grid_of(s, area)); });
  }
  for (const auto& route : s.routes) {
    const std::string key = "routes." + route.first;
    if (faults.are_sound({key})) faults.reading(key, [&] { check_gate(key, route.second); });
  }
}

void check_forces(const Settings& s, Faults& faults) {
  for (const auto& sensor : s.sensors) {
    const std::string key = "sensors." + sensor.first + ".hears";
    for (const std::string& heard : sensor.second.hears)
      faults.checking({"sensors." + heard}, [&] { check_name(key, heard, names_of(s.sensors)); });
  }
  check_tactics(s, faults);
  check_carried(s, "uboats.sensors", s.uboats.sensors, Carrier::boat, faults);
  faults.checking({"uboats.patrol_days"},
                  [&] { check_days("uboats.patrol_days", s.uboats.orders.patrol_days); });
  faults.checking({"uboats.port_days"}, [&] { check_days("uboats.port_days", s.uboats.orders.port_days); });
  for (const auto& [name, squadron] : s.squadrons) check_squadron(s, "squadrons." + name, squadron, faults);
}

std::optional<NumberRange> range_at(const NumberRanges& ranges, std::string_view key) {
  const std::vector<std::string> names = split_key(key);
  const bool is_dated = names.size() == 4 && (names[0] == "timeline" || names[0] == "orders") &&
                        holds_dotted_keys(parent_key(key));
  if (is_dated && names[2] == "scale") return NumberRange{0, limits::scale};
  const auto found = ranges.find(is_dated ? std::string_view(names[3]) : key);
  return found == ranges.end() ? std::nullopt : std::optional(found->second);
}

void check_references(const Json& document, const Settings& s, const NumberRanges& ranges, Faults& faults) {
  for (const auto& label : members_at(document, "labels").items()) {
    faults.checking({label.key()},
                    [&] { naming("labels", [&] { static_cast<void>(at_key(document, label.key())); }); });
  }
  for (const auto& free : s.free) {
    faults.checking({free.first, "calibration.free." + free.first},
                    [&] { check_free(document, free.first, free.second, ranges); });
  }
  check_weight_rows(document, s, faults);
  faults.checking({"drivers", "start", "months"}, [&] { check_sailings(s); });
  faults.checking({"kill_record"}, [&] {
    if (s.kill_record) check_kill_record(*s.kill_record);
  });
}

}  // namespace biscay
