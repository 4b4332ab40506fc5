#include <algorithm>
#include <array>
#include <chrono>
#include <string>

#include "cells/cell.hpp"
#include "words.hpp"

namespace biscay::tables {
namespace {

struct GrainWords {
  std::string_view words;  // the first is its name
  int of_the_last;         // how many of the grain before make one; 0 if that varies
};

constexpr std::array<GrainWords, 9> grain_words{
    {{"step", 0},
     {"second seconds sec", 0},
     {"minute minutes", 60},
     {"hour hours hr", 60},
     {"day days tag jour", 24},
     {"week weeks wk w epiweek isoweek mmwrweek yearweek weeknumber woche semaine", 7},
     {"month months monat mois", 0},
     {"quarter quarters", 3},
     {"year years yr jahr", 4}}};

bool take_mark(std::string_view& text, std::string_view marks) {
  const bool is_next = !text.empty() && marks.find(text.front()) != std::string_view::npos;
  if (is_next) text.remove_prefix(1);
  return is_next;
}

/// Takes one or two digits.
std::optional<int> take_pair(std::string_view& text) {
  std::optional<int> value;
  for (int i = 0; i < 2 && !text.empty() && is_digit(text.front()); ++i, text.remove_prefix(1)) {
    value = value.value_or(0) * 10 + (text.front() - '0');
  }
  return value;
}

std::optional<int> offset_in(std::string_view zone) {
  const bool is_utc = zone == "z" || zone.starts_with("utc") || zone.starts_with("gmt");
  const std::size_t sign = zone.find_first_of("+-");
  if (sign == std::string_view::npos) return is_utc ? std::optional(0) : std::nullopt;
  std::string_view digits = zone.substr(sign + 1);
  const int hours = take_pair(digits).value_or(0);
  take_mark(digits, ":");
  return (hours * 60 + take_pair(digits).value_or(0)) * (zone[sign] == '-' ? -60 : 60);
}

using Field = PeriodLabel::Field;

constexpr std::array date_orders{DateOrder::day_first, DateOrder::month_first, DateOrder::year_first};
constexpr int any_leap_year = 2000;

constexpr std::array<std::string_view, 12> month_names{"jan january januar janv janvier",
                                                       "feb february februar févr février",
                                                       "mar march mär märz mrz mars",
                                                       "apr april avr avril",
                                                       "may mai",
                                                       "jun june juni juin",
                                                       "jul july juli juil juillet",
                                                       "aug august août",
                                                       "sep sept september septembre",
                                                       "oct october okt oktober octobre",
                                                       "nov november novembre",
                                                       "dec december dez dezember déc décembre"};
constexpr std::string_view step_words = "step tick period month week wk w day hour year time t x";
constexpr std::string_view week_words = "w wk week ew epiweek kw";
constexpr std::string_view idle_words =
    "x m st nd rd th of mon tue wed thu fri sat sun monday tuesday wednesday thursday friday saturday sunday";

std::size_t separator_length(std::string_view text) {
  for (const std::string_view mark : {" ", "-", "/", ".", ", ", "'", "_", "\u2013", "\u2019", "\u00A0"}) {
    if (text.starts_with(mark)) return mark.size();
  }
  return 0;
}

/// Takes a run of digits, or a word, off the front of `text`.
std::string_view take_token(std::string_view& text) {
  std::size_t length = 1;
  while (length < text.size() && is_digit(text[length]) == is_digit(text[0]) &&
         separator_length(text.substr(length)) == 0) {
    ++length;
  }
  const std::string_view token = text.substr(0, length);
  text.remove_prefix(length);
  return token;
}

/// 194210 or 19421001.
bool may_be_compact_date(std::string_view digits) {
  return (digits.size() == 6 || digits.size() == 8) && digits >= "15" && digits < "22";
}

bool add_field(PeriodLabel& label, std::string_view digits) {
  if (label.field_count == 0 && may_be_compact_date(digits)) {
    return add_field(label, digits.substr(0, 4)) && add_field(label, digits.substr(4, 2)) &&
           (digits.size() == 6 || add_field(label, digits.substr(6)));
  }
  if (label.field_count == label.fields.size() || digits.size() > 4) return false;
  label.fields[label.field_count++] = {std::stoi(std::string(digits)), static_cast<int>(digits.size())};
  return true;
}

/// "2024-W07" and "week 7, 2024" are weeks, and "2024-W07-1" is a Monday.
bool make_week(PeriodLabel& label, bool is_iso) {
  const auto [a, b, weekday] = label.fields;
  const auto [year, number] = a.digits == 4 ? std::pair(a, b) : std::pair(b, a);
  if (label.field_count < 2 || label.named_month != 0 || year.value < 1000 || year.value >= 3000 ||
      number.value > Week::most) {
    return false;
  }
  const Week week{year.value, number.value};
  if (label.field_count == 2) {
    label = {.week = week, .is_iso_week = is_iso};
    return true;
  }
  const Date date = Date::of(week.first_day(Weeks::iso) + weekday.value - 1);
  label.fields = {{{date.year, 4}, {date.month, 2}, {date.day, 2}}};
  return is_iso && weekday.value >= 1 && weekday.value <= 7;
}

bool take_apart(std::string_view text, PeriodLabel& label) {
  std::string_view week_word;
  while (!text.empty()) {
    if (const std::size_t length = separator_length(text)) {
      text.remove_prefix(length);
      continue;
    }
    const std::string_view token = take_token(text);
    if (is_digit(token.front())) {
      if (!add_field(label, token)) return false;
    } else if (const auto month = month_named(token); month && label.named_month == 0) {
      label.named_month = *month;
    } else if (is_in(week_words, token)) {
      week_word = token;
    } else if (!is_in(idle_words, token)) {
      return false;
    }
  }
  return week_word.empty() || make_week(label, week_word == "w");
}

std::optional<double> step_in(std::string_view text) {
  if (const auto number = plain_number(text)) return number;
  if (text.empty() || !is_in(step_words, take_token(text))) return std::nullopt;
  text.remove_prefix(separator_length(text));
  return is_whole_number(text) ? plain_number(text) : std::nullopt;
}

std::optional<Date> checked_date(Field year, Field month, std::optional<Field> day, int near_year) {
  if (year.digits == 2) year.value += (near_year - year.value + 50) / 100 * 100;
  const bool has_year = (year.digits == 2 || year.digits == 4) && year.value >= 1000 && year.value < 3000;
  if (!has_year || month.digits > 2 || month.value < 1 || month.value > 12) return std::nullopt;
  if (day && (day->digits > 2 || day->value < 1 || day->value > Month(year.value, month.value).days())) {
    return std::nullopt;
  }
  return Date{year.value, month.value, day ? day->value : 0};
}

}  // namespace

std::optional<Clock> parse_clock(std::string_view text) {
  const std::string lower = lower_case(text);
  text = lower;
  int hour = take_pair(text).value_or(-1);
  const int minute = take_mark(text, ":") ? take_pair(text).value_or(-1) : -1;
  int second = take_mark(text, ":") ? take_pair(text).value_or(0) : 0;
  if (hour < 0 || minute < 0 || hour > 24 || minute > 59 || second > 60) return std::nullopt;
  if (take_mark(text, ".,:") && take_mark(text, "56789")) ++second;
  while (take_mark(text, "0123456789 ")) {
  }
  if (text.starts_with("am") || text.starts_with("a.m")) hour %= 12;
  if (text.starts_with("pm") || text.starts_with("p.m")) hour = hour % 12 + 12;
  return Clock{(hour * 60 + minute) * 60 + second, offset_in(text)};
}

std::string clock_text(int seconds) {
  const std::string text = fmt::format("{:02}:{:02}", seconds / 3600, seconds / 60 % 60);
  return seconds % 60 == 0 ? text : fmt::format("{}:{:02}", text, seconds % 60);
}

Week Week::containing(Day day, Weeks system) {
  Week week{Month::containing(day).year() + 1, 1};
  while (week.first_day(system) > day) --week.year;
  week.number += (day - week.first_day(system)) / 7;
  return week;
}

Day Week::first_day(Weeks system) const {
  const Day fourth = Month(year, 1).first_day() + 3;
  const std::chrono::weekday weekday{std::chrono::sys_days(std::chrono::days(fourth))};
  const auto into_week = weekday - (system == Weeks::epi ? std::chrono::Sunday : std::chrono::Monday);
  return fourth - static_cast<int>(into_week.count()) + 7 * (number - 1);
}

Grain grain_named(std::string_view text) {
  std::string name(text.substr(0, text.find_last_not_of("0123456789") + 1));
  std::ranges::replace(name, '(', ' ');  // or "(hours)" would be dropped as a harmless unit
  name = plain_name(name);
  name = name.substr(0, name.find("_of_"));  // "day of year"
  Grain named = Grain::unknown;
  for (std::size_t i = 1; i < grain_words.size(); ++i) {
    if (!mentions(name, grain_words[i].words)) continue;
    if (named != Grain::unknown) return static_cast<Grain>(i) == Grain::year ? named : Grain::unknown;
    named = static_cast<Grain>(i);
  }
  return named;
}

std::string_view grain_text(Grain grain) {
  const std::string_view words = grain_words[static_cast<std::size_t>(grain)].words;
  return words.substr(0, words.find(' '));
}

int grains_in(Grain fine, Grain coarse) {
  int count = 1;
  for (auto i = static_cast<std::size_t>(fine) + 1; i <= static_cast<std::size_t>(coarse); ++i) {
    count *= grain_words[i].of_the_last;
  }
  return count;
}

std::optional<Date> PeriodLabel::date(DateOrder order, int near_year) const {
  if (field_count == 0) return std::nullopt;
  const auto [a, b, c] = fields;
  const bool year_leads =
      a.digits == 4 || (order == DateOrder::year_first && fields[field_count - 1].digits != 4);
  if (named_month != 0) {
    const Field month{named_month, 2};
    if (field_count == 1) return checked_date(a, month, std::nullopt, near_year);
    if (field_count == 3) return std::nullopt;
    return year_leads ? checked_date(a, month, b, near_year) : checked_date(b, month, a, near_year);
  }
  if (field_count == 1) return std::nullopt;
  if (field_count == 2) {
    if (!year_leads) return checked_date(b, a, std::nullopt, near_year);
    // A spreadsheet shortens 1942.10 to 1942.1, so that is no month.
    return step && b.digits == 1 ? std::nullopt : checked_date(a, b, std::nullopt, near_year);
  }
  if (year_leads) return checked_date(a, b, c, near_year);
  if (order == DateOrder::year_first) return std::nullopt;
  return order == DateOrder::month_first ? checked_date(c, a, b, near_year)
                                         : checked_date(c, b, a, near_year);
}

std::optional<int> PeriodLabel::full_year() const {
  if (week) return week->year;
  if (std::ranges::none_of(fields, [](Field field) { return field.digits == 4; })) return {};
  for (const DateOrder order : date_orders) {
    if (const auto found = date(order, any_leap_year)) return found->year;
  }
  return std::nullopt;
}

std::optional<PeriodLabel> parse_period(std::string_view cell) {
  if (cell.size() > 64 || !has_digit(cell)) return std::nullopt;
  if (is_whole_number(cell) && !may_be_compact_date(cell)) return PeriodLabel{plain_number(cell)};
  const std::string text = lower_case(cell);
  PeriodLabel label{step_in(text)};
  std::string_view date = text;
  label.clock = take_clock(date);
  if (!take_apart(date, label)) label = {label.step};
  const auto gives_date = [&](DateOrder order) { return label.date(order, any_leap_year).has_value(); };
  if (label.step || label.week || std::ranges::any_of(date_orders, gives_date)) return label;
  return std::nullopt;
}

std::optional<Clock> take_clock(std::string_view& text) {
  const std::size_t colon = text.find(':');
  const std::size_t start = colon == std::string_view::npos ? colon : text.find_last_of(" tT", colon);
  if (start == std::string_view::npos) return std::nullopt;
  const auto clock = parse_clock(text.substr(start + 1));
  text = text.substr(0, start);
  return clock;
}

bool is_date(std::string_view cell) {
  const auto label = parse_period(cell);
  return label && label->is_calendar();
}

std::optional<int> month_named(std::string_view word) {
  if (word.ends_with('.')) word.remove_suffix(1);
  const std::string name = lower_case(word);
  for (int month = 1; month <= 12; ++month) {
    if (is_in(month_names[month - 1], name)) return month;
  }
  return std::nullopt;
}

}  // namespace biscay::tables
