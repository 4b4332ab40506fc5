// Calibration in waves, after history matching (Craig and others, 1997). Each wave runs the simulation where
// the last one found the record plausible, and learns an emulator of that region alone.
#pragma once

#include <deque>
#include <optional>
#include <span>
#include <vector>

#include "calibration/likelihood.hpp"

namespace biscay::calibration {

/// The first wave: runs spread evenly over the bounds, which no record has influenced.
[[nodiscard]] std::vector<Case> survey_bounds(const Workbench& bench, std::uint64_t runs);

/// A fit to some targets of one record.
class Waves {
 public:
  /// `survey` must outlive it. Fits with different `number`s draw independently.
  Waves(const Workbench& bench, std::span<const Case> survey, std::vector<Target> targets,
        std::uint64_t number);

  /// Runs another wave, of `runs` replications that are numbered from `first`.
  void refocus(std::uint64_t runs, std::uint64_t first);
  /// The same in a small box about the best position, whose error no longer rests on the wider emulator.
  [[nodiscard]] Position polish(const Posterior& posterior, std::uint64_t runs, std::uint64_t first);

  /// By the latest emulator.
  [[nodiscard]] Posterior posterior() const;
  /// `posterior`, stretched about its best position in each coordinate whose interval would hold the truth
  /// too seldom.
  [[nodiscard]] Posterior widened(const Posterior& posterior) const;
  [[nodiscard]] const Likelihood& likelihood() const { return *latest_; }
  /// The best position for any record that the plausible region can give, with no further run.
  [[nodiscard]] Position refit(Sample record, const Posterior& posterior) const;
  /// For each wave, its runs and the emulator's own error after it.
  [[nodiscard]] Json document() const;

 private:
  /// Positions that are less likely than the floor are ruled out for good.
  struct Cut {
    Likelihood likelihood;
    double floor;
  };

  [[nodiscard]] bool is_plausible(const Position& position) const;
  [[nodiscard]] Region region() const;
  [[nodiscard]] std::vector<double> needed_widenings(const Posterior& posterior) const;
  [[nodiscard]] Posterior sample(double temperature, std::uint64_t episode) const;
  [[nodiscard]] std::vector<const Case*> add_cases(std::span<const Position> design, std::uint64_t runs,
                                                   std::uint64_t first, const Region& within);
  void focus_on(std::vector<const Case*> cases, std::uint64_t runs);

  const Workbench& bench_;
  std::vector<Target> targets_;
  std::uint64_t number_;
  std::deque<Case> own_cases_;
  std::vector<const Case*> focus_;  // the cases in the plausible region
  std::vector<Position> starts_;    // for chains and climbs, all in that region
  std::vector<Cut> cuts_;
  std::optional<Likelihood> latest_;
  std::vector<std::pair<std::uint64_t, double>> history_;
};

}  // namespace biscay::calibration
