#pragma once

#include <string>
#include <string_view>

#include "biscay/core/json.hpp"

#include "scenario/limits.hpp"

namespace biscay {

/// Parses JSON with comments. Unlike the plain parser, it refuses duplicate keys, and documents beyond the
/// limits.
[[nodiscard]] Json parse_strictly(std::string_view text, const std::string& origin,
                                  std::size_t most_values = limits::json_values);

}  // namespace biscay
