// What must hold between settings that are each sound on their own. Faults start with the key.
#pragma once

#include "scenario/form.hpp"

namespace biscay {

/// For the settings in force on any one day: the weather, ports, areas and routes, and then all who use them.
void check_world(const Settings& settings, Faults& faults);
void check_forces(const Settings& settings, Faults& faults);

/// For the labels, the free parameters, the drivers and the record of kills.
void check_references(const Json& document, const Settings& settings, const NumberRanges& ranges,
                      Faults& faults);

/// What the number at a key accepts, be it a setting or a value that the timeline gives to one.
[[nodiscard]] std::optional<NumberRange> range_at(const NumberRanges& ranges, std::string_view key);

}  // namespace biscay
