// What the search believes: near the present effort, each tactic's payoff is linear in the shares of
// searches.
#pragma once

#include <span>
#include <vector>

#include "biscay/core/random.hpp"

#include "game/arena.hpp"

namespace biscay {

/// What a beat is worth against a tactic, for all of a team's searches, if more of them went there. Only
/// the differences among one team's beats mean anything.
struct Worth {
  double mean = 0;
  double variance = 0;
};

/// The model's answer to the game, averaged over what the true payoffs might be.
struct Advice {
  std::vector<Mix> shares;  // by team
  Mix replies;              // the evaders'
};

class PayoffModel {
 public:
  explicit PayoffModel(const Arena& arena);

  /// The payoff of the present effort.
  void set_level(std::size_t tactic, double level) { levels_[tactic] = level; }
  /// Takes in runs in which a `part` of the team's searches went to each of these beats in turn.
  void learn(std::size_t team, std::size_t tactic, std::span<const std::size_t> beats,
             std::span<const BoutResult> results, double part);
  /// Makes these the present shares. Crowding changes what a beat is worth, so old lessons grow less sure.
  void move_to(const std::vector<Mix>& shares);

  /// The best worst case over the replies, for a move of at most `reach` of each team's searches. It is
  /// the mean of the solutions for many draws of the worths, with their errors times `doubt`.
  [[nodiscard]] Advice advise(std::span<const Mix> replies, double reach, double doubt,
                              RandomStream& random) const;
  /// A beat's worth against a mix of tactics.
  [[nodiscard]] Worth worth(std::size_t team, std::size_t beat, const Mix& tactics) const;

 private:
  using Table = std::vector<std::vector<std::vector<Worth>>>;  // by team, tactic and beat

  [[nodiscard]] Advice solve(const Table& worths, std::span<const Mix> replies, double reach) const;

  std::vector<Mix> shares_;
  std::vector<double> levels_;  // by tactic
  Table worths_;
  std::vector<std::vector<bool>> is_known_;  // by team and tactic
};

}  // namespace biscay
