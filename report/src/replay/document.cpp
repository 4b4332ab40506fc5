#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include <nlohmann/json.hpp>

#include "biscay/report/replay.hpp"
#include "biscay/world/daylight.hpp"
#include "biscay/world/moon.hpp"

#include "charts/sea_view.hpp"

namespace biscay {
namespace {

// Tracks are kept to a few seconds and a tenth of a mile. Times are rounded down, so that whatever an event
// starts has begun by the event's own time.
double kept_hours(double hours) { return std::floor(hours * 1000) / 1000; }
double kept_miles(double miles) { return std::round(miles * 10) / 10; }

Json replay_months(const Scenario& scenario, const History& history) {
  Json months;
  Month month = scenario.first_month();
  for (const Tally& tally : history.months) {
    Json row{{"month", month.text()},
             {"begins", 24 * (month.first_day() - scenario.first_month().first_day())}};
    for (const TallyColumn& column : scenario.columns()) row[std::string(column.name)] = column.of(tally);
    months.push_back(row);
    month = month + 1;
  }
  return months;
}

/// Sunrise and sunset are at the chart's centre, with how much later they come for each mile east or north.
Json replay_days(const Scenario& scenario, const History& history) {
  constexpr double reach_nm = 200;
  const Day first = scenario.first_month().first_day();
  const auto count = static_cast<int>(history.weather.size());
  const Chart& chart = scenario.chart();
  const Almanac almanac = chart.is_bay() ? Almanac(first, count) : Almanac(first, count, chart.projection());
  const Json& sensors = scenario.at("sensors");
  const bool heeds_the_moon = std::any_of(sensors.begin(), sensors.end(), [](const Json& sensor) {
    return sensor.contains("full_moon_sweep_width_nm");
  });
  Json days;
  for (const Weather weather : history.weather) {
    const auto day = static_cast<int>(days.size());
    const SunTimes centre = almanac.on(day, {});
    const auto change = [&](Point way) {
      const double hours = almanac.on(day, way * reach_nm).set - almanac.on(day, way * -reach_nm).set;
      return std::round(hours / (2 * reach_nm) * 1e6) / 1e6;
    };
    days.push_back({{"weather", std::array{"fair", "poor", "foul"}.at(static_cast<std::size_t>(weather))},
                    {"sunrise", kept_hours(centre.rise)},
                    {"sunset", kept_hours(centre.set)},
                    {"sunset_east", change({1, 0})},
                    {"sunset_north", change({0, 1})}});
    if (heeds_the_moon) days.back()["moon"] = std::round(100 * lit_share_of_moon(first + day, 12)) / 100;
  }
  return days;
}

/// As they were searched, under the orders that were given.
Json replay_areas(const Scenario& scenario, const History& history) {
  const std::vector<SearchedArea> areas = search_areas(scenario, history);
  Json list = pages::areas_document(areas);
  for (std::size_t i = 0; i < areas.size(); ++i) {
    for (const Point point : areas[i].grid.border())
      list[i]["border"].push_back({{"x", kept_miles(point.x)}, {"y", kept_miles(point.y)}});
  }
  return list;
}

Json replay_passage(const Passage& passage) {
  static constexpr std::array phases{"joining", "in_port", "outbound", "on_patrol",
                                     "inbound", "sunk",    "lost"};
  Json row{{"begins", kept_hours(passage.begins)},
           {"ends", kept_hours(passage.ends)},
           {"phase", phases.at(static_cast<std::size_t>(passage.phase))}};
  if (passage.phase != Phase::outbound && passage.phase != Phase::inbound) return row;
  row["surfaced"] = passage.surfaced;
  row["track"] = {kept_miles(passage.from.x), kept_miles(passage.from.y), kept_miles(passage.to.x),
                  kept_miles(passage.to.y)};
  return row;
}

Json replay_boats(const History& history) {
  Json boats = Json::array();
  for (const BoatHistory& boat : history.boats) {
    Json passages = Json::array();
    for (const Passage& passage : boat.passages) {
      const bool was_gone =
          passage.begins < 0 && (passage.phase == Phase::sunk || passage.phase == Phase::lost);
      if (passage.ends > 0 && !was_gone && passage.phase != Phase::joining)
        passages.push_back(replay_passage(passage));
    }
    if (!passages.empty())
      boats.push_back({{"number", boat.number}, {"home_port", boat.home_port}, {"passages", passages}});
  }
  return boats;
}

/// Without scatter, most sorties fly one of a few routes, which are stored once: hours from take-off, x and
/// y, for each fix.
void add_replay_aircraft(Json& replay, const History& history) {
  std::map<std::vector<double>, std::size_t> known_routes;
  Json routes = Json::array();
  std::map<std::pair<std::string, std::uint32_t>, Json> sorties;
  for (const SortieHistory& sortie : history.sorties) {
    if (sortie.track.back().time <= 0) continue;
    const double takeoff = sortie.track.front().time;
    std::vector<double> route;
    for (const Fix& fix : sortie.track) {
      route.insert(route.end(),
                   {kept_hours(fix.time - takeoff), kept_miles(fix.place.x), kept_miles(fix.place.y)});
    }
    const auto [known, is_new] = known_routes.emplace(route, routes.size());
    if (is_new) routes.push_back(route);
    Json& flown = sorties[{sortie.squadron, sortie.aircraft + 1}];
    flown.push_back({{"takeoff", kept_hours(takeoff)}, {"route", known->second}});
    if (sortie.lost) flown.back()["lost"] = true;
  }
  replay["routes"] = std::move(routes);
  replay["aircraft"] = Json::array();
  for (auto& [aircraft, flown] : sorties) {
    replay["aircraft"].push_back(
        {{"squadron", aircraft.first}, {"number", aircraft.second}, {"sorties", std::move(flown)}});
  }
}

Json replay_events(const History& history) {
  Json events = Json::array();
  for (const Event& event : history.events) {
    if (event.time < 0) continue;
    const SortieHistory& sortie = history.sorties.at(event.sortie);
    events.push_back({{"time", event.time},
                      {"kind", event_name(event.kind)},
                      {"boat", history.boats.at(event.boat).number},
                      {"squadron", sortie.squadron},
                      {"aircraft", sortie.aircraft + 1},
                      {"sensor", event.sensor},
                      {"daylight", event.daylight},
                      {"x", kept_miles(event.place.x)},
                      {"y", kept_miles(event.place.y)}});
    if (event.attackers > 1) events.back()["attackers"] = event.attackers;
  }
  return events;
}

Json replay_hunts(const History& history) {
  Json hunts = Json::array();
  for (const HuntHistory& hunt : history.hunts) {
    if (hunt.ends <= 0) continue;
    Json aircraft = Json::array();
    for (const std::uint32_t index : hunt.sorties) {
      const SortieHistory& sortie = history.sorties.at(index);
      aircraft.push_back({{"squadron", sortie.squadron}, {"number", sortie.aircraft + 1}});
    }
    hunts.push_back({{"begins", hunt.begins},
                     {"ends", hunt.ends},
                     {"boat", hunt.boat + 1},
                     {"shadowing", hunt.shadowing},
                     {"x", kept_miles(hunt.place.x)},
                     {"y", kept_miles(hunt.place.y)},
                     {"aircraft", std::move(aircraft)}});
  }
  return hunts;
}

}  // namespace

Json replay_document(const Scenario& scenario, RandomKey key, Engine engine, const History& history) {
  Json replay{{"format", 1},
              {"scenario", scenario.name()},
              {"seed", key.seed},
              {"replication", key.replication},
              {"engine", engine_name(engine)},
              {"months", replay_months(scenario, history)},
              {"search_area", search_grid(scenario).document()}};
  replay.update(pages::map_document(scenario));
  replay["areas"] = replay_areas(scenario, history);
  for (const GivenOrder& order : history.orders) {
    replay["orders"].push_back(
        {{"name", order.name}, {"given", order.given}, {"begins", order.begins}, {"ends", order.ends}});
  }
  replay["days"] = replay_days(scenario, history);
  replay["events"] = replay_events(history);
  replay["hunts"] = replay_hunts(history);
  replay["boats"] = replay_boats(history);
  add_replay_aircraft(replay, history);
  return replay;
}

}  // namespace biscay
