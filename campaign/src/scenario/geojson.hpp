#pragma once

#include <span>
#include <string>
#include <vector>

#include "biscay/core/json.hpp"
#include "biscay/world/chart.hpp"

#include "scenario/limits.hpp"

namespace biscay {

struct Shores {
  std::vector<Outline> outlines;
  std::size_t points = 0;
  std::vector<std::string> warnings;
  bool is_corrected = false;  // Release 0.2.0 made other land of it.
};

/// The polygons of a GeoJSON document (RFC 7946) as land. Errors start with the place in the document.
[[nodiscard]] Shores read_shores(const Json& geojson, std::size_t most_points = limits::coast_points);

/// Adds the start of an edge that is straight in degrees, and points along it if it goes half round the
/// globe.
void append_edge(std::vector<LatLon>& ring, LatLon from, LatLon to);

/// The same land as a document with nothing else in it.
[[nodiscard]] Json outlines_geojson(std::span<const Outline> outlines);

}  // namespace biscay
