// The broad phase for free tracks, over space and time. Sorties stand in order of take-off, four to a record.
// Each is boxed in three parts: its way out, its pattern and its way home. A boat's leg is tried against the
// sorties that are in the air while it lasts, four at a time and in single precision. That only ever errs by
// letting too much through, and what is left is solved leg by leg.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <span>
#include <vector>

#include "engine/contact_search.hpp"

namespace biscay {

class Sky {
 public:
  /// Holds the sorties from `first` on that still search after `from`.
  void index(std::span<const Sortie> sorties, std::span<const Flight> flights, std::uint32_t first,
             double from);

  /// Finds the sorties that may come within range of a leg along a reach, and returns whether there are any.
  bool gather(const BoatLeg& leg, const Reach& reach, double range_nm);

  /// The first contact with those, on that leg or a part of it. `watch_of` takes a sortie's index and returns
  /// its Watch.
  template <typename WatchOf>
  Contact first_contact(const BoatLeg& leg, const Reach& reach, std::span<const Flight> flights, Luck& luck,
                        const WatchOf& watch_of) const {
    FirstContact first(leg, luck);
    const Run boat{leg.begins, reach.at(leg.along_nm), reach.direction * leg.velocity_kt};
    for (auto [first_position, parts] : std::span(near_).first(near_count_)) {
      do {
        const int place = std::countr_zero(parts) / bits_a_sortie;
        const std::uint32_t own = parts & any_part << (place * bits_a_sortie);
        parts ^= own;
        const Takeoff& takeoff = takeoffs_[first_position + place];
        meet(takeoff, own >> (place * bits_a_sortie), flights[takeoff.sortie], watch_of(takeoff.sortie), boat,
             first);
      } while (parts != 0);
    }
    return first.contact();
  }

 private:
  enum Part : std::uint8_t { way_out = 1, pattern = 2, way_home = 4 };
  static constexpr std::uint32_t any_part = way_out | pattern | way_home;
  static constexpr int bits_a_sortie = 4;

  /// Times are hours from `begins_`, and pairs are east and north. The way is a steady flight straight from
  /// the base to the centre of the pattern, from which the true one strays by at most `bend_nm`.
  struct Four {
    FloatQuad takeoff{};
    FloatQuad landing{};
    FloatQuad approach_hours{};
    FloatQuad hours_a_mile{};
    FloatQuad bend_nm{};
    std::array<FloatQuad, 2> base{};
    std::array<FloatQuad, 2> heading{};  // of unit length
    std::array<FloatQuad, 2> low{};      // the corners of the pattern's box
    std::array<FloatQuad, 2> high{};
  };

  /// A record of which some sortie may come within range.
  struct Near {
    std::uint32_t first_position;
    std::uint32_t parts;  // of each of the four, from the lowest bits up
  };

  /// A boat's leg on the chart.
  struct Run {
    double begins;
    Point from;
    Point velocity_kt;
  };

  void place(std::size_t position, const Flight& flight);
  void draw_bounds();
  static void meet(const Takeoff& takeoff, std::uint32_t parts, const Flight& flight, const Watch& watch,
                   const Run& boat, FirstContact& first);
  /// Counts from the first take-off, and is no more than one past the last.
  [[nodiscard]] std::size_t hour_of(double time) const {
    return std::clamp(static_cast<int>(time - begins_), 0, static_cast<int>(starts_.size()) - 1);
  }

  double begins_ = 0;
  std::vector<Takeoff> takeoffs_;      // by hour
  std::vector<Four> fours_;            // in the same order
  std::vector<std::uint32_t> starts_;  // for each hour, how many take off before it
  std::vector<std::uint32_t> landed_;  // for each hour, how many in a row have ended their search by then
  // An octagon that holds every track: the least and the most of x, y, x + y and x - y.
  std::array<FloatQuad, 2> bounds_{};
  std::vector<Near> near_;  // with room for all
  std::size_t near_count_ = 0;
};

}  // namespace biscay
