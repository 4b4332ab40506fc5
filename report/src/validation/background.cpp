// What was asked, under what conditions, and of what data.
#include <algorithm>

#include "biscay/prose/reading.hpp"

#include "parts.hpp"

namespace biscay::pages {
namespace {

std::string label_counts(const Json& parameters) {
  std::vector<std::string> counts;
  for (const char* label : {"sourced", "assumed", "fitted"}) {
    const auto count = std::count_if(parameters.begin(), parameters.end(),
                                     [&](const Json& parameter) { return parameter.at("label") == label; });
    counts.push_back(fmt::format("{} {} {}", count, count == 1 ? "is" : "are", label));
  }
  return fmt::format("Of {}, {}. All are listed under Parameters.", parameters.size(), list_text(counts));
}

Table conditions_table(const Json& validation) {
  Table table{"How the comparison was made", "", {"Condition", "Value"}};
  if (const Json* scenario = scenario_of(validation)) {
    const std::string description = scenario->at("description");
    table.rows = {{"Scenario", text(scenario->at("name")) + (description.empty() ? "" : ". " + description)},
                  {"Parameters", label_counts(scenario->at("parameters"))}};
    if (!validation.at("fitted").empty() && scenario->at("fit_to") == "totals")
      table.rows.push_back(
          {"Fitted to", "The record's totals of " + list_text(measure_names(validation)) + '.'});
  } else {
    table.note = "The replications were read from files, so the model's inputs are not known to this report.";
  }
  if (validation.contains("run")) table.rows.push_back({"Engine", text(validation.at("run").at("engine"))});
  table.rows.push_back({"Seed", validation.at("seed").dump()});
  table.rows.push_back({"Tests", "Significance level alpha = " + value_text(validation.at("alpha"))});
  table.rows.push_back(
      {"Intervals", about(100 * number(validation.at("confidence")), 6) + "% confidence, jointly"});
  return table;
}

Table totals_table(const Json& validation) {
  Table table{
      "Totals over the record's " + period_word(validation) + 's', "", {"", "Record", "Simulated mean"}};
  for (const auto& item : validation.at("measures").items()) {
    const Json& measure = item.value();
    table.rows.push_back({measure_title(item.key(), measure),
                          number_cell(number(measure.at("observed_total"))),
                          number_cell(number(measure.at("simulated_mean_total")))});
    if (!measure.contains("totals")) continue;
    if (table.rows.size() == 1)
      table.headings.insert(table.headings.end(),
                            {"Middle 90% of replications", "Below the record", "Above it"});
    const Json& totals = measure.at("totals");
    table.rows.back().insert(table.rows.back().end(),
                             {range_cell(number(totals.at("q05")), number(totals.at("q95"))),
                              share_cell(number(totals.at("share_below_record"))),
                              share_cell(number(totals.at("share_above_record")))});
  }
  return table;
}

Group totals_histograms(const Json& validation) {
  std::vector<Block> charts;
  for (const auto& item : validation.at("measures").items()) {
    if (!item.value().contains("totals")) continue;
    const Json& histogram = item.value().at("totals").at("histogram");
    charts.push_back(only_on_page(draw(Histogram{
        .title = fmt::format("{}: each replication's total", measure_title(item.key(), item.value())),
        .x_label = fmt::format("Total {}", item.key()),
        .y_label = "Replications",
        .edges = numbers(histogram.at("edges")),
        .counts = numbers(histogram.at("counts")),
        .references = {{"Record", number(item.value().at("observed_total")), Colour::red}}})));
  }
  return side_by_side(std::move(charts));
}

std::string data_origin(const Json& validation) {
  if (validation.contains("run"))
    return "The record is the one that the scenario holds. The engine never reads it.";
  return validation.contains("sources")
             ? "How the record and the replications were collected is not known to this report."
             : "";
}

}  // namespace

void add_background(Outline& outline, const Json& validation) {
  const bool has_values = validation.contains("measures");
  if (has_values && is_judged(validation)) {
    outline.section("Objectives");
    outline += Paragraph{
        fmt::format("The record happened once, so it cannot be averaged or repeated. This report asks "
                    "whether it could be "
                    "one more replication of the simulation. It compares {0} over {1}, in their totals and "
                    "from {2} to {2}.",
                    list_text(measure_names(validation)),
                    counted(static_cast<double>(validation.at("periods").size()), period_word(validation)),
                    period_word(validation))};
  }
  if (has_values) {
    outline.section("Conditions");
    outline += conditions_table(validation);
    outline += change_table(validation);
  }
  outline.section("Data");
  outline += Paragraph{data_origin(validation)};
  if (validation.contains("reading"))
    outline += in_summary(bullets(prose::reading_lines(validation.at("reading"))));
  if (!has_values) return;
  if (validation.contains("run")) {
    outline += in_summary(run_totals(validation));
    outline += in_summary(order_table(validation.at("run")));
  }
  outline += in_summary(totals_table(validation));
  outline += totals_histograms(validation);
  if (validation.contains("run"))
    outline += folded("What the simulation also counts, with no record to test it against",
                      {unrecorded_bands(validation)});
}

}  // namespace biscay::pages
