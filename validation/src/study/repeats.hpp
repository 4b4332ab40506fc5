#pragma once

#include <optional>
#include <string>
#include <vector>

#include "biscay/validation/dataset.hpp"
#include "biscay/validation/events.hpp"

namespace biscay::analysis {

/// Runs that shared a seed are copies of one another, and would pass for more evidence than they are. If a
/// tenth or more of the replications are such copies, this gives the data with each distinct run once, and a
/// warning. Runs that are equal by chance, as small counts often are, are no copies. Nor are those of a model
/// without randomness, if the record has an error to judge them by. A run that is the record itself, beyond
/// chance, gets a warning, and is left
/// out if it would hide a fault.
[[nodiscard]] std::optional<Dataset> without_repeats(const Dataset& data, bool has_record_error);

/// The same for events. A run is taken for a copy only if most of its events are in no other distinct run.
[[nodiscard]] EventData without_repeats(const EventData& data, std::vector<std::string>& warnings);

}  // namespace biscay::analysis
