// Scattered transits and sorties, and areas of any shape.
#include <algorithm>
#include <cmath>
#include <numbers>
#include <set>

#include <doctest/doctest.h>
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/campaign/verification.hpp"

#include "engine/sky.hpp"
#include "support/sandbox.hpp"
#include "support/scenarios.hpp"

namespace biscay::test {
namespace {

std::string failed_checks(const std::vector<Check>& checks) {
  std::string names = checks.empty() ? "nothing was checked" : "";
  for (const Check& check : checks) names += check.passed() ? "" : check.name + ";";
  return names;
}

const Scenario& off_the_rails() {
  static const Scenario scenario = Scenario::load(source_file("tests/data/formats/free-tracks.json"));
  return scenario;
}

/// One lane runs due north through the centre of an empty chart. The search reaches 100 NM to each side of
/// it.
Scenario one_lane(std::initializer_list<std::string_view> settings) {
  static const Scenario base = Scenario::parse(R"({
    "format": 1, "extends": "winter-1942", "months": 1, "warm_up": {"months": 1, "flying_days": 0},
    "chart": {"centre": {"lat": 30, "lon": -40}, "radius_nm": 400},
    "ports": {"Brest": {"lat": 26, "lon": -40}, "Lorient": null, "St Nazaire": null, "La Pallice": null, "Bordeaux": null},
    "routes": {"direct": {"gate": [{"lat": 32, "lon": -40}, {"lat": 32.001, "lon": -40}]}, "spanish-coast": null},
    "search_area": {"centre": {"lat": 30, "lon": -40}, "columns": 8, "rows": 2, "cell_nm": 25, "coast_standoff_nm": 0},
    "uboats": {"count": 300, "can_dive": false, "sensors": [], "scatter_nm": 10, "atlantic_loss_chance": 0,
               "patrol_days": {"least": 0, "most": 2}, "port_days": {"least": 0, "most": 2}},
    "squadrons": {"patrol": {"aircraft": 6, "base": {"lat": 36, "lon": -40}, "endurance_hours": 20, "scatter_nm": 12, "night_share": 0}},
    "detection": {"sweep_width_scale": 0.2},
    "attack": {"chance_if_boat_stays_up": 0}
  })",
                                               "one-lane.json");
  return changed(base, settings);
}

/// Every point of the sorties' tracks but the base.
std::vector<Point> turning_points(const Scenario& scenario) {
  const Point base = air_bases(scenario).front().place;
  std::vector<Point> turns;
  for (const SortieHistory& sortie : trace(scenario, {1, 1}).sorties) {
    for (const Fix& fix : sortie.track) {
      if (distance(fix.place, base) > 1e-6) turns.push_back(fix.place);
    }
  }
  return turns;
}

std::string refusal_of(std::string_view area) {
  try {
    static_cast<void>(one_lane({area}));
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

}  // namespace

TEST_CASE("a scattered pass detects as the closed form says, and the moon keeps its published phases") {
  Runner runner;
  const std::vector<Check> checks = check_scatter(1, runner);
  CHECK(failed_checks(checks) == "");
  CHECK(checks.front().expected == doctest::Approx(0.32897).epsilon(1e-4));
  CHECK(failed_checks(check_moon()) == "");
}

TEST_CASE(
    "under an even search, sightings lie about a lane with the stated deviation, and leave no mile empty") {
  const Scenario scenario = one_lane({});
  std::vector<double> offsets;
  for (std::uint64_t replication = 1; replication <= 8; ++replication) {
    for (const Event& event : trace(scenario, {1, replication}, Engine::event, Detail::events).events) {
      if (event.kind == EventKind::sighting && std::abs(event.place.y) < 25) offsets.push_back(event.place.x);
    }
  }
  const auto count = static_cast<double>(offsets.size());
  REQUIRE(count > 2000);
  double sum = 0;
  double squares = 0;
  std::set<int> bands;
  for (const double offset : offsets) {
    sum += offset;
    squares += offset * offset;
    if (std::abs(offset) < 20) bands.insert(static_cast<int>(std::floor(offset)));
  }
  CHECK(std::abs(sum / count) < 4 * 10 / std::sqrt(count));
  CHECK(std::abs(std::sqrt(squares / count) - 10) < 4 * 10 / std::sqrt(2 * count));
  CHECK(bands.size() == 40);
}

TEST_CASE("as a cell is moved off a scattered lane in steps of 5 NM, its sightings follow the normal curve") {
  const auto sightings_at = [](double east_nm) {
    const double lon = Projection{{30, -40}}.unproject({east_nm, 0}).lon;
    // The base is in the cell, so that nothing else is searched.
    const Scenario scenario = one_lane(
        {fmt::format(
             R"(search_area={{"centre": {{"lat": 30, "lon": {}}}, "columns": 1, "rows": 1, "cell_nm": 5}})",
             lon),
         fmt::format(R"(squadrons.patrol.base={{"lat": 30, "lon": {}}})", lon),
         "squadrons.patrol.scatter_nm=0", "squadrons.patrol.track_spacing_nm=1",
         "squadrons.patrol.aircraft=1", "squadrons.patrol.speed_kt=40",
         R"(squadrons.patrol.sensors=["eyes"])", "sensors.eyes.range_nm=1"});
    return static_cast<double>(total_of(scenario, 6).sightings);
  };
  const double over_the_lane = sightings_at(0);
  REQUIRE(over_the_lane > 300);
  for (const double east_nm : {5.0, 10.0, 15.0, 20.0}) {
    const double share = std::exp(-east_nm * east_nm / 200);
    CHECK(std::abs(sightings_at(east_nm) - share * over_the_lane) <
          4 * std::sqrt(share * (1 + share) * over_the_lane));
  }
}

TEST_CASE("sorties are shifted from their cell by the stated deviation, east and north") {
  const Scenario scenario = one_lane(
      {"search_area.columns=1", "search_area.rows=1", "uboats.count=0", "squadrons.patrol.aircraft=60"});
  const History history = trace(scenario, {1, 1});
  const auto count = static_cast<double>(history.sorties.size());
  Point squares;
  for (const SortieHistory& sortie : history.sorties) {
    const Point shift = sortie.track.at(1).place;
    squares = squares + Point{shift.x * shift.x, shift.y * shift.y};
  }
  CHECK(std::abs(std::sqrt(squares.x / count) - 12) < 4 * 12 / std::sqrt(2 * count));
  CHECK(std::abs(std::sqrt(squares.y / count) - 12) < 4 * 12 / std::sqrt(2 * count));
}

TEST_CASE(
    "under wide scatter, boats that hug a coast stay off it, and aircraft keep their distance and their "
    "fuel") {
  const Scenario scenario =
      brief_summer({"months=1", "warm_up.months=1", "uboats.route=spanish-coast", "uboats.scatter_nm=80",
                    "squadrons.patrol.scatter_nm=100", "squadrons.patrol.endurance_hours=7.5"});
  CHECK(failed_checks(check_invariants({scenario, 1})) == "");
}

TEST_CASE(
    "with every free behaviour on, the invariants hold, the engines agree, and threads change nothing") {
  Runner runner;
  CHECK(failed_checks(check_invariants({off_the_rails(), 2})) == "");
  CHECK(failed_checks(check_engines_agree({off_the_rails(), 24}, runner)) == "");
  CHECK(Runner({.threads = 1}).collect({off_the_rails(), 12}) ==
        Runner({.threads = 3}).collect({off_the_rails(), 12}));
}

TEST_CASE("a shifted flight is where its plan says, and the sky finds every one that comes within range") {
  RandomStream draws({}, Purpose("wandering flights"));
  const auto anywhere = [&](double miles) {
    return Point{draws.uniform(-miles, miles), draws.uniform(-miles, miles)};
  };
  std::vector<Beat> beats(20);
  for (Beat& beat : beats) {
    beat.approach.resize(2 + draws.below(3));
    for (Point& turn : beat.approach) turn = anywhere(60);
    beat.speed_kt = draws.uniform(10, 200);
    beat.hours = 1300 / beat.speed_kt;
    beat.laps = std::make_shared<Laps>(Circuit{anywhere(25), anywhere(25), anywhere(25)}, beat.speed_kt,
                                       beat.hours + 1);
    beat.swing_nm = {10, 30};
  }
  constexpr double first_hour = 87'000;  // when single precision is coarse
  std::vector<Sortie> sorties;
  std::vector<Flight> flights;
  std::vector<FlightPlan> plans;
  while (sorties.size() < 203) {
    const Flight& flight = flights.emplace_back(beats[draws.below(beats.size())], anywhere(20));
    const double takeoff = first_hour + draws.uniform(0, 500);
    sorties.push_back({takeoff, takeoff + flight.beat().hours});
    const FlightPlan& plan = plans.emplace_back(flight.plan());
    for (int trial = 0; trial < 5; ++trial) {
      const double hours = draws.uniform(0, plan.hours());
      CHECK(distance(flight.at(hours), plan.leg_at(hours).at(hours)) < 1e-6);
      CHECK(flight.landing_after_breaking_off(hours) ==
            doctest::Approx(plan.landing_after_breaking_off(hours)));
    }
  }

  Sky sky;
  sky.index(sorties, flights, 0, 0);
  constexpr double range_nm = 6;
  const Looks blind;
  std::size_t meetings = 0;
  for (int trial = 0; trial < 300; ++trial) {
    const double bearing = draws.uniform(0, 2 * std::numbers::pi);
    const Reach reach{anywhere(70), {std::cos(bearing), std::sin(bearing)}, 1000};
    const double begins = first_hour + draws.uniform(0, 500);
    const BoatLeg leg{begins, begins + draws.uniform(0, 6), 0, draws.uniform(-20, 20)};
    std::set<std::uint32_t> looked_at;
    Luck luck({}, Purpose("luck"), 0, 0);
    sky.gather(leg, reach, range_nm);
    sky.first_contact(leg, reach, flights, luck, [&](std::uint32_t sortie) {
      looked_at.insert(sortie);
      return Watch{never, blind, {}};
    });
    for (std::uint32_t index = 0; index < sorties.size(); ++index) {
      const double takeoff = sorties[index].takeoff;
      for (const FlightLeg& flown : plans[index].legs()) {
        const double from = std::max(leg.begins, takeoff + flown.begins);
        const double to = std::min(leg.ends, takeoff + flown.ends);
        const auto gap = [&](double time) { return flown.at(time - takeoff) - reach.at(leg.along_at(time)); };
        if (from >= to || squared_distance_to_track({}, gap(from), gap(to)) >= range_nm * range_nm) continue;
        ++meetings;
        CHECK(looked_at.contains(index));
      }
    }
  }
  CHECK(meetings > 200);
}

TEST_CASE("the legs on station that are near a boat include, in order, all that come within range") {
  RandomStream draws({}, Purpose("laps near a boat"));
  const auto anywhere = [&](double miles) {
    return Point{draws.uniform(-miles, miles), draws.uniform(-miles, miles)};
  };
  constexpr double range_nm = 6;
  std::size_t flown = 0;
  std::size_t in_range = 0;
  std::size_t offered = 0;
  for (int trial = 0; trial < 400; ++trial) {
    Beat beat{.approach = {anywhere(60), anywhere(60)}, .speed_kt = draws.uniform(10, 200)};
    beat.hours = 1300 / beat.speed_kt;
    beat.laps = std::make_shared<Laps>(Circuit{anywhere(25), anywhere(25), anywhere(25)}, beat.speed_kt,
                                       beat.hours + 1);
    const Flight flight(beat, anywhere(20));
    const Point place = flight.centre() + anywhere(30);
    const Point velocity_kt = anywhere(beat.speed_kt / 10);
    const double from = draws.uniform(0, beat.hours);
    const double to = from + draws.uniform(0, beat.hours / 3);
    const auto keep_in = [&](std::vector<double>& kept, std::size_t& visits) {
      return [&](const FlightLeg& leg) {
        ++visits;
        const auto gap = [&](double time) { return leg.at(time) - place - velocity_kt * (time - from); };
        const double begins = std::max(from, leg.begins);
        const double ends = std::min(to, leg.ends);
        if (begins < ends && squared_distance_to_track({}, gap(begins), gap(ends)) < range_nm * range_nm)
          kept.push_back(leg.begins);
      };
    };
    std::vector<double> of_all;
    std::vector<double> of_near;
    flight.legs_on_station(from, to, keep_in(of_all, flown));
    flight.legs_on_station_near(place, velocity_kt, range_nm, from, to, keep_in(of_near, offered));
    CHECK(of_near == of_all);
    in_range += of_all.size();
  }
  CHECK(in_range > 100);
  CHECK(offered < flown / 2);
}

TEST_CASE("a heading turns the cells and their patterns clockwise") {
  const Scenario scenario =
      one_lane({"search_area.heading_deg=90", "squadrons.patrol.scatter_nm=0", "uboats.count=0"});
  const SearchGrid grid = search_grid(scenario);
  CHECK(distance(grid.cell_centre(0), {12.5, 87.5}) < 1e-6);  // The north-west corner goes to the north-east.
  CHECK(grid.cell_at({10, 80}) == 0);
  CHECK(!grid.cell_at({80, 10}));
  // A barrier reaches its cell's northern edge, and is 10 NM wide. Turned, it reaches the eastern.
  Point furthest;
  for (const Point turn : turning_points(scenario))
    furthest = {std::max(furthest.x, turn.x), std::max(furthest.y, turn.y)};
  CHECK(distance(furthest, {25, 92.5}) < 1e-6);
}

TEST_CASE("an outline is cut into cells that add up to its area, and the search stays inside it") {
  const Scenario scenario = one_lane(
      {R"(search_area.outline=[{"lat": 29, "lon": -41}, {"lat": 31, "lon": -41}, {"lat": 30, "lon": -38}])",
       "squadrons.patrol.scatter_nm=0", "squadrons.patrol.pattern=parallel", "uboats.count=0"});
  const SearchGrid grid = search_grid(scenario);
  const std::vector<Point>& corners = grid.outline;
  double cells = 0;
  for (int cell = 0; cell < grid.cells(); ++cell) cells += grid.share_searched(cell);
  const double area = std::abs(cross(corners[1] - corners[0], corners[2] - corners[0])) / 2;
  CHECK(cells * 25 * 25 == doctest::Approx(area).epsilon(0.03));  // Slivers are left out.
  const std::vector<Point> turns = turning_points(scenario);
  REQUIRE(turns.size() > 1000);
  CHECK(std::all_of(turns.begin(), turns.end(), [&](Point turn) {
    const auto is_inside = [&](int from, int to) {
      return cross(corners[to] - corners[from], turn - corners[from]) < 1e-6;
    };
    return is_inside(0, 1) && is_inside(1, 2) && is_inside(2, 0);
  }));
  CHECK(SearchGrid::from_document(grid.document()) == grid);
}

TEST_CASE("a line is flown from end to end, round its bend") {
  const Scenario scenario = one_lane(
      {R"(areas={"fence": {"line": [{"lat": 30, "lon": -41}, {"lat": 30, "lon": -40}, {"lat": 30.3, "lon": -40}]}})",
       "squadrons.patrol.area=fence", "squadrons.patrol.scatter_nm=0", "uboats.count=0"});
  const std::vector<Point> line = search_grid(scenario, "fence").line;
  const std::vector<Point> turns = turning_points(scenario);
  for (const Point point : line)
    CHECK(std::any_of(turns.begin(), turns.end(), [&](Point turn) { return distance(turn, point) < 1e-6; }));
  CHECK(std::all_of(turns.begin(), turns.end(), [&](Point turn) {
    return std::min(squared_distance_to_track(turn, line[0], line[1]),
                    squared_distance_to_track(turn, line[1], line[2])) < 1e-9;
  }));
}

TEST_CASE("a shape or a width that makes no sense is refused by name, with its remedy") {
  const auto says = [](std::string_view area, std::string_view words) {
    return refusal_of(area).find(words) != std::string::npos;
  };
  CHECK(says(R"(search_area.line=[{"lat": 30, "lon": -40}])", "search_area.line is too short"));
  CHECK(
      says(R"(search_area.outline=[{"lat": 30, "lon": -40}, {"lat": 31, "lon": -40}])", "encloses nothing"));
  CHECK(says(
      R"(search_area.outline=[{"lat": 30, "lon": -40}, {"lat": 31, "lon": -39}, {"lat": 31, "lon": -40}, {"lat": 30, "lon": -39}])",
      "crosses itself"));
  CHECK(says("sensors.eyes.full_moon_sweep_width_nm=150", "below twice the sensor's range_nm"));
  CHECK(says(R"(search_area={"cell_nm": 5, "line": [{"lat": 28, "lon": -40}, {"lat": 33, "lon": -40}]})",
             "cell_nm of 8 or more"));
}

}  // namespace biscay::test
