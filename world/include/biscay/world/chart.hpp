#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "biscay/world/geometry.hpp"

namespace biscay {

/// A mainland or an island, as a closed ring.
struct Land {
  std::string country;
  std::vector<Point> ring;
};

/// Whether a point is inside a closed ring.
[[nodiscard]] bool ring_holds(std::span<const Point> ring, Point point);

/// The land of the Bay's chart: Natural Earth's, from 40°N to 54°N and from 18°W to 4°E, true to about a
/// mile.
[[nodiscard]] std::span<const Land> chart_land();

/// Land to be kept clear of.
class Coast {
 public:
  explicit Coast(std::vector<Land> land);

  /// These two are on the Bay's chart.
  [[nodiscard]] static const Coast& all();
  [[nodiscard]] static const Coast& french();

  [[nodiscard]] std::span<const Land> land() const { return land_; }
  [[nodiscard]] bool is_inland(Point point) const;
  /// Whether the point is at sea and at least `clearance_nm` offshore.
  [[nodiscard]] bool is_clear(Point point, double clearance_nm) const;
  /// Whether a straight track that starts at a clear point stays clear.
  [[nodiscard]] bool is_clear(Point from, Point to, double clearance_nm) const;
  /// How much further than `clearance_nm` the land lies from a clear track, to its left and to its right.
  /// Neither is less than 0, or more than `most_nm`.
  [[nodiscard]] std::array<double, 2> sea_room(Point from, Point to, double clearance_nm,
                                               double most_nm) const;

  /// A short clear track between two clear points, ends included: straight, or else with one turn.
  [[nodiscard]] std::optional<std::vector<Point>> track(Point from, Point to, double clearance_nm) const;

 private:
  /// A few consecutive edges, in a circle that lets most tests pass them by.
  struct Stretch {
    Point centre;
    double radius_nm;
    std::vector<Point> points;
  };

  std::vector<Land> land_;
  std::vector<Stretch> stretches_;
  std::vector<std::pair<Point, Point>> corners_;  // the south-west and north-east of each land
};

/// Land on the globe. Each edge of the ring takes the short way round, across the date line if need be.
struct Outline {
  std::string country;
  std::vector<LatLon> ring;
};

/// Natural Earth's land for the whole world, true to about a mile.
[[nodiscard]] std::span<const Outline> world_outlines();

/// As much of the land as a chart of that centre and radius draws. Its edges are straight in degrees, even
/// about a pole.
[[nodiscard]] std::vector<Outline> outlines_on_chart(std::span<const Outline> outlines, LatLon centre,
                                                     double radius_nm);

/// A part of the sea, laid flat, with its land.
class Chart {
 public:
  /// Holds what lies within `radius_nm` of the centre, which is at most 1,500. Its land goes on far enough
  /// beyond to fill a square map.
  Chart(LatLon centre, double radius_nm, std::span<const Outline> outlines = world_outlines());

  /// The Bay of Biscay, which is the chart of every scenario that names none.
  [[nodiscard]] static const Chart& bay();

  [[nodiscard]] bool is_bay() const { return is_bay_; }
  [[nodiscard]] const Projection& projection() const { return projection_; }
  [[nodiscard]] LatLon centre() const { return projection_.centre; }
  [[nodiscard]] double radius_nm() const { return radius_nm_; }
  [[nodiscard]] Point project(LatLon place) const { return projection_.project(place); }
  [[nodiscard]] LatLon unproject(Point point) const { return projection_.unproject(point); }
  /// Whether the point is on the chart.
  [[nodiscard]] bool holds(Point point) const;

  [[nodiscard]] const Coast& coast() const { return coast_; }
  /// Those that have land on the chart, in alphabetical order.
  [[nodiscard]] std::vector<std::string> countries() const;
  [[nodiscard]] Coast coast_of(std::span<const std::string> countries) const;

 private:
  explicit Chart(std::vector<Land> bay_land);

  Projection projection_;
  double radius_nm_;
  Coast coast_;
  bool is_bay_ = false;
};

}  // namespace biscay
