#include <algorithm>

#include <nlohmann/json.hpp>

#include "biscay/core/version.hpp"
#include "biscay/report/report.hpp"

#include "charts/sea_view.hpp"
#include "outline/rewording.hpp"

namespace biscay {
namespace {

/// In order of date.
Json dated_changes(const Scenario& scenario) {
  std::vector<Json> changes;
  for (const auto& item : scenario.at("timeline").items()) {
    const std::string note = item.value().value("note", "");
    Json& change = changes.emplace_back(
        Json{{"note", note.empty() ? item.key() : note}, {"from", item.value().at("from")}});
    for (const char* end : {"until", "through"}) {
      if (item.value().contains(end)) change[end] = item.value().at(end);
    }
  }
  std::stable_sort(changes.begin(), changes.end(),
                   [](const Json& a, const Json& b) { return a.at("from") < b.at("from"); });
  return changes;
}

Json labelled_parameters(const Scenario& scenario) {
  Json parameters = Json::array();
  for (const LabelledValue& value : scenario.labelled_values()) {
    parameters.push_back({{"key", value.key},
                          {"value", Json::parse(value.value)},
                          {"label", value.label},
                          {"source", value.source}});
  }
  return parameters;
}

}  // namespace

Json about_results(std::string_view command, const Scenario* scenario) {
  Json about{{"version", version()}, {"command", command}};
  if (scenario == nullptr) return about;
  about["scenario"] = {{"name", scenario->name()},
                       {"description", scenario->document().value("description", "")},
                       {"first_month", scenario->first_month().text()},
                       {"last_month", scenario->last_month().text()},
                       {"fit_to", scenario->at("calibration.fit_to")},
                       {"changes", dated_changes(*scenario)},
                       {"parameters", labelled_parameters(*scenario)},
                       {"map", pages::map_document(*scenario)}};
  if (scenario->document().contains("hindsight")) about["scenario"]["hindsight"] = scenario->at("hindsight");
  if (Json words = pages::Rewording(*scenario).document(); !words.is_null())
    about["scenario"]["words"] = std::move(words);
  if (scenario->kill_record()) {
    about["scenario"]["kill_record"] = scenario->at("kill_record");
    about["scenario"]["kill_record"].erase("kills");
  }
  return about;
}

}  // namespace biscay
