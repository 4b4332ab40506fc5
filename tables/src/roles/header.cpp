#include "roles/header.hpp"

#include <algorithm>

#include "cells/cell.hpp"
#include "labels.hpp"

namespace biscay::tables {
namespace {

/// R's write.table numbers its rows and gives those numbers no heading.
bool has_row_names(const Row& headings, std::span<const Row* const> body, char delimiter) {
  return !body.empty() && std::ranges::all_of(body, [&](const Row* row) {
    return row->cells.size() == headings.cells.size() + 1 && is_whole_number(row->cells.front()) &&
           (row->cells.back() == "NA" || cell_number(row->cells.back()) || row->starts_quoted) &&
           !row->cells.back().empty() && (row->starts_quoted || delimiter == ' ' || delimiter == '\t');
  });
}

/// ArviZ heads a column ('posterior_predictive', 'y[0]', 0), which is y[0]. Any other group stays in the
/// name.
std::string without_tuple(std::string_view heading) {
  const std::size_t end = heading.find("]'");
  if (!heading.starts_with("('") || end == heading.npos) return std::string(heading);
  const std::size_t start = heading.rfind('\'', end) + 1;
  const std::string group = plain_name(heading.substr(0, start));
  return (group.empty() || group == "posterior_predictive" ? "" : group + '_')
      .append(heading.substr(start, end + 1 - start));
}

}  // namespace

bool Column::holds_notes() const {
  return is_in(note_keys, key) && !(is_numeric() && is_in("units comments", key));
}

bool Column::holds_labels() const {
  const std::string name = plain_name(heading);
  return is_in(place_keys, key) || is_in(label_keys, key) || name.ends_with("_id") || name.ends_with("_code");
}

std::optional<std::size_t> Header::find_named(std::string_view name) const {
  return find_spelt(mapped(columns, &Column::heading), name);
}

std::optional<std::size_t> Header::find_any(std::string_view keys) const {
  const auto rank = [&](const Column& column) { return rank_in(keys, column.key).value_or(keys.size()); };
  const auto best = std::ranges::min_element(columns, {}, rank);
  if (best == columns.end() || rank(*best) == keys.size()) return std::nullopt;
  return best - columns.begin();
}

std::vector<std::string> Header::headings() const {
  std::vector<std::string> names;
  for (const Column& column : columns) {
    if (!column.is_unnamed) names.push_back(column.heading);
  }
  return names;
}

std::vector<std::string> Header::headings(std::span<const std::size_t> chosen) const {
  return mapped(chosen, [&](std::size_t i) { return columns[i].heading; });
}

bool Header::holds_dates(std::size_t column) const {
  const auto dates = std::ranges::count_if(body, [&](auto* row) { return is_date((*row)[column]); });
  return dates > 0 && dates * 2 >= std::ssize(body);
}

std::vector<std::string> Header::distinct(std::size_t column) const {
  Labels cells;
  for (const Row* row : body) cells.add((*row)[column]);
  return cells.all();
}

std::size_t Header::distinct_rows(std::span<const std::size_t> chosen) const {
  Labels keys;
  for (const Row* row : body) keys.add(row->joined(chosen));
  return keys.size();
}

void Header::count_cells() {
  for (Column& column : columns) column.numbers = column.texts = 0;
  for (const Row* row : body) {
    for (std::size_t i = 0; i < std::min(row->cells.size(), columns.size()); ++i) {
      if (!is_missing((*row)[i])) ++(cell_number((*row)[i]) ? columns[i].numbers : columns[i].texts);
    }
  }
}

Header header_at(std::span<const Row> rows, std::optional<std::size_t> index, char delimiter,
                 bool needs_numbers) {
  Header header;
  std::size_t width = 0;
  for (const Row& row : rows.subspan(index ? *index + 1 : 0)) {
    const bool has_values = needs_numbers ? row.has_number() : std::ranges::any_of(row.cells, has_digit);
    if (row.is_comment || !has_values || is_remark(row.first_filled())) continue;
    header.body.push_back(&row);
    width = std::max(width, row.cells.size());
  }
  std::vector<std::string_view> headings(width);
  if (index) {
    header.line = rows[*index].line;
    header.rows_above = *index + 1;
    headings = rows[*index].cells;
    if (has_row_names(rows[*index], header.body, delimiter)) headings.insert(headings.begin(), "");
  }
  for (const std::string_view heading : headings) {
    Column column{without_tuple(heading)};
    column.key = name_key(column.heading);
    column.is_unnamed = column.key.empty() || heading.starts_with("Unnamed: ") || heading == "...1";
    if (column.is_unnamed) {
      column.heading = fmt::format("column {}", header.columns.size() + 1);
      column.key = name_key(column.heading);
    }
    header.columns.push_back(std::move(column));
  }
  header.count_cells();
  return header;
}

RowShape::RowShape(const Header& header, const RowReader& reader, bool may_stop_short,
                   std::string_view if_short)
    : header_(header), reader_(reader), if_short_(if_short) {
  for (std::size_t i = 0; i < header.columns.size() && !may_stop_short; ++i) {
    if (header.columns[i].is_numeric()) shortest_ = i + 1;
  }
}

void RowShape::check_ragged(const Row& row) const {
  const std::size_t width = header_.columns.size();
  const auto refuse = [&](std::string_view remedy) {
    refuse_at(reader_.name(), row.line, "has {} cell{}, but the header has {}. {}", row.cells.size(),
              row.cells.size() == 1 ? "" : "s", width, remedy);
  };
  if (row.cells.size() < shortest_) {
    refuse(fmt::format("Complete the row or, if the file was cut short, save it again.{}", if_short_));
  }
  if (row.cells.size() < width) return;
  // Text past the end is a note. A number there, or under the heading of the notes, was pushed along.
  const bool splits_numbers = reader_.delimiter() == ',' || reader_.delimiter() == ' ';
  const Column& last = header_.columns.back();
  const bool holds_notes = last.is_unnamed || last.holds_notes() || !last.is_numeric();
  const std::size_t first = splits_numbers && holds_notes ? width - 1 : width;
  for (std::size_t column = first; column < row.cells.size(); ++column) {
    if (!cell_number(row[column])) continue;
    refuse(reader_.delimiter() == ',' ? "Put quotes around any cell that holds a comma, such as \"1,234\", "
                                        "or give the column a heading."
                                      : "Remove the extra cell, or give its column a heading.");
  }
}

bool is_remark_or_header(const Row& row, const Header& header, const std::string& file) {
  const std::string_view first = row.first_filled();
  return !is_digit(first.front()) && (is_remark(first) || repeats_header(row, header, file));
}

bool repeats_header(const Row& row, const Header& header, const std::string& file) {
  std::size_t in_place = 0;
  std::size_t moved = 0;  // headings known from another column, or new periods
  constexpr std::size_t cells_to_try = 50;
  const std::size_t count = std::min(row.cells.size(), cells_to_try);
  std::size_t filled = 0;
  for (std::size_t column = 0; column < count; ++column) {
    if (row[column].empty()) continue;
    ++filled;
    const std::string key = name_key(row[column]);
    if (column < header.columns.size() && header.columns[column].key == key) {
      ++in_place;
    } else if (has_digit(key) ? header.has_periods_across && is_date(row[column])
                              : header.find_any(key).has_value()) {
      ++moved;
    }
  }
  if (in_place == filled) return true;
  const bool starts_alike = name_key(row[0]) == header.columns[0].key && row.has_number();
  if (moved < 2 && !starts_alike) return false;
  refuse_at(file, row.line,
            "starts a second table, with other columns than those on line {}. Keep one table to a file.",
            header.line);
}

}  // namespace biscay::tables
