#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "biscay/tables/reading.hpp"

#include "cells/times.hpp"

namespace biscay::tables {

struct Date {
  int year;
  int month;
  int day;  // 0 if only the month is given

  [[nodiscard]] Day first_day() const { return Month(year, month).first_day() + (day == 0 ? 0 : day - 1); }
  [[nodiscard]] static Date of(Day day) {
    const Month month = Month::containing(day);
    return {month.year(), month.number(), day - month.first_day() + 1};
  }
};

/// A cell that names a period, taken apart but not yet interpreted: "01/02/43" is three possible dates.
struct PeriodLabel {
  struct Field {
    int value = 0;
    int digits = 0;
  };

  std::optional<double> step;  // "3", "0.5", "Week 3"
  std::array<Field, 3> fields;
  std::size_t field_count = 0;
  int named_month = 0;       // 10 for "Oct"
  std::optional<Week> week;  // "2024-W07"; it is then no date
  bool is_iso_week = false;
  std::optional<Clock> clock;  // the time of day after a date

  /// A two-digit year takes the century that puts it nearest to `near_year`.
  [[nodiscard]] std::optional<Date> date(DateOrder order, int near_year) const;
  /// The year, if this is a date that gives all four digits of it.
  [[nodiscard]] std::optional<int> full_year() const;
  /// False for what is likelier a plain number, such as "10.42".
  [[nodiscard]] bool is_calendar() const { return !step || full_year(); }
};

/// Empty unless the cell is a step, a week of a year, or a date in some order.
[[nodiscard]] std::optional<PeriodLabel> parse_period(std::string_view cell);

/// The same, but a cell that is none gives a label with nothing in it.
[[nodiscard]] inline PeriodLabel period_in(std::string_view cell) {
  return parse_period(cell).value_or(PeriodLabel());
}

/// Takes a time of day off the end of `text`.
std::optional<Clock> take_clock(std::string_view& text);

/// Whether the cell is a month, a week of a year or a date, and not a step.
[[nodiscard]] bool is_date(std::string_view cell);

/// 10 for "Oct", "October" or "Okt."; English, German and French names are known.
[[nodiscard]] std::optional<int> month_named(std::string_view word);

}  // namespace biscay::tables
