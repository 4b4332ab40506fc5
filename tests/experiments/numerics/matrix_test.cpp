#include "numerics/matrix.hpp"

#include <vector>

#include <doctest/doctest.h>

#include "biscay/core/error.hpp"

namespace biscay::test {

TEST_CASE("a singular matrix is still solved within its range, and an indefinite one is refused") {
  const auto two_by_two = [](double off_diagonal) {
    algebra::Matrix matrix;
    matrix.append(std::vector{1.0, off_diagonal});
    matrix.append(std::vector{off_diagonal, 1.0});
    return matrix;
  };
  const std::vector<double> x = algebra::Cholesky(two_by_two(1)).solve(std::vector{2.0, 2.0});
  CHECK(x[0] + x[1] == doctest::Approx(2));
  CHECK(x[0] == doctest::Approx(1).epsilon(0.01));
  CHECK_THROWS_AS(algebra::Cholesky(two_by_two(2)), Error);
}

}  // namespace biscay::test
