#include <doctest/doctest.h>
#include <nlohmann/json.hpp>

#include "support/sandbox.hpp"

namespace biscay::test {
namespace {

struct TacticsSandbox : Sandbox {
  TacticsSandbox() {
    std::filesystem::copy_file(source_file("tests/data/small-campaign.json"), path("small.json"));
  }
};

}  // namespace

TEST_CASE("compare --json has the fixed keys, and a command that repeats it") {
  const TacticsSandbox sandbox;
  const Outcome outcome = sandbox.run(
      "biscay compare small.json --reps 20 --json --threads 1 --out a --seed 5 --vary "
      "'squadrons.patrol.cell_weights=[1,1,0,0,0,0], [0,0,0,0,1,1]'");
  REQUIRE(outcome.status == 0);
  const Json result = outcome.json();
  CHECK(result["best"] == "[0,0,0,0,1,1]");
  for (const char* key : {"label", "mean", "low", "high"}) CHECK(result["alternatives"][0].contains(key));
  for (const char* key : {"a", "b", "mean", "low", "high"}) CHECK(result["differences"][0].contains(key));
  CHECK(Json::parse(sandbox.read("a/compare.json"))["differences"] == result["differences"]);

  CHECK(sandbox.run(result["command"].get<std::string>() + " --threads 3 --out b").status == 0);
  for (const std::string file : {"/compare.json", "/compare.csv", "/report.html"})
    CHECK(sandbox.read("a" + file) == sandbox.read("b" + file));
}

TEST_CASE("compare takes several scenarios, such as the optimiser's and the one it began from") {
  const TacticsSandbox sandbox;
  const Outcome search = sandbox.run("biscay optimize small.json --budget 400 --out plan --details");
  REQUIRE(search.status == 0);
  CHECK(contains(search.out, "Surface at night, follow the Spanish coast"));
  const Outcome outcome = sandbox.run("biscay compare plan/best.json small.json --reps 20 --json");
  CHECK(outcome.json()["differences"][0]["mean"] ==
        Json::parse(sandbox.read(
            "plan/optimize.json"))["confirmation"]["measures"]["sightings"]["difference"]["mean"]);
  CHECK(outcome.json()["contrasts"][0]["key"].get<std::string>().starts_with("squadrons.patrol."));
  CHECK(contains(outcome.json()["verdict"].back().get<std::string>(), "The scenarios differ in the "));
  const Outcome table = sandbox.run(
      "biscay compare small.json plan/best.json --vary uboats.route=direct,spanish-coast --reps 20");
  CHECK(contains(table.out, "boats are safest with their route set to spanish-coast"));
}

TEST_CASE("sweep fits a quantile or a proportion on each design, and resumes only when asked") {
  const TacticsSandbox sandbox;
  const std::string sweep = "biscay sweep small.json --vary squadrons.patrol.aircraft=2:12 --reps 10 ";
  const Json median =
      sandbox.run(sweep + "--design sobol --points 8 --quantile 0.5 --direct-indices 16 --json").json();
  CHECK(median["analyses"][0]["effects"][0]["effect"]["low"] > 0);
  CHECK(median["index_points"] == 48);

  const std::string chance = sweep + "--design factorial --at-least 12 --out b";
  const Outcome first = sandbox.run(chance);
  CHECK(contains(first.out, "the chance of sightings of 12 or more"));
  CHECK(sandbox.run(chance).status == 2);
  CHECK(sandbox.run(chance + " --resume").out == first.out);
}

TEST_CASE("a bad experiment is refused before anything is run, written or replaced") {
  const TacticsSandbox sandbox;
  sandbox.write("compare.json", "kept");
  const std::vector<std::pair<std::string, std::string>> cases{
      {"compare --vary uboats.surfacin=day,night", "Did you mean surfacing?"},
      {"compare --vary uboats.surfacing=day,nigt", "Did you mean night?"},
      {"compare --vary squadrons.patrol.night_share=0,0.5,1.5", "night_share is 1.5"},
      {"compare missing.json", "neither a file"},
      {"compare", "only one alternative"},
      {"compare --vary uboats.count=1,2 --measure sighting", "Did you mean sightings?"},
      {"compare --vary uboats.count=1,2 --reps 900000000", "would take 1,800,000,000 runs"},
      {"compare --vary uboats.count=1,2 --reps 1", "at least 2"},
      {"compare --vary uboats.count=1,2 --indifference 3", "Add --select"},
      {"compare --vary uboats.count=1,2 --vary attack.chance=0,1 --select", "picks one winner"},
      {"sweep --vary uboats.cont=1:9", "Did you mean count?"},
      {"sweep --vary uboats.count=9:1", "low end first"},
      {"sweep --vary uboats.count=1.5:9", "whole numbers"},
      {"sweep --vary uboats.count=1:nan", "KEY=LOW:HIGH"},
      {"sweep --vary attack.chance=0:1.001", "from 0 to 1"},
      {"sweep --vary uboats.route=0:1", "not a number"},
      {"sweep --vary uboats.port_days.least=20:60", "uboats.port_days"},
      {"sweep --vary uboats.count=1:9 --rival uboats.route=direct,north", "north"},
      {"sweep --vary uboats.count=1:9 --quantile 0.9 --reps 20", "at least 50"},
      {"sweep --vary attack.chance=0:1 attack.kill_chance=0:1 --design factorial --levels 1000",
       "would take 30,007,980 runs"},
      {"optimize --budget 20", "Give at least"},
      {"optimize --set squadrons.patrol.aircraft=0", "no aircraft"}};
  for (const auto& [arguments, remedy] : cases) {
    const std::size_t end = std::min(arguments.find(' '), arguments.size());
    const Outcome outcome = sandbox.run("biscay " + arguments.substr(0, end) + " small.json --out . --force" +
                                        arguments.substr(end));
    const std::string message = outcome.err;
    CHECK_MESSAGE((outcome.status == 2 && outcome.out.empty() && contains(message, remedy)), message);
  }
  CHECK(sandbox.read("compare.json") == "kept");
}

}  // namespace biscay::test
