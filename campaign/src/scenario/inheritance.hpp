// What one part of a scenario takes over from another, and what it must then say of itself.
#pragma once

#include <string>
#include <vector>

#include "biscay/core/json.hpp"

#include "scenario/faults.hpp"

namespace biscay {

/// Gives each squadron that is `like` another the keys that it leaves out. Copies that no key of `labelled`
/// covers are labelled as such, and join that list.
void copy_like_squadrons(Json& document, std::vector<std::string>& labelled, Faults& faults);

/// A word that is among the `given` keys loses the plural of the word that it replaces.
void inherit_plurals(Json& after, const Json& before, const std::vector<std::string>& given);

/// Keeps the key what_if true once `before` has become `after`, whose labels are up to date.
void mark_what_if(const Json& before, Json& after, bool has_own_record);

/// The fleet grows from the start, so moving that changes its size on every date.
void warn_of_moved_start(const Json& before, const Json& after, std::vector<std::string>& warnings);

}  // namespace biscay
