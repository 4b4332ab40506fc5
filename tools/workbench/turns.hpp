#pragma once

#include <atomic>
#include <condition_variable>
#include <cstddef>
#include <functional>
#include <list>
#include <mutex>

namespace biscay::workbench {

/// Lets only so many work at once, in the order in which they came. Whoever needs another turn goes to the
/// back, so nobody waits for more than one turn of each of the others.
class Turns {
 public:
  explicit Turns(std::size_t seats) : seats_(seats) {}

  /// Waits for a seat, and holds it while `work` runs. `tell` is told how many are waiting ahead, if it has
  /// to wait. Throws Interrupted once `stop` is true.
  void take(const std::atomic<bool>& stop, const std::function<void(std::size_t ahead)>& tell,
            const std::function<void()>& work);

 private:
  std::size_t seats_;
  std::mutex mutex_;
  std::condition_variable moved_;
  std::list<bool> line_;  // The first of them are seated.
};

}  // namespace biscay::workbench
