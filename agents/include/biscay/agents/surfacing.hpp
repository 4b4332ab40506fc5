#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <string_view>

namespace biscay {

/// What a captain knows when he decides. He decides afresh whenever the light changes, a charge or an evasive
/// dive ends, or the boat turns.
struct Situation {
  bool daylight;
  double charge;  // from 0, flat, to 1, full
};

enum class Light : std::uint8_t { any, day, night };

/// One clause of a captain's own rule. While the light and the hour are right, the boat comes up if its
/// charge is at most `below_charge`. It stays up for as long as they are right, or until it has
/// `until_charge`.
struct SurfacingWindow {
  Light light = Light::any;
  double from_hour = 0;  // GMT. The window runs through midnight if it ends at an earlier hour.
  double to_hour = 24;
  double below_charge = 1;
  std::optional<double> until_charge;  // above below_charge

  friend bool operator==(const SurfacingWindow&, const SurfacingWindow&) = default;
};

/// What a rule tells a captain to do, and when he must think again.
struct SurfacingDecision {
  bool surfaced = false;
  double until_hour = 24;
  std::optional<double> until_charge;
};

/// The boat is on the surface if any window puts it there. `hour` is of the day, in GMT.
[[nodiscard]] SurfacingDecision decide(std::span<const SurfacingWindow> rule, const Situation& now,
                                       double hour, bool is_surfaced);

/// What a rule that has one window in some light, at all hours, comes to in that light. With no window, the
/// boat stays down.
struct ChargeBand {
  /// A leg that is planned to end at an hour or a charge may end a hair short of it.
  static constexpr double hair = 1e-7;

  double rises_at = -std::numeric_limits<double>::infinity();
  double dives_at = -std::numeric_limits<double>::infinity();

  [[nodiscard]] bool wants_surface(double charge, bool is_surfaced) const {
    return charge <= rises_at + hair || (is_surfaced && charge < dives_at - hair);
  }
};

/// At night and by day. There are none for a rule that heeds the clock, or has two windows in one light.
[[nodiscard]] std::optional<std::array<ChargeBand, 2>> bands_of(std::span<const SurfacingWindow> rule);

/// When a boat would rather be on the surface. Under any policy, a low battery brings it up until fully
/// charged.
struct SurfacingPolicy {
  std::string_view name;
  bool (*wants_surface)(const Situation&) = nullptr;
  std::span<const SurfacingWindow> rule;  // decides, if there is no such function

  friend bool operator==(const SurfacingPolicy& a, const SurfacingPolicy& b) {
    return a.wants_surface == b.wants_surface &&
           std::equal(a.rule.begin(), a.rule.end(), b.rule.begin(), b.rule.end());
  }
};

[[nodiscard]] std::span<const SurfacingPolicy> surfacing_policies();

}  // namespace biscay
