#include "charts/charts.hpp"

namespace biscay::pages {

Figure draw(const Lineup& chart) {
  Figure figure{.numbers = {chart.title, "", {"Measure", "Period", "Value"}}};
  for (const Lineup::Measure& measure : chart.measures) {
    Extent extent;
    for (const auto& values : measure.panels) extent.add(values);
    Scale upwards = Scale::round(extent);
    if (upwards.ticks.size() > 2) upwards.ticks = {upwards.ticks.front(), upwards.ticks.back()};
    Plot plot(Scale::slots(measure.periods), upwards);
    plot.height = chart.measures.size() == 1 ? 110 : 70;
    plot.y_axis(shortened(measure.name, 20), true);
    std::vector<double> x;
    const std::vector<double>& values = measure.panels.at(chart.shown);
    for (std::size_t t = 0; t < measure.periods.size(); ++t) {
      x.push_back(static_cast<double>(t));
      figure.numbers.rows.push_back({measure.name, measure.periods[t], number_cell(value_at(values, t))});
    }
    plot.series(x, values, Colour::black, x.size() <= 24 ? Stroke::line_and_points : Stroke::line);
    figure.plots.push_back(std::move(plot));
  }
  return figure;
}

}  // namespace biscay::pages
