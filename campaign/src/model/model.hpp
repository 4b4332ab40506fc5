#pragma once

#include <array>
#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <tuple>

#include "biscay/agents/flight_plan.hpp"
#include "biscay/campaign/history.hpp"
#include "biscay/world/moon.hpp"

#include "model/crossings.hpp"
#include "model/flight.hpp"
#include "model/geography.hpp"
#include "model/looks.hpp"
#include "scenario/timeline.hpp"

namespace biscay {

/// All that is in force between two changes of the timeline, under one set of orders.
struct Epoch {
  UBoatOrders uboats;
  double reinforcements_per_month = 0;
  AttackSettings attack;
  HuntSettings hunt;
  std::vector<SquadronOrders> squadrons;
  std::vector<double> night_attack_factors;  // for each squadron, as is the next
  std::vector<Point> area_centres;
  std::vector<const Kit*> kits;              // for each squadron, as built and then as refitted
  std::array<double, 2> longest_range_nm{};  // of any kit, at night and by day
  std::vector<SearchedArea> areas;           // of the squadrons that have aircraft, with no times
  std::vector<AirBase> bases;                // of the same
  /// With no order in force: the epoch that takes its place under each set of orders, which has a bit for
  /// each.
  std::vector<const Epoch*> under_orders;
};

/// An order that answers events.
struct Order {
  std::string name;
  std::string column;  // of replications.csv
  double (*measure)(const Tally&);
  OrderSettings terms;
};

struct SquadronRoll {
  std::string name;
  std::uint32_t most_aircraft = 0;
};

/// One squadron's plans for every cell that it can search, and what they were made from.
struct PlanSet {
  std::string squadron;
  LatLon base;
  double speed_kt;
  double endurance_hours;
  Circuit circuit;
  SearchGrid grid;
  std::uint32_t first_plan = 0;
  std::vector<int> cells;           // of each plan, as is the next
  std::vector<double> shares;       // of the cell that is searched
  std::vector<std::size_t> inland;  // the plans whose cell is centred on land
  int searched = 0;                 // cells, whether or not they can be flown

  [[nodiscard]] auto inputs() const {
    return std::tie(squadron, base, speed_kt, endurance_hours, circuit, grid);
  }
};

/// One boat of the recorded traffic.
struct Movement {
  int day;      // on which it sails, or is due in port
  Phase bound;  // outbound or inbound

  friend bool operator==(const Movement&, const Movement&) = default;
};

/// A scenario worked out for the engines: all that is the same in every replication. It holds no record.
/// What the engines read of it must be compared in parting.cpp. Days and hours count from the midnight that
/// starts the warm-up.
struct Model {
  Model() = default;
  Model(const Model&) = delete;  // It points into itself.
  Model& operator=(const Model&) = delete;

  Month first_month{1942, 10};
  int months = 0;
  std::vector<int> month_begins;  // the first day of each month, and then the day after the last
  int reinforcements_begin = 0;
  int flying_begins = 0;

  // For each day, and a few days past the end.
  std::vector<std::uint8_t> period_of_day;  // 0 in the warm-up, then 1 for the first month
  std::vector<const Epoch*> epoch_of_day;   // with no order in force, as is the next
  std::vector<const UBoatOrders*> boat_orders_of_day;
  std::vector<const Crossings*>
      crossings_of_day;  // of every plan that may be in the air, unless tracks are free
  std::vector<WeatherShares> weather_shares;
  Almanac almanac;
  std::shared_ptr<const Moon> moon;  // if some sensor heeds it

  std::deque<Epoch> epochs;
  std::deque<std::vector<SurfacingWindow>> surfacing_rules;  // which the epochs' orders point to
  std::deque<Kit> kits;                                      // and these
  std::vector<Order> orders;
  double weather_persistence = 0;
  std::uint32_t first_boats = 0;
  std::vector<SquadronRoll> squadrons;
  std::vector<std::optional<double>> driven_flying_hours;  // for each period
  std::vector<std::uint32_t> driven_sailings;              // for each month, or empty
  std::optional<std::vector<Movement>> traffic;            // in order of day
  std::vector<double> port_shares;                         // as in Waters

  Geography geography;
  double standoff_nm = 0;
  std::map<std::string, SearchGrid> grids;  // by name, before any change
  std::vector<SearchedArea> searched_areas;
  std::vector<AirBase> bases;
  SeaLanes lanes;
  std::vector<FlightPlan> plans;
  std::vector<Beat> beats;  // for each plan
  std::vector<PlanSet> plan_sets;
  double longest_sortie_hours = 0;
  double widest_transit_nm = 0;  // from its lane
  /// Whether boats and aircraft are sought where they are, and not in a table of crossings. They must be if
  /// tracks are scattered, if orders decide the flying, or if a sortie lasts over a day.
  bool has_free_tracks = false;
  std::vector<double> plan_ranges;  // the furthest that each plan's aircraft can detect or be detected
  std::map<std::vector<bool>, std::shared_ptr<const Crossings>> crossings;  // by the plans that each holds

  std::vector<std::string> port_names;
  std::vector<std::string> sensor_names;

  [[nodiscard]] double starts() const { return 24.0 * month_begins.front(); }
  [[nodiscard]] double ends() const { return 24.0 * month_begins.back(); }
};

/// The epoch of each day in one replication.
[[nodiscard]] std::vector<const Epoch*> epochs_under(const Model& model, std::span<const GivenOrder> orders);

/// Fills a model that has only its geography. It takes over what it can from a `similar` one, if there is
/// one on the same chart. Throws InputError, starting with the key, for what only the chart can show, such as
/// a port on land.
void compile(std::span<const Stage> stages, Model& model, const Model* similar,
             std::vector<std::string>& warnings);

}  // namespace biscay
