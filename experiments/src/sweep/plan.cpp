#include "sweep/plan.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "results/phrases.hpp"
#include "results/runs.hpp"
#include "sweep/factors.hpp"
#include "sweep/sensitivity.hpp"

namespace biscay {
namespace {

constexpr double most_sweep_points = 200'000;
constexpr double most_rivals = 32;

std::size_t replications_on_an_axis(std::size_t elsewhere) { return std::max<std::size_t>(2 * elsewhere, 4); }

std::size_t replications_at_a_point(const SweepOptions& options) {
  const PointStatistic statistic = options.statistic;
  const bool is_quantile = statistic.kind == PointStatistic::Kind::quantile;
  if (is_quantile && !(statistic.level >= 0.0001 && statistic.level <= 0.9999))
    throw InputError(fmt::format("--quantile is {}. Give a number from 0.0001 to 0.9999.", statistic.level));
  const std::size_t least = is_quantile ? least_replications(statistic) : 1;
  const std::size_t replications = options.replications.value_or(std::max<std::size_t>(30, least));
  if (replications < least) {
    throw InputError(fmt::format("--reps is {}, and an interval for {} needs at least {}. Raise it.",
                                 replications, is_quantile ? "that quantile" : "a point", least));
  }
  return replications;
}

/// A count has no more levels than it has values.
std::vector<std::size_t> factorial_levels(const SweepPlan& plan, const SweepOptions& options) {
  const std::uint64_t asked = options.levels.value_or(3);
  if (asked < 2) throw InputError(fmt::format("--levels is {}. Give at least 2.", asked));
  std::vector<std::size_t> levels;
  levels.reserve(plan.factors.size());
  for (const PlannedFactor& factor : plan.factors)
    levels.push_back(factor.whole ? std::min(asked, static_cast<std::uint64_t>(factor.levels())) : asked);
  return levels;
}

double design_size(const SweepPlan& plan, const SweepOptions& options) {
  if (options.design == SweepDesign::factorial) {
    if (options.points) throw InputError("--points does not size a factorial design. Give --levels instead.");
    double points = 1;
    for (const std::size_t levels : factorial_levels(plan, options)) points *= static_cast<double>(levels);
    return points;
  }
  if (options.levels)
    throw InputError("--levels sizes a factorial design. Add --design factorial, or give --points.");
  if (options.points == 0U) throw InputError("--points is 0. Give at least 1.");
  const std::size_t terms = (plan.factors.size() + 1) * (plan.factors.size() + 2) / 2;
  return static_cast<double>(options.points.value_or(std::max<std::size_t>(32, std::bit_ceil(3 * terms))));
}

void check_sweep_size(double points, std::size_t replications, const SweepOptions& options) {
  const double rivals = combinations(options.rivals);
  const auto on_axes =
      static_cast<double>((2 * options.factors.size() + 1) * replications_on_an_axis(replications));
  const double runs = (points * static_cast<double>(replications) + on_axes) * rivals;
  const std::string what =
      fmt::format("{} points (held-out ones included) at {} replications each{}", phrase::count(points),
                  phrase::count(static_cast<double>(replications)),
                  rivals > 1 ? ", under " + phrase::count(rivals) + " rivals," : "");
  const char* const remedy = options.design == SweepDesign::factorial
                                 ? "Use --design lhs, give fewer --levels or --reps"
                                 : "Give fewer --points or --reps";
  if (rivals > most_rivals) {
    throw InputError(fmt::format("{} would take {} runs. Give at most {} combinations of --rival values.",
                                 what, phrase::count(runs), most_rivals));
  }
  if (points * rivals > most_sweep_points) {
    throw InputError(fmt::format("{} would take {} runs, and a sweep can have at most {} points in all. {}.",
                                 what, phrase::count(runs), phrase::count(most_sweep_points), remedy));
  }
  require_few_enough_runs(runs, options.experiment, what, remedy);
}

void add_points(SweepPlan& plan, UnitPoints points) {
  for (std::vector<double>& point : points) {
    for (std::size_t f = 0; f < point.size(); ++f) point[f] = factor_value(plan.factors[f], point[f]);
    plan.points.push_back(std::move(point));
  }
}

UnitPoints axis_points(std::size_t factors) {
  UnitPoints points(1 + 2 * factors, std::vector<double>(factors, 0.5));
  for (std::size_t end = 0; end < 2 * factors; ++end) points[1 + end][end / 2] = static_cast<double>(end % 2);
  return points;
}

/// The quadratics' methods, unless one method is asked for. Those that use the points' widths need
/// replications.
std::vector<FitMethod> methods_for(const SweepOptions& options, std::size_t replications) {
  if (replications > 1) {
    return options.fit ? std::vector{*options.fit}
                       : std::vector{FitMethod::ols, FitMethod::equal_width, FitMethod::weighted};
  }
  if (options.fit == FitMethod::equal_width || options.fit == FitMethod::weighted)
    throw InputError("--reps is 1, and that --fit needs an interval at each point. Give at least 2.");
  return {options.fit.value_or(FitMethod::ols)};
}

UnitPoints main_design(const SweepPlan& plan, const SweepOptions& options) {
  if (options.design == SweepDesign::factorial) return factorial_design(factorial_levels(plan, options));
  const auto design = options.design == SweepDesign::lhs ? latin_hypercube : sobol_design;
  return design(plan.design_points, plan.factors.size(), options.experiment.seed, 0);
}

Json statistic_document(PointStatistic statistic, const std::string& measure) {
  switch (statistic.kind) {
    case PointStatistic::Kind::quantile:
      return {{"name", "quantile"},
              {"quantile", statistic.level},
              {"title", fmt::format("the {} quantile of {}", statistic.level, measure)}};
    case PointStatistic::Kind::proportion:
      return {{"name", "proportion"},
              {"at_least", statistic.level},
              {"title", fmt::format("the chance of {} of {} or more", measure, statistic.level)}};
    default:
      return {{"name", "mean"},
              {"title", measure.starts_with("mean ") ? "the " + measure : "mean " + measure}};
  }
}

}  // namespace

std::string_view SweepPlan::role(std::size_t point) const {
  if (point < design_points) return "design";
  if (point < design_points + held_out_points) return "held-out";
  return point < centre() ? "index" : "axis";
}

std::size_t SweepPlan::replications_at(std::size_t point) const {
  return point < centre() ? replications : replications_on_an_axis(replications);
}

std::vector<double> SweepPlan::coded(std::size_t point) const {
  std::vector<double> x = points[point];
  for (std::size_t f = 0; f < x.size(); ++f) x[f] = factors[f].coded(x[f]);
  return x;
}

std::vector<Setting> SweepPlan::settings(std::size_t rival, std::size_t point) const {
  std::vector<Setting> all = rivals[rival].settings;
  for (std::size_t f = 0; f < factors.size(); ++f)
    all.push_back({factors[f].key, fmt::to_string(points[point][f])});
  return all;
}

SweepPlan plan_sweep(const Simulation& simulation, const SweepOptions& options) {
  if (options.direct_indices && *options.direct_indices < 16)
    throw InputError(fmt::format("--direct-indices is {}. Give at least 16.", *options.direct_indices));
  SweepPlan plan;
  plan.factors = checked_factors(simulation, options.factors, options.rivals);
  plan.replications = replications_at_a_point(options);
  plan.statistic = options.statistic;
  plan.methods = methods_for(options, plan.replications);
  plan.may_use_process = !options.fit || options.fit == FitMethod::gaussian_process;
  plan.threshold = options.threshold;
  if (!plan.threshold && plan.statistic.kind == PointStatistic::Kind::proportion)
    plan.threshold = {0.5, true};

  const std::size_t factors = plan.factors.size();
  const double design = design_size(plan, options);
  const double held_out = std::clamp(std::ceil(design / 4), 8.0, 256.0);
  const double for_indices =
      static_cast<double>(options.direct_indices.value_or(0)) * static_cast<double>(factors + 2);
  check_sweep_size(design + held_out + for_indices, plan.replications, options);

  plan.rivals = variants_of(options.rivals);
  plan.design_points = static_cast<std::size_t>(design);
  plan.held_out_points = static_cast<std::size_t>(held_out);
  add_points(plan, main_design(plan, options));
  add_points(plan, latin_hypercube(plan.held_out_points, factors, options.experiment.seed, 1));
  add_points(plan, saltelli_design(options.direct_indices.value_or(0), factors, options.experiment.seed));
  plan.index_points = static_cast<std::size_t>(for_indices);
  add_points(plan, axis_points(factors));
  return plan;
}

std::string_view fit_method_name(FitMethod method) {
  return std::array{"ols", "equal-width", "weighted", "gaussian-process"}[static_cast<std::size_t>(method)];
}

Json plan_document(const SweepPlan& plan, const SweepOptions& options, const Measure& measure) {
  Json document{{"design", std::array{"factorial", "lhs", "sobol"}[static_cast<std::size_t>(options.design)]},
                {"points", plan.design_points},
                {"held_out_points", plan.held_out_points},
                {"index_points", plan.index_points},
                {"replications", plan.replications},
                {"statistic", statistic_document(plan.statistic, measure.title)},
                {"rivals", Json::object()}};
  if (plan.threshold)
    document["threshold"] = {{"value", plan.threshold->value},
                             {"side", plan.threshold->is_floor ? "above" : "below"}};
  for (const Variation& rival : options.rivals) document["rivals"][rival.key] = rival.values;
  for (const FitMethod method : plan.methods) document["methods"].push_back(fit_method_name(method));
  for (const PlannedFactor& factor : plan.factors) {
    document["factors"].push_back(
        {{"key", factor.key}, {"low", factor.low}, {"high", factor.high}, {"whole", factor.whole}});
  }
  return document;
}

}  // namespace biscay
