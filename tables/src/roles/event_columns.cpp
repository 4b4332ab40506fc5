// The roles in a table of events: place, time, replication and kind.
#include <cmath>
#include <tuple>

#include "cells/cell.hpp"
#include "roles/plan.hpp"

namespace biscay::tables {
namespace {

constexpr std::string_view minute_words = "m min mins minute minutes";
constexpr std::string_view second_words = "s sec secs second seconds";
constexpr std::string_view hemisphere_words = "ns ew hem hemi hemisphere";

/// Sets apart the words of "decimalLatitude" and "Lon (°W)".
std::string spaced(std::string_view heading) {
  std::string text;
  for (std::size_t i = 0; i < heading.size(); ++i) {
    const bool is_hump = i > 0 && heading[i] >= 'A' && heading[i] <= 'Z' && heading[i - 1] >= 'a';
    if (is_hump || text.ends_with("°") || heading.substr(i).starts_with("°")) text += ' ';
    text += heading[i];
  }
  return text;
}

/// "lat", "lon", "x", "y" or nothing.
std::string axis_named(std::string_view heading, const ReadOptions& options) {
  for (const auto& [axis, column] : options.measure_columns) {
    if (is_in("lat lon x y", axis) && is_spelling_of(column, heading)) return axis;
  }
  const std::string words = spaced(heading);
  const bool is_latitude = mentions(words, "lat latitude breite");
  const bool is_longitude = mentions(words, "lon long lng longitude länge");
  if (is_latitude != is_longitude) return is_latitude ? "lat" : "lon";
  const bool is_x = mentions(words, "x xcor xcoord xpos easting");
  if (is_x == mentions(words, "y ycor ycoord ypos northing")) return "";
  return is_x ? "x" : "y";
}

/// The first of the columns that has the least `faults`. Throws if another as good has other cells.
template <typename Faults>
std::optional<std::size_t> sole_best(const Plan& plan, const std::vector<std::size_t>& columns, Faults faults,
                                     std::string_view role, std::string_view flag) {
  if (columns.empty()) return std::nullopt;
  const std::size_t best = *std::ranges::min_element(columns, {}, faults);
  for (const std::size_t other : columns) {
    if (faults(other) != faults(best) || !plan.differ(best, other)) continue;
    refuse_twins(plan, best);
    plan.refuse("the {} may be in {} or in {}, and they differ. Add {}{} or {}{}.", role,
                plan.column(best).heading, plan.column(other).heading, flag, plan.column(best).flag_name(),
                flag, plan.column(other).flag_name());
  }
  return best;
}

std::vector<std::size_t> columns_of_axis(const Plan& plan, const std::string& axis) {
  return plan.free_columns(
      [&](std::size_t i) { return axis_named(plan.column(i).heading, plan.request.options) == axis; });
}

void take_hemisphere(Plan& plan, Axis& axis, bool is_latitude) {
  const auto has_sign = [&](std::size_t i, int sign) {
    return plan.any_cell(i, [&](auto cell) {
      return has_letter(cell) && !is_missing(cell) && compass_sign(cell, is_latitude) == sign;
    });
  };
  for (const std::size_t i : plan.free) {
    const Column& column = plan.column(i);
    const std::string named = axis_named(column.heading, plan.request.options);
    const bool is_its_own =
        named == (is_latitude ? "lat" : "lon") && mentions(column.heading, "dir hem hemisphere");
    const bool is_headed_so = is_its_own || column.key == (is_latitude ? "ns" : "ew");
    if (!is_headed_so && (has_sign(i, 0) || !(has_sign(i, 1) || has_sign(i, -1)))) continue;
    if (is_headed_so || (column.is_unnamed && i == axis.parts.back() + 1) || !named.empty() ||
        mentions(column.heading, hemisphere_words)) {
      axis.hemisphere = i;  // It stays free, since "NW" serves both axes.
      return;
    }
    const auto is_signed = [](std::string_view cell) { return cell.starts_with('-') || has_letter(cell); };
    if (!has_sign(i, -1) || plan.any_cell(axis.parts.front(), is_signed)) continue;
    plan.refuse(
        "{} holds compass letters, which may be the hemisphere of {}. If they are, head it {}; if not, add "
        "--ignore-column {}.",
        column.heading, plan.column(axis.parts.front()).heading, is_latitude ? "ns" : "ew",
        column.flag_name());
  }
}

Axis take_axis(Plan& plan, const std::string& name) {
  const auto says = [&](std::size_t i, std::string_view words) {
    return mentions(spaced(plan.column(i).heading), words);
  };
  const auto named = columns_of_axis(plan, name);
  const auto faults = [&](std::size_t i) {
    const bool is_plain = is_in("lat latitude lon longitude long lng x xcor y ycor", plan.column(i).key);
    const bool is_part = says(i, minute_words) || says(i, second_words) || !plan.any_cell(i, has_digit);
    return std::tuple{!plan.is_renamed(i), !is_plain, is_part};
  };
  const auto column = plan.take(sole_best(plan, named, faults, name, "--measure-column " + name + "="));
  if (!column)
    plan.refuse("none of {0} gives the {1}. Add --measure-column {1}=COLUMN.", listed(plan.header.headings()),
                name);
  refuse_twins(plan, *column);
  Axis axis{{*column}};
  if (!plan.layout.is_on_globe) return axis;
  const bool is_range = std::ranges::any_of(named, [&](std::size_t i) { return says(i, "max"); });
  for (const std::string_view words : {minute_words, second_words}) {
    const auto parts = plan.free_columns([&](std::size_t i) {
      return says(i, words) && (std::ranges::count(named, i) > 0 ||
                                (i == axis.parts.back() + 1 && is_in(words, plan.column(i).key)));
    });
    const auto is_whole = [](auto cell) { return std::fmod(plain_number(cell).value_or(0), 1) == 0; };
    if (parts.empty() || is_range || plan.any_cell(axis.parts.back(), std::not_fn(is_whole))) break;
    axis.parts.push_back(*plan.take(parts.front()));
  }
  const bool is_latitude = name == "lat";
  const bool has_seconds = says(*column, minute_words);  // whose "s" is no south
  axis.is_reversed = says(*column, is_latitude ? (has_seconds ? "south" : "s south") : "w west") &&
                     !says(*column, "n north e east");
  take_hemisphere(plan, axis, is_latitude);
  return axis;
}

/// Of the kind that the record has, the finest. When a row was made or reported yields to any other time.
std::optional<std::size_t> likeliest_time(const Plan& plan) {
  const auto rank = [&](std::size_t i) {
    return rank_in(fmt::format("date time datetime timestamp {}", period_keys), plan.column(i).key);
  };
  const auto is_dated = [&](std::size_t i) {
    return mentions(spaced(plan.column(i).heading), "date datum") ||
           ((rank(i) || !plan.column(i).is_numeric()) &&
            (plan.header.holds_dates(i) || within_year(plan, i)));
  };
  const auto gives_day = [](std::string_view cell) { return period_in(cell).has_day(); };
  const auto faults = [&](std::size_t i) {
    const auto part = within_year(plan, i);
    const bool has_days = part == WithinYear::month ? plan.header.find_any("day tag jour").has_value()
                                                    : part == WithinYear::date || part == WithinYear::day ||
                                                          plan.any_cell(i, gives_day);
    const bool wants_dates = plan.request.is_record() || plan.request.wanted->has_dates;
    const bool is_like_record =
        !plan.request.is_record() && plan.column(i).key == plan.request.wanted->period_key;
    return std::tuple{tells_when_made(plan.column(i).heading), is_dated(i) != wants_dates, !has_days,
                      !is_like_record, rank(i).value_or(max_columns)};
  };
  const auto columns = plan.free_columns([&](std::size_t i) { return rank(i) || is_dated(i); });
  return sole_best(plan, columns, faults, "times", "--period-column ");
}

}  // namespace

Header find_event_header(RowReader& reader, const ReadOptions& options) {
  auto header = header_where(reader, [&](const Row& row) {
    if (row.has_number()) return false;
    std::set<std::string> axes;
    for (const std::string_view cell : row.cells) axes.insert(axis_named(cell, options));
    return (axes.contains("lat") && axes.contains("lon")) || (axes.contains("x") && axes.contains("y"));
  });
  if (header) return std::move(*header);
  refuse(
      "{}: has no columns headed lat and lon, or x and y. Head the places so, or name their columns with "
      "--measure-column lat=COLUMN --measure-column lon=COLUMN.",
      reader.name());
}

void take_event_columns(Plan& plan) {
  Layout& layout = plan.layout;
  layout.is_on_globe = !columns_of_axis(plan, "lat").empty() && !columns_of_axis(plan, "lon").empty();
  layout.axes = {take_axis(plan, layout.is_on_globe ? "lon" : "x"),
                 take_axis(plan, layout.is_on_globe ? "lat" : "y")};
  for (const Axis& axis : layout.axes) plan.take(axis.hemisphere);
  if (!plan.request.is_record()) take_replication_columns(plan);
  layout.kind = plan.take(plan.header.find_any(kind_keys));
  const auto named = named_period(plan);
  layout.period = named ? named : likeliest_time(plan);
  if (layout.period) take_period_columns(plan);
  for (const auto& columns : {layout.replication, plan.filters}) {
    for (const std::size_t column : columns) refuse_twins(plan, column);
  }
  if (layout.kind) refuse_twins(plan, *layout.kind);
  for (const std::size_t i : std::set(plan.free)) {
    const Column& column = plan.column(i);
    const bool may_be_time = mentions(spaced(column.heading), "time times day days step tick year yr when");
    const bool is_clock = is_other_period(plan, i) || is_in(period_keys, column.key);
    if (!is_clock && (layout.period || !may_be_time)) continue;  // "dive_time" may be a setting.
    layout.clocks.push_back(*plan.take(i));
    if (layout.period || layout.clocks.size() > 1) continue;
    warn(layout.warnings,
         "{}: no column is known to give the times, so only places and numbers are compared. If "
         "{} does, add --period-column {}.",
         plan.file, column.heading, column.flag_name());
  }
}

}  // namespace biscay::tables
