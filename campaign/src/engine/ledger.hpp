#pragma once

#include <cmath>

#include "engine/chronicle.hpp"

namespace biscay {

/// One replication's tallies, and its chronicle if it has one.
class Ledger {
 public:
  void open(const Model& model, Chronicle* chronicle) {
    model_ = &model;
    chronicle_ = chronicle;
    tallies_.assign(model.months + 1, Tally{});
    days_.assign(model.orders.empty() ? 0 : model.period_of_day.size(), Tally{});
  }

  /// Goes on under another model with the same calendar.
  void transfer(const Model& model) { model_ = &model; }

  /// The tally of each month.
  std::span<const Tally> close() {
    for (std::size_t day = 0; day < days_.size(); ++day) tallies_[model_->period_of_day[day]] += days_[day];
    for (Tally& tally : tallies_) tally.flying_hours = std::round(tally.flying_hours * 100) / 100;
    return std::span(tallies_).subspan(1);
  }

  [[nodiscard]] Tally& at(double time) {
    return days_.empty() ? tallies_[model_->period_of_day[day_of(time)]] : days_[day_of(time)];
  }
  /// Only a scenario with orders is counted by the day.
  [[nodiscard]] const Tally& of_day(int day) const { return days_[day]; }
  /// Null if none is kept.
  [[nodiscard]] Chronicle* chronicle() const { return chronicle_; }

  /// Call this whenever a boat's leg ends, before the boat moves on.
  void end_leg(const UBoat& boat, double time) const {
    if (chronicle_ != nullptr) chronicle_->end_leg(boat, time);
  }

 private:
  const Model* model_ = nullptr;
  Chronicle* chronicle_ = nullptr;
  std::vector<Tally> tallies_;  // for the warm-up, then for each month
  std::vector<Tally> days_;
};

}  // namespace biscay
