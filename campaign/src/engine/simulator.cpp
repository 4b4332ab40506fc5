#include "engine/simulator.hpp"

#include <algorithm>
#include <utility>

#include "engine/stepped_engine.hpp"

namespace biscay {

std::span<const Tally> Simulator::run(const Model& model, RandomKey key, Engine engine,
                                      Chronicle* chronicle) {
  trunk_.theatre.begin(model, key, chronicle);
  if (engine == Engine::event) {
    trunk_.engine.begin(trunk_.theatre);
    trunk_.engine.play_to_the_end(trunk_.theatre);
  } else {
    play_in_steps(trunk_.theatre);
  }
  return trunk_.theatre.finish();
}

std::span<const Tally> Simulator::run(const Model& model, RandomKey key, std::span<const Branch> branches,
                                      std::span<std::vector<Tally>> months) {
  trunk_.theatre.begin(model, key);
  trunk_.engine.begin(trunk_.theatre);

  // A boat that is due in port after a change must set out before it, so the day depends on the draws.
  timetables_.resize(branches.size());
  std::vector<std::pair<int, std::size_t>> partings;
  for (std::size_t b = 0; b < branches.size(); ++b) {
    const auto& [own, parting] = branches[b];
    const int boats = timetables_[b].draw_beside(trunk_.theatre.timetable(), parting.boats, *own, key);
    partings.emplace_back(std::min(boats, parting.air), b);
  }
  std::sort(partings.begin(), partings.end());
  for (const auto& [day, b] : partings) {
    play_branch(*branches[b].model, timetables_[b], day);
    const std::span<const Tally> own = branch_.theatre.finish();
    months[b].insert(months[b].end(), own.begin(), own.end());
  }
  trunk_.engine.play_to_the_end(trunk_.theatre);
  return trunk_.theatre.finish();
}

void Simulator::play_branch(const Model& model, const Timetable& timetable, int parting_day) {
  trunk_.engine.play_until(trunk_.theatre, parting_day);
  if (parting_day < model.flying_begins) {
    branch_.theatre.begin(model, trunk_.theatre.key());
  } else {
    branch_.theatre.branch_from(trunk_.theatre, model, timetable);
  }
  if (branch_.theatre.is_flying()) {
    branch_.engine = trunk_.engine;
  } else {
    branch_.engine.begin(branch_.theatre);
  }
  branch_.engine.play_to_the_end(branch_.theatre);
}

}  // namespace biscay
