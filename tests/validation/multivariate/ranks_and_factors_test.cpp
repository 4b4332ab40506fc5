#include <cmath>

#include <nlohmann/json.hpp>

#include "biscay/validation/multivariate.hpp"
#include "biscay/validation/regression.hpp"
#include "biscay/validation/stats.hpp"
#include "biscay/validation/validate.hpp"

#include "multivariate/loadings.hpp"
#include "validation/examples.hpp"

namespace biscay::test {
namespace {

Columns offset_by(Columns table, double offset) {
  for (Values& column : table) {
    for (double& value : column) value += offset;
  }
  return table;
}

Columns one_factor_table(const Values& loadings, std::size_t rows, RandomStream& random) {
  Columns table(loadings.size());
  for (std::size_t r = 0; r < rows; ++r) {
    const double factor = random.normal();
    for (std::size_t v = 0; v < table.size(); ++v) {
      table[v].push_back(loadings[v] * factor + std::sqrt(1 - loadings[v] * loadings[v]) * random.normal());
    }
  }
  return table;
}

}  // namespace

TEST_CASE("MANOVA on the ranks of one variable is Kruskal and Wallis's test") {
  // The rank sums are 3, 7 and 11, so H = 12 / 42 * (9 + 49 + 121) / 2 - 21. Of the 90 splits, 6 are as
  // clean.
  const std::vector<Columns> groups{{{1, 2}}, {{30, 40}}, {{500, 6e9}}};
  const TestResult test = *rank_manova(groups);
  CHECK(test.statistic == closely(32.0 / 7));
  CHECK(test.p == closely(6.0 / 90));
  CHECK(test.degrees_of_freedom == 2);
}

TEST_CASE("MANOVA keeps its ties when the values are offset by a million") {
  const Columns x{{0.1, 0.2, 0.2, 0.4}, {0.3, 0.1, 0.4, 0.2}};
  const Columns y{{0.3, 0.5, 0.4, 0.3}, {0.2, 0.3, 0.3, 0.5}};
  const TestResult near = *permutation_manova(std::vector{x, y});
  for (const double offset : {1e6, -3e7}) {
    const TestResult far = *permutation_manova(std::vector{offset_by(x, offset), offset_by(y, offset)});
    CHECK(far.p == near.p);
    CHECK(far.statistic == doctest::Approx(near.statistic).scale(0).epsilon(1e-6));
  }
}

TEST_CASE("a quadratic far from 0 is recovered, with the standard errors of the plain fit") {
  std::vector<RegressionTerm> factors{{"a", {}}, {"b", {}}};
  Values y;
  for (const double a : counting(1, 4)) {
    for (const double b : counting(1, 4)) {
      factors[0].values.push_back(a);
      factors[1].values.push_back(b);
      y.push_back(2 * a * a - b * b + 3 * a * b + a + 7);
    }
  }
  Values noisy = y;
  noisy[5] += 1;
  const LinearFit plain = *least_squares(quadratic_terms(factors), noisy);
  const LinearFit centred = *quadratic_fit(factors, noisy);
  for (std::size_t t = 0; t < 6; ++t) {
    CHECK(centred.coefficients[t] == closely(plain.coefficients[t]));
    CHECK((*centred.standard_errors)[t] == closely((*plain.standard_errors)[t]));
  }
  factors[0].values = offset_by({factors[0].values}, 1e6)[0];
  const Values expected{2e12 - 1e6 + 7, 1 - 4e6, -3e6, 2, -1, 3};
  const LinearFit far = *quadratic_fit(factors, y);
  for (std::size_t t = 0; t < 6; ++t) CHECK(far.coefficients[t] == closely(expected[t]));
}

TEST_CASE("equally correlated variables load equally on one factor") {
  // The first eigenvalue is 1 + (n - 1) r, shared among the n variables.
  const Columns correlations{{1, 0.6, 0.6}, {0.6, 1, 0.6}, {0.6, 0.6, 1}};
  CHECK(analysis::factors_to_keep(correlations) == 1);
  const Columns loadings = analysis::factor_loadings(correlations, 1);
  for (const double loading : loadings[0]) CHECK(loading == closely(std::sqrt(2.2 / 3)));
}

TEST_CASE("loadings that differ by a rotation are the same") {
  const Columns target{{0.8, 0.7, 0.1, 0}, {0.1, 0, 0.9, 0.6}};
  Columns turned(2);
  for (std::size_t v = 0; v < 4; ++v) {
    turned[0].push_back(0.6 * target[0][v] + 0.8 * target[1][v]);
    turned[1].push_back(-0.8 * target[0][v] + 0.6 * target[1][v]);
  }
  CHECK(analysis::loading_distance(analysis::rotated_onto(turned, target), target) < 1e-12);
}

TEST_CASE("factor loadings tell a measure that moves the wrong way") {
  RandomStream random({}, Purpose("factors"));
  const Values right{0.8, 0.8, 0.8};
  const Values wrong{0.8, 0.8, -0.8};
  const auto table = [&](const Values& loadings) {
    return StatsTable{"t", {}, one_factor_table(loadings, 40, random)};
  };
  const Json differing = run_stats("factor-loadings", std::vector{table(right), table(wrong)});
  CHECK(differing["p"] < 0.02);
  CHECK(differing["congruence"][0].get<double>() == doctest::Approx(1.0 / 3).scale(0).epsilon(0.15));

  const auto study_p = [&](const Values& recorded) {
    Dataset data;
    for (const Values& course : one_factor_table(recorded, 40, random)) {
      data.measures.push_back(one_measure(course, {}).measures[0]);
      data.measures.back().name = std::to_string(data.measures.size());
    }
    for (int r = 0; r < 99; ++r) {
      const Columns run = one_factor_table(right, 40, random);
      for (std::size_t m = 0; m < 3; ++m)
        data.measures[m].simulated.insert(data.measures[m].simulated.end(), run[m].begin(), run[m].end());
    }
    return validate(data, {.methods = {"factor-loadings"}})["factor_loadings"]["p"].get<double>();
  };
  CHECK(study_p(wrong) == closely(0.01));
  CHECK(study_p(right) > 0.05);
}

}  // namespace biscay::test
