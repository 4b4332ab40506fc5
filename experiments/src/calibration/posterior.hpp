// Exploring a likelihood over part of the unit cube.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "biscay/core/random.hpp"

#include "calibration/free_parameters.hpp"

namespace biscay::calibration {

using LogLikelihood = std::function<double(const Position&)>;
/// Whether a position in the unit cube may be visited. It is asked sparingly.
using Region = std::function<bool(const Position&)>;

struct Posterior {
  Position best;  // where the likelihood is highest
  std::vector<Position> draws;
  std::vector<double> widenings;  // by coordinate, the factor by which it was stretched; or none

  [[nodiscard]] std::vector<double> coordinate(std::size_t index) const;
  /// `count` draws, spread over the chains and their length.
  [[nodiscard]] std::vector<Position> thinned(std::size_t count) const;
};

/// Climbs from the highest of the starts by Hooke and Jeeves's pattern search. It moves only for a clear
/// gain, so it does not drift along a flat ridge.
[[nodiscard]] Position highest_point(const LogLikelihood& log_likelihood, std::span<const Position> starts,
                                     const Region& region);

/// Samples the region in proportion to a likelihood, by differential-evolution Markov chains (ter Braak,
/// 2006). They set out from the highest of the starts, and need no step size.
[[nodiscard]] Posterior sample_posterior(const LogLikelihood& log_likelihood,
                                         std::span<const Position> starts, const Region& region,
                                         RandomStream draws);

}  // namespace biscay::calibration
