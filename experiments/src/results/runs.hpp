// One replication at one setting is a run.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "biscay/experiments/experiment.hpp"

#include "trials/trials.hpp"

namespace biscay {

/// Throws InputError, saying how many runs `what` would take, if they are over the limit.
void require_few_enough_runs(double runs, const ExperimentOptions& options, std::string_view what,
                             std::string_view remedy);

/// compare.csv or sweep.csv: a row for each run, with its settings and the total of every measure.
class RunTable {
 public:
  /// `headings` are those of the cells that lead each row, each with its comma. Without a folder, nothing is
  /// written.
  RunTable(Trials& trials, const std::string& name, const std::string& headings,
           std::span<const Setting> settings, std::vector<Measure> measures);

  /// An undefined ratio is an empty cell.
  void add(std::string lead, std::span<const Setting> settings, std::uint64_t replication,
           const Answer& answer);

 private:
  std::vector<Measure> measures_;
  RowFile* rows_;
};

}  // namespace biscay
