#include "biscay/experiments/compare.hpp"

#include <doctest/doctest.h>
#include <nlohmann/json.hpp>

#include "experiments/small_campaign.hpp"
#include "support/sandbox.hpp"

namespace biscay::test {
namespace {

CompareOptions varying(const std::vector<std::string>& variations) {
  CompareOptions options{.scenarios = {{"small", small_campaign()}}, .replications = 40};
  for (const std::string& text : variations) options.variations.push_back(Variation::parse(text));
  return options;
}

Json compared(const CompareOptions& options, unsigned threads = 2) {
  Runner runner({.threads = threads});
  return compare(options, runner);
}

}  // namespace

TEST_CASE("two identical alternatives differ by exactly zero, and are called a tie") {
  CompareOptions options = varying({"squadrons.patrol.pattern=sector,sector"});
  for (const bool select : {false, true}) {
    options.select = select;
    const Json result = compared(options);
    CHECK(result["alternatives"][0]["low"] < result["alternatives"][0]["high"]);
    for (const char* key : {"mean", "low", "high"}) CHECK(result["differences"][0][key].dump() == "0.0");
    CHECK(result["differences"][0]["variance_saved"] == 1);
    CHECK(result["tied_with_best"] == Json::array({"sector (2)"}));
    CHECK(contains(result["verdict"][0].get<std::string>(), "It is a tie"));
  }
}

TEST_CASE("a further measure has the differences and the doubt that it would have alone") {
  CompareOptions options = varying({"squadrons.patrol.aircraft=2,5,8"});
  options.replications = 12;
  options.experiment.doubt.given.ranges = {{"attack.kill_chance", 0.1, 0.5}};
  options.also = {"flying_hours", "expected_kills"};
  const Json together = compared(options);
  options.experiment.measure = "expected_kills";
  options.also.clear();
  const Json alone = compared(options);
  for (std::size_t pair = 0; pair < 3; ++pair) {
    for (const char* key : {"mean", "low", "high", "doubt"})
      CHECK(together["differences"][pair]["also"]["expected_kills"].at(key) ==
            alone["differences"][pair].at(key));
  }
  CHECK_FALSE(alone["differences"][0].contains("also"));
  options.also = {"kils"};
  CHECK(contains(refusal([&] { return compared(options); }), "Did you mean kills?"));
}

TEST_CASE("an alternative's mean is that of an ordinary run of it") {
  Runner runner;
  const Tally sum = total(runner.collect({small_campaign(), 40, 9}));
  CompareOptions options = varying({"squadrons.patrol.aircraft=2,8"});
  options.experiment.seed = 9;
  const Json result = compared(options);
  CHECK(result["alternatives"][1]["mean"] == doctest::Approx(static_cast<double>(sum.sightings) / 40));
  CHECK(result["alternatives"][1]["measures"]["flying_hours"] == doctest::Approx(sum.flying_hours / 40));
  CHECK(result["differences"][0]["high"] < 0);
  CHECK(result["best"] == "8");
  CHECK(result["tie"] == false);
}

TEST_CASE("the least is the best when minimizing, with or without selection") {
  CompareOptions options = varying({"squadrons.patrol.aircraft=8,1,4"});
  options.minimize = true;
  CHECK(compared(options)["best"] == "1");
  options.select = true;
  CHECK(compared(options)["best"] == "1");
}

TEST_CASE("the boats' tactics make the columns of the table, whichever is given first") {
  const Json result = compared(varying({"uboats.surfacing=day,night", "squadrons.patrol.aircraft=1,8"}));
  CHECK(result["tactics"]["uboats"] == Json::array({"surfacing=day", "surfacing=night"}));
  CHECK(result["tactics"]["air_safest"]["label"] == "aircraft=8");
  CHECK(result["tactics"]["uboats_safest"]["worst_reply"] == "aircraft=8");
  CHECK(result["alternatives"][1]["settings"] ==
        Json{{"squadrons.patrol.aircraft", 1}, {"uboats.surfacing", "night"}});
  CHECK_FALSE(compared(varying({"squadrons.patrol.night_share=0,1", "squadrons.patrol.aircraft=1,8"}))
                  .contains("tactics"));
}

TEST_CASE("a selection is the same on any number of threads") {
  CompareOptions options = varying({"squadrons.patrol.pattern=barrier,parallel,sector"});
  options.select = true;
  options.replications = 70;
  CHECK(compared(options, 1) == compared(options, 3));
}

TEST_CASE("a measure that some replication lacks is undefined, or refused if it is the one compared") {
  CompareOptions options = varying({"squadrons.patrol.aircraft=0,8"});
  CHECK(compared(options)["alternatives"][0]["measures"]["kills_per_1000_hours"].contains("undefined"));
  options.experiment.measure = "kills_per_1000_hours";
  CHECK(contains(refusal([&] { return compared(options); }), "has no flying hours"));
}

TEST_CASE("a comparison warns when the timeline overrides what is varied") {
  CompareOptions options = varying({"uboats.surfacing=day,night"});
  const Setting change{"timeline.dive", R"({"from": "1943-04-10", "set": {"uboats.surfacing": "always"}})"};
  options.scenarios[0].scenario = small_campaign().with({&change, 1});
  CHECK(
      contains(compared(options)["warnings"].dump(), "timeline.dive sets uboats.surfacing from 1943-04-10"));
}

}  // namespace biscay::test
