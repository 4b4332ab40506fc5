// Champagne and Hill's test (section 3.1). It rejects a perfect model about half the time: see rank_test.hpp.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "biscay/validation/bootstrap.hpp"

namespace biscay {

struct BootstrapSignOptions {
  std::size_t trials = 20;  // the paper's m
  std::size_t pairs = 20;   // the paper's b: the first b totals are used, or all if there are fewer
  Blocks blocks;
};

struct BootstrapSign {
  std::size_t pairs;
  std::size_t rejected;                 // trials whose tail is below alpha
  std::vector<Estimate<double>> tails;  // each trial's smaller one-sided binomial tail
  /// Those of the first trial, one for each pair, if the record has at most 120 periods.
  std::vector<std::vector<double>> resamples;
  std::vector<double>
      signs;  // of those pairs: 1 where the replication's total is the greater, and 0 for a tie
};

/// Each trial is a sign test of the replications' totals against as many bootstrap totals of the record.
[[nodiscard]] Estimate<BootstrapSign> bootstrap_sign_test(Sample record, Sample totals, double alpha,
                                                          const BootstrapSignOptions& options = {},
                                                          RandomKey key = {});

struct LongRunRate {
  double rate;
  PMethod method;  // exact, unless the record has too many distinct bootstrap totals to list
};

/// The share of trials that would reject if there were no end of them.
[[nodiscard]] Estimate<LongRunRate> long_run_rejection_rate(Sample record, Sample totals, double alpha,
                                                            const BootstrapSignOptions& options = {},
                                                            RandomKey key = {});

}  // namespace biscay
