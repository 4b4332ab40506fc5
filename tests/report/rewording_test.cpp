#include "outline/rewording.hpp"

#include <doctest/doctest.h>

#include "support/scenarios.hpp"

namespace biscay::test {

TEST_CASE("a scenario's words keep the number, the article and the capital of those that they replace") {
  const pages::Rewording reworded(brief_summer(
      {"words.searcher=UAV", "words.evader=fisherman", "words.evaders=fishermen", "words.kill=arrest"}));
  CHECK(reworded("The aircraft's speed. An aircraft calls 3 aircraft, or 1 aircraft.") ==
        "The UAVs' speed. A UAV calls 3 UAVs, or 1 UAV.");
  CHECK(reworded("Of the boats' transits, 2% end in a sinking.") ==
        "Of the fishermen's transits, 2% end in an arrest.");
  CHECK(reworded("U-boat port, where U-boats are sunk") == "Fisherman port, where fishermen are stopped");
  CHECK(reworded("Kills: the chance that an attack kills") == "Arrests: the chance that an attack succeeds");
}

TEST_CASE("one side may take the other's usual word") {
  const pages::Rewording reworded(brief_summer({"words.searcher=boat", "words.evader=swimmer"}));
  CHECK(reworded("Aircraft and boats") == "Boats and swimmers");
}

TEST_CASE("keys, flags, files and the user's own names are never reworded") {
  const pages::Rewording reworded(brief_summer(
      {"words.searcher=drone", "words.evader=skiff", "words.kill=arrest", "name=Flying boats of Kill Bay",
       R"(squadrons.boats={"like": "patrol"})", R"(squadrons.boat patrol={"like": "patrol"})"}));
  for (const char* kept : {"uboats.count, squadrons.patrol.aircraft and aircraft_lost", "--measure kills",
                           "boats.json", "aircraft=3", R"(the "kills" column)", "In Flying boats of Kill Bay",
                           "a boat patrol", "speed (boats)", "boats", "skill"})
    CHECK(reworded(kept) == kept);
  CHECK(reworded("If the boats change") == "If the skiffs change");
}

}  // namespace biscay::test
