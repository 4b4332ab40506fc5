#include "optimize/search.hpp"

#include <cmath>
#include <numeric>

#include <doctest/doctest.h>

#include "biscay/core/random.hpp"

#include "optimize/shares.hpp"

namespace biscay::test {
namespace {

/// Koopman's problem: a target is in each of 16 cells with a known chance, and effort has diminishing
/// returns. Three quarters by night and the sector pattern are the best. The noise is 5% a replication.
struct SyntheticSearch {
  std::vector<double> chances{0, 0, 0, 0, 0.02, 0.1, 0.4, 0.02, 0.02, 0.2, 0.2, 0.02, 0.02, 0, 0, 0};
  double extra_hours_of_sector = 0;
  std::uint64_t seed = 1;
  std::uint64_t spent = 0;

  [[nodiscard]] double truth(const SquadronPlan& plan) const {
    double found = 0;
    for (std::size_t c = 0; c < chances.size(); ++c)
      found += chances[c] * (1 - std::exp(-4 * plan.shares[c]));
    return found * (1 - std::pow(plan.night_share - 0.75, 2)) * (plan.pattern == "sector" ? 1 : 0.9);
  }

  /// Charnes and Cooper's solution, which levels the return on effort over the three likeliest cells and the
  /// next.
  [[nodiscard]] double optimum() const {
    const double level = std::exp((std::log(0.4 * 0.2 * 0.2 * 0.1) - 4) / 4);
    return 0.4 + 0.2 + 0.2 + 0.1 - 4 * level;
  }

  SquadronPlan search(std::uint64_t budget) {
    const SearchSpace space{4, {{std::vector(16, true), {"barrier", "parallel", "sector"}}}};
    const auto try_plans = [&](std::span<const AirPlan> plans, std::uint64_t count) {
      std::vector<PlanMeans> means;
      for (const AirPlan& plan : plans) {
        const double noise = 0.05 * RandomStream({seed, spent}, Purpose("noise")).normal() / std::sqrt(count);
        means.push_back(
            {truth(plan[0]) * (1 + noise), plan[0].pattern == "sector" ? 1 + extra_hours_of_sector : 1});
        spent += count;
      }
      return means;
    };
    return search_plans({{std::vector(16, 1.0 / 16), "barrier", 0.1}}, space, budget, true, try_plans)[0];
  }
};

}  // namespace

TEST_CASE("the search comes within 3% of the best allocation in Koopman's problem") {
  for (std::uint64_t seed = 1; seed <= 20; ++seed) {
    SyntheticSearch problem{.seed = seed};
    const double share = problem.truth(problem.search(6400)) / problem.optimum();
    CHECK(share > 0.97);
    CHECK(share < 1.001);
  }
}

TEST_CASE("the search never overspends its budget") {
  for (const std::uint64_t budget : {120U, 121U, 137U, 500U, 1999U, 2000U, 100'000U}) {
    SyntheticSearch problem;
    const SquadronPlan plan = problem.search(budget);
    CHECK(problem.spent <= budget);
    CHECK(problem.spent > budget * 3 / 4);
    CHECK(std::accumulate(plan.shares.begin(), plan.shares.end(), 0.0) ==
          doctest::Approx(1).scale(0).epsilon(0.001));
  }
}

TEST_CASE("the search passes over a better pattern that flies more hours, or cannot be flown") {
  CHECK(SyntheticSearch{}.search(4000).pattern == "sector");
  CHECK(SyntheticSearch{.extra_hours_of_sector = 0.02}.search(4000).pattern != "sector");
  CHECK(SyntheticSearch{.extra_hours_of_sector = HUGE_VAL}.search(4000).pattern != "sector");
}

TEST_CASE("a step lands on the nearest shares, and gives none to a cell out of reach") {
  const std::vector<Zone> zones{{0}, {1}, {3}};
  CHECK(stepped_shares(std::vector{0.5, 0.3, 0.0, 0.2}, zones, std::vector{1.0, 3.0, -4.0}, 0.1) ==
        std::vector{0.5, 0.5, 0.0, 0.0});
}

TEST_CASE("too many cells are probed in square blocks") {
  std::vector flown(12, true);
  flown[0] = false;
  CHECK(zones_of(flown, 4, 11).size() == 11);
  CHECK(zones_of(flown, 4, 10) == std::vector<Zone>{{1, 4, 5}, {2, 3, 6, 7}, {8, 9}, {10, 11}});
}

}  // namespace biscay::test
