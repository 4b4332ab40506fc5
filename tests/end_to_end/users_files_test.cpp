// No command loses a file of the user's, whatever flags it is given.
#include <doctest/doctest.h>
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "support/sandbox.hpp"

namespace biscay::test {
namespace {

void copy_released_folders(const Sandbox& box) {
  REQUIRE(box.run(R"(cp -r "$SOURCE"/tests/data/releases/0.1.0/* .)").status == 0);
}

const std::string quick_validation = "biscay validate --observed record.csv --methods rank ";

}  // namespace

TEST_CASE("--force spares its own input, and the user's files that are named like results") {
  const Sandbox box;
  copy_released_folders(box);
  box.run("cp run/replications.csv . && echo '{}' | tee manifest.json events.csv best.json report.html.part");
  const std::string digests =
      "sha256sum replications.csv manifest.json events.csv best.json report.html.part";
  const std::string before = box.run(digests).out;
  for (int time = 0; time < 2; ++time)
    CHECK(box.run(quick_validation + "--simulated replications.csv --out . --force").status == 0);
  CHECK(box.run(digests).out == before);
}

TEST_CASE("a run that is validated into its own folder is still a run") {
  const Sandbox box;
  copy_released_folders(box);
  CHECK(box.run(quick_validation + "--simulated run --out run --force").status == 0);
  const Outcome extended = box.run("biscay run recorded.json --reps 21 --out run --resume");
  CHECK(extended.status == 0);
  CHECK_FALSE(contains(extended.err, "set-aside"));
}

TEST_CASE("validating a run into its own folder keeps its tables of events") {
  const Sandbox box;
  copy_released_folders(box);
  REQUIRE(box.run("biscay run recorded.json --reps 20 --events --by light --no-report --out r").status == 0);
  const std::string before = box.run("sha256sum r/*.csv").out;
  CHECK(box.run(quick_validation + "--simulated r --out r --force").status == 0);
  CHECK(box.run("sha256sum r/*.csv").out == before);
}

TEST_CASE(
    "a result with no digest is kept, whether it is replaced or removed, and a new page does not vouch for "
    "it") {
  const Sandbox box;
  copy_released_folders(box);
  box.run("echo note >> compare/compare.csv; echo note >> run/replications.csv; biscay report compare");
  for (const char* folder : {"compare", "run"}) {
    const Outcome forced =
        box.run(fmt::format("biscay run small.json --reps 1 --no-report --force --out {}", folder));
    CHECK(contains(forced.err, ".biscay-replaced"));
    CHECK(box.run(fmt::format("tail -n1 {}/.biscay-replaced/*.csv", folder)).out == "note\n");
  }
}

TEST_CASE("a run whose record has more months than an object may have keys opens again") {
  const Sandbox box;
  copy_released_folders(box);
  std::string table = "month,sightings\n";
  for (int i = 0; i < 2100; ++i) table += fmt::format("{}-{:02},9\n", 1800 + i / 12, i % 12 + 1);
  box.write("long.csv", table);
  const std::string run = "biscay run small.json --set record=long.csv --no-report --out r --resume --reps ";
  CHECK(box.run(run + "2 && " + run + "3").status == 0);
}

TEST_CASE("a plan that is run into its own folder survives, even when another scenario only extends it") {
  for (const char* scenario : {"optimize/best.json", "mine.json"}) {
    const Sandbox box;
    copy_released_folders(box);
    box.write("mine.json", R"({"format": 1, "extends": "optimize/best.json"})");
    const std::string plan = box.read("optimize/best.json");
    CHECK(box.run(fmt::format("biscay run {} --reps 3 --out optimize --force", scenario)).status == 0);
    CHECK(box.read("optimize/best.json") == plan);
    CHECK_FALSE(box.has("optimize/optimize.json"));
  }
}

TEST_CASE("results that need the name of an input or of a user's file are refused before any work") {
  const Sandbox box;
  copy_released_folders(box);
  box.run("mkdir mine linked && echo 1 >mine/replications.csv && ln -s ../record.csv linked/report.html");
  const std::string everything = "find . -type f ! -name '.*' | sort | xargs sha256sum";
  const std::string before = box.run(everything).out;
  for (const auto& [command, cause] :
       {std::pair{"run small.json --reps 1000000 --out mine", "replications.csv: was not written by Biscay"},
        {"run small.json --reps 1000000 --out linked", "report.html: was not written by Biscay"},
        {"optimize optimize/best.json --budget 1000000 --out optimize", "best.json: is an input"},
        {"calibrate calibrate/calibrated.json --budget 1000000 --out calibrate",
         "calibrated.json: is an input"}}) {
    const Outcome refused = box.run(fmt::format("timeout 20 biscay {} --force", command));
    CHECK(refused.status == 2);
    CHECK_MESSAGE(contains(refused.err, cause), refused.err);
  }
  CHECK(box.run(everything).out == before);
}

TEST_CASE("--force replaces each kind of folder of release 0.1.0, and leaves nothing of it") {
  const Sandbox box;
  copy_released_folders(box);
  const Outcome left = box.run(
      "set -e; while read -r folder _; do biscay run small.json --reps 1 --no-report --out $folder --force "
      ">/dev/null; ls $folder; done <commands.txt | sort -u");
  CHECK(left.out == "manifest.json\nreplications.csv\n");
}

TEST_CASE("work that fails under --force leaves the old results") {
  const Sandbox box;
  copy_released_folders(box);
  const std::string before = box.run("sha256sum run/*").out;
  CHECK(box.run("ulimit -f 16; biscay run small.json --reps 600 --no-report --out run --force").status == 1);
  CHECK(box.run("sha256sum run/*").out == before);

  // Either the old run or the one that was to replace it can be taken up.
  CHECK(box.run("biscay run recorded.json --reps 21 --out run --resume").status == 0);
  CHECK(box.run("biscay run small.json --no-report --out run --resume --json").json().at("replications") ==
        600);
  CHECK(box.run("ls -A run | grep -v -e biscay-files -e biscay-replaced").out ==
        "manifest.json\nreplications.csv\n");
}

TEST_CASE("a switch obeys its value, and a flag is never taken for another's value") {
  const Sandbox box;
  copy_released_folders(box);
  const std::string run = "biscay run small.json --reps 1 --no-report ";
  CHECK(contains(box.run(run + "--out run --force=false").err, "already holds results"));
  CHECK(contains(box.run(run + "--out run --force=maybe").err, "--force=true or --force=false"));
  CHECK(contains(box.run(run + "--out --force").err, "--out needs a value"));
  CHECK_FALSE(box.has("--force"));
  CHECK(box.run(run + "--out run --force=true").status == 0);
}

TEST_CASE("a file's name reaches its reader whole, whatever brackets or bytes it has") {
  const Sandbox box;
  copy_released_folders(box);
  CHECK(box.run("cp run/replications.csv '[a,b]' && " + quick_validation + "--simulated '[a,b]'").status ==
        0);
  const Outcome latin = box.run(
      R"(name=$'r\xe9cord.csv'; cp record.csv $name; biscay calibrate recorded.json --observed $name --budget 1000 --reps 5)");
  CHECK_MESSAGE(latin.status == 0, latin.err);
}

TEST_CASE("an error spells out control characters, and advises only flags that the command has") {
  const Sandbox box;
  copy_released_folders(box);
  box.write("bad.json", R"({"format": 1, "extends": "winter-1942", "\u001b[2J\u009b": 1})");
  const std::string error = box.run("biscay scenario check bad.json").err;
  CHECK(contains(error, R"(\x1b[2J\xc2\x9b)"));
  CHECK_FALSE(contains(error, "\x1b"));
  const std::string advice = box.run(quick_validation + "--simulated run --out validate").err;
  CHECK(contains(advice, "--force"));
  CHECK_FALSE(contains(advice, "--resume"));
}

}  // namespace biscay::test
