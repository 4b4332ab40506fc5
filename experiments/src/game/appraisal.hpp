// What the search's answer is worth, by replications that the search never used.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "compare/paired.hpp"
#include "game/maximin.hpp"

namespace biscay {

/// Every interval is at 95%.
struct Appraisal {
  std::vector<BoutResult> results;  // of the effort, by column
  MeanEstimate worst_case;
  std::size_t worst_reply;
  /// The effort against the evaders' mix. The game's value is at least the effort's worst case, and at most
  /// what the best answer to the mix gets, so the interval runs from the one to the other.
  MeanEstimate value;
  MeanEstimate searchers_could_gain;  // by moving searches, while the evaders keep their mix
  MeanEstimate evaders_could_gain;    // by changing their mix, while the searchers keep their effort
};

/// The least payoff over the replies, and which reply gives it. `results` is by column, on the same
/// replications.
[[nodiscard]] std::pair<MeanEstimate, std::size_t> worst_case_of(std::span<const BoutResult> results,
                                                                 std::span<const Mix> replies);

/// Plays at most `budget` replications.
[[nodiscard]] Appraisal appraise(const Arena& arena, const Maximin& found, std::uint64_t budget);

}  // namespace biscay
