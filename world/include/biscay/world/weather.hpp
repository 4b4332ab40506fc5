#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "biscay/core/calendar.hpp"
#include "biscay/core/random.hpp"

namespace biscay {

/// One day's weather over the whole chart. Poor weather shortens detection. Foul weather also cancels
/// sorties.
enum class Weather : std::uint8_t { fair, poor, foul };

struct WeatherShares {
  double poor_share = 0;
  double foul_share = 0;

  friend bool operator==(const WeatherShares&, const WeatherShares&) = default;
};

struct Climate {
  WeatherShares winter;    // in mid-January
  WeatherShares summer;    // in mid-July
  double persistence = 0;  // the chance that a day keeps the weather of the day before

  /// Follows a cosine between winter and summer.
  [[nodiscard]] WeatherShares on(Day day) const;
};

/// Fills `days` with weather whose shares on each day are exactly those given. It depends only on the key.
void draw_weather(RandomKey key, std::span<const WeatherShares> shares, double persistence,
                  std::span<Weather> days);

}  // namespace biscay
