#include "biscay/world/moon.hpp"

#include <algorithm>
#include <cmath>

#include <doctest/doctest.h>

namespace biscay {

// The expected times are PyEphem 4.2.1's, for the moon's upper edge and 34' of refraction.
TEST_CASE(
    "the moon rises and sets within four minutes of an ephemeris, even 1,000 NM from the chart's centre") {
  const auto check = [](Month month, int day, LatLon place, double rises, double sets) {
    const Moon moon(month.first_day() + day - 1, 2, Projection());
    const Moonlight first = moon.over(project(place), 0, 24);
    const Moonlight second = moon.over(project(place), first.until, 24);
    CHECK((first.lit_share > 0) == (sets < rises));
    CHECK((second.lit_share > 0) == (rises < sets));
    CHECK(std::abs(first.until - std::min(rises, sets)) < 4 / 60.0);
    CHECK(std::abs(second.until - std::max(rises, sets)) < 4 / 60.0);
  };
  check({1943, 2}, 4, {46, -10}, 7 + 30.2 / 60, 17 + 27.6 / 60);
  check({1943, 8}, 20, {46, -10}, 22 + 33.2 / 60, 11 + 13.1 / 60);
  check({1942, 6}, 3, {44, -3}, 23 + 42.5 / 60, 9 + 13.1 / 60);
  check({1943, 3}, 12, {63, -10}, 9 + 23.1 / 60, 1 + 32.9 / 60);
}

TEST_CASE("the moon's lit share during the war is the ephemeris's") {
  CHECK(std::abs(lit_share_of_moon(Month(1943, 8).first_day() + 19, 0) - 0.7706) < 0.005);
  CHECK(std::abs(lit_share_of_moon(Month(1943, 3).first_day() + 11, 0) - 0.3278) < 0.005);
  const Moon moon(Month(1942, 6).first_day() + 2, 1, Projection());
  CHECK(std::abs(moon.over(project({44, -3}), 0, 1).lit_share - 0.8011) < 0.005);
}

}  // namespace biscay
