#include "sweep/kernel.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>

#include "biscay/core/stop.hpp"

namespace biscay {
namespace {

struct ShapePrior {
  double mean;
  double deviation;
};

/// Of the scale and the nugget, and then of each factor's length, weight and power.
ShapePrior shape_prior(std::size_t index) {
  constexpr std::array<ShapePrior, 5> priors{{{0.5, 1.5}, {-7, 4}, {0, 1}, {0, 2.5}, {2, 3}}};
  return priors[index < 2 ? index : 2 + (index - 2) % 3];
}

double logistic(double x) { return 1 / (1 + std::exp(-x)); }

/// Up to a constant. Fills `slopes` with its gradient, if that is not empty.
double log_density(const NoisyPoints& points, const Kernel& kernel, std::span<double> slopes = {}) {
  const algebra::Cholesky covariance = points.covariance(kernel);
  const std::vector<double> weights = covariance.solve(points.values);
  double density = -(algebra::dot(weights, points.values) + covariance.log_determinant()) / 2;
  for (std::size_t i = 0; i < kernel.shape().size(); ++i) {
    const auto [mean, deviation] = shape_prior(i);
    const double z = (kernel.shape()[i] - mean) / deviation;
    density -= z * z / 2;
    if (!slopes.empty()) slopes[i] = -z / deviation;
  }
  if (slopes.empty()) return density;
  const algebra::Matrix inverse = covariance.inverse();
  for (std::size_t a = 0; a < weights.size(); ++a) {
    const double own = (weights[a] * weights[a] - inverse[a][a]) / 2;
    slopes[0] += own * kernel.scale();
    slopes[1] += own * kernel.nugget();
    for (std::size_t b = 0; b < a; ++b)
      kernel.add_slopes(points.places[a], points.places[b], weights[a] * weights[b] - inverse[a][b], slopes);
  }
  return density;
}

}  // namespace

Kernel::Kernel(std::vector<double> shape) : shape_(std::move(shape)) {
  for (double& number : shape_) number = std::clamp(number, -18.0, 18.0);
  scale_ = std::exp(shape_[0]);
  nugget_ = std::exp(shape_[1]);
  for (std::size_t i = 2; i < shape_.size(); i += 3)
    axes_.push_back({shape_[i], logistic(shape_[i + 1]), 1 + logistic(shape_[i + 2])});
}

double Kernel::along(std::size_t factor, double gap) const {
  if (gap == 0) return 1;
  const auto& [log_length, weight, power] = axes_[factor];
  return 1 - weight + weight * std::exp(-std::exp(power * (std::log(std::abs(gap)) - log_length)));
}

double Kernel::operator()(Sample a, Sample b) const {
  double product = scale_;
  for (std::size_t f = 0; f < axes_.size(); ++f) product *= along(f, a[f] - b[f]);
  return 1 + product;
}

void Kernel::add_slopes(Sample a, Sample b, double pull, std::span<double> slopes) const {
  constexpr std::size_t most_axes = 32;
  std::array<double, 3 * most_axes> relative{};
  double product = scale_;
  for (std::size_t f = 0; f < axes_.size(); ++f) {
    if (a[f] == b[f]) continue;
    const auto& [log_length, weight, power] = axes_[f];
    const double log_gap = std::log(std::abs(a[f] - b[f])) - log_length;
    const double decay = std::exp(power * log_gap);
    const double likeness = std::exp(-decay);
    const double term = 1 - weight + weight * likeness;
    product *= term;
    relative[3 * f] = weight * likeness * decay * power / term;
    relative[3 * f + 1] = (likeness - 1) * weight * (1 - weight) / term;
    relative[3 * f + 2] = -weight * likeness * decay * log_gap * (2 - power) * (power - 1) / term;
  }
  slopes[0] += pull * product;
  for (std::size_t i = 0; i < 3 * axes_.size(); ++i) slopes[2 + i] += pull * product * relative[i];
}

algebra::Cholesky NoisyPoints::covariance(const Kernel& kernel, const Columns& others) const {
  const auto place = [&](std::size_t i) -> Sample {
    return i < places.size() ? places[i] : others[i - places.size()];
  };
  algebra::Matrix matrix(places.size() + others.size(), places.size() + others.size());
  for (std::size_t a = 0; a < matrix.rows(); ++a) {
    for (std::size_t b = 0; b < a; ++b) matrix[a][b] = kernel(place(a), place(b));
    constexpr double against_rounding = 1e-10;
    matrix[a][a] = (1 + kernel.scale()) * (1 + against_rounding);
    if (a < places.size()) matrix[a][a] += variances[a] + kernel.nugget();
  }
  return algebra::Cholesky(matrix);
}

/// By Riedmiller and Braun's Rprop, which follows only the signs of the slopes.
Kernel likeliest_kernel(const NoisyPoints& points, const std::atomic<bool>* stop) {
  constexpr int most_fitting_rounds = 60;
  std::vector<double> shape(2 + 3 * points.places.front().size());
  for (std::size_t i = 0; i < shape.size(); ++i) shape[i] = shape_prior(i).mean;
  shape[1] = -4;
  std::vector<double> steps(shape.size(), 0.3);
  std::vector<double> slopes(shape.size());
  std::vector<double> earlier(shape.size());
  Kernel best(shape);
  double highest = -HUGE_VAL;
  for (int round = 0, idle = 0; round < most_fitting_rounds && idle < 6; ++round, ++idle) {
    check_stop(stop);
    const Kernel kernel(shape);
    const double density = log_density(points, kernel, slopes);
    if (density > highest + 0.05) idle = -1;
    if (density > highest) std::tie(best, highest) = std::pair(kernel, density);
    for (std::size_t i = 0; i < shape.size(); ++i) {
      const double agreement = slopes[i] * earlier[i];
      steps[i] = std::min(steps[i] * (agreement > 0 ? 1.3 : agreement < 0 ? 0.5 : 1), 1.0);
      earlier[i] = agreement < 0 ? 0 : slopes[i];
      if (earlier[i] != 0) shape[i] = kernel.shape()[i] + std::copysign(steps[i], slopes[i]);
    }
  }
  return best;
}

Kernel plausible_kernel(const NoisyPoints& points, const Kernel& start, RandomStream random) {
  constexpr std::size_t sweeps = 4;
  Kernel kernel = start;
  double density = log_density(points, kernel);
  for (std::size_t step = 0; step < sweeps * start.shape().size(); ++step) {
    std::vector<double> shape = kernel.shape();
    const std::size_t i = step % shape.size();
    shape[i] += random.normal() * shape_prior(i).deviation * 0.7;
    const Kernel proposal(std::move(shape));
    const double other = log_density(points, proposal);
    if (other > density - random.exponential()) std::tie(kernel, density) = std::pair(proposal, other);
  }
  return kernel;
}

}  // namespace biscay
