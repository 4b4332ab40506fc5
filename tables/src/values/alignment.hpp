// Bringing the record and the replications to the same periods, and their values into that order.
#pragma once

#include <deque>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "biscay/tables/dataset.hpp"

#include "values/table.hpp"

namespace biscay::tables {

// Bringing the record and the replications to the same periods.

/// Settles what each file's periods are, and brings the replications and the record to the same ones. Throws
/// where that could be done in two ways that give different numbers.
void align_periods(TimedTable& record, std::deque<TimedTable>& files, const ReadOptions& options,
                   std::vector<std::string>& warnings);

// Two files may label the same periods in different ways.

/// Gives the places of an array the record's periods, if there are as many of each.
void label_by_position(const TimedTable& record, TimedTable& runs, std::vector<std::string>& warnings);

/// Where one file has the weeks of a year, turns the other's weekly dates or bare week numbers into those.
void label_as_weeks(TimedTable& a, TimedTable& b, const ReadOptions& options);

/// Throws if one file's times are ahead of UTC or behind it, and the other's do not say.
void check_time_zones(const TimedTable& record, const TimedTable& runs);

// Doubts about a file's periods that only the other file can settle.

/// Throws if another column of `file` would match the other file's periods too, or would do so better.
void check_rival_periods(const TimedTable& file, const TimedTable& other, int near_year,
                         const ReadOptions& options);

/// Whether any measure differs between the replications at step 0. Empty unless two of them have that step.
[[nodiscard]] std::optional<bool> varies_at_step_zero(const std::deque<TimedTable>& files);

/// A step 0 that the record lacks is left out as the starting state. If it varies it may be the first period,
/// so this warns, or throws if the record fits that reading far better.
void check_step_zero(const TimedTable& record, const TimedTable& runs, std::vector<std::string>& warnings);

// How the short periods of one file lie within the long ones of the other.

enum class Nesting {
  none,
  by_steps,     // days 1 to 7 make week 1
  by_calendar,  // dates make months
  by_spacing,   // both have dates, say, but one only every seventh
};

/// Whether it keeps one spacing, but for a few periods that are missing.
[[nodiscard]] bool is_regular(const Timeline& timeline, std::size_t fewest);

[[nodiscard]] Nesting nesting_of(const TimedTable& fine, const TimedTable& coarse,
                                 const ReadOptions& options);

/// What the timelines themselves do not show.
struct NestingFacts {
  std::optional<bool> varies_at_zero;  // whether the fine step 0 differs between replications
  std::optional<double> fill_to;       // the fine time that ended runs are filled out to; may be infinite
};

/// Throws if it cannot be told which fine periods make each coarse one.
[[nodiscard]] Grouping group_periods(const TimedTable& fine, const TimedTable& coarse, Nesting nesting,
                                     const ReadOptions& options, const NestingFacts& facts);

// Checks that the record and the replications are about the same things.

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

// From values in the order of the file to values in the order of time.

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
