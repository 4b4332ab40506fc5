#include <cmath>

#include "parts.hpp"

namespace biscay::pages {
namespace {

std::vector<double> monthly_field(const Json& scores, const char* key) {
  std::vector<double> values;
  for (const Json& month : scores.at("months")) values.push_back(number(month.at(key)));
  return values;
}

std::vector<std::string> missed_months(const Json& scores) {
  std::vector<std::string> missed;
  for (const Json& month : scores.at("months")) {
    if (!month.at("inside")) {
      const std::string label = text(month.at("month"));
      missed.push_back(prose::period_name(label) == label ? "period " + label : prose::period_name(label));
    }
  }
  return missed;
}

Figure prediction_chart(const Json& calibration, const std::string& measure, const Json& scores,
                        const std::string& band) {
  const std::vector<std::string> missed = missed_months(scores);
  const std::string period = prose::period_noun(calibration);
  constexpr std::size_t most_named = 8;
  PeriodChart chart{
      title_text(measure),
      missed.empty() ? "The band holds the record in every " + period + "."
                     : "The record is outside the band in " +
                           (missed.size() > most_named ? counted(static_cast<double>(missed.size()), period)
                                                       : list_text(missed)) +
                           ".",
      title_text(measure) + " a " + period};
  std::vector<double> misses;
  for (const Json& month : scores.at("months")) {
    chart.periods.push_back(text(month.at("month")));
    misses.push_back(month.at("inside") ? std::nan("") : number(month.at("observed")));
  }
  chart.bands = {{band, monthly_field(scores, "low"), monthly_field(scores, "high")}};
  chart.lines = {{"Simulated mean", monthly_field(scores, "mean")},
                 {"Record", monthly_field(scores, "observed"), Colour::red, Stroke::line_and_points}};
  if (!missed.empty())
    chart.lines.push_back({"Record, where it is missed", misses, Colour::black, Stroke::points});
  chart.changes = changes_of(calibration);
  return draw(chart);
}

/// A result of release 0.1.0 has two baselines, with no intervals.
Json baselines_of(const Json& scores) {
  if (scores.contains("baselines")) return scores.at("baselines");
  Json baselines = Json::array();
  for (const std::string name : {"naive", "published"}) {
    if (scores.at(name + "_crps").is_number())
      baselines.push_back({{"name", name}, {"crps", scores.at(name + "_crps")}});
  }
  return baselines;
}

Cell standing_badge(const Json& standing) {
  if (standing == "tied") return badge(Tone::plain, "unclear");
  return badge(standing == "better" ? Tone::good : Tone::bad, text(standing));
}

Table baseline_table(const Json& calibration, const std::string& measure, const Json& scores) {
  Table table{
      title_text(measure) + ": the error of each forecast",
      fmt::format("The model's bands hold {} of the {}.", scores.at("inside").dump(),
                  counted(static_cast<double>(scores.at("months").size()), prose::period_noun(calibration))),
      {"Forecast", "CRPS", "The model is", "Model less this", "95% interval"},
      {{"The model", number_cell(number(scores.at("crps")), 3)}}};
  for (const Json& baseline : baselines_of(scores)) {
    table.rows.push_back({title_text(prose::baseline_name(calibration, baseline)),
                          number_cell(number(baseline.at("crps")), 3)});
    if (!baseline.contains("difference")) continue;
    const Json& gap = baseline.at("difference");
    table.rows.back().insert(table.rows.back().end(),
                             {standing_badge(baseline.at("model_is")), number_cell(number(gap.at("mean")), 2),
                              range_cell(gap, 2)});
  }
  return table;
}

Table scores_table(const Json& calibration, const std::string& measure, const Json& scores,
                   const std::string& level) {
  Table table{
      title_text(measure) + ": each prediction",
      "",
      {title_text(prose::period_noun(calibration)), "Band", "Record", "Predicted", level + " band", "CRPS"}};
  for (const Json& month : scores.at("months")) {
    const bool is_above = number(month.at("observed")) > number(month.at("high"));
    table.rows.push_back(
        {prose::period_name(text(month.at("month"))),
         month.at("inside") ? badge(Tone::good, "held") : badge(Tone::bad, is_above ? "too low" : "too high"),
         number_cell(number(month.at("observed"))), number_cell(number(month.at("mean")), 3),
         range_cell(number(month.at("low")), number(month.at("high"))),
         number_cell(number(month.at("crps")), 3)});
  }
  return table;
}

}  // namespace

void add_prediction_charts(Outline& outline, const Json& calibration, const Json& measures,
                           const std::string& band) {
  Table whole_run{"For the whole run", "", {"", "Record", "Simulated mean", band}};
  for (const auto& measure : measures.items()) {
    const Json& first = measure.value().at("months").at(0);
    if (text(first.at("month")).empty()) {
      whole_run.rows.push_back({title_text(measure.key()), number_cell(number(first.at("observed"))),
                                number_cell(number(first.at("mean"))),
                                range_cell(number(first.at("low")), number(first.at("high")))});
    } else {
      outline += prediction_chart(calibration, measure.key(), measure.value(), band);
    }
  }
  outline += whole_run;
  outline += change_table(calibration);
}

void add_held_out(Outline& outline, const Json& calibration, const std::string& level) {
  const bool is_forecast = calibration.contains("forecast");
  const Json& measures = calibration.at(is_forecast ? "forecast" : "held_out").at("measures");
  if (hindsight_note(calibration).words.empty())
    outline += Paragraph{
        calibration.value("changes", Json::array()).empty()
            ? "Only the fitted numbers are held out. Whatever else was chosen with the outcome known is not."
            : "This is not a blind forecast. The dated changes were chosen with the outcome known, and only "
              "the fitted numbers are held out.",
        "", Tone::caution};
  add_prediction_charts(outline, calibration, measures,
                        (is_forecast ? "Forecast " : "Held-out ") + level + " band");

  outline.section("Against simpler forecasts");
  outline += Paragraph{
      "A model earns trust by beating forecasts that need no model. The CRPS is a forecast's error in the "
      "measure's "
      "own units, allowing for its spread, so lower is better. Each difference is paired, period by period."};
  if (!calibration.contains("model") && !is_forecast) {
    outline += Paragraph{
        "A split with hindsight is told what the scenario was: it is cut at whichever of the dated changes "
        "suit "
        "the whole record best. One without is told only their dates. Champagne and Hill's published "
        "replications "
        "were not held out at all."};
  }
  for (const auto& measure : measures.items()) {
    outline += in_summary(baseline_table(calibration, measure.key(), measure.value()));
    outline += folded("Each " + prose::period_noun(calibration),
                      {scores_table(calibration, measure.key(), measure.value(), level)});
  }
}

}  // namespace biscay::pages
