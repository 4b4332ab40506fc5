// The fields of the page's form. Each has a "key", a "name", a "kind" (number, choice, names, switch or
// fixed), its "value" and "start", a "label" with its "source", and whatever else its kind needs.
#pragma once

#include "biscay/campaign/scenario.hpp"
#include "biscay/experiments/outside_model.hpp"

namespace biscay::workbench {

/// From the scenario's schema. `in_force` and `at_start` are the plan's document and the starting one on
/// `day`.
[[nodiscard]] Json scenario_settings(const Scenario& plan, const Json& in_force, const Json& at_start,
                                     Day day);

[[nodiscard]] Json model_settings(const OutsideModel& plan, const OutsideModel& start);

}  // namespace biscay::workbench
