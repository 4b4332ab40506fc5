#include <algorithm>
#include <cmath>
#include <functional>

#include <nlohmann/json.hpp>

#include "biscay/validation/events.hpp"

#include "support/sandbox.hpp"
#include "validation/examples.hpp"

namespace biscay::test {
namespace {

using Events = std::vector<PlacedEvent>;

/// Groups of events in the first four months of 1970, about a centre that moves 5 degrees east each month.
Events drifting_events(double groups, int group_size, RandomStream& random) {
  Events events;
  for (auto left = random.poisson(groups); left > 0; --left) {
    const auto month = static_cast<double>(random.below(4));
    const PlacedEvent centre{31 * month + random.uniform(0, 27), 5 * month + random.normal(),
                             45 + random.normal()};
    for (int i = 0; i < group_size; ++i)
      events.push_back({centre.time, centre.x + random.normal() / 20, centre.y});
  }
  return events;
}

EventData drifting_model(const Events& record, std::size_t replications = 199) {
  RandomStream random({}, Purpose("drifting model"));
  EventData data{.name = "wrecks", .observed = record};
  while (data.simulated.size() < replications) data.simulated.push_back(drifting_events(20, 1, random));
  return data;
}

Events usual_record() {
  RandomStream random({}, Purpose("usual record"));
  return drifting_events(24, 1, random);
}

Json event_verdict(const EventData& data) {
  Json validation;
  add_event_test(validation, data);
  CHECK(flaw_in(validation) == "");
  return validation;
}

Json part_of(const Json& conclusion, const char* name) {
  for (const Json& part : conclusion["parts"]) {
    if (part["part"] == name) return part;
  }
  return {};
}

std::string event_headline(const Events& record) {
  return event_verdict(drifting_model(record))["conclusion"]["headline"];
}

}  // namespace

TEST_CASE(
    "whichever run is the record, at most a share p of runs have a p as small, however events cluster") {
  RandomStream random({}, Purpose("exchangeable events"));
  for (int trial = 0; trial < 12; ++trial) {
    std::vector<Events> runs(20);
    for (Events& run : runs) run = drifting_events(1 + trial % 4, 1 + trial % 3, random);
    // By year, since a tiny record can seem to be dated more coarsely than the others are.
    for (Events& run : runs) {
      for (PlacedEvent& event : run) event.time = event.time < 62 ? 0 : 365;
    }
    Values ps;
    for (std::size_t r = 0; r < runs.size(); ++r) {
      EventData data{.observed = runs[r], .simulated = runs, .covers_same_dates = true};
      data.simulated.erase(data.simulated.begin() + static_cast<std::ptrdiff_t>(r));
      ps.push_back(event_test(data).p);
    }
    for (const double p : ps) {
      CHECK(static_cast<double>(std::count_if(ps.begin(), ps.end(),
                                              [&](double other) { return other <= p; })) <= 20 * p + 1e-9);
    }
    CHECK(*std::min_element(ps.begin(), ps.end()) < 0.3);
  }
}

TEST_CASE("places are judged within their months, and apart from the times") {
  Events last_month;
  RandomStream random({}, Purpose("one month"));
  while (last_month.size() < 20)
    last_month.push_back({random.uniform(93, 119), 15 + random.normal(), 45 + random.normal()});
  EventData data = drifting_model(last_month);
  data.covers_same_dates = true;
  const Json conclusion = event_verdict(data)["conclusion"];
  CHECK(part_of(conclusion, "times")["decided"] == true);
  CHECK(part_of(conclusion, "places")["p"] > 0.05);
  CHECK(contains(conclusion["headline"].dump(), "its wrecks come too early"));
  CHECK(contains(conclusion["explanation"].dump(), "April 1970 (20 against"));
  for (PlacedEvent& event : data.observed)
    event.time -= 93;  // The same places, in a month that has none there.
  CHECK(part_of(event_verdict(data)["conclusion"], "places")["p"] == closely(1.0 / 200));
}

TEST_CASE("a model with three times the events is rejected for their number") {
  RandomStream random({}, Purpose("a third as many"));
  EventData data{.name = "wrecks", .observed = usual_record()};
  while (data.simulated.size() < 99) data.simulated.push_back(drifting_events(72, 1, random));
  const Json conclusion = event_verdict(data)["conclusion"];
  CHECK(conclusion["headline"] ==
        "The simulation is not consistent with the record: it has too many wrecks.");
  CHECK(conclusion["p"] == closely(0.01));
  CHECK(part_of(conclusion, "count")["decided"] == true);
}

TEST_CASE("a record that ends early is compared only as far as it goes, unless its dates are known") {
  RandomStream random({}, Purpose("half a record"));
  EventData data{.observed = drifting_events(60, 1, random)};
  std::erase_if(data.observed, [](const PlacedEvent& event) { return event.time > 59; });
  while (data.simulated.size() < 99) data.simulated.push_back(drifting_events(60, 1, random));
  const Json validation = event_verdict(data);
  CHECK_FALSE(is_rejected(validation));
  CHECK(contains(validation["conclusion"]["caveats"].dump(), "only January 1970 to February 1970"));
  data.covers_same_dates = true;
  CHECK(is_rejected(event_verdict(data)));
}

TEST_CASE("a coarse record gets the p that it would if the replications were as coarse") {
  using Coarsening = std::function<void(PlacedEvent&)>;
  const auto check = [](const char* key, const Json& resolution, const Coarsening& coarsen) {
    EventData data = drifting_model(usual_record(), 59);
    std::for_each(data.observed.begin(), data.observed.end(), coarsen);
    const Json test = event_verdict(data)["event_test"];
    CHECK(test["resolution"][key] == resolution);
    CHECK(test["rejected"] == false);
    for (Events& run : data.simulated) std::for_each(run.begin(), run.end(), coarsen);
    CHECK(event_test(data).p == test["p"]);
  };
  check("y", 1.0, [](PlacedEvent& event) { event = {event.time, std::round(event.x), std::round(event.y)}; });
  check("x", 2.0, [](PlacedEvent& event) { event.x = 2 * std::floor(event.x / 2) + 1; });
  check("x", 1.0 / 6,
        [](PlacedEvent& event) { event.x = std::round(std::round(6 * event.x) / 6e-3) / 1000; });
  check("period", "quarter", [](PlacedEvent& event) { event.time = event.time < 90 ? 0 : 90; });
  check("period", "month", [](PlacedEvent& event) { event.time = 7 * std::floor(event.time / 7); });
}

TEST_CASE("a true model is not rejected whether a record names its weeks by their first day or their last") {
  RandomStream random({}, Purpose("weekly record"));
  const auto six_weeks = [&] {
    Events events(150);
    for (PlacedEvent& event : events) event = {random.uniform(4, 46), random.normal(), 45 + random.normal()};
    return events;
  };
  EventData data{.name = "wrecks"};
  while (data.simulated.size() < 99) data.simulated.push_back(six_weeks());
  const Events record = six_weeks();
  for (const double day_named : {4.0, 10.0}) {
    data.observed = record;
    for (PlacedEvent& event : data.observed) event.time = 7 * std::floor((event.time - 4) / 7) + day_named;
    CHECK(event_verdict(data)["event_test"]["rejected"] == false);
  }
}

TEST_CASE("events within one month are compared day by day or week by week") {
  const auto sped_up = [](double factor, bool is_reversed) {
    EventData data = drifting_model(usual_record(), 99);
    for (PlacedEvent& event : data.observed)
      event.time = (is_reversed ? 120 - event.time : event.time) / factor;
    for (Events& run : data.simulated) {
      for (PlacedEvent& event : run) event.time /= factor;
    }
    return event_verdict(data);
  };
  CHECK(sped_up(4, false)["event_test"]["resolution"]["period"] == "week");
  CHECK(sped_up(10, false)["event_test"]["resolution"]["period"] == "day");
  CHECK_FALSE(is_rejected(sped_up(10, false)));
  CHECK(is_rejected(sped_up(10, true)));
}

TEST_CASE("copies of a run's events count once, and a copy of the record not at all") {
  EventData data = drifting_model(usual_record(), 2);
  while (data.simulated.size() < 39) data.simulated.push_back(data.simulated[data.simulated.size() % 2]);
  const Json copies = event_verdict(data);
  CHECK(copies["conclusion"]["verdict"] == "undecided");
  CHECK(contains(copies["warnings"].dump(), "Only 2 of the 39"));

  data = drifting_model(usual_record(), 39);
  const double p = event_test(data).p;
  data.simulated.push_back(data.observed);
  CHECK(event_test(data).p == p);
  CHECK(contains(event_verdict(data)["warnings"].dump(), "identical to the record"));
}

TEST_CASE("the test of events says what is wrong with the places") {
  CHECK(event_headline(usual_record()) == "The simulation is consistent with the recorded wrecks.");
  const auto moved = [](const std::function<void(PlacedEvent&)>& move) {
    Events record = usual_record();
    std::for_each(record.begin(), record.end(), move);
    return event_headline(record);
  };
  CHECK(contains(moved([](PlacedEvent& event) { event.x -= 1.5; }), "puts the wrecks too far east"));
  CHECK(contains(moved([](PlacedEvent& event) { event.y += 1.5; }), "puts the wrecks too far south"));
  CHECK(contains(moved([](PlacedEvent& event) { event.y = 45 + 3 * (event.y - 45); }), "too close together"));
  Events one_far = usual_record();
  one_far[0].y = 70;
  CHECK(contains(event_verdict(drifting_model(one_far))["conclusion"]["explanation"].dump(), "70.00°N"));
}

TEST_CASE("among 19 replications, a record with no events is rejected only if they all have some") {
  EventData data = drifting_model({}, 19);
  CHECK(event_test(data).p == closely(0.05));
  CHECK(contains(event_verdict(data)["conclusion"]["explanation"].dump(), "has no wrecks"));
  data.simulated[3].clear();
  CHECK(event_test(data).p >= 0.1);
  CHECK(event_verdict({.observed = usual_record(), .simulated = {{}, {}}})["conclusion"]["verdict"] ==
        "undecided");
}

TEST_CASE("the date line is no edge") {
  EventData data = drifting_model(usual_record(), 39);
  const double p = event_test(data).p;
  const auto turn = [](Events& events) {
    for (PlacedEvent& event : events) event.x = std::remainder(event.x + 175, 360);
  };
  turn(data.observed);
  std::for_each(data.simulated.begin(), data.simulated.end(), turn);
  CHECK(event_test(data).p == p);
}

TEST_CASE(
    "the simulated density holds as many events as the record, and a month that the model lacks is left "
    "out") {
  Events record = usual_record();
  const std::size_t compared = record.size();
  record.push_back({400, 0, 45});
  const Json validation = event_verdict(drifting_model(record, 39));
  double expected = 0;
  for (const Json& square : validation["event_test"]["density"]["expected"]) expected += square.get<double>();
  CHECK(expected == doctest::Approx(compared).scale(0).epsilon(1e-4));
  CHECK(validation["event_test"]["events"] == compared);
  CHECK(contains(validation["conclusion"]["caveats"].dump(), "1 of the recorded wrecks"));
}

TEST_CASE("wrong places reject a model whose counts are right") {
  Json validation =
      validate(poisson_model({22, 18, 25, 20, 27, 21}, Values(6, 22), 99), {.methods = {"rank"}});
  Events record = usual_record();
  for (PlacedEvent& event : record) event.x += 3;
  add_event_test(validation, drifting_model(record, 99));
  CHECK(validation["rank_test"]["rejected"] == false);
  CHECK(is_rejected(validation));
  CHECK(validation["conclusion"]["verdict"] == "not consistent");
  CHECK_FALSE(contains(validation["conclusion"].dump(), "that the model is right"));
}

}  // namespace biscay::test
