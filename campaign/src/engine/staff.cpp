#include "engine/staff.hpp"

#include <algorithm>

namespace biscay {

static_assert(limits::orders <= most_orders);

void Staff::begin(const Model& model) {
  model_ = &model;
  epochs_ = model.epoch_of_day;
  boat_orders_ = model.boat_orders_of_day;
  in_force_.assign(epochs_.size(), 0);
  lapses_.assign(model.orders.size(), 0);
  end_day_ = model.month_begins.back();
  review_day_ = model.has_free_tracks ? model.month_begins.front() + 1 : end_day_;
  days_a_review_ = model.orders.empty() ? 7 : 1;
  notice_days_ = model.orders.empty() ? 1 : end_day_;
  for (const Order& order : model.orders)
    notice_days_ = std::clamp(static_cast<int>(order.terms.after_days), 1, notice_days_);
}

void Staff::transfer(const Model& model) {
  model_ = &model;
  for (int day = 0; day < std::ssize(epochs_); ++day) put_in_force(day);
}

void Staff::put_in_force(int day) {
  epochs_[day] = model_->epoch_of_day[day]->under_orders[in_force_[day]];
  boat_orders_[day] = &epochs_[day]->uboats;
}

void Staff::review(Ledger& ledger) {
  for (std::uint32_t number = 0; number < model_->orders.size(); ++number) {
    if (review_day_ >= lapses_[number] && is_called_for(model_->orders[number], ledger)) give(number, ledger);
  }
  review_day_ += days_a_review_;
}

/// The warm-up does not count. So at first there are too few days to say that a count is low.
bool Staff::is_called_for(const Order& order, const Ledger& ledger) const {
  const OrderSettings& terms = order.terms;
  const int first_day = review_day_ - static_cast<int>(terms.days);
  if (terms.at_most && first_day < model_->month_begins.front()) return false;
  double sum = 0;
  for (int day = std::max(first_day, model_->month_begins.front()); day < review_day_; ++day)
    sum += order.measure(ledger.of_day(day));
  return sum >= terms.at_least.value_or(-never) && sum <= terms.at_most.value_or(never);
}

void Staff::give(std::uint32_t number, Ledger& ledger) {
  const OrderSettings& terms = model_->orders[number].terms;
  const auto days = static_cast<int>(epochs_.size());
  const int begins = review_day_ + static_cast<int>(terms.after_days);
  const int ends = lapses_[number] = begins + (terms.for_days ? static_cast<int>(*terms.for_days) : days);
  for (int day = begins; day < std::min(ends, days); ++day) {
    in_force_[day] |= 1U << number;
    put_in_force(day);
  }
  ++ledger.at(24.0 * review_day_).orders_given[number];
  if (Chronicle* chronicle = ledger.chronicle()) chronicle->order(number, review_day_, begins, ends);
}

}  // namespace biscay
