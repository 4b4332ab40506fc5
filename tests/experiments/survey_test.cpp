#include "biscay/experiments/survey.hpp"

#include <doctest/doctest.h>

#include "support/scenarios.hpp"

namespace biscay::test {

TEST_CASE("a record of no kills is evidence, if it covers any day of the run") {
  const std::string_view record =
      R"(kill_record={"from": "1943-01-01", "through": "1943-12-31", "kills": []})";
  const auto kills_with = [&](std::string_view change) {
    return RunSurvey(brief_summer({"months=2", record, change})).kills_beside_record();
  };
  const auto covered = kills_with("kill_record.through=1943-04-01");
  REQUIRE(covered);
  CHECK(covered->observed.empty());
  CHECK(kills_with("kill_record.from=1943-05-31"));
  CHECK_FALSE(kills_with("kill_record.through=1943-03-31"));
  CHECK_FALSE(kills_with("kill_record.from=1943-06-01"));
}

}  // namespace biscay::test
