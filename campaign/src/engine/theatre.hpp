#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/fleet.hpp"
#include "engine/programme.hpp"

namespace biscay {

/// The equipment, light and weather of a leg, or of a part of one.
struct Conditions {
  std::span<const Kit* const> kits;
  Lighting light;
  bool fair;
  double until;

  /// The sensors at work between the boat and a sortie.
  [[nodiscard]] const Looks& looks(const Sortie& sortie) const { return kits[sortie.kit]->in(light, fair); }
};

/// The state of one replication. An engine moves the boats on and finds the contacts, and encounter.hpp has
/// the rules of what follows them. One theatre serves many replications in turn, so that its memory is
/// allocated once.
class Theatre {
 public:
  /// Musters the boats of the warm-up, and plans no sortie yet. A chronicle, if given, is told all that
  /// happens.
  void begin(const Model& model, RandomKey key, Chronicle* chronicle = nullptr);
  /// Plans the days that are settled from the start.
  void start_flying();
  [[nodiscard]] bool is_flying() const { return is_flying_; }
  /// Takes up another theatre's replication where it stands, under a model and a timetable that would have
  /// led to the same. The other's model must outlive the replication, and it must have no chronicle.
  void branch_from(const Theatre& trunk, const Model& model, const Timetable& timetable);
  /// The tally of each month, once every boat has been moved on to the end.
  std::span<const Tally> finish();

  [[nodiscard]] const Model& model() const { return *model_; }
  [[nodiscard]] RandomKey key() const { return waters_.key; }
  [[nodiscard]] std::uint32_t boat_count() const { return fleet_.size(); }
  [[nodiscard]] const UBoat& boat(std::uint32_t number) const { return fleet_[number].boat; }
  [[nodiscard]] const Vessel& vessel(std::uint32_t boat) const { return fleet_[boat]; }
  [[nodiscard]] std::span<const Sortie> sorties() const { return programme_.sorties(); }
  [[nodiscard]] const Programme& programme() const { return programme_; }
  [[nodiscard]] const Timetable& timetable() const { return fleet_.timetable(); }

  /// What a surfaced boat meets from a time within its present leg, until the leg ends or the moon rises or
  /// sets.
  [[nodiscard]] Conditions conditions(const UBoat& boat, double now) const {
    const int day = day_of(boat.leg().begins);
    const Moonlight moon = model_->moon && !boat.in_daylight()
                               ? model_->moon->over(boat.position(now), now, boat.leg().ends)
                               : Moonlight{0, boat.leg().ends};
    return {staff_.epoch(day).kits, lighting_of(boat.in_daylight(), moon.lit_share),
            weather_[day] == Weather::fair, moon.until};
  }
  /// No sensor reaches further on that leg.
  [[nodiscard]] double longest_range_nm(const UBoat& boat) const {
    return staff_.epoch(day_of(boat.leg().begins)).longest_range_nm[boat.in_daylight() ? 1 : 0];
  }

  /// May move the boats on, as far as a time before anything is counted or sought. That is quicker than
  /// finishing each leg.
  void warm_up(double until);
  void finish_leg(std::uint32_t boat);
  /// Plays out a contact within the boat's present leg.
  void resolve(std::uint32_t boat, const Contact& contact);

  /// See Fleet.
  [[nodiscard]] double next_sailing() const { return fleet_.next_sailing(); }
  std::uint32_t order_sailing() { return fleet_.order_sailing(waters_, ledger_); }

  /// Until this midnight, every order is known, and so is every sortie and every new boat.
  [[nodiscard]] double settled_until() const { return 24.0 * staff_.settled_day(); }
  /// The last day that will be consulted by start_flying(), or else by the next review and what follows it.
  [[nodiscard]] int next_settled_day() const {
    return is_flying_ ? staff_.settled_by_next_review() : staff_.settled_day();
  }
  /// See Staff. A review settles more days.
  [[nodiscard]] double next_review() const { return staff_.next_review(); }
  void review();

 private:
  void plan_settled_days();

  const Model* model_ = nullptr;
  Waters waters_;
  std::vector<Weather> weather_;
  Staff staff_;
  Ledger ledger_;
  Programme programme_;
  Fleet fleet_;
  bool is_flying_ = false;
};

}  // namespace biscay
