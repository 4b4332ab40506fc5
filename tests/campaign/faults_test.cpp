// What a faulty or misleading scenario is told.
#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include <doctest/doctest.h>
#include <nlohmann/json.hpp>

#include "support/sandbox.hpp"
#include "support/scenarios.hpp"

namespace biscay::test {
namespace {

std::string summer_with(std::string_view members) {
  return R"({"format": 1, "extends": "summer-1943", )" + std::string(members) + "}";
}

/// Checks that the file has just these faults, a line each.
void check_faults(const std::string& file, const std::vector<std::string>& faults) {
  const std::string message = refusal([&] { return Scenario::parse(file, "mine.json"); });
  CAPTURE(message);
  CHECK(std::count(message.begin(), message.end(), '\n') + 1 == std::ssize(faults));
  for (const std::string& fault : faults) CHECK(contains(message, "mine.json: " + fault));
}

bool warns_of(const Scenario& scenario, std::string_view words) {
  return std::any_of(scenario.warnings().begin(), scenario.warnings().end(),
                     [&](const std::string& warning) { return contains(warning, words); });
}

}  // namespace

TEST_CASE("faults of every kind are told at once") {
  check_faults(summer_with(R"(
    "months": 0, "uboats": {"route": "drect", "cuont": 5}, "traffic": "absent.csv",
    "ports": {"Paris": {"lat": 48.8, "lon": 2.3}, "Brst": null},
    "squadrons": {"patrol": {"night_share": 1.5, "sensors": ["eys"]}},
    "timeline": {"a": {"from": "1943-05", "set": {"attack.chance": 2}}, "b": {"from": "1943-06", "set": {"uboats.count": 2}}})"),
               {"months is 0", "uboats.route is", "uboats.cuont is not", "traffic: ", "ports.Paris is at",
                "ports.Brst is not", "squadrons.patrol.night_share is", "squadrons.patrol.sensors is",
                "timeline.a: attack.chance is 2", "timeline.b: uboats.count cannot"});
}

TEST_CASE("what only follows from a fault is not told") {
  check_faults(summer_with(R"("sensors": {"eyes": {"range_nm": "far"}})"), {"sensors.eyes.range_nm"});
  check_faults(
      summer_with(R"("search_area": {"rows": 0}, "squadrons": {"patrol": {"cell_weights": [1, 2, 3, 4]}})"),
      {"search_area.rows"});
  check_faults(summer_with(R"("squadrons": {"more": {"like": "patrl"}})"), {"squadrons.more.like"});
  check_faults(
      summer_with(
          R"("areas": {"a": {"center": {"lat": 46, "lon": -9}, "rows": 1, "columns": 1, "cell_nm": 50}})"),
      {"areas.a.center is not a setting. Did you mean centre?"});
  Json north = Scenario::load("iceland-faroes").document();
  north["chrat"] = Json(north["chart"]);
  north.erase("chart");
  check_faults(north.dump(), {"chrat is not a setting. Did you mean chart?"});
}

TEST_CASE("a place with its latitude and longitude swapped is told so") {
  const Scenario north = Scenario::load("iceland-faroes");
  CHECK(contains(refusal([&] { return changed(north, {R"(ports.Bergen={"lat": 4.5, "lon": 60.4})"}); }),
                 "swapped"));
  CHECK(contains(refusal([&] { return changed(north, {"ports.Bergen.lat=-60.4"}); }),
                 "south and west are negative"));
}

TEST_CASE("settings mend a faulty file") {
  const std::string file = summer_with(R"("squadrons": {"patrol": {"night_share": 1.5}}, "uboat": {})");
  std::vector<Setting> settings{{"squadrons.patrol.night_share", "0.5"}};
  const std::string message = refusal([&] { return Scenario::parse(file, "mine.json", {}, settings); });
  CHECK((contains(message, "uboat is not a setting") && !contains(message, "night_share")));
  settings.push_back({"uboat", "null"});
  CHECK(Scenario::parse(file, "mine.json", {}, settings).at("squadrons.patrol.night_share") == 0.5);
}

TEST_CASE("a group may be given key by key in settings, or whole in a change") {
  const Scenario scenario =
      brief_summer({"timeline.dawn.from=1943-04-10", "timeline.dawn.through=1943-04-20",
                    R"(timeline.dawn.set.squadrons.patrol.takeoff_hours={"least": 4, "most": 6})"});
  CHECK(scenario.at("timeline.dawn.set.squadrons.patrol.takeoff_hours.most") == 6);
  CHECK(contains(refusal([&] { return changed(scenario, {"timeline.dawm.from=1943-05"}); }),
                 "Did you mean dawn?"));
}

TEST_CASE("an area that only an order uses is not called idle") {
  const std::string_view area =
      R"(areas.south={"centre": {"lat": 45, "lon": -10}, "rows": 1, "columns": 1, "cell_nm": 50})";
  CHECK(warns_of(brief_summer({area}), "areas.south has no effect"));
  CHECK(brief_summer({area, R"(orders.move={"when": {"measure": "sightings", "days": 14, "at_most": 2},
                                            "set": {"squadrons.*.area": "south"}})"})
            .warnings()
            .empty());
}

TEST_CASE("an inherited change that overrides a user's value is named") {
  const Scenario base =
      brief_summer({R"(timeline.cut={"from": "1943-05", "set": {"squadrons.*.aircraft": 9}})"});
  const std::string_view earlier =
      R"(timeline.mine={"from": "1943-04-15", "set": {"squadrons.patrol.aircraft": 50}})";
  CHECK(base.warnings().empty());
  CHECK(warns_of(changed(base, {"squadrons.patrol.aircraft=50"}),
                 "timeline.cut sets squadrons.patrol.aircraft"));
  CHECK(warns_of(changed(base, {earlier}), "overrides your timeline.mine"));
  CHECK(changed(changed(base, {earlier}), {"timeline.cut=null"}).warnings().empty());
  CHECK(changed(base, {earlier, "timeline.mine.through=1943-04"}).warnings().empty());
  CHECK(changed(base, {R"(timeline.mine={"from": "1943-04", "scale": {"squadrons.patrol.aircraft": 2}})"})
            .warnings()
            .empty());

  Json printed = Scenario::load("campaign-1942-43").document();
  CHECK(Scenario::parse(printed.dump(), "copy.json").warnings().empty());
  printed["timeline"]["mine"] = Json::parse(R"({"from": "1942-11", "set": {"uboats.surfacing": "always"}})");
  CHECK(warns_of(Scenario::parse(printed.dump(), "copy.json"), "overrides your timeline.mine"));
}

TEST_CASE("a printed scenario with one changed value is not told that its whole group is overridden") {
  const Scenario plan = changed(Scenario::load("bay-1942-44"), {"squadrons.patrol.night_share=0.5"});
  CHECK_FALSE(warns_of(Scenario::parse(plan.document().dump(), "plan.json"), "overrides"));
}

}  // namespace biscay::test
