#include <cmath>

#include <doctest/doctest.h>

#include "biscay/experiments/calibrate.hpp"
#include "biscay/validation/descriptive.hpp"
#include "biscay/validation/distributions.hpp"

#include "experiments/function_model.hpp"
#include "support/sandbox.hpp"

namespace biscay::test {
namespace {

Series steps_of(const std::string& name, const std::vector<double>& values) {
  Series series{name, {}, values};
  for (std::size_t step = 1; step <= values.size(); ++step) series.periods.push_back(std::to_string(step));
  return series;
}

Json fitted(const ModelToFit& given, CalibrationOptions options = {}) {
  options.budget = 3000;
  options.replications = 100;
  Runner runner;
  return calibrate(given, options, runner);
}

/// Six periods of Poisson counts, of which `rare` is a share of `common`.
ModelToFit two_counts(const std::vector<double>& common, const std::vector<double>& rare) {
  const auto model = [](const Json& p, RandomStream& random) {
    Json answer;
    for (int period = 0; period < 6; ++period) {
      answer["common"].push_back(random.poisson(p["rate"]));
      answer["rare"].push_back(random.poisson(p["rate"].get<double>() * p["share"].get<double>()));
    }
    return answer;
  };
  return {function_model({{"rate", 1.0}, {"share", 1.0}}, model),
          {{steps_of("common", common), steps_of("rare", rare)}},
          {{"rate", 2, 50}, {"share", 0.0005, 0.5}}};
}

/// Within a quarter of a standard deviation in the middle, and a fifth of it in the spread.
void check_posterior(const Json& parameter, double mean, double deviation) {
  const std::vector<double> draws = parameter["draws"];
  CHECK(std::abs(sample_mean(draws) - mean) < deviation / 4);
  CHECK(std::abs(*standard_deviation(draws) / deviation - 1) < 0.2);
}

}  // namespace

TEST_CASE("the posterior of a Poisson rate is the gamma distribution") {
  const Json result = fitted(two_counts({18, 19, 24, 20, 27, 22}, {1, 1, 0, 0, 0, 1}));
  check_posterior(result["parameters"][0], 130.0 / 6, std::sqrt(130) / 6);
  CHECK(result["rank_test"]["rejected"] == false);
  CHECK(result["rank_test"]["adjusted"] == true);
}

TEST_CASE("the posterior of a random walk's drift allows for the walk's dependent values") {
  const auto walk = [](const Json& p, RandomStream& random) {
    Json answer;
    double place = 0;
    for (int step = 0; step < 9; ++step)
      answer["place"].push_back(place += p["drift"].get<double>() + random.normal());
    return answer;
  };
  const Json result = fitted({function_model({{"drift", 0.0}}, walk),
                              {{steps_of("place", {1.2, 2.9, 3.1, 5.0, 4.4, 5.1, 4.0, 3.7, 4.5})}},
                              {{"drift", -5, 5}}});
  check_posterior(result["parameters"][0], 4.5 / 9, 1.0 / 3);
}

TEST_CASE("a model with no chance in it is fitted through the record's own error") {
  const auto line = [](const Json& p, RandomStream&) {
    const double slope = p["slope"];
    return Json{{"y", {slope, 2 * slope, 3 * slope}}};
  };
  const Json result = fitted(
      {function_model({{"slope", 0.0}}, line), {{steps_of("y", {2.3, 3.6, 6.4})}}, {{"slope", -10, 10}}},
      {.record_error = {RecordError::parse("0.5")}});
  check_posterior(result["parameters"][0], (2.3 + 2 * 3.6 + 3 * 6.4) / 14, 0.5 / std::sqrt(14));
  CHECK(result["rank_test"]["rejected"] == false);
}

TEST_CASE("a record that nothing within the bounds can give is the headline, and pins nothing else down") {
  const Json far = fitted(two_counts({900, 900, 900, 900, 900, 900}, {1, 1, 0, 0, 0, 1}));
  const Json bunched = fitted(two_counts({0, 0, 0, 0, 0, 135}, {0, 0, 0, 0, 0, 3}));
  for (const Json& result : {far, bunched}) {
    CHECK(result["rank_test"]["rejected"] == true);
    CHECK(contains(result["verdict"][0].get<std::string>(), "No values within the bounds fit:"));
    CHECK(result["parameters"][0]["identified"] == false);
  }
  // Three events in 300 chances, at the upper bound of the rate, leave a gamma distribution of shape 3.
  CHECK(far["parameters"][1]["low"] < chi_square_quantile(0.2, 6) / 600);
  CHECK(far["parameters"][1]["high"] > chi_square_quantile(0.8, 6) / 600);
}

TEST_CASE("where each run has a level of its own, the interval for the mean level is wide enough") {
  const auto levelled = [](const Json& p, RandomStream& random) {
    const double level = p["mean"].get<double>() * std::exp(0.5 * random.normal() - 0.125);
    Json answer;
    for (int period = 0; period < 6; ++period) answer["count"].push_back(random.poisson(level));
    return answer;
  };
  const Json parameter = fitted({function_model({{"mean", 1.0}}, levelled),
                                 {{steps_of("count", {18, 19, 24, 20, 17, 22})}},
                                 {{"mean", 2, 200}}},
                                {.test_records = 0})["parameters"][0];
  // The record shows one level, so the mean's logarithm has a standard deviation of sqrt(0.25 + 1 / 120).
  const double reach = std::log(parameter["high"].get<double>() / parameter["low"].get<double>()) / 2;
  CHECK(reach == doctest::Approx(1.645 * 0.508).scale(0).epsilon(0.25));
}

TEST_CASE("a forecast and its fit do not depend on the periods that are held out") {
  const auto held_out = [](double last) {
    return fitted(two_counts({18, 19, 24, 20, 27, last}, {1, 1, 0, 0, 0, 1}),
                  {.test_records = 0, .hold_out_from = "5"});
  };
  const Json usual = held_out(22);
  const Json wild = held_out(90);
  CHECK(usual["parameters"] == wild["parameters"]);
  check_posterior(usual["parameters"][0], 81.0 / 4, 9.0 / 4);
  const Json& periods = wild["forecast"]["measures"]["common"]["months"];
  REQUIRE(periods.size() == 2);
  CHECK(periods[0] == usual["forecast"]["measures"]["common"]["months"][0]);
  CHECK(periods[1]["inside"] == false);
  // 18 19 24 20 miss 27 by 6.75 on average, and one another by 19/6.
  CHECK(periods[0]["naive_crps"].get<double>() == doctest::Approx(6.75 - 19.0 / 12));
  CHECK(contains(refusal([] {
                   return fitted(two_counts({1, 2, 3}, {0, 0, 0}), {.hold_out_from = "1"});
                 }),
                 "from 2 to 3"));
}

TEST_CASE("a record whose periods or measures the model lacks is refused") {
  ModelToFit given = two_counts({1, 2}, {0, 0});
  given.record.measures[0].periods = {"0", "1"};
  CHECK(contains(refusal([&] { return fitted(given); }), "starts at period 0"));
  given.record.measures = {steps_of("other", {1})};
  CHECK(contains(refusal([&] { return fitted(given); }), "common and rare"));
}

}  // namespace biscay::test
