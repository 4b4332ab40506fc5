// What a method of `validate` reads, and where it writes.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "biscay/validation/validate.hpp"

#include "rank/rarity.hpp"
#include "study/value.hpp"

namespace biscay::analysis {

struct Study {
  Study(const Dataset& dataset, const ValidationOptions& settings);

  const Dataset& data;
  const ValidationOptions& options;
  std::vector<double> observed_totals;  // by measure
  Columns totals;                       // by measure, then replication

  [[nodiscard]] std::size_t measures() const { return data.measures.size(); }
  /// The recorded values, over all measures.
  [[nodiscard]] std::size_t cells() const;
};

/// Every replication's value in one period.
[[nodiscard]] std::vector<double> period_values(const MeasureData& measure, std::size_t period);
/// The mean over replications, for each period.
[[nodiscard]] std::vector<double> expected_series(const MeasureData& measure);

/// A row of the verdict table.
struct Verdict {
  std::string_view test;
  std::optional<std::size_t> measure;  // none for all together
  std::string evidence;                // "p = 0.31"
  Estimate<bool> rejected;
  std::optional<Value> error_rates;
};

[[nodiscard]] std::string p_evidence(double p);

struct Findings {
  Value overall;
  std::vector<Value> measures;
  std::vector<Verdict> verdicts;
  std::vector<std::string> warnings;
  std::optional<Surprise> surprise;  // from the rank test, for the verdict
};

/// Applies a test to a stand-in for the record, which has a column for each measure. Says whether it rejects,
/// for each row that the test has in the verdict table. It may be called from several threads.
using Judge = std::function<std::vector<Estimate<bool>>(const Columns& record, RandomKey key)>;

}  // namespace biscay::analysis
