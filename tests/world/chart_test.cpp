#include "biscay/world/chart.hpp"

#include <numbers>

#include <doctest/doctest.h>

namespace biscay {
namespace {

double great_circle_nm(LatLon a, LatLon b) {
  constexpr double radians = std::numbers::pi / 180;
  const double cosine =
      std::sin(a.lat * radians) * std::sin(b.lat * radians) +
      std::cos(a.lat * radians) * std::cos(b.lat * radians) * std::cos((a.lon - b.lon) * radians);
  return 60 * std::acos(cosine) / radians;
}

}  // namespace

TEST_CASE("distances on the chart are within 0.3% of the great circle") {
  const std::vector<LatLon> places{{50.35, -4.13}, {45.6, -1.5}, {43.5, -14}, {48.5, -14}, {46.7, -8.5}};
  for (const LatLon a : places) {
    CHECK(unproject(project(a)).lat == doctest::Approx(a.lat));
    CHECK(unproject(project(a)).lon == doctest::Approx(a.lon));
    for (const LatLon b : places) {
      if (a != b)
        CHECK(distance(project(a), project(b)) ==
              doctest::Approx(great_circle_nm(a, b)).scale(0).epsilon(0.003));
    }
  }
}

TEST_CASE("Rennes, Oviedo and Exeter are on land, and the middle of the Bay is at sea") {
  for (const LatLon town : {LatLon{48.11, -1.68}, {43.36, -5.85}, {50.72, -3.53}}) {
    CHECK_FALSE(Coast::all().is_clear(project(town), 0.1));
  }
  CHECK(Coast::all().is_clear(project({45.5, -5}), 100));
  CHECK(Coast::french().is_clear(project({50.72, -3.53}), 25));
}

TEST_CASE("a track from the Channel to the Bay turns to round Brittany") {
  const Point channel = project({49.5, -4});
  const Point bay = project({47, -4.5});
  REQUIRE_FALSE(Coast::all().is_clear(channel, bay, 5));
  const auto track = Coast::all().track(channel, bay, 5).value_or(std::vector<Point>{});
  REQUIRE(track.size() == 3);
  CHECK(unproject(track[1]).lon < -5.1);  // Ushant
  CHECK(Coast::all().is_clear(track[0], track[1], 5));
  CHECK(Coast::all().is_clear(track[1], track[2], 5));
}

}  // namespace biscay
