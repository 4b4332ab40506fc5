#pragma once

#include <array>
#include <atomic>
#include <vector>

#include "events/periods.hpp"
#include "verdict/joint.hpp"

namespace biscay::analysis {

/// The names of EventAspect.
inline constexpr std::array event_aspects{"x",       "y",     "scatter", "pattern", "strays", "remotest",
                                          "absence", "count", "time",    "season",  "burst"};

struct EventFindings {
  EventTest test;
  std::vector<VerdictPart> parts;   // those that there is anything to test
  std::vector<EventAspect> faults;  // of the parts that would reject alone, the weightiest first
  std::vector<double> counts;       // by owner
};

[[nodiscard]] EventFindings judge_events(const EventPool& pool, double alpha, const std::atomic<bool>* stop);

/// How far a Poisson count is from its mean, in standard deviations: the signed root of its deviance.
[[nodiscard]] double count_deviation(double count, double expected);

/// Adds "event_test" to a document, which it starts if need be. Gives the events' parts of the verdict.
[[nodiscard]] std::vector<VerdictPart> describe_events(Json& validation, const EventData& data,
                                                       const ValidationOptions& options);

}  // namespace biscay::analysis
