#include <algorithm>
#include <cmath>

#include <doctest/doctest.h>

#include "biscay/core/random.hpp"
#include "biscay/experiments/game.hpp"

#include "compare/game.hpp"
#include "game/arena.hpp"
#include "support/sandbox.hpp"

namespace biscay::test {
namespace {

void check_mix(const Mix& found, const Mix& expected) {
  REQUIRE(found.size() == expected.size());
  for (std::size_t i = 0; i < found.size(); ++i)
    CHECK(found[i] == doctest::Approx(expected[i]).epsilon(1e-9));
}

/// Neither side can do better than the value against the other's mix.
void check_no_regret(const Columns& payoffs, const Equilibrium& found) {
  for (const auto& row : payoffs) CHECK(weighted_sum(found.columns, row) <= found.value + 1e-9);
  for (const double payoff : blend_of(payoffs, found.rows)) CHECK(payoff >= found.value - 1e-9);
}

}  // namespace

TEST_CASE("a saddle point is played without mixing") {
  const Equilibrium found = solve_game({{4, 2, 5}, {1, 0, 9}});
  CHECK(found.value == 2);
  check_mix(found.rows, {1, 0});
  check_mix(found.columns, {0, 1, 0});
}

TEST_CASE("matching pennies is played evenly, at any scale") {
  for (const double unit : {1e-200, 1.0, 1e300}) {
    const Equilibrium found = solve_game({{unit, -unit}, {-unit, unit}});
    CHECK(std::abs(found.value) <= 1e-12 * unit);
    check_mix(found.rows, {0.5, 0.5});
    check_mix(found.columns, {0.5, 0.5});
  }
}

TEST_CASE("a dominated row is never played, and the rest follow the closed form of two by two") {
  // For rows (a, b) and (c, d), with s = a - b - c + d, the value is (ad - bc) / s.
  const Equilibrium found = solve_game({{7, 1}, {2, 4}, {1, 3}});
  CHECK(found.value == doctest::Approx(26.0 / 8));
  check_mix(found.rows, {2.0 / 8, 6.0 / 8, 0});
  check_mix(found.columns, {3.0 / 8, 5.0 / 8});
}

TEST_CASE("games full of ties are solved") {
  CHECK(solve_game({{3, 3}, {3, 3}}).value == 3);
  CHECK(solve_game({{1, 0}, {1, 0}, {0, 1}, {0.5, 0.5}}).value == doctest::Approx(0.5).scale(0));
  RandomStream random({}, Purpose("tied games"));
  for (int game = 0; game < 200; ++game) {
    Columns payoffs(1 + random.below(7), Mix(1 + random.below(7)));
    for (Mix& row : payoffs)
      std::generate(row.begin(), row.end(), [&] { return static_cast<double>(random.below(3)); });
    check_no_regret(payoffs, solve_game(payoffs));
  }
  CHECK(contains(refusal([] { return solve_game({{1, 2}, {3}}); }), "every row against every column"));
}

TEST_CASE("the interval for a noisy table's value covers it, whichever way the rows seek") {
  // Both tables have the value 1: the first by its closed form, and the second as every cell is 1.
  RandomStream random({}, Purpose("noisy tables"));
  for (const Mix& truth : {Mix{3, 0, 0, 1.5}, Mix(16, 1)}) {
    constexpr int trials = 300;
    int covered = 0;
    for (int trial = 0; trial < trials; ++trial) {
      std::vector<MeanEstimate> cells;
      for (const double mean : truth) {
        Mix values(20);
        std::generate(values.begin(), values.end(), [&] { return mean + random.normal(); });
        cells.push_back(estimate_mean(values, 0.95, truth.size()));
      }
      covered +=
          estimate_equilibrium(cells, truth.size() == 4 ? 2 : 4, trial % 2 == 0).value.contains(1) ? 1 : 0;
    }
    CHECK(covered >= 0.95 * trials);
  }
}

TEST_CASE("a limit on days allows the fast tactics, and blends that just meet it") {
  const Mix days{2, 6, 10};
  CHECK(allowed_replies(days, std::nullopt, 3).size() == 3);
  CHECK(allowed_replies(days, 4, 3) == std::vector<Mix>{{1, 0, 0}, {0.5, 0.5, 0}, {0.75, 0, 0.25}});
  CHECK(allowed_replies(days, 1, 3).empty());
}

}  // namespace biscay::test
