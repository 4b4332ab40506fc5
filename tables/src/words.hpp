// The names that people give to columns and rows, and how messages quote them.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <fmt/format.h>

#include "biscay/core/error.hpp"

namespace biscay::tables {

[[nodiscard]] constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
[[nodiscard]] inline bool has_digit(std::string_view text) { return std::ranges::any_of(text, is_digit); }
[[nodiscard]] inline bool has_letter(std::string_view text) {
  return std::ranges::any_of(text, [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); });
}
[[nodiscard]] inline bool is_whole_number(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, is_digit);
}
/// Covers ASCII and the accented letters of Latin-1.
[[nodiscard]] std::string lower_case(std::string_view text);

/// As a person would sort them: "run 9" before "run 10".
[[nodiscard]] bool naturally_before(std::string_view a, std::string_view b);

/// Where `word` stands in a list of words between spaces. Earlier words give smaller numbers.
[[nodiscard]] std::optional<std::size_t> rank_in(std::string_view list, std::string_view word);
[[nodiscard]] inline bool is_in(std::string_view list, std::string_view word) {
  return rank_in(list, word).has_value();
}
/// Whether any word of `text` is in the list.
[[nodiscard]] bool mentions(std::string_view text, std::string_view list);

/// What `change` makes of each item.
template <typename Items, typename Change>
[[nodiscard]] auto mapped(const Items& items, Change change) {
  std::vector<std::decay_t<std::invoke_result_t<Change, decltype(*std::begin(items))>>> changed;
  changed.reserve(std::size(items));
  for (const auto& item : items) changed.push_back(std::invoke(change, item));
  return changed;
}

// Keys of headings. Where a table has several of a kind, the earlier is used.
constexpr std::string_view period_keys =
    "month months date period yearmonth monthyear monat mois datum step steps timestep tick ticks day days "
    "week epiweek isoweek mmwrweek yearweek time t year hour";
constexpr std::string_view year_keys = "year yr jahr année annee";
constexpr std::string_view replication_keys =
    "runnumber runid replication replicationid replicationnumber replicationno replicate rep repid repno "
    "repl repetition run runno simulation sim simid realization realisation iteration iter trial sample draw "
    "resample member seed randomseed ensemblemember memberid ensemble sampleid trajectory outputtypeid";
constexpr std::string_view measure_keys = "measure moe metric variable indicator series quantity name key";
constexpr std::string_view kind_keys = "event eventtype eventkind kind type";
constexpr std::string_view value_keys = "value values val count number n y";
/// What a row is about. They may be numbers, but are not measurements.
constexpr std::string_view place_keys =
    "location locationid locationcode locationname loc site siteid siteno sitecode station stationid "
    "stationno gaugeid fips region regionid regioncode county district country geo geoid geovalue zipcode "
    "postcode agegroup season";
constexpr std::string_view label_keys = "id index code horizon lead leadtime lat latitude lon longitude";
constexpr std::string_view note_keys =
    "note notes comment comments remark remarks source sources reference page description unit units";

/// "Total", "Std. dev.", "1942 subtotal"; but not the run "max-19", or "1942-12 (all sources)".
[[nodiscard]] bool is_summary(std::string_view label);
/// "Source: McCue 1990", "* estimated", a code fence.
[[nodiscard]] bool is_remark(std::string_view text);

/// A cell in quotation marks, cut short and made printable.
[[nodiscard]] std::string shown(std::string_view cell);
/// "a, b, c", or "a, b, c, d, e, f and 9 more".
[[nodiscard]] std::string listed(std::span<const std::string> items);
/// A flag and its value as they can be pasted into a shell.
[[nodiscard]] std::string flag_text(std::string_view flag, std::string_view value);
/// "FILE, line N: PROBLEM".
template <typename... Parts>
[[nodiscard]] std::string at_line(std::string_view file, std::size_t line,
                                  fmt::format_string<Parts...> problem, Parts&&... parts) {
  return fmt::format("{}, line {}: {}", file, line, fmt::format(problem, std::forward<Parts>(parts)...));
}

template <typename... Parts>
[[noreturn]] void refuse(fmt::format_string<Parts...> message, Parts&&... parts) {
  throw InputError(fmt::format(message, std::forward<Parts>(parts)...));
}

template <typename... Parts>
[[noreturn]] void refuse_at(std::string_view file, std::size_t line, fmt::format_string<Parts...> problem,
                            Parts&&... parts) {
  throw InputError(at_line(file, line, problem, std::forward<Parts>(parts)...));
}

/// Refuses what is sure to be a fault, and warns of what may be one.
template <typename... Parts>
void object(bool is_sure, std::vector<std::string>& warnings, fmt::format_string<Parts...> message,
            Parts&&... parts) {
  warnings.push_back(fmt::format(message, std::forward<Parts>(parts)...));
  if (is_sure) throw InputError(warnings.back());
}

template <typename... Parts>
void warn(std::vector<std::string>& warnings, fmt::format_string<Parts...> message, Parts&&... parts) {
  object(false, warnings, message, std::forward<Parts>(parts)...);
}

// How the names of columns and measures are spelt, and when two spellings are one name.

/// "Flying hours (h)" gives "flying_hours". Only a bracket that cannot change the scale is dropped.
[[nodiscard]] std::string plain_name(std::string_view heading);
/// What the words of a name come to: "Flying hours" and "FlyingHours" both give "flyinghours".
[[nodiscard]] std::string name_key(std::string_view heading);

/// As plain_name, with the symbols that may set it apart from another in words: "Age <5" gives "age_lt_5".
[[nodiscard]] std::string exact_name(std::string_view heading);
/// As name_key, but "age<5" and "age>5" differ, and so do "y.1.12" and "y.11.2".
[[nodiscard]] std::string exact_key(std::string_view heading);

/// Whether one of the two is the other without its symbols, as R makes "age.5" of "age<5".
[[nodiscard]] bool is_spelling_of(std::string_view a, std::string_view b);
/// The one that a user means by `name`: one spelt so, or else one spelt so but for its symbols.
[[nodiscard]] std::optional<std::size_t> find_spelt(std::span<const std::string> names,
                                                    std::string_view name);
/// Whether any of the names is this one, in some spelling.
[[nodiscard]] inline bool is_among(std::span<const std::string> names, std::string_view name) {
  return find_spelt(names, name).has_value();
}

}  // namespace biscay::tables
