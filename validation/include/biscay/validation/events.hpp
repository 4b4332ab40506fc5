// The test of events: could the number, the times and the places of what happened be those of one more
// replication?
#pragma once

#include <atomic>
#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "biscay/core/json.hpp"
#include "biscay/tables/events.hpp"
#include "biscay/validation/reading.hpp"
#include "biscay/validation/validate.hpp"

namespace biscay {

/// The ways in which the test compares places: how far along each axis they lie, how widely they scatter,
/// their pattern as a whole, how seldom the others come there, and the remotest one. `absence` is having
/// none. Then come their number, how early or late they fall, their broad course, and the worst period.
enum class EventAspect { x, y, scatter, pattern, strays, remotest, absence, count, time, season, burst };

struct EventTest {
  double p = 1;
  bool rejected = false;            // p is at most alpha
  std::vector<double> aspect_p;     // for each EventAspect
  std::vector<EventAspect> faults;  // the plainest first; none unless it is rejected
  std::size_t events = 0;           // of the record, in periods where a replication has some too
  std::size_t replications = 0;     // that the record was ranked among
};

/// Judges how many events there were, then their times given that number, and then their places given the
/// periods, all at the record's own resolution. The record and the replications are ranked alike, as in
/// rank_test. If the record is one more replication, the chance of rejection is at most alpha,
/// however the events of one replication cluster. Throws InputError if there is no replication, or a value is
/// not finite.
[[nodiscard]] EventTest event_test(const EventData& data, double alpha = 0.05,
                                   const std::atomic<bool>* stop = nullptr);

/// What validate() returns, with "event_test" and one verdict on both. Replication i of the values should be
/// replication i of the events.
[[nodiscard]] Json validate_with_events(const Dataset& values, const EventData& events,
                                        const ValidationOptions& options = {});

/// Adds "event_test" to what validate() returned, and gives its verdict again. It knows only the p of the
/// values, so validate_with_events has more power with few replications. A document without a test of its
/// own, such as a null one, becomes that of the events alone. Of the options, `alpha`, `seed`, `fitted`,
/// `what_if_of` and `stop` apply.
void add_event_test(Json& validation, const EventData& data, const ValidationOptions& options = {});

}  // namespace biscay
