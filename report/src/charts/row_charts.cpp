// Charts with a labelled row for each thing: intervals and bars.
#include <algorithm>

#include "charts/charts.hpp"

namespace biscay::pages {
namespace {

constexpr double widest_side_label = 95;
constexpr double label_line = 19;

/// A plot whose y is in pixels down from the top. Short labels go beside their rows, and long ones above.
class RowPlot {
 public:
  RowPlot(const std::vector<std::string>& labels, double mark_height, Extent extent,
          const std::string& x_label)
      : are_labels_above_(
            std::any_of(labels.begin(), labels.end(),
                        [](const auto& label) { return text_width(label) > widest_side_label; })),
        pitch_(mark_height + (are_labels_above_    ? label_line + 4
                              : labels.size() > 12 ? 2
                                                   : 14)),
        plot_(Scale::round(extent), {pitch_ * static_cast<double>(labels.size()) + 4, 0}) {
    plot_.height = plot_.y().low;
    plot_.x_axis(x_label, true);
  }

  [[nodiscard]] Plot& plot() { return plot_; }

  /// Of the row's marks.
  [[nodiscard]] double middle(std::size_t row) const {
    return pitch_ * (static_cast<double>(row) + 0.5) + (are_labels_above_ ? label_line / 2 - 2 : 0);
  }

  void label(std::size_t row, const std::string& words) {
    const double left = plot_.x().low;
    if (!are_labels_above_) {
      plot_.make_room_for(words);
      return plot_.label({{left, middle(row)}, words, "end row-label", {-8, 0}});
    }
    const double top = pitch_ * static_cast<double>(row);
    plot_.segment({left, top}, {plot_.x().high, top}, "grid");  // It ties a distant mark to its label.
    const Point at{left, top + label_line / 2};
    for (const int width : plot_widths)
      plot_.label({at, shortened(words, width / 6), "row-label", {}, width});
  }

 private:
  bool are_labels_above_;
  double pitch_;
  Plot plot_;
};

Table bar_table(const BarChart& chart) {
  Table table{chart.title, chart.note, {""}};
  for (const auto& series : chart.series) {
    table.headings.emplace_back(series.name.empty() ? chart.x_label : series.name);
    if (!series.low.empty()) table.headings.emplace_back("Interval");
  }
  for (std::size_t i = 0; i < chart.labels.size(); ++i) {
    auto& row = table.rows.emplace_back(std::vector<Cell>{chart.labels[i]});
    for (const auto& series : chart.series) {
      row.push_back(number_cell(value_at(series.values, i)));
      if (!series.low.empty()) row.push_back(range_cell(value_at(series.low, i), value_at(series.high, i)));
    }
  }
  return table;
}

}  // namespace

Figure draw(const IntervalChart& chart) {
  Extent extent;
  std::vector<std::string> labels;
  Table table{chart.title, chart.note, {"", chart.x_label, "Interval"}};
  for (const auto& row : chart.rows) {
    for (const double value : {row.value, row.low, row.high}) extent.add(value);
    labels.push_back(row.label);
    table.rows.push_back({Cell(row.label).badged(Tone::plain, row.group), number_cell(row.value),
                          range_cell(row.low, row.high)});
  }
  for (const Reference& reference : chart.references) {
    extent.add(reference.value);
    if (!reference.name.empty()) table.rows.push_back({reference.name, number_cell(reference.value)});
  }
  RowPlot rows(labels, 12, extent, chart.x_label);
  Plot& plot = rows.plot();
  for (const Reference& reference : chart.references) plot.x_reference(reference);
  for (std::size_t i = 0; i < chart.rows.size(); ++i) {
    const auto& row = chart.rows[i];
    const double y = rows.middle(i);
    if (i == 0 || row.label != chart.rows[i - 1].label) rows.label(i, row.label);
    plot.segment({row.low, y}, {row.high, y}, fmt::format("line {}", colour_class(row.colour)));
    plot.point({row.value, y}, row.colour,
               fmt::format("{} ({})", about(row.value, 4), range_text(row.low, row.high, 4)));
    plot.key(row.group, row.colour, Stroke::line_and_points);
  }
  return {{plot}, table};
}

Figure draw(const BarChart& chart) {
  constexpr double thickness = 13;
  Extent extent;
  extent.add(chart.baseline);
  for (const auto& series : chart.series) {
    for (const auto* values : {&series.values, &series.low, &series.high}) extent.add(*values);
  }
  const double lines = chart.tornado ? 1 : static_cast<double>(chart.series.size());
  RowPlot rows(chart.labels, thickness * lines, extent, chart.x_label);
  Plot& plot = rows.plot();
  plot.segment({chart.baseline, plot.y().low}, {chart.baseline, plot.y().high}, "axis");
  for (std::size_t i = 0; i < chart.labels.size(); ++i) {
    rows.label(i, chart.labels[i]);
    double y = rows.middle(i) - thickness * (lines - 1) / 2;
    for (const auto& series : chart.series) {
      const double value = value_at(series.values, i);
      plot.box({chart.baseline, y - thickness / 2 + 1}, {value, y + thickness / 2 - 1},
               fmt::format("bar {}", colour_class(series.colour)), "", about(value, 4));
      plot.segment({value_at(series.low, i), y}, {value_at(series.high, i), y}, "whisker black");
      plot.key(series.name, series.colour, Stroke::region, 0.85);
      if (!chart.tornado) y += thickness;
    }
  }
  return {{plot}, bar_table(chart)};
}

}  // namespace biscay::pages
