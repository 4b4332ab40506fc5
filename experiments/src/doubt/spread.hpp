// How far a mean could move over the doubt about the settings, with the luck of the runs taken out.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "compare/paired.hpp"

namespace biscay {

/// A quantity's runs at the draws, each beside the run with the same luck at the usual settings.
struct DrawnRuns {
  std::vector<double> drawn;  // draw after draw, with as many runs at each, and at least 2
  std::vector<double> usual;
  std::vector<double> all_usual;  // those that the usual mean is of
};

struct Spread {
  MeanEstimate estimate;  // over the doubt and chance together
  double chance_above_zero = 0;
  double chance_below_zero = 0;
  std::optional<std::size_t> chief;  // the setting that matters most, if any clearly does
  double chief_share = 0;            // of the variance over the doubt, from that setting alone
  bool is_rough = false;             // the runs were too few to tell the doubt from luck
};

/// Regresses the draws' means on the settings, and spreads the fitted surface over the whole doubt. Each term
/// is shrunk by its own noise, so a setting that changes nothing adds nothing. Where no such surface fits,
/// the draws' own means are used, shrunk likewise.
class DoubtSurface {
 public:
  /// `settings` is by setting and point. The first `draws` points were run, and the rest stand for the whole
  /// doubt.
  DoubtSurface(Columns settings, std::size_t draws);

  /// `usual` is the mean at the usual settings, with its interval at this `confidence`.
  [[nodiscard]] Spread spread(const DrawnRuns& runs, MeanEstimate usual, double confidence) const;

 private:
  Columns settings_;  // each with mean 0 and variance 1
  Columns terms_;     // the settings, and then their squares and products
  std::size_t draws_;
};

}  // namespace biscay
