#include <algorithm>

#include "cells/cell.hpp"
#include "roles/header.hpp"

namespace biscay::tables {
namespace {

/// Tries the rows of the sample as headers.
class HeaderSearch {
 public:
  HeaderSearch(const RowReader& reader, const ReadOptions& options)
      : rows_(reader.sample()), delimiter_(reader.delimiter()) {
    for (const std::string& name : options.period_columns) asked_keys_ += name_key(name) + ' ';
    for (const std::string& name : options.replication_columns) replication_keys_ += ' ' + name_key(name);
  }

  [[nodiscard]] std::optional<Header> find() const {
    for (const bool in_comment : {false, true}) {
      for (std::size_t i = 0; i < rows_.size(); ++i) {
        if (rows_[i].is_comment != in_comment || rows_[i].filled() < 2) continue;
        const Row* const below = first_data_below(i);
        if (below == nullptr) continue;
        const bool is_down = heads_periods(rows_[i], *below);
        if (!is_down && !lists_periods(rows_[i], *below)) continue;
        Header header = header_at(rows_, i, delimiter_);
        header.has_periods_across = !is_down;
        return header;
      }
    }
    const auto index = by_position();
    return index ? std::optional(header_at(rows_, index, delimiter_)) : std::nullopt;
  }

 private:
  [[nodiscard]] bool names_periods(std::string_view cell) const {
    const std::string key = name_key(cell);
    return !key.empty() && !cell.starts_with('(') && (is_in(period_keys, key) || is_in(asked_keys_, key));
  }

  [[nodiscard]] bool names_periods(const Row& row) const {
    return row.filled() >= 2 &&
           std::ranges::any_of(row.cells, [&](auto cell) { return names_periods(cell); });
  }

  /// The next row with a number, unless a fuller header comes first. A row of units may lie between.
  [[nodiscard]] const Row* first_data_below(std::size_t index) const {
    constexpr std::size_t reach = 30;
    for (const Row& row : rows_.subspan(index + 1, std::min(reach, rows_.size() - index - 1))) {
      if (row.is_comment) continue;
      if (row.has_number()) return &row;
      if (names_periods(row) && (row.filled() > rows_[index].filled() || !names_periods(rows_[index]))) break;
    }
    return nullptr;
  }

  /// "month,sightings" over "1942-10,18". A detail such as "Date,2024-01-31" is no header.
  [[nodiscard]] bool heads_periods(const Row& row, const Row& below) const {
    if (std::ranges::any_of(row.cells, is_date)) return false;
    if (row.filled() == 2 && row.has_number()) return false;
    const std::size_t shift = below.cells.size() == row.cells.size() + 1 ? 1 : 0;
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      if (names_periods(row[column]) &&
          (parse_period(below[column]) || parse_period(below[column + shift]))) {
        return true;
      }
    }
    return false;
  }

  /// "MOE,10/42,11/42" over "Sightings,18,19", or "run,1,2" over "1,18,19".
  [[nodiscard]] bool lists_periods(const Row& row, const Row& below) const {
    std::size_t dates = 0;
    std::size_t steps = 0;
    bool has_key = false;
    bool has_values = false;
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      if (const auto label = parse_period(row[column])) {
        ++(label->is_calendar() ? dates : steps);
        has_values = has_values || cell_number(below[column]);
        if (column >= below.cells.size() && delimiter_ != '\t') return false;
      } else if (dates + steps == 0) {
        const std::string key = name_key(row[column]);
        const bool labels_measures =
            row[column].empty() && !below[column].empty() && !has_digit(below[column]);
        has_key = has_key || labels_measures || is_in(replication_keys_, key) || is_in(measure_keys, key) ||
                  is_in(place_keys, key) || (names_periods(row[column]) && row.filled() > 2);
      }
    }
    if (!has_values || (dates > 0 && steps > 0) || is_date(below.first_filled())) return false;
    return dates >= 2 || (has_key && dates + steps >= (dates > 0 ? 1 : 2));
  }

  /// Failing any known heading: the first row that names every column of numbers, directly above the first
  /// row that has both a date and a number. Failing that, the first row that names periods, whatever follows.
  [[nodiscard]] std::optional<std::size_t> by_position() const {
    const auto data = std::ranges::find_if(rows_, [](const Row& row) {
      return !row.is_comment && row.has_number() && std::ranges::any_of(row.cells, is_date);
    });
    std::optional<std::size_t> found;
    for (std::size_t i = data - rows_.begin(); data != rows_.end() && i > 0 && covers(rows_[i - 1], *data);
         --i) {
      found = i - 1;
    }
    for (std::size_t i = 0; !found && i < rows_.size(); ++i) {
      if (names_periods(rows_[i]) && !rows_[i].has_number()) found = i;
    }
    return found;
  }

  static bool covers(const Row& row, const Row& data) {
    if (std::ranges::any_of(row.cells, is_date)) return false;
    for (std::size_t column = 1; column < data.cells.size(); ++column) {
      if (row[column].empty() && cell_number(data[column])) return false;
    }
    return !cell_number(row[0]) && (row.cells.size() > 1);
  }

  std::span<const Row> rows_;
  char delimiter_;
  std::string asked_keys_;
  std::string replication_keys_{replication_keys};
};

/// pandas heads the columns of an array 0, 1, 2, and leaves the corner above its index empty.
bool numbers_columns(const Row& row) {
  const bool has_corner = row[0].empty();
  const std::size_t first = has_corner ? 1 : 0;
  const std::size_t end = first + row.filled();
  if (end < 3 || (!has_corner && row[0] != "0")) return false;
  for (std::size_t i = first + 1; i < end; ++i) {
    const auto before = plain_number(row[i - 1]);
    const auto number = plain_number(row[i]);
    if (!before || !number || (has_corner ? *number <= *before : *number != *before + 1)) return false;
  }
  return true;
}

/// Failing any sign of periods: what stands above the first numbers.
Header header_above_numbers(const RowReader& reader, Purpose purpose) {
  const auto rows = reader.sample();
  std::optional<std::size_t> above;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (rows[i].is_comment) continue;
    if (!rows[i].has_number()) {
      above = i;
      continue;
    }
    const bool may_be_matrix = purpose == Purpose::replications;
    const bool is_headed = above && (rows[*above].cells.size() > 1 || rows[i].cells.size() == 1);
    if (may_be_matrix && (!is_headed || rows[*above].filled() < 2) && numbers_columns(rows[i])) above = i;
    if (is_headed || above == i) return header_at(rows, above, reader.delimiter());
    if (!may_be_matrix) refuse_headless(reader.name(), rows[i].line);
    Header header = header_at(rows.subspan(i), std::nullopt, reader.delimiter());
    header.rows_above = i;
    if (header.body.empty()) refuse_headless(reader.name(), rows[i].line);
    return header;
  }
  const Row& last = rows.back();
  if (const auto cell = std::ranges::find_if(last.cells, is_list); cell != last.cells.end())
    refuse_at(reader.name(), last.line, "{} is no number. {}.", shown(*cell), number_remedy(*cell));
  refuse("{}: has no rows of numbers. Check that it is the right file.", reader.name());
}

/// Stan's columns are known by the first. They may be called anything, such as "time".
std::optional<Header> stan_header(const RowReader& reader) {
  const auto rows = reader.sample();
  const auto found = std::ranges::find_if(rows, [](const Row& row) { return !row.is_comment; });
  if (found == rows.end() || (*found)[0] != "lp__") return std::nullopt;
  return header_at(rows, found - rows.begin(), reader.delimiter());
}

}  // namespace

void refuse_behaviorspace_summary(const RowReader& reader) {
  for (const Row& row : reader.sample()) {
    const bool has_runs_across = row[0] == "[run number]" && cell_number(row[1]);
    const bool is_other_export =
        row[0].starts_with("BehaviorSpace results") && mentions(row[1], "spreadsheet stats lists");
    if (!has_runs_across && !is_other_export) continue;
    refuse(R"({}: is a BehaviorSpace "{}" export. Run the experiment again with "Table output" (--table).)",
           reader.name(), mentions(row[1], "stats lists") ? lower_case(row[1].substr(0, 5)) : "spreadsheet");
  }
}

Header find_header(const RowReader& reader, const ReadOptions& options, Purpose purpose) {
  refuse_behaviorspace_summary(reader);
  auto header = stan_header(reader);
  if (!header) header = HeaderSearch(reader, options).find();
  if (!header) header = header_above_numbers(reader, purpose);
  header->is_all_in_body = reader.is_all_in_sample();
  return std::move(*header);
}

std::optional<Header> header_where(RowReader& reader, const std::function<bool(const Row&)>& is_header) {
  for (const char delimiter : {reader.delimiter(), '\t', ';', '|', ',', ' '}) {
    reader.use_delimiter(delimiter);
    const auto rows = reader.sample();
    for (const bool in_comment : {false, true}) {
      for (std::size_t i = 0; i < rows.size(); ++i) {
        const bool is_detail = std::ranges::any_of(rows[i].cells, is_date);  // "Date,2024-01-31"
        if (rows[i].is_comment != in_comment || is_detail || !is_header(rows[i])) continue;
        Header header = header_at(rows, i, reader.delimiter(), false);
        header.is_all_in_body = reader.is_all_in_sample();
        return header;
      }
    }
  }
  return std::nullopt;
}

void refuse_headless(const std::string& file, std::size_t line) {
  refuse_at(file, line,
            "numbers start with no header above them that names the periods. Add a row such as "
            "\"month,sightings\", or head the columns with their periods.");
}

}  // namespace biscay::tables
