#pragma once

#include <span>
#include <string>
#include <vector>

#include "biscay/campaign/run_folder.hpp"
#include "biscay/validation/reading.hpp"

namespace biscay::cli {

/// What the manifests beside them say of those simulated files that `biscay run` wrote.
class SavedRuns {
 public:
  /// Throws InputError if a run is incomplete.
  explicit SavedRuns(std::span<const TableSource> simulated);

  /// Warns if the runs are of different models, or a file has lost or gained replications. Adds to `fitted`
  /// what a scenario fitted to this same record.
  void annotate(Dataset& data, std::vector<std::string>& fitted) const;

 private:
  std::vector<Manifest> manifests_;
  std::string mixture_;    // a warning
  std::string sole_file_;  // set if there is only one
};

}  // namespace biscay::cli
