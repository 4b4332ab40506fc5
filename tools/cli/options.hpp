// Flags that several commands share.
#pragma once

#include <cstdint>

#include "cli/command.hpp"

namespace biscay::cli {

void declare_seed(Parameters& parameters, std::uint64_t& seed);
/// Leaves `threads` at 0, meaning every core, unless the flag is given.
void declare_threads(Parameters& parameters, std::uint64_t& threads);
void declare_json(Parameters& parameters, bool& json);

}  // namespace biscay::cli
