// The events of the record and of every replication, made alike and pooled by period.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "biscay/validation/events.hpp"

#include "events/resolution.hpp"

namespace biscay::analysis {

/// A value for each event, in the order of their owners.
struct EventPeriod {
  std::string label;
  std::vector<std::size_t> owners;  // 0 for the record, and then the replications from 1
  std::vector<double> x;            // a longitude is unwrapped, so that the date line is no edge
  std::vector<double> y;

  /// How many are the record's. They come first.
  [[nodiscard]] std::size_t recorded() const;
  /// Whether there is anything to compare: it has events of two owners or more.
  [[nodiscard]] bool is_shared() const { return owners.front() != owners.back(); }
};

struct EventPool {
  std::vector<EventPeriod> periods;  // those that have events, in order
  std::size_t owners = 0;            // the record and the distinct replications
  EventResolution resolution;
  std::string period_unit;    // "day", "week", "month", "quarter", "half-year", "year" or "period"
  double share_left_out = 0;  // of the simulated events, as before or after the record
  std::vector<std::string> warnings;
};

/// Throws InputError for data that cannot be tested.
[[nodiscard]] EventPool pool_events(const EventData& data);

}  // namespace biscay::analysis
