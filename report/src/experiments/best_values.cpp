// A search over ranges of settings.
#include "parts.hpp"

namespace biscay::pages {

void add_best_values(Outline& outline, const Json& result) {
  const std::string measure = text(result.at("measure_title"));
  const Json& change = result.at("confirmation").at("measures").at(text(result.at("measure")));
  Table values{"The best values found", "Give them to --set.", {"Setting", "Best value", "Range searched"}};
  std::vector<Block> charts;
  for (const Json& factor : result.at("factors")) {
    const std::string key = text(factor.at("key"));
    const std::string name = title_text(prose::name_in(result, key));
    const double best = number(result.at("settings").at(key));
    values.rows.push_back({named_setting(result, key), number_cell(best, 6), range_cell(factor)});
    charts.emplace_back(draw(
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
  outline.section("The values");
  outline += in_summary(values);
  outline += only_on_page(side_by_side(std::move(charts)));

  outline.section("Confirmation");
  outline += draw(IntervalChart{
      title_text(measure),
      fmt::format("Means of {} with 95% intervals. The search used none of them, so luck that favoured these "
                  "values there does not count here.",
                  counted(number(result.at("confirmation").at("replications")), "replication")),
      title_text(measure),
      {mean_row("Best values", change.at("best"), Colour::green, ""),
       mean_row("Present values", change.at("baseline"), Colour::grey, "")}});
}

}  // namespace biscay::pages
