// The part of a run's outline that is drawn from its events.
#include <algorithm>

#include "biscay/prose/run.hpp"

#include "parts.hpp"

namespace biscay::pages {
namespace {

/// The squares that hold any kill, as a grid that spans them.
Figure pooled_kill_map(const Json& document, const Json& map) {
  const Json& squares = map.at("squares");
  if (squares.empty()) return {};
  const auto extent = [&](const char* axis) {
    const auto [low, high] =
        std::minmax_element(squares.begin(), squares.end(),
                            [&](const Json& a, const Json& b) { return a.at(axis) < b.at(axis); });
    constexpr int furthest = 400;
    return std::pair(std::clamp(low->at(axis).get<int>(), -furthest, furthest),
                     std::clamp(high->at(axis).get<int>(), -furthest, furthest));
  };
  const auto [west, east] = extent("east");
  const auto [south, north] = extent("north");
  const double side = number(map.at("square_nm"));
  CellMap chart{.title = "Where boats are sunk",
                .note = fmt::format("The mean number of kills in a replication, in each square of {} miles.",
                                    about(side)),
                .value_label = "Kills",
                .grid = {Point{west + east + 1.0, south + north + 1.0} * (side / 2), east - west + 1,
                         north - south + 1, side},
                .view = sea_view(document)};
  chart.values.resize(chart.grid.cells());
  for (const Json& square : squares) {
    const int cell =
        (north - square.at("north").get<int>()) * chart.grid.columns + square.at("east").get<int>() - west;
    chart.values.at(cell) = number(square.at("kills"));
  }
  return draw(chart);
}

Figure fleet_chart(const Json& document, const Json& fleet) {
  return draw(PeriodChart{.title = "The size of the fleet",
                          .note = "Boats in service at the end of each month, at sea or in port.",
                          .y_label = "Boats",
                          .periods = texts(document.at("run").at("periods")),
                          .bands = quantile_bands(fleet),
                          .lines = {{"Simulated mean", numbers(fleet.at("mean"))}},
                          .changes = changes_of(document)});
}

/// A row for each label, with the mean total of each kind of event.
Table breakdown_table(const std::string& facet, const Json& groups) {
  if (groups.empty()) return {};
  Table table{"By " + facet, "", {title_text(facet)}};
  for (const auto& column : groups.front().items()) table.headings.emplace_back(title_text(column.key()));
  for (const auto& group : groups.items()) {
    auto& row = table.rows.emplace_back(std::vector<Cell>{group.key()});
    for (const auto& column : group.value().items()) row.push_back(number_cell(number(column.value()), 3));
  }
  return table;
}

}  // namespace

void add_survey(Outline& outline, const Json& document) {
  if (!document.contains("run") || !document.at("run").contains("survey")) return;
  const Json& survey = document.at("run").at("survey");
  outline.section("What happens");
  outline +=
      Paragraph{fmt::format("{} The map and the tables give means over {}.", prose::run_pattern(document),
                            counted(number(survey.at("replications")), "replication"))};
  outline += side_by_side({only_on_page(pooled_kill_map(document, survey.at("kill_map"))),
                           survey.contains("fleet") ? fleet_chart(document, survey.at("fleet")) : Figure()});
  std::vector<Block> tables;
  for (const auto& facet : survey.at("by").items())
    tables.emplace_back(breakdown_table(facet.key(), facet.value()));
  outline += side_by_side(std::move(tables));
}

}  // namespace biscay::pages
