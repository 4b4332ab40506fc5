#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "cells/times.hpp"
#include "values/table.hpp"

namespace biscay::tables {

enum class RowKind {
  values,
  aside,       // a note, a row of units, a repeated header, a mean
  total,       // of a record, to be checked against its sum
  unlabelled,  // in a record, numbers with no period: sound only if they prove to be the total
};

/// Reads what each row says about where its values belong, and enters new labels in the table.
class RowKeys {
 public:
  RowKeys(const Header& header, const Layout& layout, const Request& request, Table& table)
      : header_(header),
        layout_(layout),
        request_(request),
        table_(table),
        counts_weeks_(layout.period && grain_named(header.columns[*layout.period].heading) == Grain::week) {}

  /// To be called first, for each row.
  [[nodiscard]] RowKind classify(const Row& row);
  [[nodiscard]] std::uint32_t period(const Row& row);
  /// `measure` is the one that the row names, if any.
  [[nodiscard]] std::uint32_t replication(const Row& row, const Readings* measure);
  std::uint32_t add_period(std::string_view label, std::uint32_t line);
  /// Throws if the label is no period.
  [[nodiscard]] std::uint32_t period_called(std::string_view label, std::uint32_t line);
  [[nodiscard]] std::string_view period_label(const Row& row);
  [[nodiscard]] std::string replication_label(const Row& row) const;

 private:
  [[nodiscard]] std::string_view date_label(const Row& row);
  [[nodiscard]] std::string_view label_within_year(const Row& row);
  [[nodiscard]] RowKind classify_unusual(const Row& row, bool has_period) const;
  [[nodiscard]] bool has_values(const Row& row) const;
  void check_new_replication(const Row& row, std::string_view label) const;

  const Header& header_;
  const Layout& layout_;
  const Request& request_;
  Table& table_;
  bool counts_weeks_;

  std::string_view label_;  // of the current row's period
  std::optional<std::uint32_t> known_period_;
  std::string joined_;  // a label made of several cells
  std::string year_;    // the last one given, which merged cells leave to be carried down
  int part_ = 0;        // the last month, week or day within it
  std::size_t rows_ = 0;
  std::optional<std::uint32_t> replication_;
  std::map<const Readings*, std::uint32_t> rows_by_measure_;
};

}  // namespace biscay::tables
