#pragma once

#include <vector>

#include "engine/contact_search.hpp"
#include "engine/theatre.hpp"

namespace biscay {

/// Plays a replication without time steps.
///
/// Each boat runs ahead on its own as far as its next contact, and only contacts go through the queue. That
/// is exact, because the only way that one boat affects another is by taking aircraft off their patrols,
/// which removes hazard. A contact with an aircraft that has since gone is dropped, and the boat runs on from
/// there. The hazard that a hunt adds falls on the hunted boat alone, which is at the present moment when it
/// begins.
class EventEngine {
 public:
  void play(Theatre& theatre);

 private:
  struct Pending {
    double time;
    std::uint32_t boat;

    friend bool operator>(const Pending& a, const Pending& b) {
      return a.time != b.time ? a.time > b.time : a.boat > b.boat;
    }
  };
  /// What lies in store for one boat.
  struct Fortune {
    Contact contact;            // while it is in the queue
    std::uint32_t transit = 0;  // the one that the luck was drawn for
    std::optional<Luck> luck;
  };

  /// Moves a boat on from `now` until it has a contact pending, or the replication ends.
  void run_ahead(Theatre& theatre, std::uint32_t number, double now);
  /// The first contact on the rest of the boat's leg.
  Contact search(const Theatre& theatre, const UBoat& boat, double from);
  Luck& luck_of(const Theatre& theatre, const UBoat& boat);

  Takeoffs takeoffs_;
  std::vector<Pending> queue_;  // a heap, earliest first
  std::vector<Fortune> fortunes_;
};

}  // namespace biscay
