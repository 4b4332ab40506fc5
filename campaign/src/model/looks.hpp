#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>

#include "biscay/agents/detection.hpp"

#include "scenario/limits.hpp"

namespace biscay {

enum class Side : std::uint8_t { aircraft, boat };

/// One sensor's chance to detect the other party.
struct Look {
  InverseCube law;
  Side by;
  std::uint8_t sensor;  // index into Model::sensor_names
  double sweep_width_nm = 0;

  friend bool operator==(const Look&, const Look&) = default;
};

/// Every sensor at work, on both sides, when an aircraft and a surfaced boat meet in one light and weather.
class Looks {
 public:
  void add(const Look& look) {
    looks_.at(count_++) = look;
    range_nm_ = std::max(range_nm_, look.law.range_nm);
  }

  [[nodiscard]] std::span<const Look> all() const { return {looks_.data(), count_}; }
  [[nodiscard]] double range_nm() const { return range_nm_; }
  friend bool operator==(const Looks&, const Looks&) = default;

 private:
  double range_nm_ = 0;
  std::size_t count_ = 0;
  std::array<Look, 2 * limits::sensors_carried> looks_{};
};

/// A state of the light: at night the tenths of the moon that are lit and up, and otherwise `day_lighting`.
using Lighting = std::size_t;
inline constexpr Lighting full_moon_lighting = 10;
inline constexpr Lighting day_lighting = full_moon_lighting + 1;

inline Lighting lighting_of(bool daylight, double moonlight) {
  // NOLINTNEXTLINE(bugprone-incorrect-roundings): it is never negative, and this needs no call.
  return daylight ? day_lighting : static_cast<Lighting>(moonlight * full_moon_lighting + 0.5);
}

/// The looks for one fit of aircraft, in each light and weather.
class Kit {
 public:
  [[nodiscard]] Looks& in(Lighting light, bool fair) { return looks_[light][fair ? 1 : 0]; }
  [[nodiscard]] const Looks& in(Lighting light, bool fair) const { return looks_[light][fair ? 1 : 0]; }
  /// Under a part of a moon, every sensor that works at night is in use.
  [[nodiscard]] double range_nm(bool daylight) const {
    return in(daylight ? day_lighting : 1, true).range_nm();
  }
  [[nodiscard]] double range_nm() const { return std::max(range_nm(false), range_nm(true)); }
  friend bool operator==(const Kit&, const Kit&) = default;

 private:
  std::array<std::array<Looks, 2>, day_lighting + 1> looks_{};
};

}  // namespace biscay
