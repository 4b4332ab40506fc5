#include "optimize/confirmation.hpp"

#include <array>
#include <cmath>

#include <nlohmann/json.hpp>

#include "compare/paired.hpp"
#include "optimize/search.hpp"
#include "results/document.hpp"

namespace biscay {
namespace {

constexpr double confirming_confidence = 0.95;
constexpr double least_true_gain = 1e-12;  // Any less is rounding.

Estimate<std::vector<double>> measured(const Measure& measure, std::span<const Answer> replications) {
  std::vector<double> values;
  for (const Answer& answer : replications) {
    const std::optional<double> value = answer.total(measure.name);
    if (!value) return Undefined{"a replication has no " + measure.denominator};
    values.push_back(*value);
  }
  return values;
}

double hours_flown(std::span<const Answer> replications) {
  double hours = 0;
  for (const Answer& answer : replications) hours += answer.total("flying_hours").value_or(0);
  return hours;
}

Json estimated_mean(Sample values, std::size_t joint = 1, double unseen = 0) {
  const MeanEstimate estimate = estimate_mean(values, confirming_confidence, joint, Stopping::fixed, unseen);
  return mean_document(estimate.mean, estimate.interval);
}

}  // namespace

Json gain_document(const Measure& measure, std::span<const Answer> baseline, std::span<const Answer> best,
                   std::size_t joint) {
  const auto before = measured(measure, baseline);
  const auto after = measured(measure, best);
  if (!before || !after) return Estimate<double>((before ? after : before).undefined());
  return gain_document(*before, *after, joint, 0);
}

Json gain_document(Sample before, Sample after, std::size_t joint, double unseen) {
  const Json base = estimated_mean(before);
  const Json difference = estimated_mean(differences_of(after, before), joint, unseen);
  const Estimate<double> gain = base["mean"] == 0
                                    ? Estimate<double>(Undefined{"the baseline's mean is 0"})
                                    : difference["mean"].get<double>() / std::abs(base["mean"].get<double>());
  const bool shows = !gain || std::abs(*gain) >= least_true_gain;
  const char* const outcome = difference["low"] > 0 ? "higher" : (difference["high"] < 0 ? "lower" : "tied");
  return {{"baseline", base},
          {"best", estimated_mean(after)},
          {"difference", difference},
          {"gain", gain},
          {"outcome", shows ? outcome : "tied"}};
}

bool is_confirmed(const Measure& measure, std::span<const Answer> baseline, std::span<const Answer> best) {
  const double hours_before = hours_flown(baseline);
  const double hours_after = hours_flown(best);
  if (hours_after > hours_before * (1 + hours_tolerance)) return false;
  const auto before = measured(measure, baseline);
  const auto after = measured(measure, best);
  if (!before || !after) return false;
  std::vector<double> charged = *after;
  if (grows_with_hours(measure) && hours_after > hours_before) {
    for (double& value : charged) value *= hours_before / hours_after;
  }
  return estimate_mean(differences_of(charged, *before), confirming_confidence).interval.low > 0;
}

Json confirmation_document(std::span<const Answer> baseline, std::span<const Answer> best) {
  Json measures;
  for (const Measure& each : all_measures()) measures[each.name] = gain_document(each, baseline, best, 1);
  return {{"replications", best.size()}, {"measures", measures}};
}

void weigh_gain(DoubtStudy& doubt, const Simulation& baseline, const Simulation& best, const Measure& measure,
                Sample before, Sample after, Trials& trials, Json& result) {
  if (!doubt.run(std::array{Trial{baseline, before.size()}, Trial{best, after.size()}}, {&measure, 1}, trials,
                 result))
    return;
  Json& gain = result["confirmation"]["measures"][measure.name]["difference"];
  gain["doubt"] = doubt.of_difference({1, after}, {0, before}, gain["mean"], {gain["low"], gain["high"]});
}

void weigh_gain(DoubtStudy& doubt, const Scenario& baseline, const Scenario& best, const Measure& measure,
                std::span<const std::vector<Answer>> answers, Trials& trials, Json& result) {
  const auto before = measured(measure, answers[0]);
  const auto after = measured(measure, answers[1]);
  if (before && after) weigh_gain(doubt, baseline, best, measure, *before, *after, trials, result);
}

Scenario chosen_scenario(const Scenario& scenario, std::vector<Setting> settings, const std::string& name,
                         const std::string& description, const std::string& purpose) {
  const Json label{{"label", "assumed"}, {"source", "Chosen by biscay optimize, for " + purpose}};
  for (const Setting& setting : std::vector(settings)) {
    if (setting.key != "timeline" && setting.value != "null")
      settings.push_back({"labels." + setting.key, label.dump()});
  }
  settings.push_back({"name", Json(name).dump()});
  settings.push_back(
      {"description", Json(description + " that biscay optimize found for " + purpose).dump()});
  return scenario.with(settings, "the scenario " + name);
}

}  // namespace biscay
