#include "biscay/campaign/run_folder.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "biscay/campaign/event_tables.hpp"

#include "running/manifest.hpp"
#include "running/resume.hpp"
#include "running/saved_rows.hpp"
#include "running/side_table.hpp"

namespace biscay {
namespace {

/// Appends replications to a run's folder, and keeps its manifest true.
class RunWriter {
 public:
  RunWriter(const OutputFolder& folder, const Batch& plan, const Inheritance& kept, const EventTables& tables)
      : folder_(folder),
        plan_(plan),
        kept_(kept),
        fingerprint_(kept.fingerprint),
        tables_{tables.by.empty() ? kept.tables.by : tables.by, tables.events || kept.tables.events} {}

  [[nodiscard]] std::uint64_t done() const { return done_; }

  /// The first replication whose events a table lacks, if there is any table.
  [[nodiscard]] std::optional<std::uint64_t> events_wanted_from() const {
    std::optional<std::uint64_t> first;
    for (const SideTable& table : side_tables_) first = std::min(table.next(), first.value_or(table.next()));
    return first;
  }

  /// The old rows are written again if they come from a copy.
  void take_over(const std::function<void(const Replication&)>& take) {
    const bool stays = kept_.bytes > 0;
    if (!stays) open();
    if (kept_.usable > 0) {
      read_sound_rows(kept_.file, plan_.scenario, [&](const Replication& old, const std::string& text) {
        if (!stays) rows_->append(text);
        count(old, text);
        take(old);
      });
    }
    if (stays) open();
  }

  /// An old replication may come again, for the sake of its events.
  void add(const Replication& replication) {
    for (SideTable& table : side_tables_) table.add(replication);
    if (replication.number <= done_) return;
    const std::string text = rows_of(plan_.scenario, replication);
    rows_->append(text);
    count(replication, text);
    const std::uint64_t length = Fingerprint::length(plan_.engine);
    if (done_ != fingerprint_.replications() + 1 || done_ > length) return;
    fingerprint_.add(replication.months);
    if (done_ == length) save(false);
  }

  void save(bool complete) {
    if (rows_) rows_->finish();
    for (SideTable& table : side_tables_) table.finish();
    // Until damaged rows are made good, the count stays as it was, and no digest is of that many.
    write_manifest(folder_,
                   {plan_, std::max(done_, kept_.finished), complete, kept_.version,
                    fingerprint_.replications() == 0 ? "" : fingerprint_.text(), fingerprint_.replications(),
                    done_ < kept_.finished ? "" : digest_.text(), tables_});
  }

 private:
  void open() {
    save(false);
    rows_.emplace(folder_.file_to_extend(rows_file), kept_.bytes);
    if (kept_.bytes == 0) rows_->append(replications_header(plan_.scenario.columns()));
    const Scenario& scenario = plan_.scenario;
    if (tables_.events) {
      side_tables_.emplace_back(
          folder_, "events.csv", events_header(), kept_.usable,
          [&](const Replication& r) { return event_rows(scenario, r.number, *r.history); });
    }
    if (!tables_.by.empty()) {
      side_tables_.emplace_back(
          folder_, "breakdown.csv", breakdown_header(scenario, tables_.by), kept_.usable,
          [&](const Replication& r) { return breakdown_rows(scenario, tables_.by, r.number, *r.history); });
    }
  }

  void count(const Replication& replication, const std::string& text) {
    digest_.add(text);
    done_ = replication.number;
  }

  const OutputFolder& folder_;
  const Batch& plan_;
  const Inheritance& kept_;
  std::optional<RowFile> rows_;
  Fingerprint fingerprint_;
  Digest digest_;
  std::uint64_t done_ = 0;
  EventTables tables_;
  std::vector<SideTable> side_tables_;
};

/// The replications up to `last` that have to be played: the new ones, and old ones of which more is wanted
/// than their rows.
std::vector<Batch> batches_to_play(const Batch& plan, const RunWriter& writer, const RunExtras& extras,
                                   std::uint64_t last) {
  const std::uint64_t watched = std::min(extras.watched, last);
  const std::optional<std::uint64_t> for_tables = writer.events_wanted_from();
  const std::uint64_t first =
      std::max(watched + 1, extras.needs_whole_tallies ? 1 : for_tables.value_or(writer.done() + 1));
  return {{plan.scenario, watched, plan.seed, 1, plan.engine, true},
          {plan.scenario, last + 1 - first, plan.seed, first, plan.engine, for_tables.has_value()}};
}

}  // namespace

void read_run(const std::filesystem::path& folder, const Manifest& manifest,
              const std::function<void(const Replication&)>& take) {
  const std::string remedy = "Repeat its `biscay run` command with --resume.";
  if (!manifest.complete)
    throw InputError(fmt::format("{}: the run is incomplete. {}", folder.string(), remedy));
  Digest digest;
  const SoundRows sound = read_sound_rows(folder / rows_file, manifest.plan.scenario,
                                          [&](const Replication& replication, const std::string& text) {
                                            digest.add(text);
                                            take(replication);
                                          });
  const std::string place = folder / rows_file;
  if (sound.replications != manifest.replications) {
    throw InputError(fmt::format("{}: holds {} sound replications, but the manifest says {}. {}", place,
                                 sound.replications, manifest.replications, remedy));
  }
  if (!manifest.rows_digest.empty() && digest.text() != manifest.rows_digest)
    throw InputError(fmt::format("{}: holds values that Biscay did not write. {}", place, remedy));
}

std::uint64_t run_into(const OutputFolder& folder, const Batch& plan, Runner& runner,
                       const std::function<bool(const Replication&)>& take) {
  return run_into(folder, plan, runner, take, {});
}

std::uint64_t run_into(const OutputFolder& folder, const Batch& plan, Runner& runner,
                       const std::function<bool(const Replication&)>& take, const RunExtras& extras) {
  const Inheritance kept = take_up(folder, plan, runner);
  RunWriter writer(folder, plan, kept, extras.tables);
  bool wanted = true;
  const auto hand_on = [&](const Replication& replication) {
    wanted = take(replication) && wanted;
    return wanted || replication.number < kept.finished;
  };
  writer.take_over([&](const Replication& old) {
    if (!extras.needs_whole_tallies) hand_on(old);
  });
  if (wanted && kept.finished < plan.count) {
    for (const char* outdated : {"validation.json", "run.json", "report.html"}) folder.discard(outdated);
  }
  try {
    runner.run(batches_to_play(plan, writer, extras, wanted ? plan.count : kept.finished),
               [&](const Replication& replication) {
                 const bool is_owed = replication.number > writer.done() || extras.needs_whole_tallies;
                 writer.add(replication);
                 if (replication.number <= extras.watched) extras.watch(*replication.history);
                 return !is_owed || hand_on(replication);
               });
  } catch (const Interrupted&) {
    writer.save(false);
    throw Interrupted(fmt::format("Stopped after {} replications.", writer.done()));
  }
  writer.save(true);
  return writer.done();
}

}  // namespace biscay
