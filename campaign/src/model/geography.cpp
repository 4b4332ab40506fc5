#include "model/geography.hpp"

#include <cmath>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/core/words.hpp"

#include "scenario/form.hpp"
#include "scenario/geojson.hpp"
#include "scenario/keys.hpp"

namespace biscay {
namespace {

Chart draw_chart(const ChartSettings& settings) {
  if (settings.coast == nullptr) return {settings.centre, settings.radius_nm};
  return {settings.centre, settings.radius_nm,
          naming("chart.coast", [&] { return read_shores(*settings.coast).outlines; })};
}

/// Returns the way that is known, or else finds it.
template <typename Find>
ClearTrack remembered(KnownWays& known, Point from, Point to, double clearance_nm, const Find& find) {
  const std::array key{from.x, from.y, to.x, to.y, clearance_nm};
  const auto way = known.find(key);
  return (way != known.end() ? way : known.emplace(key, find()).first)->second;
}

}  // namespace

Chart read_chart(const Json& chart) { return draw_chart(read_chart_form(chart)); }

Geography::Geography(const std::optional<ChartSettings>& settings) {
  if (!settings) return;
  Chart chart = draw_chart(*settings);
  const std::vector<std::string> countries = chart.countries();
  for (const std::string& name : settings->keep_off) {
    if (is_among(countries, name)) continue;
    refuse_value("chart.keep_off", name,
                 "No land on this chart has that name. " +
                     (countries.empty() ? "Leave it out, or name the coast's features."
                                        : suggestion(name, countries)));
  }
  Coast kept_off = chart.coast_of(settings->keep_off);
  drawn_ = std::make_shared<const Drawn>(Drawn{std::move(chart), std::move(kept_off)});
  kept_off_text_ = list_text(settings->keep_off);
}

void Geography::require_on_chart(const std::string& what, Point point) const {
  if (length(point) <= chart().radius_nm()) return;
  const LatLon place = chart().unproject(point);
  const auto would_fit = [&](LatLon other) {
    return std::abs(other.lat) <= 90 && chart().holds(chart().project(other));
  };
  const char* const remedy = would_fit({place.lon, place.lat}) ? "Its lat and lon look swapped."
                             : would_fit({place.lat, -place.lon}) || would_fit({-place.lat, place.lon})
                                 ? "Check its signs: south and west are negative."
                             : what.starts_with("ports.")
                                 ? "Move it, widen the chart, or set it to null if it is only inherited."
                                 : "Move it, or widen the chart.";
  throw InputError(
      fmt::format("{} is at lat {:.2f}, lon {:.2f}, which is off the chart: chart.radius_nm is {:g}. {}",
                  what, place.lat, place.lon, chart().radius_nm(), remedy));
}

ClearTrack Navigator::sea_track(Point from, Point to) {
  return remembered(geography_.sea_ways_, from, to, boat_clearance_nm, [&] {
    const Chart& chart = geography_.chart();
    // In the Bay, a track of one turn comes first, as stored runs depend on those.
    if (ClearTrack simple = chart.is_bay() ? chart.coast().track(from, to, boat_clearance_nm) : std::nullopt)
      return simple;
    if (!sea_pilot_) sea_pilot_.emplace(chart, chart.coast(), boat_clearance_nm);
    return sea_pilot_->track(from, to);
  });
}

ClearTrack Navigator::air_track(Point from, Point to) {
  return remembered(geography_.air_ways_, from, to, standoff_nm_, [&] {
    if (geography_.chart().is_bay()) return geography_.kept_off().track(from, to, standoff_nm_);
    if (!air_pilot_) air_pilot_.emplace(geography_.chart(), geography_.kept_off(), standoff_nm_);
    return air_pilot_->track(from, to);
  });
}

}  // namespace biscay
