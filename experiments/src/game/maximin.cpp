#include "game/maximin.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "biscay/validation/descriptive.hpp"

#include "game/payoff_model.hpp"

namespace biscay {
namespace {

// The parts of the budget.
constexpr double for_start = 0.02;
constexpr double for_table = 0.24;
constexpr double for_patterns = 0.08;
constexpr double for_levels = 0.03;   // each round
constexpr double for_probes = 0.105;  // likewise
constexpr double for_balance = 0.12;

constexpr std::array reaches{0.7, 0.5, 0.4, 0.3};  // of each round's move
constexpr double probing_part = 0.5;
constexpr std::size_t most_probed_beats = 10;
constexpr double least_share = 0.015;  // of searches for a beat, and of transits for a tactic
constexpr std::size_t haste_limits = 3;

std::vector<std::size_t> largest_first(Sample scores) {
  std::vector<std::size_t> order(scores.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](auto a, auto b) { return scores[a] > scores[b]; });
  return order;
}

class MaximinSearch {
 public:
  MaximinSearch(const Arena& arena, std::uint64_t budget, std::uint64_t seed)
      : arena_(arena),
        budget_(static_cast<double>(budget)),
        model_(arena),
        random_({seed}, Purpose("maximin")) {
    found_.effort = arena.start;
  }

  Maximin run() && {
    meet_tactics();
    fill_table();
    advise_on_trades();
    move(1, 1);
    for (std::size_t round = 0; round < reaches.size(); ++round) {
      if (round < 2) choose_patterns(for_patterns / 2);
      measure_levels(for_levels);
      probe(for_probes);
      move(reaches.at(round), 1);
    }
    // The worst case is only as good as the balance among the tactics that bind, so that is set last.
    measure_levels(for_balance);
    found_.evaders = blend_of(found_.replies, pruned(advice(1, 1).replies, 2 * least_share));
    move(0.15, 0.5);
    rank_contenders();
    return std::move(found_);
  }

 private:
  /// Replications for each of so many bouts, from a part of the budget.
  [[nodiscard]] std::uint64_t count(double part, std::size_t bouts) const {
    return static_cast<std::uint64_t>(part * budget_ / static_cast<double>(bouts));
  }

  [[nodiscard]] Advice advice(double reach, double doubt) {
    return model_.advise(found_.replies, reach, doubt, random_);
  }

  [[nodiscard]] Effort with_shares(const std::vector<Mix>& shares) const {
    Effort effort = found_.effort;
    for (std::size_t s = 0; s < shares.size(); ++s) effort.shares[s] = pruned(shares[s], least_share);
    return effort;
  }

  void move(double reach, double doubt) {
    found_.effort = with_shares(advice(reach, doubt).shares);
    model_.move_to(found_.effort.shares);
  }

  /// How much each tactic might matter, allowing twice the usual doubt.
  [[nodiscard]] Mix attention() { return blend_of(found_.replies, advice(1, 2).replies); }

  void meet_tactics() {
    std::vector<Bout> bouts;
    for (std::size_t t = 0; t < arena_.columns(); ++t)
      bouts.push_back({arena_.start, t, count(for_start, arena_.columns())});
    const auto results = arena_.play(bouts);
    for (std::size_t t = 0; t < results.size(); ++t) {
      model_.set_level(t, sample_mean(results[t].values));
      if (t < arena_.tactics) found_.days.push_back(results[t].days);
    }
    found_.replies = allowed_replies(found_.days, arena_.most_days, arena_.columns());
    if (!found_.replies.empty()) return;
    throw NoAllowedTactic(*std::min_element(found_.days.begin(), found_.days.end()));
  }

  /// `counts` is by tactic. One that is too small to show a variance is not tried.
  void try_beats(std::size_t team, std::span<const std::size_t> beats, std::span<const std::uint64_t> counts,
                 double part) {
    std::vector<Bout> bouts;
    for (std::size_t t = 0; t < counts.size() && beats.size() > 1; ++t) {
      if (counts[t] < 2) continue;
      for (const std::size_t beat : beats)
        bouts.push_back({leaning(found_.effort, team, beat, part), t, counts[t]});
    }
    const auto results = arena_.play(bouts);
    for (std::size_t first = 0; first < bouts.size(); first += beats.size()) {
      model_.learn(team, bouts[first].tactic, beats, std::span(results).subspan(first, beats.size()), part);
    }
  }

  void fill_table() {
    std::size_t beats = 0;
    for (const Mix& shares : arena_.start.shares) beats += shares.size();
    const std::vector counts(arena_.columns(), count(for_table, beats * arena_.columns()));
    for (std::size_t s = 0; s < arena_.start.shares.size(); ++s) {
      std::vector<std::size_t> all(arena_.start.shares[s].size());
      std::iota(all.begin(), all.end(), 0);
      try_beats(s, all, counts, 1);
    }
  }

  void advise_on_trades() {
    const auto best_against = [&](std::span<const Mix> replies) {
      return with_shares(model_.advise(replies, 1, 1, random_).shares);
    };
    Mix today(arena_.columns());
    today[arena_.today] = 1;
    found_.for_today = best_against({&today, 1});
    const double fastest = *std::min_element(found_.days.begin(), found_.days.end());
    const double at_ease = weighted_sum(found_.days, blend_of(found_.replies, advice(1, 1).replies));
    for (std::size_t i = 0; i < haste_limits && at_ease > 1.05 * fastest; ++i) {
      const double limit = std::lerp(fastest, at_ease, static_cast<double>(i) / haste_limits);
      found_.for_haste.emplace_back(limit,
                                    best_against(allowed_replies(found_.days, limit, arena_.columns())));
    }
  }

  /// Half of the runs go where the attention is, and half to all the tactics alike.
  void measure_levels(double part) {
    const Mix weights = attention();
    std::vector<Bout> bouts;
    for (std::size_t t = 0; t < arena_.tactics; ++t) {
      bouts.push_back({found_.effort, t, count(part / 2, arena_.tactics) + count(part / 2 * weights[t], 1)});
    }
    const auto results = arena_.play(bouts);
    for (std::size_t t = 0; t < bouts.size(); ++t) model_.set_level(t, sample_mean(results[t].values));
  }

  void probe(double part) {
    const Advice open_minded = advice(1, 2);
    const Mix weights = pruned(blend_of(found_.replies, open_minded.replies), least_share);
    Mix evened = weights;
    for (double& weight : evened) weight = std::sqrt(weight);
    evened = pruned(evened, 0);
    const std::size_t teams = open_minded.shares.size();
    for (std::size_t s = 0; s < teams; ++s) {
      const Mix interest =
          blend_of(std::array{open_minded.shares[s], found_.effort.shares[s]}, std::array{1.0, 1.0});
      std::vector<std::size_t> beats = largest_first(interest);
      beats.resize(std::min(beats.size(), most_probed_beats));
      while (beats.size() > 2 && interest[beats.back()] == 0) beats.pop_back();
      std::vector<std::uint64_t> counts;
      for (const double weight : evened) counts.push_back(count(part * weight, teams * beats.size()));
      try_beats(s, beats, counts, probing_part);
    }
  }

  /// Each team takes the pattern that does best against the evaders' likely mix, if it is clearly better.
  void choose_patterns(double part) {
    const Mix evaders = pruned(blend_of(found_.replies, advice(1, 1).replies), 0.05);
    const std::size_t options =
        std::accumulate(arena_.patterns.begin(), arena_.patterns.end(), std::size_t{0});
    std::vector<std::uint64_t> counts;
    for (const double weight : evaders) counts.push_back(count(part * weight, options));
    for (std::size_t s = 0; s < arena_.patterns.size(); ++s) {
      std::vector<Bout> bouts;
      for (std::size_t option = 0; option < arena_.patterns[s] * evaders.size(); ++option) {
        const std::size_t t = option % evaders.size();
        if (counts[t] >= 2)
          bouts.emplace_back(Bout{found_.effort, t, counts[t]}).effort.patterns[s] = option / evaders.size();
      }
      if (arena_.patterns[s] < 2 || bouts.empty()) continue;
      const auto results = arena_.play(bouts);
      std::vector<Worth> scores(arena_.patterns[s]);
      for (std::size_t i = 0; i < bouts.size(); ++i) {
        Worth& score = scores[bouts[i].effort.patterns[s]];
        const double weight = evaders[bouts[i].tactic];
        const Sample values = results[i].values;
        score.mean += values.empty() ? -HUGE_VAL : weight * sample_mean(values);
        score.variance += values.empty() ? 0
                                         : std::pow(weight * *standard_deviation(values), 2) /
                                               static_cast<double>(values.size());
      }
      Worth& held = scores[found_.effort.patterns[s]];
      held.mean += std::sqrt(2 * held.variance);
      const auto is_less = [](const Worth& a, const Worth& b) { return a.mean < b.mean; };
      const auto best = std::max_element(scores.begin(), scores.end(), is_less);
      if (best->mean > held.mean) found_.effort.patterns[s] = best - scores.begin();
    }
  }

  void rank_contenders() {
    for (std::size_t s = 0; s < found_.effort.shares.size(); ++s) {
      std::vector<double> hopes;
      for (std::size_t b = 0; b < found_.effort.shares[s].size(); ++b) {
        const Worth worth = model_.worth(s, b, found_.evaders);
        hopes.push_back(worth.mean + 2 * std::sqrt(worth.variance));
      }
      found_.contenders.push_back(largest_first(hopes));
    }
  }

  const Arena& arena_;
  double budget_;
  PayoffModel model_;
  RandomStream random_;
  Maximin found_;
};

}  // namespace

std::size_t affordable_beats(std::uint64_t budget, std::size_t teams, std::size_t columns) {
  constexpr double least_replications = 2.5;
  return static_cast<std::size_t>(for_table * static_cast<double>(budget) / least_replications) /
         (teams * columns);
}

Maximin find_maximin(const Arena& arena, std::uint64_t budget, std::uint64_t seed) {
  return MaximinSearch(arena, budget, seed).run();
}

}  // namespace biscay
