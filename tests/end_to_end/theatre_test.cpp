// A theatre of the user's own, and what-ifs, from the command line.
#include <string>

#include <doctest/doctest.h>
#include <nlohmann/json.hpp>

#include "support/sandbox.hpp"

namespace biscay::test {

TEST_CASE("a new theatre is compared and replayed in its own words") {
  const Sandbox box;
  box.write("aden.json", box.run("biscay scenario new --centre 12.5,47 --set words.searcher=drone "
                                 "--set words.evader=skiff --set words.kill=arrest --set months=1")
                             .out);
  const auto compared = box.run(
      "biscay compare aden.json --vary squadrons.patrol.aircraft=1,3 "
      "--vary uboats.count=5,10 --measure kills --reps 4 --out c");
  CHECK(contains(compared.out, "Drones ↓ Skiffs →"));
  CHECK(contains(compared.err, "Arrests are few"));
  REQUIRE(box.run("biscay replay aden.json --out r").status == 0);
  CHECK(contains(box.read("r/replay.html"), "Next arrest"));
  for (const char* page : {"c/report.html", "r/replay.html"}) CHECK_FALSE(contains(box.read(page), "U-boat"));
}

TEST_CASE("a comparison says when the traffic fixes its measure, but not when that is varied too") {
  const Sandbox box;
  const std::string command = R"(biscay compare summer-1943 --set 'traffic={"sailings": {"1943-04-02": 3}}' )"
                              "--set months=1 --measure transits --reps 2 --force --out c --vary ";
  CHECK(contains(box.run(command + "attack.chance=0,1").err, "cannot respond"));
  CHECK_FALSE(contains(box.run(command + "traffic.sailings.1943-04-02=1,5").err, "cannot respond"));
}

TEST_CASE("a run from before a correction is not resumed, though its first replications agree") {
  const Sandbox box;
  const std::string command =
      "biscay run summer-1943 --no-report --set months=1 --out r "
      R"(--set 'timeline.a={"from": "1943-04", "through": "1943-04", "set": {"attack.chance": 0}}')";
  REQUIRE(box.run(command + " --reps 1").status == 0);
  REQUIRE(box.run(command + " --reps 2 --resume").status == 0);
  nlohmann::ordered_json manifest = nlohmann::ordered_json::parse(box.read("r/manifest.json"));
  manifest.erase("corrected");
  box.write("r/manifest.json", manifest.dump());
  const auto resumed = box.run(command + " --reps 3 --resume");
  CHECK(resumed.status == 2);
  CHECK(contains(resumed.err, "end of that month"));
}

}  // namespace biscay::test
