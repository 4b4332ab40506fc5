// Plane geometry for the few small shapes of a search area.
#pragma once

#include <span>
#include <vector>

#include "biscay/world/chart.hpp"

namespace biscay {

using Shape = std::vector<Point>;

// A line runs from its first point to its last.
[[nodiscard]] double length_of_line(std::span<const Point> line);
/// The point that lies some share of the way along.
[[nodiscard]] Point along_line(std::span<const Point> line, double share);
[[nodiscard]] Shape part_of_line(std::span<const Point> line, double from_share, double to_share);
[[nodiscard]] Point nearest_on_line(std::span<const Point> line, Point point);

// A ring's last corner leads back to its first.
[[nodiscard]] Shape closed(Shape ring);
[[nodiscard]] double area_of_ring(std::span<const Point> ring);
[[nodiscard]] Point centroid_of_ring(std::span<const Point> ring);
[[nodiscard]] bool crosses_itself(std::span<const Point> ring);
/// What lies within a convex window whose corners run anticlockwise (Sutherland and Hodgman, 1974). Separate
/// pieces stay joined along the window's edge.
[[nodiscard]] Shape ring_within(Shape ring, std::span<const Point> window);
[[nodiscard]] Shape convex_hull(Shape points);

}  // namespace biscay
