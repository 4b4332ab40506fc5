// Checks of scatter and of the moon.
#include <array>
#include <cmath>
#include <memory>
#include <numbers>

#include <fmt/format.h>
#include <tbb/parallel_for.h>

#include "biscay/campaign/verification.hpp"

#include "engine/sky.hpp"
#include "model/navigation.hpp"

namespace biscay {
namespace {

constexpr Purpose scatter_check_purpose("scatter check");

/// A searcher flies west along a lane in the open sea, and meets a boat that is outbound to the east. Each is
/// scattered as it would be in a run, and they are played through the broad and narrow phases for free
/// tracks.
class HeadOnPass {
 public:
  HeadOnPass(double boat_scatter_nm, double sortie_scatter_nm, double hazard_factor)
      : sortie_scatter_nm_(sortie_scatter_nm),
        beat_{.approach = {{250, 0}, {150, 0}},
              .laps = std::make_shared<Laps>(Circuit{{50, 0}, {-2000, 0}}, aircraft_kt, 2 * hours),
              .speed_kt = aircraft_kt,
              .hours = hours} {
    lanes_.add(std::array{Point{-20, 0}, Point{120, 0}});
    mark_fairways(lanes_, no_land_, widest_scatter * boat_scatter_nm);
    beat_.measure_room(no_land_, 0, sortie_scatter_nm);
    orders_.surfaced_speed_kt = 10;
    orders_.route = {0, 1, 1};
    orders_.scatter_nm = boat_scatter_nm;
    orders_.can_dive = false;
    looks_.add({{InverseCube::with_sweep_width(sweep_width_nm, range_nm).strength * hazard_factor, range_nm},
                Side::aircraft,
                0});
  }

  [[nodiscard]] bool sights(RandomKey key, std::uint32_t trial) {
    const std::array<const UBoatOrders*, 2> days{&orders_, &orders_};
    const Waters waters{key, &lanes_, &almanac_, days};
    UBoat boat = UBoat::passing(waters, trial, Phase::outbound, 7);
    const std::array flight{beat_.scattered(
        sortie_scatter_nm_, Shifts(QuickDraws(RandomStream(key, scatter_check_purpose, 0, trial).bits())),
        no_land_, 0)};
    // The search stops before the aircraft turns back, so that there is one pass.
    const std::array sortie{Sortie{.takeoff = 11, .search_ends = 15}};
    sky_.index(sortie, flight, 0, 0);
    Luck luck(key, scatter_check_purpose, 1, trial);
    const auto watch = [&](std::uint32_t) { return Watch{sortie[0].search_ends, looks_, {}}; };
    for (boat.finish_leg(); boat.leg().begins < sortie[0].search_ends; boat.finish_leg()) {
      if (sky_.gather(boat.leg(), boat.reach(), range_nm) &&
          sky_.first_contact(boat.leg(), boat.reach(), flight, luck, watch).look != nullptr)
        return true;
    }
    return false;
  }

  static constexpr double sweep_width_nm = 1;

 private:
  static constexpr double aircraft_kt = 120;
  static constexpr double hours = 12;
  static constexpr double range_nm = 100;

  double sortie_scatter_nm_;
  Coast no_land_{std::vector<Land>()};
  Almanac almanac_{Month(1943, 6).first_day(), 3};
  SeaLanes lanes_;
  UBoatOrders orders_;
  Beat beat_;
  Looks looks_;
  Sky sky_;
};

struct ScatterCase {
  const char* who;
  double boat_nm;
  double sortie_nm;
};

Check scattered_pass(RandomKey key, double hazard_factor, const ScatterCase& scatter) {
  constexpr double tolerance = 0.01;
  const double deviation = std::hypot(scatter.boat_nm, scatter.sortie_nm) / HeadOnPass::sweep_width_nm;
  const double expected = -std::expm1(-1 / (deviation * std::sqrt(2 * std::numbers::pi)));
  const double trials =
      std::ceil(std::pow(4 / tolerance, 2) * (1 - expected) / expected);  // four standard errors
  HeadOnPass pass(scatter.boat_nm, scatter.sortie_nm, hazard_factor);
  double sighted = 0;
  for (std::uint32_t trial = 0; trial < trials; ++trial) sighted += pass.sights(key, trial) ? 1 : 0;
  return {fmt::format("one pass with {} scattered, σ = {:g} W", scatter.who, deviation), expected,
          sighted / trials, tolerance * expected};
}

struct PublishedPhase {
  const char* name;
  Month month;
  int day;
  double hour;  // GMT
  double lit_share;
};

}  // namespace

std::vector<Check> check_scatter(std::uint64_t seed, Runner& runner, double hazard_factor) {
  constexpr std::array cases{ScatterCase{"the boat", 1, 0}, ScatterCase{"the sortie", 0, 0.5},
                             ScatterCase{"both", 0.3, 0.4}};
  std::vector<Check> checks(cases.size());
  runner.execute([&] {
    tbb::parallel_for(std::size_t{0}, cases.size(), [&](std::size_t i) {
      checks[i] = scattered_pass({seed, i}, hazard_factor, cases[i]);
    });
  });
  return checks;
}

/// The phase of 1977 is Meeus's example 49.a, and those of 2019 are from the table at celnav.nl. Near a
/// quarter the lit share changes by 0.004 an hour, so those are the sharp checks.
std::vector<Check> check_moon() {
  const std::array phases{
      PublishedPhase{"new moon", {1977, 2}, 18, 3 + 37 / 60.0, 0},
      PublishedPhase{"first quarter", {2019, 1}, 14, 6 + 45 / 60.0, 0.5},
      PublishedPhase{"full moon", {2019, 1}, 21, 5 + 12 / 60.0, 1},
      PublishedPhase{"last quarter", {2019, 4}, 26, 22 + 18 / 60.0, 0.5},
      PublishedPhase{"first quarter", {2019, 8}, 7, 17.5, 0.5},
      PublishedPhase{"last quarter", {2019, 10}, 21, 12 + 39 / 60.0, 0.5},
  };
  std::vector<Check> checks;
  for (const PublishedPhase& phase : phases) {
    const Day day = phase.month.first_day() + phase.day - 1;
    checks.push_back({fmt::format("{} of {}", phase.name, day_text(day)), phase.lit_share,
                      lit_share_of_moon(day, phase.hour), 0.003});
  }
  return checks;
}

}  // namespace biscay
