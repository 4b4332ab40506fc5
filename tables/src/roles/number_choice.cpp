#include <algorithm>
#include <map>
#include <utility>

#include <fmt/format.h>

#include "roles/numbers.hpp"
#include "words.hpp"

namespace biscay::tables {
namespace {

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
    warnings.push_back(fmt::format(
        "{}: what only numbers the rows is left out ({}). To use it, name the columns with --column.", file,
        listed(left_out)));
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
      auto label =
          std::ranges::find_if(labels, [&](auto& cell) { return exact_key(cell) == exact_key(name); });
      if (label == labels.end()) {
        label = std::ranges::find_if(labels, [&](auto& cell) { return is_spelling_of(cell, name); });
      }
      if (label != labels.end()) choice.row_keys.push_back(exact_key(*label));
    }
    if (choice.row_keys.size() < names.size()) continue;
    std::erase_if(choice.columns, [&](std::size_t i) { return is_summary(header.columns[i].heading); });
    for (const std::string& name : names) choice.names.push_back(plain_name(name));
    return choice;
  }
  return std::nullopt;
}

std::string cells_in(const Row& row, std::span<const std::size_t> columns) {
  std::string cells;
  for (const std::size_t column : columns) cells.append(row[column]).push_back('\n');
  return cells;
}

}  // namespace

NumberChoice choose_numbers(const NumberLayout& layout, std::span<const std::string> names,
                            const std::string& file, std::vector<std::string>& warnings) {
  const Header& header = layout.header;
  if (layout.is_list || header.columns.size() == 1) {
    NumberChoice sole = choice_of_columns(header, {layout.columns.front()});
    if (!layout.list_name.empty()) sole.names = {plain_name(layout.list_name)};
    const bool is_named = header.line > 0 || !layout.list_name.empty();
    if (is_named && !names.empty() && !is_among(names, sole.names.front())) {
      warnings.push_back(fmt::format("{}: holds only {}, which is used in place of {}.", file,
                                     sole.names.front(), listed(names)));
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

AgentRows::AgentRows(const Header& header, std::vector<std::size_t> columns, std::string file,
                     std::vector<std::string>& warnings)
    : columns_(std::move(columns)), file_(std::move(file)) {
  const auto run = header.find_any("runid");
  const auto step = header.find_any("step");
  if (!run || !step || !header.find_any("agentid")) return;
  keys_ = {*run, *step};
  std::map<std::string, std::string> seen;
  for (const Row* row : header.body) {
    const std::string values = cells_in(*row, columns_);
    if (seen.emplace(cells_in(*row, keys_), values).first->second == values) continue;
    warnings.push_back(file_ + ": its values differ between agents, so each agent's row counts.");
    keys_.clear();
    return;
  }
}

bool AgentRows::repeats(const Row& row) {
  if (keys_.empty()) return false;
  const std::uint32_t step = steps_.add(cells_in(row, keys_));
  const std::uint32_t values = values_.add(cells_in(row, columns_));
  if (step == values_by_step_.size()) {
    values_by_step_.push_back(values);
    return false;
  }
  if (values_by_step_[step] == values) return true;
  refuse_at(file_, row.line,
            "the agents of one step differ here, though above they all agree. To count every agent's row, "
            "remove the AgentID column.");
}

}  // namespace biscay::tables
