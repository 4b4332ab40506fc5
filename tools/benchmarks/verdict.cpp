// Measures how often the verdict rejects: true models, which it may reject 5% of the time, and wrong ones.
// Usage: benchmark_verdict [TRIALS [REPLICATIONS [WORD]]], where WORD picks the rows whose names hold it.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/core/calendar.hpp"
#include "biscay/core/random.hpp"
#include "biscay/validation/events.hpp"
#include "biscay/validation/rank_test.hpp"

namespace {

using namespace biscay;
using Course = std::vector<double>;
/// Makes one run: a course for each measure.
using World = std::function<std::vector<Course>(RandomStream&)>;
using EventWorld = std::function<std::vector<PlacedEvent>(RandomStream&)>;

World each_period(std::size_t periods, const std::function<double(RandomStream&, double last)>& next) {
  return [=](RandomStream& random) {
    Course course{next(random, random.normal())};
    while (course.size() < periods) course.push_back(next(random, course.back()));
    return std::vector<Course>{course};
  };
}

World counts(const Course& means) {
  return [=](RandomStream& random) {
    Course course;
    for (const double mean : means) course.push_back(static_cast<double>(random.poisson(mean)));
    return std::vector<Course>{course};
  };
}

World normal(std::size_t periods, double sd, double persistence = 0) {
  return each_period(periods, [=](RandomStream& random, double last) {
    return persistence * last + sd * std::sqrt(1 - persistence * persistence) * random.normal();
  });
}

World linked(std::size_t periods, double correlation) {
  return [=](RandomStream& random) {
    std::vector<Course> run = normal(periods, 1)(random);
    run.push_back(run[0]);
    for (double& x : run[1]) x = correlation * x + std::sqrt(1 - correlation * correlation) * random.normal();
    return run;
  };
}

World six_measures(std::size_t periods, double first_mean = 22) {
  return [=](RandomStream& random) {
    std::vector<Course> run;
    for (const World& world :
         {counts(Course(periods, first_mean)), counts(Course(periods, 0.3)), normal(periods, 1e-6),
          normal(periods, 1e6, 0.5), normal(periods, 1), normal(periods, 30, -0.5)}) {
      run.push_back(world(random)[0]);
    }
    return run;
  };
}

/// Groups of events over twelve months, about a centre that drifts east. `wander` moves a whole run.
struct Places {
  double groups = 26;
  int group_size = 1;
  double east = 0;
  double spread = 1;
  double wander = 0;
  double days = 365;
  double drift = 3.65;    // in degrees, from first to last
  double lateness = 1;    // above 1, the rate rises with time
  double lane_width = 0;  // if above 0, events keep to three lanes with this standard deviation

  std::vector<PlacedEvent> operator()(RandomStream& random) const {
    std::vector<PlacedEvent> events;
    const double offset = east + wander * random.normal();
    for (auto left = random.poisson(groups); left > 0; --left) {
      const double along = std::pow(random.uniform(), 1 / lateness);
      const double day = days * along;
      const double north = lane_width > 0
                               ? 1.3 * static_cast<double>(random.below(3)) + lane_width * random.normal()
                               : spread * random.normal();
      const PlacedEvent centre{day, offset + drift * along + spread * random.normal(), 45 + north};
      for (int i = 0; i < group_size; ++i) events.push_back({day, centre.x + random.normal() / 20, centre.y});
    }
    return events;
  }
};

/// The same events, as a careless record would give them.
EventWorld recorded(const EventWorld& world, const std::function<void(PlacedEvent&)>& write) {
  return [=](RandomStream& random) {
    std::vector<PlacedEvent> events = world(random);
    std::for_each(events.begin(), events.end(), write);
    return events;
  };
}

void to_a_degree(PlacedEvent& event) { event = {event.time, std::round(event.x), std::round(event.y)}; }

void to_a_quarter(PlacedEvent& event) {
  const Month month = Month::containing(static_cast<Day>(event.time));
  event.time = (month - (month.number() - 1) % 3).first_day();
}

/// A run with values and events. Its values are six counts and, if `is_linked`, those follow its events.
struct Whole {
  EventWorld places = Places{};
  double sightings = 22;
  bool is_linked = false;

  struct Run {
    Course values;
    std::vector<PlacedEvent> events;
  };

  Run operator()(RandomStream& random) const {
    Run run{counts(Course(6, is_linked ? 1 : sightings))(random)[0], places(random)};
    for (std::size_t i = 0; is_linked && i < run.events.size(); ++i) {
      ++run.values.at(static_cast<std::size_t>(run.events[i].time / 61));
    }
    return run;
  }
};

Json conclusion_on(const Whole::Run& record, std::span<const Whole::Run> runs) {
  Dataset data{.periods = {"1", "2", "3", "4", "5", "6"}};
  data.measures.push_back({.name = "sightings", .periods = data.periods, .observed = record.values});
  EventData events{.observed = record.events};
  for (const Whole::Run& run : runs) {
    data.measures[0].simulated.insert(data.measures[0].simulated.end(), run.values.begin(), run.values.end());
    events.simulated.push_back(run.events);
  }
  return validate_with_events(data, events, {.methods = {"rank"}, .threads = 1}).at("conclusion");
}

struct Bench {
  std::size_t trials;
  std::size_t replications;
  std::string word;

  void row(const std::string& name, const std::function<bool(RandomStream&)>& rejects) const {
    double rejected = 0;
    for (std::size_t trial = 0; trial < trials; ++trial) {
      RandomStream random({1, trial}, Purpose(name));
      rejected += rejects(random) ? 1 : 0;
    }
    const double rate = rejected / static_cast<double>(trials);
    fmt::print("{:<58}{:5.1f}% ± {:.1f}\n", name, 100 * rate,
               100 * std::sqrt(rate * (1 - rate) / static_cast<double>(trials)));
    static_cast<void>(std::fflush(stdout));
  }

  /// Making runs takes longer than testing them, so each trial draws its replications from one stock.
  template <typename Maker>
  [[nodiscard]] auto stock(const std::string& name, const Maker& model) const {
    RandomStream random({2}, Purpose(name));
    std::vector<decltype(model(random))> runs;
    while (runs.size() < std::max<std::size_t>(5000, 10 * replications)) runs.push_back(model(random));
    return runs;
  }

  void series(const std::string& name, const World& reality, const World& model) const {
    if (name.find(word) == std::string::npos) return;
    auto runs = stock(name, model);
    row(name, [&](RandomStream& random) {
      random.shuffle(std::span(runs));
      std::vector<MeasureData> measures;
      for (const Course& course : reality(random)) {
        const std::size_t m = measures.size();
        MeasureData& measure =
            measures.emplace_back(MeasureData{.name = std::to_string(m), .observed = course});
        for (std::size_t t = 0; t < course.size(); ++t) measure.periods.push_back(std::to_string(t));
        for (const auto& run : std::span(runs).first(replications)) {
          measure.simulated.insert(measure.simulated.end(), run[m].begin(), run[m].end());
        }
      }
      return rank_test(measures).rejected;
    });
  }

  void events(const std::string& name, const EventWorld& reality, const EventWorld& model) const {
    if (name.find(word) == std::string::npos) return;
    auto runs = stock(name, model);
    row(name, [&](RandomStream& random) {
      random.shuffle(std::span(runs));
      const auto drawn = std::span(runs).first(replications);
      return event_test({.observed = reality(random), .simulated = {drawn.begin(), drawn.end()}}).rejected;
    });
  }

  void whole(const std::string& name, const Whole& reality, const Whole& model) const {
    if (name.find(word) == std::string::npos) return;
    auto runs = stock(name, model);
    row(name, [&](RandomStream& random) {
      random.shuffle(std::span(runs));
      return conclusion_on(reality(random), std::span(runs).first(replications)).at("verdict") ==
             "not consistent";
    });
  }

  /// How often a verdict is borderline, and how often one that is not turns with ten times the replications.
  void borderline(const std::string& name, const Whole& reality, const Whole& model) const {
    if (name.find(word) == std::string::npos) return;
    auto runs = stock(name, model);
    for (const bool is_turn : {false, true}) {
      row(name + (is_turn ? ": turned unwarned" : ": called so"), [&](RandomStream& random) {
        random.shuffle(std::span(runs));
        const Whole::Run record = reality(random);
        const Json first = conclusion_on(record, std::span(runs).first(replications));
        if (!is_turn || first.at("borderline") == true) return !is_turn && first.at("borderline") == true;
        return conclusion_on(record, std::span(runs).first(10 * replications)).at("verdict") !=
               first.at("verdict");
      });
    }
  }
};

void true_models(const Bench& bench) {
  for (const std::size_t periods : {6U, 52U, 365U}) {
    const auto check = [&](const char* kind, const World& world) {
      bench.series(fmt::format("true: {}, {} periods", kind, periods), world, world);
    };
    check("counts", counts(Course(periods, 8)));
    check("many zeros", counts(Course(periods, 0.05)));
    check("heavy tails", each_period(periods, [](RandomStream& random, double) {
            return random.normal() / random.normal();
          }));
    check("random walk",
          each_period(periods, [](RandomStream& random, double last) { return last + random.normal(); }));
    check("six measures", six_measures(periods, 4));
  }
  bench.events("true events: independent", Places{}, Places{});
  bench.events("true events: one or two in a run", Places{.groups = 1.5}, Places{.groups = 1.5});
  bench.events("true events: in groups of four", Places{8, 4}, Places{8, 4});
  bench.events("true events: each run has its own centre", Places{.wander = 2}, Places{.wander = 2});
  const Places on_lanes{.lane_width = 0.05};
  const Places drifting{.drift = 15};
  bench.whole("true whole: independent", {}, {});
  bench.whole("true whole: values that count the events", {.is_linked = true}, {.is_linked = true});
  bench.whole("true whole: events in groups of four", {Places{8, 4}}, {Places{8, 4}});
  bench.whole("true whole: record rounded to a degree", {recorded(Places{}, to_a_degree)}, {});
  bench.whole("true whole: on lanes, record rounded to a degree", {recorded(on_lanes, to_a_degree)},
              {on_lanes});
  bench.whole("true whole: drifting, record dated by quarter", {recorded(drifting, to_a_quarter)},
              {drifting});
  bench.whole("true whole: three weeks long", {Places{.days = 21}}, {Places{.days = 21}});
  bench.whole("true whole: record of the first of two years", {},
              {Places{.groups = 52, .days = 730, .drift = 7.3}});
}

void wrong_models(const Bench& bench) {
  const World steady = counts(Course(6, 22));
  bench.series("wrong level: 27.5 against 22", counts(Course(6, 27.5)), steady);
  bench.series("wrong trend: 30 30 30 14 14 14", counts({30, 30, 30, 14, 14, 14}), steady);
  bench.series("wrong month: 24.8 five times, then 8", counts({24.8, 24.8, 24.8, 24.8, 24.8, 8}), steady);
  bench.series("wrong spread: three times too noisy, 12 periods", normal(12, 1), normal(12, 3));
  bench.series("wrong spread: half as noisy, 12 periods", normal(12, 2), normal(12, 1));
  bench.series("wrong rhythm: lag-1 correlation 0.9 against 0, 52 periods", normal(52, 1),
               normal(52, 1, 0.9));
  bench.series("wrong link: correlation 0.9 against -0.9, 52 periods", linked(52, -0.9), linked(52, 0.9));
  bench.series("wrong level in one of six measures: 30 against 22", six_measures(6, 30), six_measures(6));
  bench.events("wrong events: shifted by 0.75 standard deviations", Places{.east = 0.75}, Places{});
  bench.events("wrong events: half as scattered", Places{.spread = 0.5}, Places{});
  bench.events("wrong events: in groups of four", Places{6.5, 4}, Places{});
  bench.events("wrong events: lanes a third as wide", Places{.lane_width = 0.15}, Places{.lane_width = 0.05});
  bench.events("wrong events: twice as many", Places{}, Places{.groups = 52});
  bench.events("wrong events: rate rises, against a steady one", Places{.lateness = 2}, Places{});
  bench.events("wrong events: no drift in three weeks", Places{.east = 1.8, .days = 21, .drift = 0},
               Places{.days = 21});
  bench.whole("wrong whole: twice the events, 52 against 26", {}, {Places{.groups = 52}});
  bench.whole("wrong whole: twice the events, 26 against 13", {Places{.groups = 13}}, {});
  bench.whole("wrong whole: level 27.5 against 22", {.sightings = 27.5}, {});
  bench.whole("wrong whole: shifted by 0.75 standard deviations", {Places{.east = 0.75}}, {});
  bench.borderline("borderline, true model", {}, {});
  bench.borderline("borderline, level 26 against 22", {.sightings = 26}, {});
}

}  // namespace

int main(int count, char** arguments) try {
  const std::vector<std::string> given(arguments + 1, arguments + count);
  const Bench bench{given.empty() ? 1000 : std::stoul(given[0]),
                    given.size() > 1 ? std::stoul(given[1]) : 499, given.size() > 2 ? given[2] : ""};
  fmt::print("Rejected at alpha = 0.05, in {} trials of {} replications\n", bench.trials, bench.replications);
  true_models(bench);
  wrong_models(bench);
} catch (const std::exception& error) {
  fmt::print(stderr, "{}\nUsage: benchmark_verdict [TRIALS [REPLICATIONS [WORD]]]\n", error.what());
  return 2;
}
