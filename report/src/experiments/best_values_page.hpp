#pragma once

#include <string>

#include "biscay/core/json.hpp"

namespace biscay::pages {

/// The page of an optimize.json that has "factors".
[[nodiscard]] std::string best_values_page(const Json& result);

}  // namespace biscay::pages
