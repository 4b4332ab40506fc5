#include <algorithm>

#include <doctest/doctest.h>
#include <nlohmann/json.hpp>

#include "support/sandbox.hpp"

namespace biscay::test {

TEST_CASE("a run writes its four files, and says what was fitted") {
  const Sandbox box;
  const Outcome run = box.run("biscay run winter-1942 --reps 30");
  REQUIRE(run.status == 0);
  CHECK(contains(run.out, "consistent with the record"));
  CHECK(contains(run.out, "fitted"));
  CHECK(run.out.ends_with("Report: results/winter-1942/report.html\n"));
  CHECK(box.read("results/winter-1942/replications.csv")
            .starts_with(
                "replication,month,sightings,attacks,kills,sorties,flying_hours,transits\n1,1942-10,"));
  CHECK(Json::parse(box.read("results/winter-1942/manifest.json")).at("complete") == true);
  CHECK(Json::parse(box.read("results/winter-1942/validation.json"))
            .at("measures")
            .at("kills")
            .at("observed_total") == 3);
  CHECK(contains(box.read("results/winter-1942/report.html"), "fitted"));

  CHECK(box.run("biscay run winter-1942 --reps 3 --no-report --json").json().at("replications") == 3);
  CHECK(box.run("ls results/winter-1942-2").out == "manifest.json\nreplications.csv\n");
}

TEST_CASE("replications are the same at 1, 2 and 8 threads, and a run of 10 starts a run of 100") {
  const Sandbox box;
  REQUIRE(box.run("for t in 1 2 8; do biscay run winter-1942 --no-report --reps 100 --threads $t --out $t || "
                  "exit; done\n"
                  "biscay run winter-1942 --no-report --reps 10 --out short")
              .status == 0);
  const std::string rows = box.read("1/replications.csv");
  CHECK(std::count(rows.begin(), rows.end(), '\n') == 601);
  CHECK(box.read("2/replications.csv") == rows);
  CHECK(box.read("8/replications.csv") == rows);
  CHECK(rows.starts_with(box.read("short/replications.csv") + "11,"));
}

TEST_CASE("more threads than cores give the same validation, and no complaint from the scheduler") {
  const Sandbox box;
  const Outcome one = box.run("biscay run winter-1942 --reps 20 --json --threads 1");
  const Outcome many = box.run("biscay run winter-1942 --reps 20 --json --threads 200");
  CHECK(many.err == one.err);
  CHECK(many.json().at("verdicts") == one.json().at("verdicts"));
}

TEST_CASE("--precision stops at the same count on any number of threads, once it is reached") {
  const Sandbox box;
  const std::string command =
      "biscay run winter-1942 --no-report --json --precision 0.025 --measure sightings --threads ";
  const Json one = box.run(command + "1").json();
  const Json& sightings = one.at("run").at("totals").at("sightings");
  const double precision = sightings.at("half_width").get<double>() / sightings.at("mean").get<double>();
  CHECK(precision <= 0.025);
  CHECK(precision > 0.024);
  CHECK(box.run(command + "5").json().at("replications") == one.at("replications"));
}

TEST_CASE("bad input gets one error and status 2, and earlier results survive even --force") {
  const Sandbox box;
  REQUIRE(box.run("biscay run winter-1942 --reps 2 --no-report --out kept").status == 0);
  const std::string kept = box.read("kept/replications.csv");
  const std::string head = R"({"format": 1, "extends": "winter-1942", )";
  for (const char* rest : {R"("monhts": 3})", R"("months": 3, "months": 3})", R"("uboats": {"count": -4}})",
                           R"("uboats": {"count": 2.5}})", R"("ports": {"Brest": {"lat": 48, "lon": -2}}})",
                           R"("uboats": {"cou)"}) {
    box.write("bad.json", head + rest);
    const Outcome run = box.run("biscay run bad.json --out kept --force");
    CAPTURE(run.err);
    CHECK(run.status == 2);
    CHECK(run.err.starts_with("biscay: bad.json"));
    CHECK(std::count(run.err.begin(), run.err.end(), '\n') == 1);
  }
  const Outcome again = box.run("biscay run winter-1942 --out kept");
  CHECK(again.status == 2);
  CHECK(contains(again.err, "--force"));
  const Outcome unwritable = box.run("biscay run winter-1942 --out kept/replications.csv/inside");
  CHECK(unwritable.status == 2);
  CHECK(contains(unwritable.err, "kept/replications.csv/inside"));
  CHECK(box.read("kept/replications.csv") == kept);
}

TEST_CASE("a rejected model gives status 0, or 3 under --fail-on-reject") {
  const Sandbox box;
  const std::string command = "biscay run summer-1943 --reps 60";
  CHECK(box.run(command).status == 0);
  CHECK(box.run(command + " --fail-on-reject").status == 3);
  // A what-if is not what happened, so the record cannot reject it.
  CHECK(box.run(command + " --set squadrons.patrol.aircraft=2 --fail-on-reject").status == 0);
}

TEST_CASE("what scenario show prints runs as the original does") {
  const Sandbox box;
  REQUIRE(box.run("set -e; biscay scenario show summer-1943 --set uboats.count=50 > mine.json\n"
                  "biscay run mine.json --reps 2 --no-report --out a\n"
                  "biscay run summer-1943 --set uboats.count=50 --reps 2 --no-report --out b")
              .status == 0);
  CHECK(box.read("a/replications.csv") == box.read("b/replications.csv"));
}

TEST_CASE("the built-in records are those of scenarios/records, and a scenario can name its tables by path") {
  const Sandbox box;
  for (const std::string name : {"winter-1942", "summer-1943"}) {
    const Json record = box.run("biscay scenario show " + name).json().at("record");
    const std::string by_path = " --set record=\"$SOURCE/scenarios/records/" + name + ".csv\"";
    CHECK(box.run("biscay scenario show campaign-1942-43" + by_path).json().at("record") == record);
    const Json whole_year = box.run("biscay scenario show campaign-1942-43").json().at("record");
    Json with_half = whole_year;
    with_half.merge_patch(record);
    CHECK(with_half == whole_year);
  }
  box.write("in/hours.csv", "Month;Flying hours\r\nOct-42;3.000,5\r\n");
  box.write("in/mine.json",
            R"({"format": 1, "extends": "winter-1942", "months": 1, "drivers": "hours.csv"})");
  CHECK(box.run("biscay scenario show in/mine.json").json().at("drivers").at("flying_hours").at("1942-10") ==
        3000.5);
}

TEST_CASE("verify exits with 1 when a check fails") {
  const Sandbox box;
  const std::string command =
      "biscay verify --only warm-up --json --set months=1 --set squadrons.patrol.aircraft=0 "
      "--set warm_up.reinforced_months=0 --set uboats.count=10";
  CHECK(box.run(command).json().at("passed") == true);
  CHECK(box.run(command + " --set warm_up.months=0").status == 1);
}

}  // namespace biscay::test
