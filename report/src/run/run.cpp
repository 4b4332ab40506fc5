// A run that no record judges, and what any run counts.
#include "biscay/prose/run.hpp"

#include "parts.hpp"

namespace biscay::pages {

std::vector<PeriodChart::Band> quantile_bands(const Json& bands) {
  return {{"Middle 90%", numbers(bands.at("q05")), numbers(bands.at("q95"))},
          {"Middle 50%", numbers(bands.at("q25")), numbers(bands.at("q75"))}};
}

Table run_totals(const Json& document) {
  Table table{"", "", {""}, {{"Mean total"}, {"± by chance, 95%"}}};
  for (const auto& column : document.at("run").at("totals").items()) {
    if (document.at("run").contains("orders") && column.key().starts_with("orders.")) continue;
    table.headings.emplace_back(document.contains("model") ? column.key() : title_text(column.key()));
    table.rows[0].push_back(number_cell(number(column.value().at("mean"))));
    table.rows[1].push_back(number_cell(number(column.value().at("half_width")), 2));
  }
  const Json* scenario = scenario_of(document);
  table.title = scenario == nullptr ? "Totals of a run"
                                    : "Totals of a run, " + span_text(text(scenario->at("first_month")),
                                                                      text(scenario->at("last_month")));
  return table;
}

Table order_table(const Json& holders) {
  Table table{"Orders that answered events",
              "",
              {"Order", "Runs in which it was given", "Times a run", "Usually first given"}};
  if (holders.is_array()) table.headings.insert(table.headings.begin(), "");
  for (const Json& holder : holders.is_array() ? holders : Json::array({holders})) {
    for (const Json& order : holder.value("orders", Json())) {
      std::vector<Cell>& row = table.rows.emplace_back();
      if (holders.is_array()) row.emplace_back(text(holder.at("label")));
      row.insert(row.end(), {text(order.at("name")), share_cell(number(order.at("share"))),
                             number_cell(number(order.at("times")), 2),
                             order.contains("usual_first_month")
                                 ? prose::period_name(text(order.at("usual_first_month")))
                                 : "Never"});
    }
  }
  return table;
}

Group unrecorded_bands(const Json& document) {
  const Json& run = document.at("run");
  const Json bands = run.value("bands", Json::object());
  std::vector<Block> charts;
  for (const auto& item : bands.items()) {
    if (document.contains("measures") && document.at("measures").contains(item.key())) continue;
    const bool is_order = item.key().starts_with("orders.");
    const std::string title =
        is_order ? fmt::format("The order \"{}\"", item.key().substr(item.key().find('.') + 1))
                 : title_text(item.key());
    charts.emplace_back(draw(PeriodChart{
        .title = title,
        .y_label = fmt::format("{} a {}", is_order ? "Times given" : title, prose::period_noun(document)),
        .periods = texts(run.at("periods")),
        .bands = quantile_bands(item.value()),
        .lines = {{"Simulated mean", numbers(item.value().at("mean"))}},
        .changes = changes_of(document)}));
  }
  return side_by_side(std::move(charts));
}

Outline run_outline(const Json& document) {
  const Json& run = document.at("run");
  Outline outline{"Run report", run.at("scenario"),
                  fmt::format("{}, seed {}", counted(number(document.at("replications")), "replication"),
                              run.at("seed").dump())};
  if (run.contains("bands")) {  // Without them, the run was not to be reported on.
    const prose::RunWords words = prose::unjudged_run(document);
    outline.answer(Tone::plain, {words.headline, words.explanation});
  }
  outline += in_summary(run_totals(document));
  outline += in_summary(order_table(run));
  add_survey(outline, document);
  outline.section("Month by month");
  if (const Json* scenario = scenario_of(document)) outline += Paragraph{scenario->at("description")};
  outline += unrecorded_bands(document);
  outline += change_table(document);
  add_provenance(outline, document);
  return outline;
}

Outline model_run_outline(const Json& result) {
  Outline outline =
      experiment_outline("Run report", result.at("model").at("name"),
                         counted(number(result.at("replications")), "replication"), Tone::plain, result);
  outline += in_summary(run_totals(result));
  outline += unrecorded_bands(result);
  Table parameters{"The model's parameters", "", {"Parameter", "Value"}};
  for (const auto& parameter : result.at("model").at("parameters").items())
    parameters.rows.push_back({key_cell(parameter.key()), value_text(parameter.value(), 6)});
  outline += parameters;
  add_provenance(outline, result);
  return outline;
}

}  // namespace biscay::pages
