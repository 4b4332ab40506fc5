#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cells/row_reader.hpp"
#include "words.hpp"

namespace biscay::tables {

/// A column's heading, and what the sample holds beneath it.
struct Column {
  std::string heading;
  std::string key;  // "column3" if it has no heading
  bool is_unnamed = false;
  std::size_t numbers = 0;
  std::size_t texts = 0;  // neither numbers nor missing

  [[nodiscard]] bool is_numeric() const { return numbers > 0 && numbers >= texts; }
  /// Whether the heading is that of notes. Units and comments can also be things that a model counts.
  [[nodiscard]] bool holds_notes() const;
  /// Whether the heading is that of a place or some other label, which may be a number but is no measure.
  [[nodiscard]] bool holds_labels() const;
  /// The heading as a flag can give it.
  [[nodiscard]] std::string flag_name() const { return is_unnamed ? key : exact_name(heading); }
};

struct Header {
  std::uint32_t line = 0;
  std::vector<Column> columns;
  std::vector<const Row*> body;  // the rows of the sample beneath that hold a number
  bool has_periods_across = false;
  std::size_t rows_above = 0;  // the body, with the header itself
  bool is_all_in_body = false;

  /// The column that a user means by `name`: one spelt so, or else one spelt so but for its symbols.
  [[nodiscard]] std::optional<std::size_t> find_named(std::string_view name) const;
  /// The column whose key comes first in a list such as replication_keys.
  [[nodiscard]] std::optional<std::size_t> find_any(std::string_view keys) const;
  [[nodiscard]] std::vector<std::string> headings() const;
  [[nodiscard]] std::vector<std::string> headings(std::span<const std::size_t> chosen) const;
  /// Whether most of a column is dates or months.
  [[nodiscard]] bool holds_dates(std::size_t column) const;
  /// The distinct cells of a column of the body, as they come.
  [[nodiscard]] std::vector<std::string> distinct(std::size_t column) const;
  /// How many rows of the body these columns tell apart.
  [[nodiscard]] std::size_t distinct_rows(std::span<const std::size_t> chosen) const;
  /// Counts each column's numbers and texts, after a change to the body.
  void count_cells();
};

/// Takes `rows[index]` as the header of the rows after it. With no such row the columns are unnamed. Unless
/// it `needs_numbers`, a row with any digit is in the body.
[[nodiscard]] Header header_at(std::span<const Row> rows, std::optional<std::size_t> index, char delimiter,
                               bool needs_numbers = true);

/// For a table that is known by its headings, and may have no numbers to show its delimiter.
[[nodiscard]] std::optional<Header> header_where(RowReader& reader,
                                                 const std::function<bool(const Row&)>& is_header);
[[nodiscard]] Header find_event_header(RowReader& reader, const ReadOptions& options);

/// Throws for any export of BehaviorSpace but its table.
void refuse_behaviorspace_summary(const RowReader& reader);

/// Finds the header of a record or of replications, beneath any titles and comments. A matrix of replications
/// may have none, and then the header's line is 0.
[[nodiscard]] Header find_header(const RowReader& reader, const ReadOptions& options, Purpose purpose);

[[noreturn]] void refuse_headless(const std::string& file, std::size_t line);

// What decides whether a row beneath the header is read or refused.

/// Refuses a row whose cells may have slipped out from under their headings.
class RowShape {
 public:
  /// A row must reach the last column of numbers, unless `may_stop_short`. `if_short` ends the refusal.
  RowShape(const Header& header, const RowReader& reader, bool may_stop_short,
           std::string_view if_short = {});
  void check(const Row& row) const {
    if (row.cells.size() != header_.columns.size()) check_ragged(row);
  }

 private:
  void check_ragged(const Row& row) const;

  const Header& header_;
  const RowReader& reader_;
  std::string_view if_short_;
  std::size_t shortest_ = 0;
};

[[nodiscard]] bool is_remark_or_header(const Row& row, const Header& header, const std::string& file);
/// Whether a row repeats the header, as in files joined end to end. Throws if it is a different header.
[[nodiscard]] bool repeats_header(const Row& row, const Header& header, const std::string& file);

}  // namespace biscay::tables
