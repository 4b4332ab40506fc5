// A plot as SVG. On a page it stretches. On paper it has one size, and uses nothing that only browsers know.
#include <algorithm>

#include "charts/plot.hpp"

namespace biscay::pages {

Html Plot::drawn(const Mark& mark, const Point* size) {
  const Point scale = size != nullptr ? *size * 0.01 : Point{1, 1};
  const char* const unit = size != nullptr ? "" : "%";
  const auto x = [&](double share) { return fmt::format("{:.2f}{}", share * scale.x, unit); };
  const auto y = [&](double share) { return fmt::format("{:.2f}{}", share * scale.y, unit); };
  const Point a = mark.lines.front().front();
  const Point b = mark.lines.front().back();
  const Html hint = mark.hint.empty() ? Html() : html("<title>{}</title>", mark.hint);
  const Html fill = mark.content.empty() ? Html() : html(R"( fill="{}")", mark.content);
  switch (mark.kind) {
    case Kind::point: {
      const Html shape = html(R"(<path class="{}" d="{}">{}</path>)", mark.classes, mark.content, hint);
      return size != nullptr ? html(R"svg(<g transform="translate({} {})">{}</g>)svg", x(a.x), y(a.y), shape)
                             : html(R"(<svg x="{}" y="{}">{}</svg>)", x(a.x), y(a.y), shape);
    }
    case Kind::segment:
      return html(R"(<line class="{}" x1="{}" y1="{}" x2="{}" y2="{}"/>)", mark.classes, x(a.x), y(a.y),
                  x(b.x), y(b.y));
    case Kind::box:
      return html(R"(<rect class="{}"{} x="{}" y="{}" width="{}" height="{}">{}</rect>)", mark.classes, fill,
                  x(std::min(a.x, b.x)), y(std::min(a.y, b.y)), x(std::abs(b.x - a.x)),
                  y(std::abs(b.y - a.y)), hint);
    case Kind::label:
      return html(R"(<text class="{}{}" x="{}" y="{}" dx="{:g}" dy="{:g}">{}{}</text>)", mark.classes,
                  mark.width == 0 ? "" : fmt::format(" w{}", mark.width), x(a.x), y(a.y), mark.shift.x,
                  mark.shift.y + 4, mark.content, hint);
    default:
      break;
  }
  std::string steps;
  for (const Line& line : mark.lines) {
    steps += 'M';
    for (const Point point : line)
      steps += fmt::format("{:.2f} {:.2f} ", point.x * scale.x, point.y * scale.y);
    if (line.size() == 1) steps += "h0";  // A step of no length shows as a dot.
  }
  Html path = html(R"(<path class="{}"{} d="{}"/>)", mark.classes, fill, steps);
  const bool is_clipped = mark.kind == Kind::clipped_path;
  if (size == nullptr) {
    return html(R"(<svg{} viewBox="0 0 100 100" preserveAspectRatio="none">{}</svg>)",
                Html::trusted(is_clipped ? R"( class="clip")" : ""), path);
  }
  return is_clipped ? html(R"(<svg width="{}" height="{}">{}</svg>)", x(100), y(100), path) : path;
}

Html Plot::on_page(const std::string& title, const Html& overlay) const {
  Html keys;
  for (const Key& entry : legend_) {
    keys += html(R"(<li><svg width="{0:g}" viewBox="-10 -7 {0:g} 14" aria-hidden="true">{1}</svg>{2}</li>)",
                 entry.width, entry.sample, entry.name);
  }
  Html body;
  for (const Mark& mark : marks_) body += drawn(mark, nullptr);
  const std::string size =
      aspect > 0 ? fmt::format("aspect-ratio:{:.4f}", aspect) : fmt::format("height:{:.0f}px", height);
  return html(
      R"(<ul class="legend">{}</ul><div class="plot{}" style="padding:{:.0f}px {:.0f}px {:.0f}px {:.0f}px">)"
      R"(<svg role="img" aria-label="{}" style="{}">{}{}</svg></div>)",
      keys, aspect > 0 ? " map" : "", top_, right_, bottom_, left_, title, size, body, overlay);
}

Html Plot::on_paper(double width, double& top) const {
  constexpr double line_height = 18;
  Html svg;
  double across = width;
  for (const Key& entry : legend_) {
    const double needed = entry.width + 5 + text_width(entry.name);
    if (across + needed > width) {
      across = 0;
      top += line_height;
    }
    svg += html(R"svg(<g transform="translate({:.0f} {:.0f})">{}<text x="{:g}" y="4">{}</text></g>)svg",
                across + 10, top - line_height / 2, entry.sample, entry.width - 5, entry.name);
    across += needed + 8;
  }
  const double inner_width = width - left_ - right_;
  const Point size{inner_width, aspect > 0 ? inner_width / aspect : height};
  Html body;
  for (const Mark& mark : marks_) {
    if (mark.width == 0 || mark.width == plot_widths.back()) body += drawn(mark, &size) + "\n";
  }
  svg += html(R"svg(<g transform="translate({:.0f} {:.0f})">{}</g>)svg", left_, top + top_, body);
  top += top_ + size.y + bottom_;
  return svg;
}

}  // namespace biscay::pages
