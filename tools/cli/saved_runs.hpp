#pragma once

#include <span>
#include <string>
#include <vector>

#include "biscay/campaign/run_folder.hpp"
#include "biscay/validation/reading.hpp"
#include "biscay/validation/validate.hpp"

namespace biscay::cli {

/// What the manifests beside them say of those simulated files that `biscay run` wrote.
class SavedRuns {
 public:
  /// Throws InputError if a run is incomplete.
  explicit SavedRuns(std::span<const TableSource> simulated);

  /// Warns if the runs are of different models, or a file has lost or gained replications. If the record
  /// is a scenario's own, notes in `options` what was fitted to it, and whether the run is a what-if.
  void annotate(Dataset& data, ValidationOptions& options) const;
  /// The scenario with a record that the first what-if among the runs changes. Empty if there is none.
  [[nodiscard]] std::string what_if_of() const;
  /// How many the manifest says there are, if the one file is a run's. Otherwise 0.
  [[nodiscard]] std::size_t replications() const {
    return sole_file_.empty() ? 0 : manifests_.front().replications;
  }

 private:
  std::vector<Manifest> manifests_;
  std::string mixture_;    // a warning
  std::string sole_file_;  // set if there is only one
};

}  // namespace biscay::cli
