// Intervals on the differences between alternatives that ran on common random numbers.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "biscay/validation/inference.hpp"

namespace biscay {

/// Whether the number of replications was settled beforehand, or by looking at them.
enum class Stopping : std::uint8_t { fixed, sequential };

struct MeanEstimate {
  double mean;
  ConfidenceInterval interval;
};

/// One of `joint` intervals that hold together, by Bonferroni's inequality. After fixed stopping it is
/// Student's, and needs 2 values. After sequential stopping it is Wang and Ramdas's confidence sequence,
/// which holds at every sample size at once, and needs 30.
///
/// Values that are nearly all 0 show too little of their variance. Their interval is then at least as wide as
/// that of a Poisson count of the others. If there is no other, `unseen` is how large one would be. The
/// same goes for the few far values of any sample whose variance they carry.
[[nodiscard]] MeanEstimate estimate_mean(Sample x, double confidence, std::size_t joint = 1,
                                         Stopping stopping = Stopping::fixed, double unseen = 0);

/// Whether the values are nearly all 0, with too few others to show their variance.
[[nodiscard]] bool is_sparse(Sample x);

/// Whether fewer than ten far values carry nearly all the variance, as a rare disaster does.
[[nodiscard]] bool rests_on_few(Sample x);

/// How large a difference between two alternatives would be, if one came: their spread, and for counts at
/// least 1.
[[nodiscard]] double likely_difference(Sample a, Sample b);

/// Whether two alternatives are known to be one and the same, by their places.
using AreTwins = std::function<bool(std::size_t a, std::size_t b)>;

/// a - b, over the replications that both have.
[[nodiscard]] std::vector<double> differences_of(Sample a, Sample b);

/// The share of the variance of a difference between independent runs that pairing removes.
[[nodiscard]] Estimate<double> variance_saved(Sample a, Sample b);

/// The difference between each two alternatives, with intervals that all hold together.
class PairedDifferences {
 public:
  PairedDifferences(const Columns& alternatives, double confidence, Stopping stopping,
                    const AreTwins& are_twins = {});

  /// Of a - b.
  [[nodiscard]] const MeanEstimate& between(std::size_t a, std::size_t b) const { return table_[a][b]; }
  /// Whether the whole interval says that a has the greater mean.
  [[nodiscard]] bool exceeds(std::size_t a, std::size_t b) const { return between(a, b).interval.low > 0; }

 private:
  std::vector<std::vector<MeanEstimate>> table_;
};

}  // namespace biscay
