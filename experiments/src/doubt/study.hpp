// Carries what is not known about the settings into an experiment's answer.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "doubt/spread.hpp"
#include "results/document.hpp"
#include "trials/trials.hpp"

namespace biscay {

/// An experiment first finds its answer at the usual settings. The study then runs the same alternatives at
/// draws from the doubt, on replications that they have already met, and for less than those cost.
class DoubtStudy {
 public:
  /// Only so many of an alternative's replications are worth meeting again.
  static constexpr std::uint64_t most_replications = 5000;

  /// Checks the doubt, and describes it in the experiment's `opening`, if there is any. `held` are the keys
  /// that the experiment sets itself. Throws InputError.
  DoubtStudy(const DoubtOptions& options, std::span<const Simulation> alternatives,
             std::vector<std::string> held, Json& opening, WarningList& warnings);

  /// Runs the draws of what was `usual`ly run, and notes their number in the result. Each run is measured by
  /// all of `measures`. False if there is no doubt to weigh.
  bool run(std::span<const Trial> usual, std::span<const Measure> measures, Trials& trials, Json& result);

  /// One alternative's values, at the usual settings, of one of the measures.
  struct Side {
    std::size_t alternative;
    Sample usual;
    std::size_t measure = 0;
  };
  /// Each gives the "doubt" of a mean, or of the mean of a - b, from its estimate at the usual settings.
  [[nodiscard]] Json of_mean(const Side& a, double mean, ConfidenceInterval interval,
                             double confidence = 0.95) const;
  [[nodiscard]] Json of_difference(const Side& a, const Side& b, double mean, ConfidenceInterval interval,
                                   double confidence = 0.95) const;

  /// Makes each run count as 1 if its measure is at least this, and else as 0.
  std::optional<double> threshold;

 private:
  /// One doubted number. Alternatives that doubt it alike share its draws.
  struct Unknown {
    std::string key;
    NumberRange range;
    std::vector<double> draws;  // or else it is uniform over the range
    std::vector<bool> is_of;    // by alternative
  };

  [[nodiscard]] std::vector<Unknown> unknowns_of(std::span<const Simulation> alternatives) const;
  [[nodiscard]] DrawnRuns runs_of(const Side& side) const;
  [[nodiscard]] std::uint64_t offset_of(std::size_t draw) const {
    return draw % (replications_ / each_) * each_;
  }
  [[nodiscard]] Json weigh(const DrawnRuns& runs, MeanEstimate usual, double confidence, double floor) const;

  DoubtOptions options_;
  std::vector<std::string> held_;
  WarningList& warnings_;
  std::vector<std::string> keys_;  // of the unknowns that were run
  std::optional<DoubtSurface> surface_;
  std::uint64_t replications_ = 0;  // that every alternative has had
  std::size_t draws_ = 0;
  std::size_t each_ = 0;
  std::vector<Columns> values_;  // by alternative, measure and run
};

}  // namespace biscay
