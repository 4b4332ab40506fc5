#include "biscay/experiments/calibrate.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/experiments/record.hpp"
#include "biscay/experiments/sweep.hpp"

#include "cli/driver.hpp"
#include "cli/model_options.hpp"
#include "cli/reading_options.hpp"
#include "cli/run_report.hpp"
#include "cli/scenario_options.hpp"
#include "cli/terminal.hpp"
#include "cli/validation_flags.hpp"
#include "commands/commands.hpp"

namespace biscay::cli {
namespace {

FreeRange free_range(const std::string& text) {
  try {
    const SweepFactor range = SweepFactor::parse(text);
    return {range.key, range.low, range.high};
  } catch (const InputError&) {
    throw InputError(
        fmt::format("--free is \"{}\". Write KEY=LOW:HIGH, such as attack.kill_chance=0.01:0.5.", text));
  }
}

/// Results of the whole run take one row, and so need no column of periods. Nothing for any other table.
std::optional<Record> one_row_record(const TableSource& source, const ReadOptions& options) {
  try {
    const NumberTable table = read_numbers(source, options);
    Record record{{}, table.warnings};
    for (std::size_t c = 0; c < table.names.size(); ++c) {
      if (table.columns[c].size() != 1) return std::nullopt;
      record.measures.push_back({table.names[c], {"1"}, table.columns[c]});
    }
    return record;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

Record outside_record(const TableSource& source, const ReadOptions& options) {
  constexpr int near_year = 2000;  // for two-digit years
  try {
    return read_record(source, near_year, options);
  } catch (const InputError&) {
    if (const std::optional<Record> record = one_row_record(source, options)) return *record;
    throw;
  }
}

class CalibrateCommand final : public FolderCommand {
 public:
  CalibrateCommand() : FolderCommand(Writes::resumably) {}

  [[nodiscard]] Help help() const override {
    return {
        "calibrate", "Fit a model's free parameters to a record, and test the fit",
        "Writes calibrated.json (a scenario), calibration.json and report.html, and with --cross-validate\n"
        "also held-out.csv. The same seed and budget give the same fit on any number of threads.\n\n"
        "Examples:\n"
        "  biscay calibrate bay-1942-44 --cross-validate\n"
        "  biscay calibrate summer-1943 --observed mine.csv --free uboats.evasion_hours=0.5:8\n"
        "  biscay calibrate --model outbreak.json --observed cases.csv --free contact_rate=0.1:0.5"};
  }

 private:
  void declare_own(Parameters& parameters) override {
    source_.declare(parameters, false);
    model_.declare(parameters);
    parameters.text("--observed", "FILE", observed_, "The record (default: the scenario's own)");
    reading_.declare(parameters);
    parameters.texts("--free", "KEY=LOW:HIGH", free_, "Fit these in place of calibration.free. Repeatable");
    parameters.choice("--fit-to", {"periods", "totals"}, fit_to_,
                      "Match each period, or only the totals (default: as the scenario says, or periods)");
    declare_record_error(parameters, options_.record_error);
    parameters.flag("--cross-validate", options_.cross_validate,
                    "Predict each period from a fit to the others, beside simpler forecasts");
    parameters.text("--hold-out-from", "PERIOD", options_.hold_out_from,
                    "Fit to what came before this period, and forecast the rest");
    parameters.count("--check-recovery", "N", options_.recovery_trials, 10, 100'000,
                     "Also fit N records simulated from known parameters");
    parameters.count("--budget", "REPLICATIONS", options_.budget, 1000, 10'000'000,
                     "Replications to learn the parameters' effects from (default 16000)");
    parameters.count("--reps", "N", options_.replications, 2, 1'000'000,
                     "Replications of the fitted scenario, and of each held-out month (default 1000)");
    parameters.count("--test-records", "N", test_records_, 0, 9999,
                     "Records that the rank test simulates and fits again (default 99, or fewer\n"
                     "with --reps under 1000). With 0 it is quicker, but too lenient");
    parameters.number("--confidence", "C", options_.confidence, 0, 1, "Of intervals and bands (default 0.9)");
    declare_seed(parameters, options_.seed);
    declare_threads(parameters, threads);
  }

  Job prepare() override {
    if (test_records_ != not_given) options_.test_records = test_records_;
    std::vector<std::string> files{"calibration.json", "journal.jsonl", "report.html"};
    if (options_.cross_validate) files.emplace_back("held-out.csv");
    if (model_.replaces_scenario(!source_.scenario.empty())) {
      const ModelToFit given = load_model();
      return {given.model.name() + "-calibration", files,
              [this, given](Runner& runner, const Workspace& workspace) {
                return Product{"calibration.json", calibrate(given, options_, runner, workspace)};
              }};
    }
    const Scenario scenario = load_scenario();
    files.emplace_back("calibrated.json");
    return {scenario.name() + "-calibration", files,
            [this, scenario](Runner& runner, const Workspace& workspace) {
              const Calibration result = calibrate(scenario, options_, runner, workspace);
              Product product{"calibration.json", *result.document, result.fitted};
              add_fitted_run(product.document, result.fitted, runner, workspace);
              return product;
            }};
  }

  static constexpr std::uint64_t not_given = 1'000'000;

  [[nodiscard]] ModelToFit load_model() const {
    if (observed_.empty())
      throw InputError("An outside model has no record of its own. Add --observed FILE.");
    ModelToFit given{model_.load(source_).front(),
                     outside_record({observed_}, reading_.resolve()),
                     {},
                     fit_to_ == "totals"};
    warn(given.record.warnings);
    for (const std::string& text : free_) given.free.push_back(free_range(text));
    for (const Setting& setting : source_.changes()) {
      for (const FreeRange& range : given.free) {
        if (range.key == setting.key)
          throw InputError(fmt::format("--set and --free both give {}. Give only one.", range.key));
      }
    }
    return given;
  }

  [[nodiscard]] Scenario load_scenario() const {
    Scenario scenario = source_.load();
    if (!fit_to_.empty()) {
      const Setting fit_to{"calibration.fit_to", fit_to_ == "totals" ? "totals" : "months"};
      scenario = scenario.with({&fit_to, 1}, "--fit-to");
    }
    if (!observed_.empty()) {
      std::vector<std::string> warnings;
      // A setting is UTF-8, and a file's name need not be. So the name goes straight to the reader.
      const TableReader reader = monthly_table_reader(warnings, reading_.resolve());
      const Setting record{"record", "observed"};
      scenario = scenario.with({&record, 1}, "--observed", [&](const std::string& /*path*/, int near_year) {
        return reader(observed_, near_year);
      });
      warn(warnings);
    }
    if (!free_.empty()) {
      Json entries = Json::object();
      for (const std::string& text : free_) {
        const auto [key, low, high] = free_range(text);
        entries[key] = {{"low", low}, {"high", high}};
      }
      const std::vector<Setting> replace{{"calibration.free", "null"}, {"calibration.free", entries.dump()}};
      scenario = scenario.with(replace, "--free");
    }
    for (const std::string& text : source_.settings) {
      const std::string key = Setting::parse(text).key;
      if (!scenario.at("calibration.free").contains(key)) continue;
      throw InputError(
          fmt::format("--set gives {0}, which is free and would be fitted over. To fix it, add --set "
                      "calibration.free.{0}=null.",
                      key));
    }
    return scenario;
  }

  ScenarioOptions source_;
  ModelOptions model_;
  ReadingOptions reading_;
  CalibrationOptions options_;
  std::string observed_;
  std::vector<std::string> free_;
  std::string fit_to_;
  std::uint64_t test_records_ = not_given;
};

}  // namespace

std::unique_ptr<Command> calibrate_command() { return std::make_unique<CalibrateCommand>(); }

}  // namespace biscay::cli
