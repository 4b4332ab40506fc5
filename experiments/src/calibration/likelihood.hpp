#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "calibration/emulator.hpp"
#include "calibration/posterior.hpp"

namespace biscay::calibration {

/// How likely a record is at each position, by an emulator: Nelder and Pregibon's (1987) extended
/// quasi-likelihood, with correlated residuals.
class Likelihood {
 public:
  /// `record` has a value for each cell.
  Likelihood(std::shared_ptr<const Emulator> emulator, Sample record);

  /// Finds the measures that even the best position in the region leaves far from the record. Each is then
  /// cut loose from the rest and given a wide, fixed spread. So it pulls the fit towards its values, but its
  /// errors cannot pin down the parameters that the other measures speak to.
  void allow_for_misfit(std::span<const Position> starts, const Region& region);
  [[nodiscard]] const std::vector<std::size_t>& unmatched_measures() const { return unmatched_; }

  /// That of another record, with the same allowance for misfit.
  [[nodiscard]] Likelihood of_other(Sample record) const;

  /// The logarithm, up to a constant.
  [[nodiscard]] double operator()(const Position& position) const;
  [[nodiscard]] const std::shared_ptr<const Emulator>& emulator() const { return emulator_; }

 private:
  /// `are_related` says of two measures, or of one twice, whether their targets keep their correlations.
  [[nodiscard]] algebra::Cholesky factorised(
      const std::function<bool(std::size_t, std::size_t)>& are_related) const;
  /// Independent, and of variance 1 where the record is likely. Adds the log of their spreads to `widths`.
  [[nodiscard]] std::vector<double> whitened(const Position& position, double& widths) const;

  std::shared_ptr<const Emulator> emulator_;
  std::vector<double> values_;                        // by target
  std::vector<std::optional<double>> fixed_spreads_;  // likewise, as logarithms
  algebra::Cholesky factor_;
  std::vector<std::size_t> unmatched_;
};

}  // namespace biscay::calibration
