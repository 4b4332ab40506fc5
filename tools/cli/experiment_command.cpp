#include "cli/experiment_command.hpp"

namespace biscay::cli {

void ExperimentCommand::declare_own(Parameters& parameters) {
  declare_design(parameters);
  parameters.text("--measure", "M", options_.measure,
                  "sightings (the default), attacks, kills, sorties, flying_hours, transits,\n"
                  "transits_sighted, sightings_per_1000_hours, kills_per_1000_hours,\n"
                  "share_of_transits_sighted, aircraft_lost, damaged, days_in_transit,\n"
                  "expected_kills or got_through. With --model, one of its own (default: its first)");
  doubt_.declare(parameters);
  parameters.count("--max-runs", "N", options_.max_runs, 1, 1'000'000'000,
                   "Refuse an experiment that would take more runs (default 10000000)");
  declare_seed(parameters, options_.seed);
  declare_threads(parameters, threads);
}

ExperimentOptions ExperimentCommand::experiment(bool has_one_subject) {
  ExperimentOptions options = options_;
  options.command = reproducing_command(arguments);
  options.doubt = doubt_.resolve(source, has_one_subject);
  return options;
}

Job ExperimentCommand::job(std::vector<std::string> files, std::optional<Scenario> scenario,
                           Conduct conduct) const {
  const std::string document = help().name + ".json";
  files.insert(files.end(), {document, "journal.jsonl", "report.html"});
  return {help().name, std::move(files),
          [document, scenario = std::move(scenario), conduct = std::move(conduct)](
              Runner& runner, const Workspace& workspace) {
            return Product{document, conduct(runner, workspace), scenario};
          }};
}

}  // namespace biscay::cli
