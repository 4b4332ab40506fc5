// Each event is scored against all those of its own period. Every function gives a value for each event.
#pragma once

#include <array>
#include <vector>

#include "events/periods.hpp"
#include "rank/rarity.hpp"

namespace biscay::analysis {

/// The sides of the squares in which company is sought, in standard deviations of the period's events. They
/// are fixed, so that more replications sharpen the answer and do not change the question.
inline constexpr std::array stray_scales{0.05, 0.125, 0.3125};

/// Scores of mean 0 and variance 1, or all 0 where the events do not differ.
struct EventScores {
  std::vector<double> x;
  std::vector<double> y;
  std::vector<double> scatter;  // high far from the middle of the events
  Columns strayness;            // at each of stray_scales: high where the other owners have few events
  std::vector<std::vector<double>>
      waves;  // cosines over the ranks of x and y, which together see any broad pattern
};

[[nodiscard]] EventScores score_events(const EventPeriod& period);

/// The squared distance from the period's mean place, in standard deviations along each axis.
[[nodiscard]] std::vector<double> remoteness(const EventPeriod& period);

/// The share of the other owners' events that lie in the event's square of a grid, or the eight around it.
[[nodiscard]] std::vector<double> company(const EventPeriod& period, double scale);

}  // namespace biscay::analysis
