#include "scenario/inheritance.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "scenario/keys.hpp"
#include "scenario/labels.hpp"
#include "scenario/limits.hpp"
#include "scenario/settings.hpp"

namespace biscay {
namespace {

/// `waiting` holds the squadrons that are to be like it.
void copy_like(Json& document, const std::string& name, std::vector<std::string> waiting,
               std::vector<std::string>& labelled) {
  const Json own = document["squadrons"][name];
  if (!own.contains("like")) return;
  const std::string key = "squadrons." + name;
  std::vector<std::string> others;
  for (const auto& other : document["squadrons"].items()) {
    if (other.key() != name && other.value().is_object()) others.push_back(other.key());
  }
  const std::string model = own["like"].is_string() ? own["like"].get<std::string>() : "";
  if (!is_among(others, model))
    refuse_value(key + ".like", own["like"], "Name another squadron. " + suggestion(model, others));
  if (is_among(waiting, model))
    refuse_value(key + ".like", model,
                 "That squadron is like this one in its turn. Give one of them every key.");
  waiting.push_back(name);
  copy_like(document, model, waiting, labelled);

  Json copy = document["squadrons"][model];
  // Weights belong to the cells of one area, and a name to one base.
  if (own.contains("area") && own["area"] != copy.value("area", Json("search_area"))) {
    copy["cell_weights"] = Json::array();
    copy.erase("night_cell_weights");
  }
  if (own.contains("base") && copy["base"].is_object()) copy["base"].erase("name");
  const bool is_labelled = std::any_of(labelled.begin(), labelled.end(),
                                       [&](const auto& parent) { return is_within(key, parent); });
  if (!is_labelled && document.emplace("labels", Json::object()).first->is_object()) {
    for (const auto& item : copy.items()) {
      const std::string copied = join_key(key, item.key());
      if (own.contains(item.key()) || is_among(labelled, copied)) continue;
      document["labels"][labelled.emplace_back(copied)] = {{"label", "assumed"}, {"source", "Like " + model}};
    }
  }
  copy.merge_patch(own);
  copy.erase("like");
  document["squadrons"][name] = std::move(copy);
}

/// The length of the run is no part of what happened, and a fit is an account of the same history.
bool changes_history(const Json& document, const std::string& key) {
  return key != "months" && !is_within(key, "warm_up") && !is_fitted(document, key);
}

}  // namespace

void copy_like_squadrons(Json& document, std::vector<std::string>& labelled, Faults& faults) {
  const Json* squadrons = find_key(document, "squadrons");
  if (squadrons == nullptr || !squadrons->is_object() || squadrons->size() > limits::squadrons) return;
  std::vector<std::string> names;
  for (const auto& squadron : squadrons->items()) names.push_back(squadron.key());
  for (const std::string& name : names)
    faults.reading("squadrons." + name, [&] { copy_like(document, name, {}, labelled); });
}

void inherit_plurals(Json& after, const Json& before, const std::vector<std::string>& given) {
  for (const std::string word : {"searcher", "evader", "kill"}) {
    const std::string key = "words." + word;
    const Json* was = find_key(before, key);
    const Json* is = find_key(after, key);
    if (is != nullptr && (was == nullptr || *was != *is) && !is_among(given, key + 's'))
      after["words"].erase(word + 's');
  }
}

void mark_what_if(const Json& before, Json& after, bool has_own_record) {
  Json what_if = after.value("what_if", Json{{"of", before.at("name")}, {"changes", Json::array()}});
  after.erase("what_if");
  if (has_own_record || (after.at("record").empty() && !after.contains("kill_record"))) return;
  std::vector<std::string> changes;
  const auto add = [&](const std::string& key) {
    if (changes.size() < limits::what_if_changes && !is_among(changes, key) && changes_history(after, key))
      changes.push_back(key);
  };
  for (const Json& key : what_if["changes"]) add(key);
  for (const std::string& key : changed_values(before, after)) add(key);
  for (std::string key : changed_values(after, before)) {
    // What is gone is named by the largest group that went.
    while (!parent_key(key).empty() && find_key(after, parent_key(key)) == nullptr) key = parent_key(key);
    add(key);
  }
  what_if["changes"] = changes;
  if (!changes.empty()) after["what_if"] = std::move(what_if);
}

void warn_of_moved_start(const Json& before, const Json& after, std::vector<std::string>& warnings) {
  const Month was = *Month::parse(before.at("start").get<std::string>());
  const Month is = *Month::parse(after.at("start").get<std::string>());
  const bool overlaps = is < was + before.at("months").get<int>() && was < is + after.at("months").get<int>();
  if (is == was || !overlaps || after.contains("traffic") || after.at("drivers").contains("sailings")) return;
  for (const char* key : {"uboats.count", "warm_up.reinforced_months"}) {
    if (at_key(before, key) != at_key(after, key)) return;  // The user has seen to it.
  }
  if (at_key(after, "uboats.reinforcements_per_month") == 0 &&
      at_key(after, "uboats.atlantic_loss_chance") == 0)
    return;
  const int months = std::abs(is - was);
  warnings.push_back(
      fmt::format("start is moved from {} to {}, so by any date the fleet has been gaining and losing boats "
                  "for {} month{} {}, "
                  "and the same months will have other traffic. To allow for that, change uboats.count or "
                  "warm_up.reinforced_months.",
                  was.text(), is.text(), months, months == 1 ? "" : "s", is < was ? "longer" : "less"));
}

}  // namespace biscay
