#include "game/payoff_model.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "biscay/validation/descriptive.hpp"

#include "game/linear_program.hpp"

namespace biscay {
namespace {

constexpr int advice_draws = 48;
/// How far a worth may be from its measure, as a share of it, for each whole share of searches that is moved.
constexpr double crowding_error = 0.08;
/// Besides its part of a move, a beat may lose this share of the searches, so that a poor one can empty.
constexpr double free_share = 0.03;

double spread_squared(Sample values) { return std::pow(*standard_deviation(values), 2); }

/// The luck that the runs share drops out of their differences, so it is no part of a worth's error.
std::vector<Worth> measured_worths(std::span<const BoutResult> results, double part) {
  std::vector<double> luck(results.front().values.size());
  for (const BoutResult& result : results) {
    for (std::size_t r = 0; r < luck.size(); ++r)
      luck[r] += result.values[r] / static_cast<double>(results.size());
  }
  std::vector<Worth> worths;
  for (const BoutResult& result : results) {
    std::vector<double> own = result.values;
    for (std::size_t r = 0; r < own.size(); ++r) own[r] -= luck[r];
    const double variance = std::min(spread_squared(result.values), spread_squared(own));
    worths.push_back(
        {sample_mean(result.values) / part, variance / static_cast<double>(own.size()) / (part * part)});
  }
  return worths;
}

void add_crowding_error(std::vector<Worth>& worths, double moved) {
  const auto is_less = [](const Worth& a, const Worth& b) { return a.mean < b.mean; };
  const double least = std::min_element(worths.begin(), worths.end(), is_less)->mean;
  for (Worth& worth : worths) worth.variance += std::pow(crowding_error * moved * (worth.mean - least), 2);
}

}  // namespace

PayoffModel::PayoffModel(const Arena& arena) : shares_(arena.start.shares), levels_(arena.columns()) {
  for (const Mix& shares : shares_) {
    worths_.emplace_back(arena.columns(), std::vector<Worth>(shares.size()));
    is_known_.emplace_back(arena.columns(), false);
  }
}

void PayoffModel::learn(std::size_t team, std::size_t tactic, std::span<const std::size_t> beats,
                        std::span<const BoutResult> results, double part) {
  std::vector<Worth>& worths = worths_[team][tactic];
  const std::vector<Worth> measured = measured_worths(results, part);
  if (!is_known_[team][tactic]) {
    is_known_[team][tactic] = true;
    for (std::size_t i = 0; i < beats.size(); ++i) worths[beats[i]] = measured[i];
    return;
  }
  double offset = 0;  // between the zeros of the new measures and the old
  for (std::size_t i = 0; i < beats.size(); ++i) {
    offset += (measured[i].mean - worths[beats[i]].mean) / static_cast<double>(beats.size());
  }
  for (std::size_t i = 0; i < beats.size(); ++i) {
    Worth& worth = worths[beats[i]];
    const double doubt = worth.variance + measured[i].variance;
    const double trust = doubt > 0 ? worth.variance / doubt : 1;
    worth = {worth.mean + trust * (measured[i].mean - offset - worth.mean), (1 - trust) * worth.variance};
  }
}

void PayoffModel::move_to(const std::vector<Mix>& shares) {
  for (std::size_t s = 0; s < shares.size(); ++s) {
    double moved = 0;
    for (std::size_t b = 0; b < shares[s].size(); ++b) {
      const double change = shares[s][b] - shares_[s][b];
      moved += std::abs(change) / 2;
      for (std::size_t t = 0; t < levels_.size(); ++t) levels_[t] += change * worths_[s][t][b].mean;
    }
    for (std::vector<Worth>& worths : worths_[s]) add_crowding_error(worths, moved);
  }
  shares_ = shares;
}

Worth PayoffModel::worth(std::size_t team, std::size_t beat, const Mix& tactics) const {
  Worth sum;
  for (std::size_t t = 0; t < tactics.size(); ++t) {
    sum.mean += tactics[t] * worths_[team][t][beat].mean;
    sum.variance += tactics[t] * tactics[t] * worths_[team][t][beat].variance;
  }
  return sum;
}

/// Each beat keeps a floor of its share. The variables are what each gets above that, and then the worst
/// case. Worths are counted from each team's poorest beat and payoffs from the lowest, so no limit is
/// negative.
Advice PayoffModel::solve(const Table& worths, std::span<const Mix> replies, double reach) const {
  Advice advice{shares_};
  std::vector<double> bases = levels_;  // by tactic, with every spare search on the poorest beat
  std::vector<Mix> gains(levels_.size());
  LinearProgram program;
  for (std::size_t s = 0; s < shares_.size(); ++s) {
    Mix& floors = advice.shares[s];
    for (double& share : floors) share = std::max(0.0, (1 - reach) * share - reach * free_share);
    std::vector<double>& spare = program.constraints.emplace_back(gains[0].size());
    spare.resize(spare.size() + floors.size(), 1);
    program.limits.push_back(1 - std::accumulate(floors.begin(), floors.end(), 0.0));
    for (std::size_t t = 0; t < levels_.size(); ++t) {
      double poorest = HUGE_VAL;
      for (const Worth& worth : worths[s][t]) poorest = std::min(poorest, worth.mean);
      for (std::size_t b = 0; b < floors.size(); ++b) {
        bases[t] -= (shares_[s][b] - floors[b]) * gains[t].emplace_back(worths[s][t][b].mean - poorest);
      }
    }
  }
  const double lowest = *std::min_element(bases.begin(), bases.end());
  double unit = *std::max_element(bases.begin(), bases.end()) - lowest;
  for (const Mix& row : gains) unit = std::max(unit, *std::max_element(row.begin(), row.end()));
  if (unit == 0) unit = 1;
  const std::size_t beats = gains[0].size();
  for (std::vector<double>& spare : program.constraints) spare.resize(beats + 1);
  for (const Mix& reply : replies) {
    std::vector<double>& row = program.constraints.emplace_back(blend_of(gains, reply));
    for (double& gain : row) gain /= -unit;
    row.push_back(1);
    program.limits.push_back(std::max(0.0, weighted_sum(reply, bases) - lowest) / unit);
  }
  // Where no plan can raise the worst case, a trifle for the other tactics keeps the searches useful.
  program.objective = blend_of(gains, Mix(gains.size(), 1e-6 / unit));
  program.objective.push_back(1);

  const LinearSolution solution = maximise(program);
  auto extra = solution.x.begin();
  for (std::size_t s = 0; s < shares_.size(); ++s) {
    Mix& shares = advice.shares[s];
    for (double& share : shares) share += *extra++;
    // Sorties that cannot raise the worst case stay as they were.
    const double unused = 1 - std::accumulate(shares.begin(), shares.end(), 0.0);
    for (std::size_t b = 0; b < shares.size(); ++b) shares[b] += std::max(0.0, unused) * shares_[s][b];
  }
  advice.replies.assign(solution.prices.begin() + std::ssize(shares_), solution.prices.end());
  return advice;
}

Advice PayoffModel::advise(std::span<const Mix> replies, double reach, double doubt,
                           RandomStream& random) const {
  Advice mean{shares_, Mix(replies.size())};
  for (Mix& shares : mean.shares) shares.assign(shares.size(), 0);
  const auto add = [](Mix& sum, const Mix& mix) {
    for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += mix[i] / advice_draws;
  };
  for (int draw = 0; draw < advice_draws; ++draw) {
    Table drawn = worths_;
    for (auto& team : drawn) {
      for (auto& tactic : team) {
        for (Worth& worth : tactic) worth.mean += doubt * std::sqrt(worth.variance) * random.normal();
      }
    }
    const Advice advice = solve(drawn, replies, reach);
    for (std::size_t s = 0; s < shares_.size(); ++s) add(mean.shares[s], advice.shares[s]);
    add(mean.replies, advice.replies);
  }
  return mean;
}

}  // namespace biscay
