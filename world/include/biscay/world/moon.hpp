#pragma once

#include <array>
#include <vector>

#include "biscay/core/calendar.hpp"
#include "biscay/world/geometry.hpp"

namespace biscay {

/// The share of the moon's face that is lit, some hours after that day's midnight, GMT. It is 0 at new moon
/// and 1 at full, and good to 0.005.
[[nodiscard]] double lit_share_of_moon(Day day, double hours);

struct Moonlight {
  double lit_share;  // 0 while the moon is down
  double until;
};

/// The moon over a chart for a run of days. It rises and sets within a few minutes of the true times, outside
/// the polar circles.
class Moon {
 public:
  Moon(Day first, int days, const Projection& projection);

  /// The light at a place, until the moon next rises or sets there, or else until `latest`. Times are hours
  /// from the first day's midnight, and lie within the days.
  [[nodiscard]] Moonlight over(Point place, double now, double latest) const;

 private:
  struct Hour {
    std::array<float, 3> towards;  // east, north and up at the chart's centre
    float lit_share;
  };

  std::vector<Hour> hours_;
};

}  // namespace biscay
