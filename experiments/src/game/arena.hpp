// The game of searchers against evaders, as its solver sees it: only through noisy runs.
//
// The searchers share each team's searches among its beats. A beat is a place and a time, such as one cell
// by night. The evaders choose among tactics, and may mix them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

namespace biscay {

/// Shares that sum to 1.
using Mix = std::vector<double>;

struct Effort {
  std::vector<Mix> shares;            // by team, then beat
  std::vector<std::size_t> patterns;  // by team

  friend bool operator==(const Effort&, const Effort&) = default;
};

struct Bout {
  Effort effort;
  std::size_t tactic;
  std::uint64_t count;  // of replications
};

struct BoutResult {
  std::vector<double> values;  // by replication; none if the effort cannot be flown
  double hours = 0;            // the mean flown
  double days = 0;             // the mean of a transit
};

struct Arena {
  Effort start;
  std::vector<std::size_t> patterns;  // by team: how many it may choose from
  std::size_t tactics = 0;
  /// What the evaders do now. It is one of the tactics, or else the one after them, which they cannot choose.
  std::size_t today = 0;
  /// The evaders choose only mixes whose transits take no longer than this on average.
  std::optional<double> most_days;
  /// Runs the bouts on the same replications, from the first that no earlier call has used.
  std::function<std::vector<BoutResult>(std::span<const Bout>)> play;

  /// The tactics, with today's.
  [[nodiscard]] std::size_t columns() const { return today == tactics ? tactics + 1 : tactics; }
};

/// The corners of what the evaders may choose: each tactic that is fast enough, and each blend of a faster
/// and a slower that just meets the limit. `days` is by tactic. A mix has a share for each of `columns`.
[[nodiscard]] std::vector<Mix> allowed_replies(std::span<const double> days, std::optional<double> most_days,
                                               std::size_t columns);

/// The sum of the mixes, each times its weight.
[[nodiscard]] Mix blend_of(std::span<const Mix> mixes, std::span<const double> weights);
/// Without the shares below `least`. The largest always stays.
[[nodiscard]] Mix pruned(Mix mix, double least);
/// With a part of one team's searches moved to one beat.
[[nodiscard]] Effort leaning(Effort effort, std::size_t team, std::size_t beat, double part);
[[nodiscard]] double weighted_sum(std::span<const double> weights, std::span<const double> values);

}  // namespace biscay
