// Areas, squadrons that are like others, changes that end, and what a changed scenario says of itself.
#include <algorithm>

#include <doctest/doctest.h>
#include <nlohmann/json.hpp>

#include "biscay/campaign/history.hpp"

#include "scenario/examination.hpp"
#include "support/sandbox.hpp"
#include "support/scenarios.hpp"

namespace biscay::test {
namespace {

constexpr std::string_view west =
    R"(areas.west={"centre": {"lat": 47, "lon": -13}, "columns": 1, "rows": 2, "cell_nm": 50})";

std::uint32_t strength_on(const Scenario& scenario, const char* date) {
  std::uint32_t aircraft = 0;
  for (const Stage& stage : examine(scenario.document(), nullptr).stages) {
    if (stage.from <= *parse_day(date)) aircraft = stage.settings.squadrons[0].second.orders.aircraft;
  }
  return aircraft;
}

std::string warnings_of(std::initializer_list<std::string_view> settings) {
  std::string all;
  const Scenario scenario = brief_summer(settings);
  for (const std::string& warning : scenario.warnings()) all += warning;
  return all;
}

}  // namespace

TEST_CASE("a squadron that is like another is the same as one with every key written out") {
  Json copy = brief_summer().at("squadrons.patrol");
  copy["aircraft"] = 5;
  copy["base"]["lat"] = 50.5;
  const Scenario like =
      brief_summer({R"(squadrons.more={"like": "patrol", "aircraft": 5, "base": {"lat": 50.5}})"});
  CHECK(like.at("squadrons.more") == copy);
  CHECK(like.warnings().empty());
  CHECK(contains(refusal([] { return brief_summer({R"(squadrons.more={"like": "patrl"})"}); }),
                 "Did you mean patrol?"));
  CHECK(contains(refusal([] {
                   return brief_summer({R"(squadrons.a={"like": "b"})", R"(squadrons.b={"like": "a"})"});
                 }),
                 "in its turn"));
}

TEST_CASE("an operation sends a squadron to another area, and then leaves its orders as they were") {
  const Scenario scenario = brief_summer(
      {west, "attack.chance=0", "attack.chance_if_boat_stays_up=0",
       R"(timeline.op={"from": "1943-04-10", "through": "1943-04-23", "set": {"squadrons.patrol.area": "west"}})"});
  const History with = trace(scenario, {1, 1});
  const History without = trace(changed(scenario, {"timeline.op=null"}), {1, 1});
  for (const SortieHistory& sortie : with.sorties) {
    const double day = sortie.track.front().time / 24;
    const bool goes_west = unproject(sortie.track[sortie.track.size() / 2].place).lon < -12;
    if (day > 9.5 && day < 22.5) CHECK(goes_west);
    if (day < 8.5 || day > 24.5) CHECK_FALSE(goes_west);
  }
  CHECK(with.sorties.back().track[2].place == without.sorties.back().track[2].place);
  REQUIRE(search_areas(scenario).size() == 3);
  CHECK(search_areas(scenario)[1].ends == 23 * 24);
}

TEST_CASE("a change that ends gives way to what would have held without it") {
  const auto timeline = [](std::string_view other) {
    return brief_summer(
        {R"(timeline.surge={"from": "1943-04-10", "through": "1943-04-20", "set": {"squadrons.patrol.aircraft": 90}})",
         other});
  };
  const Scenario ramp = timeline(
      R"(timeline.b={"from": "1943-04-01", "until": "1943-04-29", "set": {"squadrons.patrol.aircraft": 43}})");
  CHECK(strength_on(ramp, "1943-04-20") == 90);
  CHECK(strength_on(ramp, "1943-04-21") == 40);  // the third of four weekly steps from 35
  CHECK(strength_on(ramp, "1943-04-29") == 43);

  const Scenario nested = timeline(
      R"(timeline.b={"from": "1943-04-12", "through": "1943-04-13", "set": {"squadrons.patrol.aircraft": 1}})");
  CHECK(strength_on(nested, "1943-04-14") == 90);
  CHECK(strength_on(nested, "1943-04-21") == 35);

  const Scenario overtaken =
      timeline(R"(timeline.b={"from": "1943-04-15", "set": {"squadrons.patrol.aircraft": 2}})");
  CHECK(strength_on(overtaken, "1943-04-21") == 2);
  CHECK(contains(refusal([&] { return timeline("timeline.surge.through=1943-04-09"); }),
                 "through is before from"));
}

TEST_CASE("the timeline can move the search area, and turn on for a spell what the scenario leaves out") {
  const Scenario scenario =
      brief_summer({R"(timeline.south={"from": "1943-05-01", "set": {"search_area.centre.lat": 46.2}})",
                    R"(timeline.hunts={"from": "1943-04-05", "through": "1943-04-15", "set": {
      "hunt.call_chance": 1, "hunt.reach_nm": 100, "hunt.most_called": 2, "hunt.datum_hours": 3}})"});
  CHECK(search_areas(scenario).back().grid.centre.y == doctest::Approx(-30).epsilon(1e-3));
  const History history = trace(scenario, {1, 1});
  REQUIRE(!history.hunts.empty());
  for (const HuntHistory& hunt : history.hunts) CHECK((hunt.begins >= 4 * 24 && hunt.begins < 15 * 24));
}

TEST_CASE("what is legal but surely not meant draws a warning, and no built-in scenario does") {
  CHECK(contains(warnings_of({R"(search_area={"centre": {"lat": 42, "lon": -5}, "rows": 1})"}),
                 "centred over land"));
  CHECK(contains(warnings_of({"squadrons.patrol.track_spacing_nm=200"}), "acts as 50"));
  CHECK(contains(warnings_of({west}), "areas.west has no effect"));
  CHECK(contains(warnings_of({"sensors.asv-mk2.range_nm=20"}), "nobody carries it"));
  CHECK(contains(warnings_of({"start=1943-01", "months=6"}), "3 months longer"));
  CHECK(contains(warnings_of({R"(timeline.late={"from": "1944-01", "set": {"attack.chance": 1}})"}),
                 "after the last month"));
  for (const std::string& name : built_in_scenarios())
    CHECK_MESSAGE(Scenario::load(name).warnings().empty(), name);
}

TEST_CASE("a changed scenario that only inherits its record is a what-if, unless the change is a fit") {
  for (const std::string& name : built_in_scenarios()) CHECK(Scenario::load(name).what_if_of().empty());
  CHECK(brief_summer().what_if_of().empty());
  const Scenario what_if = brief_summer({"attack.kill_chance=0.3"});
  CHECK(what_if.what_if_of() == "summer-1943");
  CHECK(Scenario::parse(what_if.document().dump(), "saved.json").what_if_of() == "summer-1943");
  CHECK(changed(what_if, {R"(labels.attack.kill_chance={"label": "fitted"})"}).what_if_of().empty());
  CHECK(changed(what_if, {R"(record={"kills": {"1943-04": 1}})"}).what_if_of().empty());
  CHECK(changed(Scenario::load("campaign-1942-43"), {"timeline.metox=null"}).at("what_if.changes") ==
        Json{"timeline.metox"});
}

TEST_CASE("a record of kills covers its own dates and waters, across the date line too") {
  const std::string_view record = R"(kill_record={"from": "1943-04-01", "through": "1943-04-30",
      "within": {"west": 170, "east": -170}, "kills": [{"date": "1943-04-30", "lat": 5, "lon": -175}]})";
  const KillRecord kills = *brief_summer({record}).kill_record();
  CHECK(kills.covers(kills.through, {0, 180}));
  CHECK_FALSE(kills.covers(kills.through + 1, {0, 180}));
  CHECK_FALSE(kills.covers(kills.through, {0, 0}));
  CHECK(contains(refusal([&] {
                   return brief_summer({record, "kill_record.through=1943-04-29"});
                 }),
                 "outside the record's own"));
}

TEST_CASE("every setting has a name in words") {
  CHECK(setting_name("squadrons.patrol.night_share") == "share of night sorties (patrol)");
  CHECK(setting_name(brief_summer(), "squadrons.patrol.base.lat") == "latitude of the base");
  CHECK(setting_name("sensors.metox.night_sweep_width_nm") == "sweep width of metox at night");
  CHECK(setting_name("routes.north.via.0.lon") == "longitude of the turning point 1 of the route \"north\"");
  CHECK(setting_name("timeline.fight.set.uboats.count") == "number of boats in the change \"fight\"");
  CHECK(setting_name("contact_rate") == "contact_rate");
  for (const LabelledValue& value :
       Scenario::load(source_file("tests/data/formats/theatre.json")).labelled_values())
    CHECK_MESSAGE(setting_name(value.key).find_first_of("_.{#") == std::string::npos, value.key);
}

}  // namespace biscay::test
