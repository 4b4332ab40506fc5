// A label covers the values under its key, unless a longer key has a label of its own.
#pragma once

#include <string>
#include <vector>

#include "biscay/campaign/scenario.hpp"

namespace biscay {

/// Every value of the model, with its label. What no label covers is assumed.
[[nodiscard]] std::vector<LabelledValue> list_labelled_values(const Json& document);

/// The keys of the model's values that are new in `after`, or differ there.
[[nodiscard]] std::vector<std::string> changed_values(const Json& before, const Json& after);

/// Whether a value at or under the key was given or changed by the user, and not labelled.
[[nodiscard]] bool is_set_by_user(const Json& document, const std::string& key);

[[nodiscard]] bool is_fitted(const Json& document, const std::string& key);

/// Drops the labels and the bounds of each value that `before` has and `after` has not.
void forget_removed(const Json& before, Json& after);

/// Keeps the labels true once `before` has become `after`. A changed value is assumed, unless its own key is
/// in `relabelled` or under one that is.
void update_labels(const Json& before, Json& after, const std::vector<std::string>& relabelled);

}  // namespace biscay
