#include <array>
#include <optional>
#include <set>

#include "charts/sea_chart.hpp"
#include "outline/words.hpp"

namespace biscay::pages {
namespace {

bool is_in_view(const Plot& plot, const Land& land) {
  Extent x;
  Extent y;
  for (const Point point : land.ring) {
    x.add(point.x);
    y.add(point.y);
  }
  return x.high > plot.x().low && x.low < plot.x().high && y.high > plot.y().low && y.low < plot.y().high;
}

/// The middle of the widest part of a country that is in view, if its name would fit there.
std::optional<Point> room_for_name(const Plot& plot, const Coast& country, std::size_t letters) {
  constexpr int side = 30;
  const auto sample = [&](double column, int row) {
    return Point{std::lerp(plot.x().low, plot.x().high, (column + 0.5) / side),
                 std::lerp(plot.y().low, plot.y().high, (row + 0.5) / side)};
  };
  std::array<std::array<bool, side>, side> inland{};
  for (int row = 0; row < side; ++row) {
    for (int column = 0; column < side; ++column)
      inland.at(row).at(column) = country.is_inland(sample(column, row));
  }
  std::optional<Point> best;
  int longest = static_cast<int>(letters) / 2;
  for (int row = 1; row + 1 < side; ++row) {
    for (int column = 0, run = 0; column < side; ++column) {
      run = inland.at(row - 1).at(column) && inland.at(row).at(column) && inland.at(row + 1).at(column)
                ? run + 1
                : 0;
      if (run <= longest) continue;
      longest = run;
      best = sample(column - (run - 1) / 2.0, row);
    }
  }
  return best;
}

/// Aircraft may come from beyond the Bay's own land.
const Chart& chart_in_view(const Plot& plot, const Chart& chart) {
  for (const double x : {plot.x().low, plot.x().high}) {
    for (const double y : {plot.y().low, plot.y().high}) {
      if (!chart.is_bay() || chart.holds({x, y})) continue;
      static const Chart around_the_bay(chart.centre(), 1500);
      return around_the_bay;
    }
  }
  return chart;
}

}  // namespace

void draw_land(Plot& plot, const SeaView& view) {
  std::vector<Line> rings;
  for (const Land& land : chart_in_view(plot, *view.chart).coast().land()) {
    if (is_in_view(plot, land)) rings.emplace_back(land.ring).push_back(land.ring.front());
  }
  plot.shapes(rings, "land");
}

void draw_names(Plot& plot, const SeaView& view) {
  for (const SeaView::Place& place : view.places) {
    plot.segment(place.at, place.at, place.is_base ? "harbour base" : "harbour");
    plot.loose_label({place.at, shortened(place.name, 28), place.is_base ? "place base" : "place"}, true);
  }
  const Chart& chart = chart_in_view(plot, *view.chart);
  std::set<std::string> countries;
  for (const Land& land : chart.coast().land()) {
    if (!land.country.empty() && is_in_view(plot, land)) countries.insert(land.country);
  }
  for (const std::string& country : countries) {
    if (const auto at = room_for_name(plot, chart.coast_of({&country, 1}), country.size()))
      plot.loose_label({*at, country, "country"}, false);
  }
}

}  // namespace biscay::pages
