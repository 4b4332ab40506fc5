// The months of a run that its record does not cover.
#include <cmath>

#include "parts.hpp"

namespace biscay::pages {
namespace {

/// Each spell of forecast or of record has a band and a line of its own.
Figure forecast_chart(const Json& document, const std::string& measure, const Json& forecast) {
  const Json& run = document.at("run");
  const Json& record = forecast.at("record");
  PeriodChart chart{.title = title_text(measure) + ": the forecast",
                    .y_label = title_text(measure) + " a month",
                    .periods = texts(run.at("periods")),
                    .changes = changes_of(document)};
  for (std::size_t first = 0, end = 0; first < record.size(); first = end) {
    const bool is_forecast = record.at(first).is_null();
    while (end < record.size() && record.at(end).is_null() == is_forecast) ++end;
    const auto part = [&](const char* key) {
      std::vector<double> values(record.size(), std::nan(""));
      for (std::size_t i = first; i < end; ++i) values[i] = number(run.at("bands").at(measure).at(key).at(i));
      return values;
    };
    const Colour colour = is_forecast ? Colour::green : Colour::blue;
    chart.bands.push_back(
        {is_forecast ? "Middle 90% of the forecast" : "Middle 90%", part("q05"), part("q95"), colour});
    chart.lines.push_back({is_forecast ? "Forecast mean" : "Simulated mean", part("mean"), colour,
                           is_forecast ? Stroke::dashed : Stroke::line});
  }
  std::vector<double> recorded;
  for (const Json& value : record) recorded.push_back(value.is_null() ? std::nan("") : number(value));
  chart.lines.push_back({"Record", recorded, Colour::red, Stroke::line_and_points});
  return draw(chart);
}

}  // namespace

void add_forecast(Outline& outline, const Json& document) {
  if (!document.contains("run") || !document.at("run").contains("forecast")) return;
  outline.section("Forecast");
  outline += Paragraph{
      "The record does not cover the months in green, so the model's figures for them are a forecast, and no "
      "test "
      "here bears on them. The bands show chance alone. They take every assumed and fitted number to be "
      "right."};
  Table table{"Forecast of the totals", "", {"", "Months", "Mean", "Middle 90%"}};
  for (const auto& measure : document.at("run").at("forecast").items()) {
    outline += forecast_chart(document, measure.key(), measure.value());
    for (const Json& span : measure.value().at("spans")) {
      table.rows.push_back({title_text(measure.key()),
                            span_text(text(span.at("from")), text(span.at("through"))),
                            number_cell(number(span.at("mean")), 3),
                            range_cell(number(span.at("q05")), number(span.at("q95")))});
    }
  }
  outline += table;
}

}  // namespace biscay::pages
