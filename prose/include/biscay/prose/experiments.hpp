// The answers of the experiments in words, each from the rest of its result. The first sentence is the
// headline, and can stand alone.
#pragma once

#include <string>
#include <vector>

#include "biscay/core/json.hpp"

namespace biscay::prose {

[[nodiscard]] std::vector<std::string> comparison_verdict(const Json& result);
[[nodiscard]] std::vector<std::string> sweep_verdict(const Json& result);
[[nodiscard]] std::vector<std::string> calibration_verdict(const Json& calibration);
[[nodiscard]] std::vector<std::string> model_run_verdict(const Json& result);

/// Where a sweep passes its threshold: "where the number of aircraft is 30 or more".
[[nodiscard]] std::string region_phrase(const Json& result, const Json& region);
/// A simple forecast that a cross-validation is scored beside, such as "a smoother of the other months".
[[nodiscard]] std::string baseline_name(const Json& calibration, const Json& baseline);
/// "month", or "period" for an outside model.
[[nodiscard]] std::string period_noun(const Json& calibration);
/// A setting as the result's "names" gives it, or else its key.
[[nodiscard]] std::string name_in(const Json& result, const std::string& key);
/// The same for a sentence: "the search pattern". A name that the user chose is quoted.
[[nodiscard]] std::string the_setting(const Json& result, const std::string& key);

/// What the doubt about the settings does to the main estimate of a run or an experiment, or else that its
/// intervals cover chance alone.
[[nodiscard]] std::string doubt_sentence(const Json& result);
/// As a percentage, but never certain.
[[nodiscard]] std::string chance_text(double chance);

}  // namespace biscay::prose
