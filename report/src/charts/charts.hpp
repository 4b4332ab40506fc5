// Charts, each with labelled axes, a legend and a table of its numbers. A NaN is left out. Whatever has no
// name is left out of the legend.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "biscay/campaign/history.hpp"
#include "biscay/core/json.hpp"

#include "charts/sea_view.hpp"
#include "outline/outline.hpp"

namespace biscay::pages {

/// Bands, and then lines over them, with a value for each period.
struct PeriodChart {
  struct Band {
    std::string name;
    std::vector<double> low;
    std::vector<double> high;
    Colour colour = Colour::blue;  // bands are translucent, so those within others look darker
  };
  struct Line {
    std::string name;
    std::vector<double> values;
    Colour colour = Colour::blue;
    Stroke stroke = Stroke::line;
  };
  /// Drawn as a numbered rule where the periods are months. The first in the list is number 1.
  struct Change {
    std::string date;  // "1943-03-01"
    std::string note;
  };

  std::string title;
  std::string note;
  std::string y_label;
  std::vector<std::string> periods;
  std::vector<Band> bands;
  std::vector<Line> lines;
  std::vector<Change> changes;
};
[[nodiscard]] Figure draw(const PeriodChart& chart);
/// The scenario's dated changes, if the document's "about" has any.
[[nodiscard]] std::vector<PeriodChart::Change> changes_of(const Json& document);

/// A forest plot: an estimate and its interval in each row.
struct IntervalChart {
  struct Row {
    std::string label;
    double value = 0;
    double low = 0;
    double high = 0;
    Colour colour = Colour::blue;
    std::string group;  // what the colour means, for the legend
  };

  std::string title;
  std::string note;
  std::string x_label;
  std::vector<Row> rows;
  std::vector<Reference> references;
};
[[nodiscard]] Figure draw(const IntervalChart& chart);

/// Horizontal bars from a baseline, one for each series in each row.
struct BarChart {
  struct Series {
    std::string name;
    std::vector<double> values;  // for each label
    Colour colour = Colour::blue;
    std::vector<double> low;  // with `high`, an interval on each value; both may be empty
    std::vector<double> high;
  };

  std::string title;
  std::string note;
  std::string x_label;
  std::vector<std::string> labels;
  std::vector<Series> series;
  double baseline = 0;
  bool tornado = false;  // the bars of a row share one line
};
[[nodiscard]] Figure draw(const BarChart& chart);

/// Scatter and line plots. A `cloud` is faint small points, and a `region` is a closed, filled outline.
struct XYChart {
  struct Series {
    std::string name;
    std::vector<double> x;
    std::vector<double> y;
    Colour colour = Colour::blue;
    Stroke stroke = Stroke::points;
    std::vector<double> low;  // with `high`, an interval on each y: whiskers on points, a band on a line
    std::vector<double> high;
  };

  std::string title;
  std::string note;
  std::string x_label;
  std::string y_label;
  std::vector<Series> series;
  std::vector<Reference> x_references;
  std::vector<Reference> y_references;
};
[[nodiscard]] Figure draw(const XYChart& chart);

struct Histogram {
  std::string title;
  std::string note;
  std::string x_label;
  std::string y_label;
  std::vector<double> edges;  // one more than the counts
  std::vector<double> counts;
  std::vector<Reference> references;
};
[[nodiscard]] Figure draw(const Histogram& chart);

struct HeatMap {
  std::string title;
  std::string note;
  std::string x_label;
  std::string y_label;
  std::string value_label;
  std::vector<std::string> columns;  // from the left
  std::vector<std::string> rows;     // from the top
  std::vector<double> values;        // row by row
};
[[nodiscard]] Figure draw(const HeatMap& chart);

/// Marks over a shaded grid, anywhere on the globe or on a plane. A cell of value 0 is left clear.
struct DensityMap {
  struct Mark {
    std::string label;
    Point at;
    bool is_ringed = false;
  };

  std::string title;
  std::string note;
  std::string value_label;
  bool is_on_globe = false;  // then x is the longitude and y the latitude
  Point low;                 // the corners of the grid
  Point high;
  std::size_t columns = 1;
  std::vector<double> values;  // row by row, from the low corner
  std::string marks_name;
  std::vector<Mark> marks;
  std::string rings_name;
  SeaView view;  // Without one that has places, a map of the globe gets the world's own coast.
};
[[nodiscard]] Figure draw(const DensityMap& map);

/// One of several small panels that share their scales, with a line for each measure.
struct Lineup {
  struct Measure {
    std::string name;
    std::vector<std::string> periods;
    std::vector<std::vector<double>> panels;  // a value for each period
  };

  std::string title;
  std::size_t shown = 0;  // the panel to draw
  std::vector<Measure> measures;
};
[[nodiscard]] Figure draw(const Lineup& chart);

/// The real chart, with the cells of a grid shaded and places marked. A cell of value 0 is left clear.
struct CellMap {
  struct Places {
    std::string name;
    std::vector<Point> points;
    Colour colour = Colour::red;
    Stroke stroke = Stroke::points;
  };

  std::string title;
  std::string note;
  std::string value_label;
  SearchGrid grid;
  std::vector<double> values;  // for each cell
  std::vector<Places> places;
  std::optional<SearchGrid> outline;  // of the search area, where that is not the grid
  double darkest = 0;                 // the shading reaches at least this, so that two maps can share a scale
  SeaView view;                       // Its areas, if it has any, are outlined instead.
};
[[nodiscard]] Figure draw(const CellMap& chart);

}  // namespace biscay::pages
