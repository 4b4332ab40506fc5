// What the pages of compare, sweep and optimize share.
#pragma once

#include <string>

#include "kit/charts.hpp"
#include "kit/page.hpp"

namespace biscay::pages {

/// The first sentence as the headline, and the rest below it.
[[nodiscard]] Html answer_block(Tone tone, const std::vector<std::string>& sentences);
/// A setting's readable name, with its key below it.
[[nodiscard]] Html named_setting(const Json& result, const std::string& key);

/// Starts a page with the result's verdict and warnings. `extent` tells how much was run.
[[nodiscard]] Page experiment_page(std::string kind, std::string title, const std::string& extent, Tone tone,
                                   const Json& result);

/// The same for any optimize.json. `aim` is such as "the most kills".
[[nodiscard]] Page optimization_opening(const Json& result, const std::string& aim);

/// For an object with "low" and "high".
[[nodiscard]] std::string bounds_text(const Json& interval, int digits = 4);

/// For an object with "mean", "low" and "high".
[[nodiscard]] IntervalChart::Row mean_row(std::string label, const Json& mean, Colour colour,
                                          std::string group);

}  // namespace biscay::pages
