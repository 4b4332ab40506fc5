#include <algorithm>
#include <cmath>
#include <map>

#include <nlohmann/json.hpp>

#include "biscay/core/calendar.hpp"

#include "charts/charts.hpp"

namespace biscay::pages {
namespace {

constexpr std::size_t most_periods_with_points = 60;
constexpr double band_opacity = 0.17;  // as in marks.css

bool are_months(const std::vector<std::string>& periods) {
  return std::all_of(periods.begin(), periods.end(),
                     [](const auto& label) { return Month::parse(label).has_value(); });
}

Scale period_scale(const std::vector<std::string>& periods) {
  Scale scale = Scale::slots(periods);
  if (!are_months(periods)) return scale;
  for (Tick& tick : scale.ticks) {
    const std::string words = prose::period_name(tick.label);
    tick = {tick.value, words.substr(0, 3), words.substr(words.find(' ') + 1)};
  }
  return scale;
}

/// From 0, unless that would flatten the picture.
Scale period_value_scale(const PeriodChart& chart) {
  Extent extent;
  for (const auto& band : chart.bands) {
    extent.add(band.low);
    extent.add(band.high);
  }
  const bool are_counts = !chart.bands.empty() && extent.is_whole;
  for (const auto& line : chart.lines) extent.add(line.values);
  extent.add(extent.high + (extent.high - extent.low) / 100);
  extent.is_whole = are_counts;
  if (extent.low > 0 && extent.low < 0.7 * extent.high) extent.add(0);
  return Scale::round(extent);
}

/// Each end period's band goes on a little way, so that even a single period has one.
void draw_period_band(Plot& plot, std::vector<double> x, PeriodChart::Band band) {
  if (x.empty() || band.low.empty() || band.high.empty()) return;
  for (std::vector<double>* values : {&x, &band.low, &band.high}) {
    const double reach = values == &x ? 0.2 : 0;
    values->insert(values->begin(), values->front() - reach);
    values->push_back(values->back() + reach);
  }
  plot.band(x, band.low, band.high, band.colour);
}

/// Changes that fall close together share a label, such as "3–5".
void draw_changes(Plot& plot, const PeriodChart& chart, int width) {
  constexpr double label_room = 36;  // in pixels
  std::vector<Plot::Label> flags;
  for (std::size_t i = 0; i < chart.changes.size(); ++i) {
    const auto day = parse_day(chart.changes[i].date);
    if (!day) continue;
    const Month month = Month::containing(*day);
    const auto period = std::find(chart.periods.begin(), chart.periods.end(), month.text());
    if (period == chart.periods.end()) continue;
    const double x = static_cast<double>(period - chart.periods.begin()) - 0.5 +
                     static_cast<double>(*day - month.first_day()) / month.days();
    if (width == plot_widths.front()) plot.segment({x, plot.y().low}, {x, plot.y().high}, "change");
    plot.key("Dated change", Colour::grey, Stroke::dashed);
    if (flags.empty() ||
        (plot.x().percent(x) - plot.x().percent(flags.back().at.x)) * width > 100 * label_room) {
      flags.push_back({{x, plot.y().high}, std::to_string(i + 1), "middle flag", {0, -7}, width});
    } else {
      flags.back().words = fmt::format("{}–{}", std::stoi(flags.back().words), i + 1);
    }
    flags.back().hint +=
        fmt::format("{}. {}: {}\n", i + 1, prose::period_name(chart.changes[i].date), chart.changes[i].note);
  }
  for (const Plot::Label& flag : flags) plot.label(flag);
}

Table period_table(const PeriodChart& chart) {
  Table table{chart.title, chart.note, {"Period"}};
  for (auto line = chart.lines.rbegin(); line != chart.lines.rend(); ++line)
    table.headings.emplace_back(line->name);
  for (const auto& band : chart.bands) table.headings.emplace_back(band.name);
  for (std::size_t i = 0; i < chart.periods.size(); ++i) {
    auto& row = table.rows.emplace_back(std::vector<Cell>{chart.periods[i]});
    for (auto line = chart.lines.rbegin(); line != chart.lines.rend(); ++line) {
      row.push_back(number_cell(value_at(line->values, i)));
    }
    for (const auto& band : chart.bands)
      row.push_back(range_cell(value_at(band.low, i), value_at(band.high, i)));
  }
  return table;
}

}  // namespace

Figure draw(const PeriodChart& chart) {
  Plot plot(period_scale(chart.periods), period_value_scale(chart));
  plot.y_axis(chart.y_label, true);
  plot.x_axis(are_months(chart.periods) ? "Month" : "Period", false);
  std::vector<double> x;
  for (const Tick& tick : plot.x().ticks) x.push_back(tick.value);

  for (auto line = chart.lines.rbegin(); line != chart.lines.rend(); ++line) {
    plot.key(line->name, line->colour, line->stroke);
  }
  std::map<Colour, int> layers;
  for (const auto& band : chart.bands) {
    draw_period_band(plot, x, band);
    plot.key(band.name, band.colour, Stroke::region, 1 - std::pow(1 - band_opacity, ++layers[band.colour]));
  }
  for (const int width : plot_widths) draw_changes(plot, chart, width);
  for (const auto& line : chart.lines) {
    const bool is_crowded = line.stroke == Stroke::line_and_points && x.size() > most_periods_with_points;
    plot.series(x, line.values, line.colour,
                x.size() == 1 ? Stroke::points
                : is_crowded  ? Stroke::line
                              : line.stroke);
  }
  return {{plot}, period_table(chart)};
}

std::vector<PeriodChart::Change> changes_of(const Json& document) {
  std::vector<PeriodChart::Change> changes;
  if (!document.contains("about") || !document.at("about").contains("scenario")) return changes;
  for (const Json& change : document.at("about").at("scenario").at("changes")) {
    changes.push_back({text(change.at("from")), text(change.at("note"))});
  }
  return changes;
}

}  // namespace biscay::pages
