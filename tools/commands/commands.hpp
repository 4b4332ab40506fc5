#pragma once

#include <memory>
#include <vector>

#include "cli/command.hpp"

namespace biscay::cli {

std::unique_ptr<Command> run_command();
std::unique_ptr<Command> validate_command();
std::unique_ptr<Command> replay_command();
std::unique_ptr<Command> report_command();
std::unique_ptr<Command> stats_command();
std::unique_ptr<Command> scenario_command();
std::unique_ptr<Command> verify_command();
std::unique_ptr<Command> compare_command();
std::unique_ptr<Command> sweep_command();
std::unique_ptr<Command> optimize_command();
std::unique_ptr<Command> calibrate_command();
std::unique_ptr<Command> workbench_command();

/// In the order that --help lists them.
inline std::vector<std::unique_ptr<Command>> all_commands() {
  std::vector<std::unique_ptr<Command>> commands;
  commands.push_back(run_command());
  commands.push_back(validate_command());
  commands.push_back(replay_command());
  commands.push_back(report_command());
  commands.push_back(stats_command());
  commands.push_back(scenario_command());
  commands.push_back(verify_command());
  commands.push_back(compare_command());
  commands.push_back(sweep_command());
  commands.push_back(optimize_command());
  commands.push_back(calibrate_command());
  commands.push_back(workbench_command());
  return commands;
}

}  // namespace biscay::cli
