#pragma once

#include "engine/hunt.hpp"
#include "engine/staff.hpp"
#include "engine/traffic.hpp"

namespace biscay {

/// A boat, and what has befallen it in its present transit.
struct Vessel {
  UBoat boat;
  std::vector<Acquaintance> acquaintances;
  Hunt hunt;
  std::uint32_t contacts = 0;
  bool sighted = false;
  bool damaged = false;
  bool turned_back = false;

  [[nodiscard]] Acquaintance acquaintance(std::uint32_t sortie) const {
    for (const Acquaintance& known : acquaintances) {
      if (known.sortie == sortie) return known;
    }
    return {};
  }

  /// Counts a transit that has ended, in arrival or in sinking, and forgets it.
  void end_transit(double time, Ledger& ledger);
};

/// One replication's boats: the first fleet and its reinforcements, or else the recorded traffic.
class Fleet {
 public:
  void muster(const Model& model, const Waters& waters);
  /// Adds the new boats of every day up to that one, which is settled.
  void reinforce(const Model& model, const Waters& waters, const Staff& staff, int last_day);
  /// Goes on in other waters, by a timetable that has been the same so far.
  void transfer(const Waters& waters, const Timetable& timetable);

  [[nodiscard]] const Timetable& timetable() const { return timetable_; }
  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(vessels_.size()); }
  [[nodiscard]] Vessel& operator[](std::uint32_t number) { return vessels_[number]; }
  [[nodiscard]] const Vessel& operator[](std::uint32_t number) const { return vessels_[number]; }

  /// When the scenario's monthly table of sailings next sends out a boat, or never.
  [[nodiscard]] double next_sailing() const { return sailings_.empty() ? never : sailings_.back(); }
  /// Sends out the boat that has been longest in port, or else a new one, and returns its number.
  std::uint32_t order_sailing(const Waters& waters, Ledger& ledger);

 private:
  void draw_sailings(const Model& model, RandomKey key);

  std::vector<Vessel> vessels_;
  Timetable timetable_;
  std::vector<double> sailings_;  // latest first
  RandomStream arrivals_{{}, Purpose("")};
  double until_arrival_ = 0;  // in expected arrivals, since the rate may change from day to day
  int reinforced_until_ = 0;
};

}  // namespace biscay
