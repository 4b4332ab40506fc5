#include "charts/sea_view.hpp"

#include <algorithm>
#include <cmath>

#include <nlohmann/json.hpp>

namespace biscay::pages {
namespace {

Json place_document(const char* kind, const std::string& name, Point at) {
  return {
      {"kind", kind}, {"name", name}, {"x", std::round(at.x * 10) / 10}, {"y", std::round(at.y * 10) / 10}};
}

/// Squadrons that share a base share its label.
void add_place(std::vector<SeaView::Place>& places, const Json& json) {
  SeaView::Place place{json.at("name"), {json.at("x"), json.at("y")}, json.at("kind") == "base"};
  if (place.is_base && json.value("squadron", place.name) == place.name) place.name += " base";
  const auto same = std::find_if(places.begin(), places.end(), [&](const SeaView::Place& known) {
    return known.at == place.at && known.is_base == place.is_base;
  });
  if (same == places.end()) return places.push_back(std::move(place));
  if (same->name.find(place.name) == std::string::npos) same->name += ", " + place.name;
}

}  // namespace

Json areas_document(std::span<const SearchedArea> areas) {
  Json list = Json::array();
  for (const SearchedArea& area : areas) {
    list.push_back({{"name", area.name}, {"begins", area.begins}, {"ends", area.ends}});
    list.back().update(area.grid.document());
  }
  return list;
}

Json map_document(const Scenario& scenario) {
  Json map{{"areas", areas_document(search_areas(scenario))}, {"places", Json::array()}};
  for (const auto& port : scenario.at("ports").items()) {
    const Point at = scenario.chart().project({port.value().at("lat"), port.value().at("lon")});
    map["places"].push_back(place_document("port", port.key(), at));
  }
  for (const AirBase& base : air_bases(scenario)) {
    map["places"].push_back(place_document("base", base.name, base.place));
    map["places"].back()["squadron"] = base.squadron;
  }
  if (scenario.document().contains("chart")) map["chart"] = scenario.at("chart");
  return map;
}

SeaView sea_view(const Json& result) {
  const Json::json_pointer in_about("/about/scenario/map");
  SeaView view;
  if (!result.contains("places") && !result.contains(in_about)) return view;
  const Json& map = result.contains("places") ? result : result.at(in_about);
  if (map.contains("chart")) view.chart = std::make_shared<const Chart>(read_chart(map.at("chart")));
  for (const Json& area : map.value("areas", Json::array()))
    view.areas.push_back(
        {area.at("name"), SearchGrid::from_document(area), area.at("begins"), area.at("ends")});
  for (const Json& place : map.at("places")) add_place(view.places, place);
  return view;
}

}  // namespace biscay::pages
