// The parts that the experiments' JSON results share.
#pragma once

#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "biscay/experiments/experiment.hpp"
#include "biscay/validation/inference.hpp"

#include "trials/simulation.hpp"

namespace biscay {

/// The keys that every result starts with. `kind` is "compare", "sweep" or "optimize".
[[nodiscard]] Json experiment_document(std::string_view kind, const ExperimentOptions& options,
                                       const Measure& measure);

/// {"mean", "low", "high"}.
[[nodiscard]] Json mean_document(double mean, ConfidenceInterval interval);

/// Each key with its value in the simulation.
[[nodiscard]] Json settings_document(const Simulation& simulation, std::span<const Setting> settings);

/// Adds a setting's readable name to the result's "names".
void name_setting(Json& result, const Simulation& simulation, const std::string& key);

/// Warnings in the order that they came, without repeats.
class WarningList {
 public:
  void add(const std::string& warning);
  void add(std::span<const std::string> warnings);
  /// Adds those of a changed scenario that the original does not have. Of those that differ only in their
  /// numbers, it adds the first.
  void add_new(const Simulation& changed, const Simulation& original);
  /// Warns if the scenario's timeline sets the key, and so cuts short a search for its best value.
  void add_if_overridden(const Simulation& simulation, const std::string& key);
  /// Warns if the measure cannot respond, because the scenario and all that add_new() has seen fix it alike.
  void add_if_fixed(const Simulation& simulation, const Measure& measure);
  /// Suggests expected_kills, if the measure is the campaign's mean kills.
  void add_if_noisy(const Simulation& simulation, const Measure& measure);
  /// A long list is cut short.
  [[nodiscard]] Json document() const;

 private:
  std::vector<std::string> warnings_;
  std::set<std::string> gists_;
  std::optional<Scenario> first_tried_;
  std::set<std::string> responding_;  // the measures that are not fixed alike in all that were tried
};

}  // namespace biscay
