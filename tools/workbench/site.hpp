#pragma once

#include <functional>
#include <string>
#include <vector>

#include <nlohmann/json.hpp>

#include "biscay/experiments/outside_model.hpp"

#include "workbench/server.hpp"

namespace biscay::workbench {

// NOLINTNEXTLINE(bugprone-exception-escape): destroying a Json allocates.
struct SiteOptions {
  /// What a new visitor starts with: "base" and, if they are not its own, "start" and "months".
  Json opening;
  /// In place of any scenario.
  std::function<OutsideModel()> load_model;
  /// Each as KEY=LOW:HIGH.
  std::vector<std::string> doubts;
  unsigned threads = 0;
};

/// The page and its calls. It tries the opening plan first, and throws what that throws.
[[nodiscard]] Site make_site(SiteOptions options, const std::atomic<bool>& stop);

}  // namespace biscay::workbench
