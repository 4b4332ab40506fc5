// Where the squadrons of a plan fly.
#include <algorithm>
#include <cmath>

#include "parts.hpp"

namespace biscay::pages {
namespace {

struct EffortView {
  std::string title;
  std::string note;
  const char* light;
  std::vector<double> percents;  // of all the squadron's sorties, by cell
};

std::vector<double> percents_of(const Json& rows, double part) {
  std::vector<double> percents;
  for (const Json& row : rows) {
    for (const double share : numbers(row)) percents.push_back(100 * part * share);
  }
  return percents;
}

std::vector<EffortView> effort_views(const Json& squadron, const char* which, const std::string& plan) {
  const Json& orders = squadron.at(which);
  const double at_night = number(orders.at("night_share"));
  const std::string how = squadron.contains(Json::json_pointer("/area/line"))
                              ? "To and fro along the line"
                              : fmt::format("The {} pattern", text(orders.at("pattern")));
  if (squadron.contains("goes_by_the_clock"))
    return {{plan, how + ", at the squadron's own hours.", "any", percents_of(orders.at("cell_shares"), 1)}};
  if (!orders.contains("night_cell_shares")) {
    return {{plan, fmt::format("{}, with {} of sorties at night.", how, percent(at_night)),
             at_night == 0   ? "by day"
             : at_night == 1 ? "at night"
                             : "any",
             percents_of(orders.at("cell_shares"), 1)}};
  }
  const auto view = [&](const char* when, const char* key, double part) {
    return EffortView{fmt::format("{}, {}", plan, when),
                      fmt::format("{}, with {} of the sorties.", how, percent(part)), when,
                      percents_of(orders.at(key), part)};
  };
  return {view("by day", "cell_shares", 1 - at_night), view("at night", "night_cell_shares", at_night)};
}

/// With no shading yet.
CellMap squadron_map(const Json& result, const Json& squadron) {
  const std::string name = squadron.at("name");
  const Json& scenario = result.at("scenario");
  const SeaView view = sea_view(result);
  const auto place_on_chart = [&](const Json& place) {
    return view.chart->project({number(place.at("lat")), number(place.at("lon"))});
  };
  const std::string area_name = scenario.at("squadrons").at(name).value("area", "search_area");
  const Json& area = area_name == "search_area" ? scenario.at(area_name) : scenario.at("areas").at(area_name);
  // A result of an earlier release has no area of its own, and only upright grids.
  const SearchGrid grid = squadron.contains("area")
                              ? SearchGrid::from_document(squadron.at("area"))
                              : SearchGrid{place_on_chart(area.at("centre")), area.at("columns"),
                                           area.at("rows"), number(area.at("cell_nm"))};
  CellMap map{
      .value_label = "Percent of sorties",
      .grid = grid,
      .places = {{"U-boat port", {}, Colour::red},
                 {"Air base", {place_on_chart(scenario.at("squadrons").at(name).at("base"))}, Colour::green}},
      .view = view};
  for (const Json& port : scenario.at("ports")) map.places[0].points.push_back(place_on_chart(port));
  return map;
}

Table share_grid(const CellMap& map) {
  const char* const layout = !map.grid.line.empty()      ? " Sorties by stretch, from its first point."
                             : map.grid.heading_deg != 0 ? " Sorties by cell, with the area's heading up."
                                                         : " Sorties by cell, north up.";
  Table table{map.title, map.note + layout, std::vector<Cell>(map.grid.columns)};
  for (std::size_t cell = 0; cell < map.values.size(); ++cell) {
    if (cell % table.headings.size() == 0) table.rows.emplace_back();
    table.rows.back().push_back(share_cell(map.values[cell] / 100));
    if (map.values[cell] == 0) table.rows.back().back().text = ".";
  }
  return table;
}

/// RFC 7946: a stretch of a line, or else a closed ring, against the clock.
Json cell_geometry(const CellMap& map, int cell) {
  std::vector<Point> shape = map.grid.cell_shape(cell);
  const bool is_ring = map.grid.line.empty();
  if (is_ring && !shape.empty()) {
    shape.push_back(shape.front());
    double turning = 0;
    for (std::size_t i = 1; i < shape.size(); ++i) turning += cross(shape[i - 1], shape[i]);
    if (turning < 0) std::reverse(shape.begin(), shape.end());
  }
  Json places = Json::array();
  for (const Point point : shape) {
    const LatLon place = map.view.chart->unproject(point);
    places.push_back({std::round(place.lon * 1e4) / 1e4, std::round(place.lat * 1e4) / 1e4});
  }
  return {{"type", is_ring ? "Polygon" : "LineString"},
          {"coordinates", is_ring ? Json::array({places}) : places}};
}

void add_squadron(Outline& outline, const Json& result, const Json& squadron) {
  const std::string name = squadron.at("name");
  std::vector<EffortView> views = effort_views(squadron, "best", "the best plan");
  const std::size_t best_views = views.size();
  for (EffortView& view : effort_views(squadron, "baseline", "the present plan"))
    views.push_back(std::move(view));
  CellMap map = squadron_map(result, squadron);
  for (const EffortView& view : views) {
    for (const double share : view.percents) map.darkest = std::max(map.darkest, share);
  }
  std::vector<Block> maps;
  std::vector<Block> grids;
  for (const EffortView& view : views) {
    map.title = fmt::format("{}: {}", title_text(name), view.title);
    map.note = view.note;
    map.values = view.percents;
    maps.push_back(only_on_page(draw(map)));
    if (maps.size() > best_views) continue;
    grids.push_back(in_summary(share_grid(map)));
    for (int cell = 0; cell < map.grid.cells(); ++cell) {
      if (value_at(map.values, cell) == 0) continue;
      const Json properties{{"squadron", name},
                            {"pattern", squadron.at("best").at("pattern")},
                            {"light", view.light},
                            {"night_share", squadron.at("best").at("night_share")},
                            {"share_of_sorties", value_at(map.values, cell) / 100}};
      outline.plan.push_back(
          {{"type", "Feature"}, {"geometry", cell_geometry(map, cell)}, {"properties", properties}});
    }
  }
  const auto present = maps.size() == 2 ? maps.end() : maps.begin() + static_cast<std::ptrdiff_t>(best_views);
  outline += side_by_side({maps.begin(), present});
  outline += folded("The present plan, on the same scale", {side_by_side({present, maps.end()})});
  outline += folded("The best plan as a grid", std::move(grids));
}

}  // namespace

void add_plan(Outline& outline, const Json& result) {
  outline.section("The plan");
  for (const Json& squadron : result.at("squadrons")) add_squadron(outline, result, squadron);
}

}  // namespace biscay::pages
