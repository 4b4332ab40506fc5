// The models here have mean effects that are known in closed form.
#include <doctest/doctest.h>

#include "biscay/experiments/compare.hpp"
#include "biscay/experiments/optimize.hpp"
#include "biscay/experiments/replicate.hpp"
#include "biscay/experiments/sweep.hpp"

#include "experiments/function_model.hpp"
#include "experiments/small_campaign.hpp"
#include "support/sandbox.hpp"

namespace biscay::test {
namespace {

/// Raising x from 0 to 1 gains a + b. The level moves both alike.
OutsideModel gaining_model(int* calls = nullptr) {
  return function_model(
      {{"x", 0.0}, {"a", 1.0}, {"b", 0.0}, {"level", 0.0}}, [calls](const Json& p, RandomStream& random) {
        if (calls != nullptr) ++*calls;
        const double gain = p["a"].get<double>() + p["b"].get<double>() + 0.3 * random.normal();
        return Json{{"y", p["level"].get<double>() + p["x"].get<double>() * gain + 20 * random.normal()}};
      });
}

ExperimentOptions doubting(Doubt doubt) { return {.measure = "y", .doubt = {std::move(doubt)}}; }

Json compared_under(Doubt doubt, int* calls = nullptr) {
  Runner runner;
  return compare({.experiment = doubting(std::move(doubt)),
                  .variations = {{"x", {"1", "0"}}},
                  .models = {gaining_model(calls)}},
                 runner);
}

void check_range(const Json& doubt, double low, double high, double within) {
  CHECK(std::abs(doubt.at("low").get<double>() - low) < within);
  CHECK(std::abs(doubt.at("high").get<double>() - high) < within);
}

const Doubt wide_gain{{{"a", -2, 8}, {"level", -100, 100}}};

}  // namespace

TEST_CASE("a gain that is uniform over the doubt has its quantiles and its chance, at under twice the runs") {
  int plain = 0;
  int doubted = 0;
  const Json without = compared_under({}, &plain);
  const Json result = compared_under(wide_gain, &doubted);
  const Json& doubt = result["differences"][0]["doubt"];
  check_range(doubt, -1.75, 7.75, 0.1);
  CHECK(doubt["chance_above_zero"] == doctest::Approx(0.8).scale(0).epsilon(0.01));
  CHECK(doubt["matters_most"]["key"] == "a");
  CHECK(result["alternatives"][1]["doubt"]["matters_most"]["key"] == "level");
  CHECK(result["differences"][0]["low"] == without["differences"][0]["low"]);
  CHECK(doubted <= 2 * plain);
  CHECK(contains(result["verdict"][1].get<std::string>(), "the chance that it is truly ahead is 80%"));
  CHECK(contains(without["verdict"].dump(), "chance alone"));
}

TEST_CASE("a setting that cannot change a difference does not widen its interval") {
  const Json gap = compared_under({{{"level", -100, 100}}})["differences"][0];
  CHECK(gap["doubt"]["low"] == gap["low"]);
  CHECK(gap["doubt"]["high"] == gap["high"]);
  CHECK_FALSE(gap["doubt"].contains("matters_most"));
}

TEST_CASE("joint draws keep their places, so two that cancel leave no doubt") {
  Doubt cancelling{{}, {{"a"}, {"b"}}};
  for (int i = 0; i < 100; ++i) {
    cancelling.draws[0].values.push_back(i * 37 % 100 - 50);
    cancelling.draws[1].values.push_back(1 - cancelling.draws[0].values.back());
  }
  check_range(compared_under(cancelling)["differences"][0]["doubt"], 1, 1, 0.1);
}

TEST_CASE("a gain that jumps is not smoothed into values that it cannot take") {
  Runner runner;
  const OutsideModel jumping =
      function_model({{"x", 0.0}, {"a", 0.5}}, [](const Json& p, RandomStream& random) {
        return Json{{"y", p["x"].get<double>() * (p["a"] > 0.7 ? 10 : -1) + random.normal()}};
      });
  const Json doubt = compare(
      {.experiment = doubting({{{"a", 0, 1}}}), .variations = {{"x", {"1", "0"}}}, .models = {jumping}},
      runner)["differences"][0]["doubt"];
  check_range(doubt, -1, 10, 0.01);
  CHECK(doubt["chance_above_zero"] == doctest::Approx(0.3).scale(0).epsilon(0.05));
}

TEST_CASE("the doubt reaches a run's total, a sweep's effect and a search's gain") {
  Runner runner;
  const Doubt large{{{"a", 0, 1000}}};
  const Setting middle{"a", "500"};
  const OutsideModel model = gaining_model().with({&middle, 1});
  const Setting on{"x", "1"};
  check_range(replicate(model.with({&on, 1}), {.replications = 200, .doubt = {large}},
                        runner)["run"]["totals"]["y"]["doubt"],
              25, 975, 10);
  const Json swept = sweep(
      model, {.experiment = doubting(large), .factors = {{"x", 0, 1}}, .points = 4, .fit = FitMethod::ols},
      runner);
  check_range(swept["analyses"][0]["effects"][0]["effect"]["doubt"], 25, 975, 15);
  const Json best =
      optimize(model, {.experiment = doubting(large), .budget = 300, .factors = {{"x", 0, 1}}}, runner);
  check_range(best["confirmation"]["measures"]["y"]["difference"]["doubt"], 25, 975, 10);
}

TEST_CASE("a scenario's own doubt counts unless it is left out, but not that about what is varied") {
  Runner runner;
  const Scenario scenario = small_campaign().with_doubt(
      {{{"attack.kill_chance", 0.05, 0.5}, {"squadrons.patrol.aircraft", 2, 9}}}, "test");
  CompareOptions options{.scenarios = {{"small", scenario}},
                         .variations = {{"squadrons.patrol.aircraft", {"8", "4"}}},
                         .replications = 10};
  const Json settings = compare(options, runner)["doubt"]["settings"];
  REQUIRE(settings.size() == 1);
  CHECK(settings[0]["key"] == "attack.kill_chance");
  options.experiment.doubt.keeps_own = false;
  CHECK_FALSE(compare(options, runner).contains("doubt"));
}

TEST_CASE("doubt that makes no sense is refused") {
  const auto refused = [](const Doubt& doubt) { return refusal([&] { return compared_under(doubt); }); };
  CHECK(contains(refused({{{"x", 0, 1}}}), "the experiment sets itself"));
  CHECK(contains(refused({{{"a", 1, 0}}}), "low end first"));
  CHECK(contains(refused({{{"levle", 0, 1}}}), "Did you mean level?"));
  CHECK(contains(refused({{}, {{"a", {1, 2}}, {"b", {1}}}}), "as many"));
}

TEST_CASE("a certain gain is a gain, however small, and has its sign whatever the baseline's") {
  Runner runner;
  for (const double baseline : {1e5, -100.0}) {
    const OutsideModel model = function_model({{"x", 0.0}}, [=](const Json& p, RandomStream& random) {
      return Json{{"y", baseline + 20 * p["x"].get<double>() + random.uniform()}};
    });
    const Json result =
        optimize(model, {.experiment = {.measure = "y"}, .budget = 300, .factors = {{"x", 0, 1}}}, runner);
    CHECK(result["confirmed"] == true);
    CHECK(result["confirmation"]["measures"]["y"]["gain"] ==
          doctest::Approx(20 / std::abs(baseline)).scale(0).epsilon(0.02));
  }
}

}  // namespace biscay::test
