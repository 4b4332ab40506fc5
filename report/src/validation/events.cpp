// The test of events.
#include <array>

#include "biscay/prose/validation.hpp"

#include "charts/sea_chart.hpp"
#include "parts.hpp"

namespace biscay::pages {
namespace {

std::string period_of(const Json& test) {
  return test.value(Json::json_pointer("/resolution/period"),
                    test.at("is_dated") == true ? "month" : "period");
}

}  // namespace

std::string two_records_sentence(const Json& document) {
  if (!document.contains("event_test")) return "";
  const Json& test = document.at("event_test");
  const std::string name = test.at("name");
  const auto placed = static_cast<double>(test.at("record").size());
  const double total = document.value(
      Json::json_pointer(document.contains("fit") ? "/fit/measures" : "/measures") / name / "observed_total",
      placed);
  if (total == placed) return "";
  const Json scope = document.value(Json::json_pointer("/about/scenario/kill_record"), Json::object());
  std::string limits;
  if (scope.contains("from") && scope.contains("through"))
    limits = " from " + span_text(text(scope.at("from")), text(scope.at("through")));
  const Json bounds = scope.value("within", Json::object());
  for (const auto& [side, beyond] :
       {std::pair{"south", "north"}, {"north", "south"}, {"west", "east"}, {"east", "west"}}) {
    if (!bounds.contains(side)) continue;
    const bool is_latitude = std::string_view(side).ends_with("th");
    limits += fmt::format(", {} of {}", beyond,
                          degrees_text(bounds.at(side), is_latitude ? "N" : "E", is_latitude ? "S" : "W"));
  }
  return fmt::format("The record has {} {} in all, but {} with places: those come from a separate list{}.",
                     about(total), name, about(placed),
                     limits.empty() ? ", which need not count alike" : ", which counts only those" + limits);
}

Figure event_map(const Json& document) {
  if (!document.contains("event_test") || !has_result(document.at("event_test"), "density")) return {};
  const Json& test = document.at("event_test");
  const Json& density = test.at("density");
  const std::string name = text(test.at("name"));
  DensityMap map{
      .title = fmt::format("Where the {} happened", name),
      .note =
          test.at("events") == 0
              ? fmt::format("The shading is where the model puts its {}.", name)
              : fmt::format(
                    "The shading is where the model would put as many {} as the record has, in the same {}.",
                    name, period_of(test) + 's'),
      .value_label = "Expected in a square",
      .is_on_globe = test.at("is_on_globe"),
      .low = {number(density.at("x").at("low")), number(density.at("y").at("low"))},
      .high = {number(density.at("x").at("high")), number(density.at("y").at("high"))},
      .columns = density.at("columns"),
      .values = numbers(density.at("expected")),
      .marks_name = "Record",
      .rings_name = "Missed by the model",
      .view = sea_view(document)};
  map.note += ' ' + two_records_sentence(document);
  for (const Json& event : test.at("record")) {
    map.marks.push_back({prose::period_name(text(event.at("period"))),
                         {number(event.at("x")), number(event.at("y"))},
                         event.value("missed", event.value("share_nearby", 1.0) < 0.002)});
  }
  return draw(map);
}

void add_event_parts(Outline& outline, const Json& document) {
  if (!document.contains("event_test")) return;
  const Json& test = document.at("event_test");
  const bool is_on_globe = test.at("is_on_globe");
  if (const std::string why = prose::why_events_undecided(document); !why.empty()) {
    outline += Paragraph{why, "The test of events."};
    return;
  }
  Table table{
      "The test of events",
      fmt::format(
          "Each of the record's {} {} is set against all the simulated ones of its own {}. The record "
          "and {} are then ranked alike. Each p is the share of them that is at least as extreme as "
          "the record.",
          value_text(test.at("events")), text(test.at("name")), period_of(test),
          counted(number(test.at("replications")), "replication")),
      {"Ranked by", "p"}};
  const std::array<std::pair<const char*, const char*>, 11> aspects{
      {{"count", "How many there are"},
       {"time", "How early or late they fall"},
       {"season", "Their course over time"},
       {"burst", "The period furthest from its share"},
       {"x", is_on_globe ? "How far east or west they lie" : "How far along x they lie"},
       {"y", is_on_globe ? "How far north or south" : "How far along y"},
       {"scatter", "How widely they scatter"},
       {"pattern", "Their pattern as a whole"},
       {"strays", "How seldom the model comes where they are"},
       {"remotest", "The remotest one"},
       {"absence", "Whether there are any"}}};
  for (const auto& [key, words] : aspects) {
    if (test.at("aspect_p").contains(key))
      table.rows.push_back({words, p_cell(test.at("aspect_p").at(key), test.at("alpha"))});
  }
  table.rows.push_back({"All together", p_cell(test.at("p"), test.at("alpha"))});
  outline += table;
  outline += bullets(prose::event_faults(document));
}

}  // namespace biscay::pages
