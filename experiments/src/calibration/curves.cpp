#include "calibration/curves.hpp"

#include <algorithm>
#include <cmath>

#include "biscay/validation/descriptive.hpp"

namespace biscay::calibration {
namespace {

/// One step of weighted least squares on the scale of the polynomial, from its present value at each case.
class Reweighting {
 public:
  Reweighting(const algebra::Matrix& terms, Sample values, const CaseVariance& variance)
      : terms_(terms), values_(values), variance_(variance) {}

  /// Updates `present`. If `left_out` is given, it gets the same without each case's own pull.
  void step(Curve& curve, std::size_t size, std::vector<double>& present,
            std::vector<double>* left_out) const {
    algebra::Matrix weighted(values_.size(), size);
    std::vector<double> working(values_.begin(), values_.end());
    std::vector<double> pull(size);
    for (std::size_t i = 0; i < values_.size(); ++i) {
      const double mean = curve.is_exponential ? std::exp(present[i]) : present[i];
      const double error = std::sqrt(variance_(i, mean)) / (curve.is_exponential ? mean : 1);
      if (curve.is_exponential) working[i] = present[i] + std::min(values_[i] / mean - 1, 2 + 6 * error);
      const std::span<double> row = weighted[i];
      for (std::size_t t = 0; t < size; ++t) {
        row[t] = terms_[i][t] / error;
        pull[t] += row[t] * working[i] / error;
      }
    }
    algebra::Matrix information = algebra::gram(weighted);
    const double ridge = 1e-10 * information[0][0];  // for terms that the cases cannot tell apart
    for (std::size_t t = 1; t < size; ++t) information[t][t] += ridge;
    const algebra::Cholesky factor(information);
    curve.coefficients = factor.solve(pull);
    for (std::size_t i = 0; i < values_.size(); ++i) present[i] = curve.polynomial(terms_[i]);
    if (left_out == nullptr) return;

    factor.whiten_rows(weighted);
    for (std::size_t i = 0; i < values_.size(); ++i) {
      const double leverage = std::min(algebra::dot(weighted[i], weighted[i]), 0.999);
      left_out->push_back(std::clamp(present[i] - (working[i] - present[i]) * leverage / (1 - leverage),
                                     curve.least, curve.most));
    }
  }

 private:
  const algebra::Matrix& terms_;
  Sample values_;
  const CaseVariance& variance_;
};

}  // namespace

Polynomials::Polynomials(std::span<const Position> cases) {
  constexpr std::size_t highest_degree = 6;
  const std::size_t most_terms = std::min<std::size_t>(cases.size() / 3, 220);
  const std::size_t dimensions = cases.front().size();
  for (std::size_t d = 0; d < dimensions; ++d) {
    const auto [low, high] = std::minmax_element(
        cases.begin(), cases.end(), [&](const Position& a, const Position& b) { return a[d] < b[d]; });
    centre_.push_back(((*low)[d] + (*high)[d]) / 2);
    scale_.push_back((*high)[d] > (*low)[d] ? 2 / ((*high)[d] - (*low)[d]) : 0);
  }
  for (std::size_t begin = 0; sizes_.size() <= highest_degree;) {
    const std::size_t end = terms_.size();
    for (std::size_t earlier = std::exchange(begin, end); earlier < end; ++earlier) {
      for (std::size_t d = terms_[earlier].coordinate; d < dimensions; ++d) terms_.push_back({earlier, d});
    }
    if (sizes_.size() > 1 && terms_.size() > most_terms) return;
    sizes_.push_back(terms_.size());
  }
}

std::vector<double> Polynomials::at(const Position& position, std::size_t count) const {
  std::vector<double> values(count, 1);
  for (std::size_t i = 1; i < count; ++i) {
    const auto [earlier, d] = terms_[i];
    values[i] = values[earlier] * (position[d] - centre_[d]) * scale_[d];
  }
  return values;
}

double Curve::polynomial(Sample terms) const {
  return std::clamp(algebra::dot(coefficients, terms), least, most);
}

double Curve::operator()(Sample terms) const {
  return is_exponential ? std::exp(polynomial(terms)) : polynomial(terms);
}

CurveFit fit_curve(const algebra::Matrix& terms, std::span<const std::size_t> sizes, Sample values,
                   bool is_exponential, const CaseVariance& variance) {
  std::vector<double> start(values.begin(), values.end());
  for (double& value : start) value = is_exponential ? std::log(value) : value;
  const auto [low, high] = std::minmax_element(start.begin(), start.end());
  const double margin = is_exponential ? 1 : (*high - *low) / 2;
  const Curve blank{is_exponential, {}, *low - margin, *high + margin};

  const Reweighting reweighting(terms, values, variance);
  CurveFit best;
  double best_error = HUGE_VAL;
  std::vector<double> present;
  for (std::size_t degree = 0; degree < sizes.size(); ++degree) {
    if (degree <= 1) present = start;  // A higher degree starts from the one below.
    if (degree == 0 && is_exponential) present.assign(values.size(), std::log(sample_mean(values)));
    CurveFit fit{blank, {}};
    for (int steps = !is_exponential ? 1 : degree == 1 ? 5 : 3; steps > 0; --steps)
      reweighting.step(fit.curve, sizes[degree], present, steps == 1 ? &fit.left_out : nullptr);
    double error = 0;
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (is_exponential) fit.left_out[i] = std::exp(fit.left_out[i]);
      error += std::pow(values[i] - fit.left_out[i], 2) / variance(i, (values[i] + fit.left_out[i]) / 2);
    }
    if (degree == 0 || error < best_error) {
      best = std::move(fit);
      best_error = error;
    } else if (best.curve.coefficients.size() < sizes[degree - 1] || error > 1.1 * best_error) {
      if (degree > 1) break;
    }
  }
  return best;
}

}  // namespace biscay::calibration
