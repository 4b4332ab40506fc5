#pragma once

#include <array>
#include <span>
#include <vector>

#include "model/model.hpp"

namespace biscay {

/// What the boats of one replication consult, under those orders.
[[nodiscard]] Waters waters_of(const Model& model, RandomKey key, std::span<const UBoatOrders* const> orders);

/// When each boat of the recorded traffic begins its one transit. A simulated kill therefore removes no later
/// passage. An outbound boat sails at a random hour of its day. An inbound boat enters the chart in time to
/// reach port on its day, if nothing disturbs it and no order is given.
class Timetable {
 public:
  struct Entry {
    PassageDraws draws;  // which its rehearsals share
    double begins = never;
    int muster_day = 0;  // No boat from this one on begins before that day.
    // What its rehearsals found, if it had any.
    int last_day_seen = -1;
    std::uint32_t port = 0;
    double usual_hours = 0;
  };

  /// It is empty if the model has no traffic.
  void draw(const Model& model, RandomKey key);
  /// The same, with what can be taken from that of a model whose boats are alike until `parting_day`. Returns
  /// the first day on which the two fleets may differ.
  int draw_beside(const Timetable& other, int parting_day, const Model& model, RandomKey key);

  /// One for each of the model's movements.
  [[nodiscard]] std::span<const Entry> entries() const { return entries_; }

 private:
  void draw_the_rest(const Model& model, RandomKey key);
  [[nodiscard]] Entry rehearse(const Model& model, const Waters& waters, std::uint32_t number,
                               const PassageDraws& draws, double due);

  std::vector<Entry> entries_;
  std::array<double, limits::ports> usual_hours_{};  // of a transit to each port, as a first guess
};

}  // namespace biscay
