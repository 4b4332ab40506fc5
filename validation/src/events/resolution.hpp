// A record gives places and dates coarsely, and a simulation finely. Ranks would take the difference for a
// fault, so both are put on the record's own lattice.
#pragma once

#include <string>

#include "biscay/validation/events.hpp"
#include "biscay/validation/inference.hpp"

namespace biscay::analysis {

/// Evenly spaced values.
struct Lattice {
  double step = 0;  // 0 if there is none, and any value can occur
  double origin = 0;
  double lift = 0.5;  // the share of a step that is added before rounding down: 0.5 rounds to the nearest

  /// The coarsest that the values keep to beyond chance: their last decimal place, a round multiple of that,
  /// or one of the `usual` steps.
  [[nodiscard]] static Lattice of(Sample values, Sample usual = {});

  [[nodiscard]] double operator()(double value) const;
};

/// How finely the events can be compared.
struct EventResolution {
  Lattice x;
  Lattice y;
  Lattice time;
  int months = 0;  // 1, 3, 6 or 12 if dates only name a month, a quarter, a half or a year

  /// Places are the record's. Times are the record's or the replications', whichever are the coarser.
  [[nodiscard]] static EventResolution of(const EventData& data);
};

}  // namespace biscay::analysis
