#include "experiments/game_page.hpp"

#include <nlohmann/json.hpp>

#include "biscay/prose/optimization.hpp"

#include "experiments/effort_maps.hpp"
#include "experiments/experiment_page.hpp"

namespace biscay::pages {
namespace {

std::string mean_text(const Json& estimate) { return number_text(number(estimate.at("mean")), 3); }

Html tactic_blocks(const Json& result) {
  const Json& game = result.at("worst_case");
  BarChart chart{.title = "Each plan against each tactic",
                 .note =
                     "The worst case is a plan's shortest bar, among the tactics that the boats may use. The "
                     "whiskers are 95% intervals.",
                 .x_label = "Mean " + text(result.at("measure_title")),
                 .series = {{"The best plan", {}, Colour::blue}, {"The present plan", {}, Colour::grey}}};
  Table table{{"The boats", "Share of transits", "Days in transit", "Against the best plan"}};
  for (const Json& tactic : game.at("tactics")) {
    chart.labels.push_back(prose::tactic_heading(result, tactic.at("settings")));
    for (const std::size_t s : {0U, 1U}) {
      const Json& estimate = tactic.at(s == 0 ? "plan" : "baseline");
      chart.series[s].values.push_back(number(estimate.at("mean")));
      chart.series[s].low.push_back(number(estimate.at("low")));
      chart.series[s].high.push_back(number(estimate.at("high")));
    }
    table.rows.push_back({chart.labels.back(), percent_text(number(tactic.at("share"))),
                          number_text(number(tactic.at("days_in_transit")), 2),
                          mean_text(tactic.at("plan"))});
  }
  const Json& boats = game.at("boats");
  return draw(chart) + heading("The mix that holds the aircraft lowest") +
         paragraph(html(
             "Boats that always did the same could be waited for, so they do best to draw lots. The scenario "
             "<code>boats.json</code> sets {} against the best plan, and gives {} ({}).",
             boats.at("is_mixed") == true ? "this mix" : "the commonest of these tactics",
             mean_text(boats.at("simulated")), bounds_text(boats.at("simulated"), 3))) +
         draw(table);
}

Html value_blocks(const Json& result) {
  const Json& game = result.at("worst_case");
  const auto figure = [&](const char* label, const char* key) {
    return KeyFigure{label, mean_text(game.at(key)), bounds_text(game.at(key), 3)};
  };
  return paragraph(fmt::format("The value of the game is the {} to expect when both sides play their best. "
                               "It is no less than the plan's "
                               "worst case, and no more than the best answer to the boats' mix could get. "
                               "These figures and their 95% "
                               "intervals come from replications that the search never used. The plan flies "
                               "{}% of the present plan's hours.",
                               text(result.at("measure_title")),
                               number_text(100 * number(game.at("hours_ratio")), 4))) +
         key_figures({figure("The plan's worst case", "plan"), figure("The value of the game", "value"),
                      figure("The aircraft could gain", "aircraft_could_gain"),
                      figure("The boats could save", "boats_could_gain")});
}

void add_worst_case(XYChart::Series& series, double x, const Json& worst) {
  series.x.push_back(x);
  series.y.push_back(number(worst.at("mean")));
  series.low.push_back(number(worst.at("low")));
  series.high.push_back(number(worst.at("high")));
}

Html boldness_chart(const Json& result) {
  const Json& game = result.at("worst_case");
  XYChart chart{
      .title = "The gain today against the worst case",
      .note =
          "From the best plan, a quarter of the sorties at a time are moved to where the boats are today.",
      .x_label = "While the boats keep their habits",
      .y_label = title_text(text(result.at("measure_title"))) + " at worst",
      .series = {{.name = "From safest to boldest", .stroke = Stroke::line_and_points},
                 {.name = "The present plan", .colour = Colour::grey}}};
  for (const Json& point : game.at("today_against_worst")) {
    add_worst_case(chart.series[0], number(point.at("today").at("mean")), point.at("worst"));
  }
  add_worst_case(chart.series[1], number(game.at("today").at("baseline").at("mean")), game.at("baseline"));
  return draw(chart);
}

Html haste_chart(const Json& result) {
  const Json& points = result.at("worst_case").at("safety_against_time");
  if (points.size() < 2) return {};
  XYChart chart{
      .title = "The boats' safety against their time",
      .note =
          "What the aircraft can make sure of, if they know that the boats' transits must average no longer "
          "than this.",
      .x_label = "Days allowed for a transit",
      .y_label = title_text(text(result.at("measure_title"))) + " at worst",
      .series = {{.name = "With the best plan found for that limit", .stroke = Stroke::line_and_points}}};
  for (const Json& point : points)
    add_worst_case(chart.series[0], number(point.at("days")), point.at("worst"));
  return draw(chart);
}

}  // namespace

std::string game_page(const Json& result) {
  Page page = optimization_opening(result, "the best worst case of " + text(result.at("measure_title")));
  page.section("The plan");
  page += effort_maps(result);
  page.section("The boats' answer");
  page += tactic_blocks(result);
  page.section("The value of the game");
  page += value_blocks(result);
  page.section("Trade-offs");
  page += side_by_side({boldness_chart(result), haste_chart(result)});
  add_provenance(page, result);
  return page.finish();
}

}  // namespace biscay::pages
