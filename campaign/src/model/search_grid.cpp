#include "model/search_grid.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <stdexcept>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "model/shapes.hpp"
#include "scenario/limits.hpp"

namespace biscay {
namespace {

constexpr double least_share_searched = 0.1;

/// Anticlockwise from the south-west.
Shape box_about(const SearchGrid& grid, Point centre, Point half) {
  Shape corners{{-half.x, -half.y}, {half.x, -half.y}, half, {-half.x, half.y}};
  for (Point& corner : corners) corner = centre + grid.turned(corner);
  return corners;
}

/// The reverse of SearchGrid::turned().
Point along_the_grid(const SearchGrid& grid, Point offset) {
  return {dot(offset, grid.turned({1, 0})), dot(offset, grid.turned({0, 1}))};
}

int cells_across(double cells, double miles, const std::string& key) {
  if (cells <= limits::cells_a_side) return std::max(1, static_cast<int>(cells));
  throw InputError(
      fmt::format("{} is {:.0f} NM across, which is more than {} cells. Give it a cell_nm of {} or more.",
                  key, miles, limits::cells_a_side, std::ceil(miles / limits::cells_a_side)));
}

void cut_line(SearchGrid& grid, const std::string& key) {
  const double miles = length_of_line(grid.line);
  if (miles < 1) throw InputError(key + ".line is too short. Give two or more points a mile or more apart.");
  grid.centre = along_line(grid.line, 0.5);
  grid.columns = grid.cell_nm > 0 ? cells_across(std::round(miles / grid.cell_nm), miles, key) : 1;
  grid.rows = 1;
  grid.cell_nm = miles / grid.columns;
}

/// The cells are centred on the outline, so that they move with it.
void cover_outline(SearchGrid& grid, const std::string& key) {
  if (crosses_itself(grid.outline))
    throw InputError(key + ".outline crosses itself. Give its corners in order, going once round.");
  if (area_of_ring(grid.outline) < 1)
    throw InputError(key + ".outline encloses nothing. Give three or more corners, or give it as a line.");
  Point low = along_the_grid(grid, grid.outline.front());
  Point high = low;
  for (const Point corner : grid.outline) {
    const Point at = along_the_grid(grid, corner);
    low = {std::min(low.x, at.x), std::min(low.y, at.y)};
    high = {std::max(high.x, at.x), std::max(high.y, at.y)};
  }
  grid.centre = grid.turned((low + high) * 0.5);
  grid.columns = cells_across(std::ceil((high.x - low.x) / grid.cell_nm), high.x - low.x, key);
  grid.rows = cells_across(std::ceil((high.y - low.y) / grid.cell_nm), high.y - low.y, key);
  for (int cell = 0; cell < grid.cells(); ++cell) {
    if (grid.share_searched(cell) > 0) return;
  }
  throw InputError(
      key + ".outline fills less than a tenth of every cell. Lower its cell_nm, or give it as a line.");
}

}  // namespace

std::string key_of_area(const std::string& name) { return name == "search_area" ? name : "areas." + name; }

SearchGrid grid_of(const Settings& settings, const std::string& name) {
  const SearchArea& area = name == "search_area" ? settings.search_area : named(settings.areas, name);
  const Projection projection{settings.chart ? settings.chart->centre : chart_centre};
  SearchGrid grid{projection.project(area.centre), static_cast<int>(area.columns),
                  static_cast<int>(area.rows), area.cell_nm, area.heading_deg};
  for (const LatLon place : area.outline) grid.outline.push_back(projection.project(place));
  for (const LatLon place : area.line) grid.line.push_back(projection.project(place));
  if (!grid.outline.empty() && !grid.line.empty())
    throw InputError(key_of_area(name) + " has both an outline and a line. Set one of them to null.");
  if (!grid.outline.empty()) cover_outline(grid, key_of_area(name));
  if (!grid.line.empty()) cut_line(grid, key_of_area(name));
  return grid;
}

Point SearchGrid::turned(Point offset) const {
  if (heading_deg == 0) return offset;
  const double angle = heading_deg * std::numbers::pi / 180;
  return offset * std::cos(angle) + Point{offset.y, -offset.x} * std::sin(angle);
}

Point SearchGrid::cell_centre(int cell) const {
  if (!line.empty()) return along_line(line, (cell + 0.5) / columns);
  const int row = cell / columns;
  return centre + turned(Point{cell % columns - (columns - 1) / 2.0, (rows - 1) / 2.0 - row} * cell_nm);
}

std::vector<Point> SearchGrid::cell_shape(int cell) const {
  if (!line.empty()) return part_of_line(line, cell / static_cast<double>(columns), (cell + 1.0) / columns);
  Shape square = box_about(*this, cell_centre(cell), {cell_nm / 2, cell_nm / 2});
  if (outline.empty()) return square;
  Shape piece = ring_within(outline, square);
  if (area_of_ring(piece) < least_share_searched * cell_nm * cell_nm) piece.clear();
  return piece;
}

double SearchGrid::share_searched(int cell) const {
  if (outline.empty()) return 1;
  return std::round(1e6 * area_of_ring(cell_shape(cell)) / (cell_nm * cell_nm)) / 1e6;
}

std::vector<Point> SearchGrid::border() const {
  if (!line.empty()) return line;
  return closed(outline.empty() ? box_about(*this, centre, Point{columns / 2.0, rows / 2.0} * cell_nm)
                                : outline);
}

std::optional<int> SearchGrid::cell_at(Point place) const {
  if (!line.empty()) {
    std::optional<int> nearest;
    double least_nm = 10;
    for (int cell = 0; cell < columns; ++cell) {
      const double miles = distance(place, nearest_on_line(cell_shape(cell), place));
      if (miles < least_nm) nearest = cell;
      least_nm = std::min(least_nm, miles);
    }
    return nearest;
  }
  const Point offset = along_the_grid(*this, place - centre) * (1 / cell_nm);
  const auto column = static_cast<int>(std::floor(columns / 2.0 + offset.x));
  const auto row = static_cast<int>(std::floor(rows / 2.0 - offset.y));
  if (column < 0 || column >= columns || row < 0 || row >= rows) return std::nullopt;
  if (!outline.empty() && !ring_holds(outline, place)) return std::nullopt;
  return row * columns + column;
}

Json SearchGrid::document() const {
  Json json{{"x", centre.x}, {"y", centre.y}, {"columns", columns}, {"rows", rows}, {"cell_nm", cell_nm}};
  if (heading_deg != 0) json["heading_deg"] = heading_deg;
  for (const Point point : outline) json["outline"].push_back({{"x", point.x}, {"y", point.y}});
  for (const Point point : line) json["line"].push_back({{"x", point.x}, {"y", point.y}});
  return json;
}

SearchGrid SearchGrid::from_document(const Json& document) {
  const auto point_of = [](const Json& json) { return Point{json.at("x"), json.at("y")}; };
  SearchGrid grid{point_of(document), document.at("columns"), document.at("rows"), document.at("cell_nm"),
                  document.value("heading_deg", 0.0)};
  if (grid.columns < 1 || grid.rows < 1) throw std::out_of_range("a search area has no cells");
  for (const Json& point : document.value("outline", Json())) grid.outline.push_back(point_of(point));
  for (const Json& point : document.value("line", Json())) grid.line.push_back(point_of(point));
  return grid;
}

}  // namespace biscay
