#include <algorithm>
#include <cmath>
#include <map>

#include "charts/charts.hpp"
#include "charts/sea_chart.hpp"

namespace biscay::pages {
namespace {

/// The view's chart, or else the world's around the grid. Null on a plane, or if the grid is too wide for
/// one.
std::shared_ptr<const Chart> chart_for(const DensityMap& map) {
  if (!map.is_on_globe) return nullptr;
  if (!map.view.places.empty()) return map.view.chart;
  const Point middle = (map.low + map.high) * 0.5;
  const Point half = map.high - middle;
  if (half.x > 40 || std::abs(middle.y) + half.y > 85) return nullptr;
  const Projection projection{{middle.y, std::remainder(middle.x, 360)}};
  const double radius = std::max(length(projection.project({map.low.y, map.low.x})),
                                 length(projection.project({map.high.y, map.high.x})));
  if (radius < 5 || radius > 1500) return nullptr;
  return std::make_shared<const Chart>(projection.centre, std::min(2 * radius, 1500.0));
}

Plot bare_plot(const DensityMap& map, const Table& axes) {
  Plot plot(Scale::round({map.low.x, map.high.x, false}), Scale::round({map.low.y, map.high.y, false}));
  plot.height = 300;
  plot.y_axis(axes.headings.at(1).text, true);
  plot.x_axis(axes.headings.at(2).text, true);
  return plot;
}

}  // namespace

Figure draw(const DensityMap& map) {
  const SeaView view{chart_for(map), {}, map.is_on_globe ? map.view.places : std::vector<SeaView::Place>()};
  const auto flat = [&](Point at) { return view.chart ? view.chart->project({at.y, at.x}) : at; };
  const std::size_t columns = std::max<std::size_t>(map.columns, 1);
  const std::size_t rows = std::max<std::size_t>(map.values.size() / columns, 1);
  const auto corner = [&](std::size_t column, std::size_t row) {
    return flat({std::lerp(map.low.x, map.high.x, static_cast<double>(column) / static_cast<double>(columns)),
                 std::lerp(map.low.y, map.high.y, static_cast<double>(row) / static_cast<double>(rows))});
  };
  Table table{map.title,
              map.note,
              {map.marks_name, map.is_on_globe ? "Latitude" : "y", map.is_on_globe ? "Longitude" : "x"}};
  const Line corners{corner(0, 0), corner(columns, 0), corner(columns, rows), corner(0, rows)};
  Plot plot = view.chart ? sea_chart(view, corners) : bare_plot(map, table);
  if (view.chart) draw_land(plot, view);

  Shading shading;
  shading.extent.add(0);
  shading.extent.add(map.values);
  std::map<std::string, std::vector<Line>> cells;  // by their shade
  for (std::size_t cell = 0; cell < map.values.size(); ++cell) {
    const std::size_t x = cell % columns;
    const std::size_t y = cell / columns;
    if (map.values[cell] > 0) {
      cells[shading.fill(map.values[cell])].push_back(
          {corner(x, y), corner(x + 1, y), corner(x + 1, y + 1), corner(x, y + 1)});
    }
  }
  for (const auto& [shade, squares] : cells) plot.shapes(squares, "cell", shade);
  if (view.chart) draw_names(plot, view);

  plot.key(map.marks_name, Colour::red, Stroke::points);
  for (const DensityMap::Mark& mark : map.marks) {
    plot.point(flat(mark.at), Colour::red, mark.label);
    table.rows.push_back({mark.label, number_cell(mark.at.y, 5), number_cell(mark.at.x, 5)});
    if (!mark.is_ringed) continue;
    plot.point(flat(mark.at), Colour::black, mark.label, Stroke::rings);
    plot.key(map.rings_name, Colour::black, Stroke::rings);
    table.headings.resize(4, map.rings_name);
    table.rows.back().emplace_back("yes");
  }
  if (map.marks.empty()) table.rows.push_back({"None"});
  plot.key(map.value_label, shading);
  return {{plot}, table};
}

}  // namespace biscay::pages
