// The last stage starts here: the cells become values, each with its measure, period and replication.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cells/cell.hpp"
#include "labels.hpp"
#include "roles/layout.hpp"

namespace biscay::tables {

/// Where a value belongs, by the numbers of its labels, and where it was found.
struct Place {
  std::uint32_t replication;
  std::uint32_t period : 30;
  std::uint32_t doubt : 2;  // a Mark
  std::uint32_t line;
};

struct StatedTotal {
  Number number;
  std::uint32_t line;
  bool is_labelled;
};

/// A cell that is neither a number nor a missing value.
struct Fault {
  std::uint32_t line;
  std::string cell;
};

/// The values of one measure, in the order of the file. A missing one is NaN.
struct Readings {
  std::string name;
  std::string label;          // the name as the file spells it
  std::deque<double> values;  // a deque grows without copying, which keeps the peak of memory down
  std::deque<Place> places;
  std::vector<StatedTotal> totals;
  // A file is read before it is known which of its cells matter, so a bad one is refused only later.
  std::map<std::uint32_t, Fault> faults;  // the first of each period
  std::size_t fault_count = 0;
  std::size_t numbers = 0;
};

/// Another column that could have been the periods.
struct RivalPeriods {
  Column column;
  Labels cells;
  bool differs = false;  // from the column that was used
};

/// A file of any layout, brought to one form. Its periods are still labels: they may need the other file.
struct Table {
  std::string name;
  Labels periods;
  std::vector<std::uint32_t> period_lines;  // where each label first appears
  Labels replications;
  std::deque<Readings> measures;
  Labels measure_keys;
  Mark decimal = Mark::point;
  bool is_record = false;
  Layout layout;
  std::string period_heading;

  bool keeps_instants = false;  // its dates are never taken for months, nor its times for dates
  std::vector<RivalPeriods> rivals;
  std::vector<std::string> names;                  // of every column and measure, read or not
  std::map<std::string, std::string> constants;    // what may be its parameter settings
  std::map<std::string, std::string> first_cells;  // of the first row read, by the key of their column
  std::vector<Grouper> places;
  std::vector<std::string> filters;  // the columns by which --where chose its rows
  DuplicatesAdvice on_duplicates;
  FileAccount account;
  std::vector<std::string> warnings;

  [[nodiscard]] Readings* find(std::string_view measure) {
    return const_cast<Readings*>(std::as_const(*this).find(measure));
  }
  [[nodiscard]] const Readings* find(std::string_view measure) const;
  /// Says what is wrong with a measure's first bad cell, in the periods that matter. Empty if it has none.
  [[nodiscard]] std::string first_fault(const Readings& readings,
                                        const std::function<bool(std::uint32_t)>& matters = {}) const;

  /// Calls `visit(place, value)` for each value of a measure that is not missing.
  template <typename Visit>
  void each_value(const Readings& readings, Visit visit) const {
    auto value = readings.values.begin();
    for (const Place& place : readings.places) {
      const Number number{.value = *value++, .doubt = static_cast<Mark>(place.doubt)};
      if (!std::isnan(number.value)) visit(place, number.given(decimal));
    }
  }
};

/// What to look for in the replications of this record.
[[nodiscard]] Wanted wanted_by(const Table& record);

[[nodiscard]] Table read_table(const Request& request);

enum class Unit { step, time, day, week, month };

/// One way to read all the period labels of a table.
struct Timeline {
  Unit unit = Unit::step;
  std::vector<double>
      times;  // for each label: a step, seconds since 1970, a Day, a Week's index or months since the year 0
  std::vector<double> sequence;  // the distinct times, in order
  bool is_far_fetched = false;   // to be believed only if the other file bears it out
  bool is_orderly = false;       // evenly spaced, or always at the start or the end of a month
  bool is_from_serials = false;  // the labels are a spreadsheet's count of days, or a count of seconds
  Grain grain = Grain::unknown;  // what a step stands for
  Weeks weeks = Weeks::detect;   // the system that its weeks are known to follow
  bool has_zone = false;         // its times were stated in or against UTC, and are now in UTC
  bool has_offset = false;       // and that moved them

  /// "1942-10", "1942-W40", "1942-10-01", "1942-10-01 06:00" or "3".
  [[nodiscard]] std::string text(double time) const;
  [[nodiscard]] std::vector<std::string> texts(std::span<const double> some) const;
  /// The same for a message: "1942-10, 1942-11" or "step 3, 4".
  [[nodiscard]] std::string named(std::span<const double> some) const;
  /// "months 1942-10 to 1943-03".
  [[nodiscard]] std::string span() const;
  /// "month", or for steps their grain if it is known.
  [[nodiscard]] std::string_view noun() const;
  [[nodiscard]] bool has(double time) const { return std::ranges::binary_search(sequence, time); }
  [[nodiscard]] std::size_t shared_with(const Timeline& other) const {
    return std::ranges::count_if(sequence,
                                 [&](double time) { return unit == other.unit && other.has(time); });
  }
  /// Whether the two have one unit, and their spans overlap.
  [[nodiscard]] bool meets(const Timeline& other) const {
    return unit == other.unit && sequence.front() <= other.sequence.back() &&
           other.sequence.front() <= sequence.back();
  }
  [[nodiscard]] std::size_t index_of(double time) const {
    return std::ranges::lower_bound(sequence, time) - sequence.begin();
  }
  /// The least distance between two of its times; 0 if it has only one.
  [[nodiscard]] double spacing() const;
  /// Throws, naming `file`, if neither it nor the options say.
  [[nodiscard]] Weeks week_system(const std::string& file, const ReadOptions& options) const;
  /// Gives the labels other times.
  void retime(Unit new_unit, std::vector<double> new_times);
};

constexpr Month month_zero(0, 1);

/// The middle of the century that two-digit years fall in when no file gives a year in full: 1936 to 2035.
constexpr int usual_year = 1985;

/// The first year that the table gives in full.
[[nodiscard]] std::optional<int> stated_year(const Table& table);

/// Every distinct way to read the labels, with `shift` added to steps. Throws if there is none.
[[nodiscard]] std::vector<Timeline> possible_timelines(const Table& table, int near_year,
                                                       const ReadOptions& options, int shift = 0);

/// The same for the times of events, each of which keeps its day.
[[nodiscard]] std::vector<Timeline> days_or_steps(const Table& table, int near_year,
                                                  const ReadOptions& options);

/// Picks the way that fits the other file, if there is one, and then the one whose sequence makes sense.
/// Throws if that leaves more than one.
[[nodiscard]] Timeline choose_timeline(Table& table, const std::vector<Timeline>& possible,
                                       const std::vector<Timeline>& others);

/// How a file's periods make the longer ones of the other file.
struct Grouping {
  Timeline whole;                          // the longer periods that it has every part of
  std::vector<std::vector<double>> parts;  // for each of them
  bool takes_mean = false;                 // or else the sum
};

/// A table whose periods are settled.
struct TimedTable {
  Table table;
  Timeline timeline;
  std::optional<Grouping> grouping;
  std::vector<std::uint32_t> order;  // of its replications
  std::string advice_on_duplicates;

  /// The periods in which it is compared.
  [[nodiscard]] const Timeline& compared() const { return grouping ? grouping->whole : timeline; }
  /// Its own periods that make up these.
  [[nodiscard]] std::vector<double> parts_of(std::span<const double> periods) const;
  /// Turns rows with a value for each of parts_of(periods) into rows with one for each of `periods`.
  [[nodiscard]] std::vector<double> combine(std::vector<double> grid, std::span<const double> periods) const;
  /// Words the advice. The other file, if there is one, shows which place or setting is meant.
  void advise_on_duplicates(const Table* other);
};

/// The mean over the replications at each time of the timeline's sequence; NaN where there is no value.
[[nodiscard]] std::vector<double> means_of(const TimedTable& file, const Readings& readings);

}  // namespace biscay::tables
