#include <doctest/doctest.h>

#include "experiments/game/synthetic_game.hpp"
#include "support/sandbox.hpp"

namespace biscay::test {
namespace {

/// In how many of `trials` searches the interval covers the value. Each plan must come near it too.
int covering_searches(const SyntheticGame& game, double value, int trials) {
  int covered = 0;
  double shortfall = 0;
  for (int trial = 0; trial < trials; ++trial) {
    std::uint64_t played = 0;
    const Arena arena = game.arena(trial, played);
    const Maximin found = find_maximin(arena, 2000, trial);
    const Appraisal appraisal = appraise(arena, found, 700);
    CHECK(played <= 2700);
    CHECK(appraisal.value.interval.half_width() < 0.2 * value);
    covered += appraisal.value.interval.contains(value) ? 1 : 0;
    shortfall += (1 - game.worst_case(found.effort) / value) / trials;
  }
  MESSAGE("covered ", covered, " of ", trials, ", with plans short of the value by ", shortfall);
  CHECK(shortfall < 0.05);
  return covered;
}

}  // namespace

TEST_CASE("without noise the search finds the closed form of hide and seek, and the better pattern") {
  SyntheticGame game = hide_and_seek({100, 200, 400}, 5);
  game.noise = 0;
  std::uint64_t played = 0;
  const Maximin found = find_maximin(game.arena(1, played), 2000, 1);
  CHECK(found.effort.patterns[0] == 0);
  for (std::size_t t = 0; t < 3; ++t) {
    const double share = 400 / game.rates[t][t] / 7;
    CHECK(found.effort.shares[0][t] == doctest::Approx(share).scale(0).epsilon(0.01));
    CHECK(found.evaders[t] == doctest::Approx(share).scale(0).epsilon(0.02));
  }
}

TEST_CASE("the interval for the value covers it on noisy games") {
  // Fewer than 36 of 40 has a chance of 0.05 at a coverage of 95%.
  CHECK(covering_searches(hide_and_seek({100, 200, 400}, 5), 400.0 / 7, 40) >= 36);
  // Two beats see each tactic alike, so a quarter of the sorties belong on each of four. One beat for each
  // tactic, as a linear program would choose, finds a fifth less.
  const SyntheticGame crowded{{{300, 0}, {300, 0}, {0, 300}, {0, 300}, {0, 0}}, 2};
  CHECK(covering_searches(crowded, 300 * -std::expm1(-0.5), 40) >= 36);
}

TEST_CASE("boats that must hurry mix in the fast tactic, and are found more") {
  SyntheticGame game{{{100, 0}, {0, 10}}};
  game.noise = 0;
  game.days = {2, 10};
  std::uint64_t played = 0;
  Arena arena = game.arena(1, played);
  arena.most_days = 6;
  const Maximin found = find_maximin(arena, 2000, 1);
  CHECK(found.evaders[0] == doctest::Approx(0.5).scale(0));
  CHECK(appraise(arena, found, 700).worst_case.mean == doctest::Approx(50));
  arena.most_days = 1;
  CHECK(contains(refusal([&] { return find_maximin(arena, 2000, 1); }), "limit on days"));
}

}  // namespace biscay::test
