#pragma once

#include <algorithm>
#include <cmath>

#include "biscay/world/geometry.hpp"

namespace biscay {

/// Koopman's inverse-cube law: each mile of relative track carries a hazard of strength / r³, out to a range
/// limit.
struct InverseCube {
  double strength = 0;  // square miles
  double range_nm = 0;

  /// The law whose lateral range curve, range limit included, has area `sweep_width_nm`.
  /// That must be less than twice the range.
  [[nodiscard]] static InverseCube with_sweep_width(double sweep_width_nm, double range_nm);

  /// The same law with every distance, the sweep width among them, multiplied by `factor`.
  [[nodiscard]] InverseCube shortened(double factor) const {
    return {strength * factor * factor, range_nm * factor};
  }

  [[nodiscard]] double hazard_per_nm(double distance_nm) const {
    return distance_nm < range_nm ? strength / (distance_nm * distance_nm * distance_nm) : 0;
  }
  friend bool operator==(const InverseCube&, const InverseCube&) = default;
};

/// One party's straight run past the other, which starts at `gap` from it.
class Pass {
 public:
  Pass(Point gap, Point closing_kt, double hours)
      : speed_squared_(dot(closing_kt, closing_kt)),
        across_squared_(std::max(cross(gap, closing_kt) * cross(gap, closing_kt),
                                 least_miss_nm * least_miss_nm * speed_squared_)),
        along_(dot(gap, closing_kt)),
        miss_squared_(across_squared_ / speed_squared_),
        from_sine_(sine(along_)),
        to_sine_(sine(along_ + speed_squared_ * hours)) {}

  /// The hazard over the whole pass. The chance of detection is 1 - exp(-hazard).
  [[nodiscard]] double hazard(const InverseCube& law) const {
    return hazard(law, sweep_within(law.range_nm));
  }
  /// The same in two steps, of which laws with the same range can share the first.
  [[nodiscard]] double sweep_within(double range_nm) const {
    const double limit = sine_at_range(range_nm);
    return std::max(0.0, std::min(to_sine_, limit) - std::max(from_sine_, -limit));
  }
  [[nodiscard]] double hazard(const InverseCube& law, double sweep) const {
    return law.strength / miss_squared_ * sweep;
  }

  /// How long after the start the hazard so far reaches `spent`, which is less than hazard(law).
  [[nodiscard]] double hours_until(const InverseCube& law, double spent) const {
    const double s =
        std::max(from_sine_, -sine_at_range(law.range_nm)) + spent * miss_squared_ / law.strength;
    return std::max(0.0, s * std::sqrt(across_squared_ / std::max(1 - s * s, 1e-16)) - along_) /
           speed_squared_;
  }

 private:
  /// A dead-centre pass is taken to miss by two metres, which keeps the integral finite.
  static constexpr double least_miss_nm = 1e-3;

  // At miss distance x, the hazard m / r³ integrates along y to (m / x²) · y / r: the sine of the bearing.
  [[nodiscard]] double sine(double along) const { return along / std::sqrt(across_squared_ + along * along); }
  [[nodiscard]] double sine_at_range(double range_nm) const {
    return std::sqrt(std::max(0.0, 1 - miss_squared_ * (1 / (range_nm * range_nm))));
  }

  // Across and along are x and y times the speed. That leaves the sines as they are, and saves a square root.
  double speed_squared_;
  double across_squared_;
  double along_;
  double miss_squared_;
  double from_sine_;
  double to_sine_;
};

}  // namespace biscay
