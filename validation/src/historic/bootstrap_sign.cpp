#include "biscay/validation/bootstrap_sign.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include <fmt/format.h>

#include "biscay/validation/distributions.hpp"
#include "biscay/validation/sample_tests.hpp"

#include "historic/bootstrap_totals.hpp"
#include "numerics/samples.hpp"

namespace biscay {

using namespace analysis;

namespace {

constexpr std::size_t most_periods_kept = 120;

std::optional<Undefined> unfit_for_sign_trials(Sample record, Sample totals, double alpha,
                                               const BootstrapSignOptions& options) {
  require_probability("alpha", alpha);
  if (options.trials == 0 || options.pairs == 0 || options.pairs > 1000) {
    throw InputError(
        fmt::format("The sign test has {} trials of {} pairs. Give at least one trial, of 1 to 1000.",
                    options.trials, options.pairs));
  }
  if (totals.empty()) return Undefined{"there are no replications"};
  if (record.size() <= options.blocks.length) {
    return Undefined{fmt::format("resampling needs at least {} periods", options.blocks.length + 1)};
  }
  if (!std::isfinite(largest_magnitude(record) * 2 * real(record.size()))) {
    return Undefined{"the totals are beyond the range of floating-point numbers"};
  }
  return std::nullopt;
}

/// Totals that differ by less than this differ only in how they were rounded.
double total_tie(Sample record) {
  if (are_whole(record)) return 0;
  return largest_magnitude(record) * std::numeric_limits<double>::epsilon() * square(real(record.size()));
}

/// The values of the blocks that TotalDraws picked.
std::vector<double> picked_values(Sample record, Blocks blocks, std::vector<std::size_t> picks) {
  if (picks.size() > record.size() / blocks.length)
    std::rotate(picks.begin(), picks.begin() + 1, picks.end());
  const std::vector<std::size_t> starts = block_starts(record.size(), blocks);
  std::vector<double> values(record.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    const std::size_t block = i / blocks.length;
    const std::size_t start = starts[block < picks.size() ? picks[block] : 0];
    values[i] = record[(start + i % blocks.length) % record.size()];
  }
  return values;
}

/// chances[plus][minus], for the signs of the pairs so far.
void add_pair(Columns& chances, std::size_t pairs_before, double plus, double minus) {
  const double tied = std::max(0.0, 1 - plus - minus);
  for (std::size_t i = pairs_before + 2; i-- > 0;) {
    for (std::size_t j = pairs_before + 2 - i; j-- > 0;) {
      const double chance = chances[i][j] * tied + (i > 0 ? chances[i - 1][j] * plus : 0) +
                            (j > 0 ? chances[i][j - 1] * minus : 0);
      chances[i][j] = chance < 1e-200 ? 0 : chance;  // Subnormal numbers are slow.
    }
  }
}

}  // namespace

Estimate<BootstrapSign> bootstrap_sign_test(Sample record, Sample totals, double alpha,
                                            const BootstrapSignOptions& options, RandomKey key) {
  if (const auto reason = unfit_for_sign_trials(record, totals, alpha, options)) return *reason;
  totals = totals.first(std::min(options.pairs, totals.size()));
  const TotalDraws draws(record, options.blocks);
  const double tie = total_tie(record);

  BootstrapSign result{totals.size(), 0, {}};
  std::vector<double> resampled(totals.size());
  for (std::size_t trial = 0; trial < options.trials; ++trial) {
    RandomStream random(key, Purpose("sign test resamples"), trial);
    for (std::size_t i = 0; i < totals.size(); ++i) {
      const bool is_kept = trial == 0 && record.size() <= most_periods_kept;
      std::vector<std::size_t> picks;
      const double total = draws.draw(random, is_kept ? &picks : nullptr);
      resampled[i] = std::abs(total - totals[i]) <= tie ? totals[i] : total;
      if (!is_kept) continue;
      result.resamples.push_back(picked_values(record, options.blocks, std::move(picks)));
      result.signs.push_back(resampled[i] < totals[i] ? 1 : resampled[i] > totals[i] ? -1 : 0);
    }
    const auto test = sign_test(resampled, totals);
    result.tails.push_back(test ? Estimate<double>(test->smaller_tail) : test.undefined());
    if (test && test->smaller_tail < alpha) ++result.rejected;
  }
  return result;
}

Estimate<LongRunRate> long_run_rejection_rate(Sample record, Sample totals, double alpha,
                                              const BootstrapSignOptions& options, RandomKey key) {
  if (const auto reason = unfit_for_sign_trials(record, totals, alpha, options)) return *reason;
  const std::size_t pairs = std::min(options.pairs, totals.size());
  const double tie = total_tie(record);
  const BootstrapTotals distribution = bootstrap_totals(TotalDraws(record, options.blocks), tie, key);

  Columns chances(pairs + 1, std::vector<double>(pairs + 1));
  chances[0][0] = 1;
  for (std::size_t i = 0; i < pairs; ++i) {
    double plus = 0;
    double minus = 0;
    for (const auto& [total, chance] : distribution.outcomes) {
      if (std::abs(total - totals[i]) > tie) (total < totals[i] ? plus : minus) += chance;
    }
    add_pair(chances, i, plus, minus);
  }

  double rate = 0;
  for (std::size_t untied = 1; untied <= pairs; ++untied) {
    for (std::size_t few = 0; 2 * few <= untied && binomial_cdf(real(few), real(untied), 0.5) < alpha;
         ++few) {
      rate += chances[few][untied - few] + (2 * few < untied ? chances[untied - few][few] : 0);
    }
  }
  return LongRunRate{std::min(1.0, rate), distribution.method};
}

}  // namespace biscay
