#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include <doctest/doctest.h>

#include "scenario/examination.hpp"
#include "support/sandbox.hpp"
#include "support/scenarios.hpp"

namespace biscay::test {
namespace {

/// Every aircraft flies every day, so sorties count aircraft-days, give or take one at each end.
Scenario tireless(std::initializer_list<std::string_view> settings) {
  return changed(brief_summer({"squadrons.patrol.maintenance_chance=0", "squadrons.patrol.night_share=1",
                               "weather.winter.foul_share=0", "weather.summer.foul_share=0"}),
                 settings);
}

std::string timeline_refusal(const std::string& change) {
  return refusal([&] { return brief_summer({"timeline.x=" + change}); });
}

/// The settings on a day, under some orders.
Settings settings_on(const Scenario& scenario, std::string_view date, OrderSet orders = 0) {
  const std::vector<Stage> stages = examine(scenario.document(), nullptr).stages;
  const auto has_begun = [&](const Stage& stage) { return stage.from <= parse_day(date); };
  return std::find_if(stages.rbegin(), stages.rend(), has_begun)->under(orders).settings;
}

std::uint32_t aircraft_on(const Scenario& scenario, std::string_view date, OrderSet orders = 0) {
  return settings_on(scenario, date, orders).squadrons.front().second.orders.aircraft;
}

}  // namespace

TEST_CASE("a change through a month lasts to the end of that month") {
  const Scenario surge = brief_summer(
      {R"(timeline.surge={"from": "1943-04-15", "through": "1943-04", "set": {"squadrons.patrol.aircraft": 60}})"});
  CHECK(aircraft_on(surge, "1943-04-30") == 60);
  CHECK(aircraft_on(surge, "1943-05-01") == 35);
}

TEST_CASE("a temporary change leaves nothing behind in a later ramp") {
  const Scenario growing = brief_summer(
      {"squadrons.patrol.aircraft=10",
       R"(timeline.growth={"from": "1943-05-01", "until": "1943-05-29", "set": {"squadrons.patrol.aircraft": 18}})"});
  for (const std::string through : {"1943-04-29", "1943-04-30", "1943-05-07"}) {
    const Scenario surged = changed(growing, {R"(timeline.surge={"from": "1943-04-10", "through": ")" +
                                              through + R"(", "set": {"squadrons.patrol.aircraft": 60}})"});
    CHECK(aircraft_on(surged, "1943-04-29") == 60);
    CHECK(aircraft_on(surged, "1943-05-08") == 13);  // 10 + 8 * 3/8, in the middle of the second week
    CHECK(aircraft_on(surged, "1943-05-22") == 17);
  }
}

TEST_CASE("a scale goes on top of every set, and of other scales") {
  const Scenario scenario = brief_summer({
      R"(timeline.triple={"from": "1943-04-10", "through": "1943-05", "scale": {"squadrons.*.aircraft": 3}})",
      R"(timeline.cut={"from": "1943-04-20", "set": {"squadrons.patrol.aircraft": 11}})",
      R"(timeline.fade={"from": "1943-05-01", "until": "1943-05-15", "scale": {"squadrons.patrol.aircraft": 0.5}})",
  });
  CHECK(aircraft_on(scenario, "1943-04-09") == 35);
  CHECK(aircraft_on(scenario, "1943-04-10") == 105);
  CHECK(aircraft_on(scenario, "1943-04-20") == 33);
  CHECK(aircraft_on(scenario, "1943-05-01") == 29);  // 33 * 7/8
  CHECK(aircraft_on(scenario, "1943-05-31") == 17);  // 16.5
  CHECK(aircraft_on(scenario, "1943-06-01") == 6);
  CHECK(scenario.range("timeline.triple.scale.squadrons.*.aircraft").has_value());
  CHECK(
      contains(timeline_refusal(R"({"from": "1943-05", "scale": {"attack.chance": 30}})"), "a scale of 30"));
  CHECK(contains(timeline_refusal(R"({"from": "1943-05", "scale": {"uboats.route": 2}})"), "not a number"));
  CHECK(contains(timeline_refusal(R"({"from": "1943-05"})"), "changes nothing"));
}

TEST_CASE("orders hold over the timeline, and the later order over the earlier") {
  const std::string when = R"({"when": {"measure": "kills", "days": 30, "at_least": 5}, )";
  const Scenario scenario = brief_summer({
      R"(timeline.cut={"from": "1943-05-01", "set": {"squadrons.patrol.aircraft": 10}})",
      "orders.few=" + when + R"("set": {"squadrons.patrol.aircraft": 4}})",
      "orders.double=" + when + R"("scale": {"squadrons.patrol.aircraft": 2}})",
      "orders.many=" + when + R"("set": {"squadrons.patrol.aircraft": 50}})",
  });
  std::vector<std::uint32_t> in_may;
  for (OrderSet orders = 0; orders < 8; ++orders)
    in_may.push_back(aircraft_on(scenario, "1943-05-01", orders));
  CHECK(in_may == std::vector<std::uint32_t>{10, 4, 20, 8, 50, 50, 100, 100});
  CHECK(aircraft_on(scenario, "1943-04-30", 2) == 70);
  const auto refused = [&](std::string_view setting) {
    return refusal([&] { return changed(scenario, {setting}); });
  };
  CHECK(contains(refused("orders.few.when.at_least=null"), "orders.few: when has no threshold"));
  CHECK(contains(refused("orders.few.set.uboats.route=nowhere"), "orders.few: uboats.route"));
}

TEST_CASE("a dated change leaves the months before it untouched") {
  const auto plain = months_of(brief_summer(), 5);
  const auto dated = months_of(
      brief_summer(
          {R"(timeline.dive={"from": "1943-05-03", "set": {"uboats.surfacing": "maximum-submergence"}})"}),
      5);
  for (std::size_t april = 0; april < plain.size(); april += 2) {
    CHECK(dated[april] == plain[april]);
    CHECK(dated[april + 1].sightings < plain[april + 1].sightings);
  }
}

TEST_CASE("a gradual change averages the straight line between its ends") {
  const auto months = months_of(
      tireless(
          {"squadrons.patrol.aircraft=0",
           R"(timeline.grow={"from": "1943-04-01", "until": "1943-04-29", "set": {"squadrons.patrol.aircraft": 80}})"}),
      1);
  CHECK(std::abs(static_cast<double>(months[0].sorties) - (40 * 28 + 80 * 2)) <= 80);
  CHECK(std::abs(static_cast<double>(months[1].sorties) - 80 * 31) <= 80);
}

TEST_CASE("setting a change to null switches it off") {
  const Scenario dated =
      brief_summer({R"(timeline.coast={"from": "1943-04", "set": {"uboats.route": "spanish-coast"}})"});
  CHECK(months_of(dated, 2) != months_of(brief_summer(), 2));
  CHECK(months_of(changed(dated, {"timeline.coast=null"}), 2) == months_of(brief_summer(), 2));
}

TEST_CASE("a table of flying hours sets each month's hours") {
  const auto months =
      months_of(brief_summer({"attack.chance=0", "attack.chance_if_boat_stays_up=0",
                              R"(drivers={"flying_hours": {"1943-04": 2000, "1943-05": 7000}})"}),
                4);
  for (std::size_t i = 0; i < months.size(); ++i) {
    CHECK(months[i].flying_hours == doctest::Approx(i % 2 == 0 ? 2000 : 7000).scale(0).epsilon(0.03));
  }
}

TEST_CASE("a table of sailings sends out that many boats") {
  const Scenario scenario =
      brief_summer({"uboats.count=0", "uboats.reinforcements_per_month=0", "uboats.atlantic_loss_chance=1",
                    "squadrons.patrol.aircraft=0", R"(drivers={"sailings": {"1943-04": 37, "1943-05": 0}})"});
  CHECK(total_of(scenario, 3).transits == 3 * 37);
}

TEST_CASE("a faulty change is refused by name") {
  CHECK(contains(timeline_refusal(R"({"from": "1943-05", "set": {"uboats.surfacng": "day"}})"),
                 "Did you mean surfacing?"));
  CHECK(contains(timeline_refusal(R"({"from": "1943-05", "set": {"uboats.count": 3}})"),
                 "timeline.x: uboats.count cannot change"));
  CHECK(contains(timeline_refusal(R"({"from": "1943-05", "set": {"attack.chance": 3}})"),
                 "timeline.x: attack.chance"));
  CHECK(contains(timeline_refusal(R"({"from": "1943-05", "until": "1943-04", "set": {"attack.chance": 0}})"),
                 "until is before from"));
  CHECK(contains(
      timeline_refusal(R"({"from": "1943-04", "until": "1943-05", "set": {"uboats.route": "direct"}})"),
      "Only a number"));
  CHECK(contains(timeline_refusal(R"({"from": "1943-02-30", "set": {}})"), "timeline.x.from"));
}

}  // namespace biscay::test
