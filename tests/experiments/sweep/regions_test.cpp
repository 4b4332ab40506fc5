#include "sweep/regions.hpp"

#include <cmath>

#include <doctest/doctest.h>

namespace biscay::test {

TEST_CASE("PRIM finds two boxes, the larger first, and leaves an idle factor free") {
  const std::vector<UnitBox> truth{{{{0.6, 1}, {0.2, 0.7}, {0, 1}}}, {{{0, 0.3}, {0.7, 1}, {0, 1}}}};
  const UnitPoints points = sobol_design(4096, 3, 1);
  std::vector<bool> passes;
  for (const auto& point : points) passes.push_back(truth[0].contains(point) || truth[1].contains(point));
  const std::vector<PassingRegion> regions = passing_regions(points, passes);
  REQUIRE(regions.size() == 2);
  for (std::size_t r = 0; r < 2; ++r) {
    for (std::size_t f = 0; f < 3; ++f) {
      CHECK(std::abs(regions[r].box.sides[f].low - truth[r].sides[f].low) < 0.02);
      CHECK(std::abs(regions[r].box.sides[f].high - truth[r].sides[f].high) < 0.02);
    }
    CHECK(regions[r].box.sides[2].half_width() == 0.5);
  }
  CHECK(regions[0].coverage == doctest::Approx(0.2 / 0.29).scale(0).epsilon(0.03));
  CHECK(passing_regions(points, std::vector<bool>(points.size())).empty());
}

}  // namespace biscay::test
