// What all charts are drawn on. Marks are kept in percent of the plot, so that on a page it can stretch while
// they do not.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "biscay/world/geometry.hpp"

#include "charts/scale.hpp"
#include "outline/html.hpp"

namespace biscay::pages {

/// Okabe and Ito's colours, which colour-blind readers can tell apart. Each has its own shape of point too.
/// The simulation is blue, and the record is red.
enum class Colour : std::uint8_t { blue, red, green, purple, orange, sky, grey, black };
/// For the series of that index, when there is nothing else to go by.
[[nodiscard]] constexpr Colour nth_colour(std::size_t index) { return static_cast<Colour>(index % 8); }
[[nodiscard]] const char* colour_class(Colour colour);

enum class Stroke : std::uint8_t { line, dashed, points, line_and_points, cloud, region, rings };

/// A dashed line across a chart, at a value of the axis.
struct Reference {
  std::string name;
  double value = 0;
  Colour colour = Colour::black;
};

/// Shades of blue for the values of an extent, darker for greater.
struct Shading {
  Extent extent;

  [[nodiscard]] std::string fill(double value) const;
  [[nodiscard]] bool is_dark(double value) const;
};

/// Labels are laid out once for each of these widths of a plot, in pixels. page.css shows the widest that
/// fits.
inline constexpr std::array plot_widths{270, 400, 560};

using Line = std::vector<Point>;

/// Draws in the units of its two scales. Whatever is not finite is left out.
class Plot {
 public:
  struct Label {
    Point at;
    std::string words;
    std::string classes;
    Point shift;    // in pixels, right and down
    int width = 0;  // one of plot_widths, or 0 for all
    std::string hint;
  };

  Plot(Scale x, Scale y) : x_(std::move(x)), y_(std::move(y)) {}

  void x_axis(const std::string& name, bool has_grid);
  void y_axis(const std::string& name, bool has_grid);

  /// A `hint` shows when the pointer rests on the mark.
  void point(Point at, Colour colour, const std::string& hint = "", Stroke stroke = Stroke::points);
  void series(std::span<const double> x, std::span<const double> y, Colour colour, Stroke stroke);
  void band(std::span<const double> x, std::span<const double> low, std::span<const double> high,
            Colour colour);
  void segment(Point from, Point to, std::string classes);
  void box(Point corner, Point opposite, std::string classes, std::string fill = "", std::string hint = "");
  /// Lines of any length, cut off at the edge of the plot.
  void shapes(const std::vector<Line>& lines, std::string classes, std::string fill = "");
  void label(Label label);
  /// At each width, it goes beside its place or else on it, wherever it is clear of the earlier ones and of
  /// the edge. Where it has no room it is left out.
  void loose_label(const Label& label, bool is_beside);
  void x_reference(const Reference& reference);
  void y_reference(const Reference& reference);

  /// Adds to the legend, unless the name is empty or there already. A `region` stands for a band or a bar.
  void key(const std::string& name, Colour colour, Stroke stroke, double opacity = 1);
  void key(const std::string& name, const Shading& shading);

  /// Passes every label, hint and name in the legend through `reworded`.
  void reword(const std::function<std::string(std::string_view)>& reworded);

  /// Widens the margin on the left to hold such a label.
  void make_room_for(std::string_view left_label);
  /// For one line of labels, where there is no x_axis.
  void make_room_below() { bottom_ = 22; }

  [[nodiscard]] const Scale& x() const { return x_; }
  [[nodiscard]] const Scale& y() const { return y_; }
  /// With its legend. `overlay` is SVG of the caller's own.
  [[nodiscard]] Html on_page(const std::string& title, const Html& overlay = {}) const;
  /// As plain SVG of that width, from `top` down. It moves `top` to its foot.
  [[nodiscard]] Html on_paper(double width, double& top) const;

  double height = 210;  // in pixels, without margins
  double aspect = 0;    // width over height, for a plot whose height follows its width

 private:
  enum class Kind : std::uint8_t { point, segment, box, path, clipped_path, label };
  struct Mark {
    Kind kind;
    std::vector<Line> lines;
    std::string classes;
    std::string content;  // a point's shape, a box's or a path's fill, or a label's words
    std::string hint;
    Point shift;
    int width = 0;
  };
  struct Key {
    std::string name;
    Html sample;  // about the origin
    double width = 20;
  };
  struct Room {
    int width;
    Point low;
    Point high;
  };

  /// In percent, from the top left.
  [[nodiscard]] Point place(Point at) const { return {x_.percent(at.x), 100 - y_.percent(at.y)}; }
  void add(Mark mark);
  /// In pixels of that size, or else in percent.
  [[nodiscard]] static Html drawn(const Mark& mark, const Point* size);

  Scale x_;
  Scale y_;
  double left_ = 4;
  double right_ = 4;
  double top_ = 6;
  double bottom_ = 6;
  std::vector<Mark> marks_;
  std::vector<Key> legend_;
  std::vector<Room> taken_;  // by loose labels
};

/// The value at an index, or NaN if the list is too short.
[[nodiscard]] double value_at(std::span<const double> values, std::size_t index);

}  // namespace biscay::pages
