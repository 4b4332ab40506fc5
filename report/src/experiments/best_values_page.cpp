#include "experiments/best_values_page.hpp"

#include <nlohmann/json.hpp>

#include "biscay/prose/experiments.hpp"

#include "experiments/experiment_page.hpp"

namespace biscay::pages {

std::string best_values_page(const Json& result) {
  const std::string measure = text(result.at("measure_title"));
  Page page =
      optimization_opening(result, (result.at("minimize") == true ? "the least " : "the most ") + measure);

  const Json& change = result.at("confirmation").at("measures").at(text(result.at("measure")));
  Table values{{"Setting", "Best value", "Range searched"}};
  std::vector<Html> charts;
  for (const Json& factor : result.at("factors")) {
    const std::string key = text(factor.at("key"));
    const std::string name = title_text(prose::name_in(result, key));
    const double best = number(result.at("settings").at(key));
    values.rows.push_back({named_setting(result, key), number_text(best, 6), bounds_text(factor)});
    charts.push_back(draw(
        XYChart{.title = name,
                .note = "From a surface fitted to the search, with any other settings at their best. It is "
                        "surest near the best value.",
                .x_label = name,
                .y_label = title_text(measure),
                .series = {{"Fitted mean", numbers(factor.at("profile").at("at")),
                            numbers(factor.at("profile").at("mean")), Colour::blue, Stroke::line}},
                .x_references = {{"Best value", best, Colour::green}},
                .y_references = {{"With the present values", number(change.at("baseline").at("mean"))}}}));
  }
  page.section("The values");
  page += draw(values);
  page += side_by_side(charts);

  page.section("Confirmation");
  page += draw(IntervalChart{
      title_text(measure),
      fmt::format("Means of {} with 95% intervals. The search used none of them, so luck that favoured these "
                  "values there does not count here.",
                  count_text(number(result.at("confirmation").at("replications")), "replication")),
      title_text(measure),
      {mean_row("Best values", change.at("best"), Colour::green, ""),
       mean_row("Present values", change.at("baseline"), Colour::grey, "")}});
  add_provenance(page, result);
  return page.finish();
}

}  // namespace biscay::pages
