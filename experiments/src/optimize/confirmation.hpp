// Sets the plan that the search found against the scenario's own.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "biscay/campaign/scenario.hpp"
#include "biscay/experiments/measures.hpp"
#include "biscay/validation/inference.hpp"

#include "doubt/study.hpp"
#include "trials/answer.hpp"

namespace biscay {

/// Whether more flying would raise the measure by itself.
[[nodiscard]] inline bool grows_with_hours(const Measure& measure) {
  return measure.denominator != "flying hours";
}

/// The measure under the two plans, its paired difference as one of `joint` 95% intervals, and the outcome:
/// "higher", "lower" or "tied". Each span has the answer of each replication.
[[nodiscard]] Json gain_document(const Measure& measure, std::span<const Answer> baseline,
                                 std::span<const Answer> best, std::size_t joint);
/// The same from the values themselves. `unseen` is as for estimate_mean().
[[nodiscard]] Json gain_document(Sample before, Sample after, std::size_t joint, double unseen);

/// Whether the best plan flies no more hours, and is clearly better once any that chance gave it are charged.
[[nodiscard]] bool is_confirmed(const Measure& measure, std::span<const Answer> baseline,
                                std::span<const Answer> best);

/// {"replications", "measures"}, with a gain_document for every measure.
[[nodiscard]] Json confirmation_document(std::span<const Answer> baseline, std::span<const Answer> best);

/// The scenario with these settings, labelled and described as chosen for a purpose such as "the most kills".
[[nodiscard]] Scenario chosen_scenario(const Scenario& scenario, std::vector<Setting> settings,
                                       const std::string& name, const std::string& description,
                                       const std::string& purpose);

/// Adds the doubt, if there is any, to the difference in the result's confirmation.
void weigh_gain(DoubtStudy& doubt, const Simulation& baseline, const Simulation& best, const Measure& measure,
                Sample before, Sample after, Trials& trials, Json& result);
/// The same from the answers of each.
void weigh_gain(DoubtStudy& doubt, const Scenario& baseline, const Scenario& best, const Measure& measure,
                std::span<const std::vector<Answer>> answers, Trials& trials, Json& result);

}  // namespace biscay
