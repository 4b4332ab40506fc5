#include <algorithm>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "cli/options.hpp"
#include "cli/scenario_options.hpp"
#include "cli/terminal.hpp"
#include "commands/commands.hpp"

namespace biscay::cli {
namespace {

class ScenarioCommand final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"scenario", "List, show or check scenarios",
            "Actions:\n"
            "  list              the built-in scenarios\n"
            "  show SCENARIO     the resolved scenario, as JSON that `run` accepts\n"
            "  check SCENARIO    whether it would run\n"
            "  labels SCENARIO   every value, and whether it is sourced, assumed or fitted\n"
            "  schema            the JSON Schema of scenario files\n\n"
            "Example:\n  biscay scenario show summer-1943 --set uboats.surfacing=night > mine.json"};
  }

  void declare(Parameters& parameters) override {
    parameters.choice("ACTION", {"list", "show", "check", "labels", "schema"}, action_, "").required();
    parameters.positional("SCENARIO", source_.scenario, "A scenario file or a built-in name");
    source_.declare_set(parameters);
    declare_json(parameters, json_);
  }

  Exit run() override {
    const bool needs_scenario = action_ != "list" && action_ != "schema";
    if (needs_scenario == source_.scenario.empty()) {
      throw InputError(needs_scenario
                           ? fmt::format("Name a scenario, as in `biscay scenario {} winter-1942`.", action_)
                           : fmt::format("`biscay scenario {}` takes no scenario. Leave it out.", action_));
    }
    if (action_ == "list") list();
    if (action_ == "schema") print_json(scenario_schema());
    if (action_ == "show") print_json(source_.load().document());
    if (action_ == "check") check(source_.load());
    if (action_ == "labels") labels(source_.load());
    return Exit::done;
  }

 private:
  /// Prints a list of like objects, as JSON under `key` or as a table.
  void print_list(const char* key, const Json& entries) const {
    if (json_) return print_json({{"format", 1}, {key, entries}});
    pages::Table table;
    for (const auto& field : entries.front().items()) table.headings.emplace_back(field.key());
    for (const Json& entry : entries) {
      table.rows.emplace_back();
      for (const Json& value : entry) table.rows.back().emplace_back(pages::text(value));
    }
    print_block(table);
  }

  void list() const {
    Json entries;
    for (const std::string& name : built_in_scenarios()) {
      entries.push_back({{"name", name}, {"description", Scenario::load(name).at("description")}});
    }
    print_list("scenarios", entries);
  }

  void labels(const Scenario& scenario) const {
    Json entries;
    for (const LabelledValue& value : scenario.labelled_values()) {
      constexpr std::size_t widest = 24;
      const bool is_cut = !json_ && value.value.size() > widest;
      entries.push_back({{"key", value.key},
                         {"value", is_cut ? value.value.substr(0, widest - 3) + "..." : value.value},
                         {"label", value.label},
                         {"source", value.source}});
    }
    print_list("values", entries);
  }

  void check(const Scenario& scenario) const {
    if (json_)
      return print_json(
          {{"format", 1}, {"name", scenario.name()}, {"ok", true}, {"warnings", scenario.warnings()}});
    print_paragraph(fmt::format("{} is ready to run: {} months from {}, {} a record.", scenario.name(),
                                scenario.months(), scenario.first_month().text(),
                                scenario.record().empty() ? "without" : "with"));
  }

  std::string action_;
  ScenarioOptions source_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> scenario_command() { return std::make_unique<ScenarioCommand>(); }

}  // namespace biscay::cli
