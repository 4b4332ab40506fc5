#include "results/document.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/core/version.hpp"

namespace biscay {
namespace {

/// A measure that a scenario may fix, whatever either side does.
struct Fixed {
  const char* measure;
  bool (*is_fixed)(const Scenario&);
  const char* warning;
};

bool has_column(const Scenario& scenario, std::string_view name) {
  const auto columns = scenario.columns();
  return std::any_of(columns.begin(), columns.end(),
                     [&](const TallyColumn& column) { return column.name == name; });
}

bool has_driven_hours(const Scenario& scenario) {
  const Json hours = scenario.at("drivers").value("flying_hours", Json::object());
  for (int month = 0; month < scenario.months(); ++month) {
    if (!hours.contains((scenario.first_month() + month).text())) return false;
  }
  return true;
}

constexpr std::array fixable{
    Fixed{
        "transits", [](const Scenario& s) { return s.document().contains("traffic"); },
        "The recorded traffic fixes how many boats cross, and a transit counts however it ends, so transits "
        "cannot respond to what is varied. Use --measure got_through."},
    Fixed{
        "flying_hours", has_driven_hours,
        "drivers.flying_hours fixes the hours flown, so they cannot respond to what is varied. To free them, "
        "add --set drivers=null."},
    Fixed{
        "aircraft_lost", [](const Scenario& s) { return !has_column(s, "aircraft_lost"); },
        "attack.aircraft_loss_chance is 0, so the losses cannot respond to what is varied. Give it a value."},
    Fixed{"damaged", [](const Scenario& s) { return !has_column(s, "damaged"); },
          "attack.damage_chance is 0, so the damage cannot respond to what is varied. Give it a value."}};

bool have_the_same_inputs(const Scenario& a, const Scenario& b) {
  const std::array keys{"start", "months", "traffic", "drivers"};
  return std::all_of(keys.begin(), keys.end(), [&](const char* key) {
    return a.document().contains(key) ? b.document().contains(key) && a.at(key) == b.at(key)
                                      : !b.document().contains(key);
  });
}

}  // namespace

Json experiment_document(std::string_view kind, const ExperimentOptions& options, const Measure& measure) {
  return {{"format", 1},
          {"experiment", kind},
          {"version", version()},
          {"command", options.command},
          {"seed", options.seed},
          {"measure", measure.name},
          {"measure_title", measure.title}};
}

Json mean_document(double mean, ConfidenceInterval interval) {
  return {{"mean", mean}, {"low", interval.low}, {"high", interval.high}};
}

Json settings_document(const Simulation& simulation, std::span<const Setting> settings) {
  Json document = Json::object();
  for (const auto& [key, value] : settings) document[key] = value == "null" ? "removed" : simulation->at(key);
  return document;
}

void name_setting(Json& result, const Simulation& simulation, const std::string& key) {
  result["names"][key] = simulation->name_of(key);
}

void WarningList::add(const std::string& warning) {
  if (std::find(warnings_.begin(), warnings_.end(), warning) == warnings_.end()) warnings_.push_back(warning);
}

void WarningList::add(std::span<const std::string> warnings) {
  for (const std::string& warning : warnings) add(warning);
}

void WarningList::add_new(const Simulation& changed, const Simulation& original) {
  if (original->scenario() == nullptr) return;
  const Scenario& tried = *changed->scenario();
  if (!first_tried_) first_tried_ = tried;
  const bool is_alike = have_the_same_inputs(*first_tried_, tried);
  for (const Fixed& fixed : fixable) {
    if (!is_alike || !fixed.is_fixed(tried)) responding_.insert(fixed.measure);
  }
  const std::vector<std::string>& known = original->scenario()->warnings();
  for (const std::string& warning : tried.warnings()) {
    std::string gist = warning;
    std::erase_if(gist, [](char c) { return c >= '0' && c <= '9'; });
    if (std::find(known.begin(), known.end(), warning) == known.end() && gists_.insert(gist).second)
      add("Under some of the settings tried: " + warning);
  }
}

void WarningList::add_if_overridden(const Simulation& simulation, const std::string& key) {
  if (simulation->scenario() == nullptr) return;
  for (const auto& change : simulation->at("timeline").items()) {
    for (const auto& assignment : change.value().at("set").items()) {
      const std::string set = assignment.key() + '.';
      if (!set.starts_with(key + '.') && !(key + '.').starts_with(set)) continue;
      add(fmt::format(
          "timeline.{} sets {} from {}, whatever value is tried. To lift it, add --set timeline.{}=null.",
          change.key(), assignment.key(), change.value().at("from").get<std::string>(), change.key()));
    }
  }
}

void WarningList::add_if_fixed(const Simulation& simulation, const Measure& measure) {
  if (simulation->scenario() == nullptr || responding_.contains(measure.name)) return;
  const Scenario tried = first_tried_.value_or(*simulation->scenario());
  for (const Fixed& fixed : fixable) {
    if (measure.name == fixed.measure && fixed.is_fixed(tried))
      warnings_.insert(warnings_.begin(), fixed.warning);
  }
}

void WarningList::add_if_noisy(const Simulation& simulation, const Measure& measure) {
  if (simulation->scenario() == nullptr || measure.name != "kills") return;
  add("Kills are few, so their mean is noisy. --measure expected_kills has the same mean and needs far fewer "
      "replications, as it counts each attack's chance of a kill in place of its outcome.");
}

Json WarningList::document() const {
  constexpr std::size_t most = 8;
  std::vector<std::string> shown = warnings_;
  if (shown.size() > most) {
    shown.resize(most);
    shown.back() = fmt::format("There are {} more warnings.", warnings_.size() - most + 1);
  }
  return shown;
}

}  // namespace biscay
