#pragma once

#include <span>
#include <vector>

#include "biscay/campaign/runner.hpp"

#include "engine/simulator.hpp"

namespace biscay {

/// Consecutive batches of the same replications, whose scenarios are alike until some day. They are played
/// together, a replication at a time. But results are handed over a batch at a time, so those of all but the
/// first batch are held until their turn.
struct Family {
  /// The batch at `index`, and as many of the next as can share its work. There may be none.
  Family(std::span<const Batch> batches, std::size_t index);

  std::size_t head;
  std::vector<Branch> branches;          // one for each later batch
  std::uint64_t shared = 0;              // so many replications, from the first; the rest are played apart
  std::vector<std::vector<Tally>> held;  // for each branch

  [[nodiscard]] bool includes(std::size_t batch) const { return batch <= head + branches.size(); }
};

}  // namespace biscay
