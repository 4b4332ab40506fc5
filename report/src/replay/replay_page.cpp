#include <nlohmann/json.hpp>

#include "charts/sea_chart.hpp"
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

/// The chart, with an empty layer in nautical miles for the script to draw on.
Html replay_stage(const Json& replay) {
  const SeaView view = sea_view(replay);
  Plot plot = sea_chart(view, replay_reach(replay));
  draw_land(plot, view);
  draw_places(plot, view);
  plot.add(html(
      R"(<svg id="stage" class="clip" viewBox="{:.1f} {:.1f} {:.1f} {:.1f}" preserveAspectRatio="none"></svg>)",
      plot.x().low, -plot.y().high, plot.x().high - plot.x().low, plot.y().high - plot.y().low));
  return plot.svg("Aircraft and boats on the chart");
}

Html replay_month_table(const Json& replay) {
  Table table{{"Month"}};
  std::vector<Html> totals{"Total"};
  for (const Json& month : replay.at("months"))
    table.rows.push_back({prose::period_name(text(month.at("month")))});
  for (const TallyColumn& column : all_tally_columns()) {
    if (!replay.at("months").at(0).contains(std::string(column.name))) continue;
    table.headings.emplace_back(title_text(column.name));
    double total = 0;
    for (std::size_t i = 0; i < table.rows.size(); ++i) {
      const double value = number(replay.at("months").at(i).at(std::string(column.name)));
      table.rows[i].emplace_back(number_text(value, 3));
      total += value;
    }
    totals.emplace_back(number_text(total, 3));
  }
  table.rows.push_back(totals);
  return draw(table);
}

}  // namespace

std::string replay_page(const Json& replay) {
  const Json& months = replay.at("months");
  Page page(
      "Replay", text(replay.at("scenario")),
      fmt::format("Replication {} of seed {}, {}. It is one simulated campaign, and not what happened.",
                  replay.at("replication").dump(), replay.at("seed").dump(),
                  span_text(text(months.at(0).at("month")), text(months.at(months.size() - 1).at("month")))));
  for (const char* name :
       {"replay.css", "campaign.js", "story.js", "elements.js", "stage.js", "panel.js", "player.js"}) {
    page.include(fmt::format("replay/{}", name));
  }
  page += from_template("replay/player.html",
                        {{"stage", replay_stage(replay).markup()}, {"data", inert_json(replay)}});
  page.section("Where the search fell");
  page += side_by_side({draw(effort_map(replay)), draw(sightings_map(replay))});
  page.section("Month by month");
  page += paragraph(
      "These are this replication's rows in the replications.csv of any run with the same scenario, "
      "seed and engine. Every contact is in events.csv and events.geojson.");
  page += replay_month_table(replay);
  if (!changes_of(replay).empty()) page += heading("Dated changes") + change_table(replay.at("about"));
  add_provenance(page, replay);
  return page.finish();
}

}  // namespace biscay::pages
