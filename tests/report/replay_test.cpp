#include "biscay/report/replay.hpp"

#include <algorithm>
#include <numeric>

#include <doctest/doctest.h>
#include <nlohmann/json.hpp>

#include "biscay/core/files.hpp"

#include "replay/maps.hpp"
#include "support/sandbox.hpp"
#include "support/scenarios.hpp"

namespace biscay::test {
namespace {

Json replay_of(const Scenario& scenario, std::uint64_t replication) {
  return replay_document(scenario, {1, replication}, Engine::event, trace(scenario, {1, replication}));
}

Point between(Point from, Point to, double begins, double ends, double time) {
  return ends > begins ? from + (to - from) * ((time - begins) / (ends - begins)) : from;
}

Point boat_place(const Json& replay, const Json& event) {
  const auto time = event.at("time").get<double>();
  for (const Json& boat : replay.at("boats")) {
    if (boat.at("number") != event.at("boat")) continue;
    for (const Json& passage : boat.at("passages")) {
      if (passage.at("ends").get<double>() < time - 0.001 || !passage.contains("track")) continue;
      const auto track = passage.at("track").get<std::vector<double>>();
      return between({track[0], track[1]}, {track[2], track[3]}, passage.at("begins"), passage.at("ends"),
                     time);
    }
  }
  throw Error("The boat is not at sea.");
}

Point aircraft_place(const Json& replay, const Json& event) {
  for (const Json& aircraft : replay.at("aircraft")) {
    if (aircraft.at("number") != event.at("aircraft")) continue;
    for (const Json& sortie : aircraft.at("sorties")) {
      const double time = event.at("time").get<double>() - sortie.at("takeoff").get<double>();
      const auto route =
          replay.at("routes").at(sortie.at("route").get<std::size_t>()).get<std::vector<double>>();
      for (std::size_t i = 0; time >= 0 && i + 5 < route.size(); i += 3) {
        if (time > route[i + 3]) continue;
        return between({route[i + 1], route[i + 2]}, {route[i + 4], route[i + 5]}, route[i], route[i + 3],
                       time);
      }
    }
  }
  throw Error("The aircraft is not flying.");
}

}  // namespace

TEST_CASE("a replay's events, month by month, are the tallies of that replication in a run") {
  const Scenario scenario = brief_summer({"attack.kill_chance=0.3"});
  const std::vector<Tally> run = months_of(scenario, 3);
  const Json features = events_geojson(replay_of(scenario, 3)).at("features");
  for (int month = 0; month < 2; ++month) {
    const auto count = [&](const char* kind) {
      return static_cast<std::uint64_t>(
          std::count_if(features.begin(), features.end(), [&](const Json& feature) {
            const Json& event = feature.at("properties");
            return event.at("event") == kind && event.at("month") == (scenario.first_month() + month).text();
          }));
    };
    const Tally& tally = run.at(4 + month);
    CHECK(tally.kills > 0);
    CHECK(count("sighting") == tally.sightings);
    CHECK(count("attack") == tally.attacks);
    CHECK(count("kill") == tally.kills);
  }
}

TEST_CASE(
    "at each sighting the replay has the boat on the spot, and the aircraft within its sensor's range") {
  const Scenario scenario = brief_summer({"months=1"});
  const Json replay = replay_of(scenario, 1);
  REQUIRE(!pages::event_places(replay, "sighting").empty());
  for (const Json& event : replay.at("events")) {
    if (event.at("kind") != "sighting") continue;
    const Point place{event.at("x"), event.at("y")};
    const auto range =
        scenario.at("sensors." + event.at("sensor").get<std::string>() + ".range_nm").get<double>();
    CHECK(distance(boat_place(replay, event), place) < 0.3);
    CHECK(distance(aircraft_place(replay, event), place) < range + 0.5);
  }
}

TEST_CASE("at the very time of its kill, a boat is sunk") {
  const Json replay = replay_of(brief_summer({"attack.kill_chance=0.5"}), 1);
  REQUIRE(pages::event_places(replay, "kill").size() > 10);
  for (const Json& event : replay.at("events")) {
    for (const Json& boat : replay.at("boats")) {
      if (event.at("kind") != "kill" || boat.at("number") != event.at("boat")) continue;
      CHECK(boat.at("passages").back().at("phase") == "sunk");
      CHECK(boat.at("passages").back().at("begins") <= event.at("time"));
    }
  }
}

TEST_CASE("the maps hold every flying hour and every sighting") {
  const Scenario scenario = brief_summer();
  const Tally tally = total_of(scenario, 1);
  const Json replay = replay_of(scenario, 1);
  const auto sum = [](const pages::CellMap& map) {
    return std::accumulate(map.values.begin(), map.values.end(), 0.0);
  };
  CHECK(sum(pages::effort_map(replay)) == doctest::Approx(tally.flying_hours).scale(0).epsilon(1e-4));
  CHECK(sum(pages::sightings_map(replay)) == static_cast<double>(tally.sightings));

  const pages::CellMap map = pages::sightings_map([&] {
    Json one = replay;
    one["events"] = {{{"kind", "sighting"}, {"x", 60}, {"y", -110}}};
    return one;
  }());
  const auto cell = std::max_element(map.values.begin(), map.values.end()) - map.values.begin();
  CHECK(distance(map.grid.cell_centre(static_cast<int>(cell)), {60, -110}) < 18);
}

TEST_CASE("the event log gives the time and place, and a name that starts with = is no formula") {
  const Json replay = Json::parse(R"({"replication": 7, "months": [{"month": "1943-04"}], "events": [
    {"time": 733.5, "kind": "kill", "boat": 4, "squadron": "=1+1", "aircraft": 2, "sensor": "a,b",
     "daylight": true, "x": 0, "y": 60}]})");
  CHECK(events_csv(replay) ==
        "replication,time,month,event,boat,squadron,aircraft,sensor,daylight,lat,lon\n"
        "7,1943-05-01T13:30:00Z,1943-05,kill,4,'=1+1,2,\"a,b\",true,47.700,-8.500\n");
  CHECK(events_geojson(replay).at("features").at(0).at("geometry").at("coordinates") == Json{-8.5, 47.7});
}

TEST_CASE("the kept event logs are those of the kept replay") {
  const auto kept = [](const std::string& name) {
    return read_file(source_file("tests/data/formats/" + name), 1'000'000);
  };
  const Json replay = Json::parse(kept("replay.json"));
  CHECK(events_csv(replay) == kept("events.csv"));
  CHECK(events_geojson(replay) == Json::parse(kept("events.geojson")));
}

}  // namespace biscay::test
