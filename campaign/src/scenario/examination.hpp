// Finds all that is wrong with a document in one go. Each line of an error starts with a key.
#pragma once

#include <vector>

#include "model/geography.hpp"
#include "scenario/timeline.hpp"

namespace biscay {

/// A document that has passed every check but those of finding ways on its chart.
struct Examined {
  NumberRanges ranges;
  std::vector<Stage> stages;
  Doubt doubt;
  Geography geography;
};

/// Checks each value on its own, and each against the others and the chart. `known` may give that chart.
[[nodiscard]] Examined examine(const Json& document, const Geography* known, Faults faults = {});

/// Lets pass a document whose values are each sound on their own, since another may extend it and mend the
/// rest. If it fails, or there are `faults` already, it is examined in full.
void require_sound_values(const Json& document, const Faults& faults);

}  // namespace biscay
