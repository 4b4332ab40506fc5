#include <cmath>

#include "parts.hpp"

namespace biscay::pages {
namespace {

std::string response_label(const Json& result) {
  return title_text(text(result.at("statistic").at("title")));
}

std::string setting_label(const Json& result, const Json& key) {
  return result.contains("names") ? title_text(prose::name_in(result, text(key))) : text(key);
}

/// `count` evenly spaced values over a factor's range.
std::vector<double> steps_over(const Json& result, const Json& key, std::size_t count) {
  std::vector<double> steps;
  for (const Json& factor : result.at("factors")) {
    for (std::size_t i = 0; i < count && factor.at("key") == key; ++i) {
      steps.push_back(std::lerp(number(factor.at("low")), number(factor.at("high")),
                                static_cast<double>(i) / static_cast<double>(count - 1)));
    }
  }
  return steps;
}

void add_estimate(XYChart::Series& series, double x, const Json& point) {
  series.x.push_back(x);
  series.y.push_back(number(point.at("estimate")));
  series.low.push_back(number(point.at("low")));
  series.high.push_back(number(point.at("high")));
}

Figure curve_chart(const Json& result, const Json& analysis) {
  constexpr std::size_t most_points = 200;
  const Json& slice = analysis.at("slice");
  const std::vector<double> fitted = numbers(slice.at("values").at(0));
  XYChart::Series simulated{"Simulated, with its 95% interval"};
  const Json& points = analysis.at("points");
  for (std::size_t p = 0; p < points.size(); p += 1 + points.size() / most_points)
    add_estimate(simulated, number(points.at(p).at("values").at(0)), points.at(p));
  const XYChart::Series curve{"Fitted", steps_over(result, slice.at("x"), fitted.size()), fitted,
                              Colour::black, Stroke::line};
  return draw(XYChart{"Response curve",
                      "",
                      setting_label(result, slice.at("x")),
                      response_label(result),
                      {curve, simulated}});
}

}  // namespace

Figure tornado_chart(const Json& result, const Json& analysis) {
  BarChart chart{"Effect of each setting", "With the other settings at the middle of their ranges.",
                 response_label(result)};
  chart.series = {{"At its low end", {}, Colour::orange}, {"At its high end", {}, Colour::blue}};
  chart.baseline = number(analysis.at("centre"));
  chart.tornado = true;
  for (const Json& effect : analysis.at("effects")) {
    chart.labels.push_back(setting_label(result, effect.at("key")));
    chart.series[0].values.push_back(number(effect.at("at_low")));
    chart.series[1].values.push_back(number(effect.at("at_high")));
    // Bars that point the same way would hide one another on one line.
    if ((chart.series[0].values.back() - chart.baseline) * (chart.series[1].values.back() - chart.baseline) >
        0)
      chart.tornado = false;
  }
  return draw(chart);
}

Figure sobol_chart(const Json& result, const Json& analysis) {
  BarChart chart{"Shares of the variation",
                 fmt::format("Sobol indices of the {}, with 95% intervals.",
                             result.at("index_points") > 0 ? "model" : "fitted surface"),
                 "Share of the variance"};
  chart.series = {{"Alone", {}, Colour::sky}, {"With its interactions", {}, Colour::green}};
  for (const Json& effect : analysis.at("effects")) {
    chart.labels.push_back(setting_label(result, effect.at("key")));
    for (std::size_t s = 0; s < 2; ++s) {
      const Json& index = effect.at(s == 0 ? "first_order" : "total");
      chart.series[s].values.push_back(number(index.at("estimate")));
      chart.series[s].low.push_back(number(index.at("low")));
      chart.series[s].high.push_back(number(index.at("high")));
    }
  }
  return draw(chart);
}

Figure surface_chart(const Json& result, const Json& analysis) {
  const Json& slice = analysis.at("slice");
  if (!slice.contains("y")) return curve_chart(result, analysis);
  HeatMap chart{"Response surface",
                result.at("factors").size() > 2
                    ? "Over the two leading settings, with the others at the middle of their ranges."
                    : "",
                setting_label(result, slice.at("x")), setting_label(result, slice.at("y")),
                response_label(result)};
  const Json& rows = slice.at("values");
  for (const double x : steps_over(result, slice.at("x"), rows.at(0).size()))
    chart.columns.push_back(about(x, 3));
  const std::vector<double> y = steps_over(result, slice.at("y"), rows.size());
  for (std::size_t row = rows.size(); row-- > 0;) {
    chart.rows.push_back(about(y.at(row), 3));
    for (const double value : numbers(rows.at(row))) chart.values.push_back(value);
  }
  return draw(chart);
}

Figure held_out_points_chart(const Json& analysis) {
  XYChart::Series points{"Held-out point, with its 95% interval"};
  for (const Json& point : analysis.at("held_out"))
    add_estimate(points, number(point.at("predicted")), point);
  Extent extent;
  extent.add(points.x);
  const std::vector ends{extent.low, extent.high};
  return draw(XYChart{"Points that the surface never saw",
                      "",
                      "Predicted",
                      "Simulated",
                      {{"Perfect prediction", ends, ends, Colour::black, Stroke::dashed}, points}});
}

}  // namespace biscay::pages
