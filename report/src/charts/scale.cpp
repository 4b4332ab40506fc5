#include "charts/scale.hpp"

#include <algorithm>
#include <cmath>

#include "outline/words.hpp"

namespace biscay::pages {
namespace {

constexpr double most_steps = 6;

/// The least of 1, 2, 5, 10, 20 and so on that is no less than `least`.
double round_step(double least) {
  const double power = std::pow(10.0, std::floor(std::log10(least)));
  for (const double factor : {1.0, 2.0, 5.0}) {
    if (factor * power >= least) return factor * power;
  }
  return 10 * power;
}

/// An extent that has a width, and room to be rounded outwards.
Extent drawable(Extent extent) {
  constexpr double largest = 1e307;
  if (extent.low > extent.high) return {0, 1};
  extent.low = std::clamp(extent.low, -largest, largest);
  extent.high = std::clamp(extent.high, -largest, largest);
  const double size = std::max(std::abs(extent.low), std::abs(extent.high));
  if (size < 1e-300) return {0, 1};
  if (extent.high - extent.low > size * 1e-12) return extent;
  return {extent.low - size / 10, extent.high + size / 10, extent.is_whole};
}

}  // namespace

void Extent::add(double value) {
  if (!std::isfinite(value)) return;
  low = std::min(low, value);
  high = std::max(high, value);
  is_whole = is_whole && value == std::floor(value);
}

void Extent::add(std::span<const double> values) {
  for (const double value : values) add(value);
}

Scale Scale::round(Extent extent) {
  extent = drawable(extent);
  const double step =
      std::max(round_step((extent.high - extent.low) / most_steps), extent.is_whole ? 1.0 : 0.0);
  const double first = std::floor(extent.low / step + 1e-9);
  const double last = std::ceil(extent.high / step - 1e-9);
  const int digits = static_cast<int>(std::log10(std::max(std::abs(first), std::abs(last)))) + 2;
  Scale scale{first * step, last * step};
  for (int i = 0; i <= static_cast<int>(last - first); ++i) {
    scale.ticks.push_back({(first + i) * step, with_minus_signs(about((first + i) * step, digits))});
  }
  return scale;
}

Scale Scale::slots(const std::vector<std::string>& labels) {
  Scale scale{-0.5, std::max(1.0, static_cast<double>(labels.size())) - 0.5};
  for (const std::string& label : labels) {
    scale.ticks.push_back({static_cast<double>(scale.ticks.size()), shortened(label, 18)});
  }
  return scale;
}

double text_width(std::string_view words) { return 6.7 * static_cast<double>(characters_in(words)); }

}  // namespace biscay::pages
