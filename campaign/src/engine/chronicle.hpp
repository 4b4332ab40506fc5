#pragma once

#include <map>

#include "biscay/campaign/history.hpp"

#include "engine/hunt.hpp"
#include "engine/roster.hpp"

namespace biscay {

class Programme;

/// Writes a History from what a theatre tells it. It only listens.
class Chronicle {
 public:
  Chronicle(const Model& model, History& history, Detail detail = Detail::everything)
      : model_(model), history_(history), detail_(detail) {
    history_.fleet.assign(model_.traffic ? 0 : model_.months, 0);
  }

  /// So many sorties have been planned.
  void expect(std::size_t sorties) const;
  [[nodiscard]] bool keeps_warm_up() const { return detail_ == Detail::everything; }
  /// The boat's present leg ended at that time.
  void end_leg(const UBoat& boat, double time) {
    if (boat.phase() == Phase::joining) join(boat, time);
    if (detail_ != Detail::events) passage(boat, time);
  }
  /// The same for its last leg, which the scenario's end cuts short.
  void end_life(const UBoat& boat);
  void event(EventKind kind, const UBoat& boat, const Contact& contact, const Sortie& sortie,
             std::uint32_t attackers);
  void hunt(const UBoat& boat, double begins, const Hunt& hunt);
  /// The hunter is to leave at another time.
  void release(const Hunter& hunter);
  void order(std::uint32_t number, int given_day, int first_day, int end_day);
  void close(const Programme& programme, std::span<const Weather> weather);

 private:
  struct Diversion {
    Hunter hunter;
    Point place;
  };

  void join(const UBoat& boat, double time);
  void passage(const UBoat& boat, double until);
  [[nodiscard]] SortieHistory flown(const Programme& programme, std::uint32_t index) const;

  const Model& model_;
  History& history_;
  Detail detail_;
  std::size_t passages_ = 0;
  std::vector<double> joined_;  // by boat; 0 for one that had joined by the end of the warm-up
  std::map<std::uint32_t, Diversion> diversions_;  // by sortie, as is the next
  std::map<std::uint32_t, double> losses_;
};

}  // namespace biscay
