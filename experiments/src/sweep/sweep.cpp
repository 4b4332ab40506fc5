#include "biscay/experiments/sweep.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/prose/experiments.hpp"

#include "doubt/study.hpp"
#include "sweep/analysis.hpp"
#include "sweep/point_runs.hpp"

namespace biscay {
namespace {

/// Runs the points under one rival. It gives the measure, by request and replication.
using RunPoints = std::function<Columns(std::span<const PointRequest>)>;

/// Tops up the noisy points, and uses only the first replications of the quiet ones.
void equalise_widths(const SweepPlan& plan, Columns& values, const RunPoints& run,
                     SweepResponses& responses) {
  const std::vector<std::size_t> counts = equal_width_counts(
      std::span(responses.equal).first(plan.design_points), plan.replications, plan.statistic);
  std::vector<PointRequest> requests;
  std::uint64_t next = plan.runs() + 1;
  for (std::size_t p = 0; p < counts.size(); ++p) {
    if (counts[p] <= plan.replications) continue;
    next += requests.emplace_back(PointRequest{p, "top-up", next, counts[p] - plan.replications}).count;
  }
  const Columns more = run(requests);
  for (std::size_t r = 0; r < requests.size(); ++r)
    values[requests[r].point].insert(values[requests[r].point].end(), more[r].begin(), more[r].end());
  for (std::size_t p = 0; p < counts.size(); ++p) {
    responses.equal_width.push_back(
        estimate_point(Sample(values[p]).first(counts[p]), plan.statistic, responses.range));
    responses.equal_width_runs += counts[p];
  }
}

/// No two points share a replication number, so their errors are independent, as the fits assume.
SweepResponses responses_from(const SweepPlan& plan, const RunPoints& run) {
  std::vector<PointRequest> requests;
  std::uint64_t next = 1;
  for (std::size_t p = 0; p < plan.points.size(); ++p)
    next += requests.emplace_back(PointRequest{p, plan.role(p), next, plan.replications_at(p)}).count;
  Columns values = run(requests);
  SweepResponses responses{.range = possible_range(values, plan.statistic)};
  for (const auto& sample : values)
    responses.equal.push_back(estimate_point(sample, plan.statistic, responses.range));
  if (std::count(plan.methods.begin(), plan.methods.end(), FitMethod::equal_width) > 0)
    equalise_widths(plan, values, run, responses);
  return responses;
}

/// The runs that a sweep's effects rest on: by rival, by factor, and then at the low end and the high.
struct AxisRuns {
  std::vector<Trial> trials;
  Columns values;
};

void weigh_effects(DoubtStudy& doubt, const SweepPlan& plan, const AxisRuns& axes, const Measure& measure,
                   Trials& trials, Json& result) {
  if (plan.statistic.kind == PointStatistic::Kind::proportion) doubt.threshold = plan.statistic.level;
  if (!doubt.run(axes.trials, {&measure, 1}, trials, result)) return;
  for (std::size_t r = 0; r < plan.rivals.size(); ++r) {
    for (Json& entry : result["analyses"][r]["effects"]) {
      const auto factor = std::find_if(plan.factors.begin(), plan.factors.end(),
                                       [&](const PlannedFactor& f) { return entry["key"] == f.key; });
      const std::size_t low = 2 * (r * plan.factors.size() + (factor - plan.factors.begin()));
      Json& effect = entry["effect"];
      effect["doubt"] = doubt.of_difference({low + 1, axes.values[low + 1]}, {low, axes.values[low]},
                                            effect["estimate"], {effect["low"], effect["high"]});
    }
  }
}

DoubtStudy doubt_of(const Simulation& simulation, const SweepOptions& options, const SweepPlan& plan,
                    Json& opening, WarningList& warnings) {
  std::vector<std::string> held;
  for (const Setting& setting : plan.settings(0, 0)) held.push_back(setting.key);
  DoubtStudy doubt(options.experiment.doubt, {&simulation, 1}, held, opening, warnings);
  if (plan.statistic.kind == PointStatistic::Kind::quantile && opening.erase("doubt") > 0)
    warnings.add(
        "Doubt is weighed for a mean or a chance, and not for a quantile. Use --at-least to weigh it.");
  return doubt;
}

Json sweep_findings(const SweepPlan& plan, const SweepPoints& points, const Measure& measure, Trials& trials,
                    RunTable& table, AxisRuns& axes, bool has_doubt) {
  Json analyses = Json::array();
  std::vector<std::vector<SobolIndex>> indices(plan.rivals.size());
  for (std::size_t r = 0; r < plan.rivals.size(); ++r) {
    const SweepResponses responses = responses_from(plan, [&](std::span<const PointRequest> requests) {
      std::uint64_t expected = trials.runs() + (plan.rivals.size() - r - 1) * plan.runs();
      for (const PointRequest& request : requests) expected += request.count;
      trials.expect(expected);
      Columns values = points.run(r, requests, measure, trials, table);
      for (std::size_t q = 0; q < requests.size(); ++q) {
        if (requests[q].point < plan.low_end(0) || !has_doubt) continue;
        axes.trials.push_back({points.at(r, requests[q].point), requests[q].count, requests[q].first});
        axes.values.push_back(values[q]);
      }
      return values;
    });
    const Variant& rival = plan.rivals[r];
    const Simulation under = points.at(r, 0);
    analyses.push_back({{"label", rival.settings.empty() ? under.name() : rival.label},
                        {"settings", settings_document(under, rival.settings)}});
    analyses.back().update(analyse_responses(plan, responses, trials.seed(), trials.runner(), indices[r]));
  }
  Json findings{{"runs", trials.runs()}};
  if (plan.rivals.size() > 1) findings["ranking"] = ranking_document(plan, analyses, indices);
  findings["analyses"] = std::move(analyses);
  return findings;
}

Json sweep_simulation(const Simulation& simulation, const SweepOptions& options, Runner& runner,
                      Workspace workspace) {
  const SweepPlan plan = plan_sweep(simulation, options);
  WarningList warnings;
  const SweepPoints points(simulation, plan, runner, warnings);
  const std::vector<Measure> measures = points.at(0, 0)->measures(options.experiment.seed, runner);
  const Measure measure = measure_among(measures, options.experiment.measure);
  if (const std::size_t least = least_replications(plan.statistic);
      plan.replications < least && plan.replications > 1)
    warnings.add(
        fmt::format("With fewer than {} replications a point, its interval and weight are rough.", least));

  Json result = experiment_document("sweep", options.experiment, measure);
  result["complete"] = false;
  result.update(plan_document(plan, options, measure));
  for (const Setting& setting : plan.settings(0, 0)) name_setting(result, simulation, setting.key);
  result[simulation.noun()] = simulation->document();

  DoubtStudy doubt = doubt_of(simulation, options, plan, result, warnings);

  workspace.resume = true;
  Trials trials(options.experiment.seed, runner, workspace);
  const OutputFolder* folder = trials.open({"sweep.json", result, {simulation}});
  if (folder != nullptr && !exists(folder->path() / "sweep.json"))
    folder->write("sweep.json", json_text(result));
  RunTable table(trials, "sweep.csv", "point,role,", plan.settings(0, 0), measures);
  AxisRuns axes;
  result.update(sweep_findings(plan, points, measure, trials, table, axes, result.contains("doubt")));
  weigh_effects(doubt, plan, axes, measure, trials, result);

  warnings.add(trials.warnings());
  warnings.add_if_fixed(simulation, measure);
  if (plan.statistic.kind == PointStatistic::Kind::mean) warnings.add_if_noisy(simulation, measure);
  for (const Json& analysis : result["analyses"]) warn_of_fit(analysis, warnings);
  result["complete"] = true;
  result["verdict"] = prose::sweep_verdict(result);
  result["warnings"] = warnings.document();
  trials.close(result);
  return result;
}

}  // namespace

Json sweep(const Scenario& scenario, const SweepOptions& options, Runner& runner,
           const Workspace& workspace) {
  return sweep_simulation(scenario, options, runner, workspace);
}

Json sweep(const OutsideModel& model, const SweepOptions& options, Runner& runner,
           const Workspace& workspace) {
  return sweep_simulation(model, options, runner, workspace);
}

}  // namespace biscay
