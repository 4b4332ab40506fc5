// The answer of `biscay optimize` in words, from the rest of optimize.json.
#pragma once

#include <string>
#include <vector>

#include "biscay/core/json.hpp"

namespace biscay::prose {

/// The first sentence is the headline, and can stand alone.
[[nodiscard]] std::vector<std::string> optimization_verdict(const Json& result);
/// The same for a search over ranges of settings.
[[nodiscard]] std::vector<std::string> best_values_verdict(const Json& result);

/// What the boats do under a tactic's "settings", to follow "they": "surface by day and take the direct
/// route".
[[nodiscard]] std::string tactic_phrase(const Json& result, const Json& settings);
/// The same, to head a row: "Surface by day, take the direct route".
[[nodiscard]] std::string tactic_heading(const Json& result, const Json& settings);

}  // namespace biscay::prose
