#pragma once

#include <span>
#include <vector>

#include "engine/event_engine.hpp"
#include "engine/theatre.hpp"
#include "model/parting.hpp"

namespace biscay {

/// An alternative to some model, and where the two part.
struct Branch {
  const Model* model;
  Parting parting;
};

/// Runs one replication after another on one thread, in the same memory.
class Simulator {
 public:
  /// The months are valid until the next run.
  std::span<const Tally> run(const Model& model, RandomKey key, Engine engine,
                             Chronicle* chronicle = nullptr);
  /// The same on the event engine, and appends the months of each branch to its own list. What a branch
  /// shares with the model is played once, and each gets the very months that it would get alone.
  std::span<const Tally> run(const Model& model, RandomKey key, std::span<const Branch> branches,
                             std::span<std::vector<Tally>> months);

 private:
  struct Game {
    Theatre theatre;
    EventEngine engine;
  };

  void play_branch(const Model& model, const Timetable& timetable, int parting_day);

  Game trunk_;
  Game branch_;
  std::vector<Timetable> timetables_;  // for each branch
};

}  // namespace biscay
