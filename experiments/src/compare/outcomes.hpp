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
  /// `measure` is the one that is compared, among all the `measures`.
  Outcomes(const Lineup& lineup, Measure measure, std::vector<Measure> measures, Trials& trials,
           RunTable& table);

  /// Runs the next `count` replications of each of these alternatives.
  void extend(std::span<const std::size_t> alternatives, std::size_t count);

  /// The experiment's measure, by alternative and replication.
  [[nodiscard]] const Columns& values() const { return values_; }
  /// The mean of every measure, by name.
  [[nodiscard]] Json means(std::size_t alternative) const;
  /// How often each of its orders was given, and when.
  [[nodiscard]] Json orders(std::size_t alternative) const;

 private:
  void take(std::size_t alternative, std::uint64_t replication, const Answer& answer);

  const Lineup& lineup_;
  Measure measure_;
  std::vector<Measure> measures_;
  Trials& trials_;
  RunTable& table_;
  Columns values_;
  Columns sums_;  // by alternative and measure; NaN once a replication lacks it
  std::map<std::size_t, std::vector<OrderCount>> orders_;  // by alternative
};

}  // namespace biscay
