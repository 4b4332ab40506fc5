#include "sweep/point_runs.hpp"

#include <algorithm>

#include <fmt/format.h>

namespace biscay {

SweepPoints::SweepPoints(Simulation simulation, const SweepPlan& plan, Runner& runner, WarningList& warnings)
    : simulation_(std::move(simulation)), plan_(plan) {
  constexpr std::size_t at_once = 128;  // Memory then does not grow with the design.
  const std::size_t points = plan.points.size();
  const std::size_t all = plan.rivals.size() * points;
  for (std::size_t first = 0; first < all; first += at_once) {
    std::vector<Simulation> made = make_each(std::min(at_once, all - first), runner, [&](std::size_t i) {
      return at((first + i) / points, (first + i) % points);
    });
    for (const Simulation& changed : made) warnings.add_new(changed, simulation_);
    if (first == 0) prepared_ = std::move(made);
  }
}

Simulation SweepPoints::at(std::size_t rival, std::size_t point) const {
  const std::size_t index = rival * plan_.points.size() + point;
  return index < prepared_.size() ? prepared_[index] : simulation_.varied(plan_.settings(rival, point));
}

Columns SweepPoints::run(std::size_t rival, std::span<const PointRequest> requests, const Measure& measure,
                         Trials& trials, RunTable& table) const {
  Columns values(requests.size());
  std::vector<Setting> settings;
  const auto make = [&](std::size_t r) {
    return Trial{at(rival, requests[r].point), requests[r].count, requests[r].first};
  };
  trials.run(requests.size(), make, [&](std::size_t r, std::uint64_t replication, const Answer& answer) {
    const std::size_t number = requests[r].point + 1;
    if (values[r].empty()) settings = plan_.settings(rival, requests[r].point);
    values[r].push_back(required_value(measure, answer, fmt::format("Point {} of the sweep", number)));
    table.add(fmt::format("{},{},", number, requests[r].role), settings, replication, answer);
  });
  return values;
}

}  // namespace biscay
