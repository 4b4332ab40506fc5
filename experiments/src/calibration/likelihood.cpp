#include "calibration/likelihood.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "biscay/validation/distributions.hpp"

namespace biscay::calibration {

Likelihood::Likelihood(std::shared_ptr<const Emulator> emulator, Sample record)
    : emulator_(std::move(emulator)),
      fixed_spreads_(emulator_->targets().size()),
      factor_(emulator_->correlations()) {
  for (const Target& target : emulator_->targets()) values_.push_back(target.of(record));
}

void Likelihood::allow_for_misfit(std::span<const Position> starts, const Region& region) {
  constexpr double rarest = 1e-5;      // Real residuals have longer tails than normal ones.
  constexpr double squares_left = 25;  // as if it missed by five standard deviations
  factor_ = factorised(std::equal_to());
  const Position best = highest_point(std::cref(*this), starts, region);
  const std::vector<Emulator::Standing> standings = emulator_->standings(best, values_);
  double widths = 0;
  const std::vector<double> errors = whitened(best, widths);

  std::map<std::size_t, std::vector<std::size_t>> by_measure;
  for (std::size_t t = 0; t < errors.size(); ++t) by_measure[emulator_->targets()[t].measure].push_back(t);
  for (const auto& [measure, targets] : by_measure) {
    double together = 0;
    double squares = 0;
    double spreads = 0;
    for (const std::size_t t : targets) {
      together += errors[t] * errors[t];
      squares += std::pow(standings[t].residual, 2);
      spreads += std::exp(standings[t].log_spread);
    }
    const auto count = static_cast<double>(targets.size());
    if (together < chi_square_quantile(1 - rarest, count)) continue;
    unmatched_.push_back(measure);
    const double spread = std::max(squares / std::max(count, squares_left), spreads / count);
    for (const std::size_t t : targets) fixed_spreads_[t] = std::log(spread);
  }
  factor_ = factorised([&](std::size_t a, std::size_t b) {
    return std::none_of(unmatched_.begin(), unmatched_.end(),
                        [&](std::size_t m) { return m == a || m == b; });
  });
}

Likelihood Likelihood::of_other(Sample record) const {
  Likelihood other = *this;
  for (std::size_t t = 0; t < values_.size(); ++t) other.values_[t] = emulator_->targets()[t].of(record);
  return other;
}

double Likelihood::operator()(const Position& position) const {
  double widths = 0;
  const std::vector<double> errors = whitened(position, widths);
  return -(algebra::dot(errors, errors) + widths) / 2;
}

algebra::Cholesky Likelihood::factorised(
    const std::function<bool(std::size_t, std::size_t)>& are_related) const {
  const std::span<const Target> targets = emulator_->targets();
  algebra::Matrix correlations = emulator_->correlations();
  for (std::size_t i = 0; i < targets.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (!are_related(targets[i].measure, targets[j].measure)) correlations[i][j] = 0;
    }
  }
  return algebra::Cholesky(correlations);
}

std::vector<double> Likelihood::whitened(const Position& position, double& widths) const {
  const std::vector<Emulator::Standing> standings = emulator_->standings(position, values_);
  std::vector<double> errors(standings.size());
  for (std::size_t t = 0; t < errors.size(); ++t) {
    const double log_spread = fixed_spreads_[t].value_or(standings[t].log_spread);
    errors[t] = standings[t].residual * std::exp(-log_spread / 2);
    if (!standings[t].is_nothing) widths += log_spread;
  }
  factor_.whiten(errors);
  return errors;
}

}  // namespace biscay::calibration
