#include "biscay/experiments/optimize.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/prose/optimization.hpp"

#include "optimize/best_values.hpp"
#include "optimize/confirmation.hpp"
#include "optimize/plan_runs.hpp"
#include "optimize/worst_case.hpp"
#include "results/document.hpp"
#include "results/runs.hpp"

namespace biscay {
namespace {

/// About a tenth confirms the plan, a tenth tries it against other tactics, and the rest searches.
struct BudgetParts {
  std::uint64_t confirming;  // replications of each of the two plans
  std::uint64_t per_rival;   // the same, against each other tactic
  std::uint64_t search;
};

BudgetParts divide_budget(const OptimizeOptions& options, std::uint64_t squadrons, std::uint64_t rivals) {
  const std::uint64_t budget = options.budget;
  const std::uint64_t search = least_search_budget * squadrons;
  const std::uint64_t least =
      std::max({search + 20 + 8 * rivals, (search + 8 * rivals) * 10 / 9, search * 5 / 4});
  if (budget < least) {
    throw InputError(fmt::format(
        "--budget is {}, too little to search and then confirm. Give at least {}; thousands do better.",
        budget, least));
  }
  const std::uint64_t confirming = std::max<std::uint64_t>(budget / 20, 10);
  const std::uint64_t per_rival =
      std::max<std::uint64_t>(budget / 20 / std::max<std::uint64_t>(rivals, 1), 4);
  return {confirming, per_rival, budget - 2 * (confirming + per_rival * rivals)};
}

Json meet_rivals(const Scenario& baseline, const Scenario& best, const BoatTactics& tactics,
                 std::size_t rivals, const Measure& measure, std::uint64_t count, PlanRuns& runs) {
  Json outcomes = Json::array();
  for (std::size_t t = 0; t < tactics.all().size(); ++t) {
    if (t == tactics.own()) continue;
    const std::vector both{baseline.with(tactics.settings(baseline, t)),
                           best.with(tactics.settings(best, t))};
    const auto answers = runs.fresh(both, count);
    Json& outcome = outcomes.emplace_back(tactics.document(t));
    outcome["replications"] = count;
    outcome.update(gain_document(measure, answers[0], answers[1], rivals));
  }
  return outcomes;
}

Json best_for_today(const Scenario& scenario, const OptimizeOptions& options, const Measure& measure,
                    Runner& runner, const Workspace& workspace) {
  WarningList warnings;
  const Scenario base = in_own_areas(scenario, warnings);
  const AirPlans plans(base, runner);
  for (const std::string& key : AirPlans::keys_in(scenario)) warnings.add_if_overridden(scenario, key);
  warnings.add_if_fixed(scenario, measure);
  const BoatTactics tactics(scenario, options.against, warnings);
  const std::size_t rivals = tactics.all().size() - (tactics.own() < tactics.all().size() ? 1 : 0);
  const BudgetParts budget = divide_budget(options, plans.squadrons().size(), rivals);

  Json result = optimization_opening(scenario, options, measure, tactics);
  DoubtStudy doubt(options.experiment.doubt, std::array{Simulation(scenario)}, {}, result, warnings);
  Trials trials(options.experiment.seed, runner, workspace);
  const OutputFolder* folder = trials.open({"optimize.json", result, {scenario}});
  trials.expect(options.budget);

  PlanRuns runs(base, plans, measure, trials);
  const AirPlan plan =
      search_plans(plans.start(), plans.space(), budget.search, grows_with_hours(measure),
                   [&](auto tried, std::uint64_t count) { return runs.search(tried, count); });
  const Scenario best = chosen_scenario(base, plans.settings(plan), scenario.name() + "-best", "The air plan",
                                        "the most " + measure.title);

  result["search"] = {{"runs", trials.runs()},
                      {"first_replication", first_search_replication},
                      {"last_replication", runs.last_search_replication()}};
  result["changed"] = plan != plans.start();
  const auto answers = runs.fresh(std::vector{scenario, best}, budget.confirming);
  result["confirmed"] = is_confirmed(measure, answers[0], answers[1]);
  result["confirmation"] = confirmation_document(answers[0], answers[1]);
  result["rivals"] = meet_rivals(scenario, best, tactics, rivals, measure, budget.per_rival, runs);
  result["runs"] = trials.runs();
  weigh_gain(doubt, scenario, best, measure, answers, trials, result);
  result["squadrons"] = plans.document(plan);
  result["verdict"] = prose::optimization_verdict(result);
  result["warnings"] = warnings.document();
  if (folder != nullptr) folder->write("best.json", json_text(best.document()));
  trials.close(result);
  return result;
}

}  // namespace

Json optimization_opening(const Scenario& scenario, const OptimizeOptions& options, const Measure& measure,
                          const BoatTactics& tactics) {
  Json result = experiment_document("optimize", options.experiment, measure);
  result["budget"] = options.budget;
  for (const Variation& choice : options.against) result["against"][choice.key] = choice.values;
  if (options.max_transit_days) result["max_transit_days"] = *options.max_transit_days;
  result["scenario"] = scenario.document();
  for (const std::string& key : tactics.keys()) name_setting(result, scenario, key);
  return result;
}

Json optimize(const Scenario& scenario, const OptimizeOptions& options, Runner& runner,
              const Workspace& workspace) {
  if (!options.factors.empty()) return best_values(scenario, options, runner, workspace);
  if (options.minimize)
    throw InputError("--minimize belongs to a search over ranges. Add --vary, or leave it out.");
  const Measure& measure =
      options.experiment.measure.empty() ? all_measures().front() : measure_named(options.experiment.measure);
  if (measure.name == "got_through") {
    throw InputError(
        "The search for a plan seeks the most of its measure, and the searchers want the fewest to get "
        "through. "
        "Give --measure expected_kills, or search over ranges with --vary and --minimize.");
  }
  require_few_enough_runs(static_cast<double>(options.budget), options.experiment, "The search",
                          "Lower --budget");
  if (options.worst_case) return best_worst_case(scenario, options, measure, runner, workspace);
  if (options.max_transit_days) {
    throw InputError(
        "--max-transit-days bounds the boats' side of the game. Add --worst-case, or leave it out.");
  }
  return best_for_today(scenario, options, measure, runner, workspace);
}

Json optimize(const OutsideModel& model, const OptimizeOptions& options, Runner& runner,
              const Workspace& workspace) {
  return best_values(model, options, runner, workspace);
}

}  // namespace biscay
