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

/// Plans a replication's sorties in advance. That is possible because what happens at sea can only cut a
/// sortie short or cancel it: an aircraft that attacks comes home early, but flies next when it would have
/// anyway.
class Roster {
 public:
  /// Replaces `sorties`, which come out in order of day but not of take-off.
  void plan(const Model& model, RandomKey key, std::span<const Weather> weather,
            std::vector<Sortie>& sorties);
  /// The index of the first sortie planned for that day or a later one.
  [[nodiscard]] std::uint32_t first_of_day(int day) const {
    return first_of_day_[std::clamp(day, 0, static_cast<int>(first_of_day_.size()) - 1)];
  }

 private:
  struct Airframe {
    Aircraft aircraft;
    std::uint16_t number;
    std::uint8_t squadron;
    SortieDraws draws{};  // for today
  };

  void muster(const Model& model, RandomKey key);
  void observe_light(const Model& model, int day);
  /// Returns the hours that it is to fly.
  double task(const Model& model, Airframe& airframe, std::vector<Sortie>& sorties);
  void fly_all(const Model& model, int day, std::vector<Sortie>& sorties);
  double fly_hours(const Model& model, double hours, int day, std::vector<Sortie>& sorties);

  std::vector<Airframe> airframes_;
  std::vector<Airframe*> ready_;
  std::vector<FlyingDay> today_;  // over each squadron's area
  std::vector<std::uint32_t> first_of_day_;
  std::size_t next_in_turn_ = 0;
};

}  // namespace biscay
