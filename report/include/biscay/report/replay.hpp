// One replication as documents. docs/files.md describes them. What ended in the warm-up is left out.
#pragma once

#include <string>

#include "biscay/campaign/history.hpp"
#include "biscay/core/json.hpp"

namespace biscay {

/// The content of replay.json, for the history that trace() gives with these arguments.
[[nodiscard]] Json replay_document(const Scenario& scenario, RandomKey key, Engine engine,
                                   const History& history);

/// A line for each event of such a document.
[[nodiscard]] std::string events_csv(const Json& replay);
/// A point for each event, with the other columns of events_csv as its properties (RFC 7946).
[[nodiscard]] Json events_geojson(const Json& replay);

}  // namespace biscay
