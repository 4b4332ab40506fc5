// A plot's axes.
#include "charts/plot.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "outline/words.hpp"

namespace biscay::pages {

void Plot::x_axis(const std::string& name, bool has_grid) {
  if (has_grid) {
    for (const Tick& tick : x_.ticks) segment({tick.value, y_.low}, {tick.value, y_.high}, "grid");
  }
  segment({x_.low, y_.low}, {x_.high, y_.low}, "axis");
  double widest = 0;
  for (const Tick& tick : x_.ticks) widest = std::max(widest, text_width(tick.label) + 3);
  for (const int width : plot_widths) {
    const double crowding = widest * static_cast<double>(x_.ticks.size()) / width;
    std::string second_line;
    for (std::size_t i = 0; i < x_.ticks.size(); i += static_cast<std::size_t>(std::ceil(crowding))) {
      const Tick& tick = x_.ticks[i];
      label({{tick.value, y_.low}, tick.label, "middle", {0, 14}, width});
      if (std::exchange(second_line, tick.second_line) != tick.second_line)
        label({{tick.value, y_.low}, tick.second_line, "middle", {0, 28}, width});
    }
  }
  bottom_ = 24;
  if (!x_.ticks.empty()) {
    if (!x_.ticks.front().second_line.empty()) bottom_ += 14;
    if (x_.ticks.front().value == x_.low) left_ = std::max(left_, text_width(x_.ticks.front().label) / 2);
    if (x_.ticks.back().value == x_.high) right_ = std::max(right_, text_width(x_.ticks.back().label) / 2);
  }
  label({{x_.low / 2 + x_.high / 2, y_.low}, shortened(name, 48), "middle axis-label", {0, bottom_ + 8}});
  bottom_ += 18;
}

void Plot::y_axis(const std::string& name, bool has_grid) {
  const auto stride = static_cast<std::size_t>(std::ceil(static_cast<double>(y_.ticks.size()) * 14 / height));
  for (std::size_t i = 0; i < y_.ticks.size(); i += stride) {
    const Tick& tick = y_.ticks[i];
    if (has_grid) segment({x_.low, tick.value}, {x_.high, tick.value}, "grid");
    label({{x_.low, tick.value}, tick.label, "end", {-7, 0}});
    make_room_for(tick.label);
  }
  label({{x_.low, y_.high}, shortened(name, 48), "axis-label", {-left_, -22}});
  top_ = 32;
}

void Plot::make_room_for(std::string_view left_label) { left_ = std::max(left_, text_width(left_label) + 9); }

}  // namespace biscay::pages
