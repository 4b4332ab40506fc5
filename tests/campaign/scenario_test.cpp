#include <algorithm>

#include <doctest/doctest.h>
#include <nlohmann/json.hpp>

#include "biscay/core/files.hpp"

#include "support/sandbox.hpp"
#include "support/scenarios.hpp"

namespace biscay::test {
namespace {

std::string file_refusal(const std::string& members) {
  return refusal([&] {
    return Scenario::parse(R"({"format": 1, "extends": "winter-1942", )" + members + "}", "mine.json");
  });
}

std::string label_of(const Scenario& scenario, std::string_view key) {
  for (const LabelledValue& value : scenario.labelled_values()) {
    if (value.key == key) return value.label;
  }
  return "no such value";
}

/// Every key of the document is one that the schema describes.
void check_described(const Json& document, const Json& schema) {
  if (!document.is_object() || !schema.contains("properties")) return;
  for (const auto& item : document.items()) {
    CAPTURE(item.key());
    REQUIRE(schema.at("properties").contains(item.key()));
    check_described(item.value(), schema.at("properties").at(item.key()));
  }
}

}  // namespace

TEST_CASE("a fault in a scenario is named with its file, key, value and remedy") {
  const std::vector<std::pair<std::string, std::vector<std::string>>> faults{
      {R"("squadrons": {"patrol": {"speed_kts": 1}})",
       {"squadrons.patrol.speed_kts", "Did you mean speed_kt?"}},
      {R"("months": 3, "months": 4)", {"months", "twice"}},
      {R"("uboats": {"count": -1})", {"uboats.count", "-1", "whole number"}},
      {R"("uboats": {"count": 2.9})", {"uboats.count", "2.9", "whole number"}},
      {R"("uboats": {"count": "70"})", {"uboats.count", "\"70\""}},
      {R"("uboats": {"surfacing": "nite"})", {"uboats.surfacing", "night"}},
      {R"("uboats": {"port_days": {"least": 50}})", {"uboats.port_days.least", "cannot be above"}},
      {R"("ports": {"Brest": {"lat": 48.1, "lon": -1.7}})", {"ports.Brest", "inland", "seaward"}},
      {R"("squadrons": {"patrol": {"endurance_hours": 1}})", {"squadrons.patrol can reach no cell"}},
      {R"("squadrons": {"patrol": {"cell_weights": [1, 2]}})", {"cell_weights", "7 rows of 4"}},
      {R"("sensors": {"eyes": {"day_sweep_width_nm": 30}})", {"sensors.eyes.day_sweep_width_nm", "range"}},
      {R"("uboats": {"count": )", {"line 1"}},
  };
  for (const auto& fault : faults) {
    const std::string message = file_refusal(fault.first);
    CAPTURE(message);
    CHECK(message.starts_with("mine.json"));
    for (const std::string& part : fault.second) CHECK(contains(message, part));
  }
}

TEST_CASE("a scenario's document is a scenario that gives the same replications") {
  for (const std::string& name : built_in_scenarios()) {
    const Scenario scenario = Scenario::load(name);
    const Scenario again = Scenario::parse(json_text(scenario.document()), "shown.json");
    CHECK(again.document() == scenario.document());
    CHECK(months_of(again, 1) == months_of(scenario, 1));
  }
}

TEST_CASE("every built-in value has a label of its own, and exactly the free ones are fitted") {
  const std::map<std::string, std::size_t> fitted{{"winter-1942", 2},
                                                  {"summer-1943", 2},
                                                  {"campaign-1942-43", 4},
                                                  {"offensive-1942-44", 5},
                                                  {"bay-1942-44", 3}};
  for (const std::string& name : built_in_scenarios()) {
    const Scenario scenario = Scenario::load(name);
    const Json& free = scenario.at("calibration.free");
    const bool is_offensive = name == "offensive-1942-44";
    CHECK(free.size() == (fitted.contains(name) ? fitted.at(name) : 0));
    const auto labels = scenario.at("labels").items();
    for (const LabelledValue& value : scenario.labelled_values()) {
      CAPTURE(value.key);
      CHECK(std::any_of(labels.begin(), labels.end(),
                        [&](const auto& label) { return (value.key + ".").starts_with(label.key() + "."); }));
      const bool is_placed_by_kills =
          is_offensive && (value.key == "routes.southern.via" || value.key == "areas.musketry.columns" ||
                           value.key.starts_with("areas.musketry.centre"));
      if (name == "bay-1942-44" || name == "north-1942-44") {  // tools/refit has a rule for each of the rest.
        CHECK((value.label == "fitted" || !free.contains(value.key)));
      } else {
        CHECK((value.label == "fitted") == (free.contains(value.key) || is_placed_by_kills));
      }
      CHECK((value.label == "assumed" || !value.source.empty()));
      CHECK(value.source != "Set by the user");
    }
  }
}

TEST_CASE("a value that the user changes is no longer called sourced or fitted") {
  const Scenario mine = brief_summer({"uboats.count=80", "attack.kill_chance=0.3"});
  CHECK(label_of(mine, "uboats.count") == "assumed");
  CHECK(label_of(mine, "attack.kill_chance") == "assumed");
  CHECK(label_of(mine, "squadrons.patrol.aircraft") == "sourced");
}

TEST_CASE("the schema file is the loader's own description, and covers the built-in scenarios") {
  const Json schema = scenario_schema();
  CHECK(read_file(source_file("scenarios/scenario.schema.json"), 1U << 20U) == json_text(schema));
  for (const std::string& name : built_in_scenarios())
    check_described(Scenario::load(name).document(), schema);
}

}  // namespace biscay::test
