#include <doctest/doctest.h>

#include "experiments/compare/synthetic.hpp"

namespace biscay::test {

TEST_CASE("Student's sleep data give his paired interval") {
  const Columns drugs{{0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0.0, 2.0},
                      {1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4}};
  const PairedDifferences differences(drugs, 0.95, Stopping::fixed);
  CHECK(differences.between(1, 0).mean == doctest::Approx(1.58));
  CHECK(differences.between(1, 0).interval.low == doctest::Approx(0.7001142).scale(0));
  CHECK(differences.between(0, 1).interval.low == doctest::Approx(-2.4598858));
  CHECK(differences.exceeds(1, 0));
  CHECK_FALSE(differences.exceeds(0, 1));
}

TEST_CASE(
    "the ten intervals among five alternatives cover together as stated, and are not much wider than need "
    "be") {
  constexpr int trials = 2000;
  double covered = 0;
  for (std::uint64_t trial = 0; trial < trials; ++trial) {
    SyntheticAlternatives alternatives{{0, 0, 1, 2.5, -3}, trial};
    const Columns values = alternatives.observe(std::vector<std::size_t>{0, 1, 2, 3, 4}, 15);
    if (alternatives.is_covered_by(PairedDifferences(values, 0.9, Stopping::fixed))) covered += 1.0 / trials;
  }
  MESSAGE("90% intervals covered together in ", covered);
  CHECK(covered > 0.9 - chance_band(0.9, trials));
  CHECK(covered < 0.96);
}

TEST_CASE("a sequential interval survives being watched until it misses, where Student's does not") {
  constexpr int trials = 300;
  const auto share_ever_missing = [](Stopping stopping) {
    double missed = 0;
    for (std::uint64_t trial = 0; trial < trials; ++trial) {
      SyntheticAlternatives alternative{{0}, trial};
      const std::vector<double> x = alternative.observe(std::vector<std::size_t>{0}, 600)[0];
      std::size_t n = 30;
      while (n <= x.size() && estimate_mean(Sample(x).first(n), 0.9, 1, stopping).interval.contains(0))
        n += n / 10;
      if (n <= x.size()) missed += 1.0 / trials;
    }
    return missed;
  };
  CHECK(share_ever_missing(Stopping::sequential) < 0.1);
  CHECK(share_ever_missing(Stopping::fixed) > 0.1 + chance_band(0.1, trials));
}

TEST_CASE("counts that have never differed may yet differ by about 3 in as many replications") {
  const std::vector<double> none(100);
  const ConfidenceInterval gap =
      PairedDifferences({none, none}, 0.95, Stopping::fixed).between(0, 1).interval;
  CHECK(gap.high == doctest::Approx(1.984217 * 1.984217 / 100).scale(0));  // Student's t for 99, squared
}

TEST_CASE("pairing saves the variance that the alternatives share") {
  SyntheticAlternatives alternatives{{0, 5}};
  const Columns values = alternatives.observe(std::vector<std::size_t>{0, 1}, 20'000);
  CHECK(*variance_saved(values[0], values[1]) ==
        doctest::Approx(8 / (8 + 1 + 1.25 * 1.25)).scale(0).epsilon(0.01));
  CHECK(*variance_saved(values[0], values[0]) == 1);
  CHECK_FALSE(variance_saved(std::vector{2.0, 2.0}, std::vector{3.0, 3.0}));
}

}  // namespace biscay::test
