#include "optimize/worst_case.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/prose/optimization.hpp"

#include "game/appraisal.hpp"
#include "optimize/campaign_game.hpp"
#include "optimize/confirmation.hpp"
#include "optimize/game_report.hpp"
#include "optimize/plan_runs.hpp"

namespace biscay {
namespace {

/// Of the budget, in percent. The rest, 3%, sets the plan against the scenario's own and against the boats'
/// mix.
constexpr std::uint64_t searching_percent = 66;
constexpr std::uint64_t appraising_percent = 22;
constexpr std::uint64_t reporting_percent = 9;

void check_game(const Scenario& scenario, const OptimizeOptions& options, const AirPlans& plans,
                const BoatTactics& tactics, std::size_t columns) {
  const std::vector<std::string> planned = AirPlans::keys_in(scenario);
  for (const std::string& key : tactics.keys()) {
    const auto overlaps = [&](const std::string& own) {
      return (own + '.').starts_with(key + '.') || (key + '.').starts_with(own + '.');
    };
    if (std::any_of(planned.begin(), planned.end(), overlaps)) {
      throw InputError(
          fmt::format("--against names {}, which the air plan sets. Name a choice of the boats.", key));
    }
  }
  const std::uint64_t least =
      std::max<std::uint64_t>(250 * columns, 1000) * ((plans.squadrons().size() + 1) / 2);
  if (options.budget < least) {
    throw InputError(fmt::format(
        "--budget is {}, too little to solve this game. Give at least {}; eight times that does better.",
        options.budget, least));
  }
  if (options.max_transit_days && !(*options.max_transit_days > 0)) {
    throw InputError(
        fmt::format("--max-transit-days is {}. Give a number above 0.", *options.max_transit_days));
  }
}

Arena arena_of(CampaignGame& game, std::optional<double> most_days) {
  Arena arena{.start = game.beats.start(),
              .tactics = game.tactics.all().size(),
              .today = game.tactics.own(),
              .most_days = most_days,
              .play = [&game](std::span<const Bout> bouts) { return game.play(bouts); }};
  for (const SquadronChoices& choices : game.plans.space().squadrons)
    arena.patterns.push_back(choices.patterns.size());
  return arena;
}

Maximin solved(const Arena& arena, std::uint64_t budget, std::uint64_t seed) {
  try {
    return find_maximin(arena, budget, seed);
  } catch (const NoAllowedTactic& none) {
    throw InputError(fmt::format(
        "--max-transit-days is {}, but the boats' fastest tactic takes {:.2f} days. Give at least that.",
        arena.most_days.value_or(0), std::ceil(100 * none.fastest) / 100));
  }
}

void warn_of_game(const Beats& beats, bool can_mix, WarningList& warnings) {
  if (beats.are_coarse()) {
    warnings.add(
        "The budget is too small to try every cell, so the plan works in blocks of cells. Raise --budget for "
        "a finer one.");
  }
  if (!can_mix) {
    warnings.add(
        "A transit can draw only its surfacing policy and route, so boats.json holds the commonest tactic of "
        "the boats' mix alone.");
  }
}

}  // namespace

Json best_worst_case(const Scenario& scenario, const OptimizeOptions& options, const Measure& measure,
                     Runner& runner, const Workspace& workspace) {
  WarningList warnings;
  const Scenario settled = in_own_areas(scenario, warnings);
  const Scenario base = settled.with(out_of_timeline(settled, AirPlans::keys_in(settled)));
  const AirPlans plans(base, runner);
  const BoatTactics tactics(scenario, options.against, warnings);
  const std::size_t columns = tactics.all().size() + (tactics.own() == tactics.all().size() ? 1 : 0);
  check_game(scenario, options, plans, tactics, columns);
  const auto part = [&](std::uint64_t percent) { return options.budget * percent / 100; };
  const Beats beats(plans, affordable_beats(part(searching_percent), plans.squadrons().size(), columns));

  Json result = optimization_opening(scenario, options, measure, tactics);
  result["goal"] = "worst case";
  DoubtStudy doubt(options.experiment.doubt, std::array{Simulation(scenario)}, {}, result, warnings);
  Trials trials(options.experiment.seed, runner, workspace);
  const OutputFolder* folder = trials.open({"optimize.json", result, {scenario}});
  trials.expect(options.budget);

  CampaignGame game{scenario, base, plans, beats, tactics, measure, trials, first_search_replication};
  const Arena arena = arena_of(game, options.max_transit_days);
  const Maximin found = solved(arena, part(searching_percent), options.experiment.seed);
  result["search"] = {{"runs", trials.runs()},
                      {"first_replication", first_search_replication},
                      {"last_replication", game.next_replication - 1}};

  const AirPlan plan = beats.plan(found.effort);
  const std::string purpose = "the best worst case of " + measure.title;
  const Scenario best =
      chosen_scenario(base, plans.settings(plan), scenario.name() + "-best", "The air plan", purpose);
  const std::span mix = std::span(found.evaders).first(arena.tactics);
  const Scenario boats = chosen_scenario(best, tactics.mixed_settings(best, mix), scenario.name() + "-boats",
                                         "The boats' answer to the air plan", purpose);
  game.next_replication = 1;
  const Appraisal appraisal = appraise(arena, found, part(appraising_percent));
  Json worst = game_report(game, arena, found, appraisal, part(reporting_percent));
  worst["boats"]["is_mixed"] = tactics.can_mix(mix);
  const MeanEstimate met = estimate_mean(game.play_scenario(boats, part(1)).values, 0.95);
  worst["boats"]["simulated"] = mean_document(met.mean, met.interval);
  result["worst_case"] = worst;

  const auto answers = PlanRuns(base, plans, measure, trials).fresh(std::vector{scenario, best}, part(1));
  result["changed"] = plan != plans.start();
  result["confirmed"] = worst["plan"]["low"] > worst["baseline"]["high"];
  result["confirmation"] = confirmation_document(answers[0], answers[1]);
  result["runs"] = trials.runs();
  weigh_gain(doubt, scenario, best, measure, answers, trials, result);
  result["squadrons"] = plans.document(plan);
  result["verdict"] = prose::optimization_verdict(result);
  warn_of_game(beats, tactics.can_mix(mix), warnings);
  result["warnings"] = warnings.document();
  if (folder != nullptr) {
    folder->write("best.json", json_text(best.document()));
    folder->write("boats.json", json_text(boats.document()));
  }
  trials.close(result);
  return result;
}

}  // namespace biscay
