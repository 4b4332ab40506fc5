#include "biscay/agents/detection.hpp"

#include <numbers>

#include <doctest/doctest.h>

namespace biscay {
namespace {

/// At 120 kt, between two distances from the point of closest approach.
Pass pass_at(double miss_nm, double from_nm, double to_nm) {
  return {{from_nm, miss_nm}, {120, 0}, (to_nm - from_nm) / 120};
}

}  // namespace

TEST_CASE("with no range limit, a pass at x detects with chance 1 - exp(-W² / 4πx²)") {
  const InverseCube law = InverseCube::with_sweep_width(5, 1e5);
  for (const double x : {0.5, 2.0, 10.0}) {
    CHECK(pass_at(x, -1e5, 1e5).hazard(law) / (25 / (4 * std::numbers::pi * x * x)) ==
          doctest::Approx(1).scale(0).epsilon(1e-3));
  }
}

TEST_CASE("the sweep width is the area under the lateral range curve, range limit included") {
  for (const double width : {0.5, 5.0, 20.0, 23.7}) {
    const InverseCube law = InverseCube::with_sweep_width(width, 12);
    constexpr int slices = 20'000;
    double area = 0;
    for (int i = 0; i < slices; ++i)
      area -= std::expm1(-pass_at(12 * (i + 0.5) / slices, -20, 20).hazard(law)) * 24 / slices;
    CHECK(area == doctest::Approx(width).scale(0).epsilon(1e-3));
  }
}

TEST_CASE("the closed form of a pass equals the sum of its hazard mile by mile, and inverts") {
  const InverseCube law{3, 12};
  const Pass pass = pass_at(2, -15, 4);
  constexpr int slices = 19'000;
  double sum = 0;
  for (int i = 1; i <= slices; ++i) {
    const double along = -15 + 0.001 * i;
    sum += law.hazard_per_nm(std::hypot(2, along - 0.0005)) * 0.001;
    if (i % 6000 == 0) CHECK(120 * pass.hours_until(law, sum) - 15 == doctest::Approx(along).epsilon(1e-3));
  }
  CHECK(pass.hazard(law) == doctest::Approx(sum).scale(0).epsilon(1e-4));
  CHECK(pass_at(12.5, -15, 15).hazard(law) == 0);
  CHECK(std::isfinite(pass_at(0, -15, 15).hazard(law)));
}

}  // namespace biscay
