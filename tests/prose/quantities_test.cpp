#include "biscay/prose/quantities.hpp"

#include <doctest/doctest.h>

namespace biscay::prose {

TEST_CASE("a number in a sentence has three digits that matter, and its thousands marked") {
  CHECK(about(0.037249) == "0.0372");
  CHECK(about(-23499.6) == "-23,500");
  CHECK(about(99.96) == "100");
  CHECK(about(1234567.8, 4) == "1,234,568");
  CHECK(about(2e-30) == "2e-30");
  CHECK(range_text(1000.01, 1000.04) == "1,000.01 to 1,000.04");
  CHECK(whole(-0.2) == "0");
  CHECK(counted(1, "kill") == "1 kill");
  CHECK(counted(2000, "sortie") == "2,000 sorties");
}

TEST_CASE("a share is called none or all only when it is") {
  CHECK(percent(0) == "0%");
  CHECK(percent(0.0001) == "under 0.1%");
  CHECK(percent(0.045) == "4.5%");
  CHECK(percent(0.76) == "76%");
  CHECK(percent(0.997) == "99.7%");
  CHECK(percent(0.9999) == "over 99.9%");
  CHECK(percent(1) == "100%");
}

TEST_CASE("a month or a day is named in words") {
  CHECK(period_name("1943-08") == "August 1943");
  CHECK(period_name("1943-02-04") == "4 February 1943");
  CHECK(period_name("week 3") == "week 3");
}

}  // namespace biscay::prose
