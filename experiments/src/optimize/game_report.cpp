#include "optimize/game_report.hpp"

#include <algorithm>
#include <array>

#include <nlohmann/json.hpp>

namespace biscay {
namespace {

constexpr std::array boldness_steps{0.25, 0.5, 0.75, 1.0};

Json bounded_mean(const MeanEstimate& estimate) { return mean_document(estimate.mean, estimate.interval); }

Json payoff_document(const BoutResult& result) { return bounded_mean(estimate_mean(result.values, 0.95)); }

/// With the tactic that has most of the worst reply, by its place in the list.
Json worst_case_document(std::span<const BoutResult> results, std::span<const Mix> replies) {
  const auto [worst, reply] = worst_case_of(results, replies);
  Json document = bounded_mean(worst);
  document["tactic"] =
      std::max_element(replies[reply].begin(), replies[reply].end()) - replies[reply].begin();
  return document;
}

std::vector<BoutResult> play_each_column(const Arena& arena, const Effort& effort, std::uint64_t count) {
  std::vector<Bout> bouts;
  for (std::size_t t = 0; t < arena.columns(); ++t) bouts.push_back({effort, t, count});
  return arena.play(bouts);
}

Json today_against_worst(const Arena& arena, const Maximin& found, const Appraisal& appraisal,
                         std::uint64_t count) {
  const auto point = [&](double moved, std::span<const BoutResult> results) {
    return Json{{"moved", moved},
                {"today", payoff_document(results[arena.today])},
                {"worst", worst_case_document(results, found.replies)}};
  };
  Json points = Json::array({point(0, appraisal.results)});
  for (const double moved : boldness_steps) {
    std::vector<Mix> shares;
    for (std::size_t s = 0; s < found.effort.shares.size(); ++s) {
      shares.push_back(blend_of(std::array{found.effort.shares[s], found.for_today.shares[s]},
                                std::array{1 - moved, moved}));
    }
    const Effort effort{shares, (moved < 1 ? found.effort : found.for_today).patterns};
    points.push_back(point(moved, play_each_column(arena, effort, count)));
  }
  return points;
}

Json safety_against_time(const Arena& arena, const Maximin& found, const Appraisal& appraisal,
                         std::uint64_t count) {
  Json points = Json::array();
  const double days = weighted_sum(found.days, found.evaders);
  for (const auto& [limit, effort] : found.for_haste) {
    if (limit >= days) break;
    const auto replies = allowed_replies(found.days, limit, arena.columns());
    const Json made_for_it = worst_case_document(play_each_column(arena, effort, count), replies);
    const Json best_plan = worst_case_document(appraisal.results, replies);
    points.push_back(
        {{"days", limit}, {"worst", made_for_it["low"] > best_plan["mean"] ? made_for_it : best_plan}});
  }
  points.push_back({{"days", days}, {"worst", worst_case_document(appraisal.results, found.replies)}});
  return points;
}

}  // namespace

Json game_report(CampaignGame& game, const Arena& arena, const Maximin& found, const Appraisal& appraisal,
                 std::uint64_t budget) {
  const std::uint64_t count = budget / arena.columns() / (2 + boldness_steps.size() + found.for_haste.size());
  const std::vector<BoutResult> own = game.play_own_plan(arena.columns(), 2 * count);
  Json tactics = Json::array();
  double hours = 0;
  double own_hours = 0;
  for (std::size_t t = 0; t < arena.tactics; ++t) {
    Json& tactic = tactics.emplace_back(game.tactics.document(t));
    tactic["days_in_transit"] = found.days[t];
    tactic["share"] = found.evaders[t];
    tactic["plan"] = payoff_document(appraisal.results[t]);
    tactic["baseline"] = payoff_document(own[t]);
    hours += appraisal.results[t].hours;
    own_hours += own[t].hours;
  }
  return {{"plan", worst_case_document(appraisal.results, found.replies)},
          {"baseline", worst_case_document(own, found.replies)},
          {"replications", appraisal.results.front().values.size()},
          {"hours_ratio", own_hours > 0 ? hours / own_hours : 1.0},
          {"value", bounded_mean(appraisal.value)},
          {"aircraft_could_gain", bounded_mean(appraisal.searchers_could_gain)},
          {"boats_could_gain", bounded_mean(appraisal.evaders_could_gain)},
          {"boats", {{"days_in_transit", weighted_sum(found.days, found.evaders)}}},
          {"tactics", tactics},
          {"today",
           {{"plan", payoff_document(appraisal.results[arena.today])},
            {"baseline", payoff_document(own[arena.today])}}},
          {"today_against_worst", today_against_worst(arena, found, appraisal, count)},
          {"safety_against_time", safety_against_time(arena, found, appraisal, count)}};
}

}  // namespace biscay
