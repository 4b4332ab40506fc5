#include "numerics/matrix.hpp"

#include <cmath>

#include <Eigen/Cholesky>

#include "biscay/core/error.hpp"

namespace biscay::algebra {
namespace {

// Eigen stores columns, so it sees each matrix transposed. It therefore holds L as an upper triangle.
Eigen::Map<Eigen::MatrixXd> transposed(Matrix& m) {
  return {m.data(), static_cast<Eigen::Index>(m.columns()), static_cast<Eigen::Index>(m.rows())};
}

Eigen::Map<const Eigen::MatrixXd> transposed(const Matrix& m) {
  return {m.data(), static_cast<Eigen::Index>(m.columns()), static_cast<Eigen::Index>(m.rows())};
}

}  // namespace

std::vector<double> Matrix::column(std::size_t index) const {
  std::vector<double> values(rows_);
  for (std::size_t row = 0; row < rows_; ++row) values[row] = (*this)[row][index];
  return values;
}

void Matrix::append(std::span<const double> row) {
  if (rows_++ == 0) columns_ = row.size();
  cells_.insert(cells_.end(), row.begin(), row.end());
}

double dot(std::span<const double> a, std::span<const double> b) {
  double even = 0;
  double odd = 0;  // Two sums let the processor overlap the additions.
  const double* x = a.data();
  const double* y = b.data();
  std::size_t i = 0;
  for (const std::size_t size = a.size(); i + 1 < size; i += 2) {
    even += x[i] * y[i];
    odd += x[i + 1] * y[i + 1];
  }
  return even + odd + (i < a.size() ? x[i] * y[i] : 0);
}

Matrix gram(const Matrix& x) {
  Matrix product(x.columns(), x.columns());
  transposed(product).selfadjointView<Eigen::Upper>().rankUpdate(transposed(x));
  for (std::size_t i = 0; i < product.rows(); ++i) {
    for (std::size_t j = 0; j < i; ++j) product[j][i] = product[i][j];
  }
  return product;
}

Matrix times_transposed(const Matrix& a, const Matrix& b) {
  Matrix product(a.rows(), b.rows());
  transposed(product).noalias() = transposed(b).transpose() * transposed(a);
  return product;
}

Cholesky::Cholesky(const Matrix& symmetric) {
  constexpr int least_power = -12;
  for (int power = least_power - 1; power < 0; ++power) {
    lower_ = symmetric;
    Eigen::Map<Eigen::MatrixXd> cells = transposed(lower_);
    if (power >= least_power) {
      const double largest = cells.diagonal().maxCoeff();
      for (double& cell : cells.diagonal()) cell += std::pow(10, power) * (cell > 0 ? cell : largest);
    }
    if (Eigen::LLT<Eigen::Ref<Eigen::MatrixXd>, Eigen::Upper>(cells).info() == Eigen::Success) return;
  }
  throw Error(
      "The runs could not be fitted, because their covariance is degenerate. Narrow the ranges, or leave out "
      "a "
      "setting that has no effect.");
}

double Cholesky::log_determinant() const {
  double sum = 0;
  for (std::size_t i = 0; i < lower_.rows(); ++i) sum += 2 * std::log(lower_[i][i]);
  return sum;
}

void Cholesky::whiten(std::span<double> x) const {
  for (std::size_t i = 0; i < x.size(); ++i) x[i] = (x[i] - dot(x.first(i), lower_[i])) / lower_[i][i];
}

void Cholesky::whiten_rows(Matrix& rows) const {
  transposed(lower_).transpose().triangularView<Eigen::Lower>().solveInPlace(transposed(rows));
}

std::vector<double> Cholesky::solve(std::span<const double> b) const {
  std::vector<double> x(b.begin(), b.end());
  whiten(x);
  return solve_whitened(std::move(x));
}

std::vector<double> Cholesky::solve_whitened(std::vector<double> x) const {
  for (std::size_t i = x.size(); i-- > 0;) {
    const std::span<const double> row = lower_[i];
    x[i] /= row[i];
    for (std::size_t j = 0; j < i; ++j) x[j] -= row[j] * x[i];
  }
  return x;
}

Matrix Cholesky::inverse() const {
  Matrix identity(lower_.rows(), lower_.rows());
  for (std::size_t i = 0; i < identity.rows(); ++i) identity[i][i] = 1;
  whiten_rows(identity);
  return times_transposed(identity, identity);
}

}  // namespace biscay::algebra
