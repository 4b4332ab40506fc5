#pragma once

#include "workbench/errand.hpp"

namespace biscay::workbench {

/// The flags of `biscay validate` that the page may give: those that say how to read or judge, and name no
/// file. Each has its "flag", "placeholder", "help" and "is_repeatable".
[[nodiscard]] Json reading_questions();

/// From a request's "files", each with its role, and its "answers" to those questions. Throws InputError.
[[nodiscard]] Errand validation_errand(const Json& request);

}  // namespace biscay::workbench
