#include "parts.hpp"

namespace biscay::pages {
namespace {

std::string confidence_of(const Json& result) {
  return about(100 * number(result.at("confidence")), 4) + '%';
}

IntervalChart::Row standing_row(const Json& alternative, const Json& mean) {
  const std::string label = alternative.at("label");
  if (alternative.at("standing") == "best") return mean_row(label, mean, Colour::green, "Best");
  if (alternative.at("standing") == "tied")
    return mean_row(label, mean, Colour::orange, "Tied with the best");
  return mean_row(label, mean, Colour::blue, "Clearly worse");
}

Group alternatives_charts(const Json& result) {
  const std::string measure = result.at("measure_title");
  IntervalChart means{"Each alternative",
                      fmt::format("Each interval holds by itself at {}.", confidence_of(result)),
                      "Mean " + measure};
  IntervalChart gaps{
      "Each against the best, " + text(result.at("best")),
      fmt::format("Paired differences. The intervals hold together at {}, and one that crosses 0 is a tie.",
                  confidence_of(result)),
      "Difference in " + measure};
  gaps.references = {{"No difference", 0}};
  for (const Json& alternative : result.at("alternatives")) {
    means.rows.push_back(standing_row(alternative, alternative));
    if (alternative.at("standing") != "best")
      gaps.rows.push_back(standing_row(alternative, alternative.at("against_best")));
  }
  return side_by_side({in_summary(draw(means)), draw(gaps)});
}

Figure tactics_chart(const Json& result) {
  IntervalChart chart{"Each air tactic against each of the boats'",
                      fmt::format("Each interval holds by itself at {}.", confidence_of(result)),
                      "Mean " + text(result.at("measure_title"))};
  const std::vector<std::string> boats = texts(result.at("tactics").at("uboats"));
  for (const std::string& air : texts(result.at("tactics").at("air"))) {
    for (std::size_t b = 0; b < boats.size(); ++b)
      chart.rows.push_back(
          mean_row(air, result.at("alternatives").at(chart.rows.size()), nth_colour(b), boats[b]));
  }
  return draw(chart);
}

Cell tactic_cell(const Json& label, const Json& safest) {
  const Cell cell = text(label);
  for (const Json& tied : safest.at("tied")) {
    if (label == tied) return cell.badged(Tone::plain, "tied");
  }
  return label == safest.at("label") ? cell.badged(Tone::good, "safest") : cell;
}

Table tactics_grid(const Json& result) {
  const Json& tactics = result.at("tactics");
  Table table{
      "Mean " + text(result.at("measure_title")),
      fmt::format("The aircraft want the {} and the boats the opposite. A side's safest choice is the one "
                  "whose worst case is the best.",
                  text(result.at("goal"))),
      {"Aircraft ↓ Boats →"}};
  for (const Json& label : tactics.at("uboats"))
    table.headings.push_back(tactic_cell(label, tactics.at("uboats_safest")));
  std::size_t cell = 0;
  for (const Json& label : tactics.at("air")) {
    table.rows.push_back({tactic_cell(label, tactics.at("air_safest"))});
    while (table.rows.back().size() < table.headings.size())
      table.rows.back().push_back(number_cell(number(result.at("alternatives").at(cell++).at("mean"))));
  }
  if (!tactics.contains("equilibrium")) return table;
  const Json& equilibrium = tactics.at("equilibrium");
  table.note += fmt::format(
      " If each side draws its choice by the odds, neither gains by changing. The mean is then {} ({} "
      "interval {}), "
      "which is called the value of the game.",
      value_text(equilibrium.at("value").at("mean")), confidence_of(result),
      range_cell(equilibrium.at("value")).text);
  table.headings.emplace_back("Odds");
  for (std::size_t row = 0; row < table.rows.size(); ++row)
    table.rows[row].push_back(share_cell(number(equilibrium.at("air").at(row))));
  table.rows.push_back({"Odds"});
  for (const double share : numbers(equilibrium.at("uboats"))) table.rows.back().push_back(share_cell(share));
  return table;
}

Block pairs_table(const Json& result) {
  Table table{
      "Paired differences",
      fmt::format("The alternatives meet the same {}. The variance saved is the share of the noise that this "
                  "removes. All the intervals hold together at {}{}.",
                  result.contains("models") ? "seeds" : "weather and the same sailings",
                  confidence_of(result),
                  result.contains("selection") ? ", and allow for the selection's early stopping" : ""),
      {"First", "Second", "First less second", "Interval", "Variance saved", "Clear"}};
  for (const Json& gap : result.at("differences")) {
    table.rows.push_back({text(gap.at("a")), text(gap.at("b")), number_cell(number(gap.at("mean")), 3),
                          range_cell(gap, 3), share_cell(number(gap.at("variance_saved"))),
                          gap.at("tie") == true ? badge(Tone::plain, "tie") : badge(Tone::good, "yes")});
  }
  if (table.rows.size() > 15) return folded(counted(static_cast<double>(table.rows.size()), "pair"), {table});
  return table.rows.size() > 6 || result.contains("tactics") ? Block(table) : in_summary(table);
}

Block further_pairs_table(const Json& result) {
  Table table{"Differences in further measures",
              fmt::format("Each measure's intervals hold together at {}.", confidence_of(result)),
              {"Measure", "First", "Second", "First less second", "Interval"}};
  if (result.contains("doubt")) table.headings.emplace_back("With the doubt");
  for (const Json& pair : result.at("differences")) {
    const Json further = pair.value("also", Json::object());
    for (const auto& gap : further.items()) {
      table.rows.push_back({title_text(gap.key()), text(pair.at("a")), text(pair.at("b")),
                            number_cell(number(gap.value().at("mean")), 3), range_cell(gap.value(), 3)});
      if (gap.value().contains("doubt")) table.rows.back().push_back(range_cell(gap.value().at("doubt"), 3));
    }
  }
  return table.rows.size() > 15 ? Block(table) : in_summary(table);
}

Table contrasts_table(const Json& result, const std::vector<std::string>& names) {
  Table table{"How they differ", "", {"Setting"}};
  table.headings.insert(table.headings.end(), names.begin(), names.end());
  for (const Json& contrast : result.value("contrasts", Json::array())) {
    table.rows.push_back({named_setting(result, contrast.at("key"))});
    for (const Json& value : contrast.at("values"))
      table.rows.back().emplace_back(value.is_null() ? "–" : value.is_object() ? "given" : value_text(value));
  }
  return table;
}

Table other_measures_table(const Json& result) {
  std::vector<std::string> shown{"sightings",
                                 "kills",
                                 "flying_hours",
                                 "sightings_per_1000_hours",
                                 "kills_per_1000_hours",
                                 "share_of_transits_sighted"};
  if (result.contains("models")) shown = measure_names(result.at("alternatives").at(0));
  Table table{"Other measures", "", {"", "Runs"}};
  for (const std::string& measure : shown) table.headings.emplace_back(title_text(measure));
  for (const Json& alternative : result.at("alternatives")) {
    table.rows.push_back(
        {text(alternative.at("label")), number_cell(number(alternative.at("replications")))});
    for (const std::string& measure : shown)
      table.rows.back().push_back(number_cell(number(alternative.at("measures").at(measure)), 3));
  }
  return table;
}

}  // namespace

Outline comparison_outline(const Json& result) {
  std::vector<std::string> names;
  for (const Json& base : result.at(result.contains("models") ? "models" : "scenarios"))
    names.push_back(base.at("name"));
  std::vector<std::string> varied;
  for (const std::string& key : texts(result.at("varied"))) varied.push_back(prose::the_setting(result, key));
  const bool is_game = result.contains("tactics");
  Outline outline =
      experiment_outline("Comparison", list_text(names),
                         counted(static_cast<double>(result.at("alternatives").size()), "alternative") +
                             (varied.empty() ? "" : " for " + list_text(varied)),
                         is_game || result.at("tie") == true ? Tone::plain : Tone::good, result);
  if (is_game) {
    outline.section("Tactics");
    outline += in_summary(tactics_grid(result));
  }
  outline.section("Alternatives");
  outline += is_game ? Block(tactics_chart(result)) : alternatives_charts(result);
  outline += other_measures_table(result);
  outline += in_summary(order_table(result.at("alternatives")));
  outline.section("Differences");
  outline += pairs_table(result);
  outline += further_pairs_table(result);
  outline += contrasts_table(result, names);
  add_provenance(outline, result);
  return outline;
}

}  // namespace biscay::pages
