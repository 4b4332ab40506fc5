// Numbers, dates and lists as a reader wants them. An undefined value is NaN here, and is shown as a dash.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "biscay/core/json.hpp"
#include "biscay/core/words.hpp"
#include "biscay/prose/quantities.hpp"

namespace biscay::pages {

/// NaN for {"undefined": reason}.
[[nodiscard]] double number(const Json& value);
[[nodiscard]] std::vector<double> numbers(const Json& list);
[[nodiscard]] std::string text(const Json& string);
[[nodiscard]] std::vector<std::string> texts(const Json& list);

/// "3.14", "135" or "24,310": `digits` significant ones, and never fewer than the whole part.
[[nodiscard]] std::string number_text(double value, int digits = 4);
/// "4.8%" or "52%". Only exactly 0 and 1 are "0%" and "100%".
[[nodiscard]] std::string percent_text(double share);
/// "127 to 143.6".
[[nodiscard]] std::string range_text(double low, double high, int digits = 4);
/// Any part of a document, in a line. An undefined value gives its reason.
[[nodiscard]] std::string value_text(const Json& value, int digits = 4);

/// "October 1942 to March 1943".
[[nodiscard]] std::string span_text(std::string_view first, std::string_view last);
/// "1 replication" or "1,000 replications".
[[nodiscard]] std::string count_text(double count, std::string_view noun);
/// "Flying hours" for "flying_hours".
[[nodiscard]] std::string title_text(std::string_view name);

}  // namespace biscay::pages
