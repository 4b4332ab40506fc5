#include "roles/row_filter.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "cells/number.hpp"
#include "words.hpp"

namespace biscay::tables {
namespace {

std::optional<std::size_t> column_of(const Header& header, const Request& request, const std::string& name) {
  return request.holds_events && name == "event" ? header.find_any(kind_keys) : header.find_named(name);
}

/// A record may have the column for another reason: it is a measure there, or says "observed" throughout.
bool chooses_among_series(const Header& header, std::size_t index, const Request& request) {
  const Conditions& conditions = request.options.where;
  const Column& column = header.columns[index];
  auto period = header.find_any(period_keys);
  for (std::size_t i = 0; !period && i < header.columns.size(); ++i) {
    if (header.holds_dates(i)) period = i;
  }
  if (period == index && !header.has_periods_across) return false;
  if (!request.holds_events && (column.holds_labels() || !header.is_all_in_body)) return true;
  const auto cells = header.distinct(index);
  const auto is_asked_for = [&](const std::string& cell) {
    return std::ranges::any_of(conditions, [&](const auto& condition) {
      return column_of(header, request, condition.first) == index &&
             lower_case(setting_text(condition.second)) == lower_case(setting_text(cell));
    });
  };
  const bool has_match = std::ranges::any_of(cells, is_asked_for);
  if (cells.size() == 1 || request.holds_events) return has_match;
  const bool repeats_periods =
      header.has_periods_across || !period || header.distinct(*period).size() < header.body.size();
  return repeats_periods || (has_match && !column.is_numeric());
}

}  // namespace

Conditions conditions_for(const Header& header, const Request& request, bool on_kinds) {
  Conditions conditions;
  for (const auto& [name, value] : request.options.where) {
    const auto column = column_of(header, request, name);
    const bool is_kind = request.holds_events && name == "event";
    const bool applies = request.is_record() ? column && chooses_among_series(header, *column, request)
                                             : column || !is_among(request.wanted->filters, name);
    if (applies && is_kind == on_kinds)
      conditions.emplace_back(is_kind && column ? header.columns[*column].heading : name, value);
  }
  return conditions;
}

std::string label_text(std::string_view cell) {
  // A 64-bit seed has more digits than a double keeps.
  const std::string_view digits = cell.substr(cell.starts_with('-') ? 1 : 0);
  if (is_whole_number(digits) && digits.front() != '0') return std::string(cell);
  if (const auto number = plain_number(cell)) return fmt::format("{}", *number);
  if (cell.size() >= 2 && cell.front() == '"' && cell.back() == '"') cell = cell.substr(1, cell.size() - 2);
  return std::string(cell);
}

std::string setting_text(std::string_view cell) {
  constexpr std::size_t too_short_to_drift = 12;
  const auto number = cell.size() > too_short_to_drift ? plain_number(cell) : std::nullopt;
  return number && *number != std::floor(*number) ? fmt::format("{}", without_drift(*number))
                                                  : label_text(cell);
}

RowFilter::RowFilter(const Header& header, const Conditions& conditions, std::string file)
    : file_(std::move(file)) {
  for (const auto& [name, value] : conditions) {
    const auto column = header.find_named(name);
    if (!column) {
      refuse("{}: has no column {} for {}. {}", file_, shown(name),
             name == "event" ? "--event or --where" : "--where", suggestion(name, header.headings()));
    }
    auto condition =
        std::ranges::find_if(conditions_, [&](const Condition& other) { return other.column == *column; });
    if (condition == conditions_.end()) condition = conditions_.insert(condition, {*column, name});
    condition->values.push_back(lower_case(setting_text(value)));
  }
}

bool RowFilter::Condition::holds(std::string_view cell) {
  if (const auto known = seen.find(cell)) return verdicts[*known];
  const bool verdict = std::ranges::find(values, lower_case(setting_text(cell))) != values.end();
  if (constexpr std::size_t most_remembered = 1000; seen.size() < most_remembered) {
    seen.add(cell);
    verdicts.push_back(verdict);
  }
  return verdict;
}

bool RowFilter::keeps(const Row& row) {
  bool is_kept = true;
  for (Condition& condition : conditions_) is_kept = condition.holds(row[condition.column]) && is_kept;
  has_kept_ = has_kept_ || is_kept;
  left_out_ += is_kept ? 0 : 1;
  return is_kept;
}

std::vector<std::size_t> RowFilter::columns() const { return mapped(conditions_, &Condition::column); }

void RowFilter::narrow(Header& header) const {
  RowFilter trial = *this;
  std::vector<const Row*> kept = header.body;
  std::erase_if(kept, [&](const Row* row) { return !trial.keeps(*row); });
  if (kept.empty() || kept.size() == header.body.size()) return;
  header.body = std::move(kept);
  header.count_cells();
}

void RowFilter::finish() const {
  if (has_kept_ || left_out_ == 0) return;
  std::string choices;
  for (const Condition& condition : conditions_) {
    const auto cells = condition.seen.all();
    choices += fmt::format(" {} takes the values {}.", condition.heading, listed(cells));
    if (std::ranges::count(condition.verdicts, true) > 0) continue;
    const std::string& asked = condition.values.front();
    const auto alike = std::ranges::find_if(
        cells, [&](auto& cell) { return mentions(cell, asked) || mentions(asked, lower_case(cell)); });
    choices += fmt::format(
        " If this file spells {} otherwise, keep that flag and add {}.", shown(asked),
        flag_text("--where", condition.heading + "=" + (alike == cells.end() ? "SPELLING" : *alike)));
  }
  refuse("{}: no row matches --where.{}", file_, choices);
}

}  // namespace biscay::tables
