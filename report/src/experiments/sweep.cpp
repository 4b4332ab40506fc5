#include "parts.hpp"

namespace biscay::pages {
namespace {

Table ranks_table(const Json& result) {
  Table table{"Each setting's rank",
              "By its share of the variation and, in brackets, its effect from low to high.",
              {"Setting"}};
  for (const Json& analysis : result.at("analyses")) table.headings.emplace_back(text(analysis.at("label")));
  for (const Json& factor : result.at("factors")) {
    table.rows.push_back({named_setting(result, text(factor.at("key")))});
    for (const Json& analysis : result.at("analyses")) {
      Cell& cell = table.rows.back().emplace_back("–");
      if (!analysis.at("effects").is_array()) continue;
      for (const Json& effect : analysis.at("effects")) {
        if (effect.at("key") != factor.at("key")) continue;
        cell = fmt::format("{} ({})", value_text(effect.at("rank")),
                           about(number(effect.at("effect").at("estimate"))));
      }
    }
  }
  return table;
}

Table fits_table(const Json& analysis) {
  Table table{"How well each surface predicts",
              "The one with the least held-out error is used. A quadratic is passed over if it misses the "
              "design's own points, or leaves the possible range.",
              {"Surface", "Held-out error", "Noise alone", "Held-out R²", "R²", "Runs"}};
  for (const Json& fit : analysis.at("fits")) {
    const Json& test = fit.at("held_out");
    const std::string method = text(fit.at("method"));
    Cell name = method == "gaussian-process" ? "Gaussian process" : "Quadratic, " + method;
    if (fit.at("method") == analysis.at("method")) name = name.badged(Tone::good, "used");
    table.rows.push_back({name, number_cell(number(test.at("rmse")), 3),
                          number_cell(number(test.at("noise")), 3),
                          number_cell(number(test.at("r_squared")), 3),
                          number_cell(number(fit.at("r_squared")), 3), number_cell(number(fit.at("runs")))});
  }
  return table;
}

Table coefficients_table(const Json& analysis) {
  Table table{
      "Coefficients", "Each setting is coded from −1 to 1.", {"Term", "Coefficient", "Standard error"}};
  for (const Json& fit : analysis.at("fits")) {
    if (fit.at("method") != analysis.at("method")) continue;
    for (const Json& term : fit.at("coefficients")) {
      table.rows.push_back({key_cell(term.at("term")), number_cell(number(term.at("estimate"))),
                            number_cell(number(term.at("standard_error")), 2)});
    }
  }
  return table;
}

Table effects_table(const Json& result, const Json& analysis) {
  Table table{
      analysis.at("settings").empty() ? "Effects" : "Effects under " + text(analysis.at("label")),
      "An effect is the change from a setting's low end to its high end. A share of the variation counts "
      "interactions, so the shares may add up to more than 100%.",
      {"Setting", "Effect", "95% interval", "Share", "95% interval of the share"}};
  for (const Json& effect : analysis.at("effects")) {
    const Json& share = effect.at("total");
    table.rows.push_back(
        {named_setting(result, effect.at("key")), number_cell(number(effect.at("effect").at("estimate")), 3),
         range_cell(effect.at("effect"), 3), share_cell(number(share.at("estimate"))), range_cell(share)});
    table.rows.back().back().text =
        percent(number(share.at("low"))) + " to " + percent(number(share.at("high")));
  }
  return table;
}

Table regions_table(const Json& result, const Json& analysis) {
  Table table{
      "Where the threshold is passed", "", {"Region", "Share of it that passes", "Share of all that passes"}};
  for (const Json& region : analysis.value("regions", Json::array())) {
    table.rows.push_back({title_text(prose::region_phrase(result, region)),
                          share_cell(number(region.at("density"))),
                          share_cell(number(region.at("coverage")))});
  }
  return table;
}

void add_analysis(Outline& outline, const Json& result, const Json& analysis) {
  if (!analysis.at("effects").is_array()) {
    outline +=
        Paragraph{fmt::format("There is no ranking, as {}.", text(analysis.at("effects").at("undefined")))};
    return;
  }
  outline += in_summary(effects_table(result, analysis));
  outline += regions_table(result, analysis);
  if (result.at("factors").size() > 1)
    outline += side_by_side({tornado_chart(result, analysis), sobol_chart(result, analysis)});
  outline += only_on_page(side_by_side({surface_chart(result, analysis), held_out_points_chart(analysis)}));
  outline += fits_table(analysis);
  outline += folded("The surface's coefficients", {coefficients_table(analysis)});
}

Table ranges_table(const Json& result) {
  Table table{"The ranges swept",
              "The ranking is for these ranges. A wider range gives a setting a greater effect.",
              {"Setting", "Low", "High"}};
  for (const Json& factor : result.at("factors")) {
    table.rows.push_back({named_setting(result, text(factor.at("key"))),
                          number_cell(number(factor.at("low")), 6),
                          number_cell(number(factor.at("high")), 6)});
  }
  return table;
}

}  // namespace

Outline sweep_outline(const Json& result) {
  if (result.at("complete") != true)
    throw InputError("sweep.json is of a sweep that did not finish. Repeat its command with --resume.");
  const bool has_rivals = result.contains("ranking");
  Outline outline = experiment_outline(
      "Sweep", text(result.at(result.contains("model") ? "model" : "scenario").at("name")),
      fmt::format("{} at {} ({}), {} each", title_text(text(result.at("statistic").at("title"))),
                  counted(number(result.at("points")), "point"), text(result.at("design")),
                  counted(number(result.at("replications")), "replication")),
      has_rivals && !result.at("ranking").value("holds", false) ? Tone::caution : Tone::plain, result);
  if (has_rivals) {
    outline.section("Ranking");
    outline += ranks_table(result);
  }
  for (const Json& analysis : result.at("analyses")) {
    outline.section(has_rivals ? "Under " + text(analysis.at("label")) : "Effects");
    add_analysis(outline, result, analysis);
  }
  outline.section("Ranges");
  outline += ranges_table(result);
  add_provenance(outline, result);
  return outline;
}

}  // namespace biscay::pages
