#pragma once

#include <string>

#include "biscay/core/json.hpp"

namespace biscay {

/// The values that a scenario may leave out, although a complete document has them. Each switches something
/// off, so that none is a claim about any theatre. The name * stands for every entry.
[[nodiscard]] const Json& default_values();

[[nodiscard]] bool is_default(const std::string& key, const Json& value);

/// Adds the default values that the document lacks, and writes out each group, and each key with a *, that a
/// change sets.
void fill_in(Json& document);

}  // namespace biscay
