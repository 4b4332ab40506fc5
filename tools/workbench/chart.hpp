// What the page draws on its chart. Places with an x and a y are on the chart's plane, in nautical miles.
#pragma once

#include <cstdint>
#include <string>

#include "biscay/campaign/runner.hpp"

namespace biscay::workbench {

/// The replay's chart, wide enough for every route and area, and with only the ports named.
[[nodiscard]] std::string chart_markup(const Scenario& scenario);

/// All that can be moved, as it is on `day`; when each area is searched; and each squadron's cells.
[[nodiscard]] Json chart_view(const Scenario& plan, const Json& in_force, Day day);

/// Where boats are sighted in a few replications: the mean count in each square, as [x, y, count].
[[nodiscard]] Json sightings_view(const Scenario& plan, std::uint64_t seed, Runner& runner);

}  // namespace biscay::workbench
