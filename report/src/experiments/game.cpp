// The plan with the best worst case, and the boats' answer to it.
#include "biscay/prose/optimization.hpp"

#include "parts.hpp"

namespace biscay::pages {
namespace {

void add_tactics(Outline& outline, const Json& result) {
  const Json& game = result.at("worst_case");
  BarChart chart{.title = "Each plan against each tactic",
                 .note =
                     "The worst case is a plan's shortest bar, among the tactics that the boats may use. The "
                     "whiskers are 95% intervals.",
                 .x_label = "Mean " + text(result.at("measure_title")),
                 .series = {{"The best plan", {}, Colour::blue}, {"The present plan", {}, Colour::grey}}};
  const Json& boats = game.at("boats");
  Table table{
      "The mix that holds the aircraft lowest",
      fmt::format("Boats that always did the same could be waited for, so they do best to draw lots. The "
                  "scenario boats.json sets {} against the best plan, and gives {} ({}).",
                  boats.at("is_mixed") == true ? "this mix" : "the commonest of these tactics",
                  about(number(boats.at("simulated").at("mean"))), range_cell(boats.at("simulated"), 3).text),
      {"The boats", "Share of transits", "Days in transit", "Best plan", "Present plan"}};
  for (const Json& tactic : game.at("tactics")) {
    chart.labels.push_back(prose::tactic_heading(result, tactic.at("settings")));
    for (const std::size_t s : {0U, 1U}) {
      const Json& estimate = tactic.at(s == 0 ? "plan" : "baseline");
      chart.series[s].values.push_back(number(estimate.at("mean")));
      chart.series[s].low.push_back(number(estimate.at("low")));
      chart.series[s].high.push_back(number(estimate.at("high")));
    }
    table.rows.push_back({chart.labels.back(), share_cell(number(tactic.at("share"))),
                          number_cell(number(tactic.at("days_in_transit")), 2),
                          number_cell(chart.series[0].values.back(), 3),
                          number_cell(chart.series[1].values.back(), 3)});
  }
  outline += only_on_page(draw(chart));
  outline += in_summary(table);
}

Table value_table(const Json& result) {
  const Json& game = result.at("worst_case");
  Table table{
      "If both sides play their best",
      fmt::format("The value of the game is the {} to expect then. It is no less than the plan's worst case, "
                  "and no more than the best answer to the boats' mix could get. These figures come from "
                  "replications that the search never used. The plan flies {}% of the present plan's hours.",
                  text(result.at("measure_title")), about(100 * number(game.at("hours_ratio")), 4)),
      {"", "Mean", "95% interval"}};
  for (const auto& [key, label] : {std::pair{"plan", "The plan's worst case"},
                                   {"value", "The value of the game"},
                                   {"aircraft_could_gain", "The aircraft could gain"},
                                   {"boats_could_gain", "The boats could save"}})
    table.rows.push_back(
        {label, number_cell(number(game.at(key).at("mean")), 3), range_cell(game.at(key), 3)});
  return table;
}

void add_worst_case(XYChart::Series& series, double x, const Json& worst) {
  series.x.push_back(x);
  series.y.push_back(number(worst.at("mean")));
  series.low.push_back(number(worst.at("low")));
  series.high.push_back(number(worst.at("high")));
}

Figure boldness_chart(const Json& result) {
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

Figure haste_chart(const Json& result) {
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

void add_game(Outline& outline, const Json& result) {
  outline.section("The boats' answer");
  add_tactics(outline, result);
  outline.section("The value of the game");
  outline += value_table(result);
  outline.section("Trade-offs");
  outline += side_by_side({boldness_chart(result), haste_chart(result)});
}

}  // namespace biscay::pages
