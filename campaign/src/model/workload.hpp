#pragma once

#include <cstddef>

#include "biscay/campaign/scenario.hpp"

namespace biscay {

/// What the time and memory of one replication grow with.
struct Workload {
  double aircraft_days = 0;  // with each squadron at its strongest
  double boats = 0;          // the fleet with all its reinforcements, or half the recorded movements
  std::size_t flight_legs = 0;
};

[[nodiscard]] Workload workload_of(const Scenario& scenario);

}  // namespace biscay
