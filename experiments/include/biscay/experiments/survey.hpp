#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "biscay/campaign/event_tables.hpp"
#include "biscay/campaign/runner.hpp"
#include "biscay/validation/events.hpp"

namespace biscay {

/// The events of a run's first replications, pooled for its page: when and by what boats were found, where
/// they were sunk, and how the fleet fared.
class RunSurvey {
 public:
  /// How many replications are worth adding. More would not change a picture.
  [[nodiscard]] static std::uint64_t length(Engine engine) { return engine == Engine::event ? 2000 : 20; }
  /// The same for a plan. A record of kills takes more, since they may be needed to settle the verdict.
  [[nodiscard]] static std::uint64_t length(const Batch& plan) {
    return length(plan.engine) * (plan.scenario.kill_record() && plan.engine == Engine::event ? 10 : 1);
  }

  explicit RunSurvey(Scenario scenario);

  void add(const History& history);

  /// Holds `replications`, `by`, `kill_map` and, if the scenario has a fleet, `fleet`. See docs/files.md.
  [[nodiscard]] Json document() const;
  /// The scenario's record of kills with the simulated ones that it covers, for the test of events. There is
  /// none unless the record covers some of the scenario's days.
  [[nodiscard]] const std::optional<EventData>& kills_beside_record() const { return kills_; }

 private:
  void add_kill(const Event& kill, Day day);
  [[nodiscard]] Json kill_map() const;

  Scenario scenario_;
  std::vector<EventColumn> columns_;
  std::uint64_t replications_ = 0;
  std::vector<std::map<std::string, std::vector<double>>> counts_;  // by facet, label and column
  std::map<std::pair<int, int>, double> kills_by_square_;           // by squares east and north of the centre
  std::vector<std::vector<double>> fleet_;                          // by month and replication
  std::optional<EventData> kills_;
};

}  // namespace biscay
