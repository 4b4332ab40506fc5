#pragma once

#include "roles/row_filter.hpp"
#include "values/markers.hpp"
#include "values/row_keys.hpp"
#include "values/timeline.hpp"

namespace biscay::tables {

/// One pass over a file, from its header to its end: all that tables of values and of events have in common.
class Scan {
 protected:
  explicit Scan(const Request& request);

  bool next(Row& row) {
    return reader_->next_below(header_.rows_above, row, request_.options, table_.warnings);
  }
  /// For each row that is used.
  void note_row(const Row& row, std::uint32_t replication);
  /// After the last row. Throws if the file mixes settings or decimal marks.
  void describe();

  const Request& request_;
  std::unique_ptr<RowReader> reader_;
  Header header_;
  RowFilter filter_;
  std::vector<std::size_t> filters_ = filter_.columns();
  MeasureNames names_{header_, request_};
  Layout layout_;
  RowShape shape_;
  SettingsWatch settings_{header_, layout_, request_, filters_};
  MissingMarks missing_{request_.options};
  Table table_;
  RowKeys keys_{header_, layout_, request_, table_};
  DecimalEvidence evidence_;
};

struct EventRow {
  std::array<double, 2> place;
  std::uint32_t period;  // the number of its label, which has no time of day
  std::uint32_t replication;
  std::uint32_t line;
  std::array<Mark, 2> doubts;
  std::int8_t days_to_utc;
};

/// What a file shows of one replication.
struct RunRows {
  std::size_t events = 0;
  std::size_t blanks = 0;  // rows that give only the run
  std::size_t others = 0;  // of another kind, or with no place or no time
};

/// A table of events. Its times are still labels, and its replications only those that have a row.
struct EventFile : TimedTable {
  std::deque<EventRow> rows;
  std::vector<RunRows> runs;  // by the number of their labels
  Labels passed_over;         // the replications of the rows that --where left out
  Labels kinds;               // the first few
  std::string run_heading;
  bool is_on_globe = false;
  bool has_zone = false;
};

[[nodiscard]] EventFile read_event_file(const Request& request);

}  // namespace biscay::tables
