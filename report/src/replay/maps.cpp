#include "replay/maps.hpp"

#include <algorithm>
#include <cmath>

#include <nlohmann/json.hpp>

namespace biscay::pages {
namespace {

constexpr int map_cells_a_side = 96;

/// A round size that lets the cells cover the chart. For the Bay's it is 25 NM.
double map_cell_nm(const Chart& chart) {
  for (const double miles : {1.0, 2.0, 5.0, 10.0, 25.0}) {
    if (miles * map_cells_a_side >= 3 * chart.radius_nm()) return miles;
  }
  return 50;
}

/// Empty cells, whose edges run through the north-west corner of the first search area.
CellMap blank_map(const Json& replay) {
  const SeaView view = sea_view(replay);
  const double cell_nm = map_cell_nm(*view.chart);
  const SearchGrid area =
      view.areas.empty() ? SearchGrid::from_document(replay.at("search_area")) : view.areas.front().grid;
  const Point corner = area.cell_centre(0) + Point{-0.5, 0.5} * area.cell_nm;
  const Point centre{std::remainder(corner.x, cell_nm), std::remainder(corner.y, cell_nm)};
  CellMap map{.grid = {centre, map_cells_a_side, map_cells_a_side, cell_nm}, .outline = area, .view = view};
  map.values.resize(map.grid.cells());
  return map;
}

void add_to_cell(CellMap& map, Point place, double amount) {
  const auto index = [&](double miles) {
    return static_cast<int>(
        std::clamp(miles / map.grid.cell_nm + map_cells_a_side / 2.0, 0.0, map_cells_a_side - 1.0));
  };
  const Point offset = place - map.grid.centre;
  map.values.at(index(-offset.y) * map_cells_a_side + index(offset.x)) += amount;
}

void add_route(CellMap& map, const std::vector<double>& route, double flights) {
  for (std::size_t i = 0; i + 5 < route.size(); i += 3) {
    const Point from{route[i + 1], route[i + 2]};
    const Point to{route[i + 4], route[i + 5]};
    // A leg that many sorties fly is sampled more finely.
    const auto samples =
        static_cast<int>(std::clamp(4 * flights * distance(from, to) / map.grid.cell_nm, 4.0, 200.0));
    for (int sample = 0; sample < samples; ++sample) {
      add_to_cell(map, from + (to - from) * ((sample + 0.5) / samples),
                  flights * (route[i + 3] - route[i]) / samples);
    }
  }
}

Point point_of(const Json& place) { return {place.at("x").get<double>(), place.at("y").get<double>()}; }

}  // namespace

std::vector<Point> event_places(const Json& replay, std::string_view kind) {
  std::vector<Point> places;
  for (const Json& event : replay.at("events")) {
    if (text(event.at("kind")) == kind) places.push_back(point_of(event));
  }
  return places;
}

CellMap effort_map(const Json& replay) {
  const Json& routes = replay.at("routes");
  std::vector<double> flights(routes.size());
  for (const Json& aircraft : replay.at("aircraft")) {
    for (const Json& sortie : aircraft.at("sorties")) {
      if (number(sortie.at("takeoff")) >= 0) ++flights.at(sortie.at("route").get<std::size_t>());
    }
  }
  CellMap map = blank_map(replay);
  for (std::size_t i = 0; i < flights.size(); ++i)
    add_route(map, routes.at(i).get<std::vector<double>>(), flights[i]);
  map.title = "Flying effort";
  map.note = fmt::format("In cells {:g} NM square, with the flights out and home", map.grid.cell_nm);
  map.value_label = "Hours";
  map.places = {{"Sighting", event_places(replay, "sighting"), Colour::red, Stroke::cloud}};
  return map;
}

CellMap sightings_map(const Json& replay) {
  CellMap map = blank_map(replay);
  for (const Point place : event_places(replay, "sighting")) add_to_cell(map, place, 1);
  map.title = "Sightings and kills";
  map.note = "In the same cells";
  map.value_label = "Sightings";
  map.places = {{"Kill", event_places(replay, "kill")}};
  if (const auto losses = event_places(replay, "aircraft_lost"); !losses.empty())
    map.places.push_back({"Aircraft lost", losses, Colour::green});
  return map;
}

}  // namespace biscay::pages
