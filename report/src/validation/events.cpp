// The test of events.
#include <array>

#include "biscay/prose/validation.hpp"

#include "validation/parts.hpp"

namespace biscay::pages {

Html event_map(const Json& validation) {
  if (!validation.contains("event_test") || !has_result(validation.at("event_test"), "density")) return {};
  const Json& test = validation.at("event_test");
  const Json& density = test.at("density");
  const std::string name = text(test.at("name"));
  DensityMap map{
      .title = fmt::format("Where the {} happened", name),
      .note =
          test.at("events") == 0
              ? fmt::format("The shading is where the model puts its {}.", name)
              : fmt::format(
                    "The shading is where the model would put as many {} as the record has, in the same {}.",
                    name, test.at("is_dated") == true ? "months" : "periods"),
      .value_label = "Expected in a square",
      .is_on_globe = test.at("is_on_globe"),
      .low = {number(density.at("x").at("low")), number(density.at("y").at("low"))},
      .high = {number(density.at("x").at("high")), number(density.at("y").at("high"))},
      .columns = density.at("columns"),
      .values = numbers(density.at("expected")),
      .marks_name = "Record"};
  for (const Json& event : test.at("record")) {
    map.marks.push_back(
        {prose::period_name(text(event.at("period"))), {number(event.at("x")), number(event.at("y"))}});
  }
  return draw(map);
}

void add_event_parts(Page& page, const Json& validation) {
  if (!validation.contains("event_test")) return;
  const Json& test = validation.at("event_test");
  const bool is_on_globe = test.at("is_on_globe");
  page += heading("The test of events");
  if (const std::string why = prose::why_events_undecided(validation); !why.empty()) {
    page += paragraph(why);
    return;
  }
  page += paragraph(
      fmt::format("Each of the record's {} {} is set against all the simulated ones of its own {}. The "
                  "record and {} are then "
                  "ranked alike. Each p is the share of them that is at least as extreme as the record.",
                  number_text(number(test.at("events"))), text(test.at("name")),
                  test.at("is_dated") == true ? "month" : "period",
                  count_text(number(test.at("replications")), "replication")));
  const std::array<std::pair<const char*, const char*>, 7> aspects{
      {{"x", is_on_globe ? "How far east or west they lie" : "How far along x they lie"},
       {"y", is_on_globe ? "How far north or south" : "How far along y"},
       {"scatter", "How widely they scatter"},
       {"pattern", "Their pattern as a whole"},
       {"strays", "How seldom the model comes where they are"},
       {"remotest", "The remotest one"},
       {"absence", "Whether there are any"}}};
  const double alpha = number(test.at("alpha"));
  Table table{{"Ranked by", "p"}};
  for (const auto& [key, words] : aspects)
    table.rows.push_back({words, p_text(number(test.at("aspect_p").at(key)), alpha)});
  table.rows.push_back({html("<strong>All together</strong>"), p_text(number(test.at("p")), alpha)});
  page += draw(table);
  const std::vector<std::string> faults = prose::event_faults(validation);
  page += bullets({faults.begin(), faults.end()});
}

}  // namespace biscay::pages
