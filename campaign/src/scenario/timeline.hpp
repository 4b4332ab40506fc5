#pragma once

#include <cstdint>
#include <limits>
#include <string>
#include <vector>

#include "scenario/form.hpp"

namespace biscay {

/// Bit i is set while the scenario's order i is in force.
using OrderSet = std::uint32_t;

/// The settings in force from one day until the next stage begins.
struct Stage {
  Day from = std::numeric_limits<Day>::min();
  std::string cause;  // such as "timeline.metox" or "orders.go-south"; empty for the settings as written
  Settings settings;
  std::vector<Stage> ordered;  // the same days under each OrderSet from 1 up

  [[nodiscard]] OrderSet combinations() const { return static_cast<OrderSet>(ordered.size()) + 1; }
  [[nodiscard]] const Stage& under(OrderSet orders) const {
    return orders == 0 ? *this : ordered[orders - 1];
  }
};

/// The settings as written, then each stage of the timeline, in order of date. Every later stage is checked.
/// Only the first has what cannot change, such as the traffic and the list of orders.
[[nodiscard]] std::vector<Stage> unfold_timeline(const Json& document, const Settings& settings,
                                                 const NumberRanges& ranges, Faults& faults);

/// A sound document with all that its timeline has set by that day, before any scale or order.
[[nodiscard]] Json document_on(const Json& document, Day day);

/// Whether the timeline may set the key.
[[nodiscard]] bool can_change_on_a_date(std::string_view key);

}  // namespace biscay
