#pragma once

#include <cstddef>
#include <vector>

#include "biscay/validation/bootstrap.hpp"

namespace biscay::analysis {

/// Where the equally likely blocks of a series of `size` start. Throws InputError if none fits.
[[nodiscard]] std::vector<std::size_t> block_starts(std::size_t size, Blocks blocks);

/// For each block of a resample, the equally likely sums that it may add to the total.
struct TotalDraws {
  std::vector<double> whole;  // the sums of whole blocks
  std::size_t whole_count;
  std::vector<double> last;  // of the last block, if it is cut short; otherwise {0}

  TotalDraws(Sample x, Blocks blocks);
  /// Adds to `picks`, if given, each block that it draws: a short last one first. It is for short series.
  [[nodiscard]] double draw(RandomStream& random, std::vector<std::size_t>* picks = nullptr) const;
};

}  // namespace biscay::analysis
