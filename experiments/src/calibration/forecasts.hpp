// Forecasts of a record from the rest of itself, with no model. Each gives an ensemble for each period, which
// is empty if it has nothing to go on.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "biscay/validation/inference.hpp"

namespace biscay::calibration {

/// One measure of a record. A forecast of a period sees no value from the same fold.
struct FoldedSeries {
  std::vector<double> steps;
  std::vector<double> values;
  std::vector<std::size_t> folds;
};

/// The other periods' values, as they are.
[[nodiscard]] Columns other_periods_forecast(const FoldedSeries& series);

/// A mean of the other periods, with weights that fall off exponentially with distance. How fast they fall is
/// chosen by predicting those periods from one another.
[[nodiscard]] Columns smoother_forecast(const FoldedSeries& series);

/// The mean of the other periods of the same stretch or, with `exposures`, their rate times this period's
/// exposure. A new stretch begins at each of the `cuts`.
[[nodiscard]] Columns split_means_forecast(const FoldedSeries& series, std::span<const double> cuts,
                                           Sample exposures = {});

/// Of the candidates, the fewer than `most_means` cuts with which that forecast does best. They are chosen
/// with hindsight, as a scenario's dated changes are. Each stretch has at least two periods.
[[nodiscard]] std::vector<double> best_cuts(const FoldedSeries& series, std::span<const double> candidates,
                                            std::size_t most_means, Sample exposures = {});

/// The same forecast with no hindsight: each fold's cuts are chosen without it.
[[nodiscard]] Columns blind_split_forecast(const FoldedSeries& series, std::span<const double> candidates,
                                           std::size_t most_means, Sample exposures = {});

}  // namespace biscay::calibration
