// What the terminal says, and what is exported.
#include <algorithm>

#include <doctest/doctest.h>

#include "support/sandbox.hpp"

namespace biscay::test {

TEST_CASE("a run's answer fits 24 lines and has the paper's tests, and --details gives the rest") {
  const Sandbox box;
  const Outcome brief = box.run("biscay run winter-1942 --reps 60 --out r");
  CHECK(std::count(brief.out.begin(), brief.out.end(), '\n') <= 24);
  CHECK(contains(brief.out, "t interval"));
  CHECK(contains(brief.out, "of 20 reject"));
  CHECK(!contains(brief.out, "What each test would miss"));
  CHECK(contains(box.run("biscay report r --details").out, "What each test would miss"));
}

TEST_CASE("the command that makes a Turing test names its page, and shows nothing of the record") {
  const Sandbox box;
  box.write("record.csv", "month,sightings\n1943-04,4321\n1943-05,0\n");
  for (
      const std::string command :
      {R"(validate --observed record.csv --simulated "$SOURCE/scenarios/records/summer-1943-published.csv")",
       R"(run summer-1943 --set months=2 --set 'record={"sightings":{"1943-04":4321,"1943-05":0}}' --reps 20)"}) {
    const Outcome outcome = box.run("biscay " + command + " --methods default,turing --out t --force");
    CHECK(outcome.out.ends_with("Turing test: t/turing.html\n"));
    CHECK(!contains(outcome.out, "4,321"));
  }
}

TEST_CASE("an export replaces neither results nor a user's files") {
  const Sandbox box;
  REQUIRE(box.run(R"(biscay run "$SOURCE/tests/data/small-campaign.json" --reps 20 --out r
                     biscay report r --export paper && echo edited >> paper/sightings.tex
                     biscay report r --export paper)")
              .status == 0);
  CHECK(box.read("paper/sightings.svg").starts_with("<svg xmlns"));
  CHECK(box.run("grep -l edited paper/*").status == 0);
  REQUIRE(
      box.run(R"(mkdir c; cp "$SOURCE/tests/data/formats/compare.json" c; biscay report c --export paper)")
          .status == 0);
  CHECK(!box.has("paper/sightings.svg"));
  CHECK(contains(box.run("biscay report r --export r").err, "such as r/paper"));
  CHECK(box.run("biscay report r --export r/paper").status == 0);
  CHECK(box.run("mkdir own; echo mine > own/sightings.csv; biscay report r --export own").status == 2);
  CHECK(box.read("own/sightings.csv") == "mine\n");
}

TEST_CASE("a name that the user chose is quoted, and a setting comes before its value") {
  const Sandbox box;
  box.write("model.py",
            "import json, sys\nfor line in sys.stdin:\n"
            "    print(json.dumps({'in_bed': 3 * json.loads(line)['parameters']['rate']}), flush=True)\n");
  box.write("model.json",
            R"({"name": "ward", "command": ["python3", "model.py"], "parameters": {"rate": 10}})");
  CHECK(contains(box.run("biscay run --model model.json --reps 3").out, R"(a value of 30 for "in_bed")"));
  CHECK(contains(box.run("biscay compare --model model.json --vary rate=10,11 --reps 3").out,
                 R"(The best value of "rate" is 11)"));
  CHECK(contains(box.run(R"(biscay compare "$SOURCE/tests/data/small-campaign.json" --reps 10 \
                              --vary squadrons.patrol.night_share=0,1 --vary uboats.surfacing=day,night)")
                     .out,
                 "safest with the share of night sorties set to"));
}

}  // namespace biscay::test
