#pragma once

#include <span>
#include <string>
#include <vector>

#include "biscay/tables/reading.hpp"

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
  bool is_dated = true;                             // or else the times are steps, or any other numbers
  bool is_on_globe = true;
  std::vector<std::string> warnings;  // what was skipped or assumed in reading
  std::vector<std::string> sheets;    // that of each file, which is empty unless it is a workbook
  /// Otherwise a record that starts later or ends sooner than chance would have it is taken not to cover the
  /// rest, and the simulated events there are left out.
  bool covers_same_dates = false;
  ReadingAccount reading;
};

/// Reads tables with a row for each event: a date or step, lat and lon or x and y and, among the simulated
/// ones, the replication. A condition of `where` on "event" chooses the kind, whatever its column's heading.
[[nodiscard]] EventData read_events(const TableSource& observed, std::span<const TableSource> simulated,
                                    const ReadOptions& options = {});

/// Throws if the options name a column or a sheet that no file has. read_events lets that pass, since the
/// same options may serve tables of values too.
void check_names(const ReadOptions& options, const EventData& events);

}  // namespace biscay
