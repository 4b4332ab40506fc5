#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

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

}  // namespace biscay::tables
