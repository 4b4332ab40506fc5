// The search for the effort with the best worst case.
//
// It first sends each team wholly to each beat in turn, against every tactic, and solves that table as a
// linear program. But payoffs saturate where searches crowd. So in each later round it runs the plan itself,
// measures what the likeliest beats would add to it against the tactics that bind, and moves part of the way
// to the new solution.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "biscay/core/error.hpp"

#include "game/arena.hpp"

namespace biscay {

struct Maximin {
  Effort effort;
  std::vector<double> days;  // of a transit, by tactic, against the starting effort
  std::vector<Mix> replies;  // that the evaders may choose
  Mix evaders;               // by tactic: the mix that holds the searchers lowest
  /// By team, every beat, from the likeliest to be the best answer to that mix.
  std::vector<std::vector<std::size_t>> contenders;

  // These come from the first table alone.
  Effort for_today;                                  // the best against what the evaders do now
  std::vector<std::pair<double, Effort>> for_haste;  // the best if a transit may take only so many days
};

/// No tactic is fast enough for the arena's limit on days.
struct NoAllowedTactic : InputError {
  explicit NoAllowedTactic(double days) : InputError("No tactic meets the limit on days."), fastest(days) {}
  double fastest;
};

/// The most beats that a team may have, for the first table to fit a search of this budget.
[[nodiscard]] std::size_t affordable_beats(std::uint64_t budget, std::size_t teams, std::size_t columns);

/// Plays at most `budget` replications. Throws NoAllowedTactic if no tactic meets the arena's limit on days.
[[nodiscard]] Maximin find_maximin(const Arena& arena, std::uint64_t budget, std::uint64_t seed);

}  // namespace biscay
