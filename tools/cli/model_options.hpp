// The arguments of every command that takes an outside model in place of a scenario.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "biscay/experiments/outside_model.hpp"

#include "cli/command.hpp"
#include "cli/scenario_options.hpp"

namespace biscay::cli {

/// --model and --timeout. Every command gets its outside models from here.
class ModelOptions {
 public:
  void declare(Parameters& parameters, bool is_repeatable = false);

  /// Whether the command is to use outside models. Throws InputError unless it has either those or a
  /// scenario.
  [[nodiscard]] bool replaces_scenario(bool has_scenario) const;
  [[nodiscard]] std::size_t count() const { return files_.size(); }
  /// Each model, with --set applied.
  [[nodiscard]] std::vector<OutsideModel> load(const ScenarioOptions& source) const;

 private:
  std::vector<std::string> files_;
  std::optional<double> timeout_;
};

}  // namespace biscay::cli
