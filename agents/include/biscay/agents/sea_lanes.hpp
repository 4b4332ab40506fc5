#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "biscay/world/geometry.hpp"

namespace biscay {

/// A straight part of a lane, pointing away from the port.
struct Reach {
  Point from;
  Point direction;  // of unit length
  double length_nm;

  [[nodiscard]] Point at(double along_nm) const { return from + direction * along_nm; }
  friend bool operator==(const Reach&, const Reach&) = default;
};

/// A track from a port to the open sea: consecutive reaches, both ends included.
struct Lane {
  std::uint32_t first_reach;
  std::uint32_t last_reach;

  friend bool operator==(const Lane&, const Lane&) = default;
};

/// Consecutive lanes: from the first port to each point of the gate, then from the second port, and so on.
struct Route {
  std::uint32_t first_lane = 0;
  std::uint32_t ports = 0;
  std::uint32_t gates = 0;

  friend bool operator==(const Route&, const Route&) = default;
};

/// No scatter goes beyond this many standard deviations. That takes 0.3% off the deviation itself.
inline constexpr double widest_scatter = 3.5;

/// A point of a lane, and how far from it a scattered transit may pass.
struct Mark {
  Point place;
  Point aside;  // of unit length, towards its fairway's side
  double room_nm;

  friend bool operator==(const Mark&, const Mark&) = default;
};

/// One side of a lane as consecutive marks, both ends included. A track that passes each within its room is
/// clear of land.
struct Fairway {
  std::uint32_t first_mark;
  std::uint32_t last_mark;

  friend bool operator==(const Fairway&, const Fairway&) = default;
};

struct SeaLanes {
  std::vector<Reach> reaches;
  std::vector<Lane> lanes;
  std::vector<Mark> marks;
  std::vector<Fairway> fairways;  // left and right of each lane, if any transit is scattered

  /// `track` holds at least two distinct points.
  void add(std::span<const Point> track);
};

}  // namespace biscay
