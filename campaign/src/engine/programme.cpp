#include "engine/programme.hpp"

#include <algorithm>

namespace biscay {

void Programme::begin(const Model& model, RandomKey key, std::span<const Weather> weather, Ledger& ledger) {
  model_ = &model;
  ledger_ = &ledger;
  roster_.muster(model, key, weather);
  sorties_.clear();
  flights_.clear();
  vacancies_.clear();
}

void Programme::transfer(const Model& model, RandomKey key, std::span<const Weather> weather,
                         Ledger& ledger) {
  model_ = &model;
  ledger_ = &ledger;
  roster_.transfer(model, key, weather);
}

void Programme::extend(const Staff& staff) {
  const auto first = static_cast<std::uint32_t>(sorties_.size());
  std::erase_if(vacancies_,
                [&](const Vacancy& vacancy) { return day_of(vacancy.filled) + 2 <= roster_.next_day(); });
  for (int day = roster_.next_day(); day <= staff.settled_day(); ++day) {
    roster_.plan_day(staff.epoch(day), sorties_);
    if (model_->has_free_tracks) scatter(staff.epoch(day));
  }
  for (std::uint32_t index = first; index < sorties_.size(); ++index) {
    const Sortie& sortie = sorties_[index];
    Tally& tally = ledger_->at(sortie.takeoff);
    ++tally.sorties;
    tally.flying_hours += sortie.search_ends - sortie.takeoff;
    for (const Vacancy& vacancy : vacancies_) cancel_if_vacant(index, vacancy);
  }
}

[[gnu::flatten]] void Programme::scatter(const Epoch& epoch) {
  const Coast& hostile = model_->geography.kept_off();
  const std::span<const Sortie> planned = sorties().subspan(flights_.size());
  shifts_.clear();
  for (const Sortie& sortie : planned) {
    __builtin_prefetch(model_->beats[sortie.plan].approach.data());
    if (epoch.squadrons[sortie.squadron()].scatter_nm != 0)
      shifts_.emplace_back(roster_.further_draws(sortie));
  }
  auto shifts = shifts_.begin();
  for (const Sortie& sortie : planned) {
    const Beat& beat = model_->beats[sortie.plan];
    const double scatter_nm = epoch.squadrons[sortie.squadron()].scatter_nm;
    flights_.push_back(scatter_nm == 0 ? Flight(beat)
                                       : beat.scattered(scatter_nm, *shifts++, hostile, model_->standoff_nm));
  }
}

FlightPlan Programme::plan_of(std::uint32_t sortie) const {
  const std::uint32_t plan = sorties_[sortie].plan;
  const bool is_shifted =
      !flights_.empty() && flights_[sortie].centre() != model_->beats[plan].approach.back();
  return is_shifted ? flights_[sortie].plan() : model_->plans[plan];
}

Point Programme::place_of(std::uint32_t sortie, double time) const {
  const double hours = time - sorties_[sortie].takeoff;
  return flights_.empty() ? model_->plans[sorties_[sortie].plan].leg_at(hours).at(hours)
                          : flights_[sortie].at(hours);
}

double Programme::landing_after_breaking_off(std::uint32_t sortie, double hours) const {
  return flights_.empty() ? model_->plans[sorties_[sortie].plan].landing_after_breaking_off(hours)
                          : flights_[sortie].landing_after_breaking_off(hours);
}

double Programme::spare_hours(std::uint32_t sortie, double time) const {
  return model_->plans[sorties_[sortie].plan].hours() -
         landing_after_breaking_off(sortie, time - sorties_[sortie].takeoff);
}

void Programme::break_off(std::uint32_t sortie, double time) {
  add_hours(sortie, -spare_hours(sortie, time));
  sorties_[sortie].search_ends = time;
}

void Programme::lose(std::uint32_t sortie, double time, double way_hours, double replaced) {
  const Sortie lost = sorties_[sortie];
  const double searched = lost.search_ends - lost.takeoff;
  add_hours(sortie, -(way_hours + landing_after_breaking_off(sortie, searched) - searched));
  ++ledger_->at(time).aircraft_lost;

  const Vacancy& vacancy = vacancies_.emplace_back(Vacancy{roster_.identity_of(lost), replaced});
  const std::uint32_t end = roster_.first_of_day(day_of(replaced) + 2);
  for (std::uint32_t index = sortie + 1; index < end; ++index) cancel_if_vacant(index, vacancy);
}

void Programme::cancel_if_vacant(std::uint32_t sortie, const Vacancy& vacancy) {
  Sortie& later = sorties_[sortie];
  if (roster_.identity_of(later) != vacancy.identity || later.takeoff >= vacancy.filled ||
      later.is_cancelled())
    return;
  --ledger_->at(later.takeoff).sorties;
  add_hours(sortie, later.takeoff - later.search_ends);
  later.search_ends = -never;
}

}  // namespace biscay
