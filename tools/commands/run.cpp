#include <algorithm>
#include <sstream>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/campaign/event_tables.hpp"
#include "biscay/experiments/record.hpp"

#include "cli/model_options.hpp"
#include "cli/model_run.hpp"
#include "cli/pages.hpp"
#include "cli/precision.hpp"
#include "cli/resumed_run.hpp"
#include "cli/run_report.hpp"
#include "cli/run_summary.hpp"
#include "cli/scenario_options.hpp"
#include "cli/terminal.hpp"
#include "cli/validation_flags.hpp"
#include "cli/validation_summary.hpp"
#include "commands/commands.hpp"

namespace biscay::cli {
namespace {

constexpr std::uint64_t default_run_replications = 1000;
constexpr std::uint64_t default_precision_cap = 1'000'000;

class RunCommand final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {
        "run", "Replicate a scenario and validate it against its record",
        "Writes replications.csv, manifest.json, validation.json and report.html.\n"
        "A replication depends only on the scenario, the engine, the seed and its own number. So results "
        "are\n"
        "the same for any number of threads or MPI ranks, and a short run is the start of a longer one.\n\n"
        "Examples:\n"
        "  biscay run winter-1942\n"
        "  biscay run summer-1943 --by light,direction\n"
        "  biscay run summer-1943 --set squadrons.patrol.aircraft=50 --precision 0.02\n"
        "  biscay run summer-1943 --reps 100000 --out long --resume\n"
        "  biscay run --model outbreak.json --reps 200"};
  }

  void declare(Parameters& parameters) override {
    source_.declare(parameters, false);
    model_.declare(parameters);
    declare_reps(parameters, reps_, "Replications (default 1000). With --precision, the most to run");
    precision_.declare(parameters);
    parameters.add({"--by", "A,B",
                    "Also write breakdown.csv, which counts events by any of\nlight, sensor, squadron, "
                    "direction and cell",
                    [this](const std::string& names) { add_facets(names); }, false, true});
    parameters.flag("--events", tables_.events,
                    "Also write events.csv, with every event of every replication");
    parameters.choice("--engine", {"event", "stepped"}, engine_,
                      "stepped is the slow reference (default: event)");
    declare_seed(parameters, seed_);
    declare_threads(parameters, threads_);
    output_.declare_resumable(parameters, "Continue an interrupted run, or extend a finished one to --reps");
    parameters.flag("--no-report", no_report_, "Write no validation and no page");
    validation_.declare(parameters);
    declare_json(parameters, json_);
  }

  Exit run() override {
    if (model_.replaces_scenario(!source_.scenario.empty())) return run_outside_model();
    const Batch plan = make_plan();
    const std::optional<ValidationOptions> validation = validation_options(plan.scenario);
    findings_.totals = RunningTotals(precision_.columns(plan.scenario));
    if (!no_report_) findings_.survey.emplace(plan.scenario);
    const OutputFolder folder = output_.open(plan.scenario.name(), files(validation));

    Json result;
    try {
      replicate(plan, folder);
      result = run_document(plan, findings_, validation);
      if (no_report_) {
        folder.commit();
      } else {
        save_run_report(folder, plan.scenario, result, full_arguments());
      }
    } catch (const InputError&) {
      throw;
    } catch (const Error& error) {
      std::throw_with_nested(Error(fmt::format("{} The run in {} is incomplete. {}", error.what(),
                                               folder.location().string(), output_.how_to_go_on(folder))));
    }
    result["run"]["folder"] = folder.location().string();
    if (json_) {
      print_json(result);
    } else {
      print_run_summary(plan.scenario, result);
    }
    precision_.comment_on(findings_.totals);
    if (validation) warn_of(result);
    return validation ? validation_.status(result) : Exit::done;
  }

 private:
  void add_facets(const std::string& names) {
    std::istringstream list(names + ',');
    for (std::string name; std::getline(list, name, ',');) {
      if (std::count(tables_.by.begin(), tables_.by.end(), facet_named(name).name) == 0)
        tables_.by.push_back(name);
    }
  }

  [[nodiscard]] std::uint64_t replications_asked() const {
    if (reps_ > 0) return reps_;
    return precision_.is_given() ? default_precision_cap : default_run_replications;
  }

  [[nodiscard]] Exit run_outside_model() const {
    if (tables_.events || !tables_.by.empty() || engine_ != "event" || validation_.fail_on_reject) {
      throw InputError(
          "--by, --events, --engine and --fail-on-reject need a scenario. Leave them out. To test an outside "
          "model's runs against a record, use biscay validate.");
    }
    const ReplicateOptions options{seed_, replications_asked(), precision_.share(), precision_.named()};
    ModelRun{options, output_, threads_, !no_report_, json_, arguments}.perform(model_.load(source_).front());
    return Exit::done;
  }

  Batch make_plan() {
    Batch plan{source_.load(), replications_asked(), seed_, 1,
               engine_ == "event" ? Engine::event : Engine::stepped};
    const std::optional<Manifest> saved = output_.resume ? find_run_to_resume(output_, plan) : std::nullopt;
    if (saved && reps_ == 0 && !precision_.is_given())
      plan.count = saved->complete ? saved->replications : saved->plan.count;
    const std::uint64_t most = most_months_to_report / plan.scenario.months();
    if (!no_report_ && reps_ == 0 && precision_.is_given()) plan.count = std::min(plan.count, most);
    if (!no_report_ && plan.count > most) {
      throw InputError(
          fmt::format("A report holds its replications in memory, and is limited to {} of this scenario. "
                      "Give fewer with --reps, or add --no-report.",
                      most));
    }
    return plan;
  }

  [[nodiscard]] std::vector<std::string> files(const std::optional<ValidationOptions>& validation) const {
    std::vector<std::string> names{"manifest.json", "replications.csv"};
    if (!no_report_) names.insert(names.end(), {validation ? "validation.json" : "run.json", "report.html"});
    if (validation && applies_method(*validation, "turing")) names.emplace_back("turing.html");
    if (tables_.events) names.emplace_back("events.csv");
    if (!tables_.by.empty()) names.emplace_back("breakdown.csv");
    return names;
  }

  /// Nothing if the run is not to be validated.
  [[nodiscard]] std::optional<ValidationOptions> validation_options(const Scenario& scenario) const {
    if (no_report_ || scenario.record().empty()) {
      if (!validation_.fail_on_reject) return std::nullopt;
      throw InputError(
          no_report_
              ? "--fail-on-reject needs the validation that --no-report skips. Give only one."
              : "--fail-on-reject needs a record, and the scenario has none. Add one under \"record\".");
    }
    ValidationOptions options = validation_.resolve();
    options.seed = seed_;
    options.threads = threads_;
    options.fitted = fitted_keys(scenario);
    options.stop = host().stop_flag();
    std::vector<std::string> measures;
    for (const auto& column : scenario.record()) measures.push_back(column.first);
    check_validation_options(options, measures);
    return options;
  }

  /// A resumed run may have more replications than its own flags would give. Then the command names the
  /// count.
  [[nodiscard]] std::vector<std::string> full_arguments() const {
    if (precision_.is_given() ? !outran_precision_ : reps_ > 0 || !output_.resume) return arguments;
    std::vector<std::string> words = without_flags(arguments, {"--reps", "--precision", "--measure"});
    words.insert(words.end(), {"--reps", std::to_string(findings_.totals.replications())});
    return words;
  }

  void replicate(const Batch& plan, const OutputFolder& folder) {
    Runner runner = make_runner(threads_);
    ProgressBar bar(plan.scenario.name());
    const auto take = [&](const Replication& replication) {
      outran_precision_ = outran_precision_ || precision_.is_met(findings_.totals);
      findings_.totals.add(replication.months);
      if (!no_report_)
        findings_.months.insert(findings_.months.end(), replication.months.begin(), replication.months.end());
      bar.show(replication.number, plan.count);
      return !precision_.is_met(findings_.totals);
    };
    run_into(folder, plan, runner, take,
             {.tables = tables_,
              .watched = no_report_ ? 0 : RunSurvey::length(plan.engine),
              .watch = [&](const History& history) { findings_.survey->add(history); },
              .needs_whole_tallies = findings_.totals.columns().size() > plan.scenario.columns().size()});
  }

  ScenarioOptions source_;
  ModelOptions model_;
  OutputOptions output_;
  ValidationFlags validation_;
  PrecisionRule precision_;
  EventTables tables_;
  std::uint64_t reps_ = 0;
  std::uint64_t seed_ = 1;
  std::uint64_t threads_ = 0;
  std::string engine_ = "event";
  bool no_report_ = false;
  bool json_ = false;

  RunFindings findings_;
  bool outran_precision_ = false;
};

}  // namespace

std::unique_ptr<Command> run_command() { return std::make_unique<RunCommand>(); }

}  // namespace biscay::cli
