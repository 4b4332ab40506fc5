#include "workbench/chart.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include <nlohmann/json.hpp>

#include "biscay/campaign/history.hpp"

#include "charts/sea_chart.hpp"
#include "outline/rewording.hpp"

namespace biscay::workbench {
namespace {

Json rounded(Point point) { return {std::round(10 * point.x) / 10, std::round(10 * point.y) / 10}; }

std::vector<Point> places_of_routes(const Scenario& scenario) {
  std::vector<Point> places;
  const auto add = [&](const Json& lat, const Json& lon) {
    places.push_back(scenario.chart().project({lat, lon}));
  };
  for (const Json& route : scenario.at("routes")) {
    for (const char* points : {"via", "gate"}) {
      for (const Json& place : route.value(points, Json())) add(place.at("lat"), place.at("lon"));
    }
    for (const char* end : {"gate_south_lat", "gate_north_lat"}) {
      if (route.contains(end)) add(route.at(end), route.at("gate_lon"));
    }
  }
  return places;
}

/// Each cell that is searched: its shape, its middle, and its weights by day and by night if they are uneven.
Json cells_of(const SearchGrid& grid, const Json& squadron) {
  const auto flattened = [](const Json& rows) {
    std::vector<double> weights;
    for (const Json& row : rows) weights.insert(weights.end(), row.begin(), row.end());
    return weights;
  };
  const std::vector<double> by_day = flattened(squadron.at("cell_weights"));
  const std::vector<double> by_night = flattened(squadron.value("night_cell_weights", Json()));
  Json cells = Json::array();
  for (int cell = 0; cell < grid.cells(); ++cell) {
    if (grid.share_searched(cell) == 0) continue;
    Json& entry = cells.emplace_back(Json{{"middle", rounded(grid.cell_centre(cell))}});
    for (const Point corner : grid.cell_shape(cell)) entry["shape"].push_back(rounded(corner));
    if (cell < std::ssize(by_day)) entry["day"] = by_day[cell];
    if (cell < std::ssize(by_night)) entry["night"] = by_night[cell];
  }
  return cells;
}

}  // namespace

std::string chart_markup(const Scenario& scenario) {
  pages::SeaView view = pages::sea_view(pages::map_document(scenario));
  std::vector<Point> reach = places_of_routes(scenario);
  for (const pages::SeaView::Place& place : view.places) reach.push_back(place.at);
  for (const SearchedArea& area : view.areas) {
    for (const Point corner : area.grid.border()) reach.push_back(corner);
  }
  std::erase_if(view.places, [](const pages::SeaView::Place& place) { return place.is_base; });
  // There must be room to move what lies at the edge.
  const Point middle = (reach.front() + reach.back()) * 0.5;
  for (Point& point : reach) point = middle + (point - middle) * 1.08;
  return pages::sea_stage(view, reach, pages::Rewording(scenario)("The areas, and the boats' routes"))
      .markup();
}

Json chart_view(const Scenario& plan, const Json& in_force, Day day) {
  Json view{{"centre", {{"lat", plan.chart().centre().lat}, {"lon", plan.chart().centre().lon}}},
            {"searched", Json::array()},
            {"cells", Json::object()}};
  for (const char* part : {"search_area", "areas", "routes", "ports", "squadrons"})
    view["places"][part] = in_force.value(part, Json::object());
  const Day first = plan.first_month().first_day();
  const double now = 24.0 * (day - first);
  for (const SearchedArea& area : search_areas(plan)) {
    view["searched"].push_back({{"name", area.name},
                                {"from", day_text(first + static_cast<int>(area.begins / 24))},
                                {"through", day_text(first + static_cast<int>(area.ends / 24) - 1)}});
    for (const auto& squadron : in_force.at("squadrons").items()) {
      if (squadron.value().value("area", "search_area") == area.name && area.begins <= now && now < area.ends)
        view["cells"][squadron.key()] = cells_of(area.grid, squadron.value());
    }
  }
  return view;
}

Json sightings_view(const Scenario& plan, std::uint64_t seed, Runner& runner) {
  const std::uint64_t replications = std::clamp(60 / plan.months(), 2, 20);
  const double square_nm = plan.chart().is_bay() ? 12 : plan.chart().radius_nm() / 50;
  std::map<std::pair<double, double>, double> counts;
  const Batch batch{.scenario = plan, .count = replications, .seed = seed, .keeps_events = true};
  runner.run({&batch, 1}, [&](const Replication& replication) {
    for (const Event& event : replication.history->events) {
      if (event.kind == EventKind::sighting && event.time >= 0)
        ++counts[{std::round(event.place.x / square_nm), std::round(event.place.y / square_nm)}];
    }
    return true;
  });
  Json view{{"replications", replications}, {"square_nm", square_nm}, {"squares", Json::array()}};
  for (const auto& [square, count] : counts) {
    view["squares"].push_back(
        {square.first * square_nm, square.second * square_nm, count / static_cast<double>(replications)});
  }
  return view;
}

}  // namespace biscay::workbench
