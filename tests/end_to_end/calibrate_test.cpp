#include <doctest/doctest.h>
#include <nlohmann/json.hpp>

#include "support/sandbox.hpp"

namespace biscay::test {

TEST_CASE(
    "calibrate fits a user's record, scores it beside the published replications, and saves a scenario") {
  const Sandbox box;
  box.write("record.csv",
            "month,sightings,kills\n1942-10,18,1\n1942-11,19,1\n1942-12,14,0\n1943-01,10,0\n1943-02,32,"
            "0\n1943-03,42,1\n");
  const Outcome run = box.run(
      "biscay calibrate campaign-1942-43 --set months=6 --set warm_up.months=3 --set timeline.build-up=null "
      "--set timeline.more-mk3=null --set search_area.rows=2 --set search_area.columns=2 --observed "
      "record.csv --free detection.sweep_width_scale=0.3:3 --budget 1000 --reps 4 --cross-validate --out fit "
      "--json");
  CAPTURE(run.err);
  REQUIRE(run.status == 0);
  const Json result = run.json();
  REQUIRE(result.at("parameters").size() == 1);

  const Json& sightings = result.at("held_out").at("measures").at("sightings");
  CHECK(sightings.at("published_crps").get<double>() == doctest::Approx(5.5018).scale(0).epsilon(1e-4));
  // October's naive forecast is 19 14 10 32 42: a mean error of 51/5, less half a mean gap of 164/10.
  CHECK(sightings.at("months").at(0).at("naive_crps").get<double>() == doctest::Approx(2));
  const Json rescored =
      box.run("biscay validate --observed record.csv --simulated fit/held-out.csv --json").json();
  CHECK(rescored.at("measures").at("sightings").at("crps").get<double>() ==
        doctest::Approx(sightings.at("crps").get<double>()));

  for (const Json& change : result.at("changes")) {
    const double worth = change.at("worth").at("sightings").at("mean");
    if (change.at("name") == "metox") CHECK(worth < 0);
    if (change.at("name") == "spanish-coast") CHECK(worth == 0);  // It comes after these months.
  }
  const Json saved = box.run("biscay scenario show fit/calibrated.json").json();
  CHECK(saved.at("detection").at("sweep_width_scale") == result.at("parameters").at(0).at("value"));
  CHECK(saved.at("labels").at("detection.sweep_width_scale").at("label") == "fitted");
  CHECK(saved.at("doubt").at("draws").at("detection.sweep_width_scale") ==
        result.at("parameters").at(0).at("draws"));
}

}  // namespace biscay::test
