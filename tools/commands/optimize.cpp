#include "biscay/experiments/optimize.hpp"

#include <nlohmann/json.hpp>

#include "cli/experiment_command.hpp"
#include "cli/experiment_tables.hpp"
#include "cli/model_options.hpp"
#include "cli/scenario_options.hpp"
#include "commands/commands.hpp"

namespace biscay::cli {
namespace {

class OptimizeCommand final : public ExperimentCommand {
 public:
  [[nodiscard]] Help help() const override {
    return {
        "optimize",
        "Search for the best air plan, for today or for the worst case, or for the best values of settings",
        "Writes best.json (a scenario), optimize.json and report.html. The plan has the same aircraft and\n"
        "flying hours. It is confirmed on replications that the search never used, and tried against the\n"
        "boats' other tactics. --worst-case finds the plan that holds up best whichever they choose, and\n"
        "also writes boats.json, the mix of tactics that holds the aircraft lowest.\n\n"
        "With --vary, it seeks the best values of those settings instead, and also writes optimize.csv.\n"
        "That is how an outside model is optimised, and then there is no best.json.\n\n"
        "Examples:\n"
        "  biscay optimize summer-1943 --out plan\n"
        "  biscay optimize summer-1943 --worst-case --budget 16000\n"
        "  biscay optimize summer-1943 --worst-case --max-transit-days 4\n"
        "  biscay optimize winter-1942 --worst-case --against uboats.surfacing=day,night\n"
        "  biscay optimize --model outbreak.json --vary recovery_chance=0.2:0.8 --minimize"};
  }

 private:
  void declare_design(Parameters& parameters) override {
    source_.declare(parameters, false);
    model_.declare(parameters);
    parameters.texts("--vary", "KEY=LOW:HIGH...", factors_,
                     "Seek the best values of these settings, and not an air plan");
    parameters.flag("--minimize", options_.minimize, "With --vary, seek the least of the measure");
    parameters.count("--budget", "REPLICATIONS", options_.budget, 1, 100'000'000,
                     "The most to run in all, confirmation included (default 8000)");
    parameters.flag("--worst-case", options_.worst_case, "Seek the best worst case over the boats' tactics");
    parameters.add({"--against", "KEY=a,b", "The boats' tactics (default: every surfacing policy and route)",
                    [this](const std::string& text) { options_.against.push_back(Variation::parse(text)); },
                    false, true});
    parameters.number("--max-transit-days", "DAYS", options_.max_transit_days, 0, 1e6,
                      "With --worst-case, the longest that the boats' transits may take on average");
  }

  [[nodiscard]] std::vector<std::string> files() const override {
    if (!factors_.empty() && source_.scenario.empty()) return {"optimize.json", "optimize.csv"};
    if (!factors_.empty()) return {"optimize.json", "optimize.csv", "best.json"};
    if (options_.worst_case) return {"optimize.json", "best.json", "boats.json"};
    return {"optimize.json", "best.json"};
  }

  Json conduct(const ExperimentOptions& experiment, Runner& runner, const Workspace& workspace) override {
    options_.experiment = experiment;
    for (const std::string& text : factors_) options_.factors.push_back(SweepFactor::parse(text));
    if (model_.replaces_scenario(!source_.scenario.empty()))
      return optimize(model_.load(source_).front(), options_, runner, workspace);
    return optimize(source_.load(), options_, runner, workspace);
  }

  void print_tables(const Json& result) const override { print_optimization(result); }

  OptimizeOptions options_;
  ScenarioOptions source_;
  ModelOptions model_;
  std::vector<std::string> factors_;
};

}  // namespace

std::unique_ptr<Command> optimize_command() { return std::make_unique<OptimizeCommand>(); }

}  // namespace biscay::cli
