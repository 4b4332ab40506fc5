#include "engine/roster.hpp"

#include <algorithm>

namespace biscay {

void Roster::plan(const Model& model, RandomKey key, std::span<const Weather> weather,
                  std::vector<Sortie>& sorties) {
  muster(model, key);
  sorties.clear();
  first_of_day_.assign(model.flying_begins, 0);
  const int end = model.month_begins.back();
  int period = 0;
  double hours_flown = 0;
  for (int day = model.flying_begins; day <= end;
       ++day) {  // The next morning's first sorties leave before midnight.
    first_of_day_.push_back(static_cast<std::uint32_t>(sorties.size()));
    if (model.period_of_day[day] != period) hours_flown = 0;
    period = model.period_of_day[day];
    if (weather[day] == Weather::foul) continue;
    observe_light(model, day);
    if (const auto& driven_hours = model.driven_flying_hours[period]) {
      const auto flyable_days =
          std::count_if(weather.begin() + day, weather.begin() + model.month_begins[period],
                        [](Weather w) { return w != Weather::foul; });
      if (flyable_days == 0) continue;
      hours_flown +=
          fly_hours(model, (*driven_hours - hours_flown) / static_cast<double>(flyable_days), day, sorties);
    } else {
      fly_all(model, day, sorties);
    }
  }
  first_of_day_.push_back(static_cast<std::uint32_t>(sorties.size()));
}

void Roster::observe_light(const Model& model, int day) {
  today_.clear();
  for (const Point centre : model.epoch_of_day[day]->area_centres)
    today_.push_back({day, model.almanac.on(day, centre), model.almanac.on(day + 1, centre).rise});
}

void Roster::muster(const Model& model, RandomKey key) {
  airframes_.clear();
  next_in_turn_ = 0;
  for (std::size_t squadron = 0; squadron < model.squadrons.size(); ++squadron) {
    // Identities go by name, so that adding or removing a squadron leaves the others' sorties alone.
    const std::uint64_t first_identity = Purpose(model.squadrons[squadron].name).code();
    for (std::uint16_t number = 0; number < model.squadrons[squadron].most_aircraft; ++number) {
      airframes_.push_back(
          {Aircraft(key, first_identity + number), number, static_cast<std::uint8_t>(squadron)});
    }
  }
  ready_.resize(airframes_.size());
}

[[gnu::always_inline]] inline double Roster::task(const Model& model, Airframe& airframe,
                                                  std::vector<Sortie>& sorties) {
  const FlyingDay& today = today_[airframe.squadron];
  const SquadronOrders& orders = model.epoch_of_day[today.day]->squadrons[airframe.squadron];
  if (airframe.number >= orders.aircraft) return 0;
  const auto tasking = airframe.aircraft.task(orders, today, airframe.draws);
  if (!tasking || tasking->takeoff >= model.ends()) return 0;
  const auto kit =
      static_cast<std::uint8_t>(2 * airframe.squadron + (airframe.number < orders.refitted_aircraft ? 1 : 0));
  const double hours = model.plans[tasking->plan].hours();
  sorties.push_back(
      {tasking->takeoff, tasking->takeoff + hours, tasking->plan, airframe.number, kit, tasking->at_night});
  return hours;
}

/// Three short loops run faster than one long one, since the processor can overlap their turns.
void Roster::fly_all(const Model& model, int day, std::vector<Sortie>& sorties) {
  const std::vector<SquadronOrders>& orders = model.epoch_of_day[day]->squadrons;
  std::size_t count = 0;
  for (Airframe& airframe : airframes_) {
    ready_[count] = &airframe;
    count += static_cast<std::size_t>(airframe.number < orders[airframe.squadron].aircraft) &
             static_cast<std::size_t>(!airframe.aircraft.in_maintenance(day));
  }
  const std::span<Airframe* const> ready = std::span(ready_).first(count);
  for (Airframe* airframe : ready) airframe->draws = airframe->aircraft.draw(day);
  for (Airframe* airframe : ready) task(model, *airframe, sorties);
}

/// Tasks aircraft in turn, to the nearest sortie. Maintenance is ignored, as recorded hours already allow for
/// it.
double Roster::fly_hours(const Model& model, double hours, int day, std::vector<Sortie>& sorties) {
  double flown = 0;
  for (std::size_t asked = 0; asked < airframes_.size(); ++asked) {
    Airframe& airframe = airframes_[next_in_turn_];
    if (hours - flown < model.epoch_of_day[day]->squadrons[airframe.squadron].endurance_hours / 2) break;
    airframe.draws = airframe.aircraft.draw(day);
    flown += task(model, airframe, sorties);
    next_in_turn_ = (next_in_turn_ + 1) % airframes_.size();
  }
  return flown;
}

}  // namespace biscay
