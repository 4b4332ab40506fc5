#include "workbench/turns.hpp"

#include <chrono>
#include <memory>

#include "biscay/core/stop.hpp"

namespace biscay::workbench {

void Turns::take(const std::atomic<bool>& stop, const std::function<void(std::size_t)>& tell,
                 const std::function<void()>& work) {
  std::unique_lock lock(mutex_);
  const auto place = line_.emplace(line_.end());
  const auto leave = [&](Turns* /*turns*/) {
    if (!lock.owns_lock()) lock.lock();
    line_.erase(place);
    moved_.notify_all();
  };
  const std::unique_ptr<Turns, decltype(leave)> leaving(this, leave);
  for (std::size_t told = 0;; moved_.wait_for(lock, std::chrono::milliseconds(25))) {
    check_stop(&stop);
    const auto before = static_cast<std::size_t>(std::distance(line_.begin(), place));
    if (before < seats_) break;
    if (before != told) tell(before - seats_);
    told = before;
  }
  lock.unlock();
  work();
}

}  // namespace biscay::workbench
