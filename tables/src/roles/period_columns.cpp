#include <tuple>

#include "cells/cell.hpp"
#include "roles/plan.hpp"

namespace biscay::tables {
namespace {

constexpr std::string_view clock_keys = "month date period step tick ticks day week epiweek isoweek year";

/// Whether words are in a heading, also where they are run together with "date" or "time".
bool dates_by(std::string_view heading, std::string_view words) {
  const std::string key = name_key(heading);
  const bool has_suffix = key.ends_with("date") || key.ends_with("time");
  return mentions(heading, words) || is_in(words, key.substr(0, key.size() - (has_suffix ? 4 : 0)));
}

std::optional<std::size_t> year_column(const Plan& plan) {
  return plan.header.find_any(fmt::format("epiyear isoyear mmwryear {}", year_keys));
}

/// A date of issue and a horizon say when a value is for only if the horizon's unit is known.
void refuse_date_of_issue(const Plan& plan) {
  const Column& period = plan.column(*plan.layout.period);
  const auto horizon = plan.header.find_any("horizon lead leadtime");
  const auto looks_ahead = [](auto cell) { return plain_number(cell).value_or(0) != 0; };
  if (!tells_when_made(period.heading) || !horizon || !plan.any_cell(*horizon, looks_ahead)) return;
  plan.refuse(
      "{0} seems to be when a forecast was made, and {1} how far it looks ahead. Add a column with the date "
      "that each value is for or, if {0} is that date, add --period-column {2}.",
      period.heading, plan.column(*horizon).heading, period.flag_name());
}

[[noreturn]] void refuse_no_period(const Plan& plan) {
  const auto& given = plan.request.options.period_columns;
  plan.refuse(
      "no column of periods is among {}. {}", listed(plan.header.headings()),
      given.empty()
          ? "Name it with --period-column or, if there is none, give each replication one row and the record "
            "one too."
          : fmt::format(
                "None is headed {}, so give --period-column once more, with the heading in this file.",
                listed(given)));
}

}  // namespace

bool tells_when_made(std::string_view heading) {
  return !tells_when_meant(heading) &&
         dates_by(heading,
                  "reference ref issue issued origin forecast init initial initialization initialisation "
                  "created generated made run report reported published publication updated version vintage "
                  "as asof submitted submission downloaded saved");
}

bool tells_when_meant(std::string_view heading) { return dates_by(heading, "target valid"); }

std::optional<WithinYear> within_year(const Plan& plan, std::size_t index) {
  const Column& column = plan.column(index);
  const auto year = year_column(plan);
  if (!year || !plan.free.contains(*year)) return std::nullopt;
  // Without its year, "15 Mar" would pass for March 2015.
  const auto lacks_year = [&](const Row* row) {
    std::string_view date = (*row)[index];
    take_clock(date);
    const std::string_view digits = (*row)[*year];
    if (digits.size() != 4 || date.ends_with(digits.substr(2))) return false;
    const PeriodLabel whole = period_in(fmt::format("{} {}", date, digits));
    return whole.full_year() && whole.has_day();
  };
  const bool may_be_dates = !column.is_numeric() || mentions(column.heading, "date datum");
  const auto& body = plan.header.body;
  if (may_be_dates && !mentions(column.heading, "month") &&
      std::ranges::count_if(body, lacks_year) * 5 >
          std::ranges::count_if(body, [&](auto* row) { return has_digit((*row)[index]); }) * 4)
    return WithinYear::date;
  const auto has_year_from = [&](double first) {
    return plan.any_cell(*year, [&](auto cell) { return plain_number(cell).value_or(0) >= first; }) &&
           !plan.header.holds_dates(index);
  };
  const auto counts_to = [&](double last) {
    return std::ranges::none_of(plan.header.body, [&](const Row* row) {
      const double count = period_in((*row)[index]).step.value_or(0);
      return count > last && !is_summary(row->first_filled());
    });
  };
  if (is_in("month months mon mo monat mois", column.key)) {
    return has_year_from(10) ? std::optional(WithinYear::month) : std::nullopt;
  }
  if (grain_named(column.heading) == Grain::week && has_year_from(1000) && counts_to(Week::most)) {
    return WithinYear::week;
  }
  // Within one year, the days are steps like any others.
  const bool has_days = is_in("day doy dayofyear", column.key) && has_year_from(1000) && counts_to(366);
  const bool starts_at_zero = plan.any_cell(index, [](auto cell) { return cell == "0"; });
  return has_days && !starts_at_zero && (plan.request.holds_events || plan.header.distinct(*year).size() > 1)
             ? std::optional(WithinYear::day)
             : std::nullopt;
}

void refuse_twins(const Plan& plan, std::size_t index) {
  const Column& first = plan.column(index);
  for (const std::size_t i : plan.free) {
    const bool is_twin = plan.column(i).key == first.key || plan.column(i).key == first.key + "1";
    if (!is_twin || !plan.differ(index, i)) continue;
    plan.refuse(
        "columns {} and {} are both headed {}, and differ, as in two tables side by side. Keep one, or "
        "rename the other.",
        index + 1, i + 1, shown(first.heading));
  }
}

std::optional<std::size_t> named_period(const Plan& plan) {
  for (const std::string& name : plan.request.options.period_columns) {
    if (const auto index = plan.header.find_named(name)) return index;
  }
  return std::nullopt;
}

std::optional<std::size_t> likeliest_period(const Plan& plan) {
  const Wanted* const wanted = plan.request.wanted;
  std::set<std::tuple<bool, bool, bool, std::size_t, std::size_t>> ranked;  // by faults, then position
  for (const std::size_t i : plan.free) {
    const Column& column = plan.column(i);
    const auto rank = rank_in(period_keys, column.key);
    const bool is_like_record = wanted != nullptr && column.key == wanted->period_key;
    const bool has_dates = plan.header.holds_dates(i) || (rank && within_year(plan, i));
    if (!rank && !has_dates && !is_like_record) continue;
    const bool is_other_kind = has_dates != (wanted == nullptr || wanted->has_dates);
    // An unknown heading over dates may be when the run was made, so it yields to any known heading.
    ranked.emplace(is_other_kind || !rank, tells_when_made(column.heading), !is_like_record,
                   rank.value_or(period_keys.size() + (tells_when_meant(column.heading) ? 0 : 1)), i);
  }
  return ranked.empty() ? std::nullopt : std::optional(std::get<4>(*ranked.begin()));
}

void take_period_headings(Plan& plan) {
  auto& values = plan.layout.values;
  plan.layout.has_periods_across = true;
  for (const std::size_t i :
       plan.free_columns([&](auto j) { return parse_period(plan.column(j).heading).has_value(); })) {
    values.push_back({.column = *plan.take(i), .period = plan.column(i).heading});
  }
  if (values.empty()) plan.refuse("every period is ignored. Leave out --ignore-column.");
  for (const std::size_t i : plan.free) {
    const Column& column = plan.column(i);
    if (column.numbers == 0 || is_summary(column.heading)) continue;
    const bool is_among_periods = i > values.front().column && i < values.back().column;
    const bool is_beside_periods = i + 1 >= values.front().column && !column.is_unnamed;
    if (is_among_periods || (is_beside_periods && has_digit(column.heading))) {
      plan.refuse("the heading {} is not a period. Correct it, or add --ignore-column {}.",
                  shown(column.heading), column.flag_name());
    }
  }
}

void take_period_columns(Plan& plan) {
  Layout& layout = plan.layout;
  const auto named = named_period(plan);
  if (!layout.period) layout.period = named ? named : likeliest_period(plan);
  if (!layout.period) refuse_no_period(plan);
  plan.free.erase(*layout.period);
  refuse_twins(plan, *layout.period);
  if (!named) refuse_date_of_issue(plan);
  if (const auto part = within_year(plan, *layout.period)) {
    layout.within_year = *part;
    layout.year = plan.take(year_column(plan));
    if (part == WithinYear::month) layout.day = plan.take(plan.header.find_any("day tag jour"));
  }
}

void take_clock_column(Plan& plan) {
  Layout& layout = plan.layout;
  const auto clock = plan.header.find_any("hour hr timeofday time");
  if (!clock || !plan.free.contains(*clock) || plan.is_renamed(*clock) || !layout.period) return;
  if (!layout.day && !plan.header.holds_dates(*layout.period)) return;
  const auto is_no_time = [&](std::string_view cell) {
    const bool is_hour =
        plan.column(*clock).key != "time" && is_whole_number(cell) && plain_number(cell) <= 24;
    return !is_hour && !parse_clock(cell);
  };
  if (plan.any_cell(*clock, is_no_time)) return;
  // It is part of the period if it tells apart the rows of one replication and day.
  std::vector<std::size_t> keys = layout.replication;
  const std::size_t replications = plan.header.distinct_rows(keys);
  keys.insert(keys.end(), {*layout.period, layout.day.value_or(*layout.period)});
  const std::size_t days = plan.header.distinct_rows(keys);
  keys.push_back(*clock);
  const bool could_show_it = plan.header.is_all_in_body || days > replications;
  if (plan.header.distinct_rows(keys) > days || !could_show_it) layout.clock = plan.take(clock);
}

bool is_other_period(const Plan& plan, std::size_t index) {
  const Column& column = plan.column(index);
  if (plan.layout.has_periods_across || plan.is_renamed(index)) return false;
  const bool may_be_dates = !column.is_numeric() || column.key.find("date") != std::string::npos;
  return is_in(clock_keys, column.key) || (may_be_dates && plan.header.holds_dates(index));
}

void set_aside_other_periods(Plan& plan) {
  Layout& layout = plan.layout;
  if (layout.is_timeless) {
    for (ValueColumn& value : layout.values) value.period = "1";
  } else if (!layout.period) {
    return;
  }
  const bool is_named = layout.is_timeless || named_period(plan);
  for (const std::size_t i : std::vector(plan.free.begin(), plan.free.end())) {
    const Column& column = plan.column(i);
    const bool is_candidate = is_other_period(plan, i) || is_in(period_keys, column.key);
    if (is_candidate && !is_named && !plan.is_filter(i)) layout.rival_periods.push_back(i);
    if (is_in(clock_keys, column.key) || (is_candidate && layout.is_timeless))
      layout.clocks.push_back(*plan.take(i));
  }
}

}  // namespace biscay::tables
