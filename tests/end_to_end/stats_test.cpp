#include <doctest/doctest.h>
#include <nlohmann/json.hpp>

#include "support/sandbox.hpp"

namespace biscay::test {
namespace {

Json stats_json(const Sandbox& sandbox, const std::string& arguments) {
  const Outcome outcome = sandbox.run("biscay stats " + arguments + " --json");
  INFO(arguments, ": ", outcome.err);
  REQUIRE(outcome.status == 0);
  return outcome.json();
}

double stats_figure(const Sandbox& sandbox, const std::string& arguments, const char* key = "p") {
  return stats_json(sandbox, arguments).at(key).get<double>();
}

}  // namespace

TEST_CASE("stats gives exact answers with ties, on either side") {
  const Sandbox sandbox;
  sandbox.write("x", "0 0 0 1 1\n");
  sandbox.write("y", "1\n1\n2\n2\n2\n");
  CHECK(stats_figure(sandbox, "ks x y") == doctest::Approx(72.0 / 252).scale(0));
  CHECK(stats_figure(sandbox, "rank-sum x y") == doctest::Approx(12.0 / 252).scale(0));
  CHECK(stats_figure(sandbox, "rank-sum x y --alternative less") == doctest::Approx(6.0 / 252).scale(0));
  CHECK(stats_figure(sandbox, "cramer-von-mises x y") == doctest::Approx(12.0 / 252).scale(0));
  CHECK(stats_figure(sandbox, "sign x y") == doctest::Approx(2.0 / 32).scale(0));
  CHECK(stats_figure(sandbox, "ks x --distribution bernoulli:0.4", "statistic") == doctest::Approx(0));
  CHECK(stats_json(sandbox, "ks x y")["method"] == "exact");
  CHECK(contains(sandbox.run("biscay stats ks x y").out, "0.2857143"));
}

TEST_CASE("stats reports what is undefined, and exits with 0") {
  const Sandbox sandbox;
  sandbox.write("flat", "0.1\n0.1\n0.1\n");
  const Json welch = stats_json(sandbox, "welch flat flat");
  for (const char* key : {"statistic", "p", "method"}) CHECK(welch[key].contains("undefined"));
  CHECK(contains(sandbox.run("biscay stats sign flat flat").out, "Undefined: every pair is tied"));
}

TEST_CASE("stats takes samples from columns, and drops a broken pair whole") {
  const Sandbox sandbox;
  sandbox.write("pairs.csv", "before,after,other\n1,2,0\nNA,0,0\n3,4,0\n5,NA,0\n7,8,0\n");
  const Json sign = stats_json(sandbox, "sign pairs.csv --column before --column after");
  CHECK(sign["statistic"] == 3);
  CHECK(sign["untied"] == 3);
  CHECK(stats_figure(sandbox, "mean pairs.csv --column before", "statistic") == 4);
}

TEST_CASE("stats takes tables for the multivariate methods") {
  const Sandbox sandbox;
  sandbox.write("rows.csv", "a,b,c\n1,2,7\n2,5,3\n4,1,5\n3,3,4\n6,2,2\n");
  sandbox.write("point", "2 2 6\n");
  sandbox.write("named.csv", "c,a,b\n6,2,2\n");
  CHECK(stats_figure(sandbox, "hotelling rows.csv point", "statistic") == doctest::Approx(4.382609));
  CHECK(stats_figure(sandbox, "hotelling rows.csv named.csv", "statistic") == doctest::Approx(4.382609));
  sandbox.write("x.csv", "x\n-1\n0\n1\n2\n");
  sandbox.write("y", "4 1 4 13\n");
  CHECK(stats_json(sandbox, "surface x.csv y")["coefficients"]["x^2"].get<double>() == doctest::Approx(3));
}

TEST_CASE("stats compares two series by autocorrelation and spectrum") {
  const Sandbox sandbox;
  REQUIRE(sandbox
              .run("for t in $(seq 80); do echo $((t * t % 7 + t % 2 * 9)) >>fast; echo $((t * t % 7 + t / "
                   "10 % 2 * 9)) >>slow; done")
              .status == 0);
  CHECK(stats_figure(sandbox, "autocorrelation fast slow") < 0.001);
  CHECK(stats_figure(sandbox, "autocorrelation fast fast") == 1);
  CHECK(stats_figure(sandbox, "periodogram fast slow", "statistic") > 0.7);
  CHECK(stats_figure(sandbox, "periodogram fast fast") == 1);
  CHECK(stats_figure(sandbox, "periodogram slow", "peak_period") == 20);
}

TEST_CASE("the manual names every method that stats lists") {
  const Sandbox sandbox;
  const std::string manual = sandbox.run("cat \"$SOURCE\"/docs/methods*.md").out;
  const Json methods = stats_json(sandbox, "list").at("methods");
  CHECK(methods.size() > 30);
  for (const Json& method : methods) {
    const auto name = method.at("name").get<std::string>();
    CAPTURE(name);
    CHECK(contains(manual, "`" + name + "`"));
    CHECK(method.at("assumptions") != "");
  }
}

TEST_CASE("stats refuses what it would otherwise have to guess or ignore") {
  const Sandbox sandbox;
  sandbox.write("x", "1 2 3\n");
  sandbox.write("y", "1 2\n");
  sandbox.write("wide.csv", "a,b\n1,2\n3,4\n");
  sandbox.write("moved.csv", "c,a\n1,2\n3,4\n");
  const std::vector<std::pair<std::string, std::string>> cases{
      {"welsh x y", "Did you mean welch?"},
      {"welch x", "biscay stats welch X Y"},
      {"sign x y", "3 and 2 values"},
      {"ks x wide.csv", "--column"},
      {"cramer-von-mises x y --alternative less", "does not use --alternative"},
      {"manova wide.csv moved.csv", "Head them alike"},
      {"sample-size x", "--half-width"},
      {"bands x", "biscay validate --methods bands"}};
  for (const auto& example : cases) {
    const Outcome outcome = sandbox.run("biscay stats " + example.first);
    CHECK(outcome.status == 2);
    CHECK_MESSAGE(contains(outcome.err, example.second), outcome.err);
  }
}

}  // namespace biscay::test
