#include "charts/sea_chart.hpp"
#include "outline/rewording.hpp"
#include "parts.hpp"
#include "replay/maps.hpp"

namespace biscay::pages {
namespace {

/// JSON that cannot close the script element that holds it.
std::string inert_json(const Json& value) {
  std::string inert;
  for (const char c : value.dump()) {
    if (c == '<') {
      inert += "\\u003c";
    } else {
      inert += c;
    }
  }
  return inert;
}

/// Every place that an agent goes to.
std::vector<Point> replay_reach(const Json& replay) {
  std::vector<Point> points;
  for (const Json& route : replay.at("routes")) {
    for (std::size_t i = 0; i < route.size(); i += 3)
      points.push_back({number(route.at(i + 1)), number(route.at(i + 2))});
  }
  for (const Json& boat : replay.at("boats")) {
    for (const Json& passage : boat.at("passages")) {
      if (!passage.contains("track")) continue;
      const std::vector<double> track = numbers(passage.at("track"));
      points.insert(points.end(), {{track.at(0), track.at(1)}, {track.at(2), track.at(3)}});
    }
  }
  return points;
}

Table replay_month_table(const Json& replay) {
  Table table{"This replication", "", {"Month"}};
  std::vector<Cell> totals{"Total"};
  for (const Json& month : replay.at("months"))
    table.rows.push_back({prose::period_name(text(month.at("month")))});
  for (const TallyColumn& column : all_tally_columns()) {
    if (!replay.at("months").at(0).contains(std::string(column.name))) continue;
    table.headings.emplace_back(title_text(column.name));
    double total = 0;
    for (std::size_t i = 0; i < table.rows.size(); ++i) {
      const double value = number(replay.at("months").at(i).at(std::string(column.name)));
      table.rows[i].push_back(number_cell(value, 3));
      total += value;
    }
    totals.push_back(number_cell(total, 3));
  }
  table.rows.push_back(totals);
  return table;
}

Table replay_order_table(const Json& replay) {
  Table table{"Orders given", "", {"Order", "Given", "In force"}};
  const std::optional<Day> first = parse_day(text(replay.at("months").at(0).at("month")));
  const auto date = [&](double hours) { return day_text(first.value_or(0) + static_cast<int>(hours / 24)); };
  for (const Json& order : replay.value("orders", Json())) {
    const double begins = number(order.at("begins"));
    const double ends = number(order.at("ends"));
    const std::string given = date(number(order.at("given")));
    table.rows.push_back({text(order.at("name")), span_text(given, given),
                          begins < ends ? span_text(date(begins), date(ends - 1)) : "After the last month"});
  }
  return table;
}

}  // namespace

Outline replay_outline(const Json& replay) {
  const Json& months = replay.at("months");
  Outline outline{
      "Replay", text(replay.at("scenario")),
      fmt::format("Replication {} of seed {}, {}. It is one simulated campaign, and not what happened.",
                  replay.at("replication").dump(), replay.at("seed").dump(),
                  span_text(text(months.at(0).at("month")), text(months.at(months.size() - 1).at("month"))))};
  const Rewording reworded(replay);
  const Html stage =
      sea_stage(sea_view(replay), replay_reach(replay), reworded("Aircraft and boats on the chart"));
  Player player{Html::trusted(fmt::format(
      fmt::runtime(asset("replay/player.html")), fmt::arg("stage", stage.markup()),
      fmt::arg("kill", Html(reworded("kill")).markup()), fmt::arg("kills", Html(reworded("Kills")).markup()),
      fmt::arg("aircraft_lost", Html(reworded("Aircraft lost")).markup()),
      fmt::arg("data", inert_json(replay))))};
  player.assets = {"replay/replay.css", "elements.js",     "replay/campaign.js", "replay/story.js",
                   "replay/stage.js",   "replay/panel.js", "replay/player.js"};
  outline += only_on_page(std::move(player));
  outline.section("Where the search fell");
  outline += only_on_page(side_by_side({draw(effort_map(replay)), draw(sightings_map(replay))}));
  outline.section("Month by month");
  outline += Paragraph{
      "These are this replication's rows in the replications.csv of any run with the same scenario, seed and "
      "engine. "
      "Every contact is in events.csv and events.geojson."};
  outline += in_summary(replay_month_table(replay));
  outline += replay_order_table(replay);
  outline += change_table(replay);
  add_provenance(outline, replay);
  return outline;
}

}  // namespace biscay::pages
