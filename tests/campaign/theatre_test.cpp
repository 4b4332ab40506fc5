// Scenarios that are set outside the Bay.
#include <algorithm>

#include <doctest/doctest.h>
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/campaign/verification.hpp"

#include "support/sandbox.hpp"
#include "support/scenarios.hpp"

namespace biscay::test {
namespace {

/// A month of a few boats and aircraft about any centre. Its places are in miles from there.
Json small_theatre(LatLon centre, double radius_nm, Point port, Point gate) {
  const auto place = [&](Point point) {
    const LatLon at = Projection{centre}.unproject(point);
    return Json{{"lat", at.lat}, {"lon", at.lon}};
  };
  return {{"format", 1},
          {"extends", "iceland-faroes"},
          {"months", 1},
          {"warm_up", {{"months", 1}, {"flying_days", 1}}},
          {"chart", {{"centre", place({})}, {"radius_nm", radius_nm}, {"keep_off", nullptr}}},
          {"ports", {{"Bergen", place(port)}, {"Trondheim", nullptr}}},
          {"routes", {{"north", {{"via", nullptr}, {"gate", {place(gate), place(gate * 0.95)}}}}}},
          {"uboats", {{"count", 30}}},
          {"search_area",
           {{"centre", place((port + gate) * 0.5)}, {"columns", 2}, {"rows", 2}, {"cell_nm", radius_nm / 5}}},
          {"squadrons", {{"iceland", nullptr}, {"patrol", {{"aircraft", 4}, {"base", place({})}}}}}};
}

Scenario loaded(const Json& file) { return Scenario::parse(file.dump(), "mine.json"); }

/// Open sea on the equator, but for the land that is given.
Scenario with_coast(std::string_view geojson) {
  const Sandbox box;
  box.write("coast.geojson", geojson);
  Json file = small_theatre({0, 0}, 200, {-90, 0}, {90, 0});
  file["chart"]["coast"] = "coast.geojson";
  return Scenario::parse(file.dump(), box.path("mine.json"));
}

std::string polygon(std::string_view rings) {
  return fmt::format(R"({{"type": "Polygon", "coordinates": [{}]}})", rings);
}

}  // namespace

TEST_CASE("a theatre anywhere on the globe runs with no boat on land, or is refused with the cause") {
  int ran = 0;
  int went_round_land = 0;
  for (std::uint64_t trial = 0; trial < 40; ++trial) {
    RandomStream draws({12, trial}, Purpose("theatre"));
    // Most of the globe is open sea or far inland, so half the theatres are put on a coast.
    const Outline& land = world_outlines()[draws.below(world_outlines().size())];
    const LatLon centre =
        trial % 2 == 0 ? land.ring.front() : LatLon{draws.uniform(-90, 90), draws.uniform(-180, 180)};
    const double radius = draws.uniform(60, 300);
    const double bearing = draws.uniform(0, 7);
    const Point way = Point{std::sin(bearing), std::cos(bearing)} * (0.7 * radius);
    Json file = small_theatre(centre, radius, way * -1, way);
    file["start"] = Month(1943, 1 + static_cast<int>(draws.below(12))).text();
    CAPTURE(file.dump());
    const std::string cause = refusal([&] {
      const Scenario scenario = loaded(file);
      for (const Check& check : check_invariants({scenario, 1})) CHECK_MESSAGE(check.passed(), check.name);
      ++ran;
      went_round_land += scenario.chart().coast().is_clear(way * -1, way, 1) ? 0 : 1;
      return 0;
    });
    CHECK_MESSAGE(
        (cause == "no error" || contains(cause, "inland or within") || contains(cause, "no way round")),
        cause);
  }
  CHECK(ran >= 15);
  CHECK(went_round_land >= 4);
}

TEST_CASE("in polar day and night, every aircraft still flies, and the light never changes") {
  for (const auto& [lat, is_day] : {std::pair{75.0, true}, {-75.0, false}}) {
    Json file = small_theatre({lat, -175}, 150, {-90, 0}, {90, 0});
    file["start"] = "1943-06";
    file["uboats"]["surfacing"] = is_day ? "day" : "night";
    const History history = trace(loaded(file), {1, 1});
    CHECK(history.months[0].sorties > 40);
    CHECK(history.months[0].sightings > 0);
    CHECK(std::all_of(history.events.begin(), history.events.end(),
                      [is_day = is_day](const Event& event) { return event.daylight == is_day; }));
    CHECK(std::none_of(history.sorties.begin(), history.sorties.end(),
                       [is_day = is_day](const SortieHistory& sortie) { return sortie.at_night == is_day; }));
  }
}

TEST_CASE("a new scenario runs, with no warning, in open sea, in a strait, in a fjord and at a pole") {
  for (const LatLon centre : {LatLon{12.5, 47}, {35.95, -5.6}, {61.1, 6}, {-17, 180}, {90, 0}, {42, 51}}) {
    CAPTURE(centre.lat);
    const std::string text = starter_scenario(centre);
    CHECK(std::count(text.begin(), text.end(), '\n') < 40);
    CHECK_FALSE(contains(text, "extends"));
    const Scenario scenario = Scenario::parse(text, "new.json");
    CHECK(scenario.warnings() == std::vector<std::string>());
    CHECK(total_of(scenario, 1).sightings > 0);
  }
  CHECK(contains(refusal([] { return starter_scenario({47, 12.5}); }), "is on land"));
}

TEST_CASE("only a scenario whose results a release got wrong has a correction") {
  for (const std::string& name : built_in_scenarios()) CHECK(Scenario::load(name).correction().empty());
  const auto after = [](std::string_view through) {
    return brief_summer(
               {fmt::format(
                    R"(timeline.a={{"from": "1943-04", "through": "{}", "set": {{"attack.chance": 1}}}})",
                    through),
                R"(timeline.b={"from": "1943-05", "until": "1943-06", "set": {"attack.chance": 0}})"})
        .correction();
  };
  CHECK(after("1943-04-29").empty());
  CHECK(contains(after("1943-04-30"), "gradual"));
  CHECK(contains(after("1943-04"), "end of that month"));
  Json polar = small_theatre({78, -2}, 200, {90, 0}, {-90, 0});
  CHECK(loaded(polar).correction().empty());
  polar["start"] = "1943-12";
  CHECK(contains(loaded(polar).correction(), "polar night"));
}

TEST_CASE("winter comes in July south of the equator") {
  const auto foul_days = [](double lat) {
    Json file = small_theatre({lat, -140}, 150, {-90, 0}, {90, 0});
    file["start"] = "1943-07";
    file["weather"] = {{"winter", {{"poor_share", 0}, {"foul_share", 1}}}, {"summer", {{"foul_share", 0}}}};
    const std::vector<Weather> days = trace(loaded(file), {1, 1}).weather;
    return std::count(days.begin(), days.end(), Weather::foul);
  };
  CHECK(foul_days(-40) >= 28);
  CHECK(foul_days(40) <= 3);
}

TEST_CASE("a GeoJSON coast goes into the document, and boats go round it, or sail within its lake") {
  const Scenario island = with_coast(polygon("[[-0.5, -1], [0.5, -1], [0.5, 1], [-0.5, 1], [-0.5, -1]]"));
  const Scenario saved = Scenario::parse(island.document().dump(), "saved.json");
  CHECK(saved.chart().coast().is_inland({0, 0}));
  CHECK(months_of(saved, 1) == months_of(island, 1));
  const Tally round_it = total_of(island, 1);
  const Tally straight = total_of(with_coast(R"({"type": "FeatureCollection", "features": []})"), 1);
  CHECK(round_it.transit_days / static_cast<double>(round_it.transits) >
        1.1 * straight.transit_days / static_cast<double>(straight.transits));

  const Scenario lake = with_coast(polygon(
      "[[-3, -3], [3, -3], [3, 3], [-3, 3], [-3, -3]], [[-2, -1], [-2, 1], [2, 1], [2, -1], [-2, -1]]"));
  CHECK(lake.chart().coast().is_inland({0, 90}));
  CHECK(total_of(lake, 1).transits > 0);
}

TEST_CASE("a lake takes nothing from the sea, even when the nearest corner is across an inlet") {
  const std::string shore =
      "[[-3, 3], [-3, 1], [-0.2, 1], [-0.2, 2.5], [0.2, 2.5], [0.2, -3], [1, -3], [1, 3], [-3, 3]]";
  Json file = small_theatre({0, 0}, 200, {0, 120}, {-120, 0});
  file["chart"]["coast"] = Json::parse(polygon(shore + ", [[0.4, 1], [0.6, 1], [0.6, 1.2], [0.4, 1]]"));
  const Scenario with_lake = loaded(file);
  const Chart& chart = with_lake.chart();
  CHECK(chart.coast().is_clear({0, 120}, {0, 0}, 5));
  CHECK_FALSE(chart.coast().is_inland(chart.project({1.05, 0.55})));
  CHECK(chart.coast().is_inland(chart.project({1.5, 0.55})));
}

TEST_CASE("a long edge is straight in degrees, but a short step crosses the date line") {
  const auto is_land = [](std::string_view ring, LatLon place) {
    const Json chart{{"centre", {{"lat", place.lat}, {"lon", place.lon}}},
                     {"radius_nm", 50},
                     {"coast", Json::parse(polygon(ring))}};
    return read_chart(chart).coast().is_inland({});
  };
  const char* const continent = "[[-22, 30], [170, 30], [170, 60], [-22, 60], [-22, 30]]";
  CHECK(is_land(continent, {40, 60}));
  CHECK_FALSE(is_land(continent, {40, -30}));
  const char* const island = "[[178, -2], [-178, -2], [-178, 2], [178, 2], [178, -2]]";
  CHECK(is_land(island, {0, 180}));
  CHECK_FALSE(is_land(island, {0, 0}));
  const char* const belt = "[[-180, 10], [180, 10], [180, 20], [-180, 20], [-180, 10]]";
  CHECK(is_land(belt, {15, 0}));
  CHECK_FALSE(is_land(belt, {25, 0}));
}

TEST_CASE("a coast with more points than a scenario holds is cut to the chart") {
  std::string ring = "[[-1, 1], [40, 1]";
  for (int i = 0; i < 20'000; ++i) ring += ",[41,2]";
  const Scenario scenario = with_coast(polygon(ring + ", [-1, 2], [-1, 1]]"));
  CHECK(scenario.chart().coast().is_inland({0, 90}));
  CHECK(scenario.at("chart.coast").dump().size() < 1000);
}

TEST_CASE("a boat has no daylight in the polar night") {
  Json file = small_theatre({78, -2}, 200, {90, 0}, {-90, 0});
  file["start"] = "1943-12";
  file["uboats"]["surfacing"] = "always";
  file["uboats"]["count"] = 1500;
  file["squadrons"]["patrol"]["aircraft"] = 20;
  const std::vector<Event> events = trace(loaded(file), {1, 1}, Engine::event, Detail::events).events;
  CHECK(events.size() > 1000);
  CHECK(std::none_of(events.begin(), events.end(), [](const Event& event) { return event.daylight; }));
}

TEST_CASE("a malformed GeoJSON coast is refused with its place") {
  for (const auto& [geojson, words] : std::vector<std::pair<std::string, std::string>>{
           {"[]", "GeoJSON object"},
           {R"({"type": "Polygon", )", "cut off"},
           {R"({"type": "LineString", "coordinates": [[0, 0], [1, 1]]})", "Polygon or MultiPolygon"},
           {R"({"type": "FeatureCollection", "features": [{"type": "Feature"}]})", "features.0.geometry"},
           {polygon("[[0, 0], [1, 0], [1, 1], [0, 1]]"), "same as its first"},
           {polygon("[[0, 0], [500000, 6000000], [1, 1], [0, 0]]"), "coordinates.0.1"}}) {
    const std::string message = refusal([&geojson = geojson] { return with_coast(geojson); });
    CHECK_MESSAGE((contains(message, "coast.geojson") && contains(message, words)), message);
  }
}

TEST_CASE("a place off the chart, and a country that is not on it, are refused with the remedy") {
  const Scenario north = Scenario::load("iceland-faroes");
  CHECK(contains(refusal([&] { return changed(north, {"chart.radius_nm=300"}); }), "widen the chart"));
  CHECK(contains(refusal([&] { return changed(north, {R"(chart.keep_off=["Norwey"])"}); }),
                 "Did you mean Norway?"));
  CHECK(contains(refusal([] { return brief_summer({"ports.Brest.lat=60"}); }), "a chart of its own"));
}

TEST_CASE("a replay that no page could hold is refused") {
  const Scenario vast =
      brief_summer({"uboats.count=20000", "warm_up.months=0", "squadrons.patrol.aircraft=0"});
  CHECK(contains(refusal([&] {
                   return trace(vast, {1, 1}, Engine::event, Detail::replay);
                 }),
                 "fewer months"));
}

}  // namespace biscay::test
