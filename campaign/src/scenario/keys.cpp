#include "scenario/keys.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace biscay {
namespace {

template <typename Node>
Node* child_named(Node& node, const std::string& name) {
  if (node.is_object()) {
    const auto found = node.find(name);
    return found == node.end() ? nullptr : &*found;
  }
  std::size_t index = node.size();
  const char* const end = name.data() + name.size();
  const bool is_index = node.is_array() && std::from_chars(name.data(), end, index).ptr == end;
  return is_index && index < node.size() ? &node[index] : nullptr;
}

template <typename Node>
Node& descend(Node& document, std::string_view key) {
  Node* node = &document;
  std::string reached;
  for (const std::string& name : split_key(key)) {
    Node* child = child_named(*node, name);
    if (child == nullptr) {
      std::vector<std::string> known;
      if (node->is_structured()) {
        for (const auto& item : node->items()) known.push_back(item.key());
      }
      refuse_unknown_key(reached, name, known);
    }
    node = child;
    reached = join_key(reached, name);
  }
  return *node;
}

}  // namespace

std::string join_key(std::string_view parent, std::string_view name) {
  return std::string(parent).append(parent.empty() ? "" : ".").append(name);
}

bool holds_dotted_keys(std::string_view key) {
  return key == "labels" || key == "calibration.free" || key == "doubt.ranges" || key == "doubt.draws" ||
         ((key.starts_with("timeline.") || key.starts_with("orders.")) &&
          (key.ends_with(".set") || key.ends_with(".scale")) && std::count(key.begin(), key.end(), '.') == 2);
}

std::vector<std::string> split_key(std::string_view key) {
  std::vector<std::string> names;
  for (std::size_t begin = 0;;) {
    const bool rest_is_one_name = begin > 0 && holds_dotted_keys(key.substr(0, begin - 1));
    const std::size_t dot = rest_is_one_name ? std::string_view::npos : key.find('.', begin);
    names.emplace_back(key.substr(begin, dot - begin));
    if (dot == std::string_view::npos) return names;
    begin = dot + 1;
  }
}

bool is_within(std::string_view key, std::string_view parent) {
  return key.starts_with(parent) && (key.size() == parent.size() || key[parent.size()] == '.');
}

const Json* find_key(const Json& document, std::string_view key) {
  const Json* node = &document;
  for (const std::string& name : split_key(key)) {
    if (node != nullptr) node = child_named(*node, name);
  }
  return node;
}

const Json& members_at(const Json& document, std::string_view key) {
  static const Json none = Json::object();
  const Json* found = find_key(document, key);
  return found != nullptr && found->is_object() ? *found : none;
}

const Json& at_key(const Json& document, std::string_view key) { return descend(document, key); }

Json& at_key(Json& document, std::string_view key) { return descend(document, key); }

std::vector<std::string> keys_matching(const Json& document, const std::string& key) {
  const std::size_t star = key.find(".*.");
  if (star == std::string::npos) return {key};
  const Json& entries = members_at(document, key.substr(0, star));
  if (entries.empty() || entries.contains("*")) return {key};
  std::vector<std::string> keys;
  for (const auto& item : entries.items())
    keys.push_back(key.substr(0, star + 1) + item.key() + key.substr(star + 2));
  return keys;
}

std::string parent_key(std::string_view key) {
  return std::string(key.substr(0, std::max(key.size() - split_key(key).back().size(), std::size_t{1}) - 1));
}

Json& holder_of(Json& document, std::string_view key) {
  static constexpr std::array optional_groups{"chart",  "chart.centre",   "areas",
                                              "hunt",   "uboats.tactics", "uboats.surfacing_rules",
                                              "orders", "words",          "doubt"};
  const std::string parent = parent_key(key);
  if (parent.empty()) return document;
  if (std::find(optional_groups.begin(), optional_groups.end(), parent) != optional_groups.end() ||
      holds_dotted_keys(parent) || parent.ends_with(".takeoff_hours") ||
      (parent.starts_with("orders.") && parent.ends_with(".when"))) {
    if (Json& above = holder_of(document, parent); above.is_object())
      above.emplace(split_key(parent).back(), Json::object());
  }
  return at_key(document, parent);
}

std::string at_place(const std::string& place, std::string_view message) {
  std::string placed = place + ": ";
  for (const char c : message) {
    placed += c;
    if (c == '\n') placed += place + ": ";
  }
  return placed;
}

void refuse_value(std::string_view key, const Json& value, std::string_view remedy) {
  constexpr std::size_t longest = 60;
  std::string shown = value.dump(-1, ' ', true, Json::error_handler_t::replace);
  if (shown.size() > longest) shown = shown.substr(0, longest) + "...";
  throw InputError(fmt::format("{} is {}. {}", key.empty() ? "the scenario" : key, shown, remedy));
}

void refuse_unknown_key(std::string_view parent, const std::string& name,
                        const std::vector<std::string>& known) {
  throw InputError(fmt::format("{} is not a setting. {}", join_key(parent, name), suggestion(name, known)));
}

}  // namespace biscay
