#pragma once

#include "engine/roster.hpp"
#include "engine/staff.hpp"

namespace biscay {

/// One replication's sorties, as planned and then as events at sea cut into them. It keeps the ledger's count
/// of sorties and hours true.
class Programme {
 public:
  void begin(const Model& model, RandomKey key, std::span<const Weather> weather, Ledger& ledger);
  /// Goes on under another model, whose flying has been the same so far.
  void transfer(const Model& model, RandomKey key, std::span<const Weather> weather, Ledger& ledger);
  /// Plans every day that is settled, and not yet planned.
  void extend(const Staff& staff);

  [[nodiscard]] std::span<const Sortie> sorties() const { return sorties_; }
  /// Each sortie's own track. There are none unless tracks are free.
  [[nodiscard]] std::span<const Flight> flights() const { return flights_; }
  /// A range of indices that holds every sortie in the air at that time.
  [[nodiscard]] std::pair<std::uint32_t, std::uint32_t> perhaps_airborne(double time) const {
    // A sortie has landed by the end of so many days after its own.
    const int days = 1 + std::max(1, static_cast<int>(std::ceil(model_->longest_sortie_hours / 24)));
    return {roster_.first_of_day(day_of(time) - days), roster_.first_of_day(day_of(time) + 2)};
  }
  /// The whole of a sortie's track, as planned.
  [[nodiscard]] FlightPlan plan_of(std::uint32_t sortie) const;
  /// Where it is at a time before it breaks off.
  [[nodiscard]] Point place_of(std::uint32_t sortie, double time) const;
  /// How long a patrol could stay away from its track at that time, and still get home.
  [[nodiscard]] double spare_hours(std::uint32_t sortie, double time) const;

  /// The aircraft stops searching, and turns for home.
  void break_off(std::uint32_t sortie, double time);
  /// An aircraft that has broken off stays out longer, or less long.
  void add_hours(std::uint32_t sortie, double hours) {
    ledger_->at(sorties_[sortie].takeoff).flying_hours += hours;
  }
  /// An aircraft that has broken off is shot down, `way_hours` from where it did so. Its sorties are
  /// cancelled until it is replaced.
  void lose(std::uint32_t sortie, double time, double way_hours, double replaced);

 private:
  /// An aircraft that was lost, and has yet to be replaced.
  struct Vacancy {
    std::uint64_t identity;
    double filled;
  };

  void scatter(const Epoch& epoch);
  [[nodiscard]] double landing_after_breaking_off(std::uint32_t sortie, double hours) const;
  void cancel_if_vacant(std::uint32_t sortie, const Vacancy& vacancy);

  const Model* model_ = nullptr;
  Ledger* ledger_ = nullptr;
  Roster roster_;
  std::vector<Sortie> sorties_;
  std::vector<Flight> flights_;
  std::vector<Shifts> shifts_;  // for the day that is being planned
  std::vector<Vacancy> vacancies_;
};

}  // namespace biscay
