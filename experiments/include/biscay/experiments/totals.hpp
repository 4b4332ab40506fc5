#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "biscay/campaign/tally.hpp"
#include "biscay/core/json.hpp"

namespace biscay {

/// A mean and its 95% interval, kept in constant memory (Welford, 1962).
class RunningMean {
 public:
  void add(double value);

  [[nodiscard]] double mean() const { return mean_; }
  /// Of Student's interval.
  [[nodiscard]] Estimate<double> half_width() const;
  /// Whether the half-width is at most `precision` times the mean. It never is before 50 values, since an
  /// early run of like values would stop too soon, nor before 1,000 if they have all been 0.
  [[nodiscard]] bool is_precise(double precision) const;
  /// Its mean, half_width and confidence.
  [[nodiscard]] Json document() const;

 private:
  std::uint64_t count_ = 0;
  double mean_ = 0;
  double squares_ = 0;
};

/// The same for each column's total over a run.
class RunningTotals {
 public:
  /// Of the intervals here.
  static constexpr double confidence = 0.95;

  RunningTotals() : RunningTotals(tally_columns()) {}
  explicit RunningTotals(std::span<const TallyColumn> columns)
      : columns_(columns.begin(), columns.end()), moments_(columns.size()) {}

  void add(std::span<const Tally> months);

  [[nodiscard]] std::uint64_t replications() const { return count_; }
  [[nodiscard]] std::span<const TallyColumn> columns() const { return columns_; }
  [[nodiscard]] double mean(std::string_view measure) const;
  /// Of Student's interval for the mean.
  [[nodiscard]] Estimate<double> half_width(std::string_view measure) const;

  /// As for RunningMean.
  [[nodiscard]] bool is_precise(std::string_view measure, double precision) const;

  /// For each column: its mean and half_width.
  [[nodiscard]] Json document() const;

 private:
  [[nodiscard]] const RunningMean& moments(std::string_view measure) const;

  std::uint64_t count_ = 0;
  std::vector<TallyColumn> columns_;
  std::vector<RunningMean> moments_;
};

/// One of all_totals(). Throws InputError, listing the choices, for another name.
[[nodiscard]] TallyColumn total_named(std::string_view name);

/// For each column: its mean, q05, q25, q75 and q95 in each month. `months` holds every month of the first
/// replication, then of the second, and so on.
[[nodiscard]] Json monthly_bands(std::span<const Tally> months, std::size_t months_each,
                                 std::span<const TallyColumn> columns = tally_columns());
/// Adds one month to such bands, from its value in each replication.
void append_to_bands(Json& bands, std::span<const double> values);

/// For each order among the columns: its `name`, the mean `times` that it was given, the `share` of
/// replications in which it ever was, the share in which it was `first_given` in each month, and the median
/// of those months as `usual_first_month`, if there are any. `months` is laid out as above.
[[nodiscard]] Json orders_document(std::span<const Tally> months, std::span<const std::string> periods,
                                   std::span<const TallyColumn> columns);

/// All kills over all transits, as `mean`, with the `half_width` of its interval by the delta method.
[[nodiscard]] Json share_of_transits_sunk(std::span<const Tally> months, std::size_t months_each);

}  // namespace biscay
