// Measures how often the intervals hold the truth, on made-up models whose truth is known. It gives the rows
// of docs/coverage.md that tools/benchmarks/uncertainty does not. Usage: benchmark_coverage [WORD [TRIALS]],
// where WORD picks the studies whose names hold it.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <functional>
#include <numbers>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/experiments/calibrate.hpp"
#include "biscay/experiments/compare.hpp"
#include "biscay/experiments/totals.hpp"
#include "biscay/validation/descriptive.hpp"
#include "biscay/validation/stats.hpp"
#include "biscay/validation/validate.hpp"

#include "experiments/function_model.hpp"

namespace {

using namespace biscay;
using test::function_model;
using test::ModelFunction;
using Course = std::vector<double>;

/// The mean of each named outcome over a study's trials.
class Outcomes {
 public:
  void add(const std::string& name, double value) {
    auto row = std::find_if(rows_.begin(), rows_.end(), [&](const auto& one) { return one.first == name; });
    if (row == rows_.end()) row = rows_.insert(row, {name, {}});
    row->second.push_back(value);
  }
  void count(const std::string& name, bool is_so) { add(name + ", %", is_so ? 100 : 0); }
  void covers(const std::string& name, const Json& interval, double truth) {
    if (interval.contains("low")) count(name, interval.at("low") <= truth && truth <= interval.at("high"));
  }

  void print() const {
    for (const auto& [name, values] : rows_) fmt::print("  {:<56}{:8.4g}\n", name, sample_mean(values));
    static_cast<void>(std::fflush(stdout));
  }

 private:
  std::vector<std::pair<std::string, Course>> rows_;
};

struct Bench {
  std::string word;
  std::uint64_t trials = 0;  // or each study's own

  void study(const std::string& name, std::uint64_t own_trials,
             const std::function<void(std::uint64_t seed, RandomStream&, Outcomes&)>& trial) const {
    if (name.find(word) == std::string::npos) return;
    const std::uint64_t count = trials > 0 ? trials : own_trials;
    fmt::print("{}: {} trials\n", name, count);
    Outcomes outcomes;
    for (std::uint64_t seed = 1; seed <= count; ++seed) {
      RandomStream random({seed}, Purpose(name));
      trial(seed, random, outcomes);
    }
    outcomes.print();
  }
};

Runner& runner() {
  static Runner one({.threads = 1});
  return one;
}

double count_of(double mean, RandomStream& random) {
  return mean > 200 ? std::round(mean + std::sqrt(mean) * random.normal())
                    : static_cast<double>(random.poisson(mean));
}

/// Twelve counts about an exponential trend. Each run has a lognormal level of its own, if `level_sd` is not
/// 0.
Course growth(double start, double rate, double level_sd, RandomStream& random) {
  const double level = start * std::exp(level_sd * (random.normal() - level_sd / 2));
  Course counts;
  for (int t = 0; t < 12; ++t) counts.push_back(count_of(level * std::exp(rate * t), random));
  return counts;
}

/// The weekly cases among 2,000 people, of whom 5 are ill at first.
Course epidemic(double contacts, double recovery, RandomStream& random) {
  double well = 1995;
  double ill = 5;
  Course cases;
  for (int week = 0; week < 12; ++week) {
    cases.push_back(std::min(well, count_of(well * -std::expm1(-contacts * ill / 2000), random)));
    const double recovered = std::min(ill, count_of(recovery * ill, random));
    well -= cases.back();
    ill += cases.back() - recovered;
  }
  return cases;
}

struct Subject {
  std::string name;
  std::function<Course(double, double, RandomStream&)> run;
  std::vector<FreeRange> free;  // named a and b

  /// From the prior.
  [[nodiscard]] Course draw(RandomStream& random) const {
    Course truth;
    for (const auto& [key, low, high] : free)
      truth.push_back(low > 0 ? low * std::pow(high / low, random.uniform()) : random.uniform(low, high));
    return truth;
  }

  [[nodiscard]] Json fit(const Course& record, const CalibrationOptions& options) const {
    Series series{"y", {}, record};
    while (series.periods.size() < record.size())
      series.periods.push_back(std::to_string(series.periods.size() + 1));
    const ModelFunction answer = [this](const Json& p, RandomStream& random) {
      return Json{{"y", run(p["a"], p["b"], random)}};
    };
    return calibrate({function_model({{"a", 1.0}, {"b", 1.0}}, answer), {{series}}, free}, options, runner());
  }
};

Subject growing(double level_sd) {
  return {level_sd > 0 ? "counts with a level for each run" : "growing counts",
          [=](double a, double b, RandomStream& random) { return growth(a, b, level_sd, random); },
          {{"a", 2, 60}, {"b", -0.15, 0.15}}};
}

/// The mean CRPS of the periods from `first` on.
double score_of(const Course& record, std::size_t first, const std::function<Course()>& forecast) {
  Columns ensembles(record.size());
  for (int run = 0; run < 200; ++run) {
    const Course course = forecast();
    for (std::size_t t = 0; t < course.size(); ++t) ensembles[t].push_back(course[t]);
  }
  Course scores;
  for (std::size_t t = first; t < record.size(); ++t) scores.push_back(*fair_crps(ensembles[t], record[t]));
  return sample_mean(scores);
}

void note_bands(const std::string& name, const Json& scores, Outcomes& outcomes) {
  for (const Json& period : scores.at("months")) outcomes.count(name, period.at("inside"));
}

void calibrations(const Bench& bench) {
  for (const Subject& subject :
       {growing(0), growing(0.5), Subject{"an epidemic", epidemic, {{"a", 0.6, 2.5}, {"b", 0.1, 0.6}}}}) {
    bench.study(
        "calibrate, " + subject.name, 100, [&](std::uint64_t seed, RandomStream& random, Outcomes& outcomes) {
          const Course truth = subject.draw(random);
          const Json result =
              subject.fit(subject.run(truth[0], truth[1], random),
                          {.seed = seed, .budget = 4000, .replications = 2, .test_records = 0});
          for (std::size_t i = 0; i < truth.size(); ++i)
            outcomes.covers("90% interval of " + subject.free[i].key, result["parameters"][i], truth[i]);
          outcomes.add("widening of a", result["parameters"][0]["widened_by"]);
        });
    bench.study(
        "forecast, " + subject.name, 60, [&](std::uint64_t seed, RandomStream& random, Outcomes& outcomes) {
          const Course truth = subject.draw(random);
          const Course record = subject.run(truth[0], truth[1], random);
          const Json result = subject.fit(
              record,
              {.seed = seed, .budget = 2000, .replications = 200, .test_records = 0, .hold_out_from = "7"});
          const Json& scores = result["forecast"]["measures"]["y"];
          note_bands("90% bands", scores, outcomes);
          const double at_point = score_of(record, 6, [&] {
            return subject.run(result["parameters"][0]["value"], result["parameters"][1]["value"], random);
          });
          outcomes.add("CRPS over the posterior", scores["crps"]);
          outcomes.add("CRPS at the fitted point", at_point);
          outcomes.add("CRPS there of a wrong model, with noise of 30% added", score_of(record, 6, [&] {
                         Course course = subject.run(result["parameters"][0]["value"],
                                                     result["parameters"][1]["value"], random);
                         for (double& value : course) value *= 1 + 0.3 * random.normal();
                         return course;
                       }));
        });
  }
  // The truth of a difference from a baseline is its mean over all the records that the same model gives.
  std::vector<Json> gaps;
  bench.study("cross-validate, counts with a level for each run", 20,
              [&](std::uint64_t seed, RandomStream& random, Outcomes& outcomes) {
                const Subject subject = growing(0.5);
                const Json scores = subject.fit(subject.run(15, 0.08, random),
                                                {.seed = seed,
                                                 .budget = 1000,
                                                 .replications = 100,
                                                 .cross_validate = true,
                                                 .test_records = 0})["held_out"]["measures"]["y"];
                note_bands("90% bands", scores, outcomes);
                for (const Json& baseline : scores["baselines"]) {
                  if (baseline["name"] == "smoother") gaps.push_back(baseline["difference"]);
                }
              });
  Outcomes of_gaps;
  double mean_gap = 0;
  for (const Json& gap : gaps) mean_gap += gap["mean"].get<double>() / static_cast<double>(gaps.size());
  for (const Json& gap : gaps)
    of_gaps.covers("95% interval of the difference from the smoother", gap, mean_gap);
  of_gaps.print();
}

Scenario with_settings(const Scenario& scenario, const std::vector<Setting>& settings) {
  return scenario.with(settings);
}

void dated_changes(const Bench& bench) {
  bench.study(
      "worth of a dated change", 40, [](std::uint64_t seed, RandomStream& random, Outcomes& outcomes) {
        static const Scenario base = with_settings(
            Scenario::load("winter-1942"),
            {{"months", "2"},
             {"warm_up.months", "2"},
             {"warm_up.flying_days", "2"},
             {"timeline.surge", R"({"from": "1942-11-01", "scale": {"squadrons.patrol.aircraft": 2}})"},
             {"calibration.free", "null"},
             {"calibration.free", R"({"detection.sweep_width_scale": {"low": 0.3, "high": 3}})"}});
        const Scenario real = with_settings(
            base, {{"detection.sweep_width_scale", fmt::format("{}", 0.3 * std::pow(10, random.uniform()))}});
        const auto sightings = [&](const Scenario& scenario, std::uint64_t count) {
          Course months;
          for (const Tally& tally : runner().collect({scenario, count, 1'000'000 + seed}))
            months.push_back(total_named("sightings").of(tally));
          return months;
        };
        const Course with = sightings(real, 400);
        const double truth =
            (sample_total(with) -
             sample_total(sightings(with_settings(real, {{"timeline.surge", "null"}}), 400))) /
            400;
        const Json record{{"sightings", {{"1942-10", with[0]}, {"1942-11", with[1]}}}};
        const Calibration result = calibrate(
            with_settings(base, {{"record", "null"}, {"record", record.dump()}}),
            {.seed = seed, .budget = 1000, .replications = 200, .cross_validate = true, .test_records = 0},
            runner());
        outcomes.covers("90% interval", result.document->at("changes")[0]["worth"]["sightings"], truth);
      });
}

/// The risky choice gains 5 in most runs. In 1 run of 100 it loses 1,000, so its mean is 5 the lower.
void comparisons(const Bench& bench) {
  const auto compared = [](std::uint64_t seed, double disaster, CompareOptions options) {
    const ModelFunction answer = [=](const Json& p, RandomStream& random) {
      const double shared = 100 + 10 * random.normal();
      const double own = 3 * random.normal();
      const double luck = random.chance(0.01) ? -disaster : 0;
      return Json{{"y", shared + (p["risky"] == 1 ? 5 + own + luck : 0)}};
    };
    options.experiment = {.measure = "y", .seed = seed};
    options.variations = {{"risky", {"0", "1"}}};
    options.models = {function_model({{"risky", 0}}, answer)};
    return compare(options, runner());
  };
  for (const double disaster : {0.0, 1000.0}) {
    const std::string kind = disaster > 0 ? "a rare disaster" : "normal";
    const double lead = disaster / 100 - 5;
    for (const std::uint64_t replications : {200U, 1000U}) {
      bench.study(fmt::format("compare, {}, {} replications", kind, replications), 400,
                  [&](std::uint64_t seed, RandomStream&, Outcomes& outcomes) {
                    const Json result = compared(seed, disaster, {.replications = replications});
                    outcomes.covers("95% interval of the difference", result["differences"][0], lead);
                    outcomes.covers("95% interval of a mean", result["alternatives"][1], 100 - lead);
                  });
    }
    bench.study("select, " + kind, 200, [&](std::uint64_t seed, RandomStream&, Outcomes& outcomes) {
      const Json result = compared(seed, disaster, {.select = true});
      outcomes.count("picked the best", result["best"] == (lead > 0 ? "0" : "1"));
      outcomes.covers("95% interval of the difference", result["differences"][0], lead);
      outcomes.add("runs", result["runs"]);
    });
  }
}

Dataset beside(const Course& record, std::size_t replications, const std::function<Course()>& run) {
  Dataset data;
  while (data.periods.size() < record.size()) data.periods.push_back(std::to_string(data.periods.size() + 1));
  MeasureData& measure = data.measures.emplace_back(MeasureData{"y", data.periods, record});
  while (measure.replications() < replications) {
    for (const double value : run()) measure.simulated.push_back(value);
  }
  return data;
}

void rivals(const Bench& bench) {
  for (const double level_sd : {0.0, 0.5}) {
    const auto gap = [=](RandomStream& random) {
      const Course record = growth(20, 0, level_sd, random);
      return compare_with_rival(beside(record, 100, [&] { return growth(17, 0, level_sd, random); }),
                                beside(record, 100, [&] { return growth(26, 0, level_sd, random); }),
                                "high")["difference"];
    };
    Course means;
    bench.study(level_sd > 0 ? "rival, counts with a level for each run" : "rival, counts", 400,
                [&](std::uint64_t, RandomStream& random, Outcomes& outcomes) {
                  while (means.size() < 2000) means.push_back(gap(random)["mean"]);
                  outcomes.covers("95% interval", gap(random), sample_mean(means));
                });
  }
}

/// On counts whose mean is 3 and on lognormal values, which are skewed.
void statistics(const Bench& bench) {
  for (const bool is_skewed : {false, true}) {
    bench.study(
        is_skewed ? "stats, 50 lognormal values" : "stats, 50 counts", 400,
        [&](std::uint64_t seed, RandomStream& random, Outcomes& outcomes) {
          const auto sample = [&] {
            StatsTable table{.columns = Columns(1)};
            while (table.columns[0].size() < 50)
              table.columns[0].push_back(is_skewed ? std::exp(random.normal()) : count_of(3, random));
            return table;
          };
          const std::vector<StatsTable> tables{sample(), sample()};
          const auto of = [&](const char* method, std::size_t count = 1) {
            return run_stats(method, std::span(tables).first(count), {.seed = seed});
          };
          const double mean = is_skewed ? std::exp(0.5) : 3;
          const double variance = is_skewed ? std::numbers::e * (std::numbers::e - 1) : 3;
          outcomes.covers("mean", of("mean"), mean);
          RunningMean running;
          for (const double value : tables[0].columns[0]) running.add(value);
          while (!running.is_precise(0.1))
            running.add(is_skewed ? std::exp(random.normal()) : count_of(3, random));
          outcomes.count("run --precision 0.1", std::abs(running.mean() - mean) <= *running.half_width());
          const Json bootstrap = of("bootstrap");
          for (const char* kind : {"percentile", "bca"})
            outcomes.covers(fmt::format("bootstrap, {}", kind), bootstrap[kind], mean);
          const Json variances = of("variance");
          for (const char* kind : {"batches", "bootstrap", "chi_square"})
            outcomes.covers(fmt::format("variance, {}", kind), variances[kind], variance);
          outcomes.count("variance warns", !variances["warnings"].empty());
          outcomes.covers("median", of("quantile")["interval"], is_skewed ? 1 : 3);
          outcomes.covers("welch", of("welch", 2)["difference"], 0);
          outcomes.covers("hotelling", of("hotelling", 2)["intervals"][0], 0);
          const Json accuracy = of("accuracy", 2);
          for (const char* kind : {"approach_1", "approach_2", "approach_3"})
            outcomes.covers(fmt::format("accuracy, {}", kind), accuracy["variables"].front()[kind], 0);
          StatsTable events{.columns = Columns(1)};
          while (events.columns[0].size() < 50)
            events.columns[0].push_back(random.chance(is_skewed ? 0.03 : 0.3) ? 1 : 0);
          const Json shares = run_stats("proportion", {&events, 1});
          for (const char* kind : {"wald", "agresti_coull", "wilson"})
            outcomes.covers(fmt::format("proportion of {}, {}", is_skewed ? 0.03 : 0.3, kind), shares[kind],
                            is_skewed ? 0.03 : 0.3);
        });
  }
}

}  // namespace

int main(int count, char** arguments) try {
  const std::vector<std::string> given(arguments + 1, arguments + count);
  const Bench bench{given.empty() ? "" : given[0], given.size() > 1 ? std::stoul(given[1]) : 0};
  statistics(bench);
  rivals(bench);
  comparisons(bench);
  calibrations(bench);
  dated_changes(bench);
} catch (const std::exception& error) {
  fmt::print(stderr, "{}\nUsage: benchmark_coverage [WORD [TRIALS]]\n", error.what());
  return 2;
}
