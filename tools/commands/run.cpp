#include <algorithm>
#include <sstream>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/campaign/event_tables.hpp"
#include "biscay/campaign/run_folder.hpp"
#include "biscay/experiments/record.hpp"
#include "biscay/experiments/replicate.hpp"

#include "cli/doubt_flags.hpp"
#include "cli/driver.hpp"
#include "cli/model_options.hpp"
#include "cli/precision.hpp"
#include "cli/run_report.hpp"
#include "cli/scenario_options.hpp"
#include "cli/terminal.hpp"
#include "cli/validation_flags.hpp"
#include "commands/commands.hpp"

namespace biscay::cli {
namespace {

constexpr std::uint64_t default_run_replications = 1000;
constexpr std::uint64_t default_precision_cap = 1'000'000;

std::optional<Manifest> run_like(const std::filesystem::path& folder, const Batch& plan) {
  const ReadLog unlisted;  // A run's own manifest is no input, to be kept safe from it.
  try {
    Manifest saved = read_manifest(folder);
    if (difference(saved.plan, plan).empty()) return saved;
  } catch (const InputError&) {  // Some other work's folder, or none.
  }
  return std::nullopt;
}

std::string latest_run_like(const Batch& plan) {
  namespace fs = std::filesystem;
  std::vector<std::pair<fs::file_time_type, fs::path>> runs;
  std::error_code error;
  for (const auto& entry : fs::directory_iterator("results", error)) {
    const auto written = fs::last_write_time(entry.path() / "manifest.json", error);
    if (!error) runs.emplace_back(written, entry.path());
  }
  std::sort(runs.rbegin(), runs.rend());
  for (const auto& run : runs) {
    if (run_like(run.second, plan)) return run.second;
  }
  throw InputError(
      "--resume finds no run of this scenario and seed under results/. Name its folder with --out.");
}

class RunCommand final : public FolderCommand {
 public:
  RunCommand() : FolderCommand(Writes::resumably) {}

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

 private:
  void declare_own(Parameters& parameters) override {
    source_.declare(parameters, false);
    model_.declare(parameters);
    declare_reps(parameters, reps_, "Replications (default 1000). With --precision, the most to run");
    precision_.declare(parameters);
    doubt_flags_.declare(parameters);
    parameters.add({"--by", "A,B",
                    "Also write breakdown.csv, which counts events by any of\nlight, sensor, squadron, "
                    "direction and cell",
                    [this](const std::string& names) { add_facets(names); }, false, true});
    parameters.flag("--events", tables_.events,
                    "Also write events.csv, with every event of every replication");
    parameters.choice("--engine", {"event", "stepped"}, engine_,
                      "stepped is the slow reference (default: event)");
    declare_seed(parameters, seed_);
    declare_threads(parameters, threads);
    parameters.flag("--no-report", no_report_, "Write no validation and no page");
    validation_.declare(parameters);
  }

  Job prepare() override {
    const DoubtOptions doubt = doubt_flags_.resolve(source_);
    if (model_.replaces_scenario(!source_.scenario.empty())) return model_job(doubt);
    const Batch plan{source_.load(), replications_asked(), seed_, 1,
                     engine_ == "event" ? Engine::event : Engine::stepped};
    if (resumes() && out.empty()) out = latest_run_like(plan);
    const std::optional<ValidationOptions> validation = validation_options(plan.scenario);
    is_validated_ = validation.has_value();
    findings_.totals = RunningTotals(precision_.columns(plan.scenario));
    if (!no_report_) findings_.survey.emplace(plan.scenario);
    return {plan.scenario.name(), files(validation),
            [this, plan, validation, unweighed = RunDoubt(plan.scenario, doubt)](Runner& runner,
                                                                                 const Workspace& workspace) {
              RunDoubt run_doubt = unweighed;
              replicate_scenario(sized(plan, workspace), run_doubt, runner, workspace);
              name_the_count();
              Product product = run_product(plan, findings_, validation);
              run_doubt.weigh(product.document, plan.seed, runner, workspace);
              product.has_page = !no_report_;
              precision_.comment_on(findings_.totals);
              return product;
            }};
  }

  bool add_place(Json& document, const std::filesystem::path& page) const override {
    document["run"]["folder"] = page.parent_path().string();
    return true;
  }

  [[nodiscard]] Exit status(const Json& document) const override {
    return is_validated_ ? validation_.status(document) : Exit::done;
  }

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

  [[nodiscard]] Job model_job(const DoubtOptions& doubt) const {
    if (tables_.events || !tables_.by.empty() || engine_ != "event" || validation_.fail_on_reject) {
      throw InputError(
          "--by, --events, --engine and --fail-on-reject need a scenario. Leave them out. To test an outside "
          "model's runs against a record, use biscay validate.");
    }
    const ReplicateOptions options{seed_, replications_asked(), precision_.share(), precision_.named(),
                                   doubt};
    const OutsideModel model = model_.load(source_).front();
    return {
        model.name(),
        {"replications.csv", "totals.csv", "model-run.json", "journal.jsonl", "report.html"},
        [this, model, options](Runner& runner, const Workspace& workspace) {
          Product product{"model-run.json", replicate(model, options, runner, workspace), std::nullopt,
                          !no_report_};
          if (no_report_) workspace.open_folder().discard("report.html");
          workspace.open_folder().discard("validation.json");  // It was of the runs that were there before.
          return product;
        }};
  }

  /// A run that is resumed without --reps goes on to the count that it was begun with.
  [[nodiscard]] Batch sized(Batch plan, const Workspace& workspace) const {
    if (resumes() && reps_ == 0 && !precision_.is_given()) {
      if (const auto saved = run_like(workspace.open_folder().path(), plan))
        plan.count = saved->complete ? saved->replications : saved->plan.count;
    }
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
    options.threads = threads;
    options.fitted = fitted_keys(scenario);
    options.stop = host().stop_flag();
    std::vector<std::string> measures;
    for (const auto& column : scenario.record()) measures.push_back(column.first);
    check_validation_options(options, measures);
    return options;
  }

  /// A resumed run may have more replications than its own flags would give. Then the command names the
  /// count.
  void name_the_count() {
    if (precision_.is_given() ? !outran_precision_ : reps_ > 0 || !resumes()) return;
    arguments = without_flags(arguments, {"--reps", "--precision", "--measure"});
    arguments.insert(arguments.end(), {"--reps", std::to_string(findings_.totals.replications())});
  }

  void replicate_scenario(const Batch& plan, RunDoubt& doubt, Runner& runner, const Workspace& workspace) {
    const auto take = [&](const Replication& replication) {
      outran_precision_ = outran_precision_ || precision_.is_met(findings_.totals);
      findings_.totals.add(replication.months);
      doubt.add(replication.months);
      if (!no_report_)
        findings_.months.insert(findings_.months.end(), replication.months.begin(), replication.months.end());
      workspace.progress(replication.number, plan.count);
      return !precision_.is_met(findings_.totals);
    };
    run_into(workspace.open_folder(), plan, runner, take,
             {.tables = tables_,
              .watched = no_report_ ? 0 : RunSurvey::length(plan),
              .watch = [&](const History& history) { findings_.survey->add(history); },
              .needs_whole_tallies = findings_.totals.columns().size() > plan.scenario.columns().size()});
  }

  ScenarioOptions source_;
  ModelOptions model_;
  ValidationFlags validation_;
  PrecisionRule precision_;
  DoubtFlags doubt_flags_;
  EventTables tables_;
  std::uint64_t reps_ = 0;
  std::uint64_t seed_ = 1;
  std::string engine_ = "event";
  bool no_report_ = false;

  RunFindings findings_;
  bool is_validated_ = false;
  bool outran_precision_ = false;
};

}  // namespace

std::unique_ptr<Command> run_command() { return std::make_unique<RunCommand>(); }

}  // namespace biscay::cli
