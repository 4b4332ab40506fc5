// Alternatives that are played together share what comes before they differ.
#include <doctest/doctest.h>
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "running/family.hpp"
#include "support/sandbox.hpp"
#include "support/scenarios.hpp"

namespace biscay::test {
namespace {

/// Two months of recorded traffic, with hunts, losses and changes of its own.
const Scenario& short_bay() {
  static const Scenario scenario = [] {
    std::vector<Setting> settings{{"start", "1943-06"}, {"months", "2"}, {"doubt", "null"}};
    for (const char* change : {"build-up", "more-lights", "more-mk3", "gondola", "enclose", "percussion"})
      settings.push_back({std::string("timeline.") + change, "null"});
    return Scenario::load("bay-1942-44").with(settings);
  }();
  return scenario;
}

Scenario from_day(const Scenario& base, std::string_view date, std::string_view values) {
  return changed(base, {fmt::format(R"(timeline.trial={{"from": "{}", "set": {{{}}}}})", date, values)});
}

/// In days from the start of the first month.
std::pair<int, int> parting_days(const Scenario& a, const Scenario& b) {
  const Parting parting = parting_of(a.model(), b.model()).value_or(Parting{});
  const int start = a.model().month_begins.front();
  return {parting.boats - start, parting.air - start};
}

/// Returns how many of the alternatives differ from the first.
int check_together_as_alone(const std::vector<Scenario>& alternatives, std::uint64_t count) {
  std::vector<Batch> batches;
  std::vector<std::vector<Tally>> alone;
  alone.reserve(alternatives.size());
  for (const Scenario& scenario : alternatives)
    alone.push_back(Runner({.threads = 1}).collect(batches.emplace_back(Batch{scenario, count, 5, 3})));
  REQUIRE(Family(batches, 0).branches.size() == alternatives.size() - 1);

  std::vector<std::vector<Tally>> together(batches.size());
  std::uint64_t handed = 0;
  Runner({.threads = 3}).run(batches, [&](const Replication& replication) {
    CHECK(replication.batch * count + replication.number - 3 == handed++);
    std::vector<Tally>& months = together[replication.batch];
    months.insert(months.end(), replication.months.begin(), replication.months.end());
    return true;
  });
  int different = 0;
  for (std::size_t a = 0; a < alone.size(); ++a) {
    CAPTURE(a);
    CHECK(together[a] == alone[a]);
    different += alone[a] != alone[0] ? 1 : 0;
  }
  return different;
}

}  // namespace

TEST_CASE("two models part on the day of the change that tells them apart, for the boats or in the air") {
  const Scenario& bay = short_bay();
  const auto [boats_alike, air_from_july] =
      parting_days(bay, from_day(bay, "1943-07-01", R"("attack.chance": 0.9)"));
  CHECK(boats_alike > 61);
  CHECK(air_from_july == 30);
  CHECK(parting_days(bay, from_day(bay, "1943-07-11", R"("uboats.surfacing": "always")")).first == 40);
  CHECK(parting_days(bay, changed(bay, {"squadrons.patrol.speed_kt=140"})).second ==
        -2);  // when flying begins
  CHECK(!parting_of(bay.model(), changed(bay, {"uboats.surfaced_speed_kt=12"}).model()));
  CHECK(!parting_of(bay.model(), changed(bay, {"weather.persistence=0"}).model()));
}

TEST_CASE("on recorded traffic, alternatives that are played together get the months that they get alone") {
  const Scenario& bay = short_bay();
  CHECK(
      check_together_as_alone(
          {bay, from_day(bay, "1943-07-20", R"("squadrons.patrol.aircraft": 30)"),
           from_day(bay, "1943-07-02", R"("uboats.surfacing": "always", "uboats.submerged_speed_kt": 1)"),
           from_day(bay, "1943-06-09", R"("squadrons.patrol.area": "outer", "squadrons.night.aircraft": 0)"),
           from_day(bay, "1943-07-10", R"("sensors.eyes.day_sweep_width_nm": 3)"),
           from_day(bay, "1943-06-02", R"("uboats.route": "spanish-coast")"),
           changed(bay, {R"(squadrons.extra={"like": "patrol"})"}), changed(bay, {"name=twin"})},
          3) == 6);
}

TEST_CASE("so do alternatives with a fleet of their own, and orders that answer events") {
  const Scenario base = changed(Scenario::load(source_file("tests/data/formats/free-tracks.json")),
                                {"warm_up.months=2", "uboats.count=40"});
  CHECK(check_together_as_alone({base, from_day(base, "1943-06-15", R"("hunt.call_chance": 1)"),
                                 from_day(base, "1943-06-10", R"("uboats.reinforcements_per_month": 90)"),
                                 from_day(base, "1943-06-12", R"("squadrons.picket.endurance_hours": 160)"),
                                 changed(base, {"squadrons.dusk.scatter_nm=40"})},
                                3) == 4);
}

TEST_CASE("so do alternatives on tabled tracks, which share only their warm-up") {
  const Scenario base = brief_summer({"months=1"});
  const Scenario later = from_day(base, "1943-04-15", R"("attack.chance": 0.1)");
  CHECK(parting_days(base, later).second == -14);
  CHECK(check_together_as_alone({base, later, changed(base, {"squadrons.patrol.aircraft=12"}),
                                 from_day(base, "1943-04-10", R"("uboats.surfaced_speed_kt": 14)")},
                                9) == 3);
}

TEST_CASE("what a family holds does not grow with the replications, and other luck is not shared") {
  const Scenario base = brief_summer();
  const Family many(std::vector<Batch>{{base, 1'000'000}, {base, 1'000'000}}, 0);
  CHECK(many.shared > 1000);
  CHECK(many.shared * base.months() * sizeof(Tally) <= std::size_t{32} << 20U);
  CHECK(Family(std::vector<Batch>{{base, 5, 1}, {base, 5, 2}}, 0).shared == 0);
  CHECK(Family(std::vector<Batch>{{base, 5, 1, 1}, {base, 5, 1, 6}}, 0).shared == 0);
}

TEST_CASE("a changed scenario, which takes over the original's plans, plays as one that is loaded afresh") {
  const Scenario once =
      changed(short_bay(), {"squadrons.patrol.scatter_nm=40", "squadrons.night.speed_kt=100"});
  for (const Scenario& scenario :
       {once, changed(once, {"search_area.coast_standoff_nm=60", "start=1943-05"})})
    CHECK(months_of(scenario, 2) == months_of(Scenario::parse(scenario.document().dump(), "saved.json"), 2));
}

}  // namespace biscay::test
