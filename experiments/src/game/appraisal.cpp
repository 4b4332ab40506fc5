// The least of several means is above the least of their lower bounds whenever its own bound holds. So that
// end of its interval needs no allowance for their number, and the other end does. The greatest is the same,
// mirrored.
#include "game/appraisal.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "biscay/validation/descriptive.hpp"
#include "biscay/validation/distributions.hpp"

namespace biscay {
namespace {

constexpr double appraising_confidence = 0.95;
constexpr double appraising_part = 0.3;  // of a team's searches, to move to a beat
constexpr std::size_t most_appraised_beats = 10;

/// By replication.
std::vector<double> payoffs_against(const Mix& mix, std::span<const BoutResult> results) {
  std::vector<double> payoffs(results.front().values.size());
  for (std::size_t t = 0; t < results.size(); ++t) {
    for (std::size_t r = 0; r < payoffs.size(); ++r) payoffs[r] += mix[t] * results[t].values[r];
  }
  return payoffs;
}

MeanEstimate greatest_gain(const Columns& gains) {
  MeanEstimate greatest{0, {0, 0}};
  for (const std::vector<double>& gain : gains) {
    const MeanEstimate alone = estimate_mean(gain, appraising_confidence);
    greatest = {std::max(greatest.mean, alone.mean),
                {std::max(greatest.interval.low,
                          estimate_mean(gain, appraising_confidence, gains.size()).interval.low),
                 std::max(greatest.interval.high, alone.interval.high)}};
  }
  return greatest;
}

/// A mean over tactics that were each run apart, and its standard error.
struct StratifiedMean {
  double mean = 0;
  double variance = 0;
  double df_weight = 0;  // for Satterthwaite's degrees of freedom

  void add(double weight, Sample values) {
    const auto count = static_cast<double>(values.size());
    const double own = std::pow(weight * *standard_deviation(values), 2) / count;
    mean += weight * sample_mean(values);
    variance += own;
    df_weight += own * own / (count - 1);
  }

  [[nodiscard]] double margin(std::size_t joint) const {
    if (df_weight == 0) return 0;
    const double tail = (1 - appraising_confidence) / static_cast<double>(2 * joint);
    return student_quantile(1 - tail, variance * variance / df_weight) * std::sqrt(variance);
  }
};

/// The beats that the team flies most, and then the likeliest of the others.
std::vector<std::size_t> appraised_beats(const Mix& shares, std::vector<std::size_t> contenders) {
  std::stable_partition(contenders.begin(), contenders.end(),
                        [&](std::size_t beat) { return shares[beat] >= 0.05; });
  contenders.resize(std::min(contenders.size(), most_appraised_beats));
  return contenders;
}

/// The least gain is what moving a part of the searches really gives. Returns diminish, so the most is the
/// slope towards the best beat, carried all the way. A move of that size also crowds its beat, and so
/// understates the slope. But the slopes towards the beats already flown average 0, so those moves show by
/// how much.
MeanEstimate team_could_gain(const Arena& arena, const Maximin& found, std::size_t team, double budget) {
  const Mix& shares = found.effort.shares[team];
  const std::vector<std::size_t> beats = appraised_beats(shares, found.contenders[team]);
  if (beats.size() < 2) return {0, {0, 0}};
  Mix flown;
  flown.reserve(beats.size());
  for (const std::size_t beat : beats) flown.push_back(shares[beat] + 1e-9);
  flown = pruned(flown, 0);
  const auto mixed =
      std::count_if(found.evaders.begin(), found.evaders.end(), [](double share) { return share > 0; });
  const double spare =
      std::max(0.0, budget / static_cast<double>(beats.size() + 1) - 2 * static_cast<double>(mixed));
  std::vector<StratifiedMean> gains(beats.size());
  std::vector<StratifiedMean> slopes(beats.size());
  for (std::size_t t = 0; t < found.evaders.size(); ++t) {
    if (found.evaders[t] == 0) continue;
    const auto count = 2 + static_cast<std::uint64_t>(found.evaders[t] * spare);
    std::vector<Bout> bouts;
    bouts.reserve(beats.size() + 1);
    for (const std::size_t beat : beats)
      bouts.push_back({leaning(found.effort, team, beat, appraising_part), t, count});
    bouts.push_back({found.effort, t, count});
    const auto results = arena.play(bouts);
    const auto usual_move = payoffs_against(flown, std::span(results).first(beats.size()));
    for (std::size_t b = 0; b < beats.size(); ++b) {
      gains[b].add(found.evaders[t], differences_of(results[b].values, results.back().values));
      slopes[b].add(found.evaders[t] / appraising_part, differences_of(results[b].values, usual_move));
    }
  }
  MeanEstimate most{0, {0, 0}};
  for (std::size_t b = 0; b < beats.size(); ++b) {
    most = {std::max(most.mean, gains[b].mean),
            {std::max(most.interval.low, gains[b].mean - gains[b].margin(beats.size())),
             std::max({most.interval.high, gains[b].mean + gains[b].margin(1),
                       slopes[b].mean + slopes[b].margin(1)})}};
  }
  return most;
}

}  // namespace

std::pair<MeanEstimate, std::size_t> worst_case_of(std::span<const BoutResult> results,
                                                   std::span<const Mix> replies) {
  MeanEstimate worst{HUGE_VAL, {HUGE_VAL, HUGE_VAL}};
  std::size_t worst_reply = 0;
  for (std::size_t r = 0; r < replies.size(); ++r) {
    const auto payoffs = payoffs_against(replies[r], results);
    const MeanEstimate alone = estimate_mean(payoffs, appraising_confidence);
    if (alone.mean < worst.mean) worst_reply = r;
    worst = {std::min(worst.mean, alone.mean),
             {std::min(worst.interval.low, alone.interval.low),
              std::min(worst.interval.high,
                       estimate_mean(payoffs, appraising_confidence, replies.size()).interval.high)}};
  }
  return {worst, worst_reply};
}

Appraisal appraise(const Arena& arena, const Maximin& found, std::uint64_t budget) {
  std::vector<Bout> bouts;
  for (std::size_t t = 0; t < arena.columns(); ++t)
    bouts.push_back({found.effort, t, budget * 2 / 5 / arena.columns()});
  Appraisal appraisal{arena.play(bouts)};
  std::tie(appraisal.worst_case, appraisal.worst_reply) = worst_case_of(appraisal.results, found.replies);

  const auto mixed = payoffs_against(found.evaders, appraisal.results);
  Columns savings;
  for (const Mix& reply : found.replies)
    savings.push_back(differences_of(mixed, payoffs_against(reply, appraisal.results)));
  appraisal.evaders_could_gain = greatest_gain(savings);

  MeanEstimate& gain = appraisal.searchers_could_gain;
  const std::size_t teams = found.contenders.size();
  for (std::size_t s = 0; s < teams; ++s) {
    const MeanEstimate own =
        team_could_gain(arena, found, s, 0.6 * static_cast<double>(budget) / static_cast<double>(teams));
    gain = {gain.mean + own.mean,
            {std::max(gain.interval.low, own.interval.low), gain.interval.high + own.interval.high}};
  }
  const MeanEstimate met = estimate_mean(mixed, appraising_confidence);
  appraisal.value = {met.mean, {appraisal.worst_case.interval.low, met.interval.high + gain.interval.high}};
  return appraisal;
}

}  // namespace biscay
