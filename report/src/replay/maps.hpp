// Where things fall on the chart. Each function takes the whole of replay.json.
#pragma once

#include <string_view>
#include <vector>

#include "charts/charts.hpp"

namespace biscay::pages {

[[nodiscard]] std::vector<Point> event_places(const Json& replay, std::string_view kind);

/// The hours of the sorties that take off from time 0, by the cell over which they are flown.
[[nodiscard]] CellMap effort_map(const Json& replay);
[[nodiscard]] CellMap sightings_map(const Json& replay);

}  // namespace biscay::pages
