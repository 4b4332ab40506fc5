#pragma once

#include <string>
#include <vector>

#include "biscay/experiments/experiment.hpp"

#include "cli/command.hpp"
#include "cli/scenario_options.hpp"

namespace biscay::cli {

/// --doubt, --posterior and --no-doubt.
class DoubtFlags {
 public:
  void declare(Parameters& parameters);

  /// A value that --set gives is not in doubt, unless --doubt says so. With `takes_fit`, the posterior's
  /// other fitted values join the settings of `source`, so call this before loading that.
  [[nodiscard]] DoubtOptions resolve(ScenarioOptions& source, bool takes_fit = true) const;

 private:
  std::vector<Doubt::Range> ranges_;
  std::string posterior_;
  bool leaves_own_ = false;
};

}  // namespace biscay::cli
