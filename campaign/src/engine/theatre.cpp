#include "engine/theatre.hpp"

#include "engine/encounter.hpp"

namespace biscay {

void Theatre::begin(const Model& model, RandomKey key, Chronicle* chronicle) {
  model_ = &model;
  staff_.begin(model);
  waters_ = waters_of(model, key, staff_.boat_orders());
  weather_.assign(model.weather_shares.size(), Weather::fair);
  draw_weather(key, std::span(model.weather_shares).subspan(model.flying_begins), model.weather_persistence,
               std::span(weather_).subspan(model.flying_begins));
  ledger_.open(model, chronicle);
  programme_.begin(model, key, weather_, ledger_);
  fleet_.muster(model, waters_);
  fleet_.reinforce(model, waters_, staff_, model.flying_begins - 1);
  is_flying_ = false;
}

void Theatre::start_flying() {
  is_flying_ = true;
  plan_settled_days();
}

void Theatre::branch_from(const Theatre& trunk, const Model& model, const Timetable& timetable) {
  *this = trunk;
  model_ = &model;
  staff_.transfer(model);
  waters_ = waters_of(model, key(), staff_.boat_orders());
  ledger_.transfer(model);
  fleet_.transfer(waters_, timetable);
  if (is_flying_) {
    programme_.transfer(model, key(), weather_, ledger_);
  } else {
    programme_.begin(model, key(), weather_, ledger_);
  }
}

void Theatre::review() {
  staff_.review(ledger_);
  plan_settled_days();
}

void Theatre::plan_settled_days() {
  programme_.extend(staff_);
  if (Chronicle* chronicle = ledger_.chronicle()) chronicle->expect(sorties().size());
  fleet_.reinforce(*model_, waters_, staff_, staff_.settled_day());
}

std::span<const Tally> Theatre::finish() {
  if (Chronicle* chronicle = ledger_.chronicle()) {
    for (std::uint32_t number = 0; number < boat_count(); ++number) chronicle->end_life(boat(number));
    chronicle->close(programme_, weather_);
  }
  return ledger_.close();
}

void Theatre::warm_up(double until) {
  if (ledger_.chronicle() != nullptr && ledger_.chronicle()->keeps_warm_up()) return;
  for (std::uint32_t boat = 0; boat < fleet_.size(); ++boat) fleet_[boat].boat.run_until(until);
}

void Theatre::finish_leg(std::uint32_t boat) {
  Vessel& vessel = fleet_[boat];
  const double now = vessel.boat.leg().ends;
  const bool was_in_transit = vessel.boat.in_transit();
  ledger_.end_leg(vessel.boat, now);
  vessel.boat.finish_leg();
  if (!vessel.acquaintances.empty() && !vessel.boat.leg().surfaced) vessel.acquaintances.clear();
  if (was_in_transit && !vessel.boat.in_transit()) vessel.end_transit(now, ledger_);
}

void Theatre::resolve(std::uint32_t boat, const Contact& contact) {
  Vessel& vessel = fleet_[boat];
  const std::uint64_t occasion = std::uint64_t{vessel.boat.transits()} << 32U | vessel.contacts++;
  play_out({*model_, staff_, ledger_, programme_, vessel, contact, key(), occasion});
}

}  // namespace biscay
