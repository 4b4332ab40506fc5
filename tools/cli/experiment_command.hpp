#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "cli/doubt_flags.hpp"
#include "cli/driver.hpp"
#include "cli/model_options.hpp"
#include "cli/scenario_options.hpp"

namespace biscay::cli {

/// What compare, sweep and optimize share: their common flags, and a result with a verdict.
class ExperimentCommand : public FolderCommand {
 public:
  ExperimentCommand() : FolderCommand(Writes::resumably) {}

 protected:
  using Conduct = std::function<Json(Runner&, const Workspace&)>;

  /// The parameters that are this command's own.
  virtual void declare_design(Parameters& parameters) = 0;

  /// Call it before loading a scenario or a model. Several of those keep their own values under --posterior.
  [[nodiscard]] ExperimentOptions experiment(bool has_one_subject = true);
  /// `files` are those that it writes besides its document, journal and page.
  [[nodiscard]] Job job(std::vector<std::string> files, std::optional<Scenario> scenario,
                        Conduct conduct) const;
  /// The same for an experiment on SCENARIO or --model, which `conduct` is given first.
  template <typename Experiment>
  [[nodiscard]] Job job_on_either(const std::vector<std::string>& files, Experiment conduct) const {
    const auto on = [&](auto subject) {
      return [=](Runner& runner, const Workspace& workspace) { return conduct(subject, runner, workspace); };
    };
    if (model.replaces_scenario(!source.scenario.empty()))
      return job(files, std::nullopt, on(model.load(source).front()));
    const Scenario scenario = source.load();
    return job(files, scenario, on(scenario));
  }

  ScenarioOptions source;
  ModelOptions model;

 private:
  void declare_own(Parameters& parameters) final;

  DoubtFlags doubt_;
  ExperimentOptions options_{.measure = ""};
};

/// Nothing for 0, which stands for a count that was not given.
[[nodiscard]] inline std::optional<std::uint64_t> if_given(std::uint64_t count) {
  return count == 0 ? std::nullopt : std::optional(count);
}

}  // namespace biscay::cli
