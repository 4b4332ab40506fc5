// The little linear algebra that the emulators need. Only matrix.cpp pays for compiling Eigen.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace biscay::algebra {

/// Stored row by row.
class Matrix {
 public:
  Matrix() = default;
  Matrix(std::size_t rows, std::size_t columns) : rows_(rows), columns_(columns), cells_(rows * columns) {}

  [[nodiscard]] std::size_t rows() const { return rows_; }
  [[nodiscard]] std::size_t columns() const { return columns_; }
  [[nodiscard]] double* data() { return cells_.data(); }
  [[nodiscard]] const double* data() const { return cells_.data(); }
  [[nodiscard]] std::span<double> operator[](std::size_t row) { return {data() + row * columns_, columns_}; }
  [[nodiscard]] std::span<const double> operator[](std::size_t row) const {
    return {data() + row * columns_, columns_};
  }

  [[nodiscard]] std::vector<double> column(std::size_t index) const;
  /// The first row sets the number of columns.
  void append(std::span<const double> row);

 private:
  std::size_t rows_ = 0;
  std::size_t columns_ = 0;
  std::vector<double> cells_;
};

/// Over the length of `a`.
[[nodiscard]] double dot(std::span<const double> a, std::span<const double> b);
/// X'X.
[[nodiscard]] Matrix gram(const Matrix& x);
/// AB'.
[[nodiscard]] Matrix times_transposed(const Matrix& a, const Matrix& b);

/// A positive definite matrix A as LL', with L lower triangular. Only the lower triangle of A is read.
class Cholesky {
 public:
  /// Where rounding leaves A singular or worse, its diagonal is raised by the least share that mends it, from
  /// 1e-12 up. Throws Error if a tenth is not enough.
  explicit Cholesky(const Matrix& symmetric);

  [[nodiscard]] double log_determinant() const;
  /// Replaces x by L⁻¹x, whose squared length is x'A⁻¹x. A shorter x takes the first rows.
  void whiten(std::span<double> x) const;
  /// The same for each row.
  void whiten_rows(Matrix& rows) const;
  /// A⁻¹b.
  [[nodiscard]] std::vector<double> solve(std::span<const double> b) const;
  /// A⁻¹b, from L⁻¹b.
  [[nodiscard]] std::vector<double> solve_whitened(std::vector<double> x) const;
  [[nodiscard]] Matrix inverse() const;

 private:
  Matrix lower_;
};

}  // namespace biscay::algebra
