#include "biscay/campaign/verification.hpp"

#include <algorithm>

#include <doctest/doctest.h>

#include "support/scenarios.hpp"

namespace biscay::test {
namespace {

std::string failures(const std::vector<Check>& checks) {
  std::string names = checks.empty() ? "nothing was checked" : "";
  for (const Check& check : checks) names += check.passed() ? "" : check.name + ";";
  return names;
}

Passage& first_passage(History& history, Phase phase) {
  auto& life = history.boats.front().passages;
  return *std::find_if(life.begin(), life.end(), [&](const Passage& p) { return p.phase == phase; });
}

}  // namespace

TEST_CASE("the engine matches Koopman's closed forms, and parallel sweeps at unit coverage detect 79%") {
  Runner runner;
  const std::vector<Check> checks = check_search_theory(1, runner);
  CHECK(failures(checks) == "");
  CHECK(checks.at(4).expected == doctest::Approx(0.789909).scale(0));
  CHECK(checks.at(6).expected == doctest::Approx(0.393469).scale(0));
}

TEST_CASE("every kind of closed form fails when the hazard is a tenth too high") {
  Runner runner;
  const std::string failed = failures(check_search_theory(1, runner, 1.1));
  for (const char* kind : {"one pass", "parallel sweeps", "random search"})
    CHECK(failed.find(kind) != std::string::npos);
}

TEST_CASE("the two engines agree, with boats that fight and a table of sailings") {
  Runner runner;
  const Scenario scenario = brief_summer({"months=1", "warm_up.flying_days=2", "uboats.fight_back_share=0.5",
                                          R"(drivers={"sailings": {"1943-04": 60}})"});
  CHECK(failures(check_engines_agree({scenario, 20}, runner)) == "");
}

TEST_CASE("a warm-up of one month is found too short, and one of twelve is not") {
  Runner runner;
  CHECK(failures(check_warm_up({brief_summer({"months=1", "warm_up.months=12"}), 100}, runner)) == "");
  CHECK(failures(check_warm_up(
            {brief_summer({"months=1", "warm_up.months=1", "warm_up.reinforced_months=0"}), 100}, runner)) !=
        "");
}

TEST_CASE("the invariants hold under every pattern, policy and route, and through the campaign's changes") {
  for (const std::string_view setting :
       {"squadrons.patrol.pattern=parallel", "squadrons.patrol.pattern=creeping-line",
        "squadrons.patrol.pattern=expanding-square", "squadrons.patrol.pattern=sector",
        "uboats.surfacing=maximum-submergence", "uboats.surfacing=night", "uboats.surfacing=always",
        "uboats.route=spanish-coast", R"(drivers={"sailings": {"1943-04": 90, "1943-05": 5}})"}) {
    CAPTURE(setting);
    CHECK(failures(check_invariants({brief_summer({"months=1", setting}), 1})) == "");
  }
  CHECK(failures(check_invariants({Scenario::load("campaign-1942-43"), 1})) == "");
}

TEST_CASE("each invariant notices a history that breaks it") {
  const Scenario scenario = brief_summer({"months=1"});
  const History sound = trace(scenario, {1, 1});
  const auto breaks = [&](std::string_view rule, void (*tamper)(History&)) {
    History history = sound;
    tamper(history);
    return failures(check_invariants(scenario, history)).find(rule) != std::string::npos;
  };
  CHECK(breaks("kills ≤", [](History& h) { h.months[0].kills = 9999; }));
  CHECK(breaks("conserved", [](History& h) { h.boats[0].passages.pop_back(); }));
  CHECK(breaks("land", [](History& h) { first_passage(h, Phase::inbound).to = project({48.1, -1.7}); }));
  CHECK(breaks("fuel", [](History& h) { h.sorties[0].track.back().time += 12; }));
  CHECK(breaks("France", [](History& h) { h.sorties[0].track[1].place = project({48.3, -5.2}); }));
  CHECK(breaks("in range", [](History& h) { h.events[0].place.x += 50; }));
  CHECK(breaks("monthly", [](History& h) { ++h.months[0].sightings; }));
}

}  // namespace biscay::test
