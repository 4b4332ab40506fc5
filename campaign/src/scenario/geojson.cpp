#include "scenario/geojson.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "scenario/keys.hpp"
#include "scenario/limits.hpp"

namespace biscay {
namespace {

using GeoRing = std::vector<LatLon>;

bool lies_west(LatLon a, LatLon b) { return a.lon < b.lon; }

/// Whether a straight cut crosses an edge. Longitudes are reckoned from the start of the cut.
bool cuts_across(LatLon from, LatLon to, LatLon a, LatLon b) {
  const Point cut{std::remainder(to.lon - from.lon, 360), to.lat - from.lat};
  const Point start{std::remainder(a.lon - from.lon, 360), a.lat - from.lat};
  const Point edge{std::remainder(b.lon - a.lon, 360), b.lat - a.lat};
  return a != to && b != to && cross(cut, start) * cross(cut, start + edge) < 0 &&
         cross(edge, start) * cross(edge, start - cut) < 0;
}

std::string country_of(const Json& feature) {
  const Json* properties = find_key(feature, "properties");
  for (const char* key : {"name", "NAME", "Name", "country", "COUNTRY", "admin", "ADMIN"}) {
    const Json* name = properties != nullptr ? find_key(*properties, key) : nullptr;
    if (name != nullptr && name->is_string()) return *name;
  }
  return "";
}

class OutlineReader {
 public:
  explicit OutlineReader(std::size_t most_points) : most_points_(most_points) {}

  Shores shores;

  void read(const Json& object, const std::string& key, const std::string& country) {
    if (!object.is_object() || !object.contains("type"))
      refuse_value(key.empty() ? "its content" : key, object,
                   R"(Give a GeoJSON object, which has a "type".)");
    const Json& type = object["type"];
    const auto each = [&](const char* member, const auto& read_item) {
      const std::string list_key = join_key(key, member);
      std::size_t index = 0;
      for (const Json& item : list(part(object, member), list_key))
        read_item(item, join_key(list_key, std::to_string(index++)));
    };
    if (type == "FeatureCollection" || type == "GeometryCollection") {
      each(type == "FeatureCollection" ? "features" : "geometries",
           [&](const Json& item, const std::string& at) { read(item, at, country); });
    } else if (type == "Feature") {
      if (!object.contains("geometry") || !object["geometry"].is_null())
        read(part(object, "geometry"), join_key(key, "geometry"), country_of(object));
    } else if (type == "MultiPolygon") {
      each("coordinates", [&](const Json& item, const std::string& at) { read_polygon(item, at, country); });
    } else if (type == "Polygon") {
      read_polygon(part(object, "coordinates"), join_key(key, "coordinates"), country);
    } else {
      refuse_value(
          join_key(key, "type"), type,
          "Give the land as Polygon or MultiPolygon features, since only those say which side is sea.");
    }
  }

 private:
  static const Json& part(const Json& object, const char* member) {
    static const Json absent;
    return object.contains(member) ? object[member] : absent;
  }

  static const Json& list(const Json& json, const std::string& key) {
    if (!json.is_array()) refuse_value(key, json, "Give a list, in [ ].");
    return json;
  }

  void read_polygon(const Json& polygon, const std::string& key, const std::string& country) {
    std::vector<GeoRing> rings;
    for (const Json& ring : list(polygon, key))
      rings.push_back(read_ring(ring, join_key(key, std::to_string(rings.size()))));
    if (!rings.empty())
      shores.outlines.push_back({country, with_lakes(rings[0], {rings.begin() + 1, rings.end()})});
  }

  /// Makes one ring of a shore and its lakes, by a cut of no width from the west end of each lake.
  GeoRing with_lakes(GeoRing shore, std::vector<GeoRing> lakes) {
    for (GeoRing& lake : lakes)
      std::rotate(lake.begin(), std::min_element(lake.begin(), lake.end(), lies_west), lake.end());
    std::sort(lakes.begin(), lakes.end(),
              [](const GeoRing& a, const GeoRing& b) { return lies_west(a[0], b[0]); });
    for (GeoRing& lake : lakes) {
      const std::size_t joint = nearest_overland(shore, lake.front());
      lake.insert(lake.end(), {lake.front(), shore[joint]});
      shore.insert(shore.begin() + static_cast<std::ptrdiff_t>(joint) + 1, lake.begin(), lake.end());
    }
    return shore;
  }

  /// The nearest corner of the shore to the west that a cut can reach without crossing water.
  std::size_t nearest_overland(const GeoRing& shore, LatLon lake) {
    const auto remoteness = [&](std::size_t corner) {
      const LatLon place = shore[corner];
      return std::pair(!lies_west(place, lake), std::hypot(place.lat - lake.lat, place.lon - lake.lon));
    };
    std::vector<std::size_t> corners(shore.size());
    std::iota(corners.begin(), corners.end(), std::size_t{0});
    for (;;) {
      const std::size_t nearest = *std::min_element(
          corners.begin(), corners.end(), [&](auto a, auto b) { return remoteness(a) < remoteness(b); });
      const auto bars = [&](std::size_t edge, std::size_t corner) {
        return cuts_across(lake, shore[corner], shore[edge], shore[(edge + 1) % shore.size()]);
      };
      std::size_t edge = 0;
      while (edge < shore.size() && !bars(edge, nearest)) ++edge;
      if (edge == shore.size()) return nearest;
      std::erase_if(corners, [&](std::size_t corner) { return bars(edge, corner); });
      if (corners.empty()) return nearest;
      shores.is_corrected = true;
    }
  }

  /// An edge is straight in degrees, however long. But many files step across the date line, as from 179 to
  /// -179, and so an edge that is short that way is taken that way. An Outline's edges must all be short.
  GeoRing with_short_edges(const GeoRing& ring, const std::string& key) {
    constexpr double longest_step = 90;
    constexpr double surely_a_step = 30;
    GeoRing divided;
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const auto corner = [&](std::size_t ahead) { return ring[(i + ahead) % ring.size()]; };
      const LatLon from = corner(0);
      const LatLon to = corner(1);
      const double span = std::abs(to.lon - from.lon);
      const double step = std::abs(360 - span);
      const bool joins_two_sides = corner(ring.size() - 1).lon == from.lon && corner(2).lon == to.lon;
      if (step > longest_step || (step == 0 && joins_two_sides)) {
        shores.is_corrected = shores.is_corrected || span >= 180;
        append_edge(divided, from, to);
        continue;
      }
      divided.push_back(from);
      if (step > surely_a_step && shores.warnings.empty()) {
        shores.warnings.push_back(
            fmt::format("chart.coast has an edge from longitude {:g} to {:g}, in {}, which is taken the "
                        "short way, across the "
                        "date line. If it goes the long way, give it a point in the middle.",
                        from.lon, to.lon, key));
      }
    }
    return divided;
  }

  GeoRing read_ring(const Json& positions, const std::string& key) {
    // Each ring is charged for the two points that a cut to it would add.
    shores.points += list(positions, key).size() + 2;
    if (shores.points > most_points_) {
      throw InputError(fmt::format(
          "it is over the limit of {} points. Simplify it, or make the chart smaller.", most_points_));
    }
    GeoRing ring;
    for (const Json& at : positions) {
      const bool is_pair = at.is_array() && at.size() >= 2 && at[0].is_number() && at[1].is_number();
      if (!is_pair || std::abs(at[0].get<double>()) > 360 || std::abs(at[1].get<double>()) > 90.001)
        refuse_value(join_key(key, std::to_string(ring.size())), at,
                     "Give [longitude, latitude], in degrees and in that order.");
      ring.push_back({std::clamp(at[1].get<double>(), -90.0, 90.0), at[0].get<double>()});
    }
    if (ring.size() < 4 || ring.front() != ring.back())
      refuse_value(key, positions,
                   "Give a ring of four or more positions, whose last is the same as its first.");
    ring.pop_back();
    return with_short_edges(ring, key);
  }

  std::size_t most_points_;
};

}  // namespace

Shores read_shores(const Json& geojson, std::size_t most_points) {
  OutlineReader reader(most_points);
  reader.read(geojson, "", "");
  return std::move(reader.shores);
}

void append_edge(std::vector<LatLon>& ring, LatLon from, LatLon to) {
  ring.push_back(from);
  if (std::abs(to.lon - from.lon) < 180) return;
  for (const double share : {0.2, 0.4, 0.6, 0.8})
    ring.push_back({std::lerp(from.lat, to.lat, share), std::lerp(from.lon, to.lon, share)});
}

Json outlines_geojson(std::span<const Outline> outlines) {
  Json features = Json::array();
  const std::string* country = nullptr;
  for (const Outline& outline : outlines) {
    if (country == nullptr || *country != outline.country) {
      features.push_back({{"type", "Feature"},
                          {"properties", {{"name", outline.country}}},
                          {"geometry", {{"type", "MultiPolygon"}, {"coordinates", Json::array()}}}});
    }
    country = &outline.country;
    Json ring;
    for (const LatLon place : outline.ring) ring.push_back({place.lon, place.lat});
    ring.push_back(Json(ring.front()));
    features.back()["geometry"]["coordinates"].push_back(Json::array({std::move(ring)}));
  }
  return {{"type", "FeatureCollection"}, {"features", std::move(features)}};
}

}  // namespace biscay
