// Orders that answer events, the hour of take-off, the moon, and surface vessels.
#include <algorithm>
#include <cmath>
#include <set>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "biscay/campaign/history.hpp"
#include "biscay/world/moon.hpp"

#include "support/scenarios.hpp"

namespace biscay::test {
namespace {

std::uint64_t events_between(const History& history, EventKind kind, double from, double to) {
  return std::count_if(history.events.begin(), history.events.end(), [&](const Event& event) {
    return event.kind == kind && event.time >= from && event.time < to;
  });
}

}  // namespace

TEST_CASE(
    "an order is given on just those midnights when its condition holds and it is not already in hand") {
  const Scenario scenario = brief_summer({R"(orders={
      "lie-low": {"when": {"measure": "attacks", "days": 6, "at_least": 7}, "after_days": 3, "for_days": 8,
                  "set": {"uboats.surfacing": "maximum-submergence"}},
      "surge": {"when": {"measure": "sightings", "days": 4, "at_most": 3}, "after_days": 0, "for_days": 2,
                "scale": {"squadrons.patrol.aircraft": 2}}})"});
  for (const Engine engine : {Engine::event, Engine::stepped}) {
    const History history = trace(scenario, {1, 1}, engine);
    std::vector<std::pair<std::string, double>> expected;
    for (int day = 1, lying_low = 0, surging = 4; day < 61; ++day) {
      const auto last = [&](int days, EventKind kind) {
        return events_between(history, kind, 24.0 * std::max(0, day - days), 24.0 * day);
      };
      if (day >= lying_low && last(6, EventKind::attack) >= 7) {
        expected.emplace_back("lie-low", 24 * day);
        lying_low = day + 3 + 8;
      }
      if (day >= surging && last(4, EventKind::sighting) <= 3) {
        expected.emplace_back("surge", 24 * day);
        surging = day + 2;
      }
    }
    std::vector<std::pair<std::string, double>> given;
    for (const GivenOrder& order : history.orders) given.emplace_back(order.name, order.given);
    CHECK(given == expected);
    const Tally all = total(history.months);
    CHECK(all.orders_given[0] > 0);
    CHECK(all.orders_given[1] > 0);
    CHECK(all.orders_given[0] + all.orders_given[1] == given.size());
  }
  CHECK(replications_header(scenario.columns()).ends_with(",orders.lie-low,orders.surge\n"));
}

TEST_CASE("an order acts on boats, sorties and reinforcements as a dated change does") {
  constexpr std::string_view changes =
      R"("set": {"uboats.route": "spanish-coast", "uboats.surfacing": "night",
      "uboats.reinforcements_per_month": 60, "squadrons.patrol.aircraft": 9})";
  const Scenario blind = brief_summer({"detection.sweep_width_scale=0", "uboats.sensors=[]"});
  const auto ordered = months_of(
      changed(
          blind,
          {fmt::format(
              R"(orders={{"go": {{"when": {{"measure": "kills", "days": 10, "at_most": 0}}, "after_days": 5, "for_days": 200, {}}}}})",
              changes)}),
      3);
  const auto dated =
      months_of(changed(blind, {fmt::format(R"(timeline.go={{"from": "1943-04-16", {}}})", changes)}), 3);
  for (std::size_t month = 0; month < dated.size(); ++month) {
    CHECK(ordered[month].sorties == dated[month].sorties);
    CHECK(ordered[month].transits == dated[month].transits);
    CHECK(ordered[month].transit_days == doctest::Approx(dated[month].transit_days));
  }
  CHECK(total(dated).sorties < total_of(blind, 3).sorties / 2);
}

TEST_CASE("an order's area is searched while the order is in force") {
  const Scenario scenario = brief_summer(
      {R"(areas={"west": {"centre": {"lat": 46, "lon": -12}, "columns": 2, "rows": 2, "cell_nm": 50}})",
       R"(orders={"west": {"when": {"measure": "sorties", "days": 40, "at_most": 9999}, "after_days": 2, "for_days": 30,
                           "set": {"squadrons.patrol.area": "west"}}})"});
  const std::vector<SearchedArea> areas = search_areas(scenario, trace(scenario, {1, 1}));
  REQUIRE(areas.size() == 2);
  CHECK(areas[0].ends == 24 * 42);
  CHECK(areas[1].name == "west");
  CHECK(areas[1].begins == 24 * 42);
  CHECK(search_areas(scenario).back().by_order);
}

TEST_CASE("sorties leave at any of their squadron's hours, through midnight, and at no other") {
  const History history = trace(brief_summer({R"(squadrons.patrol.takeoff_hours={"least": 22, "most": 1})",
                                              "squadrons.patrol.endurance_hours=6"}),
                                {1, 1});
  std::set<int> hours;
  for (const SortieHistory& sortie : history.sorties) {
    const double takeoff = sortie.track.front().time;
    hours.insert(static_cast<int>(takeoff - 24 * std::floor(takeoff / 24)));
    CHECK(sortie.at_night);
  }
  CHECK(hours == std::set{22, 23, 0});
}

TEST_CASE("eyes that need the moon sight boats only under one, and more as it fills") {
  const Scenario scenario =
      brief_summer({"uboats.surfacing=night", "uboats.sensors=[]", R"(squadrons.patrol.sensors=["eyes"])",
                    "squadrons.patrol.refitted_aircraft=0", "squadrons.patrol.night_share=1",
                    "sensors.eyes.day_sweep_width_nm=0", "sensors.eyes.night_sweep_width_nm=0",
                    "sensors.eyes.full_moon_sweep_width_nm=5"});
  const Moon moon(scenario.first_month().first_day(), 62, scenario.chart().projection());
  int bright = 0;
  int dim = 0;
  for (std::uint64_t replication = 1; replication <= 5; ++replication) {
    for (const Event& event : trace(scenario, {1, replication}, Engine::event, Detail::events).events) {
      if (event.kind != EventKind::sighting || event.time < 1) continue;
      const auto lit = [&](double time) { return moon.over(event.place, time, time).lit_share; };
      const double share = std::max(lit(event.time - 0.25), lit(event.time + 0.25));
      CHECK(share > 0.04);
      ++(share > 0.5 ? bright : dim);
    }
  }
  CHECK(dim > 0);
  CHECK(bright > 4 * dim);
}

TEST_CASE("a surface vessel never dives, and crosses at its own speed") {
  const History history =
      trace(brief_summer({"uboats.can_dive=false", "uboats.surfaced_speed_kt=55"}), {1, 1});
  CHECK(events_between(history, EventKind::sighting, 0, never) > 0);
  CHECK(events_between(history, EventKind::dive, -never, never) == 0);
  for (const Passage& passage : history.boats.front().passages) {
    if (passage.phase != Phase::outbound && passage.phase != Phase::inbound) continue;
    CHECK(passage.surfaced);
    CHECK(distance(passage.from, passage.to) == doctest::Approx(55 * (passage.ends - passage.begins)));
  }
}

TEST_CASE("a cutter stays out for a week, and sails again only once it is back") {
  const History history =
      trace(brief_summer({"squadrons.patrol.aircraft=1", "squadrons.patrol.speed_kt=8", "attack.chance=0",
                          "attack.chance_if_boat_stays_up=0", "squadrons.patrol.endurance_hours=168"}),
            {1, 1});
  REQUIRE(history.sorties.size() > 5);
  double back = -never;
  for (const SortieHistory& sortie : history.sorties) {
    CHECK(sortie.track.front().time >= back + 4 - 1e-6);
    back = sortie.track.back().time;
    CHECK(back - sortie.track.front().time == doctest::Approx(168));
  }
}

TEST_CASE("a transit gets through unless it is sunk or turned back") {
  const History history = trace(brief_summer({"attack.damage_chance=0.5"}), {1, 1});
  std::uint64_t arrivals = 0;
  for (const BoatHistory& boat : history.boats) {
    bool turned_back = false;
    for (std::size_t i = 1; i < boat.passages.size(); ++i) {
      const Phase before = boat.passages[i - 1].phase;
      const Passage& passage = boat.passages[i];
      if (passage.phase == Phase::outbound) turned_back = false;
      if (before == Phase::outbound && passage.phase == Phase::inbound) turned_back = true;
      if (passage.begins >= 0 && !turned_back &&
          (passage.phase == Phase::in_port || passage.phase == Phase::on_patrol))
        ++arrivals;
    }
  }
  const Tally all = total(history.months);
  CHECK(all.got_through == arrivals);
  CHECK(all.got_through < all.transits - all.kills);
}

}  // namespace biscay::test
