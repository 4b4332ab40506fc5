// Parts of a result as a reader wants them. An undefined value is NaN here, and is shown as a dash.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "biscay/core/json.hpp"
#include "biscay/core/words.hpp"
#include "biscay/prose/quantities.hpp"

namespace biscay::pages {

using prose::about;
using prose::counted;
using prose::percent;
using prose::range_text;

/// NaN for {"undefined": reason}.
[[nodiscard]] double number(const Json& value);
[[nodiscard]] std::vector<double> numbers(const Json& list);
[[nodiscard]] std::string text(const Json& string);
[[nodiscard]] std::vector<std::string> texts(const Json& list);
/// Whether the key is there, and its value is not undefined.
[[nodiscard]] bool has_result(const Json& holder, const char* key);

/// Any part of a document, in a line. An undefined value gives its reason.
[[nodiscard]] std::string value_text(const Json& value, int digits = 4);
/// "October 1942 to March 1943".
[[nodiscard]] std::string span_text(std::string_view first, std::string_view last);
/// "Flying hours" for "flying_hours".
[[nodiscard]] std::string title_text(std::string_view name);
/// For numbers in print, where a hyphen is too short.
[[nodiscard]] std::string with_minus_signs(std::string_view figures);

/// Users' text must not steer whatever shows it. Line breaks and tabs become spaces. Any other control
/// character, change of direction or byte that is not UTF-8 is spelt out, as in \x1b.
[[nodiscard]] std::string printable(std::string_view words);
/// The same, but it keeps line breaks.
[[nodiscard]] std::string printable_lines(std::string_view words);

[[nodiscard]] std::size_t characters_in(std::string_view words);
/// Cut to that many characters, with an ellipsis.
[[nodiscard]] std::string shortened(std::string_view words, std::size_t most);
/// Broken at spaces into lines of at most that many characters, unless a word is longer.
[[nodiscard]] std::vector<std::string> wrapped(std::string_view words, std::size_t most);

}  // namespace biscay::pages
