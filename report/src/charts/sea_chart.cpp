#include "charts/sea_chart.hpp"

#include <algorithm>
#include <cmath>

#include "charts/charts.hpp"

namespace biscay::pages {
namespace {

constexpr Point bay_south_west{-290, -270};
constexpr Point bay_north_east{375, 275};

std::string position_text(const SeaView& view, Point point) {
  const LatLon place = view.chart->unproject(point);
  return fmt::format("{} {}", degrees_text(place.lat, "N", "S"), degrees_text(place.lon, "E", "W"));
}

/// Widens an extent about its middle, if it is narrower than that.
void widen_to(Extent& extent, double miles) {
  const double middle = (extent.low + extent.high) / 2;
  extent.add(middle - miles / 2);
  extent.add(middle + miles / 2);
}

/// The view's areas, each once, or else the one that the map itself gives.
std::vector<SearchGrid> outlines_of(const CellMap& chart) {
  std::vector<SearchGrid> grids;
  for (const SearchedArea& area : chart.view.areas) {
    if (std::find(grids.begin(), grids.end(), area.grid) == grids.end()) grids.push_back(area.grid);
  }
  if (grids.empty()) grids.push_back(chart.outline.value_or(chart.grid));
  return grids;
}

Table cell_table(const CellMap& chart) {
  Table table{chart.title, chart.note, {"Latitude", "Longitude", chart.value_label}};
  for (int cell = 0; cell < chart.grid.cells(); ++cell) {
    const double value = value_at(chart.values, cell);
    const LatLon centre = chart.view.chart->unproject(chart.grid.cell_centre(cell));
    if (value != 0)
      table.rows.push_back({number_cell(centre.lat), number_cell(centre.lon), number_cell(value)});
  }
  return table;
}

/// A stretch of a line is shown as a band.
void draw_cell(Plot& plot, const SearchGrid& grid, int cell, const std::string& fill,
               const std::string& hint) {
  const std::vector<Point> shape = grid.cell_shape(cell);
  if (grid.line.empty()) {
    const bool is_upright = grid.heading_deg == 0 && grid.outline.empty();
    return is_upright ? plot.box(shape[1], shape[3], "cell", fill, hint)
                      : plot.shapes({shape}, "cell-shape", fill);
  }
  for (std::size_t i = 1; i < shape.size(); ++i) {
    const Point run = shape[i] - shape[i - 1];
    if (run == Point()) continue;
    const Point side = Point{-run.y, run.x} * ((plot.x().high - plot.x().low) / 80 / length(run));
    plot.shapes({{shape[i - 1] + side, shape[i] + side, shape[i] - side, shape[i - 1] - side}}, "cell-shape",
                fill);
  }
}

}  // namespace

Plot sea_chart(const SeaView& view, std::span<const Point> points) {
  std::vector<Point> shown(points.begin(), points.end());
  for (const SeaView::Place& place : view.places) shown.push_back(place.at);
  for (const SearchedArea& area : view.areas) {
    for (const Point corner : area.grid.border()) shown.push_back(corner);
  }
  Extent x;
  Extent y;
  for (const Point point : shown) {
    x.add(point.x);
    y.add(point.y);
  }
  if (shown.empty()) x = y = {0, 0};
  // The names of places stand to their right.
  const double margin = view.chart->is_bay() ? 15 : std::max({x.high - x.low, y.high - y.low, 20.0}) / 20;
  x = {x.low - margin, x.high + (view.chart->is_bay() ? 1 : 3) * margin};
  y = {y.low - margin, y.high + margin};
  if (view.chart->is_bay()) {
    x = {std::min(x.low, bay_south_west.x), std::max(x.high, bay_north_east.x)};
    y = {std::min(y.low, bay_south_west.y), std::max(y.high, bay_north_east.y)};
  }
  widen_to(x, y.high - y.low);
  widen_to(y, (x.high - x.low) / 1.7);

  Plot plot({x.low, x.high}, {y.low, y.high});
  plot.aspect = (x.high - x.low) / (y.high - y.low);
  plot.make_room_for(y.high - y.low < 250 ? "48.25°N" : "48°N");
  plot.make_room_below();
  plot.box({x.low, y.low}, {x.high, y.high}, "sea");
  draw_graticule(plot, view.chart->projection());
  return plot;
}

Html sea_stage(const SeaView& view, std::span<const Point> points, const std::string& title) {
  Plot plot = sea_chart(view, points);
  draw_land(plot, view);
  draw_names(plot, view);
  return plot.on_page(
      title,
      html(
          R"(<svg id="stage" class="clip" viewBox="{:.1f} {:.1f} {:.1f} {:.1f}" preserveAspectRatio="none"></svg>)",
          plot.x().low, -plot.y().high, plot.x().high - plot.x().low, plot.y().high - plot.y().low));
}

void draw_outline(Plot& plot, const SearchGrid& grid) {
  plot.shapes({grid.border()}, "outline");
  plot.key("Search area", Colour::black, Stroke::dashed);
}

Figure draw(const CellMap& chart) {
  Shading shading;
  shading.extent.add(0);
  shading.extent.add(chart.darkest);
  shading.extent.add(chart.values);
  const std::vector<SearchGrid> outlines = outlines_of(chart);
  std::vector<Point> shown = outlines.front().border();
  for (int cell = 0; cell < chart.grid.cells(); ++cell) {
    if (value_at(chart.values, cell) != 0) shown.push_back(chart.grid.cell_centre(cell));
  }
  for (const auto& places : chart.places)
    shown.insert(shown.end(), places.points.begin(), places.points.end());

  Plot plot = sea_chart(chart.view, shown);
  plot.key(chart.value_label, shading);
  for (int cell = 0; cell < chart.grid.cells(); ++cell) {
    const double value = value_at(chart.values, cell);
    if (value != 0) draw_cell(plot, chart.grid, cell, shading.fill(value), about(value, 4));
  }
  draw_land(plot, chart.view);
  for (const SearchGrid& area : outlines) draw_outline(plot, area);
  draw_names(plot, chart.view);
  for (const auto& places : chart.places) {
    std::vector<double> x;
    std::vector<double> y;
    for (const Point point : places.points) {
      x.push_back(point.x);
      y.push_back(point.y);
      if (places.stroke == Stroke::points) plot.point(point, places.colour, position_text(chart.view, point));
    }
    if (places.stroke != Stroke::points) plot.series(x, y, places.colour, places.stroke);
    plot.key(places.name, places.colour, places.stroke);
  }
  return {{plot}, cell_table(chart)};
}

}  // namespace biscay::pages
