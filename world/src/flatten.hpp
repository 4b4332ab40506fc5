#pragma once

#include "biscay/world/chart.hpp"

namespace biscay {

/// Land that outlines_on_chart() has cut to size, on the projection's plane.
[[nodiscard]] std::vector<Land> flatten(std::span<const Outline> outlines, const Projection& projection);

}  // namespace biscay
