#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "biscay/validation/stats.hpp"

namespace biscay::analysis {

/// The tables given to a method of `stats`, in the shape that it needs. A wrong shape throws InputError.
/// A sample is a table's only row or only column, or else each column of a lone table.
struct StatsInput {
  const MethodInfo& method;
  std::span<const StatsTable> tables;
  const StatsOptions& options;
  std::vector<std::string>& warnings;

  [[nodiscard]] Columns samples(std::size_t fewest, std::size_t most) const;
  [[nodiscard]] std::vector<double> one_sample() const { return samples(1, 1).front(); }
  [[nodiscard]] std::pair<std::vector<double>, std::vector<double>> two_samples() const;
  /// Every table, each with the same variables as its columns and an observation in each row.
  [[nodiscard]] std::vector<Columns> matrices(std::size_t fewest, std::size_t most) const;
  /// One of exactly two tables, as a sample or as a matrix.
  [[nodiscard]] std::vector<double> sample_of_two(std::size_t index) const;
  [[nodiscard]] const Columns& matrix_of_two(std::size_t index) const;
  /// `y` plus the difference of means that the null hypothesis claims.
  [[nodiscard]] std::vector<double> second_shifted(std::vector<double> y) const;
  /// A column's header, or else "x1", "x2" and so on.
  [[nodiscard]] std::string column_name(std::size_t table, std::size_t column) const;

  /// Warns if an interval rests on too few values to cover as often as it claims.
  void warn_if_fewer(std::size_t count, std::size_t least) const;
};

/// How many values an interval for their mean needs, by Cochran's rule: 25 times their skewness squared.
[[nodiscard]] std::size_t least_for_skewness(Sample x);

}  // namespace biscay::analysis
