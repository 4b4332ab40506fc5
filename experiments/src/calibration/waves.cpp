#include "calibration/waves.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include <nlohmann/json.hpp>

#include "biscay/core/stop.hpp"
#include "biscay/validation/descriptive.hpp"

#include "calibration/estimates.hpp"
#include "designs/unit_designs.hpp"

namespace biscay::calibration {
namespace {

constexpr Purpose wave_purpose("wave");
constexpr Purpose widening_purpose("widened posterior");

/// A scenario takes milliseconds to prepare, so it gets fewer positions, with more runs at each.
std::size_t position_count(const Workbench& bench, std::size_t for_a_scenario, std::uint64_t runs) {
  const std::uint64_t count = std::min<std::uint64_t>(for_a_scenario, runs / 4);
  return bench.problem.simulation->scenario() != nullptr ? count : 2 * count;
}

std::size_t wave_positions(const Workbench& bench, std::uint64_t runs) {
  return position_count(bench, 24 + 16 * bench.dimensions(), runs);
}

/// Draws a parameter that the record leaves loose towards the middle of its posterior, as firmly as a normal
/// prior with the variance of the uniform one would. It would otherwise run to a bound for a trifling gain.
LogLikelihood with_loose_ends_tied(const Likelihood& likelihood, const Posterior& posterior) {
  std::vector<std::pair<std::size_t, double>> middles;
  for (std::size_t i = 0; i < posterior.best.size(); ++i) {
    if (!is_narrowed(posterior, i)) middles.emplace_back(i, sample_mean(posterior.coordinate(i)));
  }
  return [&likelihood, middles](const Position& position) {
    double height = likelihood(position);
    for (const auto& [i, middle] : middles) height -= 6 * std::pow(position[i] - middle, 2);
    return height;
  };
}

algebra::Matrix covariance_of(const Posterior& posterior) {
  const auto count = static_cast<double>(posterior.draws.size());
  algebra::Matrix deviations;
  for (std::size_t i = 0; i < posterior.best.size(); ++i) {
    std::vector<double> values = posterior.coordinate(i);
    const double mean = sample_mean(values);
    for (double& value : values) value = (value - mean) / std::sqrt(count);
    deviations.append(values);
  }
  algebra::Matrix covariance = algebra::times_transposed(deviations, deviations);
  for (std::size_t i = 0; i < covariance.rows(); ++i)
    covariance[i][i] += 1e-20;  // Chains may never have moved.
  return covariance;
}

/// The fit to a run whose truth is known.
struct Refit {
  Position truth;
  Position best;
  /// The likelihood's curvature between the two, over that which the posterior's covariance implies. It is
  /// below 1 where the bounds, and not the record, keep the posterior narrow.
  double sharpness = 0;
};

/// A coordinate's real standard error, over the one that the likelihood claims. The real one is the fits'
/// scatter about their line on the truth, over that line's slope.
double widening_of(std::span<const Refit> refits, std::size_t index, double posterior_variance) {
  constexpr double most = 5;
  std::vector<double> truths;
  std::vector<double> fits;
  double squares = 0;
  double sharpened = 0;
  for (const Refit& refit : refits) {
    truths.push_back(refit.truth[index]);
    fits.push_back(refit.best[index]);
    squares += std::pow(fits.back() - truths.back(), 2);
    sharpened += std::pow(fits.back() - truths.back(), 2) * refit.sharpness;
  }
  const auto r = correlation(truths, fits);
  if (!r || squares == 0) return 1;
  if (*r <= 0) return most;
  const double real_variance = std::pow(*standard_deviation(truths), 2) * (1 / (*r * *r) - 1);
  return std::sqrt(std::clamp(real_variance * sharpened / squares / posterior_variance, 1.0, most * most));
}

}  // namespace

std::vector<Case> survey_bounds(const Workbench& bench, std::uint64_t runs) {
  const std::size_t count = position_count(bench, 64 + 48 * bench.dimensions(), runs);
  return bench.run(sobol_design(count, bench.dimensions(), bench.options.seed), runs, first_for_learning);
}

Waves::Waves(const Workbench& bench, std::span<const Case> survey, std::vector<Target> targets,
             std::uint64_t number)
    : bench_(bench), targets_(std::move(targets)), number_(number) {
  std::vector<const Case*> cases;
  std::uint64_t runs = 0;
  for (const Case& surveyed : survey) {
    cases.push_back(&surveyed);
    starts_.push_back(surveyed.position);
    runs += surveyed.values.rows();
  }
  focus_on(std::move(cases), runs);
}

/// The design is drawn from a flattened likelihood, about twice as wide, so that it surrounds the posterior.
void Waves::refocus(std::uint64_t runs, std::uint64_t first) {
  constexpr double temperature = 4;
  const Posterior wide = sample(temperature, 1 + history_.size());
  starts_ = wide.thinned(200);
  double floor = HUGE_VAL;
  for (const Position& start : starts_) floor = std::min(floor, likelihood()(start));
  cuts_.push_back({likelihood(), floor});
  focus_on(add_cases(wide.thinned(wave_positions(bench_, runs)), runs, first, region()), runs);
}

Position Waves::polish(const Posterior& posterior, std::uint64_t runs, std::uint64_t first) {
  Position centre = refit(bench_.problem.observed, posterior);
  Position low;
  Position high;
  for (std::size_t i = 0; i < centre.size(); ++i) {
    const double reach = std::clamp(3 * *standard_deviation(posterior.coordinate(i)), 1e-4, 0.1);
    low.push_back(std::max(centre[i] - reach, 0.0));
    high.push_back(std::min(centre[i] + reach, 1.0));
  }
  const Region box = [&](const Position& position) {
    for (std::size_t i = 0; i < position.size(); ++i) {
      if (position[i] < low[i] || position[i] > high[i]) return false;
    }
    return is_plausible(position);
  };
  UnitPoints design = sobol_design(wave_positions(bench_, runs), centre.size(), bench_.options.seed, 1);
  for (Position& position : design) {
    for (std::size_t i = 0; i < position.size(); ++i) position[i] = std::lerp(low[i], high[i], position[i]);
  }
  const std::vector<const Case*> cases = add_cases(design, runs, first, box);
  Likelihood close(std::make_shared<Emulator>(cases, targets_, bench_.runner()), bench_.problem.observed);
  close.allow_for_misfit({&centre, 1}, box);
  history_.emplace_back(runs, close.emulator()->own_error());
  // Across a narrow ridge, a box can be harder to emulate than the plausible region was.
  if (close.emulator()->own_error() > std::max(likelihood().emulator()->own_error(), 0.02)) return centre;
  return highest_point(with_loose_ends_tied(close, posterior), {&centre, 1}, box);
}

Posterior Waves::posterior() const { return sample(1, 0); }

Posterior Waves::widened(const Posterior& posterior) const {
  const std::vector<double> widenings = needed_widenings(posterior);
  if (*std::max_element(widenings.begin(), widenings.end()) == 1) return posterior;
  const auto drawn_in = [&](Position position) {
    for (std::size_t i = 0; i < position.size(); ++i)
      position[i] = std::lerp(posterior.best[i], position[i], 1 / widenings[i]);
    return position;
  };
  const Posterior wide = sample_posterior(
      [&](const Position& position) { return likelihood()(drawn_in(position)); }, posterior.thinned(96),
      [&](const Position& position) { return is_plausible(drawn_in(position)); },
      bench_.random(widening_purpose, number_));
  return {posterior.best, wide.draws, widenings};
}

/// The emulator's likelihood is a guess at the shape of the noise. If, say, each run has a level of its own,
/// it is too sharp, and pulls every fit towards the middle of the latest runs. So those runs stand in for the
/// record, and each is fitted, to see how much the fits really tell of the truth.
std::vector<double> Waves::needed_widenings(const Posterior& posterior) const {
  constexpr std::size_t most_records = 400;
  std::vector<std::pair<const Case*, std::size_t>> records;
  for (std::size_t row = 0; row < most_records; ++row) {
    for (const Case* runs : focus_) {
      if (row < runs->values.rows() && records.size() < most_records) records.emplace_back(runs, row);
    }
  }
  const algebra::Matrix covariance = covariance_of(posterior);
  const algebra::Cholesky factor(covariance);
  const std::vector<Refit> refits = make_each(records.size(), bench_.runner(), [&](std::size_t r) {
    const Position& truth = records[r].first->position;
    const Likelihood own = likelihood().of_other(records[r].first->as_recorded()[records[r].second]);
    Refit refit{truth, highest_point(std::cref(own), {&truth, 1}, region())};
    Position error = refit.best;
    for (std::size_t i = 0; i < error.size(); ++i) error[i] -= truth[i];
    const double distance = algebra::dot(error, factor.solve(error));
    refit.sharpness = distance > 0 ? 2 * (own(refit.best) - own(truth)) / distance : 0;
    return refit;
  });
  std::vector<double> widenings;
  for (std::size_t i = 0; i < bench_.dimensions(); ++i)
    widenings.push_back(widening_of(refits, i, covariance[i][i]));
  return widenings;
}

Position Waves::refit(Sample record, const Posterior& posterior) const {
  const std::vector<Position> starts = posterior.thinned(96);
  Likelihood other(likelihood().emulator(), record);
  other.allow_for_misfit(starts, region());
  return highest_point(with_loose_ends_tied(other, posterior), starts, region());
}

Json Waves::document() const {
  Json waves = Json::array();
  for (const auto& [runs, error] : history_) waves.push_back({{"runs", runs}, {"emulator_error", error}});
  return waves;
}

bool Waves::is_plausible(const Position& position) const {
  check_stop(bench_.runner().options().stop);
  return std::all_of(cuts_.begin(), cuts_.end(),
                     [&](const Cut& cut) { return cut.likelihood(position) >= cut.floor; });
}

Region Waves::region() const {
  return [this](const Position& position) { return is_plausible(position); };
}

Posterior Waves::sample(double temperature, std::uint64_t episode) const {
  return sample_posterior([&](const Position& position) { return likelihood()(position) / temperature; },
                          starts_, region(), bench_.random(wave_purpose, number_, episode));
}

/// The earlier cases that lie within the region, and the new ones.
std::vector<const Case*> Waves::add_cases(std::span<const Position> design, std::uint64_t runs,
                                          std::uint64_t first, const Region& within) {
  std::vector<const Case*> cases = focus_;
  std::erase_if(cases, [&](const Case* earlier) { return !within(earlier->position); });
  for (Case& added : bench_.run(design, runs, first))
    cases.push_back(&own_cases_.emplace_back(std::move(added)));
  return cases;
}

void Waves::focus_on(std::vector<const Case*> cases, std::uint64_t runs) {
  focus_ = std::move(cases);
  latest_.emplace(std::make_shared<Emulator>(focus_, targets_, bench_.runner()), bench_.problem.observed)
      .allow_for_misfit(starts_, region());
  history_.emplace_back(runs, likelihood().emulator()->own_error());
}

}  // namespace biscay::calibration
