// A scenario document as plain values. describe.cpp says what each one means and accepts.
#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "biscay/agents/aircraft.hpp"
#include "biscay/agents/patterns.hpp"
#include "biscay/agents/uboat.hpp"
#include "biscay/campaign/scenario.hpp"
#include "biscay/world/weather.hpp"

namespace biscay {

/// Things that the user names, in the order written.
template <typename T>
using Named = std::vector<std::pair<std::string, T>>;

struct WarmUp {
  std::uint32_t months = 0;
  std::uint32_t reinforced_months = 0;
  std::uint32_t flying_days = 0;
};

struct ChartSettings {
  LatLon centre;
  double radius_nm = 0;
  const Json* coast = nullptr;  // GeoJSON, within the document that was read
  std::vector<std::string> keep_off;
};

/// A grid, an outline or a line. See grid_of().
struct SearchArea {
  LatLon centre;
  std::uint32_t columns = 0;
  std::uint32_t rows = 0;
  double cell_nm = 0;
  double heading_deg = 0;
  std::vector<LatLon> outline;
  std::vector<LatLon> line;
};

struct PortSettings {
  LatLon place;
  std::optional<double> share;
};

struct RouteSettings {
  std::vector<LatLon> via;
  std::vector<LatLon> gate;  // takes the place of the next three
  std::optional<double> gate_lon;
  std::optional<double> gate_south_lat;
  std::optional<double> gate_north_lat;
};

struct SensorSettings {
  double day_sweep_width_nm = 0;
  double night_sweep_width_nm = 0;
  double range_nm = 0;
  std::vector<std::string> hears;
  std::optional<double> poor_weather_factor;
  std::optional<double> full_moon_sweep_width_nm;
};

/// What it leaves empty is as in the standing orders.
struct TacticSettings {
  double share = 0;
  std::string surfacing;
  std::string route;
};

struct FleetSettings {
  std::uint32_t count = 0;
  double reinforcements_per_month = 0;
  std::string surfacing;
  std::string route;
  std::vector<std::string> sensors;
  Named<TacticSettings> tactics;
  Named<std::vector<SurfacingWindow>> surfacing_rules;
  UBoatOrders orders;  // but for the policy, the route and the tactics, which are named above
};

struct SquadronSettings {
  LatLon base;
  std::string base_name;
  std::string area = "search_area";
  double speed_kt = 0;
  std::vector<std::string> sensors;
  std::vector<std::string> refit_sensors;
  double night_attack_factor = 0;
  std::string pattern;
  double track_spacing_nm = 0;
  std::vector<Point> waypoints;
  std::vector<double> cell_weights;
  std::vector<double> night_cell_weights;
  SquadronOrders orders;  // but for the flight plans
};

struct AttackSettings {
  double chance = 0;
  double chance_if_boat_stays_up = 0;
  double kill_chance = 0;
  double kill_factor_if_boat_stays_up = 0;
  double damage_chance = 0;
  double cannot_dive_share = 0;
  double aircraft_loss_chance = 0;
  double replacement_days = 7;

  friend bool operator==(const AttackSettings&, const AttackSettings&) = default;
};

struct HuntSettings {
  double call_chance = 0;
  double reach_nm = 0;
  std::uint32_t most_called = 0;
  double datum_hours = 0;

  friend bool operator==(const HuntSettings&, const HuntSettings&) = default;
};

/// Boats by day.
using DailyCounts = std::map<Day, std::uint32_t>;

struct TrafficSettings {
  DailyCounts sailings;
  DailyCounts arrivals;
};

struct ChangeSettings {
  std::optional<Day> from;
  std::optional<Day> until;
  std::optional<Day> through;
};

/// When an order is given, and when it holds. Its values are in the stages of the timeline.
struct OrderSettings {
  std::string measure;  // a column of the tallies, added up over the last `days`
  std::uint32_t days = 0;
  std::optional<double> at_least;
  std::optional<double> at_most;
  std::uint32_t after_days = 0;
  std::optional<std::uint32_t> for_days;  // Without it, the order holds to the end.

  friend bool operator==(const OrderSettings&, const OrderSettings&) = default;
};

struct Settings {
  std::string name;
  Month start{1942, 10};
  std::uint32_t months = 0;
  WarmUp warm_up;
  std::optional<ChartSettings> chart;
  SearchArea search_area;
  double coast_standoff_nm = 0;
  Named<SearchArea> areas;
  Climate climate;
  double poor_detection_factor = 0;
  Named<PortSettings> ports;
  Named<RouteSettings> routes;
  Named<SensorSettings> sensors;
  double sweep_width_scale = 0;
  FleetSettings uboats;
  Named<SquadronSettings> squadrons;
  AttackSettings attack;
  HuntSettings hunt;
  Named<ChangeSettings> timeline;
  MonthlyTable drivers;
  std::optional<TrafficSettings> traffic;
  MonthlyTable record;
  std::optional<KillRecord> kill_record;
  std::string what_if_of;
  Named<NumberRange> free;
  Named<OrderSettings> orders;
  Vocabulary words;
};

template <typename T>
std::vector<std::string> names_of(const Named<T>& things) {
  std::vector<std::string> names;
  for (const auto& thing : things) names.push_back(thing.first);
  return names;
}

/// The position of a name that is known to be there.
template <typename T>
std::size_t index_of(const Named<T>& things, const std::string& name) {
  std::size_t index = 0;
  while (things.at(index).first != name) ++index;
  return index;
}

/// The thing of a name that is known to be there.
template <typename T>
const T& named(const Named<T>& things, const std::string& name) {
  return things[index_of(things, name)].second;
}

inline const SearchArea& area_of(const Settings& settings, const SquadronSettings& squadron) {
  return squadron.area == "search_area" ? settings.search_area : named(settings.areas, squadron.area);
}

inline bool is_among(const std::vector<std::string>& names, const std::string& name) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

}  // namespace biscay
