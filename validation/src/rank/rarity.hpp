// How the rank test and the test of events order a pool of vectors, of which vector 0 is the record. Every
// step treats all the vectors alike, and that symmetry is the guarantee of both tests.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "biscay/validation/inference.hpp"

namespace biscay::analysis {

/// Statistics are of order 1. Those this close are tied: only rounding tells them apart.
inline constexpr double deviation_tie = 1e-9;

/// For each vector, the count of vectors at least as extreme, itself included. One that stands alone beyond
/// all the rest gets less than 1, by as much as the tail would thin out over the gap.
using Rarity = std::vector<double>;

/// Rarer than any gap can make a vector.
inline constexpr double unlike_in_kind = 1e-20;

[[nodiscard]] Rarity high_rarity(Sample statistic);
/// Twice the rarity on the nearer side, so that the short side of a skewed statistic counts as the long does.
[[nodiscard]] Rarity two_sided_rarity(Sample statistic);

/// The weighted sum of 1 / p over several statistics: the reciprocal of a harmonic mean of p values.
class Surprise {
 public:
  explicit Surprise(std::size_t vectors) : sums_(vectors) {}

  void add(const Rarity& rarity, double weight);
  /// Adds all of another's statistics, which share `weight`. It has these vectors first, and may have more.
  void add(const Surprise& part, double weight);

  [[nodiscard]] std::size_t size() const { return sums_.size(); }
  /// The record's weighted mean of 1 / p.
  [[nodiscard]] double of_record() const { return weight_ > 0 ? sums_[0] / weight_ : 1; }
  /// The count of vectors that are at least as surprising as this one, itself included.
  [[nodiscard]] std::uint32_t count(std::size_t vector) const;
  /// The same for every vector.
  [[nodiscard]] std::vector<std::uint32_t> counts() const;
  [[nodiscard]] double record_p() const;
  /// Where the record's p could end up with endless replications. Each of its rarities is a count of
  /// replications, and has a Poisson count's doubt. `growth` narrows that, as so many times as many would.
  [[nodiscard]] ConfidenceInterval record_p_range(double growth = 1) const;

 private:
  /// One statistic of the record.
  struct Term {
    double surprise;
    double rarity;
  };

  std::vector<double> sums_;
  std::vector<Term> terms_;
  double weight_ = 0;
};

/// Whether count / size is at most alpha.
[[nodiscard]] inline bool is_rare(std::size_t count, std::size_t size, double alpha) {
  return static_cast<double>(count) / static_cast<double>(size) <= alpha;
}

/// For each value, the count of values below it less the count above.
[[nodiscard]] std::vector<std::int32_t> rank_balances(Sample values);

/// Van der Waerden's scores: where each rank of so many values would lie if the values were standard normal.
class NormalScores {
 public:
  explicit NormalScores(std::size_t values);

  [[nodiscard]] double operator()(std::int32_t balance) const { return scores_[middle_ + balance]; }

 private:
  std::ptrdiff_t middle_;
  std::vector<double> scores_;
};

}  // namespace biscay::analysis
