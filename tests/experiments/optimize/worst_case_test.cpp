#include <atomic>

#include <doctest/doctest.h>
#include <nlohmann/json.hpp>

#include "biscay/core/stop.hpp"
#include "biscay/experiments/compare.hpp"
#include "biscay/experiments/optimize.hpp"

#include "experiments/small_campaign.hpp"
#include "optimize/tactics.hpp"
#include "support/sandbox.hpp"

namespace biscay::test {
namespace {

const OptimizeOptions& day_or_night() {
  static const OptimizeOptions options{
      .budget = 1000, .worst_case = true, .against = {Variation::parse("uboats.surfacing=day,night")}};
  return options;
}

}  // namespace

TEST_CASE(
    "the plan with the best worst case holds up in an independent comparison, and resumes on other threads") {
  const Sandbox sandbox;
  std::atomic<bool> stop = false;
  const auto solve = [&](const char* name, unsigned threads, std::uint64_t stop_after) {
    const OutputFolder folder(sandbox.path(name), Existing::resume);
    Runner runner({.threads = threads, .stop = &stop});
    stop = false;
    return optimize(small_campaign(), day_or_night(), runner,
                    {[&]() -> const OutputFolder& { return folder; },
                     [&](std::uint64_t done, std::uint64_t) { stop = done >= stop_after; }, true});
  };
  const Json result = solve("whole", 1, 2000);
  CHECK(result["confirmed"] == true);
  CHECK(result["runs"] <= 1000);
  CHECK_THROWS_AS(solve("cut", 3, 400), Interrupted);
  CHECK(solve("cut", 2, 2000) == result);
  CHECK(sandbox.read("cut/boats.json") == sandbox.read("whole/boats.json"));
  CHECK(Scenario::load(sandbox.path("whole/boats.json")).name().ends_with("-boats"));

  Runner runner;
  const Json check = compare(
      {.experiment = {.seed = 77},
       .scenarios = {{"old", small_campaign()}, {"new", Scenario::load(sandbox.path("whole/best.json"))}},
       .variations = day_or_night().against,
       .replications = 60},
      runner);
  const Json& safest = check["tactics"]["air_safest"];
  CHECK(safest["label"] == "new");
  CHECK(safest["tied"].empty());
  CHECK(safest["high"] >= result["worst_case"]["plan"]["low"]);
}

TEST_CASE("a tactic holds throughout, whatever the timeline or the scenario's own mix says") {
  const std::vector<Setting> restless{
      {"uboats.tactics", R"({"bold": {"share": 0.5, "surfacing": "always"}})"},
      {"timeline", R"({"order": {"from": "1943-04-10", "set": {"uboats.route": "spanish-coast"}},
                       "both": {"from": "1943-04-20", "set": {"uboats.surfacing": "night", "attack.chance": 0.5}}})"}};
  const Scenario scenario = small_campaign().with(restless);
  WarningList warnings;
  const BoatTactics tactics(scenario, {}, warnings);
  REQUIRE(tactics.all().size() == 8);
  CHECK(tactics.own() == 8);
  const Scenario held = scenario.with(tactics.settings(scenario, 0));
  CHECK_FALSE(held.at("uboats").contains("tactics"));
  CHECK(held.at("timeline").size() == 1);
  CHECK(held.at("timeline")["both"]["set"] == Json{{"attack.chance", 0.5}});

  const std::vector<double> mix{0.25, 0, 0, 0.75, 0, 0, 0, 0};
  const Json fleet = scenario.with(tactics.mixed_settings(scenario, mix)).at("uboats");
  CHECK(fleet["surfacing"] == tactics.document(3)["settings"]["uboats.surfacing"]);
  REQUIRE(fleet["tactics"].size() == 1);
  CHECK(fleet["tactics"].front()["share"] == 0.25);
  CHECK(fleet["tactics"].front()["route"] == tactics.document(0)["settings"]["uboats.route"]);
}

TEST_CASE("a game that cannot be solved is refused with the remedy") {
  Runner runner;
  const auto refused = [&](const OptimizeOptions& options) {
    return refusal([&] { return optimize(small_campaign(), options, runner); });
  };
  CHECK(contains(refused({.budget = 500, .worst_case = true}), "Give at least 2000"));
  CHECK(contains(refused({.max_transit_days = 4}), "Add --worst-case"));
  CHECK(contains(refused({.budget = 4000, .worst_case = true, .max_transit_days = 0.01}),
                 "fastest tactic takes"));
  CHECK(contains(
      refused({.worst_case = true, .against = {Variation::parse("squadrons.patrol.night_share=0,1")}}),
      "which the air plan sets"));
  CHECK(contains(refused({.worst_case = true, .against = {Variation::parse("uboats.surfacing=day,nihgt")}}),
                 "Did you mean night?"));
}

}  // namespace biscay::test
