#pragma once

namespace biscay {

/// A time drawn uniformly between two lengths.
struct DayRange {
  double least = 0;
  double most = 0;

  [[nodiscard]] double hours(double uniform) const { return 24 * (least + (most - least) * uniform); }
  friend bool operator==(const DayRange&, const DayRange&) = default;
};

/// Hours of the day, in GMT. It runs through midnight if it ends at an earlier hour.
struct HourRange {
  double least = 0;
  double most = 24;

  [[nodiscard]] double length() const { return most - least + (most < least ? 24 : 0); }
  friend bool operator==(const HourRange&, const HourRange&) = default;
};

/// The day that holds a time. Both count from the midnight that starts the warm-up.
inline int day_of(double hours) { return static_cast<int>(hours / 24); }

}  // namespace biscay
