// The steps by which plan_layout gives out the roles.
#pragma once

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "roles/layout.hpp"
#include "words.hpp"

namespace biscay::tables {

/// A layout in the making, and the columns that have no role in it yet.
struct Plan {
  const Header& header;
  const Request& request;
  const MeasureNames& names;
  const std::vector<std::size_t>& filters;
  const std::string& file;
  std::set<std::size_t> free;
  Layout layout;

  [[nodiscard]] const Column& column(std::size_t index) const { return header.columns[index]; }
  [[nodiscard]] bool is_renamed(std::size_t index) const { return names.is_renamed(column(index).heading); }
  [[nodiscard]] bool is_filter(std::size_t index) const {
    return std::ranges::find(filters, index) != filters.end();
  }

  /// Claims a column, if it has no role yet.
  std::optional<std::size_t> take(std::optional<std::size_t> index) {
    return index && free.erase(*index) > 0 ? index : std::nullopt;
  }

  template <typename Test>
  [[nodiscard]] std::vector<std::size_t> free_columns(Test test) const {
    std::vector<std::size_t> found;
    std::ranges::copy_if(free, std::back_inserter(found), test);
    return found;
  }

  template <typename Test>
  [[nodiscard]] bool any_cell(std::size_t index, Test test) const {
    return std::ranges::any_of(header.body, [&](auto* row) { return test((*row)[index]); });
  }

  [[nodiscard]] bool differ(std::size_t a, std::size_t b) const {
    return std::ranges::any_of(header.body,
                               [&](auto* row) { return !(*row)[b].empty() && (*row)[b] != (*row)[a]; });
  }

  template <typename... Parts>
  [[noreturn]] void refuse(fmt::format_string<Parts...> problem, Parts&&... parts) const {
    refuse_at(file, std::max<std::size_t>(header.line, 1), problem, std::forward<Parts>(parts)...);
  }
};

/// Whether a heading is that of when a forecast or a file was made, and not of when its values are for.
[[nodiscard]] bool tells_when_made(std::string_view heading);
/// Whether a heading says outright that it is when the values are for.
[[nodiscard]] bool tells_when_meant(std::string_view heading);

/// The column that --period-column names.
[[nodiscard]] std::optional<std::size_t> named_period(const Plan& plan);
/// Of several columns such as month and step, the one most like the record's; in the record, a date.
[[nodiscard]] std::optional<std::size_t> likeliest_period(const Plan& plan);

/// What a column counts within the year, if it holds bare months, weeks, days or dates beside a column of
/// years.
[[nodiscard]] std::optional<WithinYear> within_year(const Plan& plan, std::size_t index);

/// Throws if another free column has the heading of this one, and other cells.
void refuse_twins(const Plan& plan, std::size_t index);
/// The place, the time, the replication and the kind.
void take_event_columns(Plan& plan);
void take_replication_columns(Plan& plan);

/// For a table whose headings are its periods.
void take_period_headings(Plan& plan);
/// The column of periods, unless it is chosen already, and any of years and days that complete it.
void take_period_columns(Plan& plan);
/// A column of hours beside the dates. The replications must be known first.
void take_clock_column(Plan& plan);

/// Whether a column that is not the period holds periods too, so that it can be no measure.
[[nodiscard]] bool is_other_period(const Plan& plan, std::size_t index);
/// Lists those that are left, for the other file to show whether they could have been meant.
void set_aside_other_periods(Plan& plan);

// Columns that differ only by a number, such as run1, run2 or y_rep.1, y_rep.2.

struct Family {
  std::string stem;  // "y_rep"; empty if the headings are bare numbers
  std::vector<std::size_t> columns;
  std::vector<std::string> numbers;  // of each column

  /// Whether its last word is such as "run" or "member".
  [[nodiscard]] bool counts_replications() const;
  /// Whether it is only what a program calls columns that have no names: "V1", "X1" or "0".
  [[nodiscard]] bool is_nameless() const { return stem.empty() || is_in("v x var col column", stem); }
};

/// Those among the free columns of numbers that have two members or more, the largest first.
[[nodiscard]] std::vector<Family> find_families(const Plan& plan);

/// The measure that a family's stem names, as "flow" or "flow_member" does. Empty if it names none.
[[nodiscard]] std::string measure_of_family(const Plan& plan, const Family& family);

/// The families to read: those that name measures, or else the one that can be meant. Empty if none can.
[[nodiscard]] std::vector<Family> families_to_read(const Plan& plan);

/// Takes the periods of replications that are an array and name none, as Stan, R and pandas save their draws.
/// Which way round it lies is told by its headings, or else by which side is as long as the record. False if
/// the table is no such array.
[[nodiscard]] bool take_matrix(Plan& plan);

/// Finds the columns of values and what names their measures: their headings, another column, or the caller.
/// The periods and the replications must be known first.
void take_measures(Plan& plan);

/// " Pair them with ...", in full where only one pairing is possible.
[[nodiscard]] std::string advice_on_pairing(const Wanted& wanted, const std::vector<std::string>& spare);

// A forecast's quantiles look like replications, but each is a summary of all of them, period by period.

/// Whether labels are such as "q025", "2.5%" or 5, 50 and 95. Only values that keep their order prove it.
[[nodiscard]] bool look_like_quantile_levels(std::span<const std::string> labels);
/// The number in such a label.
[[nodiscard]] double level_in(std::string_view label);

/// Throws if the free columns are quantiles.
void refuse_quantile_columns(const Plan& plan);
/// Throws if a column says that the rows are quantiles.
void refuse_quantile_rows(const Plan& plan);

/// The rest of a refusal, after the file's name.
[[nodiscard]] std::string about_quantiles(std::span<const std::string> labels);

}  // namespace biscay::tables
