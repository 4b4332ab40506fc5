#include "biscay/report/replay.hpp"

#include <algorithm>
#include <filesystem>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/campaign/run_folder.hpp"

#include "cli/driver.hpp"
#include "cli/scenario_options.hpp"
#include "cli/terminal.hpp"
#include "commands/commands.hpp"

namespace biscay::cli {
namespace {

class ReplayCommand final : public FolderCommand {
 public:
  ReplayCommand() : FolderCommand(Writes::at_once) {}

  [[nodiscard]] Help help() const override {
    return {"replay", "Watch one replication on the chart",
            "Writes replay.html, replay.json, events.csv and events.geojson.\n"
            "It is the same replication as in any run with that scenario, seed and engine. In place of "
            "SCENARIO,\n"
            "a run's folder gives all three.\n\n"
            "Examples:\n"
            "  biscay replay summer-1943\n"
            "  biscay replay results/winter-1942 --replication 7"};
  }

 private:
  void declare_own(Parameters& parameters) override {
    source_.declare(parameters);
    parameters.count("--replication", "N", replication_, 1, 1'000'000'000, "Which one to replay (default 1)");
    parameters.choice("--engine", {"event", "stepped"}, engine_,
                      "stepped is the slow reference (default: event)");
    declare_seed(parameters, seed_);
  }

  Job prepare() override {
    const Batch plan = names_a_run() ? saved_plan()
                                     : Batch{.scenario = source_.load(),
                                             .seed = seed_,
                                             .engine = engine_ == "event" ? Engine::event : Engine::stepped};
    return {"replay-" + plan.scenario.name(),
            {"replay.json", "replay.html", "events.csv", "events.geojson"},
            [this, plan](Runner&, const Workspace& workspace) {
              const OutputFolder& folder = workspace.open_folder();
              const RandomKey key{plan.seed, replication_};
              const Json replay = replay_document(plan.scenario, key, plan.engine,
                                                  trace(plan.scenario, key, plan.engine, Detail::replay));
              folder.write("events.csv", events_csv(replay));
              folder.write("events.geojson", json_text(events_geojson(replay)));
              return Product{"replay.json", replay, plan.scenario};
            }};
  }

  bool add_place(Json& replay, const std::filesystem::path& page) const override {
    if (!prints_json()) return true;
    Json summary;
    for (const char* name : {"format", "scenario", "seed", "replication", "engine", "months"})
      summary[name] = replay.at(name);
    summary["folder"] = page.parent_path().string();
    replay = summary;
    return true;
  }

  [[nodiscard]] bool names_a_run() const {
    const std::vector<std::string> names = built_in_scenarios();
    std::error_code error;
    return std::find(names.begin(), names.end(), source_.scenario) == names.end() &&
           std::filesystem::is_directory(source_.scenario, error);
  }

  [[nodiscard]] Batch saved_plan() const {
    for (const std::string& word : arguments) {
      const std::string flag = word.substr(0, word.find('='));
      if (flag != "--set" && flag != "--seed" && flag != "--engine") continue;
      throw InputError(fmt::format("{}: a run is replayed as it was made. Leave out {}, or name a scenario.",
                                   source_.scenario, flag));
    }
    std::error_code error;
    if (std::filesystem::equivalent(source_.scenario, out, error)) {
      throw InputError(
          fmt::format("{}: the replay would replace the run itself. Choose another folder with --out.", out));
    }
    const Manifest manifest = read_manifest(source_.scenario);
    if (!manifest.outdated.empty())
      warn(fmt::format("{}: {} The replay shows the new ones.", source_.scenario, manifest.outdated));
    return manifest.plan;
  }

  ScenarioOptions source_;
  std::uint64_t replication_ = 1;
  std::uint64_t seed_ = 1;
  std::string engine_ = "event";
};

}  // namespace

std::unique_ptr<Command> replay_command() { return std::make_unique<ReplayCommand>(); }

}  // namespace biscay::cli
