#include <doctest/doctest.h>

#include "biscay/experiments/compare.hpp"

#include "experiments/function_model.hpp"
#include "support/sandbox.hpp"

namespace biscay::test {
namespace {

/// Counts its runs, and fails at one of them if asked to.
struct CountingModel {
  int calls = 0;
  int fails_at = 0;
  double offset = 0;

  Json compared_in(const Sandbox& sandbox, const char* name, std::uint64_t seed = 1) {
    calls = 0;
    const auto respond = [this](const Json& parameters, RandomStream& random) -> Json {
      if (++calls == fails_at) throw ModelFailure("It broke.");
      return {{"y", {offset + parameters["x"].get<double>() * random.uniform(), 0.1 + 0.2}}};
    };
    Runner runner;
    const OutputFolder folder(sandbox.path(name), Existing::resume);
    return compare({.experiment = {.measure = "", .seed = seed},
                    .variations = {{"x", {"1", "2"}}},
                    .replications = 50,
                    .models = {function_model({{"x", 0.5}}, respond)}},
                   runner, {.open_folder = [&]() -> const OutputFolder& { return folder; }, .resume = true});
  }
};

std::string warnings_about(ModelFunction function) {
  Runner runner;
  return compare({.experiment = {.measure = "y"},
                  .variations = {{"x", {"1", "2"}}},
                  .models = {function_model({{"x", 0}}, std::move(function))}},
                 runner)["warnings"]
      .dump();
}

}  // namespace

TEST_CASE("a failed experiment keeps its finished runs, and resumes to the same bytes") {
  const Sandbox sandbox;
  CountingModel model;
  const Json whole = model.compared_in(sandbox, "whole");
  const int checks = model.calls - 100;
  const std::string journal = sandbox.read("whole/journal.jsonl");

  model.fails_at = 72;  // The first call only finds the measures.
  CHECK_THROWS_AS(model.compared_in(sandbox, "parts"), ModelFailure);
  model.fails_at = 0;
  int left = 30;
  SUBCASE("from its last run") {}
  SUBCASE("from a line that was cut short") {
    const std::string kept = sandbox.read("parts/journal.jsonl");
    sandbox.write("parts/journal.jsonl", kept.substr(0, kept.size() - 4));
    ++left;
  }
  CHECK(model.compared_in(sandbox, "parts") == whole);
  CHECK(model.calls == left + checks + 1);  // Both ends of the journal are checked.
  CHECK(sandbox.read("parts/journal.jsonl") == journal);
  CHECK(sandbox.read("parts/compare.csv") == sandbox.read("whole/compare.csv"));
}

TEST_CASE("resuming refuses the runs of another experiment, or of a model that has changed") {
  const Sandbox sandbox;
  CountingModel model;
  static_cast<void>(model.compared_in(sandbox, "out"));
  const std::string journal = sandbox.read("out/journal.jsonl");
  CHECK(contains(refusal([&] { return model.compared_in(sandbox, "out", 2); }), "in its seed"));
  model.offset = 1;
  CHECK(contains(refusal([&] { return model.compared_in(sandbox, "out"); }), "not what the model now gives"));
  CHECK(sandbox.read("out/journal.jsonl") == journal);
}

TEST_CASE("a model that ignores its seed is warned of, whether it never varies or never repeats") {
  int calls = 0;
  CHECK(contains(warnings_about([](const Json& p, RandomStream&) {
                   return Json{{"y", p["x"]}};
                 }),
                 "every replication gave the same answer"));
  CHECK(contains(warnings_about([&](const Json&, RandomStream&) {
                   return Json{{"y", ++calls}};
                 }),
                 "two different answers to the same seed"));
  CHECK(warnings_about([](const Json&, RandomStream& random) {
          return Json{{"y", random.normal()}};
        }) == "[]");
}

}  // namespace biscay::test
