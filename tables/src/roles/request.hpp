// What the caller asks of one table: which measures, and which rows.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "labels.hpp"
#include "roles/header.hpp"

namespace biscay::tables {

/// What the record holds, and so what to look for in the replications.
class Wanted {
 public:
  /// `label` is the measure as the record spells it.
  void add(const std::string& measure, const std::string& label, bool has_numbers);
  /// The record's measure that is spelt as `name` is, symbols and all.
  [[nodiscard]] const std::string* find_exact(std::string_view name) const;
  /// Failing that, the only one that differs just by the symbols that one of the two has lost.
  [[nodiscard]] const std::string* find(std::string_view name) const;
  [[nodiscard]] const std::string& label_of(const std::string& measure) const { return labels_.at(measure); }

  std::vector<std::string> measures;  // that have numbers
  std::set<std::string> texts;        // the rest, which may be labels or notes
  std::string period_key;
  bool has_dates = false;
  bool is_timeless = false;  // it has one value of each measure, and no periods
  std::size_t periods = 0;
  std::map<std::string, std::string> first_cells;  // of its first row, by the key of their column
  std::vector<std::string> filters;                // the columns by which --where chose the record's rows

 private:
  std::map<std::string, std::string> labels_;  // by measure
  std::map<std::string, std::string> by_exact_key_;
  std::multimap<std::string, std::string> by_key_;
};

struct Request {
  const TableSource& source;
  const ReadOptions& options;
  const Wanted* wanted = nullptr;  // none for the record itself
  bool holds_events = false;
  bool is_both = false;  // the same file is given as the record and as the replications

  [[nodiscard]] bool is_record() const { return wanted == nullptr; }
};

/// Says what the headings and the rows' labels of one table stand for.
class MeasureNames {
 public:
  MeasureNames(const Header& header, const Request& request) : header_(header), request_(request) {}

  /// The measure that is read from a column, or from rows, with this label. Empty if none is.
  [[nodiscard]] std::string measure_of(std::string_view label) const;
  /// Whether --measure-column names the label.
  [[nodiscard]] bool is_renamed(std::string_view label) const { return renaming(label) != nullptr; }
  [[nodiscard]] bool is_ignored(std::string_view label) const;
  /// The measure that the caller gave with the file, or empty.
  [[nodiscard]] std::string given_measure() const;

 private:
  [[nodiscard]] const std::string* renaming(std::string_view label) const;
  /// Whether `name` means the label. A looser spelling does, unless the table also has the exact one.
  [[nodiscard]] bool means(std::string_view name, std::string_view label) const;
  [[nodiscard]] std::string measure_called(std::string_view name) const;

  const Header& header_;
  const Request& request_;
  mutable std::optional<std::set<std::string>> exact_keys_;  // of all headings and labels, once needed
};

using Conditions = std::vector<std::pair<std::string, std::string>>;

/// --where. Conditions on one column are alternatives; those on different columns must all hold.
class RowFilter {
 public:
  RowFilter() = default;
  /// Throws if the header lacks a column.
  RowFilter(const Header& header, const Conditions& conditions, std::string file);

  [[nodiscard]] bool is_active() const { return !conditions_.empty(); }
  [[nodiscard]] std::vector<std::size_t> columns() const;
  [[nodiscard]] bool keeps(const Row& row);
  [[nodiscard]] std::size_t rows_left_out() const { return left_out_; }
  /// Leaves in the header's body only the rows to be kept, if it has any, so that no other decides a role.
  void narrow(Header& header) const;
  /// Throws if it kept no row.
  void finish() const;

 private:
  struct Condition {
    std::size_t column;
    std::string heading;
    std::vector<std::string> values;
    Labels seen;  // the first few distinct cells
    std::vector<bool> verdicts;

    [[nodiscard]] bool holds(std::string_view cell);
  };

  std::string file_;
  std::vector<Condition> conditions_;
  bool has_kept_ = false;
  std::size_t left_out_ = 0;
};

/// The conditions that bear on one table. The replications answer to all but those on a column that only the
/// record has. The record answers to those that choose among its series, such as its places. Among events,
/// those on the kind are kept apart, since a row of another kind still shows that its run was made.
[[nodiscard]] Conditions conditions_for(const Header& header, const Request& request, bool on_kinds = false);

/// A replication's label as it is compared: "15.0" gives "15", and NetLogo's quotes around text are dropped.
[[nodiscard]] std::string label_text(std::string_view cell);
/// Likewise for a setting, which also loses the drift of 0.30000000000000004.
[[nodiscard]] std::string setting_text(std::string_view cell);

}  // namespace biscay::tables
