#include "cli/saved_runs.hpp"

#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/core/files.hpp"
#include "biscay/experiments/record.hpp"

namespace biscay::cli {
namespace {

/// Null if there is no such file. Other programs write manifests too, and a later release's scenario may not
/// load.
Json loosely_read(const std::filesystem::path& path) {
  constexpr std::size_t most_bytes = std::size_t{256} << 20U;
  const auto is_shallow = [](int depth, Json::parse_event_t, const Json&) { return depth < 64; };
  std::error_code error;
  return is_regular_file(path, error) ? Json::parse(read_file(path, most_bytes), is_shallow, false) : Json();
}

bool is_incomplete(const std::filesystem::path& folder, const Json& manifest, const Json& model_run) {
  if (manifest.contains("complete")) return manifest.at("complete") == false;
  std::string opening;
  std::getline(std::ifstream(folder / "journal.jsonl"), opening);
  return model_run.is_null() && opening.starts_with(R"({"format":1,"model":)");
}

/// What decides the replications of a run, but for its seed. Null if the folder holds none.
Json subject_of(const Json& manifest, const Json& model_run) {
  const bool is_model = model_run.contains("model");
  if (!is_model && !manifest.contains("scenario")) return {};
  Json subject = without_remarks(is_model ? model_run.at("model") : manifest.at("scenario"));
  if (!subject.is_object()) return {};
  for (const char* key : {"name", "record", "kill_record"}) subject.erase(key);
  const Json::json_pointer sources("/identity/sources");
  if (model_run.contains(sources)) subject["script"] = model_run.at(sources);
  return subject;
}

bool is_recorded_in(const Scenario& scenario, const MeasureData& measure) {
  const auto record = scenario.record().find(measure.name);
  if (record == scenario.record().end()) return false;
  for (std::size_t t = 0; t < measure.periods.size(); ++t) {
    const auto month = Month::parse(measure.periods[t]);
    const auto value = month ? record->second.find(*month) : record->second.end();
    if (value != record->second.end() && value->second != measure.observed[t]) return false;
  }
  return true;
}

}  // namespace

SavedRuns::SavedRuns(std::span<const TableSource> simulated) {
  std::vector<std::pair<std::string, Json>> subjects;
  for (const TableSource& source : simulated) {
    if (StandIns::text_for(source.path) != nullptr) continue;
    std::error_code error;
    const std::filesystem::path file = std::filesystem::canonical(source.path, error);
    constexpr std::array tables{"replications.csv", "totals.csv", "events.csv", "breakdown.csv"};
    if (std::count(tables.begin(), tables.end(), file.filename().string()) == 0) continue;
    const Json manifest = loosely_read(file.parent_path() / "manifest.json");
    const Json model_run = loosely_read(file.parent_path() / "model-run.json");
    if (is_incomplete(file.parent_path(), manifest, model_run)) {
      throw InputError(fmt::format(
          "{}: its run is incomplete, as the {} beside it says. Repeat the `biscay run` command "
          "with --resume or, to judge only the replications so far, copy the file to another folder.",
          source.path, manifest.is_null() ? "journal.jsonl" : "manifest.json"));
    }
    if (Json subject = subject_of(manifest, model_run); !subject.is_null())
      subjects.emplace_back(source.path, std::move(subject));
    if (subjects.size() > 1 && mixture_.empty() &&
        !first_difference(subjects.front().second, subjects.back().second).empty()) {
      mixture_ = fmt::format(
          "{} and {} are runs of different models: the first's {}. Pooled, they may fit a record that "
          "rejects each. Validate them one at a time.",
          subjects.front().first, source.path,
          first_difference(subjects.front().second, subjects.back().second));
    }
    if ((file.filename() != "replications.csv" && file.filename() != "events.csv") || manifest.is_null())
      continue;
    try {
      manifests_.push_back(read_manifest(file.parent_path()));
    } catch (const InputError&) {
      continue;  // It is not this program's, or not this release's.
    }
    if (simulated.size() == 1) sole_file_ = source.path;
  }
}

void SavedRuns::annotate(Dataset& data, ValidationOptions& options) const {
  std::vector<std::string>& fitted = options.fitted;
  if (!mixture_.empty()) data.warnings.push_back(mixture_);
  if (!sole_file_.empty() && manifests_.front().replications != data.replications()) {
    data.warnings.push_back(fmt::format(
        "{}: {} replications were read, but its manifest.json says {}. The file may be incomplete.",
        sole_file_, data.replications(), manifests_.front().replications));
  }
  for (const Manifest& manifest : manifests_) {
    const auto is_its_record = [&](const MeasureData& measure) {
      return is_recorded_in(manifest.plan.scenario, measure);
    };
    if (std::none_of(data.measures.begin(), data.measures.end(), is_its_record)) continue;
    if (options.what_if_of.empty()) options.what_if_of = manifest.plan.scenario.what_if_of();
    for (const std::string& key : fitted_keys(manifest.plan.scenario)) {
      if (std::find(fitted.begin(), fitted.end(), key) == fitted.end()) fitted.push_back(key);
    }
  }
}

std::string SavedRuns::what_if_of() const {
  for (const Manifest& manifest : manifests_) {
    const Scenario& scenario = manifest.plan.scenario;
    if (!scenario.what_if_of().empty() && !scenario.record().empty()) return scenario.what_if_of();
  }
  return "";
}

}  // namespace biscay::cli
