#include "doubt/spread.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "biscay/validation/descriptive.hpp"
#include "biscay/validation/distributions.hpp"

#include "numerics/matrix.hpp"

namespace biscay {
namespace {

using algebra::dot;

double size_of(Sample x) { return static_cast<double>(x.size()); }

void subtract(std::span<double> x, double times, Sample y) {
  for (std::size_t i = 0; i < x.size(); ++i) x[i] -= times * y[i];
}

/// Takes off the mean of the first `count`, and returns it.
double centre_on_first(std::span<double> x, std::size_t count) {
  const double mean = sample_mean(x.first(count));
  for (double& value : x) value -= mean;
  return mean;
}

double variance_or_zero(Sample x) {
  std::vector<double> centred(x.begin(), x.end());
  centre_on_first(centred, x.size());
  return dot(centred, centred) / size_of(x);
}

/// The part of a square that its noise does not account for.
double signal_share(double square, double noise) { return square > noise ? 1 - noise / square : 0; }

/// How far each draw moves the mean. The runs at the usual settings are a control variate.
struct Shifts {
  std::vector<double> means;
  double noise = 0;  // the variance of each
  double degrees = 0;
  double common_noise = 0;  // the variance of an error that they all share
};

Shifts shifts_of(const DrawnRuns& runs, std::size_t draws) {
  const std::size_t each = runs.drawn.size() / draws;
  std::vector<double> change = differences_of(runs.drawn, runs.usual);
  std::vector<double> luck = runs.usual;
  Shifts shifts{.degrees = static_cast<double>(draws * (each - 1) - 1)};
  std::vector<double> mean_luck;
  const double usual_mean = sample_mean(runs.all_usual);
  for (std::size_t d = 0; d < draws; ++d) {
    shifts.means.push_back(centre_on_first(std::span(change).subspan(d * each, each), each));
    mean_luck.push_back(centre_on_first(std::span(luck).subspan(d * each, each), each) - usual_mean);
  }
  const double slope = dot(luck, luck) > 0 ? dot(change, luck) / dot(luck, luck) : 0;
  subtract(change, slope, luck);
  subtract(shifts.means, slope, mean_luck);
  shifts.noise = dot(change, change) / shifts.degrees / static_cast<double>(each);
  shifts.common_noise = slope * slope * variance_or_zero(runs.all_usual) / size_of(runs.all_usual);
  return shifts;
}

struct FittedShifts {
  std::vector<double> plain;      // at every point
  std::vector<double> shrunk;     // the same, with each term shrunk by its noise
  std::vector<double> residuals;  // at the draws
  std::size_t terms = 0;
  double strongest = 0;  // the sum of squares that the first term explains
};

/// Forward selection, on terms that are made orthogonal as it goes. `shifts` have mean 0. A square or a
/// product must stand well clear of the noise, since there are many of them.
FittedShifts fit_shifts(Columns terms, std::size_t linear, Sample shifts, double noise) {
  const std::size_t draws = shifts.size();
  const std::vector<double> zeros(terms.front().size());
  FittedShifts fit{zeros, zeros, {shifts.begin(), shifts.end()}};
  const double hurdle = 2 + 2 * std::log(static_cast<double>(terms.size()));
  const auto square_of = [&](Sample term) { return dot(term.first(draws), term); };
  for (; fit.terms < std::max(linear, draws / 3); ++fit.terms) {
    const double left = dot(fit.residuals, fit.residuals);
    std::size_t best = 0;
    double most = 0;
    for (std::size_t t = 0; t < terms.size(); ++t) {
      const double square = square_of(terms[t]);
      if (square < 1e-3 * static_cast<double>(draws)) continue;  // It is in already, or is aliased.
      const double explained = std::pow(dot(fit.residuals, terms[t]), 2) / square;
      const double misfit = (left - explained) / static_cast<double>(draws - fit.terms - 2);
      if (explained > most && explained > (t < linear ? noise : hurdle * std::max(noise, misfit))) {
        most = explained;
        best = t;
      }
    }
    if (most == 0) break;
    const std::vector<double> term = terms[best];
    const double square = square_of(term);
    const double slope = dot(fit.residuals, term) / square;
    subtract(fit.residuals, slope, term);
    subtract(fit.plain, -slope, term);
    subtract(fit.shrunk, -slope * std::sqrt(signal_share(most, noise)), term);
    for (std::vector<double>& other : terms)
      subtract(other, dot(Sample(term).first(draws), other) / square, term);
    fit.strongest = std::max(fit.strongest, most);
  }
  return fit;
}

/// Equally likely values, each blurred by a normal error.
struct Mixture {
  std::vector<double> values;
  double blur;

  [[nodiscard]] double above(double x) const {
    double sum = 0;
    for (const double value : values)
      sum += blur > 0 ? std::erfc((x - value) / blur / std::sqrt(2.0)) / 2 : (value > x ? 1 : 0);
    return sum / size_of(values);
  }

  /// With its chances of each sign, which leave out that of exactly 0.
  [[nodiscard]] Spread spread(MeanEstimate estimate) const {
    const double zeros = blur > 0 ? 0 : static_cast<double>(std::count(values.begin(), values.end(), 0.0));
    return {estimate, above(0), 1 - above(0) - zeros / size_of(values)};
  }

  [[nodiscard]] double quantile(double p) const {
    if (blur == 0) return sample_quantile(values, p);
    double low = *std::min_element(values.begin(), values.end()) - 5 * blur;
    double high = *std::max_element(values.begin(), values.end()) + 5 * blur;
    for (int step = 0; step < 24; ++step) (above((low + high) / 2) > 1 - p ? low : high) = (low + high) / 2;
    return (low + high) / 2;
  }
};

/// The share of the variance of y that a parabola in x accounts for.
double share_explained(Sample x, Sample y) {
  std::vector<double> line(x.begin(), x.end());
  centre_on_first(line, line.size());
  std::vector<double> curve = line;
  for (double& value : curve) value *= value;
  centre_on_first(curve, curve.size());
  if (dot(line, line) == 0) return 0;
  subtract(curve, dot(curve, line) / dot(line, line), line);
  double explained = 0;
  for (const Sample term : {Sample(line), Sample(curve)}) {
    if (dot(term, term) > 1e-9) explained += std::pow(dot(term, y), 2) / dot(term, term);
  }
  return std::min(1.0, explained / (variance_or_zero(y) * size_of(y)));
}

}  // namespace

DoubtSurface::DoubtSurface(Columns settings, std::size_t draws)
    : settings_(std::move(settings)), draws_(draws) {
  for (std::vector<double>& setting : settings_) {
    const auto [least, most] = std::minmax_element(setting.begin(), setting.end());
    const double scale = *least == *most ? 0 : 1 / std::sqrt(variance_or_zero(setting));
    centre_on_first(setting, setting.size());
    for (double& value : setting) value *= scale;
  }
  terms_ = settings_;
  for (std::size_t a = 0; a < settings_.size(); ++a) {
    for (std::size_t b = 0; b <= a; ++b) {
      std::vector<double>& product = terms_.emplace_back(settings_[a]);
      std::transform(product.begin(), product.end(), settings_[b].begin(), product.begin(),
                     std::multiplies());
    }
  }
  for (std::vector<double>& term : terms_) centre_on_first(term, draws_);
}

Spread DoubtSurface::spread(const DrawnRuns& runs, MeanEstimate usual, double confidence) const {
  const auto [low, high] = usual.interval;
  const double chance_error = (high - low) / 2 / normal_quantile((1 + confidence) / 2);
  Shifts shifts = shifts_of(runs, draws_);
  const double rounding = 1e-9 * (std::abs(low) + std::abs(high));
  if (std::sqrt(dot(shifts.means, shifts.means) + shifts.noise) <= rounding)
    return Mixture{{usual.mean}, chance_error}.spread(usual);

  const auto draws = static_cast<double>(draws_);
  const double mean_shift = centre_on_first(shifts.means, draws_);
  const FittedShifts fit = fit_shifts(terms_, settings_.size(), shifts.means, shifts.noise);
  const double degrees = draws - static_cast<double>(fit.terms) - 1;
  const double misfit = dot(fit.residuals, fit.residuals) / degrees;
  const bool lacks_fit = misfit > shifts.noise * f_quantile(0.95, degrees, shifts.degrees);
  const double unfitted = lacks_fit ? misfit - shifts.noise : 0;

  const bool uses_draws = unfitted > variance_or_zero(Sample(fit.shrunk).subspan(draws_)) / 20;
  const auto points = [&](Sample all) { return uses_draws ? all.first(draws_) : all.subspan(draws_); };
  std::vector<double> values(points(fit.shrunk).begin(), points(fit.shrunk).end());
  if (uses_draws) subtract(values, -std::sqrt(signal_share(misfit, shifts.noise)), fit.residuals);
  centre_on_first(values, values.size());
  const double variance = variance_or_zero(values);

  const double shift = mean_shift + sample_mean(points(fit.plain));
  const double shift_noise = shifts.noise / draws;
  const double kept = signal_share(shift * shift, shift_noise + shifts.common_noise);
  Mixture mixture{values,
                  std::sqrt(chance_error * chance_error + kept * shift_noise + (uses_draws ? 0 : unfitted))};
  const double mean = usual.mean + kept * shift;
  for (double& value : mixture.values) value += mean;

  // The k-th of n values has k / (n + 1) of their distribution below it, so a few draws give up less of their
  // tails.
  const double tail = (1 - confidence) / 2 * (uses_draws ? std::max(0.5, 1 - 20 / draws) : 1);
  Spread spread = mixture.spread({mean, {mixture.quantile(tail), mixture.quantile(1 - tail)}});
  const double hidden = shift_noise * static_cast<double>(settings_.size());
  spread.is_rough = hidden > (variance + mixture.blur * mixture.blur) / 4 || (uses_draws && draws_ < 40);
  if (std::sqrt(variance) <= rounding || fit.strongest < 8 * shifts.noise) return spread;
  for (std::size_t s = 0; s < settings_.size(); ++s) {
    const double share = share_explained(points(settings_[s]), values);
    if (share <= spread.chief_share) continue;
    spread.chief = s;
    spread.chief_share = share;
  }
  return spread;
}

}  // namespace biscay
