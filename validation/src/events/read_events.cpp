#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "biscay/tables/columns.hpp"
#include "biscay/validation/events.hpp"

#include "numerics/samples.hpp"

namespace biscay {
namespace {

constexpr std::string_view latitude_names = "lat latitude";
constexpr std::string_view longitude_names = "lon longitude long lng";
constexpr std::string_view place_names = "lat latitude x xcor";
constexpr std::string_view time_names = "date time datetime timestamp month day step period tick t week year";
constexpr std::string_view replication_names =
    "replication run rep run_number run_id sim simulation iteration seed";
constexpr int usual_event_year = 1975;

/// One file's events, and what its headings say of them.
struct EventFile {
  TableColumns table;
  bool is_on_globe = false;
  std::optional<bool> is_dated;  // none without a time, or without a row
  bool has_time = false;
  std::vector<PlacedEvent> events;
};

std::optional<std::size_t> named_column(const TableColumns& table, std::span<const std::string> chosen,
                                        std::string_view usual) {
  for (std::string name : chosen) {
    std::replace(name.begin(), name.end(), ' ', '_');
    if (const auto column = table.find(name)) return column;
  }
  return table.find(usual);
}

void require_filled(const TableColumns& table, std::size_t column, std::span<const double> values,
                    double limit) {
  for (std::size_t row = 0; row < values.size(); ++row) {
    const std::string& heading = table.headings()[column];
    if (std::isnan(values[row])) {
      table.refuse(row, fmt::format("{} is missing. Fill it in, or remove the event.", heading));
    } else if (std::abs(values[row]) > limit) {
      table.refuse(
          row, fmt::format("{} is {}. Give a number from -{} to {}.", heading, values[row], limit, limit));
    }
  }
}

std::vector<double> filled_numbers(TableColumns& table, std::size_t column) {
  std::vector<double> values = table.numbers(column);
  require_filled(table, column, values, 1e100);
  return values;
}

std::vector<double> filled_degrees(const TableColumns& table, std::size_t column, double limit) {
  std::vector<double> values = table.degrees(column);
  require_filled(table, column, values, limit);
  return values;
}

std::vector<double> event_times(EventFile& file, const ReadOptions& options, int near_year) {
  const auto column = named_column(file.table, options.period_columns, time_names);
  file.has_time = column.has_value();
  std::vector<double> times(file.table.rows());
  if (!column || times.empty()) return times;
  std::string first = file.table.texts(*column).front();
  std::replace(first.begin(), first.end(), ',', '.');
  file.is_dated = !analysis::finite_number(first);
  if (!*file.is_dated) return filled_numbers(file.table, *column);
  const std::vector<Day> days = file.table.days(*column, near_year);
  return {days.begin(), days.end()};
}

EventFile read_event_file(const TableSource& source, const ReadOptions& options, int near_year) {
  EventFile file{TableColumns(source, place_names, options)};
  TableColumns& table = file.table;
  file.is_on_globe = table.find(latitude_names).has_value();
  const auto x = file.is_on_globe ? filled_degrees(table, table.require(longitude_names), 360)
                                  : filled_numbers(table, table.require("x xcor"));
  const auto y = file.is_on_globe ? filled_degrees(table, table.require(latitude_names), 90)
                                  : filled_numbers(table, table.require("y ycor"));
  const auto times = event_times(file, options, near_year);
  for (std::size_t row = 0; row < table.rows(); ++row) file.events.push_back({times[row], x[row], y[row]});
  return file;
}

void check_one_kind(const TableColumns& table) {
  const auto column = table.find("event");
  if (!column) return;
  const std::set<std::string> kinds(table.texts(*column).begin(), table.texts(*column).end());
  if (kinds.size() < 2 || kinds.size() > 20 || kinds.size() == table.rows()) return;
  throw InputError(
      fmt::format("{}: holds events of several kinds: {}. Choose the record's kind, as in --event {}.",
                  table.file(), fmt::join(kinds, ", "), kinds.contains("kill") ? "kill" : *kinds.begin()));
}

void check_alike(const EventFile& record, const EventFile& runs) {
  const auto differ = [&](std::string_view how, std::string_view remedy) {
    return InputError(fmt::format("{} and {} {}. {}", record.table.file(), runs.table.file(), how, remedy));
  };
  if (record.is_on_globe != runs.is_on_globe) {
    throw differ("give places differently", "Give lat and lon in both, or x and y in both.");
  }
  if (record.has_time != runs.has_time) {
    throw differ("do not both have a column of times",
                 "Head it date or step, or name it with --period-column.");
  }
  if (record.is_dated && runs.is_dated && record.is_dated != runs.is_dated) {
    throw differ("give times differently", "Give dates in both, or steps in both.");
  }
}

/// A replication in which nothing happened has no row, so it is known only by a gap in the numbering.
std::size_t skipped_numbers(const std::map<std::string, std::size_t>& replications) {
  std::vector<double> numbers;
  numbers.reserve(replications.size());
  for (const auto& entry : replications)
    numbers.push_back(analysis::finite_number(entry.first).value_or(0.5));
  if (numbers.empty() || !analysis::are_whole(numbers)) return 0;
  const auto [low, high] = std::minmax_element(numbers.begin(), numbers.end());
  const double skipped = *high - *low + 1 - analysis::real(numbers.size());
  const bool is_numbering = skipped > 0 && skipped <= 50 * analysis::real(numbers.size());  // and not seeds
  return is_numbering ? static_cast<std::size_t>(skipped) : 0;
}

/// A file without a column of replications is one replication.
void add_replications(const EventFile& file, const ReadOptions& options, EventData& data) {
  const auto column = named_column(file.table, options.replication_columns, replication_names);
  if (!column) {
    data.simulated.push_back(file.events);
    return;
  }
  std::map<std::string, std::size_t> places;
  for (std::size_t row = 0; row < file.events.size(); ++row) {
    const auto [place, is_new] = places.emplace(file.table.texts(*column)[row], data.simulated.size());
    if (is_new) data.simulated.emplace_back();
    data.simulated[place->second].push_back(file.events[row]);
  }
  data.simulated.resize(data.simulated.size() + skipped_numbers(places));
}

}  // namespace

EventData read_events(const TableSource& observed, std::span<const TableSource> simulated,
                      const ReadOptions& options) {
  ReadOptions unfiltered = options;
  unfiltered.where.clear();
  EventData data;
  std::optional<EventFile> record;
  for (const TableSource& source : simulated) {
    const EventFile runs = read_event_file(source, options, usual_event_year);
    if (!record) {  // The replications settle the century of a year such as 43.
      const bool has_year = runs.is_dated.value_or(false);
      const int year =
          has_year ? Month::containing(static_cast<Day>(runs.events[0].time)).year() : usual_event_year;
      record = read_event_file(observed, unfiltered, year);
      data = {.observed = record->events,
              .is_dated = record->is_dated.value_or(has_year),
              .is_on_globe = record->is_on_globe,
              .warnings = record->table.warnings(),
              .sheets = {record->table.sheet()}};
    }
    check_alike(*record, runs);
    check_one_kind(runs.table);
    add_replications(runs, options, data);
    data.sheets.push_back(runs.table.sheet());
    data.warnings.insert(data.warnings.end(), runs.table.warnings().begin(), runs.table.warnings().end());
  }
  if (data.simulated.empty()) {
    throw InputError(
        "There are no simulated events to compare. Add --simulated-events FILE, with a row for each.");
  }
  return data;
}

}  // namespace biscay
