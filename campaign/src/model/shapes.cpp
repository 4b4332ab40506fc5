#include "model/shapes.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

namespace biscay {
namespace {

Point next_corner(std::span<const Point> ring, std::size_t i) { return ring[(i + 1) % ring.size()]; }

}  // namespace

double length_of_line(std::span<const Point> line) {
  double miles = 0;
  for (std::size_t i = 1; i < line.size(); ++i) miles += distance(line[i - 1], line[i]);
  return miles;
}

Point along_line(std::span<const Point> line, double share) {
  double miles = length_of_line(line) * share;
  for (std::size_t i = 1; i < line.size(); ++i) {
    const double part = distance(line[i - 1], line[i]);
    if (miles < part) return line[i - 1] + (line[i] - line[i - 1]) * (miles / part);
    miles -= part;
  }
  return line.back();
}

Shape part_of_line(std::span<const Point> line, double from_share, double to_share) {
  const double whole = length_of_line(line);
  Shape part{along_line(line, from_share)};
  double miles = 0;
  for (std::size_t i = 1; i + 1 < line.size(); ++i) {
    miles += distance(line[i - 1], line[i]);
    if (miles > whole * from_share && miles < whole * to_share) part.push_back(line[i]);
  }
  part.push_back(along_line(line, to_share));
  return part;
}

Point nearest_on_line(std::span<const Point> line, Point point) {
  Point nearest = line.front();
  for (std::size_t i = 1; i < line.size(); ++i) {
    const Point run = line[i] - line[i - 1];
    if (run == Point()) continue;
    const Point foot =
        line[i - 1] + run * std::clamp(dot(point - line[i - 1], run) / dot(run, run), 0.0, 1.0);
    if (distance(foot, point) < distance(nearest, point)) nearest = foot;
  }
  return nearest;
}

Shape closed(Shape ring) {
  ring.push_back(ring.front());
  return ring;
}

double area_of_ring(std::span<const Point> ring) {
  double twice = 0;
  for (std::size_t i = 0; i < ring.size(); ++i) twice += cross(ring[i], next_corner(ring, i));
  return std::abs(twice) / 2;
}

Point centroid_of_ring(std::span<const Point> ring) {
  Point moment;
  double twice_area = 0;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const double part = cross(ring[i], next_corner(ring, i));
    moment = moment + (ring[i] + next_corner(ring, i)) * part;
    twice_area += part;
  }
  return moment * (1 / (3 * twice_area));
}

bool crosses_itself(std::span<const Point> ring) {
  const auto parts = [&](std::size_t edge, std::size_t other) {
    const Point run = next_corner(ring, edge) - ring[edge];
    return cross(run, ring[other] - ring[edge]) * cross(run, next_corner(ring, other) - ring[edge]) < 0;
  };
  for (std::size_t i = 0; i < ring.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (parts(i, j) && parts(j, i)) return true;
    }
  }
  return false;
}

Shape ring_within(Shape ring, std::span<const Point> window) {
  for (std::size_t side = 0; side < window.size(); ++side) {
    const auto depth = [&](Point p) {
      return cross(next_corner(window, side) - window[side], p - window[side]);
    };
    const Shape whole = std::exchange(ring, {});
    for (std::size_t i = 0; i < whole.size(); ++i) {
      const Point a = whole[i];
      const Point b = next_corner(whole, i);
      if (depth(a) >= 0) ring.push_back(a);
      if (depth(a) * depth(b) < 0) ring.push_back(a + (b - a) * (depth(a) / (depth(a) - depth(b))));
    }
  }
  return ring;
}

/// Andrew's monotone chain: the lower edge from west to east, and then the upper edge back.
Shape convex_hull(Shape points) {
  std::sort(points.begin(), points.end(),
            [](Point a, Point b) { return std::tie(a.x, a.y) < std::tie(b.x, b.y); });
  Shape hull;
  for (int half = 0; half < 2; ++half) {
    const std::size_t kept = hull.size();
    for (const Point point : points) {
      while (hull.size() > kept + 1 && cross(hull.back() - hull[hull.size() - 2], point - hull.back()) <= 0)
        hull.pop_back();
      hull.push_back(point);
    }
    hull.pop_back();
    std::reverse(points.begin(), points.end());
  }
  return hull;
}

}  // namespace biscay
