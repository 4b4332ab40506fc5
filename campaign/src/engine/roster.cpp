#include "engine/roster.hpp"

#include <algorithm>

namespace biscay {
namespace {

constexpr Purpose free_sorties_purpose("sorties on free tracks");

}  // namespace

void Roster::muster(const Model& model, RandomKey key, std::span<const Weather> weather) {
  first_of_day_.assign(model.flying_begins + 1, 0);
  hours_this_period_ = 0;
  next_in_turn_ = 0;
  list_airframes(model, key, weather);
}

void Roster::transfer(const Model& model, RandomKey key, std::span<const Weather> weather) {
  const std::vector<Airframe> before = airframes_;
  list_airframes(model, key, weather);
  for (const Airframe& airframe : before) {
    if (airframe.number < model.squadrons[airframe.squadron].most_aircraft)
      airframes_[first_airframes_[airframe.squadron] + airframe.number] = airframe;
  }
}

void Roster::list_airframes(const Model& model, RandomKey key, std::span<const Weather> weather) {
  model_ = &model;
  weather_ = weather;
  first_airframes_.clear();
  airframes_.clear();
  first_identities_.clear();
  for (std::size_t squadron = 0; squadron < model.squadrons.size(); ++squadron) {
    first_airframes_.push_back(airframes_.size());
    // Identities go by name, so that adding or removing a squadron leaves the others' sorties alone.
    const std::uint64_t first_identity =
        first_identities_.emplace_back(Purpose(model.squadrons[squadron].name).code());
    for (std::uint16_t number = 0; number < model.squadrons[squadron].most_aircraft; ++number) {
      airframes_.push_back(
          {Aircraft(key, first_identity + number), number, static_cast<std::uint8_t>(squadron),
           model.has_free_tracks ? RandomStream(key, free_sorties_purpose, first_identity + number).bits()
                                 : 0});
    }
  }
  ready_.resize(airframes_.size());
}

void Roster::plan_day(const Epoch& epoch, std::vector<Sortie>& sorties) {
  const int day = next_day();
  epoch_ = &epoch;
  if (day > 0 && model_->period_of_day[day] != model_->period_of_day[day - 1]) hours_this_period_ = 0;
  if (weather_[day] != Weather::foul) fly(day, sorties);
  first_of_day_.push_back(static_cast<std::uint32_t>(sorties.size()));
}

void Roster::fly(int day, std::vector<Sortie>& sorties) {
  today_.clear();
  for (const Point centre : epoch_->area_centres)
    today_.push_back({day, model_->almanac.on(day, centre), model_->almanac.on(day + 1, centre).rise});
  const int period = model_->period_of_day[day];
  const auto& driven_hours = model_->driven_flying_hours[period];
  if (!driven_hours) return fly_all(day, sorties);
  const auto flyable_days =
      std::count_if(weather_.begin() + day, weather_.begin() + model_->month_begins[period],
                    [](Weather w) { return w != Weather::foul; });
  if (flyable_days > 0)
    hours_this_period_ +=
        fly_hours((*driven_hours - hours_this_period_) / static_cast<double>(flyable_days), day, sorties);
}

/// Unless transits are scattered, the draws are those of tabled tracks. So an order leaves the sorties as
/// they were.
inline void Roster::draw(Airframe& airframe, int day) const {
  if (model_->widest_transit_nm > 0) {
    QuickDraws draws(airframe.seed, 2 * static_cast<std::uint64_t>(day));
    const auto [hour, cell] = draws.uniform_pair();
    const auto [wear, duty] = draws.uniform_pair();
    airframe.draws = {hour, cell, wear, duty};
  } else {
    airframe.draws = airframe.aircraft.draw(day);
  }
}

[[gnu::always_inline]] inline double Roster::task(Airframe& airframe, std::vector<Sortie>& sorties) {
  const FlyingDay& today = today_[airframe.squadron];
  const SquadronOrders& orders = epoch_->squadrons[airframe.squadron];
  if (airframe.number >= orders.aircraft) return 0;
  const auto tasking = airframe.aircraft.task(orders, today, airframe.draws);
  if (!tasking || tasking->takeoff >= model_->ends()) return 0;
  const auto kit =
      static_cast<std::uint8_t>(2 * airframe.squadron + (airframe.number < orders.refitted_aircraft ? 1 : 0));
  const double hours = model_->beats[tasking->plan].hours;
  sorties.push_back(
      {tasking->takeoff, tasking->takeoff + hours, tasking->plan, airframe.number, kit, tasking->at_night});
  return hours;
}

/// Three short loops run faster than one long one, since the processor can overlap their turns.
void Roster::fly_all(int day, std::vector<Sortie>& sorties) {
  std::size_t count = 0;
  for (std::size_t squadron = 0; squadron < first_airframes_.size(); ++squadron) {
    for (Airframe& airframe :
         std::span(airframes_).subspan(first_airframes_[squadron], epoch_->squadrons[squadron].aircraft)) {
      ready_[count] = &airframe;
      count += static_cast<std::size_t>(!airframe.aircraft.in_maintenance(day));
    }
  }
  const std::span<Airframe* const> ready = std::span(ready_).first(count);
  for (Airframe* airframe : ready) draw(*airframe, day);
  for (Airframe* airframe : ready) task(*airframe, sorties);
}

/// Tasks aircraft in turn, to the nearest sortie. Maintenance is ignored, as recorded hours already allow for
/// it.
double Roster::fly_hours(double hours, int day, std::vector<Sortie>& sorties) {
  double flown = 0;
  for (std::size_t asked = 0; asked < airframes_.size(); ++asked) {
    Airframe& airframe = airframes_[next_in_turn_];
    if (hours - flown < epoch_->squadrons[airframe.squadron].endurance_hours / 2) break;
    draw(airframe, day);
    flown += task(airframe, sorties);
    next_in_turn_ = (next_in_turn_ + 1) % airframes_.size();
  }
  return flown;
}

}  // namespace biscay
