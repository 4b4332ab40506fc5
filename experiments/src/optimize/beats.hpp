#pragma once

#include <vector>

#include "game/arena.hpp"
#include "optimize/air_plans.hpp"
#include "optimize/shares.hpp"

namespace biscay {

/// Translates between air plans and the game's efforts. A squadron's beats are its zones by day, and then the
/// same zones by night, unless its hours are fixed.
class Beats {
 public:
  /// Zones are single cells if that makes no more than `most` beats for a squadron. The plans outlive it.
  Beats(const AirPlans& plans, std::size_t most);

  /// The scenario's own plan, as nearly as the zones allow.
  [[nodiscard]] Effort start() const;
  [[nodiscard]] AirPlan plan(const Effort& effort) const;
  /// Whether some zone is larger than a cell.
  [[nodiscard]] bool are_coarse() const;

 private:
  const AirPlans& plans_;
  std::vector<std::vector<Zone>> zones_;  // by squadron
};

}  // namespace biscay
