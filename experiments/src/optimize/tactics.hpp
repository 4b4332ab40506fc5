// What the boats may do.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include <nlohmann/json.hpp>

#include "designs/variants.hpp"
#include "results/document.hpp"

namespace biscay {

class BoatTactics {
 public:
  /// Every combination of `against` or, without any, of the surfacing policies and routes. One of the latter
  /// that the scenario cannot take, such as a route blocked by land, is left out with a warning.
  BoatTactics(const Scenario& scenario, std::span<const Variation> against, WarningList& warnings);

  [[nodiscard]] const std::vector<Variant>& all() const { return tactics_; }
  [[nodiscard]] const std::vector<std::string>& keys() const { return keys_; }
  /// The tactic that the scenario's boats use throughout, or the count of tactics if there is none.
  [[nodiscard]] std::size_t own() const { return own_; }

  /// {"label", "settings"}.
  [[nodiscard]] const Json& document(std::size_t tactic) const { return documents_[tactic]; }

  /// What makes every boat use the tactic, whatever the scenario's timeline or its own mix says.
  [[nodiscard]] std::vector<Setting> settings(const Scenario& scenario, std::size_t tactic) const;
  /// Whether each transit can draw its own tactic. Only a surfacing policy and a route can be drawn so.
  [[nodiscard]] bool can_mix(std::span<const double> shares) const;
  /// What makes the boats use the mix or, if they cannot, its commonest tactic.
  [[nodiscard]] std::vector<Setting> mixed_settings(const Scenario& scenario,
                                                    std::span<const double> shares) const;

 private:
  std::vector<Variant> tactics_;
  std::vector<Json> documents_;
  std::vector<std::string> keys_;
  std::size_t own_ = 0;
};

/// The boats' choices, where none are named.
[[nodiscard]] std::vector<Variation> every_policy_and_route(const Scenario& scenario);

/// What leaves the boats no orders of their own about the keys, so that a value given to one holds
/// throughout.
[[nodiscard]] std::vector<Setting> clearing_for(const Scenario& scenario, std::vector<std::string> keys);

/// What takes some keys out of what the changes in "timeline" or "orders" set. None if there are none.
using IsLifted = std::function<bool(const Json& change, const std::string& key)>;
[[nodiscard]] std::vector<Setting> out_of_section(const Scenario& scenario, const std::string& section,
                                                  const IsLifted& is_lifted);

/// What takes the keys out of the scenario's timeline and orders, with any that lie within them. None if it
/// sets none.
[[nodiscard]] std::vector<Setting> out_of_timeline(const Scenario& scenario,
                                                   std::span<const std::string> keys);

/// A plan's cells belong to one area, so this keeps every squadron in its own, with a warning if any moved.
[[nodiscard]] Scenario in_own_areas(const Scenario& scenario, WarningList& warnings);

}  // namespace biscay
