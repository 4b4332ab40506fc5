#pragma once

#include <atomic>
#include <chrono>
#include <string>

namespace biscay::cli {

/// Answers Ctrl-C and SIGTERM from now on, and returns the flag that they raise. Work that watches the flag
/// stops tidily. Any other is given half a second, and then the process ends with status 1. That is safe at
/// any moment, since results are only ever replaced whole. A second signal ends the process at once.
const std::atomic<bool>* watch_for_signals();

/// Gives the work that much longer.
void lengthen_grace(std::chrono::seconds more);

/// What to add to "Stopped on request." if the process is ended in that way.
void say_when_ended(const std::string& how_to_go_on);

}  // namespace biscay::cli
