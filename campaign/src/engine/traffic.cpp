#include "engine/traffic.hpp"

#include <algorithm>
#include <cmath>

namespace biscay {
namespace {

constexpr Purpose timetable_purpose("timetable");

/// It is cut short where the model's calendar ends.
double undisturbed_arrival(const Waters& waters, std::uint32_t number, const PassageDraws& draws,
                           double enters) {
  const double horizon = 24.0 * static_cast<double>(waters.orders.size() - 4);
  UBoat boat = UBoat::passing(waters, number, Phase::inbound, enters, draws);
  boat.run_until(std::nextafter(horizon, 0));
  return boat.phase() == Phase::in_port ? boat.leg().begins : horizon;
}

}  // namespace

Waters waters_of(const Model& model, RandomKey key, std::span<const UBoatOrders* const> orders) {
  return {key,
          &model.lanes,
          &model.almanac,
          orders,
          24.0 * model.reinforcements_begin,
          model.driven_sailings.empty() ? never : model.starts(),
          model.port_shares};
}

void Timetable::draw(const Model& model, RandomKey key) {
  entries_.clear();
  draw_the_rest(model, key);
}

int Timetable::draw_beside(const Timetable& other, int parting_day, const Model& model, RandomKey key) {
  const auto saw_it = [&](const Entry& entry) { return entry.last_day_seen >= parting_day; };
  entries_.assign(other.entries_.begin(), std::find_if(other.entries_.begin(), other.entries_.end(), saw_it));
  draw_the_rest(model, key);
  const auto [own, theirs] =
      std::mismatch(entries_.begin(), entries_.end(), other.entries_.begin(),
                    [](const Entry& a, const Entry& b) { return a.begins == b.begins; });
  return own == entries_.end() ? parting_day : std::min({parting_day, own->muster_day, theirs->muster_day});
}

void Timetable::draw_the_rest(const Model& model, RandomKey key) {
  if (!model.traffic) return;
  usual_hours_.fill(96);
  for (const Entry& entry : entries_) {
    if (entry.last_day_seen >= 0) usual_hours_.at(entry.port) = entry.usual_hours;
  }
  const Waters waters = waters_of(model, key, model.boat_orders_of_day);
  // A boat that is in port before the first sortie leaves need not sail at all. But where tracks are tabled,
  // released results depend on the guess that it leaves for the next.
  const int first_arrival = model.has_free_tracks ? model.flying_begins - 2 : 0;
  for (auto number = static_cast<std::uint32_t>(entries_.size()); number < model.traffic->size(); ++number) {
    const auto [day, bound] = (*model.traffic)[number];
    const double due = 24 * (day + RandomStream(key, timetable_purpose, number).uniform());
    const PassageDraws draws(key, number);
    entries_.push_back(bound == Phase::outbound ? Entry{draws, due}
                       : day < first_arrival    ? Entry{draws}
                                                : rehearse(model, waters, number, draws, due));
  }
  double earliest = model.ends();
  for (auto entry = entries_.rbegin(); entry != entries_.rend(); ++entry) {
    earliest = std::min(earliest, entry->begins);
    entry->muster_day = day_of(earliest);
  }
}

/// The length of a transit depends on the hours of light and the orders that it meets, so it is rehearsed.
/// Free tracks guess better than released results allow: first by the usual length of a transit, and then by
/// whole days, so that the boat meets the same light again.
Timetable::Entry Timetable::rehearse(const Model& model, const Waters& waters, std::uint32_t number,
                                     const PassageDraws& draws, double due) {
  constexpr int most_rehearsals = 12;
  const int day = (*model.traffic)[number].day;
  Entry best{.draws = draws,
             .begins = due,
             .port = UBoat::passing(waters, number, Phase::inbound, due, draws).home_port()};
  double& usual = usual_hours_.at(best.port);
  double hours = usual;
  double guess = due - hours;
  double too_early = -never;
  double too_late = due;
  double least_miss = never;
  for (int rehearsal = 0; rehearsal < most_rehearsals && too_late > 0; ++rehearsal) {
    double enters = std::max(0.0, guess);
    if (enters <= too_early || enters >= too_late) enters = (std::max(too_early, 0.0) + too_late) / 2;
    const double arrives = undisturbed_arrival(waters, number, draws, enters);
    hours = arrives - enters;
    best.last_day_seen = std::max(best.last_day_seen, day_of(arrives));
    const int days_late = day_of(arrives) - day;
    if (days_late == 0 || std::abs(arrives - due) < least_miss) best.begins = enters;
    if (days_late == 0) break;
    least_miss = std::min(least_miss, std::abs(arrives - due));
    (arrives < due ? too_early : too_late) = enters;
    guess = model.has_free_tracks && rehearsal == 0 ? enters - 24 * days_late : due - hours;
  }
  best.usual_hours = usual = model.has_free_tracks ? usual + (hours - usual) / 4 : hours;
  return best;
}

}  // namespace biscay
