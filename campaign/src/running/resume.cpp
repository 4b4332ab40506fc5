#include "running/resume.hpp"

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "biscay/core/version.hpp"

#include "running/saved_rows.hpp"

namespace biscay {
namespace {

/// The saved rows, with those replications that are to be computed again.
struct SavedRows {
  SoundRows sound;
  std::map<std::uint64_t, std::string> sample;  // the first ones, and the last
  bool has_other_values = false;                // than the manifest's digest is of
};

SavedRows look_over(const std::filesystem::path& file, const Manifest& saved) {
  SavedRows rows;
  Digest digest;
  std::string last;
  rows.sound =
      read_sound_rows(file, saved.plan.scenario, [&](const Replication& row, const std::string& text) {
        if (row.number <= Fingerprint::length(saved.plan.engine)) rows.sample[row.number] = text;
        last = text;
        digest.add(text);
        if (row.number == saved.replications && !saved.rows_digest.empty())
          rows.has_other_values = digest.text() != saved.rows_digest;
      });
  if (rows.sound.replications > 0) rows.sample[rows.sound.replications] = last;
  return rows;
}

/// What this program makes of the sample, and of the replication after it.
struct Recomputed {
  Fingerprint fingerprint;
  bool has_saved_fingerprint = false;
  std::uint64_t first_unlike = 0;  // of the sample, or 0
  std::string next_rows;
};

Recomputed compute_again(const Batch& plan, const Manifest& saved, const SavedRows& rows, Runner& runner) {
  const std::uint64_t sound = rows.sound.replications;
  const std::uint64_t first_ones =
      std::min(Fingerprint::length(plan.engine), std::max(sound, saved.fingerprinted));
  const std::uint64_t last = std::max<std::uint64_t>(sound, 1);
  const std::vector<Batch> batches{{plan.scenario, first_ones, plan.seed, 1, plan.engine},
                                   {plan.scenario, 2, plan.seed, last, plan.engine}};
  Recomputed again;
  runner.run(batches, [&](const Replication& replication) {
    if (replication.batch == 0) again.fingerprint.add(replication.months);
    if (again.fingerprint.text() == saved.fingerprint) again.has_saved_fingerprint = true;
    const std::string text = rows_of(plan.scenario, replication);
    if (replication.number == sound + 1) again.next_rows = text;
    const auto old = rows.sample.find(replication.number);
    if (old != rows.sample.end() && old->second != text && again.first_unlike == 0)
      again.first_unlike = old->first;
    return true;
  });
  return again;
}

/// A run without a fingerprint is of release 0.1.0, or was killed in its first moments. Its rows must do.
void require_same_model(const std::string& place, const Manifest& saved, const Recomputed& again) {
  if (saved.fingerprint.empty() ? again.first_unlike == 0 : again.has_saved_fingerprint) return;
  throw InputError(fmt::format(
      "{}: {}. It was edited, or made by a build of release {} whose model differs, and going on would mix "
      "two models. Run again in another folder.",
      place,
      saved.fingerprint.empty()
          ? fmt::format("its replication {} is not what this program computes", again.first_unlike)
          : "the fingerprint of its model's behaviour is not this program's",
      saved.version));
}

/// Why the file cannot simply be continued. Empty if it can, as when a kill tore its last replication.
std::string fault_of(const SoundRows& sound, const std::string& expected_next) {
  if (sound.has_more || !expected_next.starts_with(sound.rest)) {
    return sound.bytes == 0
               ? "does not start with the header that Biscay wrote, so every replication is run again"
               : fmt::format("is damaged in replication {}, so the run goes on from there",
                             sound.replications + 1);
  }
  if (!sound.is_resaved) return "";
  return fmt::format("has been saved again by another program. Its {} replications are copied to a new file",
                     sound.replications);
}

}  // namespace

Inheritance take_up(const OutputFolder& folder, const Batch& plan, Runner& runner) {
  const std::string place = folder.path();
  const std::filesystem::path file = folder.path() / rows_file;
  if (!exists(folder.path() / "manifest.json")) {
    folder.require_no_results();
    return {.version = std::string(version())};
  }
  const Manifest saved = read_manifest(folder.path());
  if (const std::string differs = difference(saved.plan, plan); !differs.empty()) {
    throw OtherWork(fmt::format(
        "{}: holds a run whose {}. Resume it as it was begun, or choose another folder.", place, differs));
  }
  if (!saved.outdated.empty())
    throw InputError(
        fmt::format("{}: {} Going on would mix them. Run again in another folder.", place, saved.outdated));
  const SavedRows rows = look_over(file, saved);
  const std::uint64_t finished = std::max(rows.sound.replications, saved.replications);
  if (finished > plan.count) {
    throw InputError(fmt::format("{}: already holds {} replications. Ask for that many or more with --reps.",
                                 place, finished));
  }
  const Recomputed again = compute_again(plan, saved, rows, runner);
  require_same_model(place, saved, again);

  Inheritance kept{saved.version,     finished,    rows.sound.replications, file, rows.sound.bytes,
                   again.fingerprint, saved.tables};
  std::string fault = fault_of(
      rows.sound, rows.sound.bytes == 0 ? replications_header(plan.scenario.columns()) : again.next_rows);
  if (rows.has_other_values || again.first_unlike > 0) {
    fault = "holds values that Biscay did not write, so every replication is run again";
    kept.usable = 0;
  }
  if (!fault.empty()) {
    kept.file = folder.set_aside(rows_file, fault);
    kept.bytes = 0;
  }
  return kept;
}

}  // namespace biscay
