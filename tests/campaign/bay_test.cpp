// The rules that bay-1942-44 and north-1942-44 were built under. tools/patterns scores them.
#include <algorithm>
#include <map>

#include <doctest/doctest.h>
#include <nlohmann/json.hpp>

#include "support/scenarios.hpp"

namespace biscay::test {

TEST_CASE(
    "the Bay has the 12 fitted numbers that the manual lists, and its newer radar is never the weaker") {
  const Scenario bay = Scenario::load("bay-1942-44");
  const std::vector<LabelledValue> values = bay.labelled_values();
  CHECK(std::count_if(values.begin(), values.end(),
                      [](const auto& value) { return value.label == "fitted"; }) == 12);
  const Json& ranges = bay.at("doubt.ranges");
  CHECK(ranges.at("sensors.asv-mk3.night_sweep_width_nm").at("low") >=
        ranges.at("sensors.asv-mk2.night_sweep_width_nm").at("high"));
  CHECK(bay.at("sensors.asv-mk3.night_sweep_width_nm") >= bay.at("sensors.asv-mk2.night_sweep_width_nm"));
}

TEST_CASE("the Bay's kills by month are those of its list of 37 places") {
  const Json bay = Scenario::load("bay-1942-44").document();
  std::map<std::string, double> listed;
  for (const Json& kill : bay.at("kill_record").at("kills"))
    ++listed[kill.at("date").get<std::string>().substr(0, 7)];
  CHECK(bay.at("kill_record").at("kills").size() == 37);
  CHECK(bay.at("record").at("kills").size() == 29);
  for (const auto& month : bay.at("record").at("kills").items()) CHECK(month.value() == listed[month.key()]);
}

TEST_CASE("the north has the Bay's boats, sensors and weapons, no record, and its 417 sailings") {
  const Scenario bay =
      changed(Scenario::load("bay-1942-44"), {"uboats.tactics.coastal=null", "timeline.spanish-coast=null"});
  const Scenario north = Scenario::load("north-1942-44");
  for (const char* part : {"uboats", "sensors", "attack", "timeline.better-attacks", "timeline.fight-back"})
    CHECK(north.at(part) == bay.at(part));
  CHECK(north.record().empty());
  CHECK(north.at("calibration.free").empty());
  const Tally tally =
      total_of(changed(north, {"months=30", "attack.chance=0", "attack.chance_if_boat_stays_up=0"}), 1);
  CHECK(tally.transits == 417);
}

}  // namespace biscay::test
