#include <doctest/doctest.h>
#include <nlohmann/json.hpp>

#include "support/sandbox.hpp"

namespace biscay::test {
namespace {

std::string validate_published(const std::string& scenario, const std::string& flags = "") {
  const std::string stem = "\"$SOURCE\"/scenarios/records/" + scenario;
  return "biscay validate --observed " + stem + ".csv --simulated " + stem + "-published.csv " + flags;
}

}  // namespace

TEST_CASE("validate --json prints the paper's figures and writes no files") {
  const Sandbox sandbox;
  const Outcome outcome = sandbox.run(validate_published("winter-1942", "--json"));
  REQUIRE(outcome.status == 0);
  const Json validation = outcome.json();
  CHECK(validation["format"] == 1);
  CHECK(validation["replications"] == 20);
  CHECK(validation["periods"][0] == "1942-10");
  CHECK(validation["rank_test"]["rejected"] == false);
  CHECK(validation["measures"]["sightings"]["total_interval"]["low"].get<double>() ==
        doctest::Approx(127.0101));
  CHECK(contains(outcome.err, "warning: 20 replications are few"));
  CHECK_FALSE(sandbox.has("results"));
}

TEST_CASE("validate prints the verdict, its error rates and the months that drive it") {
  const Sandbox sandbox;
  const Outcome outcome = sandbox.run(validate_published("summer-1943", "--fitted sweep_width_nm --details"));
  CHECK(outcome.status == 0);
  for (const char* words :
       {"not consistent with the record", "False alarms", "1943-08", "sweep_width_nm was fitted"}) {
    CHECK(contains(outcome.out, words));
  }
  CHECK(sandbox.has("results/validation/validation.json"));
}

TEST_CASE("a what-if's folder gets no verdict against its scenario's record, and can be a rival") {
  const Sandbox sandbox;
  sandbox.write("record.csv", "month,sightings\n1942-10,18\n1942-11,19\n1942-12,14\n1943-01,10\n");
  const std::string run = "biscay run winter-1942 --set months=4 --reps 20 --no-report ";
  REQUIRE(sandbox.run(run + "--out real").status == 0);
  REQUIRE(sandbox.run(run + "--set detection.sweep_width_scale=3 --out keen").status == 0);
  const std::string validate =
      "biscay validate --observed record.csv --methods rank --fail-on-reject --simulated ";
  const Outcome what_if = sandbox.run(validate + "keen --json");
  CHECK(what_if.status == 0);
  CHECK(what_if.json().at("conclusion").at("what_if_of") == "winter-1942");
  CHECK(contains(sandbox.run(validate + "real --rival keen=keen").out, "better than \"keen\""));
  CHECK(contains(sandbox.run(validate + "real --rival keen").err, "NAME=FILE"));
}

TEST_CASE("the verdict comes first, and the Turing test has a page of its own") {
  const Sandbox sandbox;
  const Outcome outcome =
      sandbox.run(validate_published("winter-1942", "--methods default,turing --out kept"));
  CHECK(outcome.out.starts_with("The simulation is consistent with the record.\n"));
  const std::string page = sandbox.read("kept/turing.html");
  const std::string answer =
      Json::parse(sandbox.read("kept/validation.json"))["turing"]["record_panel"].dump();
  const std::size_t folded = page.find("<summary>Reveal the record");
  REQUIRE(folded != std::string::npos);
  CHECK(contains(page.substr(folded), "The record is No. " + answer + "."));
  CHECK_FALSE(contains(page.substr(0, folded), "red\""));
  REQUIRE(sandbox.run("rm kept/turing.html; biscay report kept").status == 0);
  CHECK(sandbox.read("kept/turing.html") == page);
}

TEST_CASE("validate tests a run's events against recorded places") {
  const Sandbox sandbox;
  REQUIRE(
      sandbox.run("biscay run summer-1943 --set months=1 --reps 39 --events --no-report --out run").status ==
      0);
  sandbox.write("kills.csv", "date,lat,lon\n1943-04-10,46.5,-14\n1943-04-12,47,-13.5\n1943-04-20,46,-13\n");
  const std::string validate = "biscay validate --observed-events kills.csv --simulated-events run ";
  const Outcome outcome = sandbox.run(validate + "--event kill --fail-on-reject --out kept");
  CHECK(outcome.status == 3);
  CHECK(contains(outcome.out, "too far east"));
  CHECK(contains(sandbox.read("kept/report.html"), "Where the kills happened"));
  CHECK(contains(outcome.out, "Recorded events (kills.csv): 3 events; places from lat and lon"));
  CHECK(contains(sandbox.run(validate).err, "--event kill"));
  CHECK(
      contains(sandbox.run(validate + "--event kill --period-column dat").err, "no file has such a column"));
  CHECK(sandbox.run(validate + "--event kill --reps 50 --json").json().at("replications") == 50);
  CHECK(contains(sandbox.run("biscay validate --observed-events kills.csv").err, "needs both"));
}

TEST_CASE("validate exits with 3 only when asked to and the rank test rejects") {
  const Sandbox sandbox;
  CHECK(sandbox.run(validate_published("winter-1942", "--fail-on-reject --json")).status == 0);
  CHECK(sandbox.run(validate_published("summer-1943", "--fail-on-reject --out kept")).status == 3);
  CHECK(sandbox.has("kept/validation.json"));
  CHECK(sandbox.run(validate_published("summer-1943", "--fail-on-reject --methods crps --json")).status == 3);
  CHECK(sandbox.run(validate_published("summer-1943", "--fail-on-reject --alpha 0.01 --json")).status == 0);
}

TEST_CASE("validate takes several files after one flag or after several") {
  const Sandbox sandbox;
  sandbox.write("record.csv", "month,a,b\n1942-10,1,5\n1942-11,2,6\n");
  sandbox.write("a.csv", "replication,month,a\n1,1942-10,1\n1,1942-11,3\n2,1942-10,2\n2,1942-11,4\n");
  sandbox.write("b.csv", "replication,month,value\n1,1942-10,5\n1,1942-11,5\n2,1942-10,6\n2,1942-11,8\n");
  const Outcome together =
      sandbox.run("biscay validate --observed record.csv --simulated a.csv b=b.csv --json");
  REQUIRE(together.status == 0);
  CHECK(together.json()["measures"]["b"]["simulated_mean_total"] == 12);
  CHECK(
      sandbox.run("biscay validate --simulated a.csv --simulated b=b.csv --observed record.csv --json").out ==
      together.out);
}

TEST_CASE("validate prints any choice of methods") {
  const Sandbox sandbox;
  const Outcome all =
      sandbox.run(validate_published("winter-1942", "--methods all --tolerance 10% --details"));
  CHECK(all.status == 0);
  CHECK(contains(all.out, "Theil's inequality coefficient"));
  CHECK(contains(all.out, "approach 3 judgement"));
  const Outcome some = sandbox.run(validate_published("winter-1942", "--methods ks,error-rates"));
  CHECK(some.status == 0);
  CHECK_FALSE(contains(some.out, "consistent"));
}

TEST_CASE("validate heeds what a run's manifest says of its replications") {
  const Sandbox sandbox;
  REQUIRE(sandbox.run("biscay run winter-1942 --reps 3 --no-report --out run").status == 0);
  const std::string validate =
      R"(biscay validate --observed "$SOURCE"/scenarios/records/winter-1942.csv --json --simulated )";
  CHECK(sandbox.run(validate + "run/replications.csv").json()["rank_test"]["guaranteed"] == false);
  CHECK(sandbox.run(validate + "run").json()["rank_test"]["guaranteed"] == false);
  CHECK(sandbox.run(validate + "kills=run").json()["measures"].contains("kills"));
  CHECK(sandbox.run("cd run; " + validate + "''").status == 2);

  const Outcome cut = sandbox.run("sed -i 14,19d run/replications.csv; " + validate + "run/replications.csv");
  CHECK(contains(cut.err, "2 replications were read, but its manifest.json says 3"));

  REQUIRE(sandbox.run(R"(sed -i 's/"complete": true/"complete": false/' run/manifest.json)").status == 0);
  const Outcome incomplete = sandbox.run("cd run; " + validate + "replications.csv");
  CHECK(incomplete.status == 2);
  CHECK(contains(incomplete.err, "its run is incomplete"));

  sandbox.write("run/manifest.json", "[\"of some other program\"]");
  CHECK(sandbox.run(validate + "run/replications.csv").status == 0);
}

TEST_CASE("bad input to validate leaves earlier results as they were") {
  const Sandbox sandbox;
  REQUIRE(sandbox.run(validate_published("winter-1942", "--out kept")).status == 0);
  const std::string before = sandbox.read("kept/validation.json");
  for (const std::string& line : {validate_published("summer-1943", "--out kept"),
                                  validate_published("summer-1943", "--out kept --force --methods rnak"),
                                  validate_published("summer-1943", "--out kept --force --tolerance boats=1"),
                                  validate_published("summer-1943", "missing.csv --out kept --force")}) {
    CHECK(sandbox.run(line).status == 2);
    CHECK(sandbox.read("kept/validation.json") == before);
  }
}

}  // namespace biscay::test
