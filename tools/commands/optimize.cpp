#include "biscay/experiments/optimize.hpp"

#include "cli/experiment_command.hpp"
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
    source.declare(parameters, false);
    model.declare(parameters);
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

  Job prepare() override {
    options_.experiment = experiment();
    for (const std::string& text : factors_) options_.factors.push_back(SweepFactor::parse(text));
    std::vector<std::string> files;
    if (!source.scenario.empty()) files.emplace_back("best.json");
    if (!factors_.empty()) files.emplace_back("optimize.csv");
    if (options_.worst_case) files.emplace_back("boats.json");
    return job_on_either(files, [this](const auto& subject, Runner& runner, const Workspace& workspace) {
      return optimize(subject, options_, runner, workspace);
    });
  }

  OptimizeOptions options_;
  std::vector<std::string> factors_;
};

}  // namespace

std::unique_ptr<Command> optimize_command() { return std::make_unique<OptimizeCommand>(); }

}  // namespace biscay::cli
