#include "biscay/agents/uboat.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace biscay {
namespace {

constexpr Purpose commissioning("commissioning");
constexpr Purpose starting_place("starting place");
constexpr Purpose transit_purpose("transit");
constexpr Purpose tactic_purpose("tactic");
constexpr Purpose aside_purpose("side of the lane");

constexpr double charge_rounding = 1e-9;
constexpr double shortest_dive_hours = 0.1;

std::uint32_t one_of(std::uint32_t count, double uniform) {
  return static_cast<std::uint32_t>(uniform * count);
}

double port_draw_of(RandomKey key, std::uint32_t number) {
  return RandomStream(key, commissioning, number).uniform();
}

/// `transit` counts from 0. The draws for tactics and for scatter are made only if they are wanted.
TransitDraws draws_of_transit(RandomKey key, std::uint32_t number, std::uint32_t transit, bool has_tactics,
                              bool has_scatter) {
  RandomStream stream(key, transit_purpose, number, transit);
  TransitDraws draws{stream.uniform(), stream.uniform(), stream.uniform(), stream.uniform()};
  if (has_tactics) draws.tactic = RandomStream(key, tactic_purpose, number, transit + 1).uniform();
  if (has_scatter) {
    RandomStream aside(key, aside_purpose, number, transit + 1);
    do {
      draws.to_the_left = aside.normal() / widest_scatter;
    } while (std::abs(draws.to_the_left) > 1);
  }
  return draws;
}

}  // namespace

PassageDraws::PassageDraws(RandomKey key, std::uint32_t number)
    : port(port_draw_of(key, number)), transit(draws_of_transit(key, number, 0, true, true)) {}

UBoat::UBoat(const Waters& waters, std::uint32_t number, double port_draw)
    : waters_(&waters), orders_(waters.orders.front()), number_(number) {
  home_port_ = one_of(orders_->route.ports, port_draw);
  if (const auto shares = waters.port_shares; !shares.empty())
    home_port_ = static_cast<std::uint32_t>(std::upper_bound(shares.begin(), shares.end(), port_draw) -
                                            shares.begin());
}

UBoat UBoat::at_sea(const Waters& waters, std::uint32_t number) {
  UBoat boat(waters, number, port_draw_of(waters.key, number));
  RandomStream draws(waters.key, starting_place, number);
  boat.begin_transit(draws.chance(0.5) ? Phase::outbound : Phase::inbound, 0);

  double lane_nm = 0;
  for (std::uint32_t r = boat.lane_.first_reach; r <= boat.lane_.last_reach; ++r)
    lane_nm += boat.reach_at(r).length_nm;
  BoatLeg& leg = boat.leg_;
  leg.along_nm = draws.uniform(0, lane_nm);
  for (leg.reach = boat.lane_.first_reach; leg.along_nm > boat.reach_at(leg.reach).length_nm; ++leg.reach) {
    leg.along_nm -= boat.reach_at(leg.reach).length_nm;
  }
  boat.reach_ = boat.reach_at(leg.reach);
  boat.look_ahead();
  boat.plan_leg();
  return boat;
}

UBoat UBoat::joining(const Waters& waters, std::uint32_t number, double arrives) {
  UBoat boat(waters, number, port_draw_of(waters.key, number));
  boat.wait(Phase::joining, 0, arrives);
  return boat;
}

UBoat UBoat::passing(const Waters& waters, std::uint32_t number, Phase bound, double begins) {
  return passing(waters, number, bound, begins, PassageDraws(waters.key, number));
}

UBoat UBoat::passing(const Waters& waters, std::uint32_t number, Phase bound, double begins,
                     const PassageDraws& draws) {
  UBoat boat(waters, number, draws.port);
  boat.wait(Phase::joining, 0, begins);
  boat.only_transit_ = bound;
  boat.draws_ = draws.transit;
  boat.has_drawn_ahead_ = true;
  return boat;
}

double UBoat::charge(double time) const {
  const double an_hour = routine_.charge_an_hour[static_cast<std::size_t>(leg_.surfaced)];
  return std::min(std::max(charge_ + (time - leg_.begins) * an_hour, 0.0), 1.0);
}

bool UBoat::can_dive(double now) const {
  return orders_->can_dive && now >= stays_up_until_ &&
         hours_submerged_on(charge(now)) >= shortest_dive_hours;
}

[[gnu::flatten]] void UBoat::finish_leg() {
  const double now = leg_.ends;
  if (!in_transit()) {
    if (phase_ == Phase::on_patrol && now >= waters_->losses_begin &&
        draws_.loss < orders_->atlantic_loss_chance) {
      return wait(Phase::lost, now, never);
    }
    const bool sails = phase_ == Phase::in_port || only_transit_ == Phase::outbound;
    return begin_transit(sails ? Phase::outbound : Phase::inbound, now);
  }
  move_to(now);
  if (now >= reach_ends_) {
    const bool outbound = phase_ == Phase::outbound;
    if (leg_.reach == (outbound ? lane_.last_reach : lane_.first_reach)) return end_transit(now);
    enter_reach(outbound ? leg_.reach + 1 : leg_.reach - 1);
  }
  plan_leg();
}

[[gnu::flatten]] void UBoat::run_until(double time) {
  while (leg_.ends <= time) finish_leg();
}

void UBoat::crash_dive(double now) {
  move_to(now);
  stays_down_until_ = now + std::min(orders_->evasion_hours, hours_submerged_on(charge_));
  plan_leg();
}

void UBoat::turn_back(double now) {
  move_to(now);
  phase_ = Phase::inbound;
  look_ahead();
  plan_leg();
}

void UBoat::sink(double now) { wait(Phase::sunk, now, never); }

[[gnu::noinline]] void UBoat::begin_transit(Phase phase, double now) {
  orders_ = waters_->orders[day_of(now)];
  const bool has_tactics = !orders_->tactics.empty();
  if (!std::exchange(has_drawn_ahead_, false))
    draws_ = draws_of_transit(waters_->key, number_, transits_, has_tactics, orders_->scatter_nm > 0);
  ++transits_;
  if (has_tactics) tactic_draw_ = draws_.tactic;
  take_orders(*orders_);
  const Route& route = tactic() != nullptr ? tactic()->route : orders_->route;
  choose_track(route.first_lane + home_port_ * route.gates + one_of(route.gates, draws_.gate));
  // Were every battery full at the start, every boat would come up to charge at the same places.
  charge_ = orders_->battery_reserve + (1 - orders_->battery_reserve) * draws_.charge;

  phase_ = phase;
  transit_began_ = leg_.begins = now;
  const std::uint32_t first = phase == Phase::outbound ? lane_.first_reach : lane_.last_reach;
  ahead_ = reach_at(first);
  enter_reach(first);
  charging_ = false;
  stays_down_until_ = stays_up_until_ = 0;
  light_day_ = day_of(now) - 1;  // Far to the west, yesterday's sun may still be up.
  daylight_ = false;
  light_ends_ = waters_->almanac->on(light_day_, position(now)).rise;
  plan_leg();
}

[[gnu::noinline]] void UBoat::take_orders(const UBoatOrders& orders) {
  orders_ = &orders;
  const Tactic* const own = tactic();
  routine_.policy = own != nullptr ? &own->surfacing : &orders.surfacing;
  routine_.bands = routine_.policy->wants_surface == nullptr ? bands_of(routine_.policy->rule) : std::nullopt;
  routine_.speed_kt = {orders.submerged_speed_kt, orders.surfaced_speed_kt};
  routine_.hours_a_mile = {1 / orders.submerged_speed_kt, 1 / orders.surfaced_speed_kt};
  routine_.battery_hours = {orders.submerged_range_nm / orders.submerged_speed_kt, orders.charge_hours};
  routine_.charge_an_hour = {};
  if (orders.can_dive)
    routine_.charge_an_hour = {-orders.submerged_speed_kt / orders.submerged_range_nm,
                               1 / orders.charge_hours};
}

inline void UBoat::choose_track(std::uint32_t lane) {
  lane_ = waters_->lanes->lanes[lane];
  widest_nm_ = widest_scatter * orders_->scatter_nm;
  if (!is_scattered()) return;
  aside_ = std::abs(draws_.to_the_left);
  const Fairway& fairway = waters_->lanes->fairways[2 * lane + (draws_.to_the_left > 0 ? 0 : 1)];
  lane_ = {fairway.first_mark, fairway.last_mark - 1};
}

/// Where there is less room than it has use for, a transit takes the same share of what there is. So boats
/// close up smoothly near a coast, and do not pile up along it.
inline Reach UBoat::reach_at(std::uint32_t index) const {
  if (!is_scattered()) return waters_->lanes->reaches[index];
  const auto passing = [&](const Mark& mark) {
    return mark.place + mark.aside * (aside_ * std::min(widest_nm_, mark.room_nm));
  };
  const Point from = passing(waters_->lanes->marks[index]);
  const Point run = passing(waters_->lanes->marks[index + 1]) - from;
  const double miles = length(run);
  return {from, miles > 0 ? run * (1 / miles) : Point{1, 0}, miles};
}

inline void UBoat::enter_reach(std::uint32_t index) {
  reach_ = ahead_;
  leg_.reach = index;
  leg_.along_nm = phase_ == Phase::outbound ? 0 : reach_.length_nm;
  look_ahead();
}

/// A reach is worked out before it is needed, so that the leg which enters it does not wait for the answer.
inline void UBoat::look_ahead() {
  ahead_ = reach_at(phase_ == Phase::outbound ? std::min(leg_.reach + 1, lane_.last_reach)
                                              : std::max(leg_.reach, lane_.first_reach + 1) - 1);
}

void UBoat::end_transit(double now) {
  if (only_transit_ != Phase::joining)
    return wait(phase_ == Phase::outbound ? Phase::on_patrol : Phase::in_port, now, never);
  if (phase_ == Phase::outbound)
    return wait(Phase::on_patrol, now, now + orders_->patrol_days.hours(draws_.stay));
  const double sails = now + orders_->port_days.hours(draws_.stay);
  wait(Phase::in_port, now, sails < waters_->sailings_ordered_from ? sails : never);
}

inline void UBoat::wait(Phase phase, double now, double until) {
  phase_ = phase;
  leg_ = {.begins = now, .ends = until};
}

inline void UBoat::move_to(double now) {
  charge_ = charge(now);
  log_nm_ = log_nm(now);
  leg_.along_nm = leg_.along_at(now);
  leg_.begins = now;
}

/// The next sunrise or sunset is reckoned for the place where the last one found the boat.
inline void UBoat::observe_light(double now) {
  while (now >= light_ends_) {
    if (daylight_) ++light_day_;
    daylight_ = !daylight_;
    const SunTimes sun = waters_->almanac->on(light_day_, position(now));
    const bool is_skipped = daylight_ ? sun.is_polar_night() : sun.is_polar_day();
    light_ends_ = is_skipped ? now : daylight_ ? sun.set : sun.rise;
  }
}

inline const Tactic* UBoat::tactic() const {
  double draw = tactic_draw_;
  for (const Tactic& tactic : orders_->tactics) {
    draw -= tactic.share;
    if (draw < 0) return &tactic;
  }
  return nullptr;
}

inline double UBoat::follow_rule(double now, double midnight) {
  double until_hour = 24;
  double until_charge = never;
  if (routine_.bands) {
    const ChargeBand& band = (*routine_.bands)[static_cast<std::size_t>(daylight_)];
    leg_.surfaced = band.wants_surface(charge_, leg_.surfaced);
    until_charge = leg_.surfaced ? band.dives_at : band.rises_at;
    if (is_scattered() && !leg_.surfaced) until_hour = never;
  } else {
    const SurfacingDecision decision =
        decide(routine_.policy->rule, {daylight_, charge_}, now - midnight, leg_.surfaced);
    leg_.surfaced = decision.surfaced;
    until_hour = decision.until_hour;
    until_charge = decision.until_charge.value_or(never);
  }
  const double battery_hours = routine_.battery_hours[static_cast<std::size_t>(leg_.surfaced)];
  return std::min(midnight + until_hour, now + std::abs(until_charge - charge_) * battery_hours);
}

/// Like its stop at midnight, this stop is spared only to a scattered transit, as released results depend on
/// both.
inline double UBoat::sleep_through_light(double reconsiders) {
  const auto stays_down = [&](bool daylight) {
    return routine_.bands && (*routine_.bands)[static_cast<std::size_t>(daylight)].rises_at < 0;
  };
  if (!is_scattered() || !stays_down(!daylight_)) return reconsiders;
  observe_light(light_ends_);
  return stays_down(daylight_) ? never : reconsiders;
}

void UBoat::plan_leg() {
  const double now = leg_.begins;
  const int day = day_of(now);
  if (waters_->orders[day] != orders_) take_orders(*waters_->orders[day]);
  const UBoatOrders& orders = *orders_;
  observe_light(now);
  if (charge_ <= orders.battery_reserve + charge_rounding) charging_ = true;
  charging_ = charging_ && charge_ < 1 - charge_rounding;

  const bool evading = now < stays_down_until_;
  double reconsiders = never;
  if (!orders.can_dive) {
    leg_.surfaced = true;
    charging_ = false;
  } else if (now < stays_up_until_) {
    leg_.surfaced = true;
    reconsiders = stays_up_until_;
  } else if (evading || charging_) {
    leg_.surfaced = !evading;
  } else if (routine_.policy->wants_surface != nullptr) {
    leg_.surfaced = routine_.policy->wants_surface({daylight_, charge_});
  } else {
    reconsiders = follow_rule(now, 24.0 * day);
  }
  const auto state = static_cast<std::size_t>(leg_.surfaced);
  const bool outbound = phase_ == Phase::outbound;
  const double to_go = outbound ? reach_.length_nm - leg_.along_nm : leg_.along_nm;
  leg_.velocity_kt = outbound ? routine_.speed_kt[state] : -routine_.speed_kt[state];
  reach_ends_ = now + std::max(0.0, to_go) * routine_.hours_a_mile[state];

  double decides = 0;
  if (leg_.surfaced) {
    decides = 24.0 * (day + 1);  // The weather and the orders change at midnight.
    if (charging_) decides = std::min(decides, now + (1 - charge_) * orders.charge_hours);
  } else {
    decides = evading ? stays_down_until_ : now + hours_submerged_on(charge_ - orders.battery_reserve);
    if (light_ends_ < std::min({decides, reconsiders, reach_ends_}))
      reconsiders = sleep_through_light(reconsiders);
  }
  leg_.ends = std::min(std::min(decides, reconsiders), std::min(light_ends_, reach_ends_));
}

}  // namespace biscay
