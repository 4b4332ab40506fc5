#include "trials/memory.hpp"

#include <doctest/doctest.h>

#include "biscay/experiments/compare.hpp"

#include "experiments/function_model.hpp"

namespace biscay::test {

TEST_CASE("remembered runs are not made again, and change no result") {
  int calls = 0;
  const OutsideModel model =
      function_model({{"x", 1.0}, {"k", 1.0}}, [&](const Json& given, RandomStream& random) {
        ++calls;
        return Json{{"y", given["k"].get<double>() * given["x"].get<double>() * random.uniform()}};
      });
  Runner runner;
  const auto compared = [&](RunMemory* memory, const char* other, std::uint64_t count, std::uint64_t seed = 1,
                            const Doubt& doubt = {}) {
    calls = 0;
    return compare({.experiment = {.measure = "", .seed = seed, .doubt = {doubt}},
                    .variations = {{"x", {"1", other}}},
                    .replications = count,
                    .models = {model}},
                   runner, {.memory = memory});
  };
  constexpr int checks = 2;  // One run finds the measures, and one tests the seed.
  RunMemory memory(1'000'000);
  compared(&memory, "2", 20);
  CHECK(calls == 40 + checks);
  compared(&memory, "2", 50);
  CHECK(calls == 60 + checks);
  compared(&memory, "3", 30);
  CHECK(calls == 30 + checks);
  compared(&memory, "3", 30, 2);
  CHECK(calls == 60 + checks);

  const Doubt doubt{{{"k", 0.5, 2}}};
  for (const std::size_t bytes : {0, 3000, 6000, 1'000'000}) {
    RunMemory small(bytes);
    for (const char* other : {"2", "3", "2"})
      CHECK(compared(&small, other, 40, 1, doubt) == compared(nullptr, other, 40, 1, doubt));
  }
}

}  // namespace biscay::test
