#include "cells/times.hpp"

#include <algorithm>
#include <array>
#include <chrono>

#include <fmt/format.h>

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

}  // namespace biscay::tables
