#pragma once

#include "biscay/campaign/history.hpp"

#include "scenario/settings.hpp"

namespace biscay {

/// Where the scenario has the area of that name, which may be "search_area".
[[nodiscard]] std::string key_of_area(const std::string& name);

/// Lays that area on the chart. Throws InputError, starting with its key, if its shape makes no sense.
[[nodiscard]] SearchGrid grid_of(const Settings& settings, const std::string& name);

}  // namespace biscay
