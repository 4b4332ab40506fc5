#pragma once

#include <optional>
#include <span>
#include <string>

#include "biscay/validation/rank_test.hpp"

#include "rank/pool.hpp"
#include "study/value.hpp"

namespace biscay::analysis {

/// The test of vector 0.
[[nodiscard]] RankTest rank_test_of_pools(std::span<const RankPool> measures, double alpha);
/// The same, if their extremity is already known.
[[nodiscard]] RankTest rank_test_of_pools(std::span<const RankPool> measures, const Extremity& extremes,
                                          double alpha);

/// Its p values and its verdict.
[[nodiscard]] Value describe_rank_test(const RankTest& test, double alpha);
/// {"low": [...], "high": [...]}.
[[nodiscard]] Value describe_envelope(std::span<const RankCell> cells);

/// A warning, if the replications are too few to reject, or to give the test its power.
[[nodiscard]] std::optional<std::string> replication_advice(std::size_t replications, std::size_t cells,
                                                            double alpha);

}  // namespace biscay::analysis
