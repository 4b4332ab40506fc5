#pragma once

#include <atomic>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "biscay/core/calendar.hpp"
#include "biscay/tables/dataset.hpp"

namespace biscay {

/// A table to read: delimited text, JSON lines or a workbook, compressed or not. Every function here throws
/// InputError, naming the place and the remedy, rather than guess.
struct TableSource {
  std::string path;                 // "-" is standard input
  std::string measure;              // names the values of a table that holds one unnamed measure
  std::optional<std::string> text;  // if set, this is read, and `path` only names it in messages
};

/// How to read a date such as 01/02/43.
enum class DateOrder { detect, day_first, month_first, year_first };

enum class DecimalMark { detect, point, comma };

/// What stands for the periods after a replication has stopped: its last value, or 0.
enum class EndedRuns { refuse, hold, zero };

/// How the finer periods of one file make one period of the other. `none` matches them label for label.
enum class Aggregate { detect, none, sum, mean, last };

/// Which end of its period a date stands for, as when a week is known by its Saturday.
enum class DatesMark { detect, start, end };

/// ISO weeks start on Monday. Epidemic (MMWR) weeks start on Sunday.
enum class Weeks { detect, iso, epi };

/// What the numbered columns of a simulated matrix are.
enum class ColumnsAre { detect, periods, replications };

/// Column names here match whatever their letter case, spacing and punctuation.
struct ReadOptions {
  std::vector<std::pair<std::string, std::string>> where;  // keep the rows whose COLUMN holds VALUE
  std::vector<std::string> period_columns;                 // each table uses the first of these that it has
  std::vector<std::string> replication_columns;  // those that a table has name its replications together
  std::vector<std::pair<std::string, std::string>> measure_columns;  // MEASURE is in COLUMN
  std::vector<std::string> ignored_columns;
  DateOrder date_order = DateOrder::detect;
  DecimalMark decimal_mark = DecimalMark::detect;
  std::optional<Month> step_one;    // if set, steps are months, and step 1 is this one
  std::vector<std::string> sheets;  // a record uses the first of these that it has, and replications the last
  std::vector<std::string>
      missing;  // cells that stand for no value, such as "-999"; "none" says that none does
  EndedRuns ended_runs = EndedRuns::refuse;
  Aggregate aggregate = Aggregate::detect;
  std::size_t steps_per_period = 0;  // simulated steps in each of the record's; 0 leaves it to the headings
  DatesMark dates_mark = DatesMark::detect;
  Weeks weeks = Weeks::detect;
  std::optional<int> shift_steps;  // added to every simulated step
  ColumnsAre columns_are = ColumnsAre::detect;
  bool takes_fractions = false;  // in a file of numbers, 1/3 is a third, and no separator marks thousands
  const std::atomic<bool>* stop = nullptr;       // once it is true, reading throws Interrupted
  std::vector<std::string> sheets_read_before;   // by the same command, so that `sheets` may name them
  std::vector<std::string> columns_read_before;  // likewise
  std::size_t replications = 0;  // that the files of events stand for; 0 leaves it to their rows
};

/// Matches the record with the replications by period and measure name.
[[nodiscard]] Dataset read_dataset(const TableSource& observed, std::span<const TableSource> simulated,
                                   const ReadOptions& options = {});

/// One measure of a record, over the periods that have a value, in order.
struct Series {
  std::string name;                  // in lower case, with "_" between words
  std::vector<std::string> periods;  // months as "1942-10"
  std::vector<double> values;
};

struct Record {
  std::vector<Series> measures;
  std::vector<std::string> warnings;
};

/// Reads a record on its own. A two-digit year takes the century that puts it nearest to `near_year`.
[[nodiscard]] Record read_record(const TableSource& source, int near_year, const ReadOptions& options = {});

/// The numeric columns of a plain table, with or without a header.
struct NumberTable {
  std::vector<std::string> names;
  std::vector<std::vector<double>> columns;
  std::vector<std::string> warnings;
  std::vector<std::vector<std::size_t>> gaps;  // by column, the rows (from 0) whose missing value was skipped
};

/// `names` chooses columns by their headings, or else rows by their labels. With none, every column is read
/// but those that only number the runs or the steps.
[[nodiscard]] NumberTable read_numbers(const TableSource& source, const ReadOptions& options = {},
                                       std::span<const std::string> names = {});

}  // namespace biscay
