#include "folder/ledger.hpp"

#include <algorithm>
#include <array>
#include <fstream>
#include <utility>

#include <nlohmann/json.hpp>

#include "biscay/core/files.hpp"
#include "biscay/core/json.hpp"

namespace biscay {
namespace {

namespace fs = std::filesystem;

constexpr const char* no_digest_yet = "";
constexpr const char* matches_nothing = "edited";

struct Companion {
  std::string_view name;
  std::string_view opening;  // of its text
};

/// A document that says who wrote it, and the files that are written with it.
struct ResultSet {
  std::string_view document;
  std::array<Companion, 3> companions;
};

constexpr std::string_view page_opening =
    "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">";
constexpr std::string_view scenario_opening = "{\n  \"format\": 1,";
constexpr Companion report_page{"report.html", page_opening};

constexpr std::array result_sets{
    ResultSet{"manifest.json", {{{"replications.csv", "replication,"}}}},
    ResultSet{"validation.json", {report_page}},
    ResultSet{"run.json", {report_page}},
    ResultSet{"compare.json", {report_page, {"compare.csv", "alternative,"}}},
    ResultSet{"sweep.json", {report_page, {"sweep.csv", "point,"}}},
    ResultSet{"optimize.json", {report_page, {"best.json", scenario_opening}}},
    ResultSet{"calibration.json",
              {report_page, {"calibrated.json", scenario_opening}, {"held-out.csv", "replication,"}}},
    ResultSet{"replay.json",
              {{{"replay.html", page_opening},
                {"events.csv", "replication,time,"},
                {"events.geojson", "{\n  \"type\": \"FeatureCollection\",\n  \"format\": 1,"}}}},
};

bool is_plain_file(const fs::path& path) {
  std::error_code error;
  return is_regular_file(symlink_status(path, error));
}

/// The top two levels of a JSON file. Anything but an object if it is not one.
Json outline_of(const fs::path& path) {
  if (!is_plain_file(path)) return {};
  std::ifstream file(path, std::ios::binary);
  return Json::parse(
      file, [](int depth, Json::parse_event_t, const Json&) { return depth <= 2; }, false);
}

/// What `--json` prints has no "about", so a copy that the user saved from it is the user's.
bool is_saved_by_biscay(const Json& document) {
  if (!document.contains("format")) return false;
  if (document.contains("about")) return document.at("about").contains("version");
  if (!document.contains("version") || !document.contains("complete")) return false;
  return document.contains("planned_replications") || document.at("complete") == false;
}

bool file_starts_with(const fs::path& path, std::string_view opening) {
  std::string start(opening.size(), '\0');
  std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start));
  return start == opening;
}

}  // namespace

FileLedger FileLedger::load(const fs::path& folder) {
  FileLedger ledger(folder);
  const Json saved = outline_of(folder / file_name);
  if (!saved.contains("files") || !saved.at("files").is_object()) return ledger;
  for (const auto& entry : saved.at("files").items()) {
    const bool is_in_folder = entry.key().find('/') == std::string::npos;
    if (is_in_folder && entry.value().is_string()) ledger.digests_[entry.key()] = entry.value();
  }
  return ledger;
}

void FileLedger::adopt_recognised() {
  for (const ResultSet& set : result_sets) {
    const std::string document(set.document);
    if (lists(document) || !is_saved_by_biscay(outline_of(folder_ / document))) continue;
    digests_[document] = no_digest_yet;
    for (const auto& [name, opening] : set.companions) {
      if (name.empty() || !is_plain_file(folder_ / name)) continue;
      digests_.emplace(name, file_starts_with(folder_ / name, opening) ? no_digest_yet : matches_nothing);
    }
  }
}

std::vector<std::string> FileLedger::names() const {
  std::vector<std::string> names;
  for (const auto& entry : digests_) {
    if (is_plain_file(folder_ / entry.first)) names.push_back(entry.first);
  }
  return names;
}

Author FileLedger::author(const std::string& name) const {
  std::error_code error;
  if (!exists(symlink_status(folder_ / name, error))) return Author::nobody;
  if (!lists(name) || !is_plain_file(folder_ / name)) return Author::user;
  const std::string& digest = digests_.at(name);
  if (digest == no_digest_yet) return begun_.contains(name) ? Author::biscay : Author::unsure;
  return digest == digest_of_file(folder_ / name) ? Author::biscay : Author::edited;
}

bool FileLedger::begin(const std::string& name) {
  digests_[name] = no_digest_yet;
  return begun_.insert(name).second;
}

void FileLedger::seal() {
  std::erase_if(digests_, [&](const auto& entry) { return !is_plain_file(folder_ / entry.first); });
  for (const std::string& name : std::exchange(begun_, {})) {
    if (lists(name)) digests_[name] = digest_of_file(folder_ / name);
  }
}

void FileLedger::save() const {
  write_file(folder_ / file_name, json_text({{"format", 1}, {"files", digests_}}));
}

bool is_released_result_name(std::string_view name) {
  return std::any_of(result_sets.begin(), result_sets.end(), [&](const ResultSet& set) {
    return set.document == name || std::any_of(set.companions.begin(), set.companions.end(),
                                               [&](const Companion& file) { return file.name == name; });
  });
}

}  // namespace biscay
