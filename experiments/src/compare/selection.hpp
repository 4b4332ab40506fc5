// Kim and Nelson's (2001) fully sequential procedure for selecting the greatest mean.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "compare/paired.hpp"

namespace biscay {

/// The fewest replications from which the variances of the differences are estimated.
inline constexpr std::size_t selection_first_stage = 30;

struct SelectionRule {
  double confidence;
  std::optional<double> indifference;  // by default 2% of the first stage's largest mean, to one digit
  std::size_t most_replications;       // at least the first stage
  AreTwins are_twins;
  std::size_t least_replications = selection_first_stage;  // of every alternative
};

/// No sample shows an outcome that it never met, so a fiftieth of the most replications go to looking for
/// one.
[[nodiscard]] constexpr std::size_t first_stage_within(std::size_t most_replications) {
  return std::max(selection_first_stage, most_replications / 50);
}

struct Selection {
  std::size_t best;
  double indifference;
  bool finished;  // false if the replications ran out first, which voids the promise
  std::size_t first_stage;
};

/// Gives the next `count` observations of each contender, on common random numbers.
using NextObservations = std::function<Columns(std::span<const std::size_t> contenders, std::size_t count)>;

/// For normal observations, picks the best with at least the rule's confidence whenever it leads all the
/// others by the indifference. Observations are asked for in blocks, but judged one by one.
///
/// No variance yet is not certainty. So the first stage grows until each two alternatives have differed often
/// enough to show their variance, or so seldom that their difference must be within the indifference. It also
/// grows while a few far values carry a variance.
///
/// The procedure picks one even among equals. So each loser then runs on beside the winner, until their
/// sequential interval either leaves out 0 or lies within the indifference, which makes them a tie.
[[nodiscard]] Selection select_best(std::size_t alternatives, const SelectionRule& rule,
                                    const NextObservations& observe);

}  // namespace biscay
