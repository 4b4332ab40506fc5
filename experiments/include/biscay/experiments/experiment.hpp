// What compare, sweep and optimize have in common. Each throws InputError for a bad option before it runs or
// writes anything, and gives the same document for any number of threads or processes. It throws Interrupted
// once the runner's stop flag is set.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "biscay/campaign/scenario.hpp"
#include "biscay/core/output_folder.hpp"

namespace biscay {

/// What is not known about the settings. With any, each main estimate of the result gains a "doubt".
struct DoubtOptions {
  Doubt given;  // A range takes the place of any other doubt about its key, and draws that of all others.
  bool keeps_own = true;  // whether a scenario's own doubt counts too
};

struct ExperimentOptions {
  std::string measure = "sightings";  // see measures.hpp; of an outside model, empty for its first
  std::uint64_t seed = 1;
  std::uint64_t max_runs = 10'000'000;  // an experiment that would take more is refused
  std::string command;                  // kept in the result, for its reader to repeat
  DoubtOptions doubt;
};

class RunMemory;

/// An experiment's ties to the outside. Either may be left empty.
struct Workspace {
  /// Where the files go. It is called once, when every option has been checked.
  std::function<const OutputFolder&()> open_folder;
  /// Is told of each run. The total is an estimate, and may change.
  std::function<void(std::uint64_t done, std::uint64_t total)> progress;
  /// Whether to go on from the runs in the folder's journal, journal.jsonl. The result is the same.
  bool resume = false;
  /// After a model's script has changed, the saved runs are made again and compared, unless this is set.
  bool trusts_edit = false;
  /// For the program's own use: runs that earlier experiments have made.
  RunMemory* memory = nullptr;
};

/// Values to try for a dotted key, each written as in a Setting.
struct Variation {
  std::string key;
  std::vector<std::string> values;

  /// Reads KEY=a,b,c. A comma inside JSON's brackets, braces or quotes does not end a value.
  [[nodiscard]] static Variation parse(std::string_view text);
};

}  // namespace biscay
