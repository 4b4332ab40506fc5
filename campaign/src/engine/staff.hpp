#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "engine/ledger.hpp"

namespace biscay {

/// What is in force on each day of one replication. Each midnight it reviews the last days' results, and
/// gives any order whose condition holds. With free tracks and no orders, it settles a week at a time. That
/// keeps the sorties in the cache, and gives alternatives a point at which to part.
class Staff {
 public:
  void begin(const Model& model);
  /// Goes on under another model, with the orders that have been given.
  void transfer(const Model& model);

  /// These hold for good up to the settled day. Later days are as they will be if no more orders are given.
  [[nodiscard]] const Epoch& epoch(int day) const { return *epochs_[day]; }
  [[nodiscard]] std::span<const UBoatOrders* const> boat_orders() const { return boat_orders_; }
  /// The last day whose sorties can be planned now. No order that is yet to be given can begin before that
  /// day does. A day's first sorties leave the evening before, so an order with no delay comes too late for
  /// them.
  [[nodiscard]] int settled_day() const { return settled_before(review_day_); }
  [[nodiscard]] int settled_by_next_review() const { return settled_before(review_day_ + days_a_review_); }

  /// A midnight, or never.
  [[nodiscard]] double next_review() const { return review_day_ < end_day_ ? 24.0 * review_day_ : never; }
  /// Everything before that midnight must be in the ledger.
  void review(Ledger& ledger);

 private:
  [[nodiscard]] int settled_before(int review) const { return std::min(review - 1 + notice_days_, end_day_); }
  [[nodiscard]] bool is_called_for(const Order& order, const Ledger& ledger) const;
  void give(std::uint32_t number, Ledger& ledger);
  void put_in_force(int day);

  const Model* model_ = nullptr;
  std::vector<const Epoch*> epochs_;  // for each day, as are the next two
  std::vector<const UBoatOrders*> boat_orders_;
  std::vector<OrderSet> in_force_;
  std::vector<int> lapses_;  // for each order, the day from which it may be given again
  int review_day_ = 0;
  int days_a_review_ = 1;
  int notice_days_ = 0;
  int end_day_ = 0;
};

}  // namespace biscay
