#include "cells/cell.hpp"
#include "tables.hpp"

namespace biscay::test {
namespace {

/// One run, whose value on each day is that day's place among them, from 1.
std::string daily(const char* first, int days) {
  std::string text = "date,y\n";
  for (int i = 0; i < days; ++i) text += fmt::format("{},{}\n", day_text(*parse_day(first) + i), i + 1);
  return text;
}

std::string stepped(const std::string& heading, int first, int last) {
  std::string text = heading + ",y\n";
  for (int step = first; step <= last; ++step) text += fmt::format("{},{}\n", step, step);
  return text;
}

const ReadOptions summing{.aggregate = Aggregate::sum};

TEST_CASE("week 1 is the first with four days in its year") {
  using tables::Week;
  CHECK(day_text(Week{2020, 53}.first_day(Weeks::iso)) == "2020-12-28");
  CHECK(day_text(Week{2025, 1}.first_day(Weeks::iso)) == "2024-12-30");
  CHECK(day_text(Week{2024, 1}.first_day(Weeks::epi)) == "2023-12-31");
  CHECK(day_text(Week{2015, 1}.first_day(Weeks::epi)) == "2015-01-04");
  CHECK(Week::containing(*parse_day("2015-01-03"), Weeks::epi).index() == Week{2014, 53}.index());
  CHECK(Week::containing(*parse_day("2015-01-03"), Weeks::iso).index() == Week{2015, 1}.index());
}

TEST_CASE("weeks of a year are known however they are written") {
  for (const char* text :
       {"week,y\n2023-W52,1\n2024-W01,2\n", "period,y\n2024W1,2\n2023w52,1\n",
        "epiweek,y\n202352,1\n202401,2\n", "year_week,y\n2023-52,1\n2024-01,2\n",
        "MMWR Year,MMWR Week,y\n2023,52,1\n2024,1,2\nMean,99,1.5\n", "measure,2023-W52,2024-W01\ny,1,2\n"}) {
    CAPTURE(std::string(text));
    CHECK(recorded(text) == "y 2023-W52 2024-W01: 1 2");
  }
  CHECK(recorded("date,y\n2024-W01-6,1\n2024-W01-7,2\n") == "y 2024-01-06 2024-01-07: 1 2");
  CHECK(recorded("year,day,y\n2023,365,1\n2024,1,2\n2024,2,3\n") ==
        "y 2023-12-31 2024-01-01 2024-01-02: 1 2 3");
}

TEST_CASE("weeks match weekly dates and bare week numbers, but not the weeks of another year") {
  const std::string weeks = "year,week,y\n2023,52,1\n2024,1,2\n";
  CHECK(matched(weeks, "date,y\n2023-12-30,3\n2024-01-06,4\n") == "y: 1 2 | 3 4");
  CHECK(matched(weeks, "week,y\n1,4\n52,3\n") == "y: 1 2 | 3 4");
  CHECK_SAYS(matched(weeks, "step,y\n1,4\n2,3\n"), "no period in common");
  CHECK_SAYS(matched(weeks, "date,y\n2023-12-24,3\n2023-12-31,4\n"), "--weeks epi");
  CHECK_SAYS(matched("week,ending,y\n1,2024-01-06,1\n", "week,ending,y\n1,2019-01-05,1\n"),
             "no period in common");
}

TEST_CASE("times of day count where a day has two") {
  const std::string read = "y 2024-03-01 06:00 2024-03-01 18:00: 1 2";
  for (const char* text : {"time,y\n2024-03-01T18:00:00Z,2\n2024-03-01T07:00:00+01:00,1\n",
                           "when,y\n1 Mar 2024 6:00 AM,1\n1 Mar 2024 6:00 PM,2\n",
                           "date,hour,y\n2024-03-01,6,1\n2024-03-01,18,2\n",
                           "date,time,y\n2024-03-01,06:00,1\n2024-03-01,18:00,2\n"}) {
    CAPTURE(std::string(text));
    CHECK(recorded(text) == read);
  }
  const std::string runs = "time,y\n2024-03-01 06:00,3\n2024-03-01 18:00,4\n";
  CHECK_SAYS(matched("time,y\n2024-03-01 18:00,1\n", runs), "y: 1 | 4;");
  CHECK_SAYS(matched("time,y\n45352.25,1\n45352.75,2\n", runs), "y: 1 2 | 3 4;");
  CHECK(matched("date,y\n2024-03-01,1\n", runs, {.aggregate = Aggregate::mean}) == "y: 1 | 3.5");
  CHECK_SAYS(matched("time,y\n2024-03-01 06:00+01:00,1\n2024-03-01 18:00+01:00,1\n", runs),
             "offset from UTC");
}

TEST_CASE("steps match though sums of fractions have drifted") {
  CHECK(matched("t,y\n0.3,1\n1,2\n",
                "run,t,y\n1,0.30000000000000004,3\n1,0.9999999999999999,4\n"
                "2,0.30000001192092896,5\n2,1,6\n") == "y: 1 2 | 3 4 5 6");
  CHECK(matched("t,y\n1,1\n", "p,t,y\n0.2,1,2\n0.30000000000000004,1,3\n", {.where = {{"p", "0.3"}}}) ==
        "y: 1 | 3");
}

TEST_CASE("numbered days make weeks only when asked to") {
  const std::string weeks = "week,y\n1,30\n2,70\n";
  CHECK_SAYS(matched(weeks, stepped("day", 1, 14)), "refused: The periods differ in length");
  CHECK_SAYS(
      matched("period,y\nWeek 1,30\n", stepped("time (days)", 1, 14), {.period_columns = {"time_days"}}),
      "refused: The periods differ");
  CHECK(matched(weeks, stepped("day", 1, 14), summing) == "y: 30 70 | 28 77");
  CHECK(matched(weeks, stepped("day", 1, 17), {.aggregate = Aggregate::mean}) == "y: 30 70 | 4 11");
  CHECK(matched(weeks, stepped("day", 0, 14), {.aggregate = Aggregate::last}) == "y: 30 70 | 7 14");
  CHECK(matched(weeks, stepped("day", 0, 13), summing) == "y: 30 70 | 21 70");
  CHECK(matched("week,y\n0,30\n1,70\n", stepped("day", 0, 13), summing) == "y: 30 70 | 21 70");
  CHECK_SAYS(matched(weeks, stepped("day", 0, 16), summing), "whether day 0 is part of the first week");
  CHECK_SAYS(matched(weeks, stepped("day", 1, 13), summing),
             "y: 30 | 28; warning: runs.csv: has no whole step 2");
  CHECK(matched(stepped("day", 1, 14), weeks, summing) == "y: 28 77 | 30 70");
  CHECK(matched(weeks, stepped("tick", 1, 6), {.aggregate = Aggregate::sum, .steps_per_period = 3}) ==
        "y: 30 70 | 6 15");
  CHECK(matched("step,y\n3,1\n6,2\n", stepped("step", 1, 6), summing) == "y: 1 2 | 6 15");
}

TEST_CASE("dated days make weeks, months and years by the calendar") {
  CHECK(matched("month,y\n2024-02,1\n", daily("2024-01-31", 31), summing) == "y: 1 | 464");  // 2 + ... + 30
  CHECK(matched("year,y\n2023,1\n", daily("2023-01-01", 365), {.aggregate = Aggregate::mean}) ==
        "y: 1 | 183");
  CHECK(matched("week,y\n2024-W01,1\n", daily("2023-12-31", 9), summing) == "y: 1 | 35");
  CHECK(matched("epiweek,y\n202401,1\n", daily("2023-12-31", 9), summing) == "y: 1 | 28");
}

TEST_CASE("a weekly date is the end of its week or the start, as the heading or the days given show") {
  const std::string rows = ",y\n2024-01-07,30\n2024-01-14,80\n2024-01-21,120\n";
  CHECK_SAYS(matched("date" + rows, daily("2024-01-01", 21)), "refused: The periods differ in length");
  CHECK(matched("date" + rows, daily("2024-01-01", 21), summing) == "y: 30 80 120 | 28 77 126");
  CHECK(matched("date" + rows, daily("2024-01-07", 21), summing) == "y: 30 80 120 | 28 77 126");
  CHECK(matched("week_start" + rows, daily("2024-01-01", 30), summing) == "y: 30 80 120 | 70 119 168");
  CHECK_SAYS(matched("date" + rows, daily("2024-01-01", 30), summing), "--dates-mark");
}

TEST_CASE("weekly values of the size of a day's are readings on their dates, with a warning") {
  CHECK_SAYS(matched("date,y\n2024-01-07,8\n2024-01-14,15\n2024-01-21,20\n", daily("2024-01-01", 21)),
             "y: 8 15 20 | 7 14 21; warning: The periods differ in length");
}

TEST_CASE("a step 0 that varies is not dropped without a word") {
  const std::string runs = "run,0,1,2,3\n1,5,6,5,6\n2,6,5,6,5\n";
  const std::string record = "step,value\n1,5\n2,6\n3,5\n";
  const auto read = [&](const ReadOptions& options) {
    return matched_files(record, {{"runs.csv", "value", runs}}, options);
  };
  CHECK_SAYS(read({}),
             "value: 5 6 5 | 6 5 6 5 6 5; warning: runs.csv: step 0 differs between the replications");
  CHECK(read({.shift_steps = 0}) == "value: 5 6 5 | 6 5 6 5 6 5");
  CHECK_SAYS(read({.shift_steps = 1}), "value: 5 6 5 | 5 6 5 6 5 6;");
}

}  // namespace
}  // namespace biscay::test
