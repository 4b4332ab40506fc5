#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "biscay/agents/days.hpp"
#include "biscay/core/random.hpp"
#include "biscay/world/daylight.hpp"

namespace biscay {

/// Picks an index in proportion to its weight. A small change of weights changes few picks.
class WeightedChoice {
 public:
  WeightedChoice() = default;
  /// No weight is negative, and at least one is positive.
  explicit WeightedChoice(std::span<const double> weights);

  [[nodiscard]] std::size_t size() const { return cumulative_.size(); }
  [[nodiscard]] std::uint32_t pick(double uniform) const {
    std::uint32_t index = guide_[static_cast<int>(uniform * guide_size)];
    while (cumulative_[index] <= uniform) ++index;
    return index;
  }
  friend bool operator==(const WeightedChoice&, const WeightedChoice&) = default;

 private:
  static constexpr int guide_size = 512;

  std::vector<double> cumulative_;
  std::array<std::uint16_t, guide_size> guide_{};  // where to start looking (Chen and Asau, 1974)
};

/// A squadron's strength and standing orders on one day.
struct SquadronOrders {
  std::uint32_t aircraft = 0;
  std::uint32_t refitted_aircraft = 0;  // the first so many carry the newer sensors
  double endurance_hours = 0;
  double night_share = 0;
  double turnaround_hours = 0;
  double maintenance_chance = 0;  // after each sortie
  DayRange maintenance_days;
  std::uint32_t first_plan = 0;  // `cells` picks among the flight plans from this one on
  WeightedChoice cells;
  std::optional<WeightedChoice> night_cells;  // for night sorties, if they go elsewhere
  double scatter_nm = 0;                      // of each sortie's pattern, east and north alike
  std::optional<HourRange> takeoff_hours;     // takes the place of night_share

  /// Whether its sorties leave by the clock, and not by the light.
  [[nodiscard]] bool goes_by_the_clock() const { return takeoff_hours || endurance_hours > 24; }
  friend bool operator==(const SquadronOrders&, const SquadronOrders&) = default;
};

/// The light of one day over the search area, and of the night that follows.
struct FlyingDay {
  int day;
  SunTimes sun;
  double next_sunrise;
};

struct Tasking {
  double takeoff;
  std::uint32_t plan;
  bool at_night;
};

/// The chance in one aircraft's day. Each draw is uniform between 0 and 1.
struct SortieDraws {
  double hour;
  double cell;
  double wear;
  double duty;
};

/// Flies at most one sortie a day. It keeps to day or to night work until it next goes in for maintenance, so
/// the share of night sorties leaves the flying hours as they are. In polar day or night it flies at any
/// hour. A sortie of over a day sees both lights, and so leaves at any hour too.
class Aircraft {
 public:
  /// `identity` tells it from every other aircraft, in any squadron.
  Aircraft(RandomKey key, std::uint64_t identity);

  [[nodiscard]] bool in_maintenance(int day) const { return day < serviceable_from_; }

  /// The day's sortie, whose middle falls in the daylight or the night that it is meant for, unless the
  /// squadron has hours of take-off. There is none if the aircraft cannot be turned round in time.
  std::optional<Tasking> task(const SquadronOrders& orders, const FlyingDay& today) {
    return task(orders, today, draw(today.day));
  }
  /// The same in two steps. It is quicker to draw for a whole squadron, and then to task it.
  [[nodiscard]] SortieDraws draw(int day) const;
  std::optional<Tasking> task(const SquadronOrders& orders, const FlyingDay& today, const SortieDraws& draws);

 private:
  RandomKey key_;
  std::uint64_t identity_;
  double duty_;  // it flies by night while this is below the night share
  double turned_round_at_ = 0;
  int serviceable_from_ = 0;
};

inline std::optional<Tasking> Aircraft::task(const SquadronOrders& orders, const FlyingDay& today,
                                             const SortieDraws& draws) {
  const bool has_both_lights = !today.sun.is_polar_night() && !today.sun.is_polar_day();
  bool at_night = has_both_lights ? duty_ < orders.night_share : today.sun.is_polar_night();
  // An index takes the place of a branch, which the processor would guess wrongly half the time.
  const std::array light_changes{today.sun.rise, today.sun.set, today.next_sunrise};
  const auto spell = static_cast<std::size_t>(at_night);
  const double half_sortie = orders.endurance_hours / 2;
  double earliest = light_changes[spell] - half_sortie;
  double latest = light_changes[spell + 1] - half_sortie;
  const bool goes_by_the_clock = orders.goes_by_the_clock();
  if (goes_by_the_clock) {
    const HourRange hours = orders.takeoff_hours.value_or(HourRange{});
    earliest = 24.0 * today.day + hours.least;
    latest = earliest + hours.length();
  }
  earliest = std::max(turned_round_at_, earliest);
  if (earliest > latest) return std::nullopt;

  const double takeoff = earliest + (latest - earliest) * draws.hour;
  if (goes_by_the_clock) {
    const double since_sunrise = takeoff + half_sortie - today.sun.rise;
    at_night = since_sunrise - 24 * std::floor(since_sunrise / 24) >= today.sun.set - today.sun.rise;
  }
  const WeightedChoice& cells = orders.night_cells && at_night ? *orders.night_cells : orders.cells;
  turned_round_at_ = takeoff + orders.endurance_hours + orders.turnaround_hours;

  if (draws.wear < orders.maintenance_chance) {
    // Given that it is below the chance, the same draw is uniform again.
    const double held_hours = orders.maintenance_days.hours(draws.wear / orders.maintenance_chance);
    const double longer_away = std::max(0.0, orders.endurance_hours - 24);
    serviceable_from_ = today.day + 1 + day_of(longer_away + held_hours + 12);  // to the nearest day
    duty_ = draws.duty;
  }
  return Tasking{takeoff, orders.first_plan + cells.pick(draws.cell), at_night};
}

}  // namespace biscay
