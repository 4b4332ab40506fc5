#include <cmath>

#include <nlohmann/json.hpp>

#include "biscay/prose/optimization.hpp"

#include "experiments/best_values_page.hpp"
#include "experiments/effort_maps.hpp"
#include "experiments/experiment_page.hpp"
#include "experiments/game_page.hpp"

namespace biscay::pages {
namespace {

std::string gain_text(const Json& change) {
  const Json& gain = change.at("gain");
  if (!gain.is_number()) return "–";
  if (std::abs(number(gain)) < 0.0005) return "0.0%";
  return fmt::format("{}{:.1f}%", gain < 0 ? "−" : "+", 100 * std::abs(number(gain)));
}

Html gains_table(const char* first_heading, const std::vector<std::pair<std::string, const Json*>>& changes) {
  Table table{{first_heading, "Change", "Best plan", "Present plan", "Interval of the difference"}};
  for (const auto& [label, change] : changes) {
    if (change->contains("undefined")) continue;
    table.rows.push_back({label, gain_text(*change), number_text(number(change->at("best").at("mean"))),
                          number_text(number(change->at("baseline").at("mean"))),
                          bounds_text(change->at("difference"), 3)});
  }
  return draw(table);
}

Html confirmation_blocks(const Json& result) {
  const Json& confirmation = result.at("confirmation");
  std::vector<std::pair<std::string, const Json*>> changes;
  for (const auto& measure : confirmation.at("measures").items())
    changes.emplace_back(title_text(measure.key()), &measure.value());
  return paragraph(fmt::format("Means of {} of each plan, with 95% intervals. The search used none of them, "
                               "so luck that favoured the plan there does not count here.",
                               count_text(number(confirmation.at("replications")), "replication"))) +
         gains_table("Measure", changes);
}

Html rivals_blocks(const Json& result) {
  IntervalChart chart{"The best plan less the present one",
                      "The plan was chosen against the scenario's own boats, and stays as it is while they "
                      "change. The intervals hold together at 95%.",
                      "Difference in " + text(result.at("measure_title"))};
  chart.references = {{"No difference", 0}};
  std::vector<std::pair<std::string, const Json*>> changes;
  for (const Json& rival : result.at("rivals")) {
    if (rival.contains("undefined")) continue;
    IntervalChart::Row row = mean_row(prose::tactic_heading(result, rival.at("settings")),
                                      rival.at("difference"), Colour::grey, "Tied");
    if (rival.at("outcome") != "tied") {
      const bool is_better = rival.at("outcome") == "higher";
      row.colour = is_better ? Colour::green : Colour::red;
      row.group = is_better ? "Better" : "Worse";
    }
    changes.emplace_back(row.label, &rival);
    chart.rows.push_back(std::move(row));
  }
  return draw(chart) + gains_table("If the boats", changes);
}

}  // namespace

std::string optimization_page(const Json& result) {
  if (result.contains("worst_case")) return game_page(result);
  if (result.contains("factors")) return best_values_page(result);
  Page page = optimization_opening(result, "the most " + text(result.at("measure_title")));
  page.section("Effort");
  page += effort_maps(result);
  page.section("Confirmation");
  page += confirmation_blocks(result);
  if (!result.at("rivals").empty()) {
    page.section("If the boats change");
    page += rivals_blocks(result);
  }
  add_provenance(page, result);
  return page.finish();
}

}  // namespace biscay::pages
