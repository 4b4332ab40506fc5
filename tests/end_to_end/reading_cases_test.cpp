// Tables that are easy to misread, each with the answer that its numbers give by hand.
#include <doctest/doctest.h>
#include <nlohmann/json.hpp>

#include "support/sandbox.hpp"

namespace biscay::test {
namespace {

Outcome validate_case(const std::string& name, const std::string& flags = "--simulated runs.csv",
                      const std::string& record = "record.csv") {
  return Sandbox().run("cd \"$SOURCE/tests/data/tables/" + name +
                       "\" && biscay validate --json --methods rank " + "--observed " + record + " " + flags);
}

Json check_totals(const Outcome& outcome, int replications, double observed, double simulated) {
  REQUIRE_MESSAGE(outcome.status == 0, outcome.err);
  Json validation = outcome.json();
  CHECK(validation.at("replications") == replications);
  REQUIRE(validation.at("measures").size() == 1);
  CHECK(validation.at("measures").front().at("observed_total") == observed);
  CHECK(validation.at("measures").front().at("simulated_mean_total").get<double>() ==
        doctest::Approx(simulated).scale(0).epsilon(1e-6));
  return validation;
}

void check_refused(const Outcome& outcome, const char* phrase) {
  CHECK(outcome.status == 2);
  CHECK_MESSAGE(contains(outcome.err, phrase), outcome.err);
}

TEST_CASE("a forecast is judged on the date that it is for, not on the date of issue") {
  const Json validation = check_totals(validate_case("issue-date-used"), 24, 250, 100.5417);
  CHECK(validation.at("periods") == Json::array({"2024-01-27"}));
  CHECK(validation.at("rank_test").at("p") == 0.04);
  CHECK(validation.at("rank_test").at("rejected") == true);
}

TEST_CASE("a location is a label, as a number or as text") {
  check_refused(validate_case("location-as-measure"), "--measure-column observation=value");
  check_totals(
      validate_case("location-as-measure", "--simulated runs.csv --measure-column observation=value"), 5,
      1200, 412);
  check_totals(validate_case("location-as-measure", "--simulated runs-text.csv", "record-text.csv"), 5, 1200,
               412);
}

TEST_CASE("--where and --measure-column are obeyed, in the record too") {
  check_totals(
      validate_case("measure-column-not-obeyed",
                    "--simulated runs.csv --where target_type=Cases --measure-column cases=predicted"),
      3, 150, 150);
  check_totals(validate_case("record-many-places", "--simulated runs.csv --where site=1"), 3, 120, 128);
}

TEST_CASE("a right model whose first period is Mesa's step 0 is consistent once shifted") {
  check_refused(validate_case("mesa-step-0-is-a-period"), "--shift-steps 1");
  const Outcome shifted = validate_case("mesa-step-0-is-a-period", "--simulated runs.csv --shift-steps 1");
  CHECK(shifted.json().at("conclusion").at("verdict") == "consistent");
}

TEST_CASE("a table of quantiles is refused") {
  check_refused(validate_case("quantiles-as-runs", "--simulated x=runs.csv"), "are quantiles");
}

TEST_CASE("runs that died out count towards the mean") {
  check_refused(validate_case("runs-end-early"), "--ended-runs hold");
  check_totals(validate_case("runs-end-early", "--simulated runs.csv --ended-runs hold"), 4, 5, 10.75);
  check_totals(validate_case("runs-end-early", "--simulated runs.csv --ended-runs zero"), 4, 5, 10.75);
}

TEST_CASE("hours and weeks are periods, and weeks are matched neither to days nor to another year's") {
  CHECK(check_totals(validate_case("hourly"), 3, 46, 46).at("periods").size() == 4);
  CHECK(check_totals(validate_case("year-week"), 3, 210, 222).at("periods") ==
        Json::array({"2023-W50", "2023-W51", "2023-W52", "2024-W01", "2024-W02", "2024-W03"}));
  check_refused(validate_case("year-week", "--simulated runs-other-years.csv"), "no period in common");
  check_refused(validate_case("weeks-against-days", "--simulated cases=runs.csv"), "--aggregate sum");
  check_totals(validate_case("weeks-against-days", "--simulated cases=runs.csv --aggregate sum"), 20, 277,
               276.95);
}

TEST_CASE("draws are read as Stan, R and pandas save them") {
  CHECK(check_totals(validate_case("stan-csv", "--simulated draws.csv"), 6, 15, 19.5).at("periods").size() ==
        3);
  const Json mean =
      Sandbox()
          .run("biscay stats mean \"$SOURCE/tests/data/tables/stan-csv/draws.csv\" --column mu --json")
          .json();
  CHECK(mean.at("statistic") == 5.25);
  CHECK(mean.at("n") == 6);
  for (const char* flags : {"--simulated y=yrep.csv", "--simulated y=pandas.csv",
                            "--simulated y=yrep.csv --period-column column1 --period-column week"}) {
    CHECK(check_totals(validate_case("yrep-matrix", flags), 20, 132, 135.7).at("periods").size() == 5);
  }
}

TEST_CASE("a table that was saved again as one column is split") {
  check_totals(validate_case("resaved-in-one-column"), 3, 40, 40);
}

TEST_CASE("the terminal, the page and the JSON say how each file was read") {
  const Sandbox sandbox;
  sandbox.write("r.csv", "date,site,<b>,notes\n2024-01-06,1,5,\n2024-01-06,2,7,\n");
  sandbox.write("s.csv", "run,fleet,date,n,fuel\n1,15,2024-01-06,4,1\n1,15,2024-01-13,4,2\n");
  const Outcome outcome = sandbox.run(
      "biscay validate --observed r.csv --simulated s.csv --where site=1 --measure-column b=n --out v | "
      "tr -s '\\n ' ' '");
  CHECK_MESSAGE(
      contains(outcome.out,
               "Record (r.csv): periods from date; the measure b (from <b>); site = 1 throughout. Left "
               "out: notes; 1 row, by --where. - Replications (s.csv): periods from date; replications "
               "from run; the measure b (from n); fleet = 15 throughout. Left out: fuel; 1 period with "
               "no match in the record."),
      outcome.out);
  CHECK(contains(sandbox.read("v/report.html"), "the measure b (from &lt;b&gt;); site = 1"));
  CHECK(Json::parse(sandbox.read("v/validation.json")).at("reading").at("simulated").at(0).at("columns") ==
        Json::parse(R"([{"column": "run", "role": "replication"},
                        {"column": "fleet", "role": "setting", "value": "15"},
                        {"column": "date", "role": "period"}, {"column": "n", "role": "measure", "measure": "b"},
                        {"column": "fuel", "role": "left_out"}])"));
}

TEST_CASE("a measure may have a slash or an equals sign in its name") {
  const Sandbox sandbox;
  sandbox.write("r.csv", "step,cases/100k >= 5\n1,5\n");
  sandbox.write("s.csv", "step,run1,run2\n1,4,8\n");
  check_totals(sandbox.run("biscay validate --observed r.csv --simulated 'cases/100k >= 5=./s.csv' --json"),
               2, 5, 6);
}

TEST_CASE("a small .gz that unpacks past the limit is refused") {
  check_refused(
      Sandbox().run("yes 1 | head -c 16M | gzip > part && for i in $(seq 130); do cat part; done > x.gz && "
                    "biscay stats mean x.gz"),
      "unpacks to over the limit of 2 GiB");
}

}  // namespace
}  // namespace biscay::test
