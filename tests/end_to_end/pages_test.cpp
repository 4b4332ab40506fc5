#include <doctest/doctest.h>
#include <nlohmann/json.hpp>

#include "support/sandbox.hpp"

namespace biscay::test {

TEST_CASE("the command that a report gives makes the same report") {
  const Sandbox box;
  REQUIRE(box.run(R"(cp "$SOURCE/tests/data/small-campaign.json" .
      biscay run small-campaign.json --set "name=it's <small>" --reps 25 --threads 1 --out a)")
              .status == 0);
  const auto command =
      Json::parse(box.read("a/validation.json")).at("about").at("command").get<std::string>();
  CHECK(command == R"(biscay run small-campaign.json --set 'name=it'\''s <small>' --reps 25)");
  REQUIRE(box.run(command + " --threads 2 --out b").status == 0);
  CHECK(box.read("a/report.html") == box.read("b/report.html"));
  CHECK(contains(box.read("a/report.html"), "totals of sightings and kills."));
}

TEST_CASE("biscay report validates a run that was made with --no-report") {
  const Sandbox box;
  const Outcome outcome =
      box.run(R"(run() { biscay run "$SOURCE/tests/data/small-campaign.json" --reps 25 --seed 4 "$@"; }
      run --out whole && run --no-report --out bare && biscay report bare)");
  CHECK(outcome.out.ends_with("Report: bare/report.html\n"));
  CHECK(Json::parse(box.read("bare/validation.json")).at("measures") ==
        Json::parse(box.read("whole/validation.json")).at("measures"));
}

TEST_CASE(
    "biscay report refuses a missing folder, an empty one and a cut-off document, and keeps the old page") {
  const Sandbox box;
  REQUIRE(box.run("mkdir empty cut; echo old > cut/report.html; head -c 900 "
                  "\"$SOURCE/tests/data/formats/validation.json\" > cut/validation.json")
              .status == 0);
  for (const auto& [folder, message] :
       {std::pair{"missing", "no such folder"}, {"empty", "holds no results"}, {"cut", "is cut off"}}) {
    const Outcome outcome = box.run(std::string("biscay report ") + folder);
    CHECK(outcome.status == 2);
    CHECK(contains(outcome.err, message));
  }
  CHECK(!box.has("missing"));
  CHECK(box.read("cut/report.html") == "old\n");
}

TEST_CASE("six months of a saved run replay with its seed, in under 10 MB") {
  const Sandbox box;
  REQUIRE(box.run("biscay run summer-1943 --reps 2 --seed 9 --no-report --out run").status == 0);
  CHECK(box.run("biscay replay run --replication 2 --out replay")
            .out.ends_with("Replay: replay/replay.html\n"));
  CHECK(box.run("grep -c ,sighting, replay/events.csv; grep -c ,kill, replay/events.csv").out ==
        box.run("awk -F, '$1 == 2 {s += $3; k += $5} END {print s; print k}' run/replications.csv").out);
  CHECK(box.read("replay/replay.html").size() < 10'000'000);

  CHECK(contains(box.run("biscay replay run --seed 2").err, "Leave out --seed"));
  CHECK(box.run("biscay replay run --out run --force").status == 2);
  CHECK(box.has("run/replications.csv"));
}

TEST_CASE("a report of 10,000 replications is under 2 MB") {
  const Sandbox box;
  const Outcome outcome = box.run(R"(
      awk 'BEGIN {print "replication,month,sightings,kills"
                  for (r = 1; r <= 10000; r++) for (m = 4; m <= 9; m++) print r ",1943-0" m "," r * m % 97 "," (r + m) % 11}' > runs.csv
      biscay validate --observed "$SOURCE/scenarios/records/summer-1943.csv" --simulated runs.csv --out big \
        --methods rank,bands,total-interval,hotelling,monthly-means,bootstrap-sign)");
  CHECK(outcome.out.ends_with("Report: big/report.html\n"));
  CHECK(contains(box.read("big/report.html"), "10,000 replications"));
  CHECK(box.read("big/report.html").size() < 2'000'000);
}

}  // namespace biscay::test
