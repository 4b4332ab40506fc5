#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "labels.hpp"
#include "roles/request.hpp"

namespace biscay::tables {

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
