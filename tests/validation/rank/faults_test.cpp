// Each wrong model is rejected, and its fault is the first to be named.
#include <cmath>

#include <nlohmann/json.hpp>

#include "biscay/validation/rank_test.hpp"
#include "biscay/validation/validate.hpp"

#include "support/sandbox.hpp"
#include "validation/examples.hpp"

namespace biscay::test {
namespace {

Values normal_course(std::size_t periods, double sd, double persistence, RandomStream& random) {
  Values course{sd * random.normal()};
  while (course.size() < periods) {
    course.push_back(persistence * course.back() +
                     sd * std::sqrt(1 - persistence * persistence) * random.normal());
  }
  return course;
}

Dataset normal_model(const Values& record, double sd, double persistence, RandomStream& random) {
  Columns rows;
  while (rows.size() < 199) rows.push_back(normal_course(record.size(), sd, persistence, random));
  return one_measure(record, rows);
}

std::string verdict_words(const Dataset& data, const char* part = "headline") {
  return validate(data, {.methods = {"rank"}})["conclusion"][part];
}

}  // namespace

TEST_CASE("a model too high, too low or with the wrong trend is called so, with its figures") {
  const Dataset high = poisson_model({11, 9, 12, 10, 8, 10}, Values(6, 22), 199);
  CHECK(contains(verdict_words(high), "not consistent with the record: it is too high in x."));
  const RankFault fault = rank_test(high.measures).faults.at(0);
  CHECK(fault.observed == 60);
  CHECK(std::abs(fault.simulated - 132) < 3.5 * std::sqrt(132.0 / 199));
  // A record above every replication has ranks that never move, which is no sign of a noisy model.
  CHECK(contains(verdict_words(poisson_model({60, 70, 55, 66, 71, 58}, Values(6, 22), 199)), "too low"));
  CHECK_FALSE(contains(
      verdict_words(poisson_model({60, 70, 55, 66, 71, 58}, Values(6, 22), 199), "explanation"), "noisy"));
  const Dataset falling = poisson_model({37, 31, 25, 19, 13, 7}, Values(6, 22), 199);
  CHECK(contains(verdict_words(falling), "wrong trend"));
  CHECK(contains(verdict_words(falling, "explanation"),
                 "the record falls by about 30, and the model stays level"));
}

TEST_CASE("one wrong month is named, and nothing else is") {
  Dataset data = poisson_model({57, 60, 52, 55, 7, 59}, Values(6, 57), 199);
  data.periods =
      data.measures[0].periods = {"1943-04", "1943-05", "1943-06", "1943-07", "1943-08", "1943-09"};
  CHECK(contains(verdict_words(data), "it misses August 1943."));
  CHECK(contains(verdict_words(data, "explanation"), "the record has 7 for x, and it gives about 5"));
  CHECK_FALSE(contains(verdict_words(data, "explanation"), "smooth"));
}

TEST_CASE("a wrong spread and a wrong rhythm are found and named") {
  RandomStream random({}, Purpose("wrong swings"));
  CHECK(contains(verdict_words(normal_model(normal_course(24, 1, 0, random), 3, 0, random)), "too noisy"));
  CHECK(contains(verdict_words(normal_model(normal_course(24, 3, 0, random), 1, 0, random)), "too smooth"));
  const Dataset sluggish = normal_model(normal_course(52, 1, 0, random), 1, 0.9, random);
  CHECK(contains(verdict_words(sluggish), "wrong rhythm"));
  CHECK(contains(verdict_words(sluggish, "explanation"), "last too long"));
}

TEST_CASE(
    "measures that move together in the model and apart in the record are named, by their shared periods") {
  RandomStream random({}, Purpose("wrong link"));
  Dataset data = normal_model(normal_course(52, 1, 0, random), 1, 0, random);
  const MeasureData x = data.measures[0];
  MeasureData y{"y", {x.periods.begin() + 5, x.periods.end()}};
  for (std::size_t t = 5; t < 52; ++t) y.observed.push_back(-0.9 * x.observed[t] + 0.436 * random.normal());
  for (std::size_t r = 0; r < x.replications(); ++r) {
    for (const double value : x.replication(r).subspan(5))
      y.simulated.push_back(0.9 * value + 0.436 * random.normal());
  }
  data.measures.push_back(y);
  const RankFault fault = rank_test(data.measures).faults.at(0);
  CHECK(fault.aspect == RankAspect::link);
  CHECK(fault.observed < -0.8);
  CHECK(fault.simulated == doctest::Approx(0.9).scale(0).epsilon(0.01));
  CHECK(contains(verdict_words(data), "wrong link between x and y"));
}

TEST_CASE(
    "a record with no events is rejected when every replication has some, however skewed their totals") {
  RandomStream random({}, Purpose("skewed totals"));
  for (const std::size_t replications : {19U, 99U, 2099U}) {
    Columns rows;
    while (rows.size() < replications) {
      Values row = poisson_counts(Values(12, 0.1 * std::exp(1.5 * random.normal())), random);
      ++row[random.below(12)];
      rows.push_back(row);
    }
    const RankTest test = rank_test(one_measure(Values(12, 0), rows).measures);
    CHECK(test.p == closely(1 / static_cast<double>(replications + 1)));
    CHECK(test.faults.at(0).aspect == RankAspect::level);
  }
}

}  // namespace biscay::test
