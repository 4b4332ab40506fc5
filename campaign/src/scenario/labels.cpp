#include "scenario/labels.hpp"

#include <algorithm>
#include <array>
#include <functional>

#include <nlohmann/json.hpp>

#include "scenario/defaults.hpp"
#include "scenario/keys.hpp"

namespace biscay {
namespace {

constexpr const char* users_source = "Set by the user";

using ValueVisitor = std::function<void(const std::string& key, const Json& value)>;

/// Data that is labelled as a whole, and is too long to show.
bool is_bulk(const std::string& key) { return key == "traffic" || key == "chart.coast"; }

/// It passes over whatever is the same in `before`, which is the node's counterpart in another document.
void visit_values(const Json& node, const std::string& key, const ValueVisitor& visit,
                  const Json* before = nullptr) {
  static constexpr std::array not_of_the_model{"$schema",     "format",      "name",    "description",
                                               "record",      "kill_record", "what_if", "hindsight",
                                               "calibration", "labels",      "doubt",   "words"};
  if (std::find(not_of_the_model.begin(), not_of_the_model.end(), key) != not_of_the_model.end()) return;
  if ((key.starts_with("timeline.") || key.starts_with("orders.")) && key.ends_with(".note")) return;
  if (!node.is_object() || key.starts_with("drivers.") || is_bulk(key)) return visit(key, node);
  for (const auto& item : node.items()) {
    const Json* const old =
        before != nullptr && before->contains(item.key()) ? &(*before)[item.key()] : nullptr;
    if (old == nullptr || *old != item.value())
      visit_values(item.value(), join_key(key, item.key()), visit, old);
  }
}

void erase_names_if(Json& object, const std::function<bool(const std::string&)>& is_stale) {
  for (auto item = object.begin(); item != object.end();)
    item = is_stale(item.key()) ? object.erase(item) : std::next(item);
}

}  // namespace

std::vector<LabelledValue> list_labelled_values(const Json& document) {
  std::vector<LabelledValue> values;
  visit_values(document, "", [&](const std::string& key, const Json& value) {
    LabelledValue& labelled = values.emplace_back(
        LabelledValue{key, is_bulk(key) ? R"("its own data")" : value.dump(), "assumed", ""});
    std::size_t longest = 0;
    for (const auto& label : document.at("labels").items()) {
      if (label.key().size() <= longest || !is_within(key, label.key())) continue;
      longest = label.key().size();
      labelled.label = label.value().at("label");
      labelled.source = label.value().value("source", "");
    }
  });
  return values;
}

std::vector<std::string> changed_values(const Json& before, const Json& after) {
  std::vector<std::string> changed;
  visit_values(
      after, "", [&](const std::string& key, const Json& /*value*/) { changed.push_back(key); }, &before);
  return changed;
}

bool is_set_by_user(const Json& document, const std::string& key) {
  bool is_labelled = false;
  for (const auto& label : document.at("labels").items()) {
    if (is_within(label.key(), key) && label.value().value("source", "") == users_source) return true;
    is_labelled = is_labelled || is_within(key, label.key()) || is_within(label.key(), key);
  }
  const Json* value = find_key(document, key);
  return !is_labelled && value != nullptr && !is_default(key, *value);
}

bool is_fitted(const Json& document, const std::string& key) {
  const Json* label = find_key(document, "labels." + key);
  return label != nullptr && label->at("label") == "fitted";
}

void forget_removed(const Json& before, Json& after) {
  for (const char* holder : {"calibration.free", "labels"}) {
    if (members_at(after, holder).empty()) continue;
    erase_names_if(at_key(after, holder), [&](const std::string& key) {
      return find_key(before, key) != nullptr && find_key(after, key) == nullptr;
    });
  }
}

void update_labels(const Json& before, Json& after, const std::vector<std::string>& relabelled) {
  const std::vector<std::string> changed = changed_values(before, after);
  Json& labels = after["labels"];

  for (const std::string& key : changed) {
    if (std::find(relabelled.begin(), relabelled.end(), key) != relabelled.end()) continue;
    const auto covers = [&](const std::string& parent) { return is_within(key, parent); };
    if (std::none_of(relabelled.begin(), relabelled.end(), covers)) {
      labels[key] = {{"label", "assumed"}, {"source", users_source}};
      continue;
    }
    erase_names_if(labels, [&](const std::string& inherited) {
      return covers(inherited) &&
             std::find(relabelled.begin(), relabelled.end(), inherited) == relabelled.end() &&
             std::any_of(relabelled.begin(), relabelled.end(),
                         [&](const auto& fresh) { return is_within(inherited, fresh); });
    });
  }
}

}  // namespace biscay
