#include "cli/options.hpp"

#include <limits>

namespace biscay::cli {

void declare_seed(Parameters& parameters, std::uint64_t& seed) {
  parameters.count("--seed", "S", seed, 0, std::numeric_limits<std::uint64_t>::max(),
                   "Random seed (default 1). It repeats the results exactly, at any thread count");
}

void declare_threads(Parameters& parameters, std::uint64_t& threads) {
  parameters.count("--threads", "T", threads, 1, 1024, "Threads to use (default: every core)");
}

void declare_json(Parameters& parameters, bool& json) {
  parameters.flag("--json", json, "Print one JSON document in place of the table");
}

}  // namespace biscay::cli
