#pragma once

#include <memory>
#include <string>
#include <vector>

#include "biscay/campaign/history.hpp"
#include "biscay/core/json.hpp"

namespace biscay::pages {

/// What every map of one scenario shows: its chart, its search areas, and its ports and bases by name.
struct SeaView {
  struct Place {
    std::string name;
    Point at;
    bool is_base;
  };

  std::shared_ptr<const Chart> chart{std::shared_ptr<void>(), &Chart::bay()};
  std::vector<SearchedArea> areas;
  std::vector<Place> places;
};

/// The keys `areas` and `places`, and `chart` if the scenario has one of its own.
[[nodiscard]] Json map_document(const Scenario& scenario);

/// From a replay, which has those keys itself, or from any result with an `about`. A result that has neither
/// is on the Bay's chart.
[[nodiscard]] SeaView sea_view(const Json& result);

/// Each one's name, begins and ends, and its grid.
[[nodiscard]] Json areas_document(std::span<const SearchedArea> areas);

}  // namespace biscay::pages
