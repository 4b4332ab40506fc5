// --resume keeps what it can, sets the rest aside, and never mixes two models.
#include <doctest/doctest.h>
#include <nlohmann/json.hpp>

#include "support/sandbox.hpp"

namespace biscay::test {
namespace {

const std::string resumable_run = "biscay run small.json --out run ";

/// Returns the rows of a finished run of 100.
std::string finish_a_run(const Sandbox& box) {
  REQUIRE(box.run(R"(cp "$SOURCE"/tests/data/small-campaign.json small.json && )" + resumable_run +
                  "--no-report --reps 100")
              .status == 0);
  return box.read("run/replications.csv");
}

}  // namespace

TEST_CASE("rows that were re-saved, damaged or edited are set aside, and the run is made whole") {
  for (const auto& [edit, told] : {std::pair{R"(s/$/\r/)", "Its 100 replications are copied"},
                                   {"12s/,/;/", "damaged in replication 11"},
                                   {"s/,/;/g", "does not start with the header"},
                                   {"90s/-04,/-04,1/", "values that Biscay did not write"},
                                   {"$a my own note", "damaged in replication 101"}}) {
    const Sandbox box;
    const std::string rows = finish_a_run(box);
    box.run(std::string("sed -i '") + edit + "' run/replications.csv");
    const std::string edited = box.read("run/replications.csv");
    const Outcome resumed = box.run(resumable_run + "--no-report --resume --precision 0.9");
    CHECK(resumed.status == 0);
    CHECK_MESSAGE(contains(resumed.err, told), resumed.err);
    CHECK(box.read("run/replications.set-aside.csv") == edited);
    CHECK(box.read("run/replications.csv") == rows);
  }
}

TEST_CASE("a damaged row does not let --reps cut a finished run short") {
  const Sandbox box;
  finish_a_run(box);
  box.run("sed -i '12s/,/;/' run/replications.csv");
  const std::string damaged = box.read("run/replications.csv");
  CHECK(contains(box.run(resumable_run + "--resume --reps 10").err, "already holds 100 replications"));
  CHECK(box.read("run/replications.csv") == damaged);
}

TEST_CASE("a run is not continued by a model whose chance of a kill differs by under 1%") {
  // The manifest is made to claim the other value, as if this program's model had changed since.
  const Sandbox box;
  box.run(R"(cp "$SOURCE"/tests/data/small-campaign.json small.json)");
  REQUIRE(box.run(resumable_run + "--no-report --reps 2 --set attack.kill_chance=0.125").status == 0);
  const std::string rows = box.read("run/replications.csv");
  REQUIRE(box.run("biscay run small.json --out other --no-report --reps 2 --set attack.kill_chance=0.126")
              .status == 0);
  REQUIRE(box.read("other/replications.csv") == rows);
  box.run(R"(sed -i 's/"kill_chance": 0.125/"kill_chance": 0.126/' run/manifest.json)");
  const Outcome refused = box.run(resumable_run + "--resume --reps 20 --set attack.kill_chance=0.126");
  CHECK(refused.status == 2);
  CHECK(contains(refused.err, "fingerprint"));
  CHECK(box.read("run/replications.csv") == rows);
}

TEST_CASE("an experiment that was killed before the first line of its journal resumes") {
  const Sandbox box;
  box.write("out/.biscay-files", R"({"format": 1, "files": {"journal.jsonl": ""}})");
  box.write("out/journal.jsonl", "");
  const Outcome resumed = box.run(R"(biscay compare "$SOURCE"/tests/data/small-campaign.json )"
                                  "--vary uboats.count=8,9 --reps 10 --out out --resume");
  CHECK_MESSAGE(resumed.status == 0, resumed.err);
}

TEST_CASE("a finished search for best values resumes to the same result, but not with another range") {
  const Sandbox box;
  const std::string search =
      R"(biscay optimize "$SOURCE"/tests/data/releases/0.1.0/small.json --budget 200 --out out )"
      "--vary squadrons.patrol.night_share=";
  REQUIRE(box.run(search + "0:1 && cp out/optimize.json first.json").status == 0);
  const Outcome resumed = box.run(search + "0:1 --resume && cmp out/optimize.json first.json");
  CHECK_MESSAGE(resumed.status == 0, resumed.err);
  CHECK(contains(box.run(search + "0:0.5 --resume").err, "differs from this one in its factors"));
}

TEST_CASE("a resumed run keeps the version that began it") {
  const Sandbox box;
  finish_a_run(box);
  box.run(R"(sed -i 's/"version": ".*"/"version": "0.0.9"/' run/manifest.json)");
  REQUIRE(box.run(resumable_run + "--no-report --resume --reps 101").status == 0);
  CHECK(Json::parse(box.read("run/manifest.json")).at("version") == "0.0.9");
}

TEST_CASE("the command on a resumed run's page gives the same replications") {
  const Sandbox box;
  const std::string rows = finish_a_run(box);
  REQUIRE(box.run(resumable_run + "--precision 0.2 --measure sightings --resume").status == 0);
  const std::string command = Json::parse(box.read("run/validation.json")).at("about").at("command");
  REQUIRE(box.run(command + " --out again").status == 0);
  CHECK(box.read("again/replications.csv") == rows);
}

}  // namespace biscay::test
