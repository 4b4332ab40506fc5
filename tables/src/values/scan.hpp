// Reading the rows beneath the header.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cells/cell.hpp"
#include "roles/request.hpp"
#include "values/table.hpp"

namespace biscay::tables {

/// Whether --missing says that the cell stands for no value.
[[nodiscard]] bool is_marked_missing(std::string_view cell, const ReadOptions& options);

/// Looks among the values of one measure for a usual marker, such as -999, that lies far from all the rest.
class MarkerWatch {
 public:
  void note(double value, std::size_t line);
  /// Throws if there is one, unless --missing says that there is none. -1 and -9 are often real, so they only
  /// get a warning.
  void finish(const std::string& file, const std::string& measure, const ReadOptions& options,
              std::vector<std::string>& warnings) const;

 private:
  [[nodiscard]] bool stands_apart(double marker) const;

  std::map<double, std::size_t> markers_;                   // the first line of each
  double least_ = std::numeric_limits<double>::infinity();  // of the other values
  double most_ = -std::numeric_limits<double>::infinity();
  std::size_t others_ = 0;
};

enum class RowKind {
  values,
  aside,       // a note, a row of units, a repeated header, a mean
  total,       // of a record, to be checked against its sum
  unlabelled,  // in a record, numbers with no period: sound only if they prove to be the total
};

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

  // These read where a row's values belong, and enter new labels in the table.
  /// To be called first, for each row of values.
  [[nodiscard]] RowKind classify(const Row& row);
  [[nodiscard]] std::uint32_t period_of(const Row& row);
  /// `measure` is the one that the row names, if any.
  [[nodiscard]] std::uint32_t replication_of(const Row& row, const Readings* measure);
  std::uint32_t add_period(std::string_view label, std::uint32_t line);
  /// Throws if the label is no period.
  [[nodiscard]] std::uint32_t period_called(std::string_view label, std::uint32_t line);
  [[nodiscard]] std::string_view period_label(const Row& row);
  [[nodiscard]] std::string replication_label(const Row& row) const;

  const Request& request_;
  std::unique_ptr<RowReader> reader_;
  Header header_;
  RowFilter filter_;
  std::vector<std::size_t> filters_ = filter_.columns();
  MeasureNames names_{header_, request_};
  Table table_;
  const Layout& layout_ = table_.layout;
  RowShape shape_;
  SettingsWatch settings_{header_, layout_, request_, filters_};
  DecimalEvidence evidence_;

 private:
  [[nodiscard]] std::string_view date_label(const Row& row);
  [[nodiscard]] std::string_view label_within_year(const Row& row);
  [[nodiscard]] RowKind classify_unusual(const Row& row, bool has_period) const;
  [[nodiscard]] bool has_values(const Row& row) const;
  void check_new_replication(const Row& row, std::string_view label) const;

  bool counts_weeks_ = layout_.period && grain_named(header_.columns[*layout_.period].heading) == Grain::week;
  std::string_view label_;  // of the current row's period
  std::optional<std::uint32_t> known_period_;
  std::string joined_;  // a label made of several cells
  std::string year_;    // the last one given, which merged cells leave to be carried down
  int part_ = 0;        // the last month, week or day within it
  std::size_t rows_ = 0;
  std::optional<std::uint32_t> replication_;
  std::map<const Readings*, std::uint32_t> rows_by_measure_;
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
  std::size_t rows = 0;                     // for events of any kind, with or without a place
  std::size_t blanks = 0;                   // rows that give only the run
  std::optional<std::uint32_t> watched_as;  // its number among the runs that have a row in use
};

/// A table of events. Its times are still labels, and its replications only those that have a row.
struct EventFile : TimedTable {
  std::deque<EventRow> rows;
  std::vector<RunRows> runs;  // by the number of their labels
  Labels passed_over;         // the replications of the rows that --where left out
  Labels kinds;               // the first few
  std::string some_day;
  std::string some_longer_period;  // a label such as a month
  bool has_zone = false;
};

[[nodiscard]] EventFile read_event_file(const Request& request);

}  // namespace biscay::tables
