#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "model/navigation.hpp"
#include "model/shapes.hpp"

namespace biscay {
namespace {

constexpr std::uint32_t gates_a_route = 24;

/// A straight part of a lane, and the room on each side of it.
struct Piece {
  Point from;
  Point direction;
  double along_nm;  // from the port
  std::array<double, 2> room_nm;
};

/// Halves the reach until each piece is short beside its least room, which all of it then takes, or has all
/// the room that is wanted and is clear of the port.
void add_pieces(std::vector<Piece>& pieces, const Coast& coast, const Reach& reach, double along_nm,
                double widest_nm) {
  constexpr double shortest_nm = 8;
  const auto room =
      coast.sea_room(reach.from, reach.at(reach.length_nm), Navigator::boat_clearance_nm, widest_nm);
  const double least_nm = std::min({room[0], room[1], along_nm});
  if (reach.length_nm <= std::max(shortest_nm, least_nm / 2) || least_nm > widest_nm - 1e-9)
    return pieces.push_back({reach.from, reach.direction, along_nm, room});
  const double half = reach.length_nm / 2;
  add_pieces(pieces, coast, {reach.from, reach.direction, half}, along_nm, widest_nm);
  add_pieces(pieces, coast, {reach.at(half), reach.direction, half}, along_nm + half, widest_nm);
}

/// A mark has the lesser room of the pieces on either side, and no more than its distance from the port.
Mark mark_between(const Piece& before, const Piece& after, std::size_t side) {
  const Point ahead = before.direction + after.direction;
  return {after.from, Point{-ahead.y, ahead.x} * ((side == 0 ? 1 : -1) / std::max(length(ahead), 1e-9)),
          std::min({before.room_nm[side], after.room_nm[side], after.along_nm})};
}

/// Whether a transit loses little, and risks nothing, by going straight from the first mark to the last.
bool can_skip_between(std::span<const Mark> marks, double widest_nm) {
  const Mark& first = marks.front();
  const Mark& last = marks.back();
  return std::all_of(marks.begin() + 1, marks.end() - 1, [&](const Mark& mark) {
    const double share = distance(first.place, mark.place) / distance(first.place, last.place);
    const double spare = mark.room_nm - std::lerp(first.room_nm, last.room_nm, share);
    return squared_distance_to_track(mark.place, first.place, last.place) < 1e-12 && spare > -1e-9 &&
           spare < std::min(1.0, widest_nm / 20) + mark.room_nm / 10;
  });
}

/// Each side has marks of its own, since every mark costs each transit that passes it a turn.
void add_fairway(SeaLanes& lanes, std::span<const Piece> pieces, std::size_t side, double widest_nm) {
  std::vector<Mark> marks;
  for (std::size_t i = 0; i < pieces.size(); ++i)
    marks.push_back(mark_between(pieces[i > 0 ? i - 1 : 0], pieces[i], side));
  const auto first_mark = static_cast<std::uint32_t>(lanes.marks.size());
  for (std::size_t i = 0, kept = 0; i < marks.size(); ++i) {
    const bool is_an_end = i == 0 || i + 1 == marks.size();
    if (!is_an_end && can_skip_between(std::span(marks).subspan(kept, i + 2 - kept), widest_nm)) continue;
    lanes.marks.push_back(marks[kept = i]);
  }
  lanes.fairways.push_back({first_mark, static_cast<std::uint32_t>(lanes.marks.size() - 1)});
}

}  // namespace

Point LanePlotter::at_sea(const std::string& key, Point point, std::string_view remedy) const {
  navigator_.geography().require_on_chart(key, point);
  const Chart& chart = navigator_.geography().chart();
  if (chart.coast().is_clear(point, Navigator::boat_clearance_nm)) return point;
  const LatLon place = chart.unproject(point);
  throw InputError(fmt::format("{} is at lat {:.6g}, lon {:.6g}, which is inland or within {} NM of land. {}",
                               key, place.lat, place.lon, Navigator::boat_clearance_nm, remedy));
}

std::vector<Point> LanePlotter::gate_points(const std::string& key, const RouteSettings& route) const {
  const Chart& chart = navigator_.geography().chart();
  std::vector<Point> line;
  for (const LatLon place : route.gate) line.push_back(chart.project(place));
  std::vector<Point> gates;
  for (std::uint32_t gate = 0; gate < gates_a_route; ++gate) {
    const double share = (gate + 0.5) / gates_a_route;
    const Point point =
        line.empty()
            ? chart.project({std::lerp(*route.gate_south_lat, *route.gate_north_lat, share), *route.gate_lon})
            : along_line(line, share);
    gates.push_back(at_sea("Part of the gate of " + key, point, "Move the gate out to sea."));
  }
  return gates;
}

void LanePlotter::extend(std::vector<Point>& track, Point to, const std::string& route_key,
                         const std::string& port) {
  const ClearTrack passage = navigator_.sea_track(track.back(), to);
  if (!passage) {
    const Chart& chart = navigator_.geography().chart();
    const LatLon stuck = chart.unproject(track.back());
    const LatLon goal = chart.unproject(to);
    throw InputError(
        fmt::format("{}: boats from {} find no way round the land from lat {:.2f}, lon {:.2f} to lat {:.2f}, "
                    "lon {:.2f}, keeping {} NM "
                    "offshore and on the chart. Move the port to seaward, widen the chart, or add a turning "
                    "point to via in a narrow strait.",
                    route_key, port, stuck.lat, stuck.lon, goal.lat, goal.lon, Navigator::boat_clearance_nm));
  }
  track.insert(track.end(), passage->begin() + 1, passage->end());
}

Route LanePlotter::route(const Settings& settings, const std::string& name) {
  if (const auto found = plotted_.find(name); found != plotted_.end()) return found->second;
  const Chart& chart = navigator_.geography().chart();
  const RouteSettings& route = named(settings.routes, name);
  const std::string key = "routes." + name;

  std::vector<Point> turns;
  for (const LatLon turn : route.via)
    turns.push_back(
        at_sea(fmt::format("{}.via.{}", key, turns.size()), chart.project(turn), "Move it out to sea."));
  const std::vector<Point> gates = gate_points(key, route);

  const auto first_lane = static_cast<std::uint32_t>(lanes_.lanes.size());
  for (const auto& [port, berth] : settings.ports) {
    std::vector<Point> trunk{
        at_sea("ports." + port, chart.project(berth.place), "Move it to the port's seaward approach.")};
    for (const Point turn : turns) extend(trunk, turn, key, port);
    for (const Point gate : gates) {
      constexpr double shortest_transit_nm = 20;
      if (distance(trunk.front(), gate) < shortest_transit_nm) {
        throw InputError(fmt::format("ports.{} is within {} NM of the gate of {}. Move one of them.", port,
                                     shortest_transit_nm, key));
      }
      std::vector<Point> track = trunk;
      extend(track, gate, key, port);
      lanes_.add(track);
    }
  }
  return plotted_[name] = {first_lane, static_cast<std::uint32_t>(settings.ports.size()), gates_a_route};
}

void mark_fairways(SeaLanes& lanes, const Coast& coast, double widest_nm) {
  std::map<std::array<double, 6>, std::vector<Piece>>
      known;  // Lanes share their reaches up to a turning point.
  for (const Lane& lane : lanes.lanes) {
    std::vector<Piece> pieces;
    double along_nm = 0;
    for (std::uint32_t r = lane.first_reach; r <= lane.last_reach; ++r) {
      const Reach& reach = lanes.reaches[r];
      std::vector<Piece>& own = known[{reach.from.x, reach.from.y, reach.direction.x, reach.direction.y,
                                       reach.length_nm, std::min(along_nm, widest_nm)}];
      if (own.empty()) add_pieces(own, coast, reach, std::min(along_nm, widest_nm), widest_nm);
      pieces.insert(pieces.end(), own.begin(), own.end());
      along_nm += reach.length_nm;
    }
    const Reach& last = lanes.reaches[lane.last_reach];
    pieces.push_back({last.at(last.length_nm), last.direction, along_nm, pieces.back().room_nm});
    for (const std::size_t side : {0, 1}) add_fairway(lanes, pieces, side, widest_nm);
  }
}

}  // namespace biscay
