#include "biscay/validation/validate.hpp"

#include <algorithm>
#include <filesystem>
#include <optional>
#include <utility>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/validation/events.hpp"
#include "biscay/validation/reading.hpp"

#include "cli/driver.hpp"
#include "cli/host.hpp"
#include "cli/reading_options.hpp"
#include "cli/saved_runs.hpp"
#include "cli/terminal.hpp"
#include "cli/validation_flags.hpp"
#include "commands/commands.hpp"

namespace biscay::cli {
namespace {

class ValidateCommand final : public FolderCommand {
 public:
  ValidateCommand() : FolderCommand(Writes::at_once) {}

  [[nodiscard]] Help help() const override {
    return {"validate", "Compare any simulation's replications with a record that happened once",
            "Writes validation.json and report.html. With --json and no --out it writes no files.\n"
            "One verdict covers values by period, events with their places, or both. `biscay stats list`\n"
            "names the other methods. --methods turing writes turing.html.\n\n"
            "Examples:\n"
            "  biscay validate --observed record.csv --simulated replications.csv\n"
            "  biscay validate --observed record.csv --simulated kills=kills.csv --methods rank --json\n"
            "  biscay validate --observed record.csv --simulated runs/*.csv --tolerance 10%\n"
            "  biscay validate --observed-events kills.csv --simulated-events events.csv --event kill"};
  }

 private:
  void declare_own(Parameters& parameters) override {
    parameters.text("--observed", "FILE", observed_, "The record: a value for each period and measure");
    parameters.texts("--simulated", "[MEASURE=]FILE...", simulated_, "The replications, or a run folder");
    parameters.text("--observed-events", "FILE", observed_events_,
                    "What happened where: a date, lat and lon for each event");
    parameters.texts("--simulated-events", "FILE...", simulated_events_,
                     "The same for each replication, or a run folder");
    parameters.text("--event", "KIND", event_kind_, "Keep only the events of this kind, such as kill");
    parameters.count("--reps", "N", event_runs_, 1, 10'000'000,
                     "How many replications the events are from, if some had none");
    parameters.texts("--rival", "NAME=FILE", rivals_,
                     "Another model's replications, to score on the same record. Repeatable");
    reading_.declare_with_matching(parameters);
    flags_.declare(parameters);
    parameters.texts("--fitted", "NAME", flags_.options.fitted,
                     "A parameter that was fitted to this record, for the verdict to say so");
    declare_seed(parameters, flags_.options.seed);
    declare_threads(parameters, threads);
  }

  Job prepare() override {
    check_files();
    return {"validation",
            {"validation.json", "report.html"},
            [this](Runner&, const Workspace&) {
              return Product{"validation.json", judge()};
            },
            !prints_json() || !out.empty()};
  }

  [[nodiscard]] Exit status(const Json& validation) const override { return flags_.status(validation); }

  [[nodiscard]] Json judge() const {
    ValidationOptions options = flags_.resolve();
    options.threads = threads;
    options.stop = host().stop_flag();
    const std::optional<EventData> events =
        observed_events_.empty() ? std::nullopt : std::optional(read_both_events(options));
    Json validation;
    if (!observed_.empty()) validation = validate_values(options, events);
    if (events) {
      if (observed_.empty()) add_event_test(validation, *events, options);
      validation["sources"]["observed_events"] = observed_events_;
      validation["sources"]["simulated_events"] = simulated_events_;
    }
    return validation;
  }

  void check_files() const {
    if (observed_.empty() != simulated_.empty() ||
        (observed_.empty() && observed_events_.empty() && simulated_events_.empty())) {
      throw InputError(fmt::format(
          "{} is required. Give the record with --observed and the replications with --simulated.",
          observed_.empty() ? "--observed" : "--simulated"));
    }
    if (observed_events_.empty() != simulated_events_.empty() ||
        (observed_events_.empty() && (!event_kind_.empty() || event_runs_ > 0))) {
      throw InputError(
          "The test of events needs both --observed-events and --simulated-events. Add what is missing.");
    }
    const ValidationOptions& options = flags_.options;
    if (observed_.empty() && !(options.methods.empty() && options.tolerance.empty() &&
                               options.record_error.empty() && rivals_.empty())) {
      throw InputError(
          "--methods, --tolerance, --record-error and --rival do not apply to events. Leave them out, or add "
          "--observed and --simulated.");
    }
  }

  /// Adds to `options` what the runs' manifests say was fitted, or changed on purpose.
  [[nodiscard]] Json validate_values(ValidationOptions& options,
                                     const std::optional<EventData>& events) const {
    std::vector<TableSource> sources;
    for (const std::string& argument : simulated_) sources.push_back(simulated_source(argument));
    const SavedRuns runs(sources);
    ReadOptions reading = reading_.resolve();
    if (events) {
      reading.sheets_read_before = events->sheets;
      std::vector<FileAccount> files = events->reading.simulated;
      files.push_back(events->reading.observed);
      for (const FileAccount& file : files) {
        for (const ColumnRole& column : file.columns) reading.columns_read_before.push_back(column.column);
      }
    }
    Dataset data = read_dataset({.path = observed_}, sources, reading);
    runs.annotate(data, options);
    const Json rivals = score_rivals(data, reading, options);
    Json validation = events ? validate_with_events(data, *events, options) : validate(data, options);
    if (!rivals.empty()) validation["rivals"] = rivals;
    validation["sources"] = {{"observed", observed_}, {"simulated", simulated_}};
    return validation;
  }

  /// A name that is given again adds a file to that rival.
  [[nodiscard]] Json score_rivals(Dataset& data, const ReadOptions& reading,
                                  const ValidationOptions& options) const {
    std::vector<std::pair<std::string, std::vector<TableSource>>> rivals;
    for (const std::string& text : rivals_) {
      const std::size_t equals = text.find('=');
      if (equals == 0 || equals == std::string::npos || equals + 1 == text.size())
        throw InputError(fmt::format("--rival is \"{}\". Write NAME=FILE, such as steady=runs.csv.", text));
      const std::string name = text.substr(0, equals);
      auto rival =
          std::find_if(rivals.begin(), rivals.end(), [&](const auto& one) { return one.first == name; });
      if (rival == rivals.end()) rival = rivals.insert(rival, {name, {}});
      rival->second.push_back(simulated_source(text.substr(equals + 1)));
    }
    Json entries = Json::array();
    for (const auto& [name, sources] : rivals) {
      const SavedRuns whole_runs(sources);
      const Dataset rival = read_dataset({.path = observed_}, sources, reading);
      entries.push_back(compare_with_rival(data, rival, name, options.alpha));
      for (const std::string& warning : rival.warnings) {
        if (std::count(data.warnings.begin(), data.warnings.end(), warning) == 0)
          data.warnings.push_back(fmt::format("Rival \"{}\": {}", name, warning));
      }
    }
    if (!rivals.empty() && !options.fitted.empty())
      data.warnings.emplace_back(
          "The model was fitted to this record, which favours it over a rival that was not.");
    return entries;
  }

  [[nodiscard]] EventData read_both_events(ValidationOptions& options) const {
    std::vector<TableSource> sources;
    for (const std::string& path : simulated_events_)
      sources.push_back({.path = file_or_in_folder(path, "events.csv")});
    const SavedRuns runs(sources);
    if (observed_.empty()) options.what_if_of = runs.what_if_of();
    ReadOptions reading = reading_.resolve();
    reading.replications = event_runs_ == 0 && reading.where.empty() ? runs.replications() : event_runs_;
    if (!event_kind_.empty()) reading.where.emplace_back("event", event_kind_);
    EventData events = read_events({.path = observed_events_}, sources, reading);
    if (observed_.empty()) check_names(reading, events);
    const bool takes_an_s = !event_kind_.empty() && event_kind_.find_first_of("_ ") == std::string::npos &&
                            std::string_view("shxy").find(event_kind_.back()) == std::string_view::npos;
    if (!event_kind_.empty()) events.name = event_kind_ + (takes_an_s ? "s" : " events");
    return events;
  }

  std::string observed_;
  std::vector<std::string> simulated_;
  std::string observed_events_;
  std::vector<std::string> simulated_events_;
  std::string event_kind_;
  std::uint64_t event_runs_ = 0;
  std::vector<std::string> rivals_;
  ReadingOptions reading_;
  ValidationFlags flags_;
};

}  // namespace

std::unique_ptr<Command> validate_command() { return std::make_unique<ValidateCommand>(); }

}  // namespace biscay::cli
