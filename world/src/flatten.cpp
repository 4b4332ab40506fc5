// Land is cut to size in degrees, before it is projected, since the far side of the globe has no true shape
// on the plane.
#include "flatten.hpp"

#include <algorithm>
#include <numbers>

namespace biscay {
namespace {

using Ring = std::vector<LatLon>;

/// Degrees. Longitudes run on past 180 where need be.
struct Window {
  LatLon low;
  LatLon high;
};

Window window_about(LatLon centre, double reach_nm) {
  constexpr double radians = std::numbers::pi / 180;
  const double arc = reach_nm / 60;
  const bool holds_a_pole = std::abs(centre.lat) + arc >= 90;
  const double half_width =
      holds_a_pole ? 180 : std::asin(std::sin(arc * radians) / std::cos(centre.lat * radians)) / radians;
  return {{centre.lat - arc, centre.lon - half_width}, {centre.lat + arc, centre.lon + half_width}};
}

/// The ring with no jump at the date line. One that goes right round the globe is closed through its pole.
Ring unwrapped(Ring ring) {
  ring.push_back(ring.front());
  for (std::size_t i = 1; i < ring.size(); ++i)
    ring[i].lon -= 360 * std::round((ring[i].lon - ring[i - 1].lon) / 360);
  if (std::abs(ring.back().lon - ring.front().lon) < 180) {
    ring.pop_back();
  } else {
    const double pole = std::copysign(90, ring.front().lat);
    ring.insert(ring.end(), {{pole, ring.back().lon}, {pole, ring.front().lon}});
  }
  return ring;
}

/// The part on one side of a parallel or a meridian (Sutherland and Hodgman, 1974).
Ring cut(const Ring& ring, double LatLon::*axis, double limit, double side) {
  Ring kept;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const LatLon a = ring[i];
    const LatLon b = ring[(i + 1) % ring.size()];
    const bool a_is_in = side * (a.*axis - limit) >= 0;
    if (a_is_in) kept.push_back(a);
    if (a_is_in == (side * (b.*axis - limit) >= 0)) continue;
    const double share = (limit - a.*axis) / (b.*axis - a.*axis);
    kept.push_back({std::lerp(a.lat, b.lat, share), std::lerp(a.lon, b.lon, share)});
  }
  return kept;
}

/// A long edge is straight in degrees, and so it curves on the plane.
std::vector<Point> projected(const Ring& ring, const Projection& projection) {
  constexpr double longest_step = 0.5;  // degrees
  std::vector<Point> points;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const LatLon a = ring[i];
    const LatLon b = ring[(i + 1) % ring.size()];
    const int steps =
        1 + static_cast<int>(std::max(std::abs(b.lat - a.lat), std::abs(b.lon - a.lon)) / longest_step);
    for (int step = 0; step < steps; ++step) {
      const double share = static_cast<double>(step) / steps;
      points.push_back(projection.project({std::lerp(a.lat, b.lat, share), std::lerp(a.lon, b.lon, share)}));
    }
  }
  return points;
}

}  // namespace

std::vector<Outline> outlines_on_chart(std::span<const Outline> outlines, LatLon centre, double radius_nm) {
  const auto [low, high] = window_about(centre, 1.5 * radius_nm + 60);
  std::vector<Outline> land;
  for (const Outline& outline : outlines) {
    if (outline.ring.size() < 3) continue;
    const Ring band = cut(cut(unwrapped(outline.ring), &LatLon::lat, low.lat, 1), &LatLon::lat, high.lat, -1);
    if (band.empty()) continue;
    const auto [west, east] =
        std::minmax_element(band.begin(), band.end(), [](LatLon a, LatLon b) { return a.lon < b.lon; });
    // The window comes round again every 360 degrees.
    for (int turn = static_cast<int>(std::ceil((west->lon - high.lon) / 360));
         low.lon + 360 * turn < east->lon; ++turn) {
      const Ring part =
          cut(cut(band, &LatLon::lon, low.lon + 360 * turn, 1), &LatLon::lon, high.lon + 360 * turn, -1);
      if (part.size() > 2) land.push_back({outline.country, part});
    }
  }
  return land;
}

std::vector<Land> flatten(std::span<const Outline> outlines, const Projection& projection) {
  std::vector<Land> land;
  land.reserve(outlines.size());
  for (const Outline& outline : outlines)
    land.push_back({outline.country, projected(outline.ring, projection)});
  return land;
}

}  // namespace biscay
