#include <cmath>

#include <doctest/doctest.h>

#include "biscay/experiments/optimize.hpp"

#include "experiments/function_model.hpp"
#include "support/sandbox.hpp"

namespace biscay::test {
namespace {

/// Of a model whose present values are x = 0.1 and y = 0.1.
Json best_of_square(const ModelFunction& model, bool minimize = false, std::uint64_t budget = 2000) {
  Runner runner;
  return optimize(function_model({{"x", 0.1}, {"y", 0.1}}, model),
                  {.experiment = {.measure = ""},
                   .budget = budget,
                   .factors = {{"x", 0, 1}, {"y", 0, 1}},
                   .minimize = minimize},
                  runner);
}

/// A low, broad hill at (0.2, 0.2), and a summit of just over 60 at (0.7, 0.8).
double two_hills(double x, double y) {
  return 30 * std::exp(-std::pow(std::hypot(x - 0.2, y - 0.2) / 0.3, 2)) +
         60 * std::exp(-std::pow(std::hypot(x - 0.7, y - 0.8) / 0.2, 2));
}

}  // namespace

TEST_CASE("a search over ranges finds the higher of two noisy hills, and its interval holds the true gain") {
  const Json result = best_of_square([](const Json& p, RandomStream& random) {
    return Json{{"catches", random.poisson(two_hills(p["x"], p["y"]))}};
  });
  const double height = two_hills(result["settings"]["x"], result["settings"]["y"]);
  CHECK(height > 0.97 * 60);
  const Json& gain = result["confirmation"]["measures"]["catches"]["difference"];
  CHECK(gain["low"] < height - two_hills(0.1, 0.1));
  CHECK(gain["high"] > height - two_hills(0.1, 0.1));
  CHECK(result["confirmed"] == true);
  CHECK(result["runs"] <= 2000);
}

TEST_CASE("a least value at the end of a range is found, and the headline says where it lies") {
  const Json result = best_of_square(
      [](const Json& p, RandomStream& random) {
        return Json{{"wait", std::pow(p["x"].get<double>() - 0.6, 2) - p["y"].get<double>() +
                                 0.01 * random.normal()}};
      },
      true, 400);
  CHECK(std::abs(result["settings"]["x"].get<double>() - 0.6) < 0.05);
  CHECK(result["settings"]["y"] == 1);
  CHECK(result["confirmed"] == true);
  CHECK(contains(result["verdict"][0].get<std::string>(), "is at the end of its range"));
}

TEST_CASE("settings that do nothing are not passed off as a gain") {
  const Json result = best_of_square(
      [](const Json&, RandomStream& random) {
        return Json{{"noise", random.normal()}};
      },
      false, 200);
  CHECK(result["confirmed"] == false);
  CHECK(contains(result["verdict"][0].get<std::string>(), "No values were found that are clearly better"));
}

TEST_CASE("the least budget that a refusal names is enough") {
  const ModelFunction slope = [](const Json& p, RandomStream&) { return Json{{"height", p["x"]}}; };
  CHECK_THROWS_WITH_AS(best_of_square(slope, false, 119), doctest::Contains("Give at least 120."),
                       InputError);
  CHECK(best_of_square(slope, false, 120)["settings"]["x"] == 1);
}

}  // namespace biscay::test
