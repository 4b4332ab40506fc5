#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "biscay/campaign/runner.hpp"
#include "biscay/core/output_folder.hpp"

namespace biscay {

/// The tables of events that a run writes beside replications.csv.
struct EventTables {
  std::vector<std::string> by;  // facets; with any, breakdown.csv is written
  bool events = false;          // events.csv
};

/// What manifest.json says of a run.
struct Manifest {
  Batch plan;                  // the scenario, seed and engine, and the replications asked for
  std::uint64_t replications;  // in replications.csv; in an incomplete run there may be more
  bool complete;
  std::string version;  // of the program that began it

  // Release 0.1.0 left these empty.
  std::string fingerprint;          // of the model's behaviour
  std::uint64_t fingerprinted = 0;  // how many replications that is of
  std::string rows_digest;          // of the rows of `replications`
  EventTables tables;

  /// A sentence, if the run was made before a correction that changes this scenario's results.
  std::string outdated;
};

/// Throws InputError if the folder holds no run.
[[nodiscard]] Manifest read_manifest(const std::filesystem::path& folder);

/// How the two differ in what decides their replications, such as "seed is 1, not 2". Empty if they do not.
[[nodiscard]] std::string difference(const Batch& saved, const Batch& wanted);

/// Hands over the replications of a complete run. Throws InputError if it is incomplete or damaged.
void read_run(const std::filesystem::path& folder, const Manifest& manifest,
              const std::function<void(const Replication&)>& take);

/// Writes replications.csv and manifest.json, and returns the number of replications.
///
/// A run that the folder already holds is continued, if it has the same scenario, seed and engine, and the
/// model's fingerprint is the same. Rows that cannot be used are set aside and run again. `take` is handed
/// every replication, old and new, and ends the run early by returning false, though never with fewer than it
/// had. However the process ends, the manifest says "complete" only once every row is on the disk.
std::uint64_t run_into(const OutputFolder& folder, const Batch& plan, Runner& runner,
                       const std::function<bool(const Replication&)>& take);

/// What else a run is to give.
struct RunExtras {
  EventTables tables;         // a run that is continued keeps up those that it has, too
  std::uint64_t watched = 0;  // `watch` is shown the events of this many replications, old ones included
  std::function<void(const History&)> watch;
  /// Whether `take` needs members of Tally that replications.csv lacks. Old replications are then played
  /// again.
  bool needs_whole_tallies = false;
};

std::uint64_t run_into(const OutputFolder& folder, const Batch& plan, Runner& runner,
                       const std::function<bool(const Replication&)>& take, const RunExtras& extras);

}  // namespace biscay
