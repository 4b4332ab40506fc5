#include "biscay/world/moon.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace biscay {
namespace {

constexpr double arc_degree = std::numbers::pi / 180;

double sine_of(double degrees) { return std::sin(degrees * arc_degree); }
double cosine_of(double degrees) { return std::cos(degrees * arc_degree); }

double days_from_j2000(Day day, double hours) { return day - Month(2000, 1).first_day() + (hours - 12) / 24; }

/// The moon as seen from the centre of the earth, by the largest terms of the lunar theory in Meeus's
/// Astronomical Algorithms, chapter 47. They place it within a tenth of a degree.
struct LunarPlace {
  std::array<double, 3> towards{};  // the equinox, 90° east of it on the equator, and the north pole
  double lit_share;

  explicit LunarPlace(double days) {
    const double mean = 218.3164 + 13.17639648 * days;
    const double d = 297.8502 + 12.19074912 * days;  // its mean distance from the sun
    const double a = 134.9634 + 13.06499295 * days;  // from its perigee
    const double f = 93.2721 + 13.22935024 * days;   // from its node
    const double s = 357.5291 + 0.98560028 * days;   // the sun's from its own perigee
    const double lon = mean + 6.2888 * sine_of(a) + 1.2740 * sine_of(2 * d - a) + 0.6583 * sine_of(2 * d) +
                       0.2136 * sine_of(2 * a) - 0.1851 * sine_of(s) - 0.1143 * sine_of(2 * f) +
                       0.0588 * sine_of(2 * d - 2 * a) + 0.0571 * sine_of(2 * d - s - a) +
                       0.0533 * sine_of(2 * d + a) + 0.0458 * sine_of(2 * d - s) - 0.0409 * sine_of(s - a) -
                       0.0347 * sine_of(d) - 0.0304 * sine_of(s + a);
    const double lat =
        5.1281 * sine_of(f) + 0.2806 * sine_of(a + f) + 0.2777 * sine_of(a - f) + 0.1732 * sine_of(2 * d - f);
    const double sun_lon = mean - d + 1.9146 * sine_of(s) + 0.0200 * sine_of(2 * s);
    lit_share = (1 - cosine_of(lat) * cosine_of(lon - sun_lon)) / 2;

    constexpr double obliquity = 23.44;
    const double along = cosine_of(lat) * sine_of(lon);
    towards = {cosine_of(lat) * cosine_of(lon),
               along * cosine_of(obliquity) - sine_of(lat) * sine_of(obliquity),
               along * sine_of(obliquity) + sine_of(lat) * cosine_of(obliquity)};
  }
};

}  // namespace

double lit_share_of_moon(Day day, double hours) { return LunarPlace(days_from_j2000(day, hours)).lit_share; }

/// The series is summed once a day. Between, the moon moves in a straight line, and the earth turns.
Moon::Moon(Day first, int days, const Projection& projection) {
  constexpr double degrees_a_day = 360.98564737;
  const Point an_hour{cosine_of(degrees_a_day / 24), sine_of(degrees_a_day / 24)};
  const Point lat{cosine_of(projection.centre.lat), sine_of(projection.centre.lat)};
  hours_.reserve(24 * (days + 1));
  LunarPlace today(days_from_j2000(first, 0));
  for (Day day = first; day <= first + days; ++day) {
    const LunarPlace tomorrow(days_from_j2000(day, 24));
    const double sidereal = 280.4606 + degrees_a_day * days_from_j2000(day, 0) + projection.centre.lon;
    Point meridian{cosine_of(sidereal), sine_of(sidereal)};
    for (int hour = 0; hour < 24; ++hour) {
      const auto between = [&](double from, double to) { return from + (to - from) * hour / 24; };
      const auto towards = [&](int axis) { return between(today.towards[axis], tomorrow.towards[axis]); };
      const Point on_equator{towards(0), towards(1)};
      const Point in_meridian{dot(meridian, on_equator), towards(2)};
      hours_.push_back(
          {{static_cast<float>(cross(meridian, on_equator)), static_cast<float>(cross(lat, in_meridian)),
            static_cast<float>(dot(lat, in_meridian))},
           static_cast<float>(between(today.lit_share, tomorrow.lit_share))});
      meridian = meridian * an_hour.x + Point{-meridian.y, meridian.x} * an_hour.y;
    }
    today = tomorrow;
  }
}

Moonlight Moon::over(Point place, double now, double latest) const {
  // On the equal-area plane, the way to a place's zenith takes no trigonometry.
  const Point arc = place * (arc_degree / 60);
  const Point lean = arc * std::sqrt(std::max(0.0, 1 - dot(arc, arc) / 4));
  const double upright = 1 - dot(arc, arc) / 2;
  constexpr double sine_at_rising = 0.125 * arc_degree;  // parallax, less refraction and the moon's radius
  const auto height = [&](std::size_t hour) {
    const auto& towards = hours_[hour].towards;
    return lean.x * towards[0] + lean.y * towards[1] + upright * towards[2] - sine_at_rising;
  };

  // Whoever asks again at moonrise, from a little further on, finds that the moon has risen.
  constexpr double soon_hours = 0.05;
  const double soon = now + soon_hours;
  auto hour = static_cast<std::size_t>(soon);
  // Callers work through the days in order, and each hour is asked about too seldom to stay in the cache.
  constexpr std::size_t hours_ahead = 7 * 24;
  for (const std::size_t more : {0, 4, 8})
    __builtin_prefetch(&hours_[std::min(hour + hours_ahead + more, hours_.size() - 1)]);
  double before = height(hour);
  double after = height(hour + 1);
  const bool is_up = before + (after - before) * (soon - static_cast<double>(hour)) > 0;
  const double lit_share = is_up ? hours_[hour].lit_share : 0;
  while ((after > 0) == is_up) {
    if (static_cast<double>(++hour) >= latest) return {lit_share, latest};
    before = after;
    after = height(hour + 1);
  }
  return {lit_share, std::min(latest, static_cast<double>(hour) + before / (before - after))};
}

}  // namespace biscay
