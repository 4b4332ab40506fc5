// A scenario gives the same results in every release, unless they were wrong. These are the exceptions.
#include <algorithm>
#include <cmath>
#include <optional>
#include <string>

#include <nlohmann/json.hpp>

#include "model/model.hpp"
#include "scenario/geojson.hpp"
#include "scenario/keys.hpp"

namespace biscay {
namespace {

bool ends_with_a_month(const Json& change) { return Month::parse(change.value("through", "")).has_value(); }

/// Whether a gradual change begins while a temporary change of the same key holds, or just as that ends.
bool leaks_into(const Json& temporary, const Json& ramp) {
  const auto day = [](const Json& change, const char* key) { return parse_day(change.value(key, "")); };
  const std::optional<Day> through = day(temporary, "through");
  const std::optional<Day> from = day(ramp, "from");
  if (!through || day(ramp, "until") <= from || from <= day(temporary, "from") || from > *through + 1)
    return false;
  for (const auto& item : members_at(ramp, "set").items()) {
    if (members_at(temporary, "set").contains(item.key())) return true;
  }
  return false;
}

bool sails_in_polar_night(const Model& model) {
  const Chart& chart = model.geography.chart();
  if (chart.is_bay()) return false;
  const Point pole = chart.project({std::copysign(90, chart.centre().lat), 0});
  Point nearest = pole * -1;
  for (const Reach& reach : model.lanes.reaches) {
    const Point point = reach.at(std::clamp(dot(pole - reach.from, reach.direction), 0.0, reach.length_nm));
    if (distance(point, pole) < distance(nearest, pole)) nearest = point;
  }
  for (int day = 0; day < model.month_begins.back(); ++day) {
    if (model.almanac.on(day, nearest).is_polar_night()) return true;
  }
  return false;
}

}  // namespace

std::string Scenario::correction() const {
  const Json& timeline = at("timeline");
  for (const Json& change : timeline) {
    if (ends_with_a_month(change)) return "keep a change through a month to the end of that month";
    if (std::any_of(timeline.begin(), timeline.end(),
                    [&](const Json& ramp) { return leaks_into(change, ramp); }))
      return "keep a temporary change out of a later gradual one";
  }
  if (const Json* coast = find_key(document(), "chart.coast");
      coast != nullptr && read_shores(*coast).is_corrected)
    return "draw this coast as it is given";
  return sails_in_polar_night(model()) ? "keep daylight out of the polar night" : "";
}

}  // namespace biscay
