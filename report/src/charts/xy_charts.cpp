// Charts with a number on each axis.
#include <algorithm>

#include "charts/charts.hpp"

namespace biscay::pages {
namespace {

Table xy_table(const XYChart& chart) {
  Table table{chart.title, chart.note, {"", chart.x_label, chart.y_label}};
  for (const auto& series : chart.series) {
    if (!series.low.empty() && table.headings.size() == 3) table.headings.emplace_back("Interval");
    for (std::size_t i = 0; i < series.x.size(); ++i) {
      table.rows.push_back({series.name, number_cell(series.x[i]), number_cell(value_at(series.y, i)),
                            range_cell(value_at(series.low, i), value_at(series.high, i))});
    }
  }
  return table;
}

void draw_xy_series(Plot& plot, const XYChart::Series& series) {
  if (series.stroke == Stroke::points) {
    for (std::size_t i = 0; i < series.low.size(); ++i) {
      const double x = value_at(series.x, i);
      plot.segment({x, series.low[i]}, {x, value_at(series.high, i)},
                   fmt::format("whisker {}", colour_class(series.colour)));
    }
  } else {
    plot.band(series.x, series.low, series.high, series.colour);
  }
  plot.series(series.x, series.y, series.colour, series.stroke);
  plot.key(series.name, series.colour, series.stroke, 0.4);
}

}  // namespace

Figure draw(const XYChart& chart) {
  Extent x;
  Extent y;
  for (const auto& series : chart.series) {
    x.add(series.x);
    for (const auto* values : {&series.y, &series.low, &series.high}) y.add(*values);
  }
  for (const Reference& reference : chart.x_references) x.add(reference.value);
  for (const Reference& reference : chart.y_references) y.add(reference.value);

  Plot plot(Scale::round(x), Scale::round(y));
  plot.y_axis(chart.y_label, true);
  plot.x_axis(chart.x_label, true);
  for (const Reference& reference : chart.x_references) plot.x_reference(reference);
  for (const Reference& reference : chart.y_references) plot.y_reference(reference);
  for (const auto& series : chart.series) draw_xy_series(plot, series);
  return {{plot}, xy_table(chart)};
}

Figure draw(const Histogram& chart) {
  Extent x;
  Extent y;
  x.add(chart.edges);
  if (x.low == -0.5) x.low = 0;  // The bin of a count of 0 is no reason for an axis of negative counts.
  for (const Reference& reference : chart.references) x.add(reference.value);
  y.add(chart.counts);
  y.add(0);

  Scale x_scale = Scale::round(x);
  if (!chart.edges.empty()) x_scale.low = std::min(x_scale.low, chart.edges.front());
  Plot plot(x_scale, Scale::round(y));
  plot.height = 130;
  plot.y_axis(chart.y_label, true);
  plot.x_axis(chart.x_label, false);
  Table table{chart.title, chart.note, {chart.x_label, chart.y_label}};
  for (std::size_t i = 0; i < chart.counts.size(); ++i) {
    const double from = value_at(chart.edges, i);
    const double to = value_at(chart.edges, i + 1);
    plot.box({from, 0}, {to, chart.counts[i]}, "bin blue", "", about(chart.counts[i]));
    table.rows.push_back({range_cell(from, to, 5), number_cell(chart.counts[i])});
  }
  for (const Reference& reference : chart.references) plot.x_reference(reference);
  plot.key(chart.y_label, Colour::blue, Stroke::region, 0.45);
  return {{plot}, table};
}

}  // namespace biscay::pages
