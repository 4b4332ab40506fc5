#include "optimize/value_search.hpp"

#include <algorithm>
#include <optional>

#include "biscay/validation/descriptive.hpp"

#include "designs/unit_designs.hpp"
#include "sweep/factors.hpp"

namespace biscay {
namespace {

constexpr std::size_t closing_waves = 4;
constexpr std::size_t shares_of_points = 4 + closing_waves;  // The survey has four, and each wave one.
constexpr std::size_t most_finalists = 4;
constexpr double share_for_the_race = 0.2;
constexpr double closing_factor = 0.6;  // of each wave's reach, to the one before

/// A point of the unit cube.
using UnitPlace = std::vector<double>;

class Closing {
 public:
  Closing(const ValueSearch& search, const RunValues& run) : search_(search), run_(run) {}

  /// Runs the places, and fits the surface again to all so far.
  void try_out(const UnitPoints& places, std::uint64_t each) {
    std::vector<Values> points;
    points.reserve(places.size());
    for (const UnitPlace& place : places) points.push_back(values_at(place));
    for (std::vector<double>& sample : run_(points, each, false)) samples_.push_back(std::move(sample));
    places_.insert(places_.end(), places.begin(), places.end());

    const PossibleRange range = possible_range(samples_, {});
    std::vector<PlacedEstimate> estimates;
    estimates.reserve(places_.size());
    for (std::size_t i = 0; i < places_.size(); ++i)
      estimates.push_back(
          {search_.coded(values_at(places_[i])), estimate_point(samples_[i], {}, range), each});
    surface_.emplace(estimates, range, search_.stop);
  }

  /// Climbs the surface along one factor at a time, from the best of the places that were tried.
  [[nodiscard]] UnitPlace summit() const {
    UnitPlace best = places_[best_by([&](std::size_t i) { return fitted(places_[i]); })];
    double height = merit(fitted(best));
    for (int halvings = 2; halvings <= 9; ++halvings) {
      for (bool has_moved = true; has_moved;) {
        has_moved = false;
        for (std::size_t move = 0; move < 2 * best.size(); ++move) {
          UnitPlace next = best;
          double& unit = next[move / 2];
          unit = std::clamp(unit + std::ldexp(move % 2 == 0 ? 1 : -1, -halvings), 0.0, 1.0);
          if (merit(fitted(next)) <= height) continue;
          height = merit(fitted(next));
          best = std::move(next);
          has_moved = true;
        }
      }
    }
    return best;
  }

  /// The surface's summit, and in case the surface misleads, the places whose own runs did best.
  [[nodiscard]] std::vector<Values> finalists() const {
    std::vector<Values> chosen{values_at(summit())};
    const auto is_chosen = [&](std::size_t i) {
      return std::find(chosen.begin(), chosen.end(), values_at(places_[i])) != chosen.end();
    };
    while (chosen.size() < most_finalists) {
      const std::size_t next =
          best_by([&](std::size_t i) { return is_chosen(i) ? merit(-HUGE_VAL) : sample_mean(samples_[i]); });
      if (is_chosen(next)) break;
      chosen.push_back(values_at(places_[next]));
    }
    return chosen;
  }

  [[nodiscard]] double merit(double value) const { return search_.minimize ? -value : value; }
  [[nodiscard]] std::size_t points() const { return places_.size(); }
  [[nodiscard]] const Process& surface() const { return *surface_; }

 private:
  [[nodiscard]] Values values_at(const UnitPlace& place) const {
    Values values(place.size());
    for (std::size_t f = 0; f < place.size(); ++f) values[f] = readable_value(search_.factors[f], place[f]);
    return values;
  }

  [[nodiscard]] double fitted(const UnitPlace& place) const {
    return surface()(search_.coded(values_at(place)));
  }

  template <typename ValueOf>
  [[nodiscard]] std::size_t best_by(const ValueOf& value_of) const {
    std::vector<double> merits(places_.size());
    for (std::size_t i = 0; i < merits.size(); ++i) merits[i] = merit(value_of(i));
    return std::max_element(merits.begin(), merits.end()) - merits.begin();
  }

  const ValueSearch& search_;
  const RunValues& run_;
  UnitPoints places_;
  Columns samples_;
  std::optional<Process> surface_;
};

/// Spreads places within `reach` of a centre. Those that would fall outside the cube stay on its faces, where
/// the best often lies.
UnitPoints places_about(const UnitPlace& centre, double reach, UnitPoints design) {
  for (UnitPlace& place : design) {
    for (std::size_t f = 0; f < place.size(); ++f)
      place[f] = std::clamp(centre[f] + reach * (2 * place[f] - 1), 0.0, 1.0);
  }
  return design;
}

}  // namespace

std::uint64_t ValueSearch::least_budget() const { return 20 * (factors.size() + 1); }

std::vector<double> ValueSearch::coded(const Values& values) const {
  std::vector<double> place(values.size());
  for (std::size_t f = 0; f < values.size(); ++f) place[f] = factors[f].coded(values[f]);
  return place;
}

ValueSearch::Found ValueSearch::perform(const RunValues& run) const {
  const std::size_t dimensions = factors.size();
  const auto for_waves = static_cast<std::uint64_t>(static_cast<double>(budget) * (1 - share_for_the_race));
  // The surface needs two replications at a point to know the noise, and chooses its kernel from 256 points.
  const std::uint64_t a_wave =
      std::min({for_waves / (2 * shares_of_points), std::uint64_t{8} * dimensions, std::uint64_t{32}});
  const std::uint64_t each = for_waves / (a_wave * shares_of_points);

  Closing closing(*this, run);
  closing.try_out(sobol_design((shares_of_points - closing_waves) * a_wave, dimensions, seed), each);
  double reach = 0.5;
  for (std::size_t wave = 1; wave <= closing_waves; ++wave) {
    reach *= closing_factor;
    closing.try_out(places_about(closing.summit(), reach, sobol_design(a_wave, dimensions, seed, wave)),
                    each);
  }

  const std::vector<Values> finalists = closing.finalists();
  const Columns raced = run(finalists, (budget - closing.points() * each) / finalists.size(), true);
  const auto is_worse = [&](const std::vector<double>& a, const std::vector<double>& b) {
    return closing.merit(sample_mean(a)) < closing.merit(sample_mean(b));
  };
  return {finalists[std::max_element(raced.begin(), raced.end(), is_worse) - raced.begin()], closing.points(),
          closing.surface()};
}

}  // namespace biscay
