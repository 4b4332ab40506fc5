// What offensive-1942-44 takes as input, and what it must give without having been fitted to it.
#include <algorithm>
#include <cmath>

#include <doctest/doctest.h>

#include "biscay/campaign/history.hpp"

#include "support/scenarios.hpp"

namespace biscay::test {
namespace {

struct Operation {
  const char* from;
  int days;
  double sorties;
  std::ptrdiff_t sightings;
};

}  // namespace

TEST_CASE(
    "the offensive flies the sorties of Gondola and Enclose I, and their sightings are within its 95% "
    "bands") {
  constexpr std::uint64_t replications = 200;
  const Scenario spring = changed(Scenario::load("offensive-1942-44"), {"start=1943-02", "months=2"});
  std::vector<History> histories;
  for (std::uint64_t i = 1; i <= replications; ++i) {
    History& history = histories.emplace_back(trace(spring, {1, i}));
    history.boats = {};
    for (SortieHistory& sortie : history.sorties) sortie.track = {sortie.track.front()};
  }
  for (const Operation operation :
       {Operation{"1943-02-04", 13, 312, 19}, Operation{"1943-03-21", 8, 182, 28}}) {
    const double begins = 24.0 * (*parse_day(operation.from) - spring.first_month().first_day());
    const auto is_within = [&](double time) { return time >= begins && time < begins + 24 * operation.days; };
    double sorties = 0;
    std::vector<std::ptrdiff_t> sightings;
    for (const History& history : histories) {
      for (const SortieHistory& sortie : history.sorties) sorties += is_within(sortie.track[0].time) ? 1 : 0;
      sightings.push_back(std::count_if(
          history.events.begin(), history.events.end(),
          [&](const Event& event) { return event.kind == EventKind::sighting && is_within(event.time); }));
    }
    std::sort(sightings.begin(), sightings.end());
    CHECK(sorties / replications == doctest::Approx(operation.sorties).scale(0).epsilon(0.05));
    CHECK(sightings[replications / 40] <= operation.sightings);
    CHECK(sightings[replications - replications / 40] >= operation.sightings);
  }
}

TEST_CASE(
    "in the year of its record, the offensive has the table's transits, and the record's share of inner "
    "kills") {
  const Scenario year = changed(Scenario::load("offensive-1942-44"), {"start=1942-10", "months=12"});
  CHECK(year.kill_record()->kills.size() == 26);
  constexpr std::uint64_t replications = 10;
  Tally all;
  double inner_kills = 0;
  for (std::uint64_t i = 1; i <= replications; ++i) {
    const History history = trace(year, {1, i}, Engine::event, Detail::events);
    all += total(history.months);
    for (const Event& event : history.events)
      inner_kills += event.kind == EventKind::kill && unproject(event.place).lon > -8 ? 1 : 0;
  }
  CHECK(static_cast<double>(all.transits) / replications == doctest::Approx(1068).epsilon(0.04));

  // The record has one kill in 26 there, which must be in neither 2.5% tail of the model's binomial.
  const std::vector<RecordedKill>& recorded = year.kill_record()->kills;
  REQUIRE(std::count_if(recorded.begin(), recorded.end(),
                        [](const RecordedKill& kill) { return kill.place.lon > -8; }) == 1);
  const double share = inner_kills / static_cast<double>(all.kills);
  const double none = std::pow(1 - share, 26);
  CHECK(1 - none > 0.025);
  CHECK(none + 26 * share * std::pow(1 - share, 25) > 0.025);
}

}  // namespace biscay::test
