// What the tests found, in the pieces that a conclusion is made of.
#pragma once

#include <string>
#include <vector>

#include "biscay/core/json.hpp"

namespace biscay::prose {

struct Fault {
  std::string clause;  // for the headline: "it misses August 1943"
  std::string sentence;
  std::string part = "values";  // of the verdict
};

/// The plainest first. The first clause may take in the second, where they are one finding.
[[nodiscard]] std::vector<Fault> word_rank_faults(const Json& validation);
[[nodiscard]] std::vector<Fault> word_event_faults(const Json& validation);

/// Why the rank test could decide nothing, or an empty text if it could.
[[nodiscard]] std::string why_values_undecided(const Json& validation);
/// What limits an agreement, to end a headline: ", to which it was fitted". It may be empty.
[[nodiscard]] std::string main_catch(const Json& validation);
[[nodiscard]] std::vector<std::string> value_caveats(const Json& validation, bool is_consistent);
[[nodiscard]] std::vector<std::string> event_caveats(const Json& validation);
/// "26 recorded, about 40 in the model".
[[nodiscard]] std::string count_finding(const Json& validation);

}  // namespace biscay::prose
