#include "scenario/overrides.hpp"

#include <algorithm>
#include <limits>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/core/words.hpp"

#include "scenario/built_in.hpp"
#include "scenario/keys.hpp"
#include "scenario/labels.hpp"

namespace biscay {
namespace {

/// Whether a built-in scenario sets the same value in a change of that name, as when `scenario show` has
/// copied it.
bool is_built_in_change(const std::string& name, const std::string& key, const Json& value) {
  static const std::vector<Json> timelines = [] {
    std::vector<Json> all;
    for (const std::string& scenario : built_in_scenarios()) {
      const Json file =
          Json::parse(built_in_text(scenario).value_or("{}"), nullptr, true, /*ignore_comments=*/true);
      all.push_back(members_at(file, "timeline"));
    }
    return all;
  }();
  return std::any_of(timelines.begin(), timelines.end(), [&](const Json& timeline) {
    return members_at(timeline, name + ".set").value(key, Json()) == value;
  });
}

/// A value of a setting, and the days on which it is meant to hold.
struct HeldValue {
  std::string key;
  std::string change;  // empty for the value outside the timeline
  int layer = 0;
  Day from = std::numeric_limits<Day>::min();
  Day through = std::numeric_limits<Day>::max();
};

bool overrides(const HeldValue& later, const HeldValue& value) {
  return later.layer < value.layer && later.from > value.from && later.from <= value.through &&
         (is_within(later.key, value.key) || is_within(value.key, later.key));
}

std::string override_warning(const HeldValue& value, const std::vector<const HeldValue*>& later,
                             bool is_number) {
  const HeldValue& first = *later.front();
  std::vector<std::string> others;
  for (const HeldValue* other : later) {
    if (other != &first) others.push_back("timeline." + other->change);
  }
  return fmt::format(
      "timeline.{0} sets {1} from {2}, which overrides {3}{4}. To lift it, add --set timeline.{0}=null{5}.",
      first.change, first.key, day_text(first.from),
      value.change.empty() ? "the value that you give it" : "your timeline." + value.change,
      others.empty() ? ""
                     : fmt::format(", and so {} {}", others.size() == 1 ? "does" : "do", list_text(others)),
      is_number ? R"(. To multiply whatever the timeline sets, use a change with "scale")" : "");
}

}  // namespace

void Authorship::add_layer(const Json& before, const Json& after) {
  ++layers_;
  if (!before.empty()) {
    for (const std::string& key : changed_values(before, after)) layer_by_key_[key] = layers_;
    return;
  }
  // A file that extends nothing may be a built-in one, printed and then changed.
  for (const auto& label : after.at("labels").items()) {
    const bool is_group = !members_at(after, label.key()).empty();
    if (!is_group && is_set_by_user(after, label.key())) layer_by_key_[label.key()] = layers_;
  }
  for (const auto& change : after.at("timeline").items()) {
    for (const auto& item : members_at(change.value(), "set").items()) {
      if (!is_built_in_change(change.key(), item.key(), item.value()))
        layer_by_key_["timeline." + change.key() + ".set." + item.key()] = layers_;
    }
  }
}

int Authorship::layer_of(const std::string& key) const {
  const auto found = layer_by_key_.find(key);
  return found == layer_by_key_.end() ? 0 : found->second;
}

void Authorship::warn_of_overrides(const Json& document, const Settings& settings,
                                   std::vector<std::string>& warnings) const {
  const Day begins = settings.start.first_day();
  const Day ends = (settings.start + static_cast<int>(settings.months)).first_day();
  std::vector<HeldValue> dated;
  for (const auto& [name, change] : settings.timeline) {
    const std::string holder = "timeline." + name + ".set";
    const HeldValue days{.from = change.from.value_or(0), .through = change.through.value_or(ends)};
    if (days.from >= ends || days.through < begins) continue;
    for (const auto& item : members_at(document, holder).items())
      dated.push_back({item.key(), name, layer_of(join_key(holder, item.key())), days.from, days.through});
  }
  std::stable_sort(dated.begin(), dated.end(), [](const auto& a, const auto& b) { return a.from < b.from; });

  const auto check = [&](const HeldValue& value) {
    std::vector<const HeldValue*> later;
    for (const HeldValue& other : dated) {
      if (overrides(other, value)) later.push_back(&other);
    }
    const Json* current = find_key(document, value.key);
    if (!later.empty())
      warnings.push_back(override_warning(value, later, current != nullptr && current->is_number()));
  };
  for (const auto& [key, layer] : layer_by_key_) {
    if (!dated.empty() && find_key(document, key) != nullptr && !is_fitted(document, key))
      check({key, "", layer});
  }
  for (const HeldValue& value : dated) {
    if (!is_fitted(document, "timeline." + value.change + ".set." + value.key)) check(value);
  }
}

}  // namespace biscay
