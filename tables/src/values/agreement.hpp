// Checks that the record and the replications are about the same things.
#pragma once

#include <deque>
#include <span>
#include <string>
#include <vector>

#include "biscay/tables/dataset.hpp"

#include "values/timeline.hpp"

namespace biscay::tables {

/// Throws unless the two have periods in common. Warns of those left out.
void check_periods(const TimedTable& record, const TimedTable& simulated, const ReadOptions& options,
                   std::vector<std::string>& warnings);

/// Throws if the replications' steps seem to be counted from another start, or to be only the last.
void check_numbering(const TimedTable& record, const TimedTable& simulated, const ReadOptions& options);

/// Throws if the two are for different places, or for the same steps of different years.
void check_same_places(const TimedTable& record, const TimedTable& simulated);

/// Throws if simulated files differ in a parameter setting. Where each holds one replication, whose results
/// may be steady too, it only warns.
void check_same_settings(std::span<const Table* const> files, std::vector<std::string>& warnings);

/// Throws if an option names a column that is not among `names`, the sign of a slip.
void check_named_columns(const ReadOptions& options, std::span<const std::string> names);

/// Throws if the rows of `grid`, which are the replications of `runs`, are labelled as quantiles and keep
/// their order in every period.
void check_not_quantiles(const TimedTable& runs, std::span<const double> grid);

/// Warns of replications that are all alike, and of running totals set against counts for each period.
void check_replications(Dataset& dataset);

/// A column that both files have, and in which every replication merely repeats the record, may be a label
/// such as the number of a gauge. This leaves it out if it is one whole number throughout and stands before
/// the real measures, as labels do. It throws if there is nothing else to compare, and the record has more.
void drop_false_measures(Dataset& dataset, const TimedTable& record, const std::deque<TimedTable>& files,
                         const ReadOptions& options);

}  // namespace biscay::tables
