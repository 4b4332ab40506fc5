// What the page sends. The server keeps nothing of a visitor's, so each request carries the whole plan.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include <nlohmann/json.hpp>

#include "biscay/core/calendar.hpp"
#include "biscay/core/json.hpp"

namespace biscay::workbench {

/// A new value for a dotted key. It holds from its day, or else throughout, whatever the timeline says later.
// NOLINTNEXTLINE(bugprone-exception-escape): destroying a Json allocates.
struct Edit {
  std::string key;
  Json value;
  std::optional<Day> from;
};

struct Plan {
  std::string name;
  std::vector<Edit> edits;
};

struct Question {
  std::string base;            // a built-in scenario's name, or the text of one
  std::optional<Month> start;  // with `months`, in place of its own
  int months = 0;
  std::vector<Plan> plans;  // the present one first
  std::optional<Day> day;   // on which to show the settings
  std::string measure;      // empty for the first
  bool minimize = false;    // in a search of a model
  bool worst_case = false;  // in a search of a scenario
  std::uint64_t pairs = 200;
  std::uint64_t seed = 1;
  std::uint64_t replication = 1;  // to watch
};

struct Upload {
  std::string name;  // as a plain file's, and like no other's
  std::string role;
  std::string bytes;
  std::string measure;  // that it holds, if it does not say
};

/// Each throws InputError.
[[nodiscard]] Json parse_request(const std::string& body);
[[nodiscard]] Question question_in(const Json& request);
[[nodiscard]] std::vector<Upload> uploads_in(const Json& request);

}  // namespace biscay::workbench
