// A search for the best plan against the boats as they are.
#include "biscay/prose/optimization.hpp"

#include "parts.hpp"

namespace biscay::pages {
namespace {

Table gains_table(std::string title, std::string note, const char* first_heading) {
  return {std::move(title),
          std::move(note),
          {first_heading, "Change", "Best plan", "Present plan", "Interval of the difference"}};
}

void add_gain(Table& table, Cell label, const Json& change) {
  if (change.contains("undefined")) return;
  const double gain = number(change.at("gain"));
  table.rows.push_back({std::move(label), share_cell(gain), number_cell(number(change.at("best").at("mean"))),
                        number_cell(number(change.at("baseline").at("mean"))),
                        range_cell(change.at("difference"), 3)});
  if (gain >= 0.0005) table.rows.back()[1].text.insert(0, "+");
}

/// What the scenario does not model is 0 under either plan, and has no row.
Table confirmation_table(const Json& result) {
  const Json& confirmation = result.at("confirmation");
  Table table =
      gains_table("The two plans",
                  fmt::format("Means of {} of each, with 95% intervals. The search used none of them, so "
                              "luck that favoured the plan there does not count here.",
                              counted(number(confirmation.at("replications")), "replication")),
                  "Measure");
  for (const auto& measure : confirmation.at("measures").items()) {
    const Json& change = measure.value();
    const auto is_zero = [&](const char* plan) {
      return change.contains(plan) && change.at(plan).at("mean") == 0;
    };
    if (result.at("measure") == measure.key() || !is_zero("best") || !is_zero("baseline"))
      add_gain(table, title_text(measure.key()), change);
  }
  return table;
}

void add_rivals(Outline& outline, const Json& result) {
  if (result.at("rivals").empty()) return;
  IntervalChart chart{"The best plan less the present one",
                      "The plan was chosen against the scenario's own boats, and stays as it is while they "
                      "change. The intervals hold together at 95%.",
                      "Difference in " + text(result.at("measure_title"))};
  chart.references = {{"No difference", 0}};
  Table table = gains_table("The two plans against each tactic", "", "If the boats");
  for (const Json& rival : result.at("rivals")) {
    if (rival.contains("undefined")) continue;
    const std::string label = prose::tactic_heading(result, rival.at("settings"));
    const Json& outcome = rival.at("outcome");
    chart.rows.push_back(mean_row(label, rival.at("difference"),
                                  outcome == "tied"     ? Colour::grey
                                  : outcome == "higher" ? Colour::green
                                                        : Colour::red,
                                  outcome == "tied"     ? "Tied"
                                  : outcome == "higher" ? "Better"
                                                        : "Worse"));
    add_gain(table, label, rival);
  }
  outline.section("If the boats change");
  outline += only_on_page(draw(chart));
  outline += table;
}

}  // namespace

Outline optimization_outline(const Json& result) {
  const char* const aim = result.contains("worst_case")     ? "the best worst case of"
                          : result.value("minimize", false) ? "the least"
                                                            : "the most";
  Outline outline = experiment_outline(
      "Optimisation", result.at(result.contains("model") ? "model" : "scenario").at("name"),
      fmt::format("A search for {} {}", aim, text(result.at("measure_title"))),
      result.at("confirmed") == true ? Tone::good : Tone::caution, result);
  if (result.contains("factors")) {
    add_best_values(outline, result);
  } else if (add_plan(outline, result); result.contains("worst_case")) {
    add_game(outline, result);
  } else {
    outline.section("Confirmation");
    outline += in_summary(confirmation_table(result));
    add_rivals(outline, result);
  }
  add_provenance(outline, result);
  return outline;
}

}  // namespace biscay::pages
