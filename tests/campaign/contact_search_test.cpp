#include "engine/contact_search.hpp"

#include <set>

#include <doctest/doctest.h>

namespace biscay {
namespace {

constexpr double lane_nm = 300;

/// Sorties that wander at random over one lane, which runs east from the origin.
struct WanderingSorties {
  WanderingSorties(RandomStream& draws, std::size_t count, double first_hour, double hours) {
    for (int plan = 0; plan < 45; ++plan) {
      const Point centre{draws.uniform(0, lane_nm), draws.uniform(-20, 20)};
      std::vector<Point> track(2 + draws.below(50));
      for (Point& turn : track) turn = centre + Point{draws.uniform(-25, 25), draws.uniform(-25, 25)};
      plans.push_back(FlightPlan::through(track, draws.uniform(40, 200)));
    }
    for (std::size_t i = 0; i < count; ++i) {
      sorties.push_back({.takeoff = first_hour + draws.uniform(0, hours),
                         .plan = static_cast<std::uint32_t>(draws.below(plans.size()))});
    }
  }

  /// Those that come within range of the boat, by the nearest approach on every leg of every sortie.
  [[nodiscard]] std::set<std::uint32_t> within(double range_nm, const BoatLeg& boat) const {
    std::set<std::uint32_t> found;
    for (std::uint32_t index = 0; index < sorties.size(); ++index) {
      const double takeoff = sorties[index].takeoff;
      if (takeoff > boat.ends || takeoff + plans[sorties[index].plan].hours() < boat.begins) continue;
      for (const FlightLeg& leg : plans[sorties[index].plan].legs()) {
        const double from = std::max(boat.begins, takeoff + leg.begins);
        const double to = std::min(boat.ends, takeoff + leg.ends);
        const auto gap = [&](double time) { return leg.at(time - takeoff) - Point{boat.along_at(time), 0}; };
        if (from < to && squared_distance_to_track({}, gap(from), gap(to)) < range_nm * range_nm)
          found.insert(index);
      }
    }
    return found;
  }

  std::vector<FlightPlan> plans;
  std::vector<Sortie> sorties;
};

/// Returns how many meetings there were.
std::size_t check_that_none_is_missed(std::size_t sorties, double first_hour, double hours) {
  RandomStream draws({}, Purpose("wandering sorties"), sorties);
  const WanderingSorties air(draws, sorties, first_hour, hours);
  constexpr double range_nm = 6;
  const Crossings crossings(std::array{Reach{{0, 0}, {1, 0}, lane_nm}}, air.plans,
                            std::vector(air.plans.size(), range_nm));
  Takeoffs takeoffs;
  takeoffs.index(air.sorties, air.plans.size(), 0, first_hour + hours);
  const Looks blind;  // so that no contact cuts a search short

  std::size_t meetings = 0;
  for (int trial = 0; trial < 150; ++trial) {
    const double begins = first_hour + draws.uniform(0, hours);
    const double leg_hours = trial % 3 == 0 ? 1e-6 : draws.uniform(0, 24);
    const double miles = draws.uniform(1, lane_nm / 24) * leg_hours;
    const double west_end = draws.uniform(0, lane_nm - miles);
    const BoatLeg leg = draws.chance(0.5)
                            ? BoatLeg{begins, begins + leg_hours, west_end, miles / leg_hours}
                            : BoatLeg{begins, begins + leg_hours, west_end + miles, -miles / leg_hours};
    std::set<std::uint32_t> looked_at;
    Luck luck({}, Purpose("luck"), 0, 0);
    ContactSearch(leg, luck).first(crossings, takeoffs, [&](std::uint32_t sortie) {
      looked_at.insert(sortie);
      return Watch{never, blind, {}};
    });
    const std::set<std::uint32_t> met = air.within(range_nm, leg);
    CHECK(std::includes(looked_at.begin(), looked_at.end(), met.begin(), met.end()));
    meetings += met.size();
  }
  return meetings;
}

TEST_CASE("the search looks at every sortie that comes within range of a boat") {
  SUBCASE("in a crowded sky") { CHECK(check_that_none_is_missed(1500, 0, 300) > 500); }
  SUBCASE("in an empty one, where a tick is long") { CHECK(check_that_none_is_missed(300, 0, 3000) > 10); }
  SUBCASE("after ten years, when single precision is coarse") {
    CHECK(check_that_none_is_missed(4000, 87'000, 600) > 500);
  }
}

}  // namespace
}  // namespace biscay
