// Files as people really have them. Where one is refused, the test follows the advice.
#include "archives.hpp"
#include "tables.hpp"

namespace biscay::test {
namespace {

const std::string steps_of_y = "step,y\n1,10\n2,12\n3,19\n";
const std::string y_match = "y: 10 12 19 | 9 12 27 8 11 20";

std::string number_row(int line, const std::string& cells) {
  std::string row = fmt::format(R"(<row r="{}">)", line);
  for (const char cell : cells) row += cell == ' ' ? "<c/>" : fmt::format("<c><v>{}</v></c>", cell);
  return row + "</row>";
}

TEST_CASE("a merged label stands in each of its rows, and a merged value is refused") {
  std::string rows = R"(<row r="1">)";
  for (const char* heading : {"aircraft", "run", "step", "y"})
    rows += fmt::format(R"(<c t="str"><v>{}</v></c>)", heading);
  rows += "</row>" + number_row(2, "1115") + number_row(3, " 216") + number_row(4, "3317") +
          number_row(5, " 41 ");
  const std::string book =
      xlsx(rows + R"(<mergeCell ref="A2:A3"/><mergeCell ref="A4:A5"/><mergeCell ref="D4:D5"/>)");
  CHECK_SAYS(matched("step,y\n1,4\n", book), "--where aircraft=1");
  CHECK(matched("step,y\n1,4\n", book, {.where = {{"aircraft", "1"}}}) == "y: 4 | 5 6");
  CHECK_SAYS(matched("step,y\n1,4\n", book, {.where = {{"aircraft", "3"}}}),
             "line 5: y is \"merged with the cell above\"");

  const auto cells = [](const std::vector<std::string>& texts) {
    return fmt::format("<table-cell><p>{}</p></table-cell></table-row>",
                       fmt::join(texts, "</p></table-cell><table-cell><p>"));
  };
  const std::string sheet =
      ods("<table-row>" + cells({"aircraft", "run", "step", "y"}) +
          R"(<table-row><table-cell number-rows-spanned="2"><p>1</p></table-cell>)" + cells({"1", "1", "5"}) +
          "<table-row><covered-table-cell/>" + cells({"2", "1", "6"}));
  CHECK(matched("step,y\n1,4\n", sheet, {.where = {{"aircraft", "1"}}}) == "y: 4 | 5 6");
}

TEST_CASE("a spreadsheet's error in any language is a bad cell, and no comment") {
  for (const std::string error : {"#NV", "#WERT!", "#N/D", "#¡VALOR!", "#NOM?", "#ЗНАЧ!", "#DIV/0!"}) {
    CHECK_SAYS(recorded("y;step\n10;1\n" + error + ";2\n19;3\n"), "line 3: y is \"" + error);
    CHECK_SAYS(numbers_in("y\n3\n" + error + "\n4\n"), "line 3: y is \"" + error);
  }
  CHECK(numbers_in("y\n3\n#TODO\n# NOT CHECKED!\n#1/2\n4\n") == "y: 3 4");
}

TEST_CASE("one file may hold the record beside its runs") {
  const TableSource both{"both.csv", "",
                         "step,sample,predicted,observed\n1,1,9,10\n2,1,12,12\n1,2,8,10\n2,2,11,12\n"};
  CHECK_SAYS(matched(*both.text, *both.text), "--measure-column observed=predicted");
  CHECK(matched_files(*both.text, {both}, {.measure_columns = {{"observed", "predicted"}}}) ==
        "observed: 10 12 | 9 12 8 11");
}

TEST_CASE("one recorded number is set against one from each run") {
  for (const char* runs : {"run,burnt\n1,128\n2,126\n3,140\n", "burnt\n128\n126\n140\n",
                           "run,step,burnt\n1,40,128\n2,31,126\n3,52,140\n"}) {
    CHECK(matched("burnt\n130\n", runs) == "burnt: 130 | 128 126 140");
  }
  CHECK_SAYS(matched("burnt\n130\n", "burnt\n128\nNA\n140\n"), "replication 2 is missing burnt");
  CHECK_SAYS(matched("burnt\n130\n", "step,burnt\n1,3\n2,128\n"), "The record has no periods");
}

TEST_CASE("runs with times of their own are not compared at their start alone") {
  CHECK_SAYS(
      matched("time,y\n0,20\n1,21\n2,21\n",
              "run,time,y\n1,0,20\n1,1.56,21\n1,2.51,22\n2,0,20\n2,0.37,19\n2,2.2,20\n3,0,20\n3,2.9,21\n"),
      "refused: Each replication has times of its own");
}

TEST_CASE("a sampler's warm-up is left out") {
  const std::string draws = "lp__,y.1,y.2,y.3\n-40,1,1,1\n-41,2,2,2\n-9,9,12,27\n-8,8,11,20\n";
  const std::string told =
      y_match + "; warning: runs.csv, line 5: the sampler's 2 warm-up draws are left out.";
  CHECK(matched(steps_of_y, "#  num_warmup = 2\n#  save_warmup = true\n#  thin = 1 (Default)\n" + draws) ==
        told);
  CHECK(matched(steps_of_y, "# warmup=3\n# save_warmup=1\n# thin=2\n" + draws) == told);
  CHECK_SAYS(matched(steps_of_y, "# num_warmup = 2\n# save_warmup = 0 (Default)\n" + draws),
             "| 1 1 1 2 2 2 9");
}

TEST_CASE("tuples as headings name an array, whose group is kept unless it is the predictions") {
  std::string headings = "chain,draw";
  for (const char* group : {"log_likelihood", "posterior_predictive"}) {
    for (int i = 0; i < 3; ++i) headings += fmt::format(R"x(,"('{}', 'y[{}]', {})")x", group, i, i);
  }
  CHECK_SAYS(matched(steps_of_y, headings + "\n0,0,-1,-2,-3,9,12,27\n0,1,-4,-5,-6,8,11,20\n"), y_match);
}

TEST_CASE("a record that is a running total, and a list in a cell, are told so") {
  const std::string runs = "run,step,y\n1,1,5\n1,2,4\n1,3,6\n1,4,5\n2,1,4\n2,2,6\n2,3,5\n2,4,4\n";
  CHECK_SAYS(matched("step,y\n1,5\n2,9\n3,15\n4,20\n", runs), "If the record is a running total");
  CHECK_FALSE(contains(matched("step,y\n1,3\n2,4\n3,5\n4,6\n", runs), "running total"));
  CHECK_SAYS(matched(steps_of_y, "run,y\n1,\"[9, 12, 27]\"\n2,\"[8, 11, 20]\"\n"), "That is a list");
  CHECK_SAYS(matched(steps_of_y, "y\n\"[9, 12, 27]\"\n\"[8, 11, 20]\"\n"), "That is a list");
}

TEST_CASE("the advice on a forecast hub's files leads to a result") {
  const std::string record =
      "date,target,value\n2023-11-04,hosp,10\n2023-11-11,hosp,12\n2023-11-04,death,1\n2023-11-11,death,2\n";
  const std::string runs =
      "reference_date,target,target_end_date,sample,value\n"
      "2023-10-28,wk inc death,2023-11-04,1,3\n2023-10-28,wk inc death,2023-11-11,1,4\n"
      "2023-11-04,wk inc death,2023-11-11,1,5\n2023-11-04,wk inc death,2023-11-18,1,6\n";
  ReadOptions options{.where = {{"target", "death"}}};
  CHECK_SAYS(matched(record, runs, options), "keep that flag and add --where 'target=wk inc death'");
  options.where.emplace_back("target", "wk inc death");
  CHECK_SAYS(matched(record, runs, options), "--where reference_date=2023-10-28");
  options.where.emplace_back("reference_date", "2023-10-28");
  CHECK(matched(record, runs, options) == "value: 1 2 | 3 4");
}

TEST_CASE("a key that first appears late is refused until the first object has it") {
  std::string rest;
  for (int run = 2; run <= 1001; ++run)
    rest +=
        fmt::format(R"({{"run": {}, "step": 1, "y": 5{}}})", run, run == 1001 ? R"(, "error": "slow")" : "");
  CHECK_SAYS(matched("step,y\n1,4\n", R"({"run": 1, "step": 1, "y": 6})" + rest),
             "Give the first object every key");
  CHECK_SAYS(matched("step,y\n1,4\n", R"({"run": 1, "step": 1, "y": 6, "error": null})" + rest),
             "y: 4 | 6 5 5");
}

TEST_CASE("every part of a .gz file is read, and a password is named") {
  const std::string first = gzipped("run,step,y\n1,1,9\n1,2,12\n1,3,27\n");
  const std::string second = gzipped("run,step,y\n2,1,8\n2,2,11\n2,3,20\n");
  CHECK(matched(steps_of_y, first + gzipped("") + second) == y_match);
  CHECK(matched(steps_of_y, first + std::string(70'000, '\0') + second + std::string(9, '\0')) == y_match);
  CHECK_SAYS(
      recorded(zipped({{"content.xml", "?"}, {"META-INF/manifest.xml", "<manifest:encryption-data/>"}})),
      "has a password");
}

TEST_CASE("a year column completes a date, and leaves a month of another financial year alone") {
  CHECK(recorded("year,date,y\n1943,15 Mar,1\n1943,16 Mar,2\n") == "y 1943-03-15 1943-03-16: 1 2");
  CHECK(recorded("year,date,y\n1922,Dec-21,1\n1922,Jan-22,2\n") == "y 1921-12 1922-01: 1 2");
}

TEST_CASE("days in different time zones are matched by their instants") {
  const std::string record =
      "time,y\n2024-01-10T00:00+01:00,10\n2024-01-11T00:00+01:00,12\n2024-01-12T00:00+01:00,19\n";
  CHECK(matched(record, "time,y\n2024-01-09T23:00Z,9\n2024-01-10T23:00Z,12\n2024-01-11T23:00Z,27\n") ==
        "y: 10 12 19 | 9 12 27");
  CHECK(matched(record, "time,y\n2024-01-10T00:00Z,9\n2024-01-11T00:00Z,12\n2024-01-12T00:00Z,27\n") ==
        "y: 10 12 19 | 9 12 27");
}

}  // namespace
}  // namespace biscay::test
