#include <algorithm>
#include <string>
#include <vector>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "cli/options.hpp"
#include "cli/scenario_options.hpp"
#include "cli/terminal.hpp"
#include "commands/commands.hpp"

namespace biscay::cli {
namespace {

LatLon place_in(const std::string& text) {
  const Json pair = Json::parse('[' + text + ']', nullptr, false);
  if (!pair.is_array() || pair.size() != 2 || !pair[0].is_number() || !pair[1].is_number()) {
    throw InputError(fmt::format(
        "--centre is \"{}\". Give degrees as LAT,LON, such as 12.5,47. South and west are negative.", text));
  }
  return {pair[0], pair[1]};
}

class ScenarioCommand final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"scenario", "Start, list, show or check scenarios",
            "Actions:\n"
            "  new               a small scenario to start from, at the place that --centre gives\n"
            "  list              the built-in scenarios\n"
            "  show SCENARIO     the resolved scenario, as JSON that `run` accepts\n"
            "  check SCENARIO    whether it would run\n"
            "  labels SCENARIO   every value, and whether it is sourced, assumed or fitted\n"
            "  schema            the JSON Schema of scenario files\n\n"
            "Examples:\n  biscay scenario new --centre 12.5,47 > aden.json\n"
            "  biscay scenario show summer-1943 --set uboats.surfacing=night > mine.json"};
  }

  void declare(Parameters& parameters) override {
    parameters.choice("ACTION", {"new", "list", "show", "check", "labels", "schema"}, action_, "").required();
    parameters.positional("SCENARIO", source_.scenario, "A scenario file or a built-in name");
    parameters.text("--centre", "LAT,LON", centre_, "For new: a place at sea, in degrees north and east");
    source_.declare_set(parameters);
    declare_json(parameters, json_);
  }

  Exit run() override {
    if ((action_ == "new") == centre_.empty()) {
      throw InputError(centre_.empty() ? "Give a place at sea, as in `biscay scenario new --centre 12.5,47`."
                                       : "--centre is only for `biscay scenario new`. Leave it out.");
    }
    const bool needs_scenario = action_ != "new" && action_ != "list" && action_ != "schema";
    if (needs_scenario == source_.scenario.empty()) {
      throw InputError(needs_scenario
                           ? fmt::format("Name a scenario, as in `biscay scenario {} winter-1942`.", action_)
                           : fmt::format("`biscay scenario {}` takes no scenario. Leave it out.", action_));
    }
    if (action_ == "new") start();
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

  /// With --set or --json, it is printed as `show` would print it.
  void start() const {
    const std::string text = starter_scenario(place_in(centre_));
    if (source_.settings.empty() && !json_) return fmt::print("{}", text);
    const Scenario scenario = Scenario::parse(text, "new", {}, source_.changes());
    warn(scenario.warnings());
    print_json(scenario.document());
  }

  void list() const {
    // These stay as they are, so that their runs still resume and replay.
    const Json successors{{"campaign-1942-43", "bay-1942-44"},
                          {"offensive-1942-44", "bay-1942-44"},
                          {"iceland-faroes", "north-1942-44"}};
    Json entries;
    for (const std::string& name : built_in_scenarios()) {
      entries.push_back({{"name", name},
                         {"replaced_by", successors.value(name, "")},
                         {"description", Scenario::load(name).at("description")}});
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
  std::string centre_;
  ScenarioOptions source_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> scenario_command() { return std::make_unique<ScenarioCommand>(); }

}  // namespace biscay::cli
