// The last stage starts here: the cells become values, each with its measure, period and replication.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "cells/cell.hpp"
#include "labels.hpp"
#include "roles/layout.hpp"
#include "roles/settings.hpp"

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
  std::string period_heading;
  bool is_positional = false;  // its periods are places in an array
  bool is_timeless = false;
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
  /// Says what is wrong with a cell, and where.
  [[nodiscard]] std::string describe(const Readings& readings, std::uint32_t period) const;
  /// Likewise for the first of a measure's bad cells, which it must have.
  [[nodiscard]] std::string first_fault(const Readings& readings) const;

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

}  // namespace biscay::tables
