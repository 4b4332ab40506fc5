#include "sweep/surface.hpp"

#include <array>
#include <cmath>
#include <numeric>

#include <doctest/doctest.h>

#include "biscay/core/random.hpp"

#include "designs/unit_designs.hpp"
#include "support/sandbox.hpp"

namespace biscay::test {
namespace {

/// The thesis's equations 53 and 54 on its four-level factorial, fitted with the true terms as in
/// its 5.3.1.1.
class ThesisExample {
 public:
  ThesisExample() {
    for (const auto& point : factorial_design({4, 4})) {
      const double x = 10 * point[0] - 5;
      const double y = 10 * point[1] - 5;
      const std::array values{x, y, y * y, x * x * x, x * y};
      for (std::size_t t = 0; t < values.size(); ++t) terms_[t].values.push_back(values[t]);
      means_.push_back(x + y + 5 * y * y + x * x * x + x * y);
      sds_.push_back(std::sqrt(25'000 * (x * x + y * y)));
    }
  }

  /// The squared distance of each method's surface from the true one, in the order of FitMethod.
  [[nodiscard]] std::array<double, 3> errors(std::uint64_t trial, std::size_t each) const {
    const auto equal = responses(trial, std::vector(means_.size(), each));
    return {error(equal, {}), error(responses(trial, equal_width_counts(equal, each, {})), {}),
            error(equal, width_weights(equal))};
  }

 private:
  [[nodiscard]] std::vector<PointEstimate> responses(std::uint64_t trial,
                                                     const std::vector<std::size_t>& counts) const {
    std::vector<PointEstimate> points;
    for (std::size_t p = 0; p < means_.size(); ++p) {
      RandomStream random({1, trial}, Purpose("thesis"), p);
      std::vector<double> values(counts[p]);
      for (double& value : values) value = means_[p] + sds_[p] * random.normal();
      points.push_back(estimate_point(values, {}));
    }
    return points;
  }

  [[nodiscard]] double error(const std::vector<PointEstimate>& points,
                             const std::vector<double>& weights) const {
    std::vector<double> y;
    y.reserve(points.size());
    for (const PointEstimate& point : points) y.push_back(point.value);
    const std::vector<double> fitted = least_squares(terms_, y, weights)->fitted;
    double squares = 0;
    for (std::size_t p = 0; p < y.size(); ++p) squares += std::pow(fitted[p] - means_[p], 2);
    return squares;
  }

  std::vector<RegressionTerm> terms_{{"x", {}}, {"y", {}}, {"y^2", {}}, {"x^3", {}}, {"x*y", {}}};
  std::vector<double> means_;
  std::vector<double> sds_;
};

std::vector<RegressionTerm> coded_factors(const UnitPoints& points) {
  std::vector<RegressionTerm> factors;
  for (std::size_t f = 0; f < points[0].size(); ++f) {
    factors.push_back({std::string(1, static_cast<char>('a' + f)), {}});
    for (const auto& point : points) factors[f].values.push_back(2 * point[f] - 1);
  }
  return factors;
}

PointEstimate point_with_error(double value, double error) {
  return {value, {value - 1.96 * error, value + 1.96 * error}, error * error};
}

}  // namespace

TEST_CASE(
    "on the thesis's example, equal widths and weights both come nearer the truth than ordinary least "
    "squares") {
  constexpr int trials = 1000;
  const ThesisExample example;
  std::array<double, 3> mean_error{};
  std::array<double, 3> squared_gain{};
  for (std::uint64_t trial = 0; trial < trials; ++trial) {
    const std::array<double, 3> errors = example.errors(trial, 50);
    for (std::size_t method = 0; method < 3; ++method) {
      mean_error[method] += errors[method] / trials;
      squared_gain[method] += std::pow(errors[0] - errors[method], 2) / trials;
    }
  }
  MESSAGE("squared errors: ols ", mean_error[0], ", equal-width ", mean_error[1], ", weighted ",
          mean_error[2]);
  for (const std::size_t method : {1U, 2U})
    CHECK(mean_error[0] - mean_error[method] > 3 * std::sqrt(squared_gain[method] / trials));
  CHECK(mean_error[1] < mean_error[2]);
}

TEST_CASE("a quadratic in four factors is recovered exactly") {
  const auto truth = [](Sample x) {
    return 7 + 2 * x[1] - 3 * x[2] * x[2] + 5 * x[1] * x[3] - x[2] * x[3] + 4 * x[0] * x[2];
  };
  const std::vector<RegressionTerm> factors = coded_factors(latin_hypercube(30, 4, 1));
  std::vector<PointEstimate> points;
  for (std::size_t p = 0; p < 30; ++p) {
    const std::array x{factors[0].values[p], factors[1].values[p], factors[2].values[p],
                       factors[3].values[p]};
    points.push_back(point_with_error(truth(x), static_cast<double>(p % 3)));
  }
  const Quadratic fit = fit_surface(factors, points, true)->fit;
  CHECK(fit.cross(1, 3) == doctest::Approx(5));
  CHECK(fit.square(2) == doctest::Approx(-3));
  const std::array elsewhere{0.3, -0.9, 0.5, 1.0};
  CHECK(fit(elsewhere) == doctest::Approx(truth(elsewhere)));
}

TEST_CASE("a two-level factorial has no squares, and each coefficient has the error sd / sqrt(n)") {
  const std::vector<RegressionTerm> factors = coded_factors(factorial_design({2, 2, 2, 2}));
  std::vector<PointEstimate> points;
  for (const double a : factors[0].values) points.push_back(point_with_error(10 * a, 2));
  const Surface surface = *fit_surface(factors, points, false);
  CHECK(surface.terms[5].empty());
  CHECK(surface.standard_errors[1] == doctest::Approx(2 / std::sqrt(16)));
}

TEST_CASE("too few points for the terms leave the surface undefined") {
  const auto surface =
      fit_surface(coded_factors(latin_hypercube(5, 2, 1)), std::vector(5, point_with_error(1, 1)), false);
  CHECK(contains(surface.undefined().reason, "6 terms"));
}

TEST_CASE("goodness of fit on held-out points follows the thesis's equations 50 to 52") {
  const std::vector simulated{point_with_error(1, 3), point_with_error(3, 3), point_with_error(5, 3)};
  const HeldOutFit fit = held_out_fit(std::vector{2.0, 3.0, 6.0}, simulated);
  CHECK(*fit.r_squared == doctest::Approx(1 - 2.0 / 8).scale(0));
  CHECK(fit.rmse == doctest::Approx(std::sqrt(2.0 / 3)));
  CHECK(fit.mean_error == doctest::Approx(2.0 / 3).scale(0));
  CHECK(fit.noise == doctest::Approx(3));
}

TEST_CASE("a point's quantile and proportion come with the thesis's intervals") {
  std::vector<double> values(100);
  std::iota(values.begin(), values.end(), 1.0);
  const PointEstimate median = estimate_point(values, {PointStatistic::Kind::quantile, 0.5});
  CHECK(median.value == 50);
  CHECK(median.interval.low == 41);
  CHECK(median.interval.high == 60);
  CHECK(estimate_point(values, {PointStatistic::Kind::proportion, 76}).value == 0.25);
  const PointEstimate all = estimate_point(Sample(values).first(40), {PointStatistic::Kind::proportion, 1});
  CHECK(all.interval.low == doctest::Approx(0.9123784).scale(0));
}

TEST_CASE("equal widths take replications in proportion to the variance") {
  const std::vector points{point_with_error(0, 1), point_with_error(0, 3)};
  CHECK(equal_width_counts(points, 100, {}) == std::vector<std::size_t>{20, 180});
  CHECK(equal_width_counts(points, 20, {})[0] == 10);
}

}  // namespace biscay::test
