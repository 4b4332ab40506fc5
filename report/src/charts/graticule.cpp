#include <algorithm>
#include <cmath>

#include "charts/sea_chart.hpp"

namespace biscay::pages {
namespace {

/// The least round number of degrees that crosses the extent in at most that many steps.
double graticule_step(Extent degrees, int most_steps) {
  for (const double step : {0.1, 0.25, 0.5, 1.0, 2.0, 4.0, 5.0, 10.0, 15.0, 20.0, 30.0}) {
    if (degrees.high - degrees.low <= step * most_steps) return step;
  }
  return 45;
}

/// Where a line first crosses an edge of the plot, on which `axis` has the value `edge`.
std::optional<Point> crossing_of_edge(const std::vector<Point>& line, double Point::*axis, double edge,
                                      Extent along) {
  for (std::size_t i = 1; i < line.size(); ++i) {
    const Point a = line[i - 1];
    const Point b = line[i];
    if ((a.*axis < edge) == (b.*axis < edge)) continue;
    const Point at = a + (b - a) * ((edge - a.*axis) / (b.*axis - a.*axis));
    const double other = axis == &Point::x ? at.y : at.x;
    if (other > along.low && other < along.high) return at;
  }
  return std::nullopt;
}

}  // namespace

std::string degrees_text(double degrees, const char* positive, const char* negative) {
  const double size = std::abs(std::round(degrees * 100) / 100);
  return fmt::format("{:g}°{}", size, size == 0 || size == 180 ? "" : degrees > 0 ? positive : negative);
}

void draw_graticule(Plot& plot, const Projection& projection) {
  const Extent x{plot.x().low, plot.x().high};
  const Extent y{plot.y().low, plot.y().high};
  constexpr int samples = 24;
  Extent lats;
  Extent lons;  // on from the centre's, so that they do not jump at the date line
  for (int i = 0; i <= samples; ++i) {
    for (int j = 0; j <= samples; ++j) {
      const auto [lat, lon] = projection.unproject(
          {std::lerp(x.low, x.high, 1.0 * i / samples), std::lerp(y.low, y.high, 1.0 * j / samples)});
      lats.add(lat);
      lons.add(projection.centre.lon + std::remainder(lon - projection.centre.lon, 360));
    }
  }
  const auto line_between = [&](LatLon a, LatLon b) {
    std::vector<Point> line;
    for (int i = -2; i <= 2 * samples + 2; ++i) {
      const double share = 0.5 * i / samples;
      line.push_back(projection.project(
          {std::clamp(std::lerp(a.lat, b.lat, share), -90.0, 90.0), std::lerp(a.lon, b.lon, share)}));
    }
    return line;
  };

  std::vector<Line> lines;
  const double lat_step = graticule_step(lats, 7);
  for (auto i = static_cast<int>(std::ceil(lats.low / lat_step)); i * lat_step < lats.high; ++i) {
    const std::vector<Point> line = line_between({i * lat_step, lons.low}, {i * lat_step, lons.high});
    lines.push_back(line);
    if (const auto at = crossing_of_edge(line, &Point::x, x.low, y))
      plot.label({*at, degrees_text(i * lat_step, "N", "S"), "end", {-5, 0}});
  }
  const double lon_step = graticule_step(lons, 6);
  const double label_room = (x.high - x.low) / 30;
  for (auto i = static_cast<int>(std::ceil(lons.low / lon_step)); i * lon_step < lons.high; ++i) {
    const std::vector<Point> line = line_between({lats.low, i * lon_step}, {lats.high, i * lon_step});
    lines.push_back(line);
    if (const auto at = crossing_of_edge(line, &Point::y, y.low, {x.low, x.high - label_room}))
      plot.label({*at, degrees_text(std::remainder(i * lon_step, 360), "E", "W"), "middle", {0, 11}});
  }
  plot.shapes(lines, "graticule");
}

}  // namespace biscay::pages
