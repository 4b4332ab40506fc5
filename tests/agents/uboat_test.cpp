#include "biscay/agents/uboat.hpp"

#include <array>

#include <doctest/doctest.h>

namespace biscay {
namespace {

/// One long lane, and a boat that has just left its port.
class Voyage {
 public:
  Voyage(std::string_view policy, double lane_nm) {
    lanes_.add(std::array{Point{0, 0}, Point{-lane_nm, 0}});
    for (const SurfacingPolicy& known : surfacing_policies()) {
      if (known.name == policy) orders_.surfacing = known;
    }
    boat.sail(0);
  }

  /// Runs to the end of the transit, and returns the hours on the surface by day and by night.
  std::pair<double, double> cross() {
    std::pair<double, double> hours;
    for (; boat.in_transit(); boat.finish_leg()) {
      if (boat.leg().surfaced)
        (boat.in_daylight() ? hours.first : hours.second) += boat.leg().ends - boat.leg().begins;
      CHECK(boat.charge(boat.leg().ends) >= orders_.battery_reserve - 1e-6);
    }
    return hours;
  }

 private:
  SeaLanes lanes_;
  Almanac almanac_{Month(1943, 3).first_day(), 400};
  UBoatOrders orders_{10, 2.5, 100, 3.5, 0.1, 1, 0, 0, {30, 30}, {25, 25}, {}, {0, 1, 1}};
  std::vector<const UBoatOrders*> daily_ = std::vector<const UBoatOrders*>(400, &orders_);
  Waters waters_{{}, &lanes_, &almanac_, daily_};

 public:
  UBoat boat = UBoat::joining(waters_, 0, never);
};

}  // namespace

TEST_CASE("a rule's bands decide as the rule does, and a rule that heeds the clock has none") {
  const std::array rule{SurfacingWindow{.light = Light::night, .below_charge = 0.6, .until_charge = 0.9}};
  const auto bands = bands_of(rule).value_or(std::array<ChargeBand, 2>{});
  for (const double charge : {0.0, 0.6, 0.7, 0.9, 1.0}) {
    for (const bool daylight : {false, true}) {
      for (const bool is_up : {false, true}) {
        CHECK(bands.at(daylight ? 1 : 0).wants_surface(charge, is_up) ==
              (!daylight && (charge <= 0.6 || (is_up && charge < 0.9))));
        CHECK(bands.at(daylight ? 1 : 0).wants_surface(charge, is_up) ==
              decide(rule, {daylight, charge}, 3, is_up).surfaced);
      }
    }
  }
  CHECK(!bands_of(std::array{SurfacingWindow{.from_hour = 2}}));
  CHECK(!bands_of(std::array{rule[0], SurfacingWindow{}}));
}

TEST_CASE("a boat that is always surfaced crosses at its cruising speed, patrols, returns and rests") {
  Voyage voyage("always", 400);
  voyage.cross();
  CHECK(voyage.boat.phase() == Phase::on_patrol);
  CHECK(voyage.boat.leg().begins == doctest::Approx(40));
  voyage.boat.finish_leg();
  CHECK(voyage.boat.phase() == Phase::inbound);
  voyage.cross();
  CHECK(voyage.boat.phase() == Phase::in_port);
  CHECK(voyage.boat.leg().ends == doctest::Approx(40 + 30 * 24 + 40 + 25 * 24));
}

TEST_CASE("at maximum submergence a boat is up for 3.5 hours in each 135 miles") {
  Voyage voyage("maximum-submergence", 1350);
  const auto [by_day, by_night] = voyage.cross();
  CHECK(std::abs(by_day + by_night - 35) < 3.15);  // give or take one charge
}

TEST_CASE("the night and day policies keep to their own light") {
  const auto night = Voyage("night", 600).cross();
  CHECK(night.first == 0);
  CHECK(night.second > 40);
  const auto day = Voyage("day", 600).cross();
  CHECK(day.first > 40);
  CHECK(day.second < 3.5);  // A low battery on sailing may need one charge.
}

TEST_CASE("a crash dive lasts the evasion time, and costs that much battery") {
  Voyage voyage("always", 400);
  while (voyage.boat.leg().ends < 5) voyage.boat.finish_leg();
  voyage.boat.crash_dive(4);
  CHECK_FALSE(voyage.boat.leg().surfaced);
  CHECK(voyage.boat.leg().ends == 5);
  CHECK(voyage.boat.charge(5) == doctest::Approx(1 - 2.5 / 100).scale(0));
  voyage.boat.finish_leg();
  CHECK(voyage.boat.leg().surfaced);
  CHECK(voyage.boat.position(5).x == doctest::Approx(-42.5));
}

}  // namespace biscay
