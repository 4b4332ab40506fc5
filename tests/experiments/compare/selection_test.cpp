#include "compare/selection.hpp"

#include <doctest/doctest.h>

#include "experiments/compare/synthetic.hpp"

namespace biscay::test {
namespace {

Selection select_among(SyntheticAlternatives& alternatives, const SelectionRule& rule) {
  return select_best(alternatives.means.size(), rule, [&](auto contenders, std::size_t count) {
    return alternatives.observe(contenders, count);
  });
}

}  // namespace

TEST_CASE("selection keeps its promise when the best leads all the rest by just the indifference") {
  constexpr int trials = 500;
  double right = 0;
  double covered = 0;
  for (std::uint64_t trial = 0; trial < trials; ++trial) {
    SyntheticAlternatives alternatives{{0, 0, 0, 0}, trial};
    alternatives.means[trial % 4] = 0.6;
    if (select_among(alternatives, {0.9, 0.6, 10'000}).best == trial % 4) right += 1.0 / trials;
    if (alternatives.is_covered_by(PairedDifferences(alternatives.seen, 0.9, Stopping::sequential)))
      covered += 1.0 / trials;
  }
  MESSAGE("a 90% selection was right in ", right, ", and its intervals covered together in ", covered);
  CHECK(right >= 0.9);
  CHECK(covered >= 0.9);
}

TEST_CASE("a rare disaster is looked for, and then sampled until it no longer rests on a few runs") {
  // The second gains 5 in most runs, and loses 1,000 in each hundredth, from the 250th on.
  std::vector<std::size_t> given(2);
  const auto observe = [&](std::span<const std::size_t> contenders, std::size_t count) {
    Columns block(contenders.size());
    for (std::size_t c = 0; c < contenders.size(); ++c) {
      for (std::size_t i = 0; i < count; ++i) {
        const std::size_t run = ++given[contenders[c]];
        const double gain = (run % 2 == 0 ? 4 : 6) - (run >= 250 && run % 100 == 50 ? 1000 : 0);
        block[c].push_back(contenders[c] == 0 ? 0 : gain);
      }
    }
    return block;
  };
  const Selection selection = select_best(2, {0.95, 2.0, 20'000, {}, first_stage_within(20'000)}, observe);
  CHECK(selection.best == 0);
  CHECK(selection.first_stage >= 1150);
}

TEST_CASE("one disaster among many runs gets at least the interval of a Poisson count of one") {
  std::vector<double> values;
  while (values.size() < 199) values.push_back(values.size() % 2 == 0 ? 1 : -1);
  values.push_back(-1000);
  CHECK(estimate_mean(values, 0.95).interval.low < -5.572 * 1000 / 200);  // Garwood's upper limit
}

TEST_CASE("a loser is dropped when its sum crosses Kim and Nelson's boundary") {
  // The differences are 0.2 +- 1 in the first stage, so S² = 30/29, and then 0.2. With h² = 29 (0.1^(-2/29) -
  // 1) and δ = 0.2, the boundary 0.2 r > h² S² / 2δ - δ r / 2 is first crossed at r = 44.
  const auto is_finished_within = [](std::size_t most) {
    std::vector<std::size_t> given(2);
    const auto observe = [&](std::span<const std::size_t> contenders, std::size_t count) {
      Columns block(contenders.size());
      for (std::size_t c = 0; c < contenders.size(); ++c) {
        for (std::size_t i = 0; i < count; ++i) {
          const std::size_t r = given[contenders[c]]++;
          const double noise = r < 30 ? 1 - 2 * static_cast<double>(r % 2) : 0;
          block[c].push_back(contenders[c] == 0 ? 0 : 0.2 + noise);
        }
      }
      return block;
    };
    return select_best(2, {0.95, 0.2, most}, observe).finished;
  };
  CHECK_FALSE(is_finished_within(43));
  CHECK(is_finished_within(44));
}

TEST_CASE("a clear loser costs only the first stage") {
  SyntheticAlternatives alternatives{{10, 0, 10.3}};
  CHECK(select_among(alternatives, {0.95, 0.2, 10'000}).best == 2);
  CHECK(alternatives.seen[1].size() == selection_first_stage);
  CHECK(alternatives.seen[0].size() > 3 * selection_first_stage);
}

TEST_CASE("equal means end in a tie that lies within the indifference") {
  constexpr int trials = 200;
  double ties = 0;
  for (std::uint64_t trial = 0; trial < trials; ++trial) {
    SyntheticAlternatives alternatives{{3, 3}, trial};
    static_cast<void>(select_among(alternatives, {0.9, 0.5, 10'000}));
    const ConfidenceInterval gap =
        PairedDifferences(alternatives.seen, 0.9, Stopping::sequential).between(0, 1).interval;
    if (gap.contains(0) && gap.low > -0.5 && gap.high < 0.5) ties += 1.0 / trials;
  }
  CHECK(ties >= 0.9);
}

TEST_CASE("alternatives that seldom differ are not told apart before they have differed") {
  // The second gains 1 in a twenty-fifth of the replications. In 29% of trials, none of the first 30 shows
  // it.
  constexpr std::uint64_t trials = 100;
  double wrong = 0;
  for (std::uint64_t trial = 0; trial < trials; ++trial) {
    std::vector<std::size_t> given(2);
    const auto observe = [&](std::span<const std::size_t> contenders, std::size_t count) {
      Columns block(contenders.size());
      for (std::size_t c = 0; c < contenders.size(); ++c) {
        while (block[c].size() < count) {
          const double luck = RandomStream({trial, given[contenders[c]]++}, Purpose("rare")).uniform();
          block[c].push_back(luck < (contenders[c] == 0 ? 0.5 : 0.54) ? 1 : 0);
        }
      }
      return block;
    };
    const Selection selection = select_best(2, {0.95, 0.02, 20'000}, observe);
    CHECK(selection.finished);
    wrong += selection.best == 0 ? 1 : 0;
  }
  CHECK(wrong <= 0.05 * trials);
}

TEST_CASE("a selection in which nothing ever happens promises nothing") {
  const auto observe = [](std::span<const std::size_t> contenders, std::size_t count) {
    return Columns(contenders.size(), std::vector<double>(count));
  };
  CHECK_FALSE(select_best(2, {0.95, std::nullopt, 500}, observe).finished);
}

TEST_CASE("the default indifference is 2% of the largest mean, to one digit") {
  SyntheticAlternatives alternatives{{100, 320}};
  CHECK(select_among(alternatives, {0.95, std::nullopt, 100}).indifference == 6);
}

}  // namespace biscay::test
