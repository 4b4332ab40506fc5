#include "roles/request.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "cells/cell.hpp"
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

void Wanted::add(const std::string& measure, const std::string& label, bool has_numbers) {
  if (has_numbers) {
    measures.push_back(measure);
  } else {
    texts.insert(measure);
  }
  labels_.emplace(measure, label);
  by_exact_key_.emplace(exact_key(label), measure);
  by_key_.emplace(name_key(label), measure);
}

const std::string* Wanted::find_exact(std::string_view name) const {
  const auto found = by_exact_key_.find(exact_key(name));
  return found == by_exact_key_.end() ? nullptr : &found->second;
}

const std::string* Wanted::find(std::string_view name) const {
  if (const std::string* exact = find_exact(name)) return exact;
  const auto [first, end] = by_key_.equal_range(name_key(name));
  const bool is_sole = first != end && std::next(first) == end;
  return is_sole && is_spelling_of(label_of(first->second), name) ? &first->second : nullptr;
}

std::string MeasureNames::measure_of(std::string_view label) const {
  std::string measure;
  if (const std::string* name = renaming(label)) {
    measure = measure_called(*name);
  } else if (request_.is_record()) {
    measure = exact_name(label);
  } else if (const std::string* wanted = request_.wanted->find(label)) {
    if (means(request_.wanted->label_of(*wanted), label)) measure = *wanted;
  }
  const bool is_another = !request_.source.measure.empty() && !is_spelling_of(measure, given_measure());
  return is_another || is_ignored(label) ? "" : measure;
}

bool MeasureNames::is_ignored(std::string_view label) const {
  const auto& names = request_.options.ignored_columns;
  return std::ranges::any_of(names, [&](const std::string& name) { return means(name, label); });
}

std::string MeasureNames::given_measure() const {
  return request_.source.measure.empty() ? "" : measure_called(request_.source.measure);
}

const std::string* MeasureNames::renaming(std::string_view label) const {
  for (const auto& [measure, column] : request_.options.measure_columns) {
    if (means(column, label)) return &measure;
  }
  return nullptr;
}

bool MeasureNames::means(std::string_view name, std::string_view label) const {
  if (!is_spelling_of(name, label)) return false;
  const std::string key = exact_key(name);
  if (key == exact_key(label)) return true;
  if (!exact_keys_) {
    exact_keys_.emplace();
    for (std::size_t i = 0; i < header_.columns.size(); ++i) {
      exact_keys_->insert(exact_key(header_.columns[i].heading));
      if (header_.columns[i].is_numeric()) continue;
      for (const std::string& cell : header_.distinct(i)) exact_keys_->insert(exact_key(cell));
    }
  }
  return !exact_keys_->contains(key);
}

std::string MeasureNames::measure_called(std::string_view name) const {
  if (request_.is_record()) return exact_name(name);
  const std::string* const wanted = request_.wanted->find(name);
  return wanted != nullptr ? *wanted : "";
}

Conditions conditions_for(const Header& header, const Request& request, bool on_kinds) {
  Conditions conditions;
  for (const auto& [name, value] : request.options.where) {
    const auto column = column_of(header, request, name);
    const bool is_kind = request.holds_events && name == "event";
    if (request.is_record() && request.holds_events && !is_kind) continue;  // Its columns are no settings.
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
