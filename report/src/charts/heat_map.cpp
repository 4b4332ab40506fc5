#include <algorithm>
#include <array>
#include <cmath>

#include "charts/charts.hpp"

namespace biscay::pages {
namespace {

constexpr std::size_t most_columns_with_numbers = 8;

double depth_of(const Extent& extent, double value) {
  if (extent.high <= extent.low) return 0.5;
  return std::clamp(Scale{extent.low, extent.high}.percent(value) / 100, 0.0, 1.0);
}

/// Lightness falls steadily with depth, so the order survives colour blindness and a grey printer.
std::string shade_of(double depth) {
  static constexpr std::array<std::array<double, 3>, 3> stops{
      {{226, 238, 247}, {96, 165, 210}, {8, 56, 107}}};
  const std::size_t stop = depth < 0.5 ? 0 : 1;
  const double part = 2 * depth - static_cast<double>(stop);
  std::string colour = "#";
  for (std::size_t i = 0; i < 3; ++i) {
    colour +=
        fmt::format("{:02x}", std::lround(std::lerp(stops.at(stop).at(i), stops.at(stop + 1).at(i), part)));
  }
  return colour;
}

}  // namespace

std::string Shading::fill(double value) const {
  return std::isfinite(value) ? shade_of(depth_of(extent, value)) : "none";
}

bool Shading::is_dark(double value) const { return depth_of(extent, value) > 0.62; }

Figure draw(const HeatMap& chart) {
  Shading shading;
  shading.extent.add(chart.values);
  Scale downwards = Scale::slots(chart.rows);
  std::swap(downwards.low, downwards.high);
  Plot plot(Scale::slots(chart.columns), downwards);
  plot.height = std::clamp(36 * static_cast<double>(chart.rows.size()), 72.0, 320.0);
  plot.y_axis(chart.y_label, false);
  plot.x_axis(chart.x_label, false);
  plot.key(chart.value_label, shading);

  const bool has_numbers = chart.columns.size() <= most_columns_with_numbers && chart.rows.size() <= 16;
  Table table{chart.title, chart.note, {fmt::format("{} ↓ {} →", chart.y_label, chart.x_label)}};
  table.headings.insert(table.headings.end(), chart.columns.begin(), chart.columns.end());
  for (std::size_t row = 0; row < chart.rows.size(); ++row) {
    table.rows.push_back({chart.rows[row]});
    for (std::size_t column = 0; column < chart.columns.size(); ++column) {
      const double value = value_at(chart.values, row * chart.columns.size() + column);
      const Point at{static_cast<double>(column), static_cast<double>(row)};
      plot.box(at - Point{0.5, 0.5}, at + Point{0.5, 0.5}, "cell", shading.fill(value), about(value, 4));
      if (has_numbers)
        plot.label({at, about(value), shading.is_dark(value) ? "middle on-dark" : "middle on-light"});
      table.rows.back().push_back(number_cell(value));
    }
  }
  return {{plot}, table};
}

}  // namespace biscay::pages
