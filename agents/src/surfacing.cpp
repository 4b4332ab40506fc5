#include "biscay/agents/surfacing.hpp"

#include <algorithm>
#include <array>

namespace biscay {
namespace {

ChargeBand band_of(const SurfacingWindow& window) {
  return {window.below_charge, window.until_charge.value_or(std::numeric_limits<double>::infinity())};
}

bool is_open(const SurfacingWindow& window, bool daylight, double hour) {
  if (window.light != Light::any && daylight != (window.light == Light::day)) return false;
  const bool has_begun = hour >= window.from_hour;
  const bool has_ended = hour >= window.to_hour;
  return window.from_hour <= window.to_hour ? has_begun && !has_ended : has_begun || !has_ended;
}

}  // namespace

[[gnu::noinline]] SurfacingDecision decide(std::span<const SurfacingWindow> rule, const Situation& now,
                                           double hour, bool is_surfaced) {
  hour = std::min(hour + ChargeBand::hair, 24 - ChargeBand::hair);
  SurfacingDecision decision;
  double dives_at = 0;  // the charge at which the last window lets go of the boat; over 1 for never
  std::optional<double> rises_at;
  for (const SurfacingWindow& window : rule) {
    for (const double edge : {window.from_hour, window.to_hour}) {
      if (edge > hour) decision.until_hour = std::min(decision.until_hour, edge);
    }
    if (!is_open(window, now.daylight, hour)) continue;
    if (const ChargeBand band = band_of(window); band.wants_surface(now.charge, is_surfaced)) {
      decision.surfaced = true;
      dives_at = std::max(dives_at, band.dives_at);
    }
    rises_at = std::max(rises_at.value_or(0), window.below_charge);
  }
  if (!decision.surfaced) decision.until_charge = rises_at;
  if (decision.surfaced && dives_at <= 1) decision.until_charge = dives_at;
  return decision;
}

std::optional<std::array<ChargeBand, 2>> bands_of(std::span<const SurfacingWindow> rule) {
  std::array<ChargeBand, 2> bands;
  for (const SurfacingWindow& window : rule) {
    if (window.from_hour != 0 || window.to_hour != 24) return std::nullopt;
    for (const bool daylight : {false, true}) {
      if (!is_open(window, daylight, 0)) continue;
      ChargeBand& band = bands[daylight ? 1 : 0];
      if (band.rises_at >= 0) return std::nullopt;
      band = band_of(window);
    }
  }
  return bands;
}

std::span<const SurfacingPolicy> surfacing_policies() {
  static constexpr std::array policies{
      SurfacingPolicy{"maximum-submergence", [](const Situation&) { return false; }},
      SurfacingPolicy{"night", [](const Situation& now) { return !now.daylight; }},
      SurfacingPolicy{"day", [](const Situation& now) { return now.daylight; }},
      SurfacingPolicy{"always", [](const Situation&) { return true; }},
  };
  return policies;
}

}  // namespace biscay
