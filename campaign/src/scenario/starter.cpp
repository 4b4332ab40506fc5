// A first scenario for any place at sea.
#include <algorithm>
#include <cmath>
#include <numbers>
#include <optional>
#include <string>
#include <string_view>

#include <fmt/format.h>

#include "biscay/campaign/scenario.hpp"
#include "biscay/core/error.hpp"
#include "biscay/world/chart.hpp"

namespace biscay {
namespace {

/// A straight crossing of open water, with room for a row of cells across its middle.
struct Layout {
  Point middle;
  Point ahead;  // of unit length, from the port to the gate
  double half_nm = 0;

  [[nodiscard]] double cell_nm() const { return std::max(5.0, half_nm / 4); }
  [[nodiscard]] Point aside() const { return Point{-ahead.y, ahead.x} * cell_nm(); }
  [[nodiscard]] Point port() const { return middle - ahead * half_nm; }
  [[nodiscard]] Point gate(double side) const { return middle + ahead * half_nm + aside() * side; }

  [[nodiscard]] bool is_clear_of(const Coast& coast) const {
    constexpr double clearance_nm = 2;  // It leaves room to round the degrees.
    const auto is_open = [&](Point from, Point to) { return coast.is_clear(from, to, clearance_nm); };
    return is_open(middle, port()) && is_open(port(), gate(-1)) && is_open(port(), gate(1)) &&
           is_open(gate(-1), gate(1)) && is_open(middle - aside(), middle + aside());
  }
};

Point towards(double share_of_turn) {
  return {std::sin(2 * std::numbers::pi * share_of_turn), std::cos(2 * std::numbers::pi * share_of_turn)};
}

/// The longest crossing about a point, if there is room for one. It starts from a shore if it can.
std::optional<Layout> layout_about(Point middle, const Coast& coast) {
  constexpr int headings = 24;
  if (!coast.is_clear(middle, 2)) return std::nullopt;
  for (const double half_nm : {80.0, 60.0, 40.0, 20.0, 12.0}) {
    std::optional<Layout> found;
    for (int heading = 0; heading < headings; ++heading) {
      const Layout layout{middle, towards(static_cast<double>(heading) / headings), half_nm};
      if (!layout.is_clear_of(coast)) continue;
      if (coast.is_inland(layout.port() - layout.ahead * (half_nm / 2))) return layout;
      if (!found) found = layout;
    }
    if (found) return found;
  }
  return std::nullopt;
}

/// Looks in ever wider circles.
std::optional<Layout> nearest_layout(const Chart& chart) {
  double away_nm = 0;
  while (away_nm < chart.radius_nm()) {
    const int bearings = away_nm == 0 ? 1 : 32;
    for (int bearing = 0; bearing < bearings; ++bearing) {
      const Point middle = towards(static_cast<double>(bearing) / bearings) * away_nm;
      if (const std::optional<Layout> layout = layout_about(middle, chart.coast())) return layout;
    }
    away_nm += 4 + away_nm / 8;
  }
  return std::nullopt;
}

constexpr std::string_view starter_text =
    R"(// Boats cross open water, and aircraft look for them. Every number is a placeholder: put in your own.
// `biscay scenario check FILE` finds mistakes, and `biscay replay FILE` shows what happens on a map.
{{
  "format": 1,
  "description": "Unvalidated: a first scenario",
  "words": {{"searcher": "aircraft", "evader": "boat", "kill": "interception"}},
  "start": "2025-01", "months": 3,
  "chart": {{"centre": {centre}, "radius_nm": {radius_nm}}},

  // The evaders, whose key is always uboats, sail from a port to the gate, stay out for a while, and return.
  "ports": {{"harbour": {port}}},
  "routes": {{"direct": {{"gate": [{gate_left}, {gate_right}]}}}},
  "uboats": {{
    "count": 10, "can_dive": false, "surfaced_speed_kt": 15, "route": "direct", "scatter_nm": {scatter_nm},
    "patrol_days": {{"least": 1, "most": 3}}, "port_days": {{"least": 2, "most": 6}}, "reinforcements_per_month": 1
  }},

  // Each sortie searches one cell of the area. A sweep width is the width of sea that a sensor in effect clears.
  "search_area": {{"centre": {middle}, "columns": 3, "rows": 1, "cell_nm": {cell_nm}, "heading_deg": {heading_deg}}},
  "sensors": {{"camera": {{"day_sweep_width_nm": 4, "night_sweep_width_nm": 2, "range_nm": 8}}}},
  "squadrons": {{
    "patrol": {{
      "aircraft": 3, "base": {base}, "speed_kt": 90, "endurance_hours": 8, "turnaround_hours": 4,
      "sensors": ["camera"], "night_share": 0.3, "pattern": "parallel", "track_spacing_nm": 5, "scatter_nm": {scatter_nm}
    }}
  }},

  // A sighting leads to an attempt with the first chance, and an attempt ends the transit with the second.
  "attack": {{"chance_if_boat_stays_up": 0.5, "kill_chance": 0.1}}
}}
)";

}  // namespace

std::string starter_scenario(LatLon centre) {
  if (!(std::abs(centre.lat) <= 90 && std::abs(centre.lon) <= 360)) {
    throw InputError(fmt::format(
        "{:g},{:g} is not a place. Give the latitude first, from -90 to 90, and then the longitude.",
        centre.lat, centre.lon));
  }
  const Chart chart(centre, 600);
  const std::optional<Layout> layout = nearest_layout(chart);
  if (!layout || (chart.coast().is_inland({}) && chart.coast().is_clear({}, {}, 5))) {
    const LatLon sea = chart.unproject(layout.value_or(Layout()).middle);
    throw InputError(fmt::format(
        "{:g},{:g} is on land. Give a place at sea{}. The latitude comes first, and south and west are "
        "negative.",
        centre.lat, centre.lon, layout ? fmt::format(", such as {:.1f},{:.1f}", sea.lat, sea.lon) : ""));
  }
  const auto place = [&](Point point) {
    const LatLon at = chart.unproject(point);
    const auto rounded = [](double degrees) { return std::round(degrees * 100) / 100 + 0.0; };
    return fmt::format(R"({{"lat": {}, "lon": {}}})", rounded(at.lat), rounded(at.lon));
  };
  const double heading = std::atan2(layout->ahead.x, layout->ahead.y) * 180 / std::numbers::pi;
  return fmt::format(
      starter_text, fmt::arg("centre", fmt::format(R"({{"lat": {}, "lon": {}}})", centre.lat, centre.lon)),
      fmt::arg("radius_nm", 50 * std::ceil((length(layout->middle) + 2 * layout->half_nm + 50) / 50)),
      fmt::arg("port", place(layout->port())), fmt::arg("gate_left", place(layout->gate(1))),
      fmt::arg("gate_right", place(layout->gate(-1))), fmt::arg("middle", place(layout->middle)),
      fmt::arg("base", place(layout->middle + layout->aside() * 3)), fmt::arg("cell_nm", layout->cell_nm()),
      fmt::arg("heading_deg", std::lround(heading + 360) % 180),
      fmt::arg("scatter_nm", std::round(layout->cell_nm() / 4)));
}

}  // namespace biscay
