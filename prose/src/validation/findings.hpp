// What each of the two tests found, in the parts that a conclusion is made of.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "biscay/core/json.hpp"

namespace biscay::prose {

enum class Ruling : std::uint8_t { consistent, undecided, not_consistent };

struct Fault {
  std::string clause;  // for the headline: "it misses August 1943"
  std::string sentence;
};

struct TestFinding {
  Ruling ruling = Ruling::consistent;
  std::string headline;
  std::string explanation;
  std::vector<Fault> faults;
  std::vector<std::string> caveats;
  std::string could_pass;  // a caveat that belongs only with a verdict of consistent
};

[[nodiscard]] TestFinding rank_finding(const Json& validation);
[[nodiscard]] TestFinding event_finding(const Json& validation);

[[nodiscard]] std::vector<Fault> word_rank_faults(const Json& validation);

/// The first few faults, and then how seldom a true model would do so badly. `test` is its JSON.
[[nodiscard]] std::string rejection_text(const std::vector<Fault>& faults, const Json& test,
                                         std::string_view name);
/// "(rank test, p = 0.31)".
[[nodiscard]] std::string evidence_text(const Json& test, std::string_view name);

}  // namespace biscay::prose
