// The third stage: each column is given its role. Where two choices would give different numbers, it refuses.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "roles/request.hpp"

namespace biscay::tables {

/// Every value has a measure, a period and a replication. Each of the three comes from the heading of the
/// value's column or, where that is empty here, from the value's row.
struct ValueColumn {
  std::size_t column;
  std::string measure;
  std::string period;
  std::string replication;
};

/// What the cells of the column of periods count, where a column of years stands beside them.
enum class WithinYear { month, week, day, date };

/// The columns that give one coordinate of an event's place.
struct Axis {
  std::vector<std::size_t> parts;  // x or y, or else the degrees and any minutes and seconds
  std::optional<std::size_t> hemisphere;
  bool is_reversed = false;  // its heading says that it counts to the south or the west
};

struct Layout {
  std::optional<std::size_t> period;
  std::optional<std::size_t> year;
  WithinYear within_year = WithinYear::month;
  std::optional<std::size_t> day;
  std::optional<std::size_t> clock;
  std::vector<std::size_t> rival_periods;  // other columns of dates or steps, unless a flag made the choice
  bool has_periods_across = false;
  bool is_matrix = false;      // its rows or its columns are merely numbered
  bool is_positional = false;  // so its periods are places in an array, and not labels

  bool is_timeless = false;  // each replication has one value of each measure

  std::array<Axis, 2> axes;  // x and y, if the rows are events
  bool is_on_globe = false;
  std::optional<std::size_t> kind;

  std::optional<std::size_t> measure;
  std::vector<std::size_t> replication;
  std::vector<ValueColumn> values;
  std::vector<std::size_t> others;  // perhaps settings, perhaps results that the record lacks
  std::vector<std::size_t> clocks;  // other columns of periods, which are no settings
  std::vector<std::string> stems;   // of numbered columns, which --measure-column may name
  std::vector<std::string> warnings;
};

/// `filters` are the columns by which --where chooses the rows. `file` is for messages.
[[nodiscard]] Layout plan_layout(const Header& header, const Request& request, const MeasureNames& names,
                                 const std::vector<std::size_t>& filters, const std::string& file);

}  // namespace biscay::tables
