// A validation, and its first screen.
#include <algorithm>

#include "biscay/core/calendar.hpp"
#include "biscay/prose/run.hpp"

#include "parts.hpp"

namespace biscay::pages {
namespace {

void add_verdict(Outline& outline, const Json& validation) {
  outline.warnings = texts(validation.at("warnings"));
  if (!validation.contains("conclusion")) {
    return outline.answer(Tone::plain,
                          {"No verdict was asked for.",
                           "The verdict is the rank test's, which is not among the methods chosen."});
  }
  const Json& conclusion = validation.at("conclusion");
  const Json& word = conclusion.at("verdict");
  const bool is_unsure = word == "undecided" || conclusion.value("borderline", false);
  outline.answer(!is_judged(validation) ? Tone::plain
                 : is_unsure            ? Tone::caution
                 : word == "consistent" ? Tone::good
                                        : Tone::bad,
                 {conclusion.at("headline"), conclusion.at("explanation")});
  if (is_judged(validation)) outline.catches = bullets(texts(conclusion.at("caveats"))).items;
}

/// Release 0.2.0 judged the values and the places apart, and rejected a model that failed either.
Json verdict_parts(const Json& validation) {
  if (validation.at("conclusion").contains("parts")) return validation.at("conclusion").at("parts");
  Json parts = Json::array();
  for (const auto& [key, title] : {std::pair{"rank_test", "Values"}, {"event_test", "Places of events"}}) {
    if (!validation.contains(key)) continue;
    const Json& test = validation.at(key);
    parts.push_back({{"title", title}, {"p", test.at("p")}, {"decided", test.at("rejected")}});
  }
  return parts;
}

/// Empty if the verdict has only one part.
Table verdict_table(const Json& validation) {
  Table table{"The parts of the verdict", two_records_sentence(validation), {"Part", "p", "Finding"}};
  if (!validation.contains("conclusion") || !is_judged(validation)) return table;
  const Json parts = verdict_parts(validation);
  if (parts.size() < 2) return table;
  const Json& alpha = validation.at("alpha");
  for (const Json& part : parts) {
    const Cell title = text(part.at("title"));
    table.rows.push_back({part.at("decided") == true ? title.badged(Tone::bad, "decides") : title,
                          p_cell(part.at("p"), alpha), part.value("finding", "")});
  }
  if (const Json& conclusion = validation.at("conclusion"); conclusion.contains("p"))
    table.rows.push_back({"All together", p_cell(conclusion.at("p"), alpha), text(conclusion.at("verdict"))});
  return table;
}

Figure envelope_chart(const Json& validation, const std::string& name, const Json& measure) {
  PeriodChart chart{.title = measure_title(name, measure),
                    .note = fmt::format("The record's total is {}, and the simulation's mean is {}.",
                                        value_text(measure.at("observed_total")),
                                        value_text(measure.at("simulated_mean_total"))),
                    .y_label = fmt::format("{} a {}", measure_title(name, measure), period_word(validation)),
                    .periods = texts(measure.at("periods")),
                    .changes = changes_of(validation)};
  if (measure.contains("rank_test")) {
    const Json& envelope = measure.at("rank_test").at("joint_envelope");
    chart.bands.push_back({about(100 - 100 * number(validation.at("alpha")), 6) + "% envelope",
                           numbers(envelope.at("low")), numbers(envelope.at("high"))});
  }
  if (measure.contains("bands")) {
    for (const auto& band : quantile_bands(measure.at("bands"))) chart.bands.push_back(band);
    chart.lines.push_back({"Mean", numbers(measure.at("bands").at("mean"))});
  }
  chart.lines.push_back({"Record", numbers(measure.at("observed")), Colour::red, Stroke::line_and_points});
  return draw(chart);
}

void add_pictures(Outline& outline, const Json& validation) {
  std::vector<Block> charts;
  const Json measures = validation.value("measures", Json::object());
  for (const auto& item : measures.items())
    charts.emplace_back(envelope_chart(validation, item.key(), item.value()));
  const bool events_fail = validation.value(Json::json_pointer("/event_test/rejected"), false) &&
                           !validation.value(Json::json_pointer("/rank_test/rejected"), false);
  charts.insert(events_fail ? charts.begin() : charts.end(), event_map(validation));
  outline += side_by_side(std::move(charts));
  if (!validation.contains("rank_test")) return;
  outline += only_on_page(Paragraph{fmt::format(
      "The palest band is the global envelope: about {}% of the replications, or more, stay inside it in "
      "every "
      "{} at once. The p value decides, and the picture explains it.{}",
      about(100 - 100 * number(validation.at("alpha")), 6), period_word(validation),
      changes_of(validation).empty() ? "" : " The numbered changes are listed under Conditions.")});
}

void add_rival_models(Outline& outline, const Json& rivals) {
  outline.section("Rivals");
  Table table{"The error of each model",
              "The CRPS is a model's distance from the record in a period, allowing for its spread, so lower "
              "is better.",
              {"Rival", "Measure", "Periods", "The model's CRPS", "The rival's"}};
  for (const Json& rival : rivals) {
    outline += in_summary(Paragraph{text(rival.at("sentence"))});
    for (const auto& measure : rival.at("measures").items()) {
      const Json& scores = measure.value();
      table.rows.push_back({text(rival.at("name")), measure.key(), number_cell(number(scores.at("periods"))),
                            number_cell(number(scores.at("model")), 3),
                            number_cell(number(scores.at("rival")), 3)});
    }
  }
  outline += table;
}

}  // namespace

bool is_judged(const Json& validation) {
  return !prose::is_what_if(validation) && !validation.contains(Json::json_pointer("/conclusion/what_if_of"));
}

std::string period_word(const Json& validation) {
  const Json& periods = validation.at("periods");
  const auto is_month = [](const Json& period) { return Month::parse(text(period)).has_value(); };
  return std::all_of(periods.begin(), periods.end(), is_month) ? "month" : "period";
}

std::vector<std::string> measure_names(const Json& validation) {
  std::vector<std::string> names;
  for (const auto& item : validation.at("measures").items()) names.push_back(item.key());
  return names;
}

std::string measure_title(const std::string& name, const Json& measure) {
  return title_text(measure.value("label", name));
}

Cell p_cell(const Json& p, const Json& alpha) {
  int digits = 2;
  while (digits < 8 && p != alpha && about(number(p), digits) == about(number(alpha), digits)) ++digits;
  return number_cell(number(p), digits);
}

std::string validation_span(const Json& validation) {
  const std::vector<std::string> periods = texts(validation.at("periods"));
  return (parse_day(periods.at(0)) ? "" : "periods ") + span_text(periods.at(0), periods.back());
}

Outline validation_outline(const Json& validation) {
  const Json* scenario = scenario_of(validation);
  const bool has_values = validation.contains("measures");
  Outline outline{
      "Validation report", scenario != nullptr ? text(scenario->at("name")) : "Simulation and record",
      fmt::format("{} against the record{}", counted(number(validation.at("replications")), "replication"),
                  has_values ? ", " + validation_span(validation) : " of events")};
  if (validation.contains("run")) outline.subtitle += ", seed " + validation.at("run").at("seed").dump();
  add_verdict(outline, validation);
  outline += in_summary(verdict_table(validation));
  add_pictures(outline, validation);
  outline += hindsight_note(validation);
  if (validation.contains("rivals")) add_rival_models(outline, validation.at("rivals"));
  add_forecast(outline, validation);
  add_survey(outline, validation);
  add_background(outline, validation);
  if (is_judged(validation)) add_methods(outline, validation);
  if (is_judged(validation) && has_values) add_conclusions(outline, validation);
  add_provenance(outline, validation);
  return outline;
}

}  // namespace biscay::pages
