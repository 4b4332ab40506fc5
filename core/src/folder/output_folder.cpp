#include "biscay/core/output_folder.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <map>
#include <string>
#include <utility>

#include <fcntl.h>
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/core/error.hpp"

#include "folder/ledger.hpp"
#include "folder/lock.hpp"

namespace biscay {
namespace {

namespace fs = std::filesystem;

constexpr const char* resumable_staging = ".biscay-unfinished";
constexpr const char* passing_staging = ".biscay-draft";
constexpr const char* unsure_copies = ".biscay-replaced";
constexpr const char* run_manifest = "manifest.json";
/// The files of a run stand or fall together.
constexpr std::array run_files{"replications.csv", "totals.csv",     "events.csv",   "breakdown.csv",
                               run_manifest,       "model-run.json", "journal.jsonl"};
constexpr std::string_view changed_since = "has been changed since Biscay wrote it";

/// A run's manifest comes last, so that a folder which is being filled or emptied is never a complete run.
void put_manifest_last(std::vector<std::string>& names) {
  std::stable_partition(names.begin(), names.end(), [](const auto& name) { return name != run_manifest; });
}

std::vector<std::string> staged_files(const fs::path& staging) {
  std::vector<std::string> names;
  std::error_code error;
  for (const auto& entry : fs::directory_iterator(staging, error)) {
    if (const std::string name = entry.path().filename(); !name.starts_with('.')) names.push_back(name);
  }
  put_manifest_last(names);
  return names;
}

}  // namespace

Json without_remarks(Json subject) {
  if (!subject.is_object()) return subject;
  for (const char* key : {"description", "labels", "what_if", "calibration", "doubt"}) subject.erase(key);
  if (!subject.contains("timeline")) return subject;
  for (Json& change : subject["timeline"]) {
    if (change.is_object()) change.erase("note");
  }
  return subject;
}

std::string first_difference(const Json& saved, const Json& wanted, const std::string& key) {
  if (saved == wanted) return "";
  if (!saved.is_object() || !wanted.is_object()) {
    const auto shown = [](const Json& value) {
      return value.is_null() ? "absent"
                             : value.dump(-1, ' ', true, Json::error_handler_t::replace).substr(0, 60);
    };
    return fmt::format("{} is {}, not {}", key, shown(saved), shown(wanted));
  }
  for (const Json* side : {&saved, &wanted}) {
    for (const auto& item : side->items()) {
      std::string found = first_difference(saved.value(item.key(), Json()), wanted.value(item.key(), Json()),
                                           key.empty() ? item.key() : key + '.' + item.key());
      if (!found.empty()) return found;
    }
  }
  return "";
}

struct OutputFolder::State {
  State(const fs::path& path, OutputPlan given)
      : lock(path), location(path), work(path), plan(std::move(given)), ledger(FileLedger::load(path)) {
    for (const char* name : {passing_staging, resumable_staging}) {
      if (exists(location / name / FileLedger::file_name)) exchange(location / name);
    }
    remove_all(location / passing_staging);
    ledger.adopt_recognised();
  }

  [[nodiscard]] bool is_staged() const { return work != location; }

  [[nodiscard]] bool is_input(const std::string& name) const {
    return std::any_of(plan.inputs.begin(), plan.inputs.end(), [&](const fs::path& input) {
      std::error_code error;
      return equivalent(input, location / name, error);
    });
  }

  void require_writable(const std::string& name) const {
    const bool is_read = is_input(name);
    if (!is_read &&
        (ledger.lists(name) ? !is_symlink(location / name) : ledger.author(name) == Author::nobody))
      return;
    throw InputError(fmt::format(
        "{}: {}, and the results need its name. Choose another folder for them, or rename the file.",
        (location / name).string(), is_read ? "is an input of this command" : "was not written by Biscay"));
  }

  static fs::path free_name(const fs::path& folder, const fs::path& file, std::string_view mark) {
    for (int number = 1;; ++number) {
      fs::path name =
          folder / fmt::format("{}{}{}{}", file.stem().string(), mark,
                               number == 1 ? "" : fmt::format("-{}", number), file.extension().string());
      if (!exists(symlink_status(name))) return name;
    }
  }

  fs::path set_aside(const fs::path& file, std::string_view why) {
    if (copies.contains(file)) return copies.at(file);
    const fs::path copy = free_name(location, file, ".set-aside");
    copy_file(file, copy);
    File(copy, O_RDONLY).sync();
    sync_folder(location);
    if (plan.warn) plan.warn(fmt::format("{}: {}. It is kept as {}.", file.string(), why, copy.string()));
    return copies[file] = copy;
  }

  /// Keeps whatever of the user's a file may hold, before it is replaced or removed.
  void spare(const std::string& name) {
    const Author author = ledger.author(name);
    if (author == Author::edited || author == Author::user) set_aside(location / name, changed_since);
    if (author != Author::unsure || copies.contains(location / name)) return;
    const fs::path kept = location / unsure_copies;
    create_directory(kept);
    copy_file(location / name, copies[location / name] = free_name(kept, name, ""));
    if (plan.warn && name != run_manifest && !std::exchange(has_told_of_unsure, true)) {
      plan.warn(
          fmt::format("Biscay cannot tell whether the old files in {} were edited, so it keeps those that it "
                      "replaces in {}. Remove that folder if they were not.",
                      location.string(), kept.string()));
    }
  }

  [[nodiscard]] bool is_own(const std::string& name) const {
    const Author author = ledger.author(name);
    return author == Author::biscay || author == Author::unsure;
  }

  fs::path begin(std::string_view name, bool is_extended) {
    const std::string file(name);
    if (lists_every_file || is_released_result_name(name)) {
      require_writable(file);
      if (!is_staged()) {
        if (!is_extended || !is_own(file)) spare(file);
        if (ledger.begin(file)) ledger.save();
      }
    }
    return work / name;
  }

  /// Makes the folder match the ledger in `staging`. It may be cut short at any point, and begun again.
  void exchange(const fs::path& staging) {
    const FileLedger wanted = FileLedger::load(staging);
    const std::vector<std::string> arriving = staged_files(staging);
    std::vector<std::string> leaving = arriving;
    for (const std::string& name : ledger.names()) {
      if (!wanted.lists(name) && is_own(name)) leaving.push_back(name);
    }
    for (const std::string& name : leaving) spare(name);
    put_manifest_last(leaving);
    std::for_each(leaving.rbegin(), leaving.rend(), [&](const auto& name) { fs::remove(location / name); });
    for (const std::string& name : arriving) rename(staging / name, location / name);
    sync_folder(location);
    rename(staging / FileLedger::file_name, location / FileLedger::file_name);
    sync_folder(location);
    remove_all(staging);
    ledger = FileLedger::load(location);
  }

  void commit_staged() {
    FileLedger wanted(work);
    for (const std::string& name : staged_files(work)) {
      require_writable(name);
      wanted.begin(name);
    }
    wanted.seal();
    const bool reads_run =
        std::any_of(run_files.begin(), run_files.end(), [&](const char* name) { return is_input(name); }) &&
        !wanted.lists("replications.csv");
    for (const std::string& name : ledger.names()) {
      const bool is_of_run = reads_run && std::count(run_files.begin(), run_files.end(), name) > 0;
      if (!wanted.lists(name) && (is_input(name) || is_of_run)) wanted.copy_entry(ledger, name);
    }
    if (!ledger.names().empty()) ledger.save();  // What was recognised may not be once half of it is gone.
    wanted.save();                               // From here on, the new results are the folder's.
    exchange(work);
    work = location;
  }

  FolderLock lock;
  fs::path location;
  fs::path work;
  OutputPlan plan;
  FileLedger ledger;
  bool lists_every_file = true;  // or only those with the released names
  bool has_told_of_unsure = false;
  std::map<fs::path, fs::path> copies;
};

OutputFolder::OutputFolder(const fs::path& path, Existing existing, OutputPlan plan)
    : state_(std::make_unique<State>(path, std::move(plan))) {
  State& state = *state_;
  if (existing == Existing::refuse) require_no_results();
  for (const std::string& name : state.plan.files) state.require_writable(name);
  const fs::path unfinished = staging_of(path);
  if (existing == Existing::resume && !staged_files(unfinished).empty()) state.work = unfinished;
  if (existing == Existing::resume || existing == Existing::amend) return;
  if (state.plan.can_resume) remove_all(unfinished);
  if (state.plan.can_resume && state.ledger.names().empty()) return;
  state.work = state.plan.can_resume ? unfinished : path / passing_staging;
  create_directory(state.work);
}

OutputFolder::OutputFolder(const fs::path& path, Existing existing)
    : OutputFolder(path, Existing::amend, {.can_resume = true}) {
  state_->lists_every_file = false;
  if (existing == Existing::refuse) require_no_results();
  if (existing != Existing::replace) return;
  discard(run_manifest);
  for (const std::string& name : state_->ledger.names()) discard(name);
}

OutputFolder::OutputFolder(OutputFolder&&) noexcept = default;

OutputFolder::~OutputFolder() {
  if (!state_) return;
  try {
    if (state_->ledger.has_begun_any()) commit();
    if (state_->is_staged() && !state_->plan.can_resume && !exists(path() / FileLedger::file_name))
      remove_all(path());
  } catch (const std::exception&) {  // A file that is left without a digest is spared all the same.
  }
}

fs::path OutputFolder::make_new(const fs::path& parent, std::string_view name) {
  std::string stem(name.substr(0, 60));
  for (char& c : stem) {
    if (std::isalnum(static_cast<unsigned char>(c)) == 0) c = '-';
  }
  stem.erase(0, stem.find_first_not_of('-'));
  if (stem.empty()) stem = "run";
  std::error_code error;
  fs::create_directories(parent, error);
  for (int number = 1; !error; ++number) {
    fs::path path = parent / (number == 1 ? stem : fmt::format("{}-{}", stem, number));
    if (fs::create_directory(path, error)) return path;
    if (error == std::errc::file_exists) error.clear();
  }
  throw unwritable_folder(parent, error);
}

OutputFolder OutputFolder::fresh(const fs::path& parent, std::string_view name) {
  return {make_new(parent, name), Existing::refuse};
}

fs::path OutputFolder::staging_of(const fs::path& folder) { return folder / resumable_staging; }

const fs::path& OutputFolder::path() const { return state_->work; }

const fs::path& OutputFolder::location() const { return state_->location; }

void OutputFolder::require_no_results() const {
  const std::vector<std::string> names = state_->is_staged() ? staged_files(path()) : state_->ledger.names();
  if (names.empty()) return;
  throw OtherWork(
      fmt::format("{}: already holds results ({}). Choose another folder, or pass --force to replace them{}.",
                  path().string(), names.front(),
                  state_->plan.can_resume ? " or --resume to continue the work that made them" : ""));
}

fs::path OutputFolder::file(std::string_view name) const { return state_->begin(name, false); }

fs::path OutputFolder::file_to_extend(std::string_view name) const { return state_->begin(name, true); }

bool OutputFolder::is_intact(std::string_view name) const {
  return state_->is_staged() ? exists(path() / name) : state_->is_own(std::string(name));
}

void OutputFolder::discard(std::string_view name) const {
  if (!is_intact(name) || state_->is_input(std::string(name))) return;
  if (!state_->is_staged()) state_->spare(std::string(name));
  fs::remove(path() / name);
}

void OutputFolder::warn(const std::string& message) const {
  if (state_->plan.warn) state_->plan.warn(message);
}

fs::path OutputFolder::set_aside(std::string_view name, std::string_view why) const {
  return state_->set_aside(path() / name, why);
}

void OutputFolder::commit() const {
  if (state_->is_staged()) return state_->commit_staged();
  state_->ledger.seal();
  state_->ledger.save();
}

}  // namespace biscay
