#include "optimize/tactics.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/agents/surfacing.hpp"

namespace biscay {
namespace {

constexpr std::string_view surfacing_key = "uboats.surfacing";
constexpr std::string_view route_key = "uboats.route";
constexpr double most_boat_tactics = 64;

bool is_drawn_key(std::string_view key) { return key == surfacing_key || key == route_key; }

}  // namespace

std::vector<Variation> every_policy_and_route(const Scenario& scenario) {
  std::vector<Variation> choices{{std::string(surfacing_key), {}}, {std::string(route_key), {}}};
  for (const SurfacingPolicy& policy : surfacing_policies()) choices[0].values.emplace_back(policy.name);
  const Json rules = scenario.at("uboats").value("surfacing_rules", Json::object());
  for (const auto& rule : rules.items()) choices[0].values.push_back(rule.key());
  for (const auto& route : scenario.at("routes").items()) choices[1].values.push_back(route.key());
  if (!scenario.at("uboats").value("can_dive", true)) choices.erase(choices.begin());
  return choices;
}

std::vector<Setting> out_of_section(const Scenario& scenario, const std::string& section,
                                    const IsLifted& is_lifted) {
  const Json changes = scenario.document().value(section, Json::object());
  Json patch;
  for (const auto& change : changes.items()) {
    const Json set = change.value().value("set", Json::object());
    Json dropped;
    for (const auto& item : set.items()) {
      if (is_lifted(change.value(), item.key())) dropped[item.key()] = nullptr;
    }
    if (dropped.is_null()) continue;
    const bool is_emptied = dropped.size() == set.size() && !change.value().contains("scale");
    patch[change.key()] = is_emptied ? Json() : Json{{"set", dropped}};
  }
  if (patch.is_null()) return {};
  return {{section, patch.dump()}};
}

std::vector<Setting> out_of_timeline(const Scenario& scenario, std::span<const std::string> keys) {
  const auto is_held = [&](const Json& /*change*/, const std::string& set_key) {
    return std::any_of(keys.begin(), keys.end(),
                       [&](const std::string& key) { return (set_key + '.').starts_with(key + '.'); });
  };
  std::vector<Setting> settings = out_of_section(scenario, "timeline", is_held);
  for (Setting& setting : out_of_section(scenario, "orders", is_held)) settings.push_back(std::move(setting));
  return settings;
}

std::vector<Setting> clearing_for(const Scenario& scenario, std::vector<std::string> keys) {
  const bool replaces_mix = std::any_of(keys.begin(), keys.end(), is_drawn_key);
  if (replaces_mix) keys.emplace_back("uboats.tactics");
  std::vector<Setting> settings = out_of_timeline(scenario, keys);
  if (replaces_mix && !scenario.at("uboats").value("tactics", Json()).empty())
    settings.push_back({"uboats.tactics", "null"});
  return settings;
}

Scenario in_own_areas(const Scenario& scenario, WarningList& warnings) {
  std::vector<std::string> keys{"squadrons.*.area"};
  for (const auto& squadron : scenario.at("squadrons").items())
    keys.push_back("squadrons." + squadron.key() + ".area");
  const std::vector<Setting> settings = out_of_timeline(scenario, keys);
  if (!settings.empty()) {
    warnings.add(
        fmt::format("{} moves squadrons between areas. The present plan does so, and the new one keeps each "
                    "squadron in the area that it has outside the timeline{}.",
                    settings.front().key == "timeline" ? "The timeline" : "An order",
                    settings.back().key == "orders" ? " and the orders" : ""));
  }
  return scenario.with(settings);
}

BoatTactics::BoatTactics(const Scenario& scenario, std::span<const Variation> against,
                         WarningList& warnings) {
  const std::vector<Variation> choices =
      against.empty() ? every_policy_and_route(scenario) : std::vector(against.begin(), against.end());
  for (const Variation& choice : choices) keys_.push_back(choice.key);
  require_distinct_keys(keys_);
  if (combinations(choices) < 1 || combinations(choices) > most_boat_tactics) {
    throw InputError(fmt::format("That gives the boats {} tactics. Name from 1 to {} with --against.",
                                 combinations(choices), most_boat_tactics));
  }
  const std::vector<Setting> to_clear = clearing_for(scenario, keys_);
  const Scenario cleared = scenario.with(to_clear);
  std::optional<std::size_t> own;
  for (Variant& tactic : variants_of(choices)) {
    try {
      const Json settings = settings_document(Simulation(cleared).varied(tactic.settings), tactic.settings);
      const auto is_kept = [&](std::string key) {
        const Json& value = settings.at(key);
        std::replace(key.begin(), key.end(), '.', '/');
        return scenario.document().value(Json::json_pointer("/" + key), Json()) == value;
      };
      if (to_clear.empty() && std::all_of(keys_.begin(), keys_.end(), is_kept)) own = tactics_.size();
      documents_.push_back({{"label", tactic.label}, {"settings", settings}});
      tactics_.push_back(std::move(tactic));
    } catch (const InputError& error) {
      if (!against.empty()) throw;
      warnings.add(fmt::format("A tactic of the boats is left out. {}", error.what()));
    }
  }
  own_ = own.value_or(tactics_.size());
}

std::vector<Setting> BoatTactics::settings(const Scenario& scenario, std::size_t tactic) const {
  std::vector<Setting> settings = clearing_for(scenario, keys_);
  settings.insert(settings.end(), tactics_[tactic].settings.begin(), tactics_[tactic].settings.end());
  return settings;
}

bool BoatTactics::can_mix(std::span<const double> shares) const {
  const std::vector<Setting>* first = nullptr;
  for (std::size_t t = 0; t < tactics_.size(); ++t) {
    if (shares[t] == 0) continue;
    if (first == nullptr) first = &tactics_[t].settings;
    for (std::size_t k = 0; k < keys_.size(); ++k) {
      if (!is_drawn_key(keys_[k]) && tactics_[t].settings[k].value != (*first)[k].value) return false;
    }
  }
  return true;
}

std::vector<Setting> BoatTactics::mixed_settings(const Scenario& scenario,
                                                 std::span<const double> shares) const {
  const auto commonest =
      static_cast<std::size_t>(std::max_element(shares.begin(), shares.end()) - shares.begin());
  std::vector<Setting> mixed = settings(scenario, commonest);
  if (!can_mix(shares)) return mixed;
  Json others;  // The commonest takes the transits that these leave.
  for (std::size_t t = 0; t < tactics_.size(); ++t) {
    if (shares[t] == 0 || t == commonest) continue;
    Json tactic{{"share", std::floor(1000 * shares[t]) / 1000}};
    std::string name;
    for (const Setting& setting : tactics_[t].settings) {
      if (!is_drawn_key(setting.key)) continue;
      const Json quoted = Json::parse(setting.value, nullptr, /*allow_exceptions=*/false);
      const std::string value = quoted.is_string() ? quoted.get<std::string>() : setting.value;
      tactic[setting.key.substr(setting.key.find('.') + 1)] = value;
      name += (name.empty() ? "" : "-") + value;
    }
    others[name] = tactic;
  }
  if (!others.is_null()) mixed.push_back({"uboats.tactics", others.dump()});
  return mixed;
}

}  // namespace biscay
