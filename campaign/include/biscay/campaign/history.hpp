#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "biscay/agents/uboat.hpp"
#include "biscay/campaign/runner.hpp"
#include "biscay/world/chart.hpp"
#include "biscay/world/weather.hpp"

// Times here are hours from the midnight, GMT, that starts the scenario's first month. What began in the
// warm-up has a negative time. Places are on the chart's plane: see Scenario::chart().
namespace biscay {

/// A boat's straight run between two decisions, or its whole stay in port or on patrol.
struct Passage {
  double begins;
  double ends;  // no later than the end of the scenario
  Phase phase;
  bool surfaced;
  Point from;  // in transit only, as are the next two
  Point to;
  double charge;  // of the battery at the start, from 0 to 1
};

struct BoatHistory {
  std::uint32_t number;
  std::string home_port;
  std::vector<Passage> passages;  // from the start of the warm-up, without a gap
  Phase at_end;
};

struct Fix {
  double time;
  Point place;
};

struct SortieHistory {
  std::string squadron;
  std::uint32_t aircraft;  // within the squadron, from 0
  bool at_night;
  double search_ends;  // when it attacks or is called to a hunt, or else at its landing
  std::vector<Fix>
      track;          // from take-off to landing. On a hunt it circles a place, shown as two fixes there.
  bool lost = false;  // shot down where its track ends
};

enum class EventKind : std::uint8_t {
  sighting,
  attack,
  kill,
  dive,      // to escape an aircraft
  stays_up,  // to fight, or for want of battery
  call,      // an aircraft begins a hunt
  damage,
  aircraft_lost,
};

/// As in events.csv: "sighting", "stays_up" and so on.
[[nodiscard]] std::string_view event_name(EventKind kind);

struct Event {
  double time;
  EventKind kind;
  std::uint32_t boat;    // index into History::boats
  std::uint32_t sortie;  // index into History::sorties
  Point place;           // of the boat
  std::string sensor;    // whichever made the contact, on the aircraft or on the boat
  bool daylight;
  bool outbound = false;
  std::string squadron;  // the sortie's, as is the next
  std::uint32_t aircraft = 0;
  std::uint32_t attackers = 0;  // for an attack, damage or a kill: how many aircraft attacked together
};

/// Aircraft that left their patrols for one boat.
struct HuntHistory {
  std::uint32_t boat;
  double begins;
  double ends;
  Point place;
  bool shadowing;                      // a boat that stayed up; otherwise they search where it dived
  std::vector<std::uint32_t> sorties;  // indices into History::sorties
};

/// One giving of an order. It may be given too late to take effect within the scenario's months.
struct GivenOrder {
  std::string name;
  std::uint32_t number;  // among the scenario's orders
  double given;
  double begins;
  double ends;  // no later than the end of the scenario, as is `begins`
};

/// Everything that happened in one replication. Events before time 0 are in no month's tally.
struct History {
  std::vector<Tally> months;
  std::vector<Weather> weather;  // for each day from time 0
  std::vector<BoatHistory> boats;
  std::vector<SortieHistory> sorties;
  std::vector<Event> events;  // in order of time
  std::vector<HuntHistory> hunts;
  std::vector<std::uint32_t> fleet;  // boats in service as each month ends; empty under recorded traffic
  std::vector<GivenOrder> orders;    // in the order given
};

/// How much of a history is kept.
enum class Detail : std::uint8_t {
  everything,
  replay,  // no passage that ends in the warm-up, and InputError if the rest is more than a page can hold
  events,  // only the months, the events and the fleet, which costs little. Event::sortie is then no index.
};

/// Runs one replication and keeps its history. Keeping it changes nothing.
[[nodiscard]] History trace(const Scenario& scenario, RandomKey key, Engine engine = Engine::event);
[[nodiscard]] History trace(const Scenario& scenario, RandomKey key, Engine engine, Detail detail);

/// A search area on the chart's plane: a grid of cells, which may be cut to an outline, or else a line that
/// is cut into one row of stretches. Cells count along each row from the north-west, as cell weights do.
struct SearchGrid {
  Point centre;
  int columns = 0;
  int rows = 0;
  double cell_nm = 0;
  double heading_deg = 0;  // It is turned clockwise by this about its centre.
  std::vector<Point> outline;
  std::vector<Point> line;

  [[nodiscard]] int cells() const { return columns * rows; }
  [[nodiscard]] Point cell_centre(int cell) const;
  /// Miles along the grid's rows and up its columns, as miles east and north.
  [[nodiscard]] Point turned(Point offset) const;
  /// The corners of what is searched of a cell, or the points of its stretch of the line. There are none for
  /// a cell with less than a tenth of it inside the outline.
  [[nodiscard]] std::vector<Point> cell_shape(int cell) const;
  /// How much of the cell that is, from 0 to 1.
  [[nodiscard]] double share_searched(int cell) const;
  /// The edge of the whole area, which ends where it began, or else the line.
  [[nodiscard]] std::vector<Point> border() const;
  /// A stretch of a line holds what is nearest to it, out to 10 NM.
  [[nodiscard]] std::optional<int> cell_at(Point place) const;

  /// Its x, y, columns, rows and cell_nm, and any heading_deg, outline or line, as results hold them.
  [[nodiscard]] Json document() const;
  [[nodiscard]] static SearchGrid from_document(const Json& document);
  friend bool operator==(const SearchGrid&, const SearchGrid&) = default;
};

/// The scenario's search_area, or one of its areas by name, before any change of the timeline.
[[nodiscard]] SearchGrid search_grid(const Scenario& scenario);
[[nodiscard]] SearchGrid search_grid(const Scenario& scenario, const std::string& area);

/// A spell for which some squadron searches an area.
struct SearchedArea {
  std::string name;  // "search_area", or one of the areas
  SearchGrid grid;
  double begins;
  double ends;
  bool by_order = false;  // It is searched only while some order is in force.
};

/// Those within the scenario's months, in the order in which they begin.
[[nodiscard]] std::span<const SearchedArea> search_areas(const Scenario& scenario);

/// The same as they were searched in one replication, under the orders that were given.
[[nodiscard]] std::vector<SearchedArea> search_areas(const Scenario& scenario, const History& history);

struct AirBase {
  std::string name;  // its own, or else its squadron's
  std::string squadron;
  Point place;
};

/// Every place that each squadron flies from in the scenario's months.
[[nodiscard]] std::span<const AirBase> air_bases(const Scenario& scenario);

}  // namespace biscay
