// The key `doubt`.
#pragma once

#include <string>
#include <vector>

#include "scenario/form.hpp"

namespace biscay {

/// Checks that each key is a number which can take all its values. Faults start with the key.
[[nodiscard]] Doubt read_doubt(const Json& document, const NumberRanges& ranges, Faults& faults);

/// Ends the inherited doubt about each value that is now gone, or among the `given` keys, or doubted anew.
void inherit_doubt(Json& after, const Json& before, const std::vector<std::string>& given);

/// The settings that add the doubt to a scenario.
[[nodiscard]] std::vector<Setting> settings_for(const Doubt& doubt);

}  // namespace biscay
