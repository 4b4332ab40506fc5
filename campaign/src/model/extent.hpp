#pragma once

#include <array>

#include "model/quad.hpp"

namespace biscay {

/// Where and when an aircraft can be in range of a boat on a reach.
struct Extent {
  double along_low;
  double along_high;
  double enters;  // hours after take-off
  double leaves;
};

/// Four extents in one cache line, for ruling out quickly what cannot be met. They are widened by far more
/// than single precision can lose, so they never rule out too much, and no result depends on them.
struct alignas(64) RoughExtents {
  // Until it is set, each is nowhere.
  std::array<FloatQuad, 2> along{quad_of(-1e9), quad_of(-1e9)};  // low and high
  FloatQuad enters{};
  FloatQuad leaves{};

  void set(std::size_t place, const Extent& extent) {
    constexpr double slack_nm = 0.01;
    constexpr double slack_hours = 0.001;
    along[0][place] = static_cast<float>(extent.along_low - slack_nm);
    along[1][place] = static_cast<float>(extent.along_high + slack_nm);
    enters[place] = static_cast<float>(extent.enters - slack_hours);
    leaves[place] = static_cast<float>(extent.leaves + slack_hours);
  }
};

}  // namespace biscay
