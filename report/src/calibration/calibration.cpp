#include <cmath>

#include "parts.hpp"

namespace biscay::pages {
namespace {

Cell standing_of(const Json& parameter) {
  const Json& bounds = parameter.at("bounds");
  const double width = number(bounds.at("high")) - number(bounds.at("low"));
  for (const auto& [end, words] : {std::pair{"low", "at its lower bound"}, {"high", "at its upper bound"}}) {
    if (std::abs(number(parameter.at("value")) - number(bounds.at(end))) <= 1e-6 * width)
      return badge(Tone::caution, words);
  }
  return parameter.at("identified") == true ? badge(Tone::good, "settled")
                                            : badge(Tone::caution, "not settled");
}

Table estimates_table(const Json& calibration, const std::string& level) {
  Table table{"Fitted to the record's " +
                  (calibration.at("fit_to") == "totals" ? "totals" : prose::period_noun(calibration) + 's') +
                  (calibration.contains("forecast")
                       ? " before " + prose::period_name(text(calibration.at("forecast").at("from")))
                       : ""),
              "",
              {"Parameter", "Best value", level + " interval", "Bounds", ""}};
  for (const Json& p : calibration.at("parameters")) {
    table.rows.push_back({named_setting(calibration, p.at("key")), number_cell(number(p.at("value"))),
                          range_cell(p, 3), range_cell(p.at("bounds")), standing_of(p)});
    if (table.rows.back().back().badge.ends_with("bound"))
      table.note = "The record would push a value at its bound further.";
  }
  return table;
}

Table fitted_totals_table(const Json& calibration) {
  Table table{"Totals at the fitted values", "", {"", "Record", "Simulated mean"}};
  for (const auto& measure : calibration.at("fit").at("measures").items()) {
    table.rows.push_back({title_text(measure.key()),
                          number_cell(number(measure.value().at("observed_total"))),
                          number_cell(number(measure.value().at("simulated_mean_total")))});
  }
  return table;
}

Tone calibration_tone(const Json& calibration) {
  if (!calibration.contains("rank_test")) return Tone::plain;
  for (const char* test : {"rank_test", "event_test"}) {
    if (calibration.contains(test) && calibration.at(test).at("rejected") == true) return Tone::bad;
  }
  return calibration.at("warnings").empty() ? Tone::good : Tone::caution;
}

/// Null in a result of release 0.2.0, which ran every change at the fitted values.
const Json* scores_with_changes(const Json& changes, const std::string& measure) {
  for (const Json& change : changes) {
    const Json& worth = change.at("worth");
    if (worth.contains(measure) && worth.at(measure).contains("crps_with"))
      return &worth.at(measure).at("crps_with");
  }
  return nullptr;
}

BarChart worth_chart(const Json& changes, const std::string& measure, const std::string& level) {
  BarChart chart{
      "What each change adds to the " + prose::spaced(measure),
      "With " + level + " intervals for the mean" +
          (scores_with_changes(changes, measure) != nullptr ? ", over the doubt about the fitted values."
                                                            : ", which cover chance alone."),
      "With the change, less without"};
  BarChart::Series& worth = chart.series.emplace_back();
  for (const Json& change : changes) {
    if (!change.at("worth").contains(measure)) continue;
    const Json& gain = change.at("worth").at(measure);
    chart.labels.push_back(text(change.at("name")));
    worth.values.push_back(number(gain.at("mean")));
    worth.low.push_back(number(gain.at("low")));
    worth.high.push_back(number(gain.at("high")));
  }
  return chart;
}

void add_worth(Outline& outline, const Json& calibration, const std::string& level) {
  const Json& changes = calibration.at("changes");
  const Json& measures = calibration.at("fit").at("measures");
  outline.section("What each change is worth");
  outline += Paragraph{
      "Each change is switched off in turn, at the same fitted values and on the same random numbers. Its "
      "worth is what it adds to the total. Changes act on each other, so their worths do not add up."};
  std::vector<Block> charts;
  Table table{
      "The fit without each change",
      "A change helps to explain the record if the CRPS rises without it. These scores are not held out, and "
      "nothing is fitted again.",
      {"Switched off", "What it was"},
      {{"nothing", ""}}};
  for (const auto& measure : measures.items()) {
    charts.emplace_back(draw(worth_chart(changes, measure.key(), level)));
    table.headings.emplace_back("CRPS, " + measure.key());
    const Json* with_all = scores_with_changes(changes, measure.key());
    table.rows[0].push_back(
        number_cell(number(with_all != nullptr ? *with_all : measure.value().at("crps")), 3));
  }
  for (const Json& change : changes) {
    const Json& worth = change.at("worth");
    table.rows.push_back({text(change.at("name")), worth.value("undefined", change.value("note", ""))});
    for (const auto& measure : measures.items()) {
      table.rows.back().push_back(worth.contains(measure.key())
                                      ? number_cell(number(worth.at(measure.key()).at("crps_without")), 3)
                                      : Cell());
    }
  }
  outline += side_by_side(std::move(charts));
  outline += table;
}

Table recovery_table(const Json& recovery, const std::string& level) {
  Table table{"Recovery",
              fmt::format("The same fit was made to {}, each simulated from known values within the bounds.",
                          counted(number(recovery.at("trials")), "record")),
              {"Parameter", level + " intervals that hold the truth", "Correlation with the truth"}};
  for (const Json& p : recovery.at("parameters")) {
    table.rows.push_back({key_cell(p.at("key")), share_cell(number(p.at("coverage"))),
                          number_cell(number(p.at("correlation")), 2)});
  }
  return table;
}

}  // namespace

Outline calibration_outline(const Json& calibration) {
  const std::string level = percent(number(calibration.at("confidence")));
  Outline outline =
      experiment_outline("Calibration", calibration.at("scenario"),
                         counted(static_cast<double>(calibration.at("parameters").size()), "parameter") +
                             " fitted to the record",
                         calibration_tone(calibration), calibration);
  outline += hindsight_note(calibration);
  if (calibration.contains("held_out") || calibration.contains("forecast")) {
    add_held_out(outline, calibration, level);
  } else {
    add_prediction_charts(outline, calibration, calibration.at("fit").at("measures"),
                          level + " of replications");
  }
  outline.section("Fitted values");
  outline += in_summary(estimates_table(calibration, level));
  outline +=
      Paragraph{fmt::format("The intervals take the model to be right, and start from no preference within "
                            "the bounds. The fit learnt how "
                            "the parameters act from {}.",
                            counted(number(calibration.at("budget")), "replication"))};
  outline += in_summary(fitted_totals_table(calibration));
  if (calibration.contains("recovery"))
    outline += in_summary(recovery_table(calibration.at("recovery"), level));
  if (!calibration.value("changes", Json::array()).empty()) add_worth(outline, calibration, level);
  add_forecast(outline, calibration);
  add_survey(outline, calibration);
  if (calibration.contains("event_test")) {
    outline.section("The recorded kills");
    outline += event_map(calibration);
    add_event_parts(outline, calibration);
  }
  add_provenance(outline, calibration);
  return outline;
}

}  // namespace biscay::pages
