#include "biscay/campaign/event_tables.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <map>

#include <fmt/format.h>

#include "biscay/core/csv.hpp"

namespace biscay {
namespace {

/// Such as "west r2c3", counting from the north-west. Where areas overlap, the one that was begun last
/// counts, and one that only an order sends aircraft to comes after all others.
std::string cell_of(const Scenario& scenario, const Event& event) {
  const auto areas = search_areas(scenario);
  for (const bool by_order : {false, true}) {
    for (auto area = areas.rbegin(); area != areas.rend(); ++area) {
      if (area->by_order != by_order || event.time < area->begins || event.time >= area->ends) continue;
      const int columns = area->grid.columns;
      if (const auto cell = area->grid.cell_at(event.place))
        return fmt::format("{} r{}c{}", area->name, *cell / columns + 1, *cell % columns + 1);
    }
  }
  return "outside";
}

constexpr std::array all_facets{
    Facet{"light",
          [](const Scenario&, const Event& e) -> std::string { return e.daylight ? "day" : "night"; }},
    Facet{"sensor", [](const Scenario&, const Event& e) { return e.sensor; }},
    Facet{"squadron", [](const Scenario&, const Event& e) { return e.squadron; }},
    Facet{"direction",
          [](const Scenario&, const Event& e) -> std::string { return e.outbound ? "outbound" : "inbound"; }},
    Facet{"cell", cell_of},
};

constexpr std::array all_event_columns{
    EventColumn{"sightings", EventKind::sighting}, EventColumn{"attacks", EventKind::attack},
    EventColumn{"kills", EventKind::kill}, EventColumn{"aircraft_lost", EventKind::aircraft_lost},
    EventColumn{"damaged", EventKind::damage}};

double rounded_to(double value, double parts) { return std::round(value * parts) / parts; }

}  // namespace

std::optional<Day> counted_day(const Scenario& scenario, const Event& event) {
  const Day day = scenario.first_month().first_day() + static_cast<int>(event.time / 24);
  return event.time >= 0 && day < (scenario.last_month() + 1).first_day() ? std::optional(day) : std::nullopt;
}

std::span<const Facet> facets() { return all_facets; }

const Facet& facet_named(std::string_view name) {
  std::vector<std::string> names;
  for (const Facet& facet : all_facets) {
    if (facet.name == name) return facet;
    names.emplace_back(facet.name);
  }
  throw InputError(fmt::format("Events cannot be counted by \"{}\". {}", name, suggestion(name, names)));
}

std::vector<EventColumn> event_columns(const Scenario& scenario) {
  std::vector<EventColumn> columns;
  for (const TallyColumn& tallied : scenario.columns()) {
    std::copy_if(all_event_columns.begin(), all_event_columns.end(), std::back_inserter(columns),
                 [&](const EventColumn& column) { return column.name == tallied.name; });
  }
  return columns;
}

std::string events_header() {
  return "replication,time,month,event,boat,squadron,aircraft,sensor,daylight,lat,lon\n";
}

std::string event_rows(const Scenario& scenario, std::uint64_t replication, const History& history) {
  std::string csv;
  for (const Event& event : history.events) {
    const std::optional<Day> day = counted_day(scenario, event);
    if (!day) continue;
    const auto second = static_cast<int>(std::fmod(event.time, 24) * 3600);
    // A replay keeps places to a tenth of a mile.
    const LatLon place =
        scenario.chart().unproject({rounded_to(event.place.x, 10), rounded_to(event.place.y, 10)});
    fmt::format_to(std::back_inserter(csv), "{},{}T{:02}:{:02}:{:02}Z,{},{},{},{},{},{},{},{:.3f},{:.3f}\n",
                   replication, day_text(*day), second / 3600, second / 60 % 60, second % 60,
                   Month::containing(*day).text(), event_name(event.kind), event.boat + 1,
                   csv_cell(event.squadron), event.aircraft + 1, csv_cell(event.sensor), event.daylight,
                   rounded_to(place.lat, 1000), rounded_to(place.lon, 1000));
  }
  return csv;
}

std::string breakdown_header(const Scenario& scenario, std::span<const std::string> by) {
  std::string header = "replication,month";
  for (const std::string& name : by) header.append(",").append(facet_named(name).name);
  for (const EventColumn& column : event_columns(scenario)) header.append(",").append(column.name);
  return header + '\n';
}

std::string breakdown_rows(const Scenario& scenario, std::span<const std::string> by,
                           std::uint64_t replication, const History& history) {
  const std::vector<EventColumn> columns = event_columns(scenario);
  std::map<std::string, std::array<std::uint64_t, all_event_columns.size()>> counts;  // by the row's labels
  for (const Event& event : history.events) {
    const auto column = std::find_if(columns.begin(), columns.end(),
                                     [&](const EventColumn& c) { return c.kind == event.kind; });
    const std::optional<Day> day = counted_day(scenario, event);
    if (column == columns.end() || !day) continue;
    std::string labels = Month::containing(*day).text();
    for (const std::string& name : by) labels += ',' + csv_cell(facet_named(name).of(scenario, event));
    ++counts[labels].at(column - columns.begin());
  }
  std::string csv;
  for (const auto& [labels, row] : counts) {
    fmt::format_to(std::back_inserter(csv), "{},{}", replication, labels);
    for (std::size_t i = 0; i < columns.size(); ++i)
      fmt::format_to(std::back_inserter(csv), ",{}", row.at(i));
    csv += '\n';
  }
  return csv;
}

}  // namespace biscay
