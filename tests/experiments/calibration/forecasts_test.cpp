#include "calibration/forecasts.hpp"

#include <doctest/doctest.h>

#include "biscay/validation/descriptive.hpp"

namespace biscay::test {
namespace {

calibration::FoldedSeries folded(const std::vector<double>& values) {
  calibration::FoldedSeries series{.values = values};
  for (std::size_t i = 0; i < values.size(); ++i) {
    series.steps.push_back(static_cast<double>(i));
    series.folds.push_back(i);
  }
  return series;
}

}  // namespace

TEST_CASE("plain means are split at the dated changes that matter, and forecast counts as Poisson") {
  const auto series = folded({4, 4, 4, 40, 40, 40, 9, 9});
  const std::vector<double> changes{1, 3, 4, 6};
  CHECK(best_cuts(series, changes, 3) == std::vector<double>{3, 6});
  CHECK(best_cuts(series, changes, 2) == std::vector<double>{3});
  const std::vector<double> first = split_means_forecast(series, std::vector<double>{3, 6})[0];
  CHECK(std::count(first.begin(), first.end(), 0) == 18);  // of 1,000, as exp(-4) is 0.0183
  CHECK(sample_mean(first) == doctest::Approx(4).scale(0).epsilon(0.002));
}

TEST_CASE("a rate forecast scales the other periods' rate by this period's exposure") {
  const Columns forecast = split_means_forecast(folded({10, 30, 999}), {}, std::vector<double>{100, 300, 50});
  CHECK(sample_mean(forecast[2]) == doctest::Approx(5).scale(0).epsilon(0.002));
}

TEST_CASE("a smoother follows a trend, and never sees the period that it forecasts") {
  const std::vector<double> middle = smoother_forecast(folded({0.5, 1.5, 2.5, 3.5, 4.5}))[2];
  CHECK(sample_mean(middle) == doctest::Approx(2.5));
  CHECK(smoother_forecast(folded({0.5, 1.5, 70, 3.5, 4.5}))[2] == middle);
}

TEST_CASE(
    "rates per passage split where the rate changes, and a blind split cannot see the period it forecasts") {
  const std::vector<double> passages{100, 300, 200, 100, 300, 200};
  const std::vector<double> changes{2, 3, 4};
  const auto series = folded({10, 30, 20, 50, 150, 100});
  CHECK(best_cuts(series, changes, 2, passages) == std::vector<double>{3});
  CHECK(blind_split_forecast(series, changes, 2, passages)[3] ==
        blind_split_forecast(folded({10, 30, 20, 10, 150, 100}), changes, 2, passages)[3]);
}

}  // namespace biscay::test
