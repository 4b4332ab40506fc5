#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "biscay/agents/aircraft.hpp"

#include "model/model.hpp"

namespace biscay {

struct Sortie {
  double takeoff;
  double search_ends;  // at its landing, or sooner if it attacks or is called away
  std::uint32_t plan;
  std::uint16_t aircraft;  // within the squadron
  std::uint8_t kit;        // index into Epoch::kits
  bool at_night;

  [[nodiscard]] std::size_t squadron() const { return kit / 2U; }
  [[nodiscard]] bool is_cancelled() const { return search_ends < takeoff; }
};

/// Plans a replication's sorties in advance, as far as its orders are settled. That is possible because all
/// else that happens at sea can only cut a sortie short or cancel it: an aircraft that attacks comes home
/// early, but flies next when it would have anyway.
class Roster {
 public:
  /// The weather outlives the replication.
  void muster(const Model& model, RandomKey key, std::span<const Weather> weather);
  /// Goes on under another model with the same squadrons, which may be of other strengths.
  void transfer(const Model& model, RandomKey key, std::span<const Weather> weather);
  [[nodiscard]] int next_day() const { return static_cast<int>(first_of_day_.size()) - 1; }
  /// Adds the next day's sorties, in no order of take-off.
  void plan_day(const Epoch& epoch, std::vector<Sortie>& sorties);
  /// Tells a sortie's aircraft from every other.
  [[nodiscard]] std::uint64_t identity_of(const Sortie& sortie) const {
    return first_identities_[sortie.squadron()] + sortie.aircraft;
  }
  /// For a sortie on a free track, of the day that was planned last.
  [[nodiscard]] QuickDraws further_draws(const Sortie& sortie) const {
    return QuickDraws(airframes_[first_airframes_[sortie.squadron()] + sortie.aircraft].seed,
                      2 * static_cast<std::uint64_t>(next_day()) - 1);
  }
  /// The index of the first sortie planned for that day or a later one.
  [[nodiscard]] std::uint32_t first_of_day(int day) const {
    return first_of_day_[std::clamp(day, 0, next_day())];
  }

 private:
  struct Airframe {
    Aircraft aircraft;
    std::uint16_t number;
    std::uint8_t squadron;
    std::uint64_t seed;   // of its draws, where tracks are free
    SortieDraws draws{};  // for today
  };

  void list_airframes(const Model& model, RandomKey key, std::span<const Weather> weather);
  void draw(Airframe& airframe, int day) const;
  void fly(int day, std::vector<Sortie>& sorties);
  /// Returns the hours that it is to fly.
  double task(Airframe& airframe, std::vector<Sortie>& sorties);
  void fly_all(int day, std::vector<Sortie>& sorties);
  double fly_hours(double hours, int day, std::vector<Sortie>& sorties);

  const Model* model_ = nullptr;
  const Epoch* epoch_ = nullptr;  // today's
  std::span<const Weather> weather_;
  double hours_this_period_ = 0;                 // where they are driven
  std::vector<std::uint64_t> first_identities_;  // for each squadron, as is the next
  std::vector<std::size_t> first_airframes_;
  std::vector<Airframe> airframes_;
  std::vector<Airframe*> ready_;
  std::vector<FlyingDay> today_;  // over each squadron's area
  std::vector<std::uint32_t> first_of_day_;
  std::size_t next_in_turn_ = 0;
};

}  // namespace biscay
