// The test of events: could the places where things happened be those of one more replication?
#pragma once

#include <atomic>
#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "biscay/core/json.hpp"
#include "biscay/validation/reading.hpp"
#include "biscay/validation/validate.hpp"

namespace biscay {

struct PlacedEvent {
  double time;  // a Day, if the events are dated
  double x;     // the longitude in degrees east, if they are on the globe
  double y;     // or the latitude
};

struct EventData {
  std::string name = "events";  // in the plural, for the verdict's words
  std::vector<PlacedEvent> observed;
  std::vector<std::vector<PlacedEvent>> simulated;  // by replication, with those in which nothing happened
  bool is_dated =
      true;  // then the periods are months. Otherwise they are steps, or twelve equal spans of many
  bool is_on_globe = true;
  std::vector<std::string> warnings;  // what was skipped or assumed in reading
  std::vector<std::string> sheets;    // that of each file, which is empty unless it is a workbook
};

/// Reads tables with a row for each event: a date or step, lat and lon or x and y and, among the simulated
/// ones, the replication. `where` picks simulated rows. Throws InputError, naming the place and the remedy.
[[nodiscard]] EventData read_events(const TableSource& observed, std::span<const TableSource> simulated,
                                    const ReadOptions& options = {});

/// The ways in which the test compares places: how far along each axis they lie, how widely they scatter,
/// their pattern as a whole, how seldom the others come there, and the remotest one. `absence` is having
/// none.
enum class EventAspect { x, y, scatter, pattern, strays, remotest, absence };

struct EventTest {
  double p = 1;
  bool rejected = false;            // p is at most alpha
  std::vector<double> aspect_p;     // for each EventAspect
  std::vector<EventAspect> faults;  // the plainest first; none unless it is rejected
  std::size_t events = 0;           // of the record, in periods where a replication has some too
  std::size_t replications = 0;     // that the record was ranked among
};

/// The test is conditional on the periods: each event is set against all those of its own period, so it
/// judges where things happened, and not when or how often. The record and the replications are then ranked
/// alike, as in rank_test. If the record is one more replication, the chance of rejection is at most alpha,
/// however the events of one replication cluster. Throws InputError if there is no replication, or a value is
/// not finite.
[[nodiscard]] EventTest event_test(const EventData& data, double alpha = 0.05,
                                   const std::atomic<bool>* stop = nullptr);

/// Adds "event_test" to what validate() returned, and words its conclusion again. A document without a test
/// of its own, such as a null one, becomes that of the events alone. Of the options, `alpha`, `fitted` and
/// `stop` apply.
void add_event_test(Json& validation, const EventData& data, const ValidationOptions& options = {});

}  // namespace biscay
