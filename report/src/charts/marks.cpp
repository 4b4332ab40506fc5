// A plot's points, lines, boxes and labels, and their keys in the legend.
#include <algorithm>
#include <cmath>

#include "charts/plot.hpp"
#include "outline/words.hpp"

namespace biscay::pages {
namespace {

bool is_finite(Point point) { return std::isfinite(point.x) && std::isfinite(point.y); }

/// About the origin, in pixels.
const char* point_shape(Colour colour, Stroke stroke) {
  static constexpr std::array shapes{"M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0z", "M0-5.6 5.6 0 0 5.6-5.6 0z",
                                     "M-3.8-3.8h7.6v7.6h-7.6z", "M0-5.2 5 4H-5z", "M0 5.2 5-4H-5z"};
  if (stroke == Stroke::rings) return "M-9 0a9 9 0 1 0 18 0a9 9 0 1 0-18 0z";
  return shapes.at(static_cast<std::size_t>(colour) % shapes.size());
}

std::string coloured(std::string_view classes, Colour colour) {
  return fmt::format("{} {}", classes, colour_class(colour));
}

const char* stroke_class(Stroke stroke) {
  return std::array{"line", "line dashed", "point", "line", "cloud", "region", "line"}.at(
      static_cast<std::size_t>(stroke));
}

}  // namespace

const char* colour_class(Colour colour) {
  static constexpr std::array names{"blue", "red", "green", "purple", "orange", "sky", "grey", "black"};
  return names.at(static_cast<std::size_t>(colour));
}

double value_at(std::span<const double> values, std::size_t index) {
  return index < values.size() ? values[index] : std::numeric_limits<double>::quiet_NaN();
}

void Plot::add(Mark mark) {
  for (Line& line : mark.lines) {
    for (Point& at : line) at = place(at);
  }
  std::erase_if(mark.lines, [](const Line& line) {
    return line.empty() || !std::all_of(line.begin(), line.end(), is_finite);
  });
  if (!mark.lines.empty()) marks_.push_back(std::move(mark));
}

void Plot::point(Point at, Colour colour, const std::string& hint, Stroke stroke) {
  add({Kind::point, {{at}}, coloured(stroke_class(stroke), colour), point_shape(colour, stroke), hint});
}

void Plot::series(std::span<const double> x, std::span<const double> y, Colour colour, Stroke stroke) {
  std::vector<Line> lines(1);
  for (std::size_t i = 0; i < x.size(); ++i) {
    const Point at{x[i], value_at(y, i)};
    if (is_finite(at)) lines.back().push_back(at);
    if (!is_finite(at) || stroke == Stroke::cloud) lines.emplace_back();
  }
  if (stroke == Stroke::region && !lines[0].empty()) lines[0].push_back(lines[0][0]);
  if (stroke != Stroke::points) add({Kind::path, std::move(lines), coloured(stroke_class(stroke), colour)});
  if (stroke != Stroke::points && stroke != Stroke::line_and_points) return;
  for (std::size_t i = 0; i < x.size(); ++i) point({x[i], value_at(y, i)}, colour, about(value_at(y, i), 4));
}

void Plot::band(std::span<const double> x, std::span<const double> low, std::span<const double> high,
                Colour colour) {
  Line upper;
  Line lower;
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (!is_finite({value_at(low, i), value_at(high, i)})) continue;
    upper.push_back({x[i], high[i]});
    lower.push_back({x[i], low[i]});
  }
  upper.insert(upper.end(), lower.rbegin(), lower.rend());
  add({Kind::path, {upper}, coloured("band", colour)});
}

void Plot::segment(Point from, Point to, std::string classes) {
  add({Kind::segment, {{from, to}}, std::move(classes)});
}

void Plot::box(Point corner, Point opposite, std::string classes, std::string fill, std::string hint) {
  add({Kind::box, {{corner, opposite}}, std::move(classes), std::move(fill), std::move(hint)});
}

/// Detail finer than a pixel is dropped, and what lies far outside is drawn along a margin.
void Plot::shapes(const std::vector<Line>& lines, std::string classes, std::string fill) {
  const double width = x_.high - x_.low;
  const double margin = width / 10;
  Mark mark{Kind::clipped_path, {}, std::move(classes), std::move(fill)};
  for (const Line& line : lines) {
    Line& kept = mark.lines.emplace_back();
    for (const Point& given : line) {
      const Point at{std::clamp(given.x, x_.low - margin, x_.high + margin),
                     std::clamp(given.y, y_.low - margin, y_.high + margin)};
      if (kept.empty() || &given == &line.back() ||
          distance(kept.back(), at) >= (at == given ? width / 450 : margin / 2))
        kept.push_back(at);
    }
  }
  add(std::move(mark));
}

void Plot::label(Label label) {
  if (label.words.empty()) return;
  add({Kind::label,
       {{label.at}},
       std::move(label.classes),
       std::move(label.words),
       std::move(label.hint),
       label.shift,
       label.width});
}

void Plot::loose_label(const Label& label, bool is_beside) {
  const Point half{text_width(label.words) * (is_beside ? 0.45 : 0.65), 7};
  std::vector<Point> shifts{{0, 0}, {0, -15}, {0, 15}};
  if (is_beside) {
    shifts.clear();
    for (const double down : {-5.0, 9.0, -19.0})
      shifts.insert(shifts.end(), {{half.x + 4, down}, {-half.x - 4, down}});
  }
  for (const int width : plot_widths) {
    const Point size{1.0 * width, aspect > 0 ? width / aspect : height};
    for (const Point shift : shifts) {
      const Point middle = Point{place(label.at).x * size.x, place(label.at).y * size.y} * 0.01 + shift;
      const Room room{width, middle - half, middle + half};
      const auto overlaps = [&](const Room& other) {
        return other.width == width && room.low.x < other.high.x && other.low.x < room.high.x &&
               room.low.y < other.high.y && other.low.y < room.high.y;
      };
      if (room.low.x < 0 || room.low.y < 0 || room.high.x > size.x || room.high.y > size.y ||
          std::any_of(taken_.begin(), taken_.end(), overlaps))
        continue;
      taken_.push_back(room);
      const char* const anchor = shift.x > 0 ? "" : shift.x < 0 ? " end" : " middle";
      this->label(
          {label.at, label.words, label.classes + anchor, {std::clamp(shift.x, -5.0, 5.0), shift.y}, width});
      break;
    }
  }
}

void Plot::x_reference(const Reference& reference) {
  segment({reference.value, y_.low}, {reference.value, y_.high}, coloured("line dashed", reference.colour));
  key(reference.name, reference.colour, Stroke::dashed);
}

void Plot::y_reference(const Reference& reference) {
  segment({x_.low, reference.value}, {x_.high, reference.value}, coloured("line dashed", reference.colour));
  key(reference.name, reference.colour, Stroke::dashed);
}

void Plot::reword(const std::function<std::string(std::string_view)>& reworded) {
  for (Mark& mark : marks_) {
    mark.hint = reworded(mark.hint);
    if (mark.kind == Kind::label) mark.content = reworded(mark.content);
  }
  for (Key& entry : legend_) entry.name = reworded(entry.name);
}

void Plot::key(const std::string& name, Colour colour, Stroke stroke, double opacity) {
  const auto is_same = [&](const Key& entry) { return entry.name == name; };
  if (name.empty() || std::any_of(legend_.begin(), legend_.end(), is_same)) return;
  Html sample;
  if (stroke == Stroke::region) {
    sample = html(R"(<path class="bar" opacity="{:.2f}" d="M-9-5h18v10h-18z"/>)", opacity);
  } else if (stroke != Stroke::points) {
    sample = html(R"(<path class="{}" d="{}"/>)", stroke_class(stroke),
                  stroke == Stroke::cloud   ? "M-5 2h0M0-3h0M5 1h0"
                  : stroke == Stroke::rings ? "M-6 0a6 6 0 1 0 12 0a6 6 0 1 0-12 0z"
                                            : "M-9 0h18");
  }
  if (stroke == Stroke::points || stroke == Stroke::line_and_points)
    sample += html(R"(<path class="point" d="{}"/>)", point_shape(colour, stroke));
  legend_.push_back({name, html(R"(<g class="{}">{}</g>)", colour_class(colour), sample)});
}

void Plot::key(const std::string& name, const Shading& shading) {
  constexpr int steps = 8;
  const Extent& extent = shading.extent;
  Html ramp;
  for (int i = 0; i < steps; ++i) {
    ramp += html(R"(<rect class="cell" x="{}" y="-5" width="8" height="10" fill="{}"/>)", 8 * i - 10,
                 shading.fill(std::lerp(extent.low, extent.high, i / (steps - 1.0))));
  }
  legend_.push_back({fmt::format("{}: {}", name, range_text(extent.low, extent.high)), ramp, 8 * steps});
}

}  // namespace biscay::pages
