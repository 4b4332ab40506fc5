// A theatre of the user's own, and its variants in files of their own.
#include <algorithm>
#include <cmath>

#include <doctest/doctest.h>
#include <nlohmann/json.hpp>

#include "support/sandbox.hpp"

namespace biscay::test {
namespace {

/// a.json is a month at sea, and b.json the same with those settings.
struct VariantSandbox : Sandbox {
  explicit VariantSandbox(const std::string& settings) {
    REQUIRE(run(R"(biscay scenario new --centre 35,14 > new.json &&
                   biscay scenario show new.json --set months=1 --set words.kill=arrest > a.json)")
                .status == 0);
    write("b.json", R"({"format": 1, "extends": "a.json", )" + settings + "}");
  }
};

}  // namespace

TEST_CASE("two files are compared in their own words, and what they differ in is not in doubt") {
  const VariantSandbox box(R"("attack": {"kill_chance": 0.02})");
  const std::string compare = "biscay compare a.json b.json --reps 20 --measure kills ";
  CHECK(contains(box.run(compare).out, "arrests"));
  const Json result = box.run(compare + "--doubt attack.kill_chance=0.01:0.9 --json").json();
  CHECK(!result["differences"][0].contains("doubt"));
}

TEST_CASE("--set mends a number that was written as text, and leaves a name as text") {
  const VariantSandbox box(R"("uboats": {"count": "10"})");
  CHECK(box.run("biscay scenario check b.json").status == 2);
  CHECK(box.run("biscay scenario show b.json --set uboats.count=10 --set name=7").json()["uboats"]["count"] ==
        10);
  CHECK(box.run("biscay scenario show a.json --set name=7").json()["name"] == "7");
}

TEST_CASE(
    "a grid's keys are said to be idle beside an outline, and no plan is sought that lets more through") {
  const VariantSandbox box(
      R"("search_area": {"outline": [{"lat": 34.8, "lon": 13.8}, {"lat": 35.2, "lon": 13.8}, {"lat": 35, "lon": 14.3}]})");
  CHECK(contains(box.run("biscay scenario check b.json --set search_area.rows=3").err,
                 "search_area.rows has no effect"));
  CHECK(contains(box.run("biscay optimize a.json --measure got_through").err, "expected_kills"));
}

TEST_CASE("more scatter never keeps boats closer to a lane near land") {
  const Sandbox box;
  const auto widest_gap = [&](const std::string& scatter) {
    REQUIRE(box.run("biscay replay summer-1943 --set months=1 --force --out r --set "
                    "routes.direct.gate_south_lat=46.49 "
                    "--set routes.direct.gate_north_lat=46.51 --set uboats.scatter_nm=" +
                    scatter)
                .status == 0);
    double gap = 0;
    const Json replay = Json::parse(box.read("r/replay.json"));
    for (const Json& boat : replay.at("boats")) {
      for (const Json& passage : boat.at("passages")) {
        if (passage.contains("track") && std::abs(passage.at("track").at(0).get<double>() - 100) < 25)
          gap = std::max(gap, std::abs(passage.at("track").at(1).get<double>()));
      }
    }
    return gap;
  };
  CHECK(widest_gap("200") > 0.9 * widest_gap("40"));
}

}  // namespace biscay::test
