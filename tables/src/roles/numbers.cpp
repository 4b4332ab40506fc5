#include "roles/numbers.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include <fmt/ranges.h>

#include "cells/cell.hpp"
#include "words.hpp"

namespace biscay::tables {
namespace {

/// "1O", "n/a" or "#DIV/0!" at the top of a column is a bad value, and must not pass for its heading.
bool is_spoilt_number(std::string_view cell) {
  if (is_missing(cell) || cell_number(cell)) return false;
  const bool starts_like_one = std::string_view("0123456789+-.#~<>?").find(cell.front()) != cell.npos;
  const auto letters = std::ranges::count_if(cell, [](char c) { return c >= 'A' && c <= 'z'; });
  return (starts_like_one && (letters < 3 || cell.front() == '#')) ||
         is_in("na inf infinity", name_key(cell));
}

/// Whether a row has a number, or is a lone cell such as "about 12" or "12 boats".
bool may_hold_values(const Row& row) {
  if (row.filled() > 1) return row.has_number();
  const std::string_view cell = row.first_filled();
  return cell_number(cell.substr(0, cell.find(' '))) || cell_number(cell.substr(cell.rfind(' ') + 1));
}

/// Directly beneath a full header, a row is values however spoilt they are.
bool is_beneath_header(const Row& row, const Row& above, std::size_t width) {
  return row.filled() == width && above.filled() >= width && above.line + 1 == row.line &&
         !above.is_comment && !is_remark(above.first_filled()) && !may_hold_values(above) &&
         may_hold_values(row);
}

/// The index in the sample of the first row of values: numbers or gaps wherever the rows below have numbers.
std::size_t first_value_row(const RowReader& reader) {
  const auto rows = reader.sample();
  // BehaviorSpace has numbers above its header.
  const auto runs =
      std::find_if(rows.begin(), rows.end() - 1, [](auto& row) { return row[0] == "[run number]"; });
  if (runs != rows.end() - 1) return runs - rows.begin() + 1;
  const Header profile = header_at(rows, std::nullopt, reader.delimiter());
  const auto holds_values = [&](const Row& row) {
    if (row.is_comment || is_remark(row.first_filled())) return false;
    if (!row.has_number() && std::ranges::count_if(row.cells, is_date) > 1) return false;
    if (&row != rows.data() && is_beneath_header(row, (&row)[-1], profile.columns.size())) return true;
    bool has_value = false;
    for (std::size_t i = 0; i < std::min(row.cells.size(), profile.columns.size()); ++i) {
      if (!profile.columns[i].is_numeric() || row[i].empty()) continue;
      if (!cell_number(row[i]) && !is_missing(row[i]) && !is_spoilt_number(row[i])) return false;
      has_value = true;
    }
    return has_value && (row.filled() > 1 || profile.columns[0].is_numeric() || row[0].empty());
  };
  const auto found = std::ranges::find_if(rows, holds_values);
  if (found == rows.end()) {
    refuse_at(reader.name(), rows.back().line,
              "{} is not a number, and the file has no column of numbers. Give one number a line.",
              shown(rows.back().first_filled()));
  }
  // pandas heads an unnamed series ",0", and numbers its rows from 0.
  const bool is_pandas =
      rows.end() - found > 1 && (*found)[0].empty() && (*found)[1] == "0" && found[1][0] == "0";
  return found - rows.begin() + (is_pandas ? 1 : 0);
}

/// The nearest row above that is as wide as the values. Of two such, the second holds units.
std::optional<std::size_t> heading_row(std::span<const Row> rows, std::size_t first) {
  const auto fits = [&](std::size_t i) {
    const std::size_t width = rows[first].filled();
    const bool has_row_names =
        rows[first].starts_quoted || rows[i][0].empty() || (width > 3 && rows[i].cells.size() == width);
    const std::size_t spare = has_row_names ? 1 : 0;
    return !is_remark(rows[i].first_filled()) &&
           (rows[i].is_comment ? rows[i].filled() == width && width > 1 : rows[i].filled() + spare >= width);
  };
  // Stan puts comments between its header and its draws.
  std::size_t comments = 0;
  while (comments < first && rows[first - 1 - comments].is_comment) ++comments;
  const bool is_heading = comments > 0 && fits(first - 1) && !rows[first - 1].has_number();
  if (comments > 0 && comments < first && !is_heading && fits(first - 1 - comments))
    return first - 1 - comments;
  if (first == 0 || !fits(first - 1) || (comments > 0 && !is_heading)) return std::nullopt;
  const bool holds_units = rows[first - 1].first_filled().find_first_of("([") == 0;
  return first > 1 && holds_units && fits(first - 2) && !rows[first - 2].has_number() ? first - 2 : first - 1;
}

/// Whether each line is one number, "1,5" or "1 234", that the delimiter has cut up.
bool is_one_column(const RowReader& reader, const ReadOptions& options) {
  const char delimiter = reader.delimiter();
  if (delimiter != ',' && delimiter != ' ') return false;
  const auto rows = reader.sample();
  const std::size_t first = first_value_row(reader);
  const Row* cut = nullptr;
  bool has_whole_lines = false;
  for (const Row& row : rows.subspan(first)) {
    if (row.is_comment || !row.has_number()) continue;
    const std::string line = fmt::format("{}", fmt::join(row.cells, std::string_view(&delimiter, 1)));
    if (!cell_number(line)) return false;
    has_whole_lines = has_whole_lines || row.cells.size() == 1;
    if (cut == nullptr && row.cells.size() > 1) cut = &row;
  }
  if (cut == nullptr) return true;
  const Row* const above = first > 0 && !rows[first - 1].is_comment ? &rows[first - 1] : nullptr;
  if (delimiter == ' ') return has_whole_lines;
  if (above != nullptr) return above->cells.size() == 1;
  if (options.decimal_mark != DecimalMark::detect)
    return options.decimal_mark == DecimalMark::comma || has_whole_lines;
  if (rows.size() - first == 1) return false;
  refuse_at(reader.name(), cut->line,
            "\"{}\" is ambiguous: it may be one number or several. Add a header row, or --decimal-mark comma "
            "for one number or --decimal-mark point for several.",
            fmt::join(cut->cells, ","));
}

/// With no header, one line is a list of numbers, and so are lines that wrap.
void recognise_list(const RowReader& reader, NumberLayout& layout, std::vector<std::string>& warnings) {
  const auto& rows = layout.header.body;
  if (layout.header.line > 0 || rows.empty()) return;
  const auto differs = [&](const Row* row) { return row->cells.size() != rows.front()->cells.size(); };
  const bool wraps =
      (reader.delimiter() == ' ' || reader.delimiter() == ',') && std::ranges::any_of(rows, differs);
  layout.is_list = rows.size() == 1 || wraps;
  if (wraps) {
    warn(warnings, "{}: its lines differ in length, so all its numbers are read as one sample.",
         reader.name());
  }
  const std::string_view first = rows.front()->cells.front();
  if (layout.is_list && !cell_number(first) && !is_missing(first) && !is_spoilt_number(first))
    layout.list_name = first;
}

std::vector<std::size_t> columns_to_read(const Header& header, const ReadOptions& options) {
  std::vector<std::size_t> columns;
  for (std::size_t i = 0; i < header.columns.size(); ++i) {
    const Column& column = header.columns[i];
    const auto is_it = [&](const std::string& name) {
      return is_spelling_of(name, column.heading) &&
             (exact_key(name) == exact_key(column.heading) || header.find_named(name) == i);
    };
    const bool is_index = header.line > 0 && i == 0 && column.is_unnamed && header.columns.size() > 1;
    if (column.is_numeric() && !is_index && !column.holds_notes() &&
        std::ranges::none_of(options.ignored_columns, is_it)) {
      columns.push_back(i);
    }
  }
  return columns;
}

/// Whether a column only says which run or step its row is.
bool numbers_its_rows(const Header& header, std::size_t column) {
  constexpr std::string_view keys =
      "runnumber runid run replication replicate rep iteration trial resample seed randomseed step tick "
      "period month year id index agentid";
  return is_in(keys, header.columns[column].key) && std::ranges::all_of(header.body, [&](const Row* row) {
           return is_whole_number((*row)[column]) || !has_digit((*row)[column]);
         });
}

std::vector<std::size_t> measured_columns(const NumberLayout& layout) {
  std::vector<std::size_t> columns = layout.columns;
  std::erase_if(columns, [&](std::size_t column) { return numbers_its_rows(layout.header, column); });
  return columns.empty() ? layout.columns : columns;
}

NumberChoice choice_of_columns(const Header& header, std::vector<std::size_t> columns) {
  NumberChoice choice{.columns = std::move(columns)};
  std::map<std::string, std::size_t> sharing;
  for (const Column& column : header.columns) ++sharing[column.key];
  for (const std::size_t i : choice.columns) {
    const Column& column = header.columns[i];
    choice.names.push_back(sharing[column.key] > 1 ? exact_name(column.heading) : plain_name(column.heading));
  }
  return choice;
}

NumberChoice every_measured_column(const NumberLayout& layout, const std::string& file,
                                   std::vector<std::string>& warnings) {
  NumberChoice choice = choice_of_columns(layout.header, measured_columns(layout));
  std::vector<std::string> left_out;
  for (const std::size_t column : layout.columns) {
    if (std::ranges::binary_search(choice.columns, column)) continue;
    left_out.push_back(plain_name(layout.header.columns[column].heading));
  }
  if (!left_out.empty()) {
    warn(warnings,
         "{}: what only numbers the rows is left out ({}). To use it, name the columns with --column.", file,
         listed(left_out));
  }
  return choice;
}

/// The rows of a table with periods across, or with a row for each value.
std::optional<NumberChoice> choice_of_rows(const NumberLayout& layout, std::span<const std::string> names) {
  const Header& header = layout.header;
  for (std::size_t column = 0; column < header.columns.size(); ++column) {
    if (header.columns[column].is_numeric()) continue;
    NumberChoice choice{.columns = measured_columns(layout), .label_column = column};
    const std::vector<std::string> labels = header.distinct(column);
    for (const std::string& name : names) {
      if (const auto label = find_spelt(labels, name)) choice.row_keys.push_back(exact_key(labels[*label]));
    }
    if (choice.row_keys.size() < names.size()) continue;
    std::erase_if(choice.columns, [&](std::size_t i) { return is_summary(header.columns[i].heading); });
    for (const std::string& name : names) choice.names.push_back(plain_name(name));
    return choice;
  }
  return std::nullopt;
}

}  // namespace

NumberLayout plan_numbers(RowReader& reader, const ReadOptions& options, std::vector<std::string>& warnings) {
  refuse_behaviorspace_summary(reader);
  if (is_one_column(reader, options)) reader.use_delimiter('\n');
  const auto rows = reader.sample();
  const std::size_t first = first_value_row(reader);
  const auto heading = heading_row(rows, first);
  NumberLayout layout{heading ? header_at(rows, heading, reader.delimiter())
                              : header_at(rows.subspan(first), std::nullopt, reader.delimiter()),
                      first};
  if (first > 0 && !rows[first - 1].is_comment && !rows[first - 1][0].empty() &&
      may_hold_values(rows[first - 1])) {
    warnings.push_back(at_line(reader.name(), rows[first - 1].line,
                               "{} is taken as a heading, so its line is not counted.",
                               shown(rows[first - 1][0])));
  }

  recognise_list(reader, layout, warnings);
  layout.columns = columns_to_read(layout.header, options);
  if (layout.columns.empty()) {
    refuse("{}: has no column of numbers. Check that it is the right file.", reader.name());
  }
  return layout;
}

NumberChoice choose_numbers(const NumberLayout& layout, std::span<const std::string> names,
                            const std::string& file, std::vector<std::string>& warnings) {
  const Header& header = layout.header;
  if (layout.is_list || header.columns.size() == 1) {
    NumberChoice sole = choice_of_columns(header, {layout.columns.front()});
    if (!layout.list_name.empty()) sole.names = {plain_name(layout.list_name)};
    const bool is_named = header.line > 0 || !layout.list_name.empty();
    if (is_named && !names.empty() && !is_among(names, sole.names.front())) {
      warn(warnings, "{}: holds only {}, which is used in place of {}.", file, sole.names.front(),
           listed(names));
    }
    return sole;
  }
  if (names.empty()) return every_measured_column(layout, file, warnings);

  std::vector<std::size_t> columns;
  for (const std::string& name : names) {
    const auto found = header.find_named(name);
    if (found && std::ranges::binary_search(layout.columns, *found)) {
      columns.push_back(*found);
      continue;
    }
    if (auto rows = choice_of_rows(layout, names)) return std::move(*rows);
    refuse("{}: has no column or row of numbers named {}. {}", file, shown(name),
           suggestion(name, choice_of_columns(header, layout.columns).names));
  }
  return choice_of_columns(header, columns);
}

}  // namespace biscay::tables
