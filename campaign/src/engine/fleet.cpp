#include "engine/fleet.hpp"

#include <algorithm>
#include <functional>

namespace biscay {
namespace {

constexpr Purpose reinforcement_purpose("reinforcements");
constexpr Purpose sailings_purpose("sailings");

constexpr double days_a_month = 365.25 / 12;

}  // namespace

void Vessel::end_transit(double time, Ledger& ledger) {
  Tally& tally = ledger.at(time);
  ++tally.transits;
  tally.transit_days += (time - boat.transit_began()) / 24;
  if (sighted) ++tally.transits_sighted;
  if (!turned_back && boat.phase() != Phase::sunk) ++tally.got_through;
  sighted = damaged = turned_back = false;
  contacts = 0;
  hunt.end();
}

void Fleet::muster(const Model& model, const Waters& waters) {
  vessels_.clear();
  timetable_.draw(model, waters.key);
  while (size() < model.first_boats) vessels_.push_back({UBoat::at_sea(waters, size())});
  arrivals_ = RandomStream(waters.key, reinforcement_purpose);
  until_arrival_ = arrivals_.exponential();
  reinforced_until_ = model.reinforcements_begin;
  draw_sailings(model, waters.key);
}

void Fleet::reinforce(const Model& model, const Waters& waters, const Staff& staff, int last_day) {
  if (model.traffic) {
    for (const Timetable::Entry& entry : timetable_.entries().subspan(size())) {
      if (entry.muster_day > last_day) break;
      vessels_.push_back(
          {UBoat::passing(waters, size(), (*model.traffic)[size()].bound, entry.begins, entry.draws)});
    }
    return;
  }
  for (int& day = reinforced_until_; day <= last_day && day < model.month_begins.back(); ++day) {
    const double expected = staff.epoch(day).reinforcements_per_month / days_a_month;
    while (until_arrival_ < expected) {
      vessels_.push_back({UBoat::joining(waters, size(), 24 * (day + until_arrival_ / expected))});
      until_arrival_ += arrivals_.exponential();
    }
    until_arrival_ -= expected;
  }
}

void Fleet::transfer(const Waters& waters, const Timetable& timetable) {
  for (Vessel& vessel : vessels_) vessel.boat.transfer(waters);
  timetable_ = timetable;
}

void Fleet::draw_sailings(const Model& model, RandomKey key) {
  sailings_.clear();
  for (std::size_t month = 0; month < model.driven_sailings.size(); ++month) {
    RandomStream draws(key, sailings_purpose, month);
    for (std::uint32_t i = 0; i < model.driven_sailings[month]; ++i) {
      sailings_.push_back(24 * draws.uniform(model.month_begins[month], model.month_begins[month + 1]));
    }
  }
  std::sort(sailings_.begin(), sailings_.end(), std::greater());
}

std::uint32_t Fleet::order_sailing(const Waters& waters, Ledger& ledger) {
  const double now = sailings_.back();
  sailings_.pop_back();
  std::uint32_t chosen = size();
  double arrived = now;
  for (const Vessel& vessel : vessels_) {
    if (vessel.boat.phase() != Phase::in_port || vessel.boat.leg().begins >= arrived) continue;
    chosen = vessel.boat.number();
    arrived = vessel.boat.leg().begins;
  }
  if (chosen == size()) vessels_.push_back({UBoat::joining(waters, chosen, never)});
  ledger.end_leg(vessels_[chosen].boat, now);
  vessels_[chosen].boat.sail(now);
  return chosen;
}

}  // namespace biscay
