// The section on the doubt about the settings, for a run or any experiment.
#include "parts.hpp"

namespace biscay::pages {
namespace {

struct DoubtedRow {
  std::string label;
  Json usual;  // with "mean", "low", "high" and "doubt"
};

std::vector<DoubtedRow> doubted_rows(const Json& result) {
  std::vector<DoubtedRow> rows;
  for (const Json& gap : result.value("differences", Json::array()))
    rows.push_back({fmt::format("{} less {}", text(gap.at("a")), text(gap.at("b"))), gap});
  for (const Json& analysis : result.value("analyses", Json::array())) {
    for (const Json& effect : analysis.at("effects")) {
      const std::string rival = analysis.at("settings").empty() ? "" : ", with " + text(analysis.at("label"));
      rows.push_back({fmt::format("Raising {}{}", prose::the_setting(result, effect.at("key")), rival),
                      effect.at("effect")});
      rows.back().usual["mean"] = effect.at("effect").at("estimate");
    }
  }
  if (result.contains("confirmation"))
    rows.push_back(
        {"The best found, less the present",
         result.at("confirmation").at("measures").at(text(result.at("measure"))).at("difference")});
  if (!result.contains("run")) return rows;
  for (const auto& total : result.at("run").at("totals").items()) {
    if (!total.value().contains("doubt")) continue;
    Json& usual =
        rows.emplace_back(
                DoubtedRow{result.contains("model") ? total.key() : title_text(total.key()), total.value()})
            .usual;
    usual["low"] = number(usual["mean"]) - number(usual["half_width"]);
    usual["high"] = number(usual["mean"]) + number(usual["half_width"]);
  }
  return rows;
}

}  // namespace

void add_doubt(Outline& outline, const Json& result) {
  if (!result.contains("doubt") || !result.at("doubt").contains("settings")) return;
  const Json& doubt = result.at("doubt");
  const bool is_run = result.contains("run");
  if (!result.contains("verdict")) outline.catches.push_back({prose::doubt_sentence(result)});
  outline.section("Doubt");

  Table table{
      "Over the doubt",
      fmt::format("Each mean, and not one run's luck, lies in its interval with a chance of {}. The doubt "
                  "was tried at {}, with {} at each.",
                  percent(result.value("confidence", 0.95)), counted(number(doubt.at("draws")), "draw"),
                  counted(number(doubt.at("replications")), "replication")),
      {"", "By chance alone", "With the doubt", "Matters most"}};
  if (!is_run) table.headings.emplace_back("Above 0");
  IntervalChart chart{"Chance, and the doubt",
                      "Each mean at the usual settings, and over the doubt about them.",
                      is_run ? "" : "Difference in " + text(result.at("measure_title"))};
  chart.references = {{"No difference", 0}};
  for (const auto& [label, usual] : doubted_rows(result)) {
    const Json& spread = usual.at("doubt");
    const Cell range = range_cell(spread, 3);
    table.rows.push_back({label, range_cell(usual, 3),
                          spread.at("rough") == true ? range.badged(Tone::caution, "rough") : range,
                          spread.contains("matters_most")
                              ? named_setting(result, spread.at("matters_most").at("key"))
                              : Cell("–")});
    if (is_run) continue;
    Cell& chance = table.rows.back().emplace_back(share_cell(number(spread.at("chance_above_zero"))));
    chance.text = prose::chance_text(number(spread.at("chance_above_zero")));
    chart.rows.push_back(mean_row(label, usual, Colour::blue, "By chance alone"));
    chart.rows.push_back(mean_row(label, spread, Colour::orange, "With the doubt"));
  }
  const bool is_long = table.rows.size() > 15;
  if (!is_run && !is_long) outline += only_on_page(draw(chart));
  outline +=
      is_long ? Block(folded(counted(static_cast<double>(table.rows.size()), "row"), {table})) : Block(table);

  Table settings{"What is in doubt", "", {"Setting", "Range", "Drawn"}};
  for (const Json& setting : doubt.at("settings")) {
    settings.rows.push_back({named_setting(result, setting.at("key")), range_cell(setting, 3),
                             setting.contains("draws")
                                 ? "from " + counted(number(setting.at("draws")), "joint draw")
                                 : "evenly"});
  }
  outline += settings;
}

}  // namespace biscay::pages
