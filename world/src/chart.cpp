#include "biscay/world/chart.hpp"

#include <algorithm>
#include <iterator>
#include <set>
#include <utility>

#include <nlohmann/json.hpp>

#include "chart_files.hpp"
#include "flatten.hpp"

namespace biscay {
namespace {

constexpr LatLon bay_south_west{40, -18};
constexpr LatLon bay_north_east{54, 4};
constexpr double bay_radius_nm = 660;  // reaches every corner

std::vector<Land> read_bay_land() {
  const auto document = nlohmann::ordered_json::parse(*find_embedded(chart_files(), "coastline.json"));
  std::vector<Land> all;
  for (const auto& entry : document.at("land")) {
    Land& land = all.emplace_back(Land{entry.at("country"), {}});
    for (const auto& place : entry.at("lat_lon")) land.ring.push_back(project({place.at(0), place.at(1)}));
  }
  return all;
}

}  // namespace

Chart::Chart(LatLon centre, double radius_nm, std::span<const Outline> outlines)
    : projection_{centre},
      radius_nm_(radius_nm),
      coast_(flatten(outlines_on_chart(outlines, centre, radius_nm), projection_)) {}

Chart::Chart(std::vector<Land> bay_land)
    : radius_nm_(bay_radius_nm), coast_(std::move(bay_land)), is_bay_(true) {}

const Chart& Chart::bay() {
  static const Chart chart(read_bay_land());
  return chart;
}

bool Chart::holds(Point point) const {
  if (!is_bay_) return length(point) <= radius_nm_;
  constexpr double margin = 0.5;  // degrees; the land is cut off at the edge
  const auto [lat, lon] = unproject(point);
  return lat > bay_south_west.lat + margin && lat < bay_north_east.lat - margin &&
         lon > bay_south_west.lon + margin && lon < bay_north_east.lon - margin;
}

std::vector<std::string> Chart::countries() const {
  std::set<std::string> names;
  for (const Land& land : coast_.land()) names.insert(land.country);
  names.erase("");
  return {names.begin(), names.end()};
}

Coast Chart::coast_of(std::span<const std::string> countries) const {
  std::vector<Land> theirs;
  std::copy_if(coast_.land().begin(), coast_.land().end(), std::back_inserter(theirs), [&](const Land& land) {
    return std::find(countries.begin(), countries.end(), land.country) != countries.end();
  });
  return Coast(std::move(theirs));
}

std::span<const Land> chart_land() { return Coast::all().land(); }

const Coast& Coast::all() { return Chart::bay().coast(); }

const Coast& Coast::french() {
  static const Coast coast = Chart::bay().coast_of(std::vector<std::string>{"France"});
  return coast;
}

}  // namespace biscay
