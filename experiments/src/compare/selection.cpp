#include "compare/selection.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "biscay/validation/descriptive.hpp"

namespace biscay {
namespace {

double default_indifference(const Columns& first_stage) {
  double largest = 0;
  for (const auto& values : first_stage) largest = std::max(largest, std::abs(sample_mean(values)));
  if (largest == 0) return 1;
  const double per_digit = std::pow(10, -std::floor(std::log10(0.02 * largest)));
  return std::round(0.02 * largest * per_digit) / per_digit;
}

/// A contender is dropped when its sum trails another's by more than an allowance, which starts at
/// h² S² / 2δ and shrinks by δ / 2 with each replication.
class Contest {
 public:
  Contest(const Columns& first_stage, double confidence, double indifference)
      : indifference_(indifference),
        first_stage_(first_stage.front().size()),
        contenders_(first_stage.size()) {
    const auto df = static_cast<double>(first_stage_ - 1);
    const auto others = static_cast<double>(first_stage.size() - 1);
    const double h_squared = df * (std::pow(2 * (1 - confidence) / others, -2 / df) - 1);
    std::iota(contenders_.begin(), contenders_.end(), 0);
    for (const auto& a : first_stage) {
      sums_.push_back(sample_total(a));
      auto& row = first_allowances_.emplace_back();
      for (const auto& b : first_stage)
        row.push_back(h_squared * std::pow(*standard_deviation(differences_of(a, b)), 2) /
                      (2 * indifference));
    }
    screen();
  }

  /// `block` has a column for each of the present contenders.
  void judge(const Columns& block) {
    const std::vector<std::size_t> entered = contenders_;
    for (std::size_t r = 0; r < block.front().size() && !is_over(); ++r) {
      for (std::size_t c = 0; c < entered.size(); ++c) sums_[entered[c]] += block[c][r];
      ++replications_;
      screen();
    }
  }

  /// Several contenders are left at the end only if their sums are exactly equal.
  [[nodiscard]] bool is_over() const {
    return std::all_of(contenders_.begin(), contenders_.end(), [&](std::size_t a) {
      return std::all_of(contenders_.begin(), contenders_.end(),
                         [&](std::size_t b) { return allowance(a, b) == 0; });
    });
  }

  [[nodiscard]] const std::vector<std::size_t>& contenders() const { return contenders_; }
  [[nodiscard]] std::size_t replications() const { return replications_; }

  [[nodiscard]] Selection outcome() const {
    const auto leader = std::max_element(contenders_.begin(), contenders_.end(),
                                         [&](std::size_t a, std::size_t b) { return sums_[a] < sums_[b]; });
    return {*leader, indifference_, is_over(), first_stage_};
  }

 private:
  [[nodiscard]] double allowance(std::size_t a, std::size_t b) const {
    return std::max(0.0, first_allowances_[a][b] - indifference_ * static_cast<double>(replications_) / 2);
  }

  void screen() {
    const std::vector<std::size_t> before = contenders_;
    std::erase_if(contenders_, [&](std::size_t a) {
      return std::any_of(before.begin(), before.end(),
                         [&](std::size_t b) { return sums_[a] < sums_[b] - allowance(a, b); });
    });
  }

  double indifference_;
  std::size_t first_stage_;
  std::size_t replications_ = first_stage_;
  std::vector<std::size_t> contenders_;

  std::vector<double> sums_;
  Columns first_allowances_;
};

/// Keeps all that has been observed.
struct Observations {
  const NextObservations& observe;
  Columns values;

  Columns take(std::span<const std::size_t> contenders, std::size_t count) {
    Columns block = observe(contenders, count);
    for (std::size_t c = 0; c < contenders.size(); ++c)
      values[contenders[c]].insert(values[contenders[c]].end(), block[c].begin(), block[c].end());
    return block;
  }

  void fill(std::size_t alternative, std::size_t size) {
    if (values[alternative].size() < size) take({&alternative, 1}, size - values[alternative].size());
  }
};

/// The interval for a - b, which holds however the run is stopped.
ConfidenceInterval lead_of(std::size_t a, std::size_t b, const Columns& values, const SelectionRule& rule) {
  const std::size_t pairs = values.size() * (values.size() - 1) / 2;
  const double unseen =
      a == b || (rule.are_twins && rule.are_twins(a, b)) ? 0 : likely_difference(values[a], values[b]);
  return estimate_mean(differences_of(values[a], values[b]), rule.confidence, pairs, Stopping::sequential,
                       unseen)
      .interval;
}

bool shows_variances(const Columns& values, const SelectionRule& rule) {
  if (!rule.indifference && std::all_of(values.begin(), values.end(), is_sparse)) return false;
  const double indifference = rule.indifference.value_or(default_indifference(values));
  for (std::size_t a = 0; a < values.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      const std::vector<double> differences = differences_of(values[a], values[b]);
      if (!is_sparse(differences) && !rests_on_few(differences)) continue;
      const ConfidenceInterval lead = lead_of(a, b, values, rule);
      if (std::max(-lead.low, lead.high) >= indifference) return false;
    }
  }
  return true;
}

/// The interval for winner - other, once it has settled the matter or the replications have run out.
ConfidenceInterval settled_lead(const Selection& selection, std::size_t other, const SelectionRule& rule,
                                Observations& seen) {
  while (true) {
    const std::size_t size = std::min(seen.values[selection.best].size(), seen.values[other].size());
    const ConfidenceInterval lead = lead_of(selection.best, other, seen.values, rule);
    const bool is_tie = std::max(-lead.low, lead.high) < selection.indifference;
    if (!lead.contains(0) || is_tie || size >= rule.most_replications) return lead;
    for (const std::size_t a : {selection.best, other})
      seen.fill(a, std::min(size + size / 2, rule.most_replications));
  }
}

/// If a loser turns out to be clearly better after all, it becomes the winner.
void settle_ties(Selection& selection, const SelectionRule& rule, Observations& seen) {
  std::vector<bool> has_won(seen.values.size());
  for (std::size_t other = 0; other < seen.values.size();) {
    has_won[selection.best] = true;
    const bool is_upset = settled_lead(selection, other, rule, seen).high < 0 && !has_won[other];
    if (is_upset) selection.best = other;
    other = is_upset ? 0 : other + 1;
  }
}

}  // namespace

Selection select_best(std::size_t alternatives, const SelectionRule& rule, const NextObservations& observe) {
  std::vector<std::size_t> everyone(alternatives);
  std::iota(everyone.begin(), everyone.end(), 0);
  Observations seen{observe, Columns(alternatives)};
  seen.take(everyone, rule.least_replications);
  for (std::size_t size = rule.least_replications;
       size < rule.most_replications && !shows_variances(seen.values, rule); size = seen.values[0].size())
    seen.take(everyone, std::min(size / 2, rule.most_replications - size));
  const bool has_variances = shows_variances(seen.values, rule);
  Contest contest(seen.values, rule.confidence,
                  rule.indifference.value_or(default_indifference(seen.values)));
  while (!contest.is_over() && contest.replications() < rule.most_replications) {
    // Blocks keep the threads busy, and waste little.
    const std::size_t block = std::max<std::size_t>(8, contest.replications() / 8);
    contest.judge(
        seen.take(contest.contenders(), std::min(block, rule.most_replications - contest.replications())));
  }
  Selection selection = contest.outcome();
  selection.finished = selection.finished && has_variances;
  settle_ties(selection, rule, seen);
  return selection;
}

}  // namespace biscay
