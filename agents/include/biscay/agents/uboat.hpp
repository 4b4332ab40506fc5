#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "biscay/agents/days.hpp"
#include "biscay/agents/sea_lanes.hpp"
#include "biscay/agents/surfacing.hpp"
#include "biscay/core/random.hpp"
#include "biscay/world/daylight.hpp"

namespace biscay {

inline constexpr double never = std::numeric_limits<double>::infinity();

/// A way to cross, which some share of the transits take.
struct Tactic {
  double share = 0;
  SurfacingPolicy surfacing;
  Route route;

  friend bool operator==(const Tactic&, const Tactic&) = default;
};

/// The boats' equipment and standing orders on one day.
struct UBoatOrders {
  double surfaced_speed_kt = 0;
  double submerged_speed_kt = 0;
  double submerged_range_nm = 0;  // on a full battery
  double charge_hours = 0;        // from flat to full
  double battery_reserve = 0;     // the share kept back for diving from aircraft
  double evasion_hours = 0;
  double fight_back_share = 0;
  double atlantic_loss_chance = 0;  // for each patrol
  DayRange patrol_days;
  DayRange port_days;
  SurfacingPolicy surfacing;
  Route route;
  std::vector<Tactic> tactics;  // Transits that draw none of these keep to the policy and the route above.
  double scatter_nm = 0;        // the standard deviation of a transit's distance to one side of its lane
  bool can_dive = true;         // A surface vessel has no use for the battery or the policies.

  friend bool operator==(const UBoatOrders&, const UBoatOrders&) = default;
};

/// All that a boat consults. It must outlive the boats.
struct Waters {
  RandomKey key;
  const SeaLanes* lanes = nullptr;
  const Almanac* almanac = nullptr;
  std::span<const UBoatOrders* const> orders;  // for each day
  double losses_begin = 0;                     // until then, every boat comes back from the Atlantic
  double sailings_ordered_from = never;        // from then, a boat stays in port until told to sail
  std::span<const double> port_shares;         // cumulative, up to 1; empty if the ports are used alike
};

enum class Phase : std::uint8_t { joining, in_port, outbound, on_patrol, inbound, sunk, lost };

/// What a boat does from one decision to the next. Only in transit does it have a place.
struct BoatLeg {
  double begins = 0;
  double ends = 0;
  double along_nm = 0;     // where on the reach it begins
  double velocity_kt = 0;  // negative towards the port
  std::uint32_t reach = 0;
  bool surfaced = false;

  [[nodiscard]] double along_at(double time) const { return along_nm + velocity_kt * (time - begins); }
  /// What is left of it from a time before its end.
  [[nodiscard]] BoatLeg after(double time) const {
    return time <= begins ? *this : BoatLeg{time, ends, along_at(time), velocity_kt, reach, surfaced};
  }
};

/// The chance in one transit. Each draw but the last is uniform between 0 and 1.
struct TransitDraws {
  double gate = 0;
  double charge = 0;
  double stay = 0;  // settles the length of the stay that follows
  double loss = 0;
  double tactic = 0;
  double to_the_left = 0;  // of its lane, as a share of the widest scatter; negative to the right
};

/// All the chance in the life of a boat that makes one transit.
struct PassageDraws {
  PassageDraws() = default;
  PassageDraws(RandomKey key, std::uint32_t number);

  double port = 0;
  TransitDraws transit;
};

/// Cycles through port, outbound transit, Atlantic patrol and inbound transit. Left alone, its whole life is
/// a function of the random key and its number.
class UBoat {
 public:
  /// A boat of the first fleet: somewhere on a lane at time 0, bound either way.
  [[nodiscard]] static UBoat at_sea(const Waters& waters, std::uint32_t number);
  /// A reinforcement, which enters the Bay from the Atlantic.
  [[nodiscard]] static UBoat joining(const Waters& waters, std::uint32_t number, double arrives);
  /// A boat that makes one transit, outbound or inbound, and then stays where that leaves it.
  [[nodiscard]] static UBoat passing(const Waters& waters, std::uint32_t number, Phase bound, double begins);
  /// The same boat, from the draws for that key and number. That is quicker if it is made more than once.
  [[nodiscard]] static UBoat passing(const Waters& waters, std::uint32_t number, Phase bound, double begins,
                                     const PassageDraws& draws);

  [[nodiscard]] std::uint32_t number() const { return number_; }
  [[nodiscard]] std::uint32_t home_port() const { return home_port_; }
  [[nodiscard]] Phase phase() const { return phase_; }
  [[nodiscard]] bool in_transit() const { return phase_ == Phase::outbound || phase_ == Phase::inbound; }
  /// How many transits it has begun.
  [[nodiscard]] std::uint32_t transits() const { return transits_; }
  [[nodiscard]] double transit_began() const { return transit_began_; }
  [[nodiscard]] const BoatLeg& leg() const { return leg_; }
  [[nodiscard]] const UBoatOrders& orders() const { return *orders_; }

  // These hold in transit, for times within the leg. A surfaced leg lies within one day and one state of the
  // light. Only there does in_daylight() hold.
  [[nodiscard]] Point position(double time) const { return reach_.at(leg_.along_at(time)); }
  /// The straight run that it is on. If the transit is scattered, that is its own, and none of the lanes'.
  [[nodiscard]] const Reach& reach() const { return reach_; }
  [[nodiscard]] bool in_daylight() const { return daylight_; }
  [[nodiscard]] double charge(double time) const;
  /// How far it has run since it first put to sea.
  [[nodiscard]] double log_nm(double time) const {
    return log_nm_ + std::abs(leg_.velocity_kt) * (time - leg_.begins);
  }
  [[nodiscard]] bool can_dive(double now) const;

  /// Carries on to the end of the leg, and decides on the next.
  void finish_leg();
  /// Finishes every leg that ends by that time.
  void run_until(double time);
  /// Stays down for the evasion time, or as long as the battery lasts.
  void crash_dive(double now);
  /// Keeps a surfaced boat up until then, or until its transit ends, whatever its orders.
  void stay_up(double until) { stays_up_until_ = std::max(stays_up_until_, until); }
  /// Makes for home along its lane.
  void turn_back(double now);
  void sink(double now);
  /// Starts an outbound transit.
  void sail(double now) { begin_transit(Phase::outbound, now); }
  /// Goes on in other waters, whose key and lanes are the same, as its orders have been so far.
  void transfer(const Waters& waters) { waters_ = &waters; }

 private:
  /// What its orders come to on this transit, which is worked out only when they change. Pairs are for a boat
  /// that is submerged and one that is surfaced.
  struct Routine {
    const SurfacingPolicy* policy = nullptr;
    std::optional<std::array<ChargeBand, 2>> bands;  // if the policy is a rule that has them
    std::array<double, 2> speed_kt{};
    std::array<double, 2> hours_a_mile{};
    std::array<double, 2> charge_an_hour{};
    std::array<double, 2> battery_hours{};  // to empty it, and to fill it
  };

  UBoat(const Waters& waters, std::uint32_t number, double port_draw);

  void begin_transit(Phase phase, double now);
  void take_orders(const UBoatOrders& orders);
  void choose_track(std::uint32_t lane);
  [[nodiscard]] Reach reach_at(std::uint32_t index) const;
  /// Starts on the reach ahead, which has that index, from the end that it comes to first.
  void enter_reach(std::uint32_t index);
  void look_ahead();
  void end_transit(double now);
  void wait(Phase phase, double now, double until);
  void move_to(double now);
  void observe_light(double now);
  void plan_leg();
  [[nodiscard]] double hours_submerged_on(double charge) const { return charge * routine_.battery_hours[0]; }
  /// Surfaces or dives by a captain's own rule, and returns when to think again.
  double follow_rule(double now, double midnight);
  /// Goes on past the next sunrise or sunset if the rule keeps the boat down after it. Returns when to think
  /// again.
  double sleep_through_light(double reconsiders);
  [[nodiscard]] bool is_scattered() const { return widest_nm_ > 0; }
  /// Null if this transit keeps to the standing orders.
  [[nodiscard]] const Tactic* tactic() const;

  const Waters* waters_;
  const UBoatOrders* orders_;
  Routine routine_;
  BoatLeg leg_;
  Lane lane_{};  // of a scattered transit, the marks at which its reaches begin
  Reach reach_{};
  Reach ahead_{};         // the next on its way, if there is one
  double aside_ = 0;      // the share of the room on its side of the lane that it takes
  double widest_nm_ = 0;  // the most room that it has use for; 0 if it keeps to the lane itself
  double reach_ends_ = 0;
  double light_ends_ = 0;
  double stays_down_until_ = 0;
  double stays_up_until_ = 0;
  double transit_began_ = 0;
  double log_nm_ = 0;
  double charge_ = 1;
  TransitDraws draws_;
  double tactic_draw_ = 1;  // of the last transit that began with tactics to choose from
  int light_day_ = 0;       // the day whose sunrise or sunset comes next
  std::uint32_t number_;
  std::uint32_t home_port_ = 0;
  std::uint32_t transits_ = 0;
  Phase phase_ = Phase::joining;
  Phase only_transit_ = Phase::joining;  // outbound or inbound, for a boat that is just passing
  bool has_drawn_ahead_ = false;         // for its next transit
  bool daylight_ = false;
  bool charging_ = false;
};

}  // namespace biscay
