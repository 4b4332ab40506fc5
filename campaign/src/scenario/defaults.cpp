#include "scenario/defaults.hpp"

#include <string>

#include <nlohmann/json.hpp>

#include "scenario/keys.hpp"

namespace biscay {
namespace {

void add_missing(Json& object, const Json& defaults) {
  if (!object.is_object()) return;
  for (const auto& item : defaults.items()) {
    if (item.key() == "*") {
      for (Json& entry : object) add_missing(entry, item.value());
    } else if (!item.value().is_object()) {
      object.emplace(item.key(), Json(item.value()));
    } else if (object.contains(item.key()) || !item.value().contains("*")) {
      add_missing(*object.emplace(item.key(), Json::object()).first, item.value());
    }
  }
}

void add_leaves(Json& leaves, const std::string& key, const Json& value) {
  if (!value.is_object() || value.empty()) {
    leaves[key] = value;
    return;
  }
  for (const auto& item : value.items()) add_leaves(leaves, join_key(key, item.key()), item.value());
}

/// A key that is named outright wins over a *.
void write_out_keys(const Json& document, Json& change) {
  if (!change.is_object() || (!change.contains("set") && !change.contains("scale"))) return;
  Json& set = *change.emplace("set", Json::object()).first;
  if (!set.is_object()) return;
  Json leaves = Json::object();
  for (const auto& item : set.items()) add_leaves(leaves, item.key(), item.value());
  Json written_out = Json::object();
  for (const auto& item : leaves.items()) {
    for (const std::string& key : keys_matching(document, item.key()))
      written_out[key] = leaves.contains(key) ? leaves[key] : item.value();
  }
  set = std::move(written_out);
}

}  // namespace

const Json& default_values() {
  static const Json values = Json::parse(R"({
    "warm_up": {"months": 2, "reinforced_months": 0, "flying_days": 14},
    "search_area": {"coast_standoff_nm": 0},
    "weather": {
      "winter": {"poor_share": 0, "foul_share": 0}, "summer": {"poor_share": 0, "foul_share": 0},
      "persistence": 0, "poor_detection_factor": 1
    },
    "detection": {"sweep_width_scale": 1},
    "uboats": {"reinforcements_per_month": 0, "atlantic_loss_chance": 0, "sensors": []},
    "squadrons": {"*": {
      "maintenance_chance": 0, "maintenance_days": {"least": 0, "most": 0},
      "refitted_aircraft": 0, "refit_sensors": [], "night_attack_factor": 1, "waypoints": [], "cell_weights": []
    }},
    "attack": {"chance": 1, "chance_if_boat_stays_up": 1, "kill_factor_if_boat_stays_up": 1},
    "timeline": {}, "drivers": {}, "record": {}, "calibration": {"fit_to": "months", "free": {}}, "labels": {}
  })");
  return values;
}

bool is_default(const std::string& key, const Json& value) {
  const Json* node = &default_values();
  for (const std::string& name : split_key(key)) {
    const auto found = node->find(node->contains("*") ? "*" : name);
    if (found == node->end()) return false;
    node = &*found;
  }
  return *node == value;
}

void fill_in(Json& document) {
  add_missing(document, default_values());
  for (const char* changes : {"timeline", "orders"}) {
    if (members_at(document, changes).empty()) continue;
    for (Json& change : document[changes]) write_out_keys(document, change);
  }
}

}  // namespace biscay
