#include "biscay/experiments/compare.hpp"

#include "cli/experiment_command.hpp"
#include "commands/commands.hpp"

namespace biscay::cli {
namespace {

class CompareCommand final : public ExperimentCommand {
 public:
  [[nodiscard]] Help help() const override {
    return {
        "compare", "Find which of several tactics is better, by how much and how surely",
        "Writes compare.csv, compare.json and report.html. Every alternative meets the same weather and\n"
        "the same sailings. Vary a key under uboats and another key to get a table of air tactics against\n"
        "U-boat tactics, with each side's safest choice.\n\n"
        "Examples:\n"
        "  biscay compare summer-1943 --vary squadrons.patrol.pattern=barrier,parallel,sector --select\n"
        "  biscay compare summer-1943 --vary squadrons.patrol.night_share=0,0.5,1 \\\n"
        "      --vary uboats.surfacing=day,night\n"
        "  biscay compare summer-1943 mine.json --measure kills_per_1000_hours"};
  }

 private:
  void declare_design(Parameters& parameters) override {
    parameters.positional("SCENARIO", scenarios_, "One or more scenario files or built-in names");
    model.declare(parameters, true);
    source.declare_set(parameters);
    parameters.texts("--vary", "KEY=a,b,c", variations_,
                     "Values to compare. Repeat it for every combination");
    declare_reps(
        parameters, reps_,
        "Replications of each alternative (default 200).\nWith --select, the most to run (default 20000)");
    parameters.number("--confidence", "C", options_.confidence, 0.5, 1,
                      "Of the intervals, and of a right selection (default 0.95)");
    parameters.texts("--also", "M", options_.also, "Give the differences in this measure too. Repeatable");
    parameters.flag("--minimize", options_.minimize, "The best has the least of the measure, not the most");
    parameters.flag("--select", options_.select, "Run until the best is found, dropping the losers early");
    parameters.number("--indifference", "D", options_.indifference, 0, 1e12,
                      "The least difference that --select must detect, in the measure's units\n"
                      "(default: about 2% of the largest mean)");
  }

  Job prepare() override {
    options_.experiment = experiment(scenarios_.size() + model.count() == 1);
    options_.replications = if_given(reps_);
    for (const std::string& text : variations_) options_.variations.push_back(Variation::parse(text));
    for (const std::string& name : scenarios_) options_.scenarios.push_back({name, source.load(name)});
    if (model.replaces_scenario(!scenarios_.empty())) options_.models = model.load(source);
    Job comparison = job(
        {"compare.csv"},
        scenarios_.size() == 1 ? std::optional(options_.scenarios[0].scenario) : std::nullopt,
        [this](Runner& runner, const Workspace& workspace) { return compare(options_, runner, workspace); });
    if (scenarios_.size() < 2) return comparison;
    comparison.work = [this, work = comparison.work](Runner& runner, const Workspace& workspace) {
      Product product = work(runner, workspace);
      product.wording = options_.scenarios[0].scenario;
      return product;
    };
    return comparison;
  }

  CompareOptions options_;
  std::vector<std::string> scenarios_;
  std::vector<std::string> variations_;
  std::uint64_t reps_ = 0;
};

}  // namespace

std::unique_ptr<Command> compare_command() { return std::make_unique<CompareCommand>(); }

}  // namespace biscay::cli
