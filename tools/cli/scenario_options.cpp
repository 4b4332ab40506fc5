#include "cli/scenario_options.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "biscay/experiments/record.hpp"

#include "cli/terminal.hpp"
#include "outline/rewording.hpp"

namespace biscay::cli {

void ScenarioOptions::declare(Parameters& parameters, bool is_required) {
  parameters
      .positional("SCENARIO", scenario,
                  fmt::format("A scenario file, or one of {}", fmt::join(built_in_scenarios(), ", ")))
      .is_required = is_required;
  declare_set(parameters);
}

void ScenarioOptions::declare_set(Parameters& parameters) {
  parameters.texts("--set", "KEY=VALUE", settings, "Change a setting, such as uboats.count=80. Repeatable");
}

std::vector<Setting> ScenarioOptions::changes() const {
  std::vector<Setting> parsed;
  parsed.reserve(settings.size());
  for (const std::string& text : settings) parsed.push_back(Setting::parse(text));
  return parsed;
}

Scenario ScenarioOptions::load(const std::string& path_or_name) const {
  std::vector<std::string> warnings;
  const TableReader reader = monthly_table_reader(warnings);
  const std::optional<Scenario> hosted = host().scenario_named(path_or_name);
  Scenario loaded =
      hosted ? hosted->with(changes(), "--set", reader) : Scenario::load(path_or_name, reader, changes());
  warn(warnings);
  const pages::Rewording reworded(loaded);
  for (const std::string& warning : loaded.warnings()) warn(reworded(warning));
  return loaded;
}

void declare_reps(Parameters& parameters, std::uint64_t& reps, const std::string& help) {
  parameters.count("--reps", "N", reps, 1, 1'000'000'000, help);
}

}  // namespace biscay::cli
