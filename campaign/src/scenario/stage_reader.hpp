#pragma once

#include <optional>
#include <string_view>

#include <nlohmann/json.hpp>

#include "scenario/form.hpp"

namespace biscay {

/// Whether the key is in one of the sections that a timeline or an order may change.
[[nodiscard]] bool is_in_changing_section(std::string_view key);

/// Reads and checks one document after another, which differ only in those sections. A long timeline has
/// dozens of stages, each of which changes little, so only what differs from the last is read again.
// NOLINTNEXTLINE(bugprone-exception-escape): destroying a Json allocates.
class StageReader {
 public:
  [[nodiscard]] Settings read(const Json& document, Faults& faults);

 private:
  Json last_document_;
  std::optional<Settings> last_;  // if it had no fault
};

}  // namespace biscay
