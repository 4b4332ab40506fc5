// What a release wrote stays good in every later one. See tests/data/releases.
#include <sstream>

#include <doctest/doctest.h>
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "support/sandbox.hpp"

namespace biscay::test {
namespace {

struct ReleaseLine {
  std::string first_word;
  std::string arguments;
};

/// Copies a release's files into the sandbox, and reads one of its lists. The test is run for each release.
std::vector<ReleaseLine> unpack_release(const Sandbox& box, std::string_view list) {
  std::string release;
  SUBCASE("0.1.0") { release = "0.1.0"; }
  SUBCASE("0.2.0") { release = "0.2.0"; }
  SUBCASE("0.3.0") { release = "0.3.0"; }
  REQUIRE(box.run(fmt::format(R"(cp -r "$SOURCE"/tests/data/releases/{}/* .)", release)).status == 0);
  std::istringstream text(box.read(list));
  std::vector<ReleaseLine> lines;
  for (ReleaseLine line; text >> line.first_word && std::getline(text, line.arguments);)
    lines.push_back(line);
  REQUIRE(lines.size() > 2);
  return lines;
}

}  // namespace

TEST_CASE("the released scenarios give the bytes of their release") {
  const Sandbox box;
  for (const ReleaseLine& line : unpack_release(box, "digests.txt")) {
    CAPTURE(line.arguments);
    const Outcome digest = box.run(fmt::format(
        "biscay run {} --no-report --force --out out >/dev/null && sha256sum out/replications.csv",
        line.arguments));
    CHECK(digest.out.substr(0, 64) == line.first_word);
  }
}

TEST_CASE("every finished folder of a release gives its page") {
  const Sandbox box;
  for (const ReleaseLine& line : unpack_release(box, "commands.txt")) {
    if (line.first_word.ends_with("-stopped")) continue;
    const Outcome page = box.run(fmt::format("biscay report {} --json", line.first_word));
    CAPTURE(page.err);
    REQUIRE(page.status == 0);
    CHECK(contains(box.read(page.json().at("report").get<std::string>()), "</html>"));
  }
}

TEST_CASE("work that a release left unfinished resumes, and keeps its rows") {
  const Sandbox box;
  for (const ReleaseLine& line : unpack_release(box, "commands.txt")) {
    if (!line.first_word.ends_with("-stopped")) continue;
    const std::string table = line.first_word == "sweep-stopped" ? "/sweep.csv" : "/replications.csv";
    const Outcome resumed = box.run(fmt::format(
        "biscay {0} --out {1} --resume && biscay {0} --out whole --force", line.arguments, line.first_word));
    CAPTURE(resumed.err);
    REQUIRE(resumed.status == 0);
    CHECK(box.read(line.first_word + table) == box.read("whole" + table));
  }
}

TEST_CASE("a search that a release finished is not resumed as another kind of search") {
  const Sandbox box;
  REQUIRE(box.run(R"(cp -r "$SOURCE"/tests/data/releases/0.2.0/* .)").status == 0);
  const Outcome refused = box.run(
      "biscay optimize small.json --against uboats.surfacing=day,night --budget 1000 --out worst-case "
      "--resume");
  CHECK(contains(refused.err, "in its goal"));
}

TEST_CASE("a run folder of a release replays the replication that it holds") {
  const Sandbox box;
  unpack_release(box, "commands.txt");
  const Json month = box.run("biscay replay run --replication 7 --json").json().at("months").at(0);
  CHECK(contains(
      box.read("run/replications.csv"),
      fmt::format("\n7,1942-10,{},{},", month.at("sightings").get<int>(), month.at("attacks").get<int>())));
}

}  // namespace biscay::test
