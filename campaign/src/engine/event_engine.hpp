#pragma once

#include <limits>
#include <vector>

#include "engine/sky.hpp"
#include "engine/theatre.hpp"

namespace biscay {

/// Plays a replication without time steps.
///
/// Each boat runs ahead on its own as far as its next contact, and only contacts go through the queue. That
/// is exact, because the only way that one boat affects another is by taking aircraft off their patrols,
/// which removes hazard. A contact with an aircraft that has since gone is dropped, and the boat runs on from
/// there. The hazard that a hunt adds falls on the hunted boat alone, which is at the present moment when it
/// begins. An order changes everyone's behaviour, so no boat runs beyond the first day on which one could
/// begin.
class EventEngine {
 public:
  /// Warms up a theatre that has just begun.
  void begin(Theatre& theatre);
  /// Plays on for as long as nothing depends on what is in force on that day or later. Where it pauses makes
  /// no difference.
  void play_until(Theatre& theatre, int day);
  void play_to_the_end(Theatre& theatre) { play_until(theatre, std::numeric_limits<int>::max()); }

 private:
  struct Pending {
    double time;
    std::uint32_t boat;

    friend bool operator>(const Pending& a, const Pending& b) {
      return a.time != b.time ? a.time > b.time : a.boat > b.boat;
    }
  };
  /// Earliest first.
  class Queue {
   public:
    [[nodiscard]] double next_time() const { return heap_.empty() ? never : heap_.front().time; }
    void clear() { heap_.clear(); }
    void push(Pending pending);
    /// Returns the boat.
    std::uint32_t pop();

   private:
    std::vector<Pending> heap_;
  };
  /// What lies in store for one boat.
  struct Fortune {
    Contact contact;            // while it is in the queue
    std::uint32_t transit = 0;  // the one that the luck was drawn for
    std::optional<Luck> luck;
    bool has_started = false;  // on being told to sail
  };

  /// Takes in the sorties and the boats of the days that have been settled since the horizon was last moved.
  void move_horizon(Theatre& theatre);
  /// Moves a boat on from `now` until it has a contact pending, or its leg reaches the horizon.
  void run_ahead(Theatre& theatre, std::uint32_t number, double now);
  /// Gathers the sorties on free tracks that search() will try, and returns whether it has anything to try.
  bool may_be_met(const Theatre& theatre, const UBoat& boat);
  /// The first contact on the rest of the boat's leg.
  Contact search(const Theatre& theatre, const UBoat& boat, double from);
  Luck& luck_of(const Theatre& theatre, const UBoat& boat);

  Takeoffs takeoffs_;
  Sky sky_;  // in its place, where tracks are free
  double horizon_ = 0;
  std::uint32_t mustered_ = 0;  // the boats that there were when it was last moved
  Queue contacts_;
  Queue halted_;  // boats at the horizon, by the end of their legs
  std::vector<Fortune> fortunes_;
};

}  // namespace biscay
