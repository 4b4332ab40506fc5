#include "optimize/beats.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace biscay {
namespace {

/// By cell, to four decimal places. None if the zones have no sorties.
std::vector<double> cell_shares_of(std::span<const Zone> zones, std::span<const double> shares,
                                   std::size_t cells) {
  const double sum = std::accumulate(shares.begin(), shares.end(), 0.0);
  if (sum == 0) return {};
  std::vector<double> by_cell(cells);
  for (std::size_t z = 0; z < zones.size(); ++z) {
    const double each = shares[z] / sum / static_cast<double>(zones[z].size());
    for (const std::size_t cell : zones[z]) by_cell[cell] = std::round(1e4 * each) / 1e4;
  }
  return by_cell;
}

}  // namespace

Beats::Beats(const AirPlans& plans, std::size_t most) : plans_(plans) {
  const SearchSpace& space = plans.space();
  for (std::size_t s = 0; s < space.squadrons.size(); ++s) {
    zones_.push_back(
        zones_of(space.squadrons[s].flown, space.columns_of(s), std::clamp<std::size_t>(most / 2, 1, 150)));
  }
}

Effort Beats::start() const {
  Effort effort;
  for (std::size_t s = 0; s < zones_.size(); ++s) {
    const SquadronPlan& plan = plans_.start()[s];
    Mix& shares = effort.shares.emplace_back();
    const bool has_one_shift = plans_.space().squadrons[s].goes_by_the_clock;
    const double night_share = has_one_shift ? 0 : plan.night_share;
    for (const bool at_night : {false, true}) {
      if (at_night && has_one_shift) break;
      const std::vector<double>& by_cell =
          at_night && !plan.night_shares.empty() ? plan.night_shares : plan.shares;
      for (const Zone& zone : zones_[s]) {
        double& share = shares.emplace_back();
        for (const std::size_t cell : zone)
          share += by_cell[cell] * (at_night ? night_share : 1 - night_share);
      }
    }
    const std::vector<std::string>& patterns = plans_.space().squadrons[s].patterns;
    effort.patterns.push_back(std::find(patterns.begin(), patterns.end(), plan.pattern) - patterns.begin());
  }
  return effort;
}

AirPlan Beats::plan(const Effort& effort) const {
  AirPlan plan;
  for (std::size_t s = 0; s < zones_.size(); ++s) {
    const SquadronChoices& choices = plans_.space().squadrons[s];
    const auto by_night = std::span(effort.shares[s]).subspan(zones_[s].size());
    SquadronPlan& squadron = plan.emplace_back(SquadronPlan{
        cell_shares_of(zones_[s], std::span(effort.shares[s]).first(zones_[s].size()), choices.flown.size()),
        choices.patterns[effort.patterns[s]],
        std::round(1e3 * std::accumulate(by_night.begin(), by_night.end(), 0.0)) / 1e3,
        cell_shares_of(zones_[s], by_night, choices.flown.size())});
    if (squadron.shares.empty()) std::swap(squadron.shares, squadron.night_shares);
    if (choices.goes_by_the_clock) squadron.night_share = plans_.start()[s].night_share;
  }
  return plan;
}

bool Beats::are_coarse() const {
  return std::any_of(zones_.begin(), zones_.end(), [](const std::vector<Zone>& zones) {
    return std::any_of(zones.begin(), zones.end(), [](const Zone& zone) { return zone.size() > 1; });
  });
}

}  // namespace biscay
