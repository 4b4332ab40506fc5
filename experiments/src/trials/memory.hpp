#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <list>
#include <mutex>
#include <span>
#include <string>
#include <vector>

#include "trials/simulation.hpp"

namespace biscay {

/// Runs that one experiment leaves for the next, which then plays only what is new. A run depends on nothing
/// but its settings, seed and number, so no result changes. Experiments on several threads may share it.
class RunMemory {
 public:
  using Play = std::function<void(std::span<const Trial>, const TakeAnswer&)>;

  /// Past that size, it forgets what has gone unused for longest.
  explicit RunMemory(std::size_t most_bytes) : most_bytes_(most_bytes) {}

  /// Has `play` make the runs that are not remembered, and then hands over every run in order.
  void run(std::span<const Trial> trials, std::uint64_t seed, const Play& play, const TakeAnswer& take);

 private:
  struct Entry {
    std::string key;  // all that decides the first of its runs
    std::vector<Answer> answers;

    [[nodiscard]] std::size_t bytes() const;
  };

  void recall(Entry& wanted, std::uint64_t most);
  void keep(const Entry& made);

  std::size_t most_bytes_;
  std::mutex mutex_;
  std::list<Entry> entries_;  // the latest used first
  std::size_t bytes_ = 0;
};

}  // namespace biscay
