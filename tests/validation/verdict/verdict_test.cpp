#include <algorithm>
#include <cmath>
#include <vector>

#include <nlohmann/json.hpp>

#include "biscay/validation/events.hpp"

#include "support/sandbox.hpp"
#include "validation/examples.hpp"

namespace biscay::test {
namespace {

Json conclusion_of(const Dataset& data) { return validate(data, {.methods = {"rank"}})["conclusion"]; }

/// One value, with so many of the replications at or above it.
Json ranked_below(std::size_t above, std::size_t replications) {
  Columns rows;
  while (rows.size() < replications) rows.push_back({static_cast<double>(rows.size())});
  return conclusion_of(one_measure({static_cast<double>(replications - above)}, rows));
}

Dataset steady_forecast(const Values& record, double value) {
  return one_measure(record, {Values(record.size(), value), Values(record.size(), value)});
}

}  // namespace

TEST_CASE("whichever run is the record, values and events together reject at most a share alpha of them") {
  constexpr std::size_t runs = 40;
  RandomStream random({}, Purpose("values and events"));
  Columns values;
  std::vector<std::vector<PlacedEvent>> events(runs);
  for (auto& run : events) {
    values.push_back(poisson_counts(Values(6, 22), random));
    for (auto left = 8 + random.poisson(6); left > 0; --left)
      run.push_back({random.uniform(0, 150), random.normal(), random.normal()});
  }
  std::size_t rejected = 0;
  std::size_t by_either = 0;
  for (std::size_t r = 0; r < runs; ++r) {
    std::swap(values[0], values[r]);
    std::swap(events[0], events[r]);
    const Json validation = validate_with_events(
        one_measure(values[0], {values.begin() + 1, values.end()}),
        {.observed = events[0], .simulated = {events.begin() + 1, events.end()}, .covers_same_dates = true},
        {.alpha = 0.1, .methods = {"rank"}, .threads = 1});
    const Json& parts = validation["conclusion"]["parts"];
    const auto decided =
        std::count_if(parts.begin(), parts.end(), [](const Json& row) { return row["decided"] == true; });
    CHECK(decided == (is_rejected(validation) ? 1 : 0));
    CHECK(is_rejected(validation) == (validation["conclusion"]["p"] <= 0.1));
    rejected += is_rejected(validation) ? 1 : 0;
    by_either +=
        validation["rank_test"]["rejected"] == true || validation["event_test"]["rejected"] == true ? 1 : 0;
  }
  CHECK(rejected == 4);
  CHECK(by_either > 4);
}

TEST_CASE("a p near alpha is borderline until there are replications enough to settle it") {
  const Json near = ranked_below(3, 199);
  CHECK(near["borderline"] == true);
  CHECK(near["headline"].get<std::string>().starts_with("Borderline: "));
  const Json clear = ranked_below(6, 199);
  REQUIRE(clear["borderline"] == true);
  const std::size_t enough = clear["replications_to_settle"];
  CHECK(ranked_below(7 * enough / 200, enough)["borderline"] == false);
  CHECK(ranked_below(60, 199)["borderline"] == false);
  CHECK(conclusion_of(poisson_model(Values(6, 90), Values(6, 22), 19))["borderline"] == false);
}

TEST_CASE("a what-if gets no verdict, however far it is from the record") {
  const Json validation = validate(poisson_model(Values(6, 90), Values(6, 22), 39),
                                   {.methods = {"rank"}, .what_if_of = "history"});
  CHECK_FALSE(is_rejected(validation));
  CHECK_FALSE(validation["conclusion"].contains("p"));
  CHECK(contains(validation["conclusion"]["headline"].dump(), "what-if"));
}

TEST_CASE("a replication that is the record itself is left out") {
  Dataset data = poisson_model({48, 52, 64, 41, 57, 50}, Values(6, 22), 29);
  MeasureData& measure = data.measures[0];
  measure.simulated.insert(measure.simulated.end(), measure.observed.begin(), measure.observed.end());
  const Json validation = validate(data, {.methods = {"rank"}});
  CHECK(validation["conclusion"]["p"] == closely(1.0 / 30));
  CHECK(contains(validation["warnings"].dump(), "place 30 is identical to the record"));
}

TEST_CASE("a record a thousand times the model suggests other units, and one twice the model does not") {
  const auto caveats = [](double factor) {
    return conclusion_of(poisson_model(times({22, 18, 25, 20, 27, 20}, factor), Values(6, 22), 39))["caveats"]
        .dump();
  };
  CHECK(contains(caveats(1000), "same units"));
  CHECK_FALSE(contains(caveats(2), "units"));
}

TEST_CASE("against a rival, two forecasts of one number differ by their absolute errors") {
  // The gaps |y - 4| - |y - 8| are -4, 0, -2 and -4. Their standard error is 0.9574, and t(3) is 3.1824.
  const Values record{3, 6, 5, 2};
  const Json entry = compare_with_rival(steady_forecast(record, 4), steady_forecast(record, 8), "high");
  CHECK(entry["difference"]["mean"] == closely(-2.5));
  CHECK(entry["difference"]["high"] == printed(0.547, 3));
  CHECK(entry["model_is"] == "not clearly different");
  CHECK(compare_with_rival(steady_forecast(record, 4), steady_forecast(record, 80), "far")["model_is"] ==
        "better");
  CHECK(compare_with_rival(steady_forecast(record, 80), steady_forecast(record, 4), "near")["model_is"] ==
        "worse");
  Dataset other = steady_forecast(record, 8);
  other.measures[0].name = "y";
  CHECK(contains(refusal([&] { return compare_with_rival(steady_forecast(record, 4), other, "y"); }),
                 "no measure"));
}

}  // namespace biscay::test
