#include <cmath>

#include <doctest/doctest.h>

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

}  // namespace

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
