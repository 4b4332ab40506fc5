#include <string>
#include <string_view>
#include <vector>

#include <doctest/doctest.h>

#include "support/sandbox.hpp"
#include "support/scenarios.hpp"

namespace biscay::test {
namespace {

Scenario in_doubt() {
  return brief_summer().with_doubt({{{"attack.chance", 0.2, 0.9}},
                                    {{"attack.kill_chance", {0.1, 0.2}}, {"uboats.evasion_hours", {2, 1}}}});
}

}  // namespace

TEST_CASE("doubt is kept in the document, and changes nothing else") {
  const Scenario scenario = Scenario::parse(json_text(in_doubt().document()), "copy.json");
  REQUIRE(scenario.doubt().ranges.size() == 1);
  CHECK(scenario.doubt().ranges[0].high == 0.9);
  REQUIRE(scenario.doubt().draws.size() == 2);
  CHECK(scenario.doubt().draws[1].values == std::vector<double>{2, 1});
  CHECK(scenario.what_if_of().empty());
  CHECK(json_text(scenario.without_doubt().document()) == json_text(brief_summer().document()));
}

TEST_CASE("a new value, or new doubt, ends the old doubt about its key") {
  CHECK(changed(in_doubt(), {"attack.chance=0.5"}).doubt().ranges.empty());
  CHECK(changed(in_doubt(), {"attack.kill_chance=0.5"}).doubt().draws.size() == 1);
  CHECK(changed(in_doubt(), {"uboats.count=5"}).doubt().draws.size() == 2);
  const Doubt ranged = in_doubt().with_doubt({{{"attack.kill_chance", 0, 1}}}).doubt();
  CHECK(ranged.ranges.size() == 2);
  CHECK(ranged.draws.size() == 1);
  const Doubt drawn = in_doubt().with_doubt({{}, {{"attack.chance", {0.3}}}}).doubt();
  CHECK(drawn.ranges.empty());
  CHECK(drawn.draws.size() == 1);
}

TEST_CASE("doubt that a setting cannot take is refused") {
  const auto refused = [](std::string_view setting) {
    return refusal([&] { return changed(in_doubt(), {setting}); });
  };
  CHECK(contains(refused(R"(doubt.ranges.attack.chance={"low": 0, "high": 2})"), "both from 0 to 1"));
  CHECK(contains(refused(R"(doubt.ranges.attack.chanse={"low": 0, "high": 1})"), "Did you mean chance?"));
  CHECK(contains(refused(R"(doubt.ranges.uboats.route={"low": 0, "high": 1})"),
                 "not one of the model's numbers"));
  CHECK(contains(refused("doubt.draws.uboats.evasion_hours=[1]"), "Give every key as many"));
  CHECK(contains(refused("doubt.draws.attack.kill_chance=[0.1, 3]"), "item 2"));
}

TEST_CASE("a word takes the regular plural, unless it is given its own") {
  CHECK(brief_summer().words() == Vocabulary());
  const Scenario named = brief_summer(
      {"words.searcher=hovercraft", "words.evader=fisherman", "words.evaders=fishermen", "words.kill=catch"});
  CHECK(named.words().searcher.many == "hovercraft");
  CHECK(named.words().evader.many == "fishermen");
  CHECK(named.words().kill.many == "catches");
  CHECK(named.what_if_of().empty());
  CHECK(changed(named, {"words.evader=ferry"}).words().evader.many == "ferries");
}

}  // namespace biscay::test
