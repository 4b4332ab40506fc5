// From values in the order of the file to values in the order of time.
#pragma once

#include <deque>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "values/timeline.hpp"

namespace biscay::tables {

/// One measure of a record.
struct Observations {
  std::vector<double> values;  // NaN where there is none
  std::size_t recorded = 0;    // how many periods have one, whether or not they are used
};

/// The record's values at `times`, the periods that are to be used; those of other periods count only towards
/// its total. Throws for a bad cell, a marker or duplicates that conflict. Warns of periods skipped and of a
/// wrong total.
[[nodiscard]] Observations arrange_record(const TimedTable& record, const Readings& readings,
                                          std::span<const double> times, const ReadOptions& options,
                                          std::vector<std::string>& warnings);

/// A row for each replication, in order, and a column for each of `times`. Throws for a bad cell, a marker,
/// duplicates that conflict or a gap. Counts in the table's account the runs that it fills out.
[[nodiscard]] std::vector<double> arrange_replications(TimedTable& runs, const Readings& readings,
                                                       std::span<const double> times,
                                                       const ReadOptions& options,
                                                       std::vector<std::string>& warnings);

// Most epidemic and fire models stop when nothing is left to happen. Those runs are as much the model's
// answer as the long ones, so they are filled out and never dropped.

struct End {
  double time;
  double value;
};

/// The last value of each replication, by the number of its label. Empty for one that has none.
[[nodiscard]] std::vector<std::optional<End>> ends_of(const TimedTable& runs, const Readings& readings);

/// Whether the longest runs were stopped by a limit on time, and so say nothing of later periods. That is so
/// if most runs reach the same last period, unless they have come to nothing there.
[[nodiscard]] bool stop_at_a_limit(const std::deque<TimedTable>& files);

/// Fills each row of `grid`, which has a column for each of `times`, after the end of its replication.
void fill_ended_runs(TimedTable& runs, const Readings& readings, std::span<const double> times,
                     EndedRuns with, std::vector<double>& grid);

}  // namespace biscay::tables
