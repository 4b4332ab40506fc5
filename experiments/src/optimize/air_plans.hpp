#pragma once

#include <string>
#include <vector>

#include "biscay/campaign/history.hpp"

#include "optimize/search.hpp"

namespace biscay {

/// Translates between a scenario and the plans of its squadrons that have aircraft at some time.
class AirPlans {
 public:
  /// Throws InputError if there is no such squadron.
  AirPlans(const Scenario& scenario, Runner& runner);

  [[nodiscard]] const std::vector<std::string>& squadrons() const { return squadrons_; }
  [[nodiscard]] const SearchSpace& space() const { return space_; }
  /// The scenario's own.
  [[nodiscard]] const AirPlan& start() const { return start_; }

  /// What makes the scenario fly the plan. There is none for what the plan leaves as it was.
  [[nodiscard]] std::vector<Setting> settings(const AirPlan& plan) const;
  /// Every key that a plan may set.
  [[nodiscard]] static std::vector<std::string> keys_in(const Scenario& scenario);
  /// Each squadron's orders, before and after.
  [[nodiscard]] Json document(const AirPlan& plan) const;

 private:
  std::vector<std::string> squadrons_;
  std::vector<SearchGrid> grids_;
  SearchSpace space_;
  AirPlan start_;
};

}  // namespace biscay
