// The verdict on a simulation, from validation.json.
#pragma once

#include <string>
#include <vector>

#include "biscay/core/json.hpp"

namespace biscay::prose {

/// {"verdict", "headline", "explanation", "caveats"}, for a document with a rank test, a test of events or
/// both. The figures that its "conclusion" already holds are kept, and its "parts" get their words.
[[nodiscard]] Json validation_conclusion(const Json& validation);

/// A sentence for each fault that the rank test found, the plainest first.
[[nodiscard]] std::vector<std::string> rank_faults(const Json& validation);
/// The same for the test of events.
[[nodiscard]] std::vector<std::string> event_faults(const Json& validation);
/// Why the test of events could decide nothing, or an empty text if it could.
[[nodiscard]] std::string why_events_undecided(const Json& validation);

/// Whether the model beats a rival, from an entry of "rivals".
[[nodiscard]] std::string rival_sentence(const Json& rival);

struct Miss {
  std::string fault;  // a short heading, which misses_explained explains
  double rate;        // NaN if it is undefined
};
/// From the "error_rates" of a row of "verdicts".
[[nodiscard]] std::vector<Miss> misses(const Json& error_rates);
[[nodiscard]] std::string misses_explained(const Json& validation);

}  // namespace biscay::prose
