// The search for the best air plan. It sees the model only through noisy means.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

namespace biscay {

struct SquadronPlan {
  std::vector<double> shares;  // of sorties, by cell
  std::string pattern;
  double night_share = 0;
  std::vector<double> night_shares;  // of night sorties, by cell; none if they go as the rest do

  friend bool operator==(const SquadronPlan&, const SquadronPlan&) = default;
};

using AirPlan = std::vector<SquadronPlan>;

/// What a squadron may be told to do.
struct SquadronChoices {
  std::vector<bool> flown;  // by cell: whether it is within reach
  std::vector<std::string> patterns;
  std::size_t columns = 0;         // of its grid of cells, if that is not the search area
  bool goes_by_the_clock = false;  // Its hours are fixed, so it has no share of night sorties to choose.
};

struct SearchSpace {
  std::size_t columns = 0;  // of the search area
  std::vector<SquadronChoices> squadrons;

  [[nodiscard]] std::size_t columns_of(std::size_t squadron) const {
    return squadrons[squadron].columns == 0 ? columns : squadrons[squadron].columns;
  }
};

/// Means over some replications. A plan that cannot be flown has infinite hours.
struct PlanMeans {
  double value = 0;
  double hours = 0;
};

/// Runs each plan on the same `count` replications, which no earlier call has used.
using TryPlans = std::function<std::vector<PlanMeans>(std::span<const AirPlan> plans, std::uint64_t count)>;

/// Hours wander by chance, so a plan may pass the starting plan's by this share. It gains nothing by them.
inline constexpr double hours_tolerance = 0.005;

/// Below this for each squadron, there are too few replications for one round of the search.
inline constexpr std::uint64_t least_search_budget = 120;

/// Improves `start` in rounds, one choice of one squadron at a time, with at most `budget` replications.
/// If `grows_with_hours`, a plan's value is cut in proportion to any hours that it flies beyond the start's.
[[nodiscard]] AirPlan search_plans(const AirPlan& start, const SearchSpace& space, std::uint64_t budget,
                                   bool grows_with_hours, const TryPlans& try_plans);

}  // namespace biscay
