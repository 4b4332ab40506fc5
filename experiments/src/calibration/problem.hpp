// What is to be fitted to what, for any kind of model.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "biscay/experiments/calibrate.hpp"

#include "calibration/free_parameters.hpp"
#include "trials/simulation.hpp"

namespace biscay::calibration {

/// One period of one measure of the record. A result of the whole run has the period "".
struct Cell {
  std::size_t measure;
  std::string period;
  std::size_t step;  // the period's place among the simulation's
};

struct Problem {
  Simulation simulation;
  std::vector<FreeParameter> parameters;
  bool by_totals = false;
  std::vector<std::string> measures;
  std::vector<Cell> cells;          // measure by measure, each in order of time
  std::vector<double> observed;     // for each cell
  std::vector<RecordError> errors;  // for each measure, or none at all
  std::vector<std::string> warnings;

  [[nodiscard]] Simulation at(const Position& position) const;
  [[nodiscard]] std::vector<std::size_t> cells_of(std::size_t measure) const;
  /// With only those cells, which are in order, and the measures that they belong to.
  [[nodiscard]] Problem only(std::span<const std::size_t> kept) const;
};

/// The cells before a period of the record, and those from it on. A result of the whole run is in neither.
struct TimeSplit {
  std::vector<std::size_t> earlier;
  std::vector<std::size_t> later;

  /// Throws InputError unless the record has that period, and an earlier one.
  TimeSplit(const Problem& problem, const std::string& period);
};

/// Each throws InputError if there is nothing to fit, or nothing to fit it to, or if a bound cannot be run.
[[nodiscard]] Problem scenario_problem(const Scenario& scenario, const CalibrationOptions& options);
/// It runs the model once, to learn its measures and periods.
[[nodiscard]] Problem model_problem(const ModelToFit& given, const CalibrationOptions& options,
                                    Runner& runner);

/// A number that a fit tries to match: one measure, summed over some of its cells.
struct Target {
  std::size_t measure;
  std::vector<std::size_t> cells;

  [[nodiscard]] double of(std::span<const double> values) const;
};

/// A target for each cell, or for each measure's total. A long record is summed into blocks of periods.
/// The cells in `left_out`, which is sorted, are in no target.
[[nodiscard]] std::vector<Target> targets_of(const Problem& problem,
                                             std::span<const std::size_t> left_out = {});

}  // namespace biscay::calibration
