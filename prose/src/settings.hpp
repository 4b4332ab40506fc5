// Settings and measures as they stand in a sentence.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "biscay/core/json.hpp"
#include "biscay/prose/quantities.hpp"

namespace biscay::prose {

// A name that a user chose is a label. It is quoted, and no grammar is bent round it.

/// "flying hours", or a label.
[[nodiscard]] std::string measure_in(const Json& result, const std::string& name);
/// The same for the measure that the result is about.
[[nodiscard]] std::string measure_in(const Json& result);

/// Text without its quotes, and anything long cut short.
[[nodiscard]] std::string value_phrase(const Json& value);

/// "the search pattern set to barrier and the share of night sorties set to 0.5", from keys and their values.
[[nodiscard]] std::string settings_phrase(const Json& result, const Json& settings);

/// "333 sightings" for a measure that is a plural, "a share of 0.4" for another, or a value for a label.
[[nodiscard]] std::string quantity_phrase(const std::string& number, const std::string& measure);

/// Adds doubt_sentence: after the headline if there is any doubt, and else at the end.
void add_doubt_sentence(std::vector<std::string>& sentences, const Json& result);

/// Two figures, with as many more digits as it takes to tell them apart.
[[nodiscard]] std::pair<std::string, std::string> told_apart(double a, double b);

}  // namespace biscay::prose
