// Between the broad phase and the narrow. Most visits have no sortie, and most of a sortie's crossings are
// made while the boat is elsewhere. The sieve rules these out four at a time, in single precision and without
// a branch. It only ever errs by letting too much through.
#pragma once

#include <algorithm>
#include <array>
#include <optional>

#include "engine/takeoffs.hpp"

namespace biscay {

/// The most quads that are sifted at once, so that one word has a bit for each of their places.
inline constexpr std::size_t quads_a_batch = 8;

/// The times between which a sortie must take off, to be in an extent while the boat is.
struct TakeoffWindow {
  double earliest;
  double latest;

  [[nodiscard]] bool holds(double time) const { return std::min(time - earliest, latest - time) > 0; }
};

/// Sifts for one surfaced leg.
class Sieve {
 public:
  Sieve(const BoatLeg& leg, double hours_a_mile)
      : begins_(leg.begins),
        near_end_(hours_a_mile > 0 ? 0 : 1),
        along_nm_(quad_of(leg.along_nm)),
        hours_a_mile_(quad_of(hours_a_mile)),
        hours_(quad_of(leg.ends - leg.begins)) {}

  /// Nothing later is wanted.
  void end_at(double time) { hours_ = quad_of(time - begins_); }

  /// A bit for each visit that may have a sortie.
  [[nodiscard]] std::uint32_t visits_flown(std::span<const VisitQuad> batch, const Takeoffs& takeoffs) const {
    constexpr double rounding = 1e-6;  // ten times that of single precision
    const FloatQuad early = quad_of(takeoffs.in_ticks(begins_) * (1 - rounding));
    const FloatQuad late = quad_of(takeoffs.in_ticks(begins_) * (1 + rounding));
    const FloatQuad ticks_an_hour = quad_of(takeoffs.ticks_an_hour());
    const FloatQuad last_tick = quad_of(takeoffs.last_tick());
    const auto ticks = [&](FloatQuad origin, FloatQuad hours) {
      return rounded_down(min_each(max_each(origin + hours * ticks_an_hour, FloatQuad{}), last_tick));
    };
    return bits_of(batch.size(), [&](std::size_t q) {
      const RoughExtents& extents = batch[q].extents;
      const auto [arrives, departs] = stay_within(extents);
      const IntQuad first = ticks(early, arrives - extents.leaves);
      const IntQuad last = ticks(late, departs - extents.enters);
      return (arrives < departs) & (takeoffs.empty_ticks(batch[q].plans, first) <= last - first);
    });
  }

  /// A bit for each visit that the boat may get to.
  [[nodiscard]] std::uint32_t visits_reached(std::span<const VisitQuad> batch) const {
    return bits_of(batch.size(), [&](std::size_t q) {
      const auto [arrives, departs] = stay_within(batch[q].extents);
      return arrives < departs;
    });
  }

  /// For one of four extents. There is none if the boat is never there.
  [[nodiscard]] std::optional<TakeoffWindow> window(const RoughExtents& extents, std::size_t place) const {
    const auto [arrives, departs] = stay_within(extents);
    if (arrives[place] >= departs[place]) return std::nullopt;
    return TakeoffWindow{begins_ + (arrives - extents.leaves)[place],
                         begins_ + (departs - extents.enters)[place]};
  }

  /// A bit for each crossing that a sortie may be making while the boat is there.
  [[nodiscard]] std::uint32_t crossings_met(std::span<const RoughExtents> batch, double takeoff) const {
    const FloatQuad took_off = quad_of(takeoff - begins_);
    return bits_of(batch.size(), [&](std::size_t q) {
      const auto [arrives, departs] = stay_within(batch[q]);
      return max_each(arrives, took_off + batch[q].enters) < min_each(departs, took_off + batch[q].leaves);
    });
  }

 private:
  /// Packs what a test says of each quad.
  template <typename Test>
  static std::uint32_t bits_of(std::size_t quads, const Test& test) {
    IntQuad found{};
    IntQuad bits{1, 2, 4, 8};
#pragma GCC unroll 1
    for (std::size_t q = 0; q < quads; ++q, bits <<= quad) found |= bits & test(q);
    return found[0] | found[1] | found[2] | found[3];
  }

  /// When the boat is on those stretches of its reach, in hours from the start of the leg.
  [[nodiscard]] std::array<FloatQuad, 2> stay_within(const RoughExtents& extents) const {
    return {max_each((extents.along[near_end_] - along_nm_) * hours_a_mile_, FloatQuad{}),
            min_each((extents.along[1 - near_end_] - along_nm_) * hours_a_mile_, hours_)};
  }

  double begins_;
  std::size_t near_end_;  // the end of an extent that the boat comes to first
  FloatQuad along_nm_;
  FloatQuad hours_a_mile_;
  FloatQuad hours_;
};

}  // namespace biscay
