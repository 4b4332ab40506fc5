// Whether the engine computes the model that it claims to. Validation asks if that model fits the record.
#pragma once

#include <cmath>
#include <cstdint>
#include <string>
#include <vector>

#include "biscay/campaign/history.hpp"
#include "biscay/campaign/runner.hpp"

namespace biscay {

struct Check {
  std::string name;
  double expected;
  double measured;
  double tolerance;

  [[nodiscard]] bool passed() const { return std::abs(measured - expected) <= tolerance; }
};

/// The event engine's contact search against Koopman's lateral range curve, parallel sweeps, random
/// search and the search of a datum, each to 1%, and the hazard of a pass against its integral. A
/// `hazard_factor` other than 1 breaks the detection law, to show that the checks can fail.
[[nodiscard]] std::vector<Check> check_search_theory(std::uint64_t seed, Runner& runner,
                                                     double hazard_factor = 1);

/// One pass at a miss distance that is normal, because the boat or the sortie is scattered, to 1%.
[[nodiscard]] std::vector<Check> check_scatter(std::uint64_t seed, Runner& runner, double hazard_factor = 1);

/// The lit share of the moon at the published times of its phases.
[[nodiscard]] std::vector<Check> check_moon();

/// The event engine's mean totals against the stepped engine's, to three standard errors. With a count of 0,
/// it replicates until that would expose a 3% difference in sightings, or else 1,000 times.
[[nodiscard]] std::vector<Check> check_engines_agree(const Batch& batch, Runner& runner);

/// The first month against the same month after a warm-up twice as long, to three standard errors or 1%.
[[nodiscard]] std::vector<Check> check_warm_up(const Batch& batch, Runner& runner);

/// Counts the breaches of each rule that every replication must keep, such as that no boat crosses land.
[[nodiscard]] std::vector<Check> check_invariants(const Scenario& scenario, const History& history);
/// The same, summed over a batch.
[[nodiscard]] std::vector<Check> check_invariants(const Batch& batch);

}  // namespace biscay
