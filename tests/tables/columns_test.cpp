#include "biscay/tables/columns.hpp"

#include <cmath>

#include "tables.hpp"

namespace biscay::test {
namespace {

TEST_CASE("a list of events gives its columns by any of their names") {
  TableColumns events({"events.csv", "",
                       "Kills, 1943\nDate;Latitude;Lon;Boat\n30.04.43;45,25;-8,125;U-1\n"
                       "02.05.43;NA;-9,500;U-2\nSource: made up\n"},
                      "date day");
  CHECK(events.rows() == 2);
  CHECK(events.days(events.require("date day"), 1943) ==
        std::vector{*parse_day("1943-04-30"), *parse_day("1943-05-02")});
  CHECK_FALSE(events.holds_months(0));
  const auto latitudes = events.numbers(events.require("lat latitude"));
  CHECK(latitudes[0] == 45.25);
  CHECK(std::isnan(latitudes[1]));
  CHECK(events.numbers(events.require("lon")) == std::vector{-8.125, -9.5});
  CHECK(events.texts(3) == std::vector<std::string>{"U-1", "U-2"});
  CHECK_FALSE(events.find("replication run"));
  CHECK_SAYS(refusal([&] { return events.require("depth"); }), "line 2: none of Date, Latitude");
  CHECK_SAYS(refusal([&] { return events.numbers(3); }), "events.csv, line 3: Boat is \"U-1\"");
}

TEST_CASE("degrees with three decimals are not taken for thousands") {
  for (const char* text :
       {"lat\tlon\n47.950\t-9.115\n", "lat;lon\n47,950;-9,115\n", "lat,lon\n\"47,950\",\"-9,115\"\n"}) {
    const TableColumns places({"t.csv", "", text}, "lat");
    CHECK(places.degrees(0) == std::vector{47.95});
    CHECK(places.degrees(1) == std::vector{-9.115});
  }
}

TEST_CASE("headings alone are a table with no rows") {
  for (const char* text : {"date,lat,lon\n", "Date;Lat;Lon", "Kills\ndate\tlat\tlon\n"}) {
    const TableColumns events({"t.csv", "", text}, "lat");
    CHECK(events.rows() == 0);
    CHECK(events.find("lon") == 2);
  }
}

TEST_CASE("a column of dates is refused if it could be read two ways, or in none") {
  const auto days = [](const std::string& rows, DateOrder order = DateOrder::detect) {
    return TableColumns({"t.csv", "", "date,n\n" + rows}, "date", {.date_order = order}).days(0, 1943);
  };
  CHECK_SAYS(refusal([&] { return days("01/02/1943,1\n"); }), "line 2: the date \"01/02/1943\" is ambiguous");
  CHECK(days("01/02/1943,1\n", DateOrder::month_first).front() == *parse_day("1943-01-02"));
  CHECK(days("01/02/1943,1\n01/13/1943,1\n").front() == *parse_day("1943-01-02"));
  CHECK_SAYS(refusal([&] { return days("1943-01,1\nsoon,1\n"); }), "line 3: date is \"soon\"");
}

}  // namespace
}  // namespace biscay::test
