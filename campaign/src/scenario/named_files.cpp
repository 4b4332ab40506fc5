#include "scenario/named_files.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include "biscay/core/files.hpp"
#include "biscay/core/text.hpp"
#include "biscay/tables/columns.hpp"

#include "scenario/built_in.hpp"
#include "scenario/form.hpp"
#include "scenario/geojson.hpp"
#include "scenario/keys.hpp"
#include "scenario/limits.hpp"
#include "scenario/strict_json.hpp"

namespace biscay {
namespace {

/// Settles two-digit years.
int year_of(const Json& document) {
  const Json* start = find_key(document, "start");
  const auto month =
      start != nullptr && start->is_string() ? Month::parse(start->get<std::string>()) : std::nullopt;
  return month.value_or(Month(1942, 1)).year();
}

void inline_monthly_table(Json& document, const char* key, const std::vector<std::string>& columns,
                          const std::filesystem::path& folder, const TableReader& reader) {
  if (!document.contains(key) || !document[key].is_string()) return;
  if (!reader)
    refuse_value(key, document[key], "Write the table inside the scenario, or load it with a TableReader.");
  const MonthlyTable table = reader(folder / document[key].get<std::string>(), year_of(document));
  std::vector<std::string> unused;
  for (const auto& column : table) {
    if (std::find(columns.begin(), columns.end(), column.first) == columns.end())
      unused.push_back(column.first);
  }
  Json inlined = Json::object();
  for (const std::string& column : columns) {
    if (const auto slip = table.contains(column) ? std::nullopt : nearest_word(column, unused)) {
      refuse_value(key, document[key],
                   fmt::format("Its column {} would not be read. Head it {}, or remove it.", *slip, column));
    }
    if (!table.contains(column)) continue;
    for (const auto& [month, value] : table.at(column)) inlined[column][month.text()] = value;
  }
  if (inlined.empty()) {
    refuse_value(key, document[key],
                 fmt::format("That table needs one of the columns {}.", fmt::join(columns, ", ")));
  }
  document[key] = inlined;
}

std::vector<Day> days_in(const TableColumns& table, int near_year) {
  const std::size_t column = table.require("date day");
  if (table.rows() > 0 && table.holds_months(column))
    table.refuse(0, "this gives a month, and no day. Give a date such as 1942-10-01 in each row.");
  return table.days(column, near_year);
}

/// Each month becomes a list of its days. A day with no row has no boats.
Json traffic_in(TableColumns& table, int near_year) {
  const std::vector<Day> days = days_in(table, near_year);
  if (days.empty()) throw InputError(table.file() + ": has no rows. Give one for each day with traffic.");
  Json traffic;
  for (const auto& [name, spellings] :
       {std::pair{"sailings", "sailings departures"}, {"arrivals", "arrivals"}}) {
    const std::vector<double> counts = table.numbers(table.require(spellings));
    DailyCounts by_day;
    for (std::size_t row = 0; row < days.size(); ++row) {
      const double count = counts[row];
      if (!(count >= 0 && count <= limits::boats_a_day) || count != std::floor(count))
        table.refuse(row,
                     fmt::format("give the {} as a whole number from 0 to {}.", name, limits::boats_a_day));
      if (!by_day.emplace(days[row], static_cast<std::uint32_t>(count)).second)
        table.refuse(row, day_text(days[row]) + " has a row already. Keep one.");
    }
    for (const auto& [day, count] : by_day) {
      const Month month = Month::containing(day);
      Json& list = traffic[name][month.text()];
      while (std::ssize(list) < day - month.first_day()) list.push_back(0);
      list.push_back(count);
    }
  }
  return traffic;
}

Json kills_in(TableColumns& table, int near_year) {
  const std::vector<Day> days = days_in(table, near_year);
  const std::vector<double> lats = table.degrees(table.require("lat latitude"));
  const std::vector<double> lons = table.degrees(table.require("lon longitude long lng"));
  Json kills = Json::array();
  for (std::size_t row = 0; row < days.size(); ++row) {
    if (!(std::abs(lats[row]) <= 90 && std::abs(lons[row]) <= 360))
      table.refuse(row, "give lat and lon in degrees north and east.");
    kills.push_back({{"date", day_text(days[row])}, {"lat", lats[row]}, {"lon", lons[row]}});
  }
  return kills;
}

/// So that none is taken for a step across the date line.
std::vector<LatLon> with_long_edges_divided(const std::vector<LatLon>& ring) {
  std::vector<LatLon> divided;
  for (std::size_t i = 0; i < ring.size(); ++i) append_edge(divided, ring[i], ring[(i + 1) % ring.size()]);
  return divided;
}

/// A file may hold far more land than a scenario can, such as the whole world's. Then it is cut to the chart.
Json coast_in(const std::string& path, const Json& chart, std::vector<std::string>& warnings) {
  const Json geojson = parse_strictly(decode_text(read_file(path, limits::coast_file_bytes), path), path,
                                      limits::coast_file_values);
  return naming(path, [&] {
    Shores shores = read_shores(geojson, limits::coast_file_values);
    warnings.insert(warnings.end(), shores.warnings.begin(), shores.warnings.end());
    if (shores.points <= limits::coast_points) return outlines_geojson(shores.outlines);
    Json bare = chart;
    bare.erase("coast");
    const ChartSettings bounds = read_chart_form(bare);
    warnings.push_back(
        fmt::format("{} has more than {} points, so only its land about the chart is kept. If you move or "
                    "widen the chart, "
                    "name the file again.",
                    path, limits::coast_points));
    const LatLon centre{bounds.centre.lat, std::remainder(bounds.centre.lon, 360)};
    std::vector<Outline> kept = outlines_on_chart(shores.outlines, centre, bounds.radius_nm);
    for (Outline& outline : kept) outline.ring = with_long_edges_divided(outline.ring);
    return outlines_geojson(kept);
  });
}

}  // namespace

void NamedFiles::put_in_place(Json& document, std::vector<std::string>& warnings, Faults& faults) const {
  const auto folder_of = [&](const std::string& key) {
    const auto gives = [&](const std::string& set_key) { return is_within(key, set_key); };
    return std::any_of(set_keys.begin(), set_keys.end(), gives) ? std::filesystem::path() : folder;
  };
  const auto replace_monthly = [&](const char* key, const std::vector<std::string>& columns) {
    faults.reading(key, [&] { inline_monthly_table(document, key, columns, folder_of(key), reader); });
  };
  replace_monthly("record", record_columns());
  replace_monthly("drivers", driver_columns());

  const auto replace_path = [&](const std::string& key, const auto& content_of) {
    const Json* path = find_key(document, key);
    if (path == nullptr || !path->is_string()) return;
    faults.reading(key, [&] {
      at_key(document, key) =
          naming(key, [&] { return content_of((folder_of(key) / path->get<std::string>()).string()); });
    });
  };
  const auto replace_table = [&](const std::string& key, Json (*content_of)(TableColumns&, int)) {
    replace_path(key, [&](const std::string& path) {
      TableSource source{path};
      if (are_built_in) source.text = built_in_file(path);
      TableColumns table(source, "date day");
      Json content = content_of(table, year_of(document));
      warnings.insert(warnings.end(), table.warnings().begin(), table.warnings().end());
      return content;
    });
  };
  replace_table("traffic", traffic_in);
  replace_table("kill_record.kills", kills_in);
  replace_path("chart.coast",
               [&](const std::string& path) { return coast_in(path, document["chart"], warnings); });
}

}  // namespace biscay
