#include "biscay/world/weather.hpp"

#include <algorithm>
#include <cmath>

#include <doctest/doctest.h>

namespace biscay {

TEST_CASE("weather has the stated shares, and keeps from one day to the next as often as stated") {
  constexpr int days = 40'000;
  const std::vector<WeatherShares> shares(days, {0.3, 0.1});
  std::vector<Weather> weather(days);
  draw_weather({}, shares, 0.6, weather);
  // A persistence of 0.6 multiplies the variance of a share by (1 + 0.6) / (1 - 0.6).
  const auto is_near = [](double share, double p) {
    return std::abs(share - p) < 4 * std::sqrt(4 * p * (1 - p) / days);
  };
  CHECK(is_near(static_cast<double>(std::count(weather.begin(), weather.end(), Weather::poor)) / days, 0.3));
  CHECK(is_near(static_cast<double>(std::count(weather.begin(), weather.end(), Weather::foul)) / days, 0.1));
  double same = 0;
  for (int day = 1; day < days; ++day) same += weather[day] == weather[day - 1] ? 1 : 0;
  CHECK(is_near(same / days, 0.6 + 0.4 * (0.36 + 0.09 + 0.01)));
}

TEST_CASE("the climate is winter's in mid-January, summer's in mid-July, and between them in April") {
  const Climate climate{{0.4, 0.12}, {0.2, 0.02}, 0};
  CHECK(climate.on(Month(1943, 1).first_day() + 14).poor_share ==
        doctest::Approx(0.4).scale(0).epsilon(0.001));
  CHECK(climate.on(Month(1943, 7).first_day() + 15).foul_share ==
        doctest::Approx(0.02).scale(0).epsilon(0.001));
  CHECK(climate.on(Month(1943, 4).first_day() + 15).poor_share ==
        doctest::Approx(0.3).scale(0).epsilon(0.005));
}

}  // namespace biscay
