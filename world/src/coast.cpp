#include <algorithm>
#include <utility>

#include "biscay/world/chart.hpp"

namespace biscay {
namespace {

bool come_within(Point a, Point b, Point c, Point d, double nm) {
  const bool intersect =
      cross(b - a, c - a) * cross(b - a, d - a) < 0 && cross(d - c, a - c) * cross(d - c, b - c) < 0;
  return intersect ||
         std::min({squared_distance_to_track(a, c, d), squared_distance_to_track(b, c, d),
                   squared_distance_to_track(c, a, b), squared_distance_to_track(d, a, b)}) < nm * nm;
}

/// Where to try a turn on a track from (0, 0) to (1, 0), shortest detour first.
std::vector<Point> trial_turns() {
  std::vector<Point> turns;
  for (const double along : {0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95}) {
    for (int step = 0; step < 16; ++step) {
      const double aside = 0.005 * std::pow(1.4, step);
      turns.push_back({along, aside});
      turns.push_back({along, -aside});
    }
  }
  const auto detour = [](Point turn) { return length(turn) + distance(turn, {1, 0}); };
  std::stable_sort(turns.begin(), turns.end(), [&](Point a, Point b) { return detour(a) < detour(b); });
  return turns;
}

}  // namespace

bool ring_holds(std::span<const Point> ring, Point point) {
  bool inside = false;
  for (std::size_t i = 0, before = ring.size() - 1; i < ring.size(); before = i++) {
    const Point a = ring[before];
    const Point b = ring[i];
    if ((a.y > point.y) != (b.y > point.y) && (cross(b - a, point - a) > 0) == (b.y > a.y)) inside = !inside;
  }
  return inside;
}

Coast::Coast(std::vector<Land> land) : land_(std::move(land)) {
  constexpr std::size_t edges_a_stretch = 24;
  for (const auto& [country, ring] : land_) {
    Point low = ring.empty() ? Point() : ring.front();
    Point high = low;
    for (const Point point : ring) {
      low = {std::min(low.x, point.x), std::min(low.y, point.y)};
      high = {std::max(high.x, point.x), std::max(high.y, point.y)};
    }
    corners_.emplace_back(low, high);
    for (std::size_t first = 0; first < ring.size(); first += edges_a_stretch) {
      Stretch& stretch = stretches_.emplace_back();
      const std::size_t last = std::min(first + edges_a_stretch, ring.size());
      for (std::size_t i = first; i <= last; ++i) stretch.points.push_back(ring[i % ring.size()]);
      stretch.centre = (stretch.points.front() + stretch.points.back()) * 0.5;
      for (const Point point : stretch.points) {
        stretch.radius_nm = std::max(stretch.radius_nm, distance(point, stretch.centre));
      }
    }
  }
}

bool Coast::is_clear(Point point, double clearance_nm) const {
  return is_clear(point, point, clearance_nm) && !is_inland(point);
}

bool Coast::is_clear(Point from, Point to, double clearance_nm) const {
  const Point middle = (from + to) * 0.5;
  const double half_nm = distance(from, to) / 2 + 1e-6;
  for (const Stretch& stretch : stretches_) {
    const double reach = stretch.radius_nm + clearance_nm;
    const Point gap = stretch.centre - middle;
    if (dot(gap, gap) > (reach + half_nm) * (reach + half_nm)) continue;
    if (squared_distance_to_track(stretch.centre, from, to) > reach * reach) continue;
    for (std::size_t i = 1; i < stretch.points.size(); ++i) {
      if (come_within(from, to, stretch.points[i - 1], stretch.points[i], clearance_nm)) return false;
    }
  }
  return true;
}

std::array<double, 2> Coast::sea_room(Point from, Point to, double clearance_nm, double most_nm) const {
  const Point ahead = from == to ? Point() : (to - from) * (1 / distance(from, to));
  std::array<double, 2> nearest{most_nm + clearance_nm, most_nm + clearance_nm};
  // The nearest land so far on any side that something between these distances to the left can touch.
  const auto to_beat = [&](double least, double most) {
    return std::max(most > -clearance_nm ? nearest[0] : 0, least < clearance_nm ? nearest[1] : 0);
  };
  for (const Stretch& stretch : stretches_) {
    const double aside = cross(ahead, stretch.centre - from);
    const double reach = stretch.radius_nm + to_beat(aside - stretch.radius_nm, aside + stretch.radius_nm);
    if (std::abs(aside) > reach || squared_distance_to_track(stretch.centre, from, to) > reach * reach)
      continue;
    for (std::size_t i = 1; i < stretch.points.size(); ++i) {
      const Point a = stretch.points[i - 1];
      const Point b = stretch.points[i];
      const auto [least, most] = std::minmax({cross(ahead, a - from), cross(ahead, b - from)});
      const double squared = squared_distance_to_track(a, from, to);
      const double edge_reach = to_beat(least, most) + std::abs(b.x - a.x) + std::abs(b.y - a.y);
      if (squared > edge_reach * edge_reach) continue;
      const double miles =
          std::sqrt(std::min({squared, squared_distance_to_track(b, from, to),
                              squared_distance_to_track(from, a, b), squared_distance_to_track(to, a, b)}));
      if (most > -clearance_nm) nearest[0] = std::min(nearest[0], miles);
      if (least < clearance_nm) nearest[1] = std::min(nearest[1], miles);
    }
  }
  return {std::max(0.0, nearest[0] - clearance_nm), std::max(0.0, nearest[1] - clearance_nm)};
}

bool Coast::is_inland(Point point) const {
  for (std::size_t i = 0; i < land_.size(); ++i) {
    const auto [low, high] = corners_[i];
    if (point.x >= low.x && point.x <= high.x && point.y >= low.y && point.y < high.y &&
        ring_holds(land_[i].ring, point))
      return true;
  }
  return false;
}

std::optional<std::vector<Point>> Coast::track(Point from, Point to, double clearance_nm) const {
  if (is_clear(from, to, clearance_nm)) return std::vector{from, to};
  static const std::vector<Point> turns = trial_turns();
  const Point ahead = to - from;
  for (const Point trial : turns) {
    const Point turn = from + ahead * trial.x + Point{-ahead.y, ahead.x} * trial.y;
    if (is_clear(from, turn, clearance_nm) && is_clear(turn, to, clearance_nm))
      return std::vector{from, turn, to};
  }
  return std::nullopt;
}

}  // namespace biscay
