#include <map>

#include <doctest/doctest.h>
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/campaign/history.hpp"

#include "support/sandbox.hpp"
#include "support/scenarios.hpp"

namespace biscay::test {
namespace {

/// For each day from time 0.
using DayCounts = std::map<int, int>;

int sailings_on(int day) { return day % 3; }
int arrivals_on(int day) { return day * day % 4; }

std::string traffic_csv(int days) {
  std::string csv = "date,sailings,arrivals\n";
  for (int day = 0; day < days; ++day)
    csv += fmt::format("{},{},{}\n", day_text(*parse_day("1943-04-01") + day), sailings_on(day),
                       arrivals_on(day));
  return csv;
}

Scenario with_traffic(std::string_view csv, std::initializer_list<std::string_view> settings = {}) {
  const Sandbox box;
  box.write("traffic.csv", csv);
  return changed(brief_summer({"traffic=" + box.path("traffic.csv").string()}), settings);
}

}  // namespace

TEST_CASE("with no aircraft, boats sail and arrive on the very days of the table") {
  for (const std::string_view setting :
       {"warm_up.months=0", "uboats.surfacing=maximum-submergence", "uboats.surfacing=night",
        R"(timeline.slow={"from": "1943-04-20", "set": {"uboats.surfaced_speed_kt": 3}})"}) {
    CAPTURE(setting);
    DayCounts sailed;
    DayCounts arrived;
    for (const BoatHistory& boat :
         trace(with_traffic(traffic_csv(61), {"squadrons.patrol.aircraft=0", setting}), {1, 1}).boats) {
      if (boat.passages.at(1).phase == Phase::outbound) ++sailed[day_of(boat.passages[1].begins)];
      if (boat.at_end == Phase::in_port) ++arrived[day_of(boat.passages.back().begins)];
    }
    for (int day = 0; day < 61; ++day) {
      CHECK(sailed[day] == sailings_on(day));
      CHECK(arrived[day] == arrivals_on(day));
    }
  }
}

TEST_CASE("a kill removes no later passage from recorded traffic") {
  const std::string csv = traffic_csv(45);
  const Tally deadly = total_of(with_traffic(csv, {"attack.kill_chance=1", "warm_up.flying_days=0"}), 3);
  CHECK(deadly.kills > 30);
  CHECK(deadly.transits == 3 * (45 + 22));  // a sailing a day, and an arrival every other day
}

TEST_CASE("a table of traffic goes into the document, so that the file is no longer needed") {
  const Scenario scenario = with_traffic(
      "\xEF\xBB\xBF"
      "Date;Arrivals;Sailings\r\n30.04.1943;1;2\r\n03.05.1943;0;4\r\n");
  CHECK(scenario.at("traffic.sailings.1943-05") == Json{0, 0, 4});
  CHECK(changed(scenario, {"traffic.sailings=null"}).at("traffic.arrivals") ==
        scenario.at("traffic.arrivals"));
  const Scenario by_date = brief_summer(
      {R"(traffic={"sailings": {"1943-04-30": 2, "1943-05-03": 4}, "arrivals": {"1943-04-30": 1}})"});
  CHECK(months_of(Scenario::parse(scenario.document().dump(), "saved.json"), 2) == months_of(by_date, 2));
}

TEST_CASE("faulty traffic is refused with its place, and a month without any draws a warning") {
  const auto fault = [](const std::string& rows) {
    return refusal([&] { return with_traffic("date,sailings,arrivals\n" + rows); });
  };
  CHECK(contains(fault("1943-04-01,1,1\n1943-04-02,-1,1\n"), "line 3"));
  CHECK(contains(fault("1943-04-01,1.5,1\n"), "whole number"));
  CHECK(contains(fault("1943-04-01,1,1\n1943-04-01,1,1\n"), "has a row already"));
  CHECK(contains(fault("1943-04,1,1\n"), "no day"));
  CHECK(
      contains(refusal([] { return brief_summer({R"(traffic={"sailings": {"1943-04": 3}})"}); }), "a list"));
  CHECK(contains(with_traffic(traffic_csv(30)).warnings().at(0), "starting with 1943-05"));
}

TEST_CASE("ports take their shares of the boats") {
  const Scenario scenario =
      brief_summer({"uboats.count=1000", "months=1", "warm_up.months=0", "squadrons.patrol.aircraft=0",
                    "ports.Brest.share=3", "ports.Lorient.share=1", "ports.St Nazaire.share=0",
                    "ports.La Pallice.share=0", "ports.Bordeaux.share=0"});
  std::map<std::string, double> boats;
  for (const BoatHistory& boat : trace(scenario, {1, 1}).boats) ++boats[boat.home_port];
  CHECK(boats.size() == 2);
  CHECK(boats["Brest"] / (boats["Brest"] + boats["Lorient"]) == doctest::Approx(0.75).scale(0).epsilon(0.03));
}

}  // namespace biscay::test
