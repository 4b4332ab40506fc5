#include "biscay/experiments/compare.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/prose/experiments.hpp"
#include "biscay/validation/intervals.hpp"

#include "compare/contrasts.hpp"
#include "compare/findings.hpp"
#include "doubt/study.hpp"

namespace biscay {
namespace {

void check_compare_options(const CompareOptions& options, std::uint64_t replications) {
  if (!options.scenarios.empty() && !options.models.empty())
    throw InputError("--model takes the place of SCENARIO. Give only one.");
  if (!(options.confidence > 0.5 && options.confidence <= 0.9999))
    throw InputError(
        fmt::format("--confidence is {}. Give more than 0.5 and at most 0.9999.", options.confidence));
  if (options.indifference && !options.select)
    throw InputError("--indifference tells --select when to stop. Add --select.");
  if (options.indifference && !(*options.indifference > 0))
    throw InputError(fmt::format("--indifference is {}. Give a number above 0.", *options.indifference));
  if (replications < 2) throw InputError("--reps is 1, and an interval needs at least 2. Give 10 or more.");
  if (options.select && replications < selection_first_stage) {
    throw InputError(
        fmt::format("--reps is {}, but --select starts with {} replications. Raise it, or leave it out.",
                    replications, selection_first_stage));
  }
}

Selection run_selection(const CompareOptions& options, std::uint64_t replications, const Lineup& lineup,
                        Outcomes& outcomes) {
  const auto observe = [&](std::span<const std::size_t> contenders, std::size_t count) {
    outcomes.extend(contenders, count);
    Columns block;
    for (const std::size_t a : contenders) {
      auto& column = block.emplace_back();
      for (const double value : Sample(outcomes.values()[a]).last(count))
        column.push_back(options.minimize ? -value : value);
    }
    return block;
  };
  return select_best(outcomes.values().size(),
                     {options.confidence, options.indifference, replications, lineup.twins(),
                      first_stage_within(replications)},
                     observe);
}

std::optional<Selection> run_comparison(const CompareOptions& options, std::uint64_t replications,
                                        const Lineup& lineup, Outcomes& outcomes) {
  if (options.select) return run_selection(options, replications, lineup, outcomes);
  std::vector<std::size_t> everyone(outcomes.values().size());
  std::iota(everyone.begin(), everyone.end(), 0);
  outcomes.extend(everyone, replications);
  return std::nullopt;
}

void warn_of_few_replications(const Columns& values, WarningList& warnings) {
  std::size_t wanted = 0;
  for (const auto& column : values) {
    const std::size_t least = least_replications_for_mean(column);
    if (column.size() < least) wanted = std::max(wanted, least);
  }
  if (wanted > 0) {
    warnings.add(fmt::format(
        "With fewer than {} replications of these values, an interval may cover less often than it claims.",
        wanted));
  }
}

/// All that decides a comparison's runs.
Json comparison_opening(const CompareOptions& options, const Measure& measure, std::uint64_t replications) {
  Json opening = experiment_document("compare", options.experiment, measure);
  opening["goal"] = options.minimize ? "least" : "most";
  opening["confidence"] = options.confidence;
  opening["varied"] = Json::array();
  opening["design"] = {{"values", Json::array()}, {"replications", replications}, {"select", options.select}};
  if (options.indifference) opening["design"]["indifference"] = *options.indifference;
  if (!options.also.empty()) opening["design"]["also"] = options.also;
  for (const Variation& variation : options.variations) {
    opening["varied"].push_back(variation.key);
    opening["design"]["values"].push_back(variation.values);
  }
  for (const LabelledScenario& base : options.scenarios)
    opening["scenarios"].push_back(base.scenario.document());
  for (const OutsideModel& model : options.models) opening["models"].push_back(model.document());
  return opening;
}

/// How the scenarios or models differ, and what each setting is called.
void add_names(Json& result, const CompareOptions& options, const Lineup& lineup) {
  for (const Variation& variation : options.variations)
    name_setting(result, lineup.bases.front(), variation.key);
  if (lineup.bases.size() == 1) return;
  const Json contrasts = contrasts_among(lineup.bases);
  for (const Json& contrast : contrasts) name_setting(result, lineup.bases.front(), contrast.at("key"));
  result["contrasts"] = contrasts;
}

DoubtStudy doubt_of(const CompareOptions& options, const Lineup& lineup, Json& opening,
                    WarningList& warnings) {
  std::vector<Simulation> alternatives;
  for (const Entrant& entrant : lineup.entrants) alternatives.push_back(entrant.simulation);
  return {options.experiment.doubt, alternatives, opening.at("varied").get<std::vector<std::string>>(),
          opening, warnings};
}

void weigh_alternatives(DoubtStudy& doubt, const Lineup& lineup, const Outcomes& outcomes, Trials& trials,
                        Json& result) {
  const Columns& values = outcomes.values();
  std::vector<Trial> usual;
  for (std::size_t a = 0; a < values.size(); ++a)
    usual.push_back({lineup.entrants[a].simulation, values[a].size()});
  if (!doubt.run(usual, outcomes.compared(), trials, result)) return;
  const double confidence = result.at("confidence");
  auto difference = result["differences"].begin();
  for (std::size_t a = 0; a < values.size(); ++a) {
    Json& own = result["alternatives"][a];
    own["doubt"] = doubt.of_mean({a, values[a]}, own["mean"], {own["low"], own["high"]}, confidence);
    for (std::size_t b = a + 1; b < values.size(); ++b) {
      for (std::size_t m = 0; m < outcomes.compared().size(); ++m) {
        Json& gap = m == 0 ? *difference : (*difference)["also"][outcomes.compared()[m].name];
        gap["doubt"] = doubt.of_difference({a, outcomes.values(m)[a], m}, {b, outcomes.values(m)[b], m},
                                           gap["mean"], {gap["low"], gap["high"]}, confidence);
      }
      ++difference;
    }
  }
}

}  // namespace

Json compare(const CompareOptions& options, Runner& runner, const Workspace& workspace) {
  const std::uint64_t replications = options.replications.value_or(options.select ? 20'000 : 200);
  check_compare_options(options, replications);
  WarningList warnings;
  const Lineup lineup = line_up(options, replications, runner, warnings);
  if (options.select && lineup.is_opposed()) {
    throw InputError(
        "--select picks one winner, but these alternatives set the aircraft against the boats. Leave it out "
        "to get each side's safest choice, or fix one side with --set.");
  }

  const std::vector<Measure> measures =
      lineup.entrants.front().simulation->measures(options.experiment.seed, runner);
  const Measure measure = measure_among(measures, options.experiment.measure);
  std::vector<Measure> compared{measure};
  for (const std::string& name : options.also) compared.push_back(measure_among(measures, name));
  for (const Measure& each : compared)
    require_measure(lineup, each, options.experiment.seed, runner, warnings);

  Json result = comparison_opening(options, measure, replications);
  DoubtStudy doubt = doubt_of(options, lineup, result, warnings);
  Trials trials(options.experiment.seed, runner, workspace);
  trials.open({"compare.json", result, lineup.bases});
  RunTable table(trials, "compare.csv", "alternative,", lineup.entrants.front().settings, measures);
  Outcomes outcomes(lineup, compared, measures, trials, table);
  const std::optional<Selection> selection = run_comparison(options, replications, lineup, outcomes);
  warnings.add(trials.warnings());
  warnings.add_if_fixed(lineup.bases.front(), measure);
  warnings.add_if_noisy(lineup.bases.front(), measure);
  warn_of_few_replications(outcomes.values(), warnings);

  result["runs"] = trials.runs();
  result.update(comparison_findings(options, lineup, outcomes, selection));
  weigh_alternatives(doubt, lineup, outcomes, trials, result);
  add_names(result, options, lineup);
  result["verdict"] = prose::comparison_verdict(result);
  result["warnings"] = warnings.document();
  trials.close(result);
  return result;
}

}  // namespace biscay
