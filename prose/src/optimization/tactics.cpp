#include <algorithm>
#include <map>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include "biscay/core/words.hpp"
#include "biscay/prose/experiments.hpp"
#include "biscay/prose/optimization.hpp"

#include "settings.hpp"

namespace biscay::prose {
namespace {

std::string conduct_phrase(const Json& result, const std::string& key, const Json& setting) {
  std::string value = value_phrase(setting);
  if (key == "uboats.surfacing") {
    static const std::map<std::string, std::string> policies{
        {"maximum-submergence", "stay down as long as they can"},
        {"night", "surface at night"},
        {"day", "surface by day"},
        {"always", "stay on the surface"}};
    return policies.contains(value) ? policies.at(value) : fmt::format("surface by the rule \"{}\"", value);
  }
  if (key != "uboats.route") return fmt::format("have {} set to {}", the_setting(result, key), value);
  if (value == "spanish-coast") return "follow the Spanish coast";
  std::replace(value.begin(), value.end(), '-', ' ');
  return fmt::format("take the {} route", value);
}

std::vector<std::string> conduct_phrases(const Json& result, const Json& settings) {
  std::vector<std::string> phrases;
  for (const auto& setting : settings.items())
    phrases.push_back(conduct_phrase(result, setting.key(), setting.value()));
  return phrases;
}

}  // namespace

std::string tactic_phrase(const Json& result, const Json& settings) {
  return list_text(conduct_phrases(result, settings));
}

std::string tactic_heading(const Json& result, const Json& settings) {
  return capitalised(fmt::format("{}", fmt::join(conduct_phrases(result, settings), ", ")));
}

}  // namespace biscay::prose
