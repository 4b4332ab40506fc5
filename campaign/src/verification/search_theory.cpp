// Sets up the textbook searches, and plays them through the broad and narrow phases that every run uses.
#include <array>
#include <numbers>

#include <fmt/format.h>
#include <tbb/parallel_for.h>

#include "biscay/campaign/verification.hpp"

#include "engine/hunt_search.hpp"

namespace biscay {
namespace {

constexpr Purpose theory_purpose("search theory");
constexpr double searcher_kt = 120;
constexpr double target_kt = 10;
constexpr double half_lane_nm = 500;
constexpr double relative_tolerance = 0.01;

/// One lane, running east through the origin, and one flight plan that any number of sorties fly.
class TestRange {
 public:
  TestRange(std::span<const Point> track, InverseCube law)
      : plan_(FlightPlan::through(track, searcher_kt)),
        crossings_(std::array{Reach{{-half_lane_nm, 0}, {1, 0}, 2 * half_lane_nm}}, {&plan_, 1},
                   {&law.range_nm, 1}) {
    looks_.add({law, Side::aircraft, 0});
    launch(std::array{0.0});
  }

  /// The times are in order, from 0.
  void launch(std::span<const double> times) {
    std::vector<Sortie> sorties;
    for (const double time : times) sorties.push_back({.takeoff = time});
    takeoffs_.index(sorties, 1, 0, times.back() + 1);
  }

  /// Whether a boat is sighted while it runs east from `x`.
  [[nodiscard]] bool sights(double x, double speed_kt, double begins, double hours, Luck luck) const {
    const BoatLeg leg{begins, begins + hours, half_lane_nm + x, speed_kt, 0, true};
    const auto watch = [&](std::uint32_t) { return Watch{never, looks_, {}}; };
    return ContactSearch(leg, luck).first(crossings_, takeoffs_, watch).look != nullptr;
  }

  [[nodiscard]] double flight_hours() const { return plan_.hours(); }

 private:
  FlightPlan plan_;
  Crossings crossings_;
  Takeoffs takeoffs_;
  Looks looks_;
};

/// One closed form, and the trials that measure it.
struct Experiment {
  RandomKey key;
  double hazard_factor;
  double expected;

  /// Enough to put the tolerance at four standard errors.
  [[nodiscard]] int trials() const {
    return static_cast<int>(std::max(2e4, std::pow(4 / relative_tolerance, 2) * (1 - expected) / expected));
  }
  [[nodiscard]] InverseCube law(double sweep_width_nm, double range_nm) const {
    return {InverseCube::with_sweep_width(sweep_width_nm, range_nm).strength * hazard_factor, range_nm};
  }
  template <typename Trial>
  [[nodiscard]] Check measure(std::string name, const Trial& is_sighted) const {
    double sighted = 0;
    for (int i = 0; i < trials(); ++i) sighted += is_sighted(i, Luck(key, theory_purpose, 0, i)) ? 1 : 0;
    return {std::move(name), expected, sighted / trials(), relative_tolerance * expected};
  }
};

/// The aircraft crosses a moving boat's track at a slant, on a line that is cut into legs near the boat.
Check one_pass(RandomKey key, double hazard_factor, double miss_in_widths) {
  constexpr double width = 1;
  const Experiment experiment{key, hazard_factor,
                              -std::expm1(-1 / (4 * std::numbers::pi * std::pow(miss_in_widths, 2)))};
  const Point heading{0.6, 0.8};
  const TestRange range(std::array<Point, 4>{heading * -300, heading * -1, heading * 0.3, heading * 300},
                        experiment.law(width, 200));
  const Point closing = heading * searcher_kt - Point{target_kt, 0};
  const double boat_x_as_aircraft_crosses = miss_in_widths * width * length(closing) / closing.y;
  const double start = boat_x_as_aircraft_crosses - target_kt * range.flight_hours() / 2;
  return experiment.measure(fmt::format("one pass at {} sweep widths", miss_in_widths), [&](int, Luck luck) {
    return range.sights(start, target_kt, 0, range.flight_hours(), luck);
  });
}

/// Sweeps a mile apart, over a boat that is all but stopped between the middle two.
Check parallel_sweeps(RandomKey key, double hazard_factor, double coverage) {
  constexpr int range_nm = 40;
  const Experiment experiment{key, hazard_factor, std::erf(std::sqrt(std::numbers::pi) * coverage / 2)};
  std::vector<Point> track;
  for (int sweep = -range_nm - 1; sweep <= range_nm + 1; ++sweep) {
    const Point start{static_cast<double>(sweep), (sweep % 2 == 0 ? 2.0 : -2.0) * range_nm};
    track.insert(track.end(), {start, {start.x, -start.y}});
  }
  const TestRange range(track, experiment.law(coverage, range_nm));
  return experiment.measure(
      fmt::format("parallel sweeps at coverage {}", coverage), [&](int trial, Luck luck) {
        return range.sights((trial + 0.5) / experiment.trials(), 1e-6, 0, range.flight_hours(), luck);
      });
}

/// Sorties cross the lane at random times, so that their tracks fall at random about each passing boat. The
/// range is short, which also tests that a sweep width allows for it.
Check random_search(RandomKey key, double hazard_factor, double coverage) {
  constexpr double width = 5;
  constexpr double hours_a_boat = 4;
  const Experiment experiment{key, hazard_factor, -std::expm1(-coverage)};
  TestRange range(std::array<Point, 2>{Point{0, -15}, Point{0, 15}}, experiment.law(width, 8));
  const double miss_nm_an_hour = searcher_kt * target_kt / std::hypot(searcher_kt, target_kt);
  const double mean_gap_hours = width / (coverage * miss_nm_an_hour);
  RandomStream gaps(key, theory_purpose, 1);
  std::vector<double> times{0};
  while (times.back() < hours_a_boat * experiment.trials())
    times.push_back(times.back() + mean_gap_hours * gaps.exponential());
  range.launch(times);
  return experiment.measure(fmt::format("random search at coverage {}", coverage), [&](int trial, Luck luck) {
    return range.sights(-target_kt * hours_a_boat / 2, target_kt, trial * hours_a_boat, hours_a_boat, luck);
  });
}

/// A boat dives at time 0, and runs on at one speed. Two hunters, one after the other, search from the first
/// hour to the fourth, and the boat is on the surface for all that time, in legs of an hour.
Check datum_search(RandomKey key, double hazard_factor, double sweep_width_nm) {
  constexpr double first = 1;
  constexpr double last = 4;
  const double hazard =
      sweep_width_nm * searcher_kt / (std::numbers::pi * target_kt * target_kt) * (1 / first - 1 / last);
  const Experiment experiment{key, hazard_factor, -std::expm1(-hazard)};
  const Hunt hunt{{{0, searcher_kt, first, first, 2.5}, {1, searcher_kt, first, 2.5, last}}};
  Looks looks;
  looks.add({{}, Side::aircraft, 0, sweep_width_nm * hazard_factor});
  const auto watch = [&](std::uint32_t) { return Watch{never, looks, {}}; };
  return experiment.measure(
      fmt::format("datum search with a sweep width of {} NM", sweep_width_nm), [&](int, Luck luck) {
        bool is_sighted = false;
        for (int hour = 0; hour < 5 && !is_sighted; ++hour) {
          const BoatLeg leg{hour + 0.5, hour + 1.5, 0, target_kt, 0, true};
          is_sighted = first_contact_of(hunt, leg, target_kt * leg.begins, luck, watch).look != nullptr;
        }
        return is_sighted;
      });
}

/// The hazard of a pass that starts out of range and ends within it, against the law summed in small steps.
/// The searches above cannot see a hazard that is a little too high, since the moment of detection is solved
/// separately, and then falls after the end of the pass.
Check hazard_of_a_pass(RandomKey /*key*/, double hazard_factor, double miss_nm) {
  const InverseCube law = InverseCube::with_sweep_width(5, 12);
  const Point closing{72, 96};
  const Point gap = Point{-0.8, 0.6} * miss_nm - closing * 0.15;
  constexpr double hours = 0.17;
  constexpr int steps = 100'000;
  double sum = 0;
  for (int step = 0; step < steps; ++step)
    sum += law.hazard_per_nm(length(gap + closing * (hours * (step + 0.5) / steps))) * length(closing) *
           hours / steps;
  return {fmt::format("hazard of part of a pass at {} NM", miss_nm), sum,
          Pass(gap, closing, hours).hazard({law.strength * hazard_factor, law.range_nm}), 1e-3 * sum};
}

}  // namespace

std::vector<Check> check_search_theory(std::uint64_t seed, Runner& runner, double hazard_factor) {
  const std::vector<std::pair<Check (*)(RandomKey, double, double), double>> cases{
      {one_pass, 0.15},     {one_pass, 0.3},      {one_pass, 0.6},      {parallel_sweeps, 0.5},
      {parallel_sweeps, 1}, {parallel_sweeps, 2}, {random_search, 0.5}, {random_search, 1},
      {random_search, 2},   {datum_search, 2},    {datum_search, 5},    {hazard_of_a_pass, 1},
      {hazard_of_a_pass, 6}};
  std::vector<Check> checks(cases.size());
  runner.execute([&] {
    tbb::parallel_for(std::size_t{0}, cases.size(), [&](std::size_t i) {
      checks[i] = cases[i].first({seed, i}, hazard_factor, cases[i].second);
    });
  });
  return checks;
}

}  // namespace biscay
