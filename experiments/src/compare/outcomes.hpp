#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "compare/lineup.hpp"
#include "results/orders.hpp"
#include "results/runs.hpp"
#include "trials/trials.hpp"

namespace biscay {

/// What the alternatives of a comparison have given so far, on common random numbers.
class Outcomes {
 public:
  /// `compared` are the experiment's measure and any further ones, among all the `measures`.
  Outcomes(const Lineup& lineup, std::vector<Measure> compared, std::vector<Measure> measures, Trials& trials,
           RunTable& table);

  /// Runs the next `count` replications of each of these alternatives.
  void extend(std::span<const std::size_t> alternatives, std::size_t count);

  [[nodiscard]] const std::vector<Measure>& compared() const { return compared_; }
  /// One of those, by alternative and replication.
  [[nodiscard]] const Columns& values(std::size_t measure = 0) const { return values_[measure]; }
  /// The mean of every measure, by name.
  [[nodiscard]] Json means(std::size_t alternative) const;
  /// How often each of its orders was given, and when.
  [[nodiscard]] Json orders(std::size_t alternative) const;

 private:
  void take(std::size_t alternative, std::uint64_t replication, const Answer& answer);

  const Lineup& lineup_;
  std::vector<Measure> compared_;
  std::vector<Measure> measures_;
  Trials& trials_;
  RunTable& table_;
  std::vector<Columns> values_;
  Columns sums_;  // by alternative and measure; NaN once a replication lacks it
  std::map<std::size_t, std::vector<OrderCount>> orders_;  // by alternative
};

}  // namespace biscay
