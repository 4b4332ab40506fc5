#include <algorithm>
#include <cmath>

#include "limits.hpp"
#include "values/scan.hpp"

namespace biscay::tables {
namespace {

/// A month, a week or a day of the year: "7" or "W07".
std::optional<int> count_in(std::string_view cell, int least, int most) {
  const double count = period_in(cell).step.value_or(-1);
  const bool is_count = count >= least && count <= most && count == std::floor(count);
  return is_count ? std::optional(static_cast<int>(count)) : std::nullopt;
}

std::string whole_text(std::string_view cell) {
  return is_whole_number(cell) ? std::string(cell) : label_text(cell);
}

/// Under a heading of weeks, "202407" and "2024-07" are not July.
bool is_year_and_week(std::string_view cell) {
  const bool has_form = cell.size() == 6 || (cell.size() == 7 && (cell[4] == '-' || cell[4] == '_'));
  if (!has_form || !is_whole_number(cell.substr(0, 4)) || !is_whole_number(cell.substr(cell.size() - 2))) {
    return false;
  }
  return cell >= "15" && cell < "22" && cell.substr(cell.size() - 2) <= "53";
}

/// One hash may happen to be all digits, and the next all letters.
bool are_hashes(std::string_view a, std::string_view b) {
  const auto is_hex = [](std::string_view text) {
    return text.find_first_not_of("0123456789abcdef") == text.npos;
  };
  return std::max(a.size(), b.size()) >= 4 && is_hex(a) && is_hex(b);
}

}  // namespace

std::string_view Scan::period_label(const Row& row) {
  const std::string_view date = date_label(row);
  if (!layout_.clock || !has_digit(date)) return date;
  const std::string_view clock = row[*layout_.clock];
  // The date may bring a midnight of its own.
  const std::string_view day = date.substr(0, date.find_last_of(" T", date.find(':')));
  return joined_ = fmt::format("{} {}{}", date.find(':') == date.npos ? date : day, clock,
                               is_whole_number(clock) ? ":00" : "");
}

std::string_view Scan::date_label(const Row& row) {
  const std::string_view cell = row[*layout_.period];
  if (counts_weeks_ && is_year_and_week(cell)) {
    return joined_ = fmt::format("{} week {}", cell.substr(0, 4), cell.substr(cell.size() - 2));
  }
  return layout_.year ? label_within_year(row) : cell;
}

std::string_view Scan::label_within_year(const Row& row) {
  const std::string_view cell = row[*layout_.period];
  const std::string_view year = row[*layout_.year];
  if (layout_.within_year == WithinYear::date) {
    std::string_view date = cell;
    take_clock(date);
    if (!has_digit(cell) || period_in(date).full_year()) return cell;
    return joined_ = fmt::format("{} {}{}", date, year.empty() ? "with no year" : whole_text(year),
                                 cell.substr(date.size()));
  }
  auto part = layout_.within_year == WithinYear::month ? count_in(cell, 1, 12) : count_in(cell, 0, 366);
  if (!part && layout_.within_year == WithinYear::month) part = month_named(cell);
  if (!part) return joined_ = cell.empty() ? "" : fmt::format("{} in the year {}", cell, year);
  if (!year.empty()) {
    year_ = whole_text(year);
  } else if (*part < part_) {
    year_.clear();
  }
  part_ = *part;
  if (layout_.within_year == WithinYear::month) {
    constexpr std::string_view abbreviations = "JanFebMarAprMayJunJulAugSepOctNovDec";
    joined_ = layout_.day && !year_.empty() ? whole_text(row[*layout_.day]) + ' ' : "";
    return joined_.append(abbreviations.substr(3 * (*part - 1), 3))
        .append(year_.empty() ? "" : " ")
        .append(year_);
  }
  if (year_.size() != 4 || !is_whole_number(year_)) return joined_ = fmt::format("{} with no year", cell);
  if (layout_.within_year == WithinYear::week) return joined_ = fmt::format("{} week {}", year_, *part);
  return joined_ = day_text(Month(std::stoi(year_), 1).first_day() + *part - 1);
}

RowKind Scan::classify(const Row& row) {
  const bool is_numbered = !layout_.replication.empty() && is_whole_number(row[layout_.replication.front()]);
  if (layout_.is_matrix && !layout_.period && cell_number(row.first_filled())) return RowKind::values;
  if (!layout_.period) return is_numbered ? RowKind::values : classify_unusual(row, false);
  label_ = period_label(row);
  known_period_ = table_.periods.find(label_);
  const bool has_period = known_period_ || parse_period(label_);
  if (has_period && (is_numbered || layout_.replication.empty())) return RowKind::values;
  return classify_unusual(row, has_period);
}

RowKind Scan::classify_unusual(const Row& row, bool has_period) const {
  const std::string_view replication = layout_.replication.empty() ? "" : row[layout_.replication.front()];
  if (has_period) return is_summary(replication) ? RowKind::aside : RowKind::values;
  if (repeats_header(row, header_, table_.name) || is_remark(row.first_filled())) return RowKind::aside;

  const bool sums_years = layout_.year && is_summary(row[*layout_.year]);
  const auto labelling = sums_years ? layout_.year : layout_.period;
  const std::string_view period = labelling ? row[*labelling] : "";
  const bool names_measure = layout_.measure && row.first_filled() == row[*layout_.measure];
  const std::string_view label =
      !period.empty() ? period : (names_measure ? replication : row.first_filled());
  const bool may_be_total = request_.is_record() && layout_.period;
  if (is_summary(label) || is_summary(replication)) {
    return may_be_total && is_in("total totals sum", name_key(label)) ? RowKind::total : RowKind::aside;
  }
  if (!has_values(row) && period != unworked_formula) {
    // The start of a row that was cut short is no note.
    const bool is_stump = is_whole_number(replication) ||
                          (has_digit(period) && period.find_first_not_of("0123456789-/.") == period.npos);
    const bool is_empty_measure =
        !layout_.period && names_measure && row.filled() > 1 && row.cells.size() == header_.columns.size();
    const bool is_outcome =
        layout_.is_timeless && !request_.is_record() && row.filled() == header_.columns.size();
    return is_stump || is_empty_measure || is_outcome ? RowKind::values : RowKind::aside;
  }
  return may_be_total && period.empty() ? RowKind::unlabelled : RowKind::values;
}

bool Scan::has_values(const Row& row) const {
  return std::ranges::any_of(
      layout_.values, [&](const ValueColumn& value) { return cell_number(row[value.column]).has_value(); });
}

std::uint32_t Scan::period_of(const Row& row) {
  if (!layout_.period) return add_period(std::to_string(++rows_), row.line);
  return known_period_ ? *known_period_ : period_called(label_, row.line);
}

std::uint32_t Scan::period_called(std::string_view label, std::uint32_t line) {
  if (parse_period(label)) return add_period(label, line);
  const std::string& heading = header_.columns[*layout_.period].heading;
  if (label == unworked_formula)
    refuse_at(table_.name, line, "{} is {}. Open the workbook in a spreadsheet and save it.", heading, label);
  if (month_named(label))
    refuse_at(table_.name, line, "{} is {}, with no year. Write it as 1942-10, or fill in a year column.",
              heading, shown(label));
  refuse_at(table_.name, line,
            "{} is {}, which is not a period. Write a month (1942-10), a date (1942-10-01) or a step number, "
            "or start the line with # to leave it out.",
            heading, shown(label));
}

std::uint32_t Scan::add_period(std::string_view label, std::uint32_t line) {
  const std::uint32_t number = table_.periods.add(label);
  if (number == table_.period_lines.size()) table_.period_lines.push_back(line);
  if (number < max_periods || request_.holds_events) return number;
  refuse_at(table_.name, line, "passes the limit of {} periods. Sum them into longer ones.", max_periods);
}

std::uint32_t Scan::replication_of(const Row& row, const Readings* measure) {
  if (layout_.replication.empty() || request_.is_both) {
    const bool is_one_a_row =
        (layout_.has_periods_across || (layout_.is_timeless && layout_.clocks.empty())) &&
        !request_.is_record();
    return table_.replications.add(is_one_a_row ? std::to_string(++rows_by_measure_[measure]) : "1");
  }
  const bool is_merged_cell = row[layout_.replication.front()].empty() && replication_;
  if (is_merged_cell && (!layout_.has_periods_across || layout_.measure)) return *replication_;
  const std::string label = replication_label(row);
  const std::uint32_t known = table_.replications.size();
  replication_ = table_.replications.add(label);
  if (*replication_ == known) check_new_replication(row, label);
  return *replication_;
}

std::string Scan::replication_label(const Row& row) const {
  const std::string_view first = row[layout_.replication.front()];
  // The hash 12e4 is not the number 120000.
  std::string label =
      are_hashes(first, first) && first.find('e') != first.npos ? std::string(first) : label_text(first);
  for (std::size_t i = 1; i < layout_.replication.size(); ++i)
    label.append("/").append(label_text(row[layout_.replication[i]]));
  return label;
}

void Scan::check_new_replication(const Row& row, std::string_view label) const {
  const std::string_view first = table_.replications[0];
  const std::string& heading = header_.columns[layout_.replication.front()].heading;
  if (request_.is_record()) {
    if (table_.replications.size() == 1) return;
    const auto observed = header_.find_any("observed observation obs actual truth truevalue");
    const auto simulated = header_.find_any("predicted prediction pred simulated forecast value");
    const bool has_both = observed && simulated;
    refuse_at(table_.name, row.line,
              "{} changes to {}, but a record happened once. Check that the observed and simulated files are "
              "not swapped. If this file holds both, give it as both, with --measure-column {}={}.",
              heading, shown(label), has_both ? header_.columns[*observed].flag_name() : "OBSERVED",
              has_both ? header_.columns[*simulated].flag_name() : "SIMULATED");
  }
  // A row such as "Observed" or "95% CI" among numbered replications is not one of them.
  const auto is_numeral = [](std::string_view text) { return plain_number(text).has_value(); };
  const bool is_alike = is_numeral(label) == is_numeral(first) && has_digit(label) == has_digit(first);
  if (!is_missing(label) && (is_alike || are_hashes(label, first))) return;
  refuse_at(table_.name, row.line,
            "{} is {}{}. Number the replication, or start the line with # to leave it out.", heading,
            shown(label), label == first ? "" : ", unlike " + shown(first) + " above");
}

}  // namespace biscay::tables
