#include <algorithm>

#include <fmt/format.h>

#include "model/navigation.hpp"
#include "model/search_grid.hpp"
#include "model/shapes.hpp"

namespace biscay {
namespace {

/// To one end of a stretch, to the other, and back to its middle.
Circuit to_and_fro(const Shape& stretch, Point middle) {
  const Shape first = part_of_line(stretch, 0, 0.5);
  Circuit circuit(first.rbegin() + 1, first.rend());
  circuit.insert(circuit.end(), stretch.begin() + 1, stretch.end());
  const Shape second = part_of_line(stretch, 0.5, 1);
  circuit.insert(circuit.end(), second.rbegin() + 1, second.rend() - 1);
  for (Point& turn : circuit) turn = turn - middle;
  return circuit;
}

/// A pattern about the middle of a piece of a cell. The turns that fall outside are drawn in to its edge.
Circuit drawn_in(Circuit circuit, const Shape& piece, Point middle) {
  const Shape edge = closed(piece);
  for (Point& turn : circuit) {
    if (!ring_holds(piece, middle + turn)) turn = nearest_on_line(edge, middle + turn) - middle;
  }
  return circuit;
}

[[noreturn]] void refuse_out_of_reach(const std::string& name, const SquadronSettings& squadron,
                                      const SearchGrid& grid, const Geography& geography) {
  const Point base = geography.chart().project(squadron.base);
  double nearest_nm = distance(base, grid.cell_centre(0));
  for (int cell = 1; cell < grid.cells(); ++cell)
    nearest_nm = std::min(nearest_nm, distance(base, grid.cell_centre(cell)));
  const double radius_nm = squadron.speed_kt * squadron.orders.endurance_hours / 2;
  const std::string cause =
      nearest_nm < radius_nm && !geography.kept_off_text().empty()
          ? fmt::format("Each is too near {}, or too far round it. Lower search_area.coast_standoff_nm",
                        geography.kept_off_text())
          : fmt::format(
                "The nearest is {:.0f} NM from its base, and it must turn for home within {:.0f} NM. "
                "Raise its speed_kt or endurance_hours",
                nearest_nm, radius_nm);
  throw InputError(fmt::format("squadrons.{} can reach no cell of {}. {}, or move its base or the area.",
                               name, key_of_area(squadron.area), cause));
}

}  // namespace

SquadronOrders FlightPlanner::orders(const std::string& name, const SquadronSettings& squadron,
                                     const SearchGrid& grid) {
  SquadronOrders orders = squadron.orders;
  if (orders.aircraft == 0) return orders;
  const auto patterns = search_patterns();
  const auto pattern = std::find_if(patterns.begin(), patterns.end(),
                                    [&](const auto& p) { return p.name == squadron.pattern; });
  const std::string area_key = key_of_area(squadron.area);
  Circuit circuit = pattern->circuit({grid.cell_nm, squadron.track_spacing_nm, squadron.waypoints});
  for (Point& turn : circuit) turn = grid.turned(turn);
  if (!grid.line.empty()) circuit.clear();
  const PlanSet& set = plan_set(
      {name, squadron.base, squadron.speed_kt, orders.endurance_hours, std::move(circuit), grid}, area_key);

  const auto choice = [&](const std::vector<double>& given, std::string_view key) {
    std::vector<double> weights = set.shares;
    int inland = 0;
    for (std::size_t plan = 0; plan < weights.size() && !given.empty(); ++plan)
      weights[plan] = given[set.cells[plan]];
    for (const std::size_t plan : set.inland) inland += weights[plan] > 0 ? 1 : 0;
    if (inland > 0) {
      warn(fmt::format(
          "{} of the {} cells that squadrons.{} searches {} over land, where there are no boats. Move {}, or "
          "give those cells a weight of 0.",
          inland, set.cells.size(), name, inland == 1 ? "is centred" : "are centred", area_key));
    }
    if (set.cells.empty()) refuse_out_of_reach(name, squadron, grid, navigator_.geography());
    if (std::none_of(weights.begin(), weights.end(), [](double weight) { return weight > 0; })) {
      throw InputError(
          fmt::format("squadrons.{} can reach no cell that has a weight. Raise its speed_kt or "
                      "endurance_hours, move its base or the search area, or change its {}.",
                      name, key));
    }
    return WeightedChoice(weights);
  };
  orders.first_plan = set.first_plan;
  orders.cells = choice(squadron.cell_weights, "cell_weights");
  if (!squadron.night_cell_weights.empty())
    orders.night_cells = choice(squadron.night_cell_weights, "night_cell_weights");
  return orders;
}

const PlanSet& FlightPlanner::plan_set(PlanSet wanted, const std::string& area_key) {
  for (const PlanSet& set : sets_) {
    if (set.inputs() == wanted.inputs()) return set;
  }
  check_on_chart(wanted, area_key);
  const Geography& geography = navigator_.geography();
  const Point base = geography.chart().project(wanted.base);
  if (!geography.kept_off().is_clear(base, navigator_.standoff_nm())) {
    throw InputError(
        fmt::format("squadrons.{}.base is within {} NM of {}. Move it, or lower "
                    "search_area.coast_standoff_nm.",
                    wanted.squadron, navigator_.standoff_nm(), geography.kept_off_text()));
  }
  const auto first_plan = static_cast<std::uint32_t>(plans_.size());
  if (!take_over(wanted)) plan_each_cell(wanted, base);
  wanted.first_plan = first_plan;
  if (const auto unflown = wanted.searched - std::ssize(wanted.cells); unflown > 0) {
    const std::string& hostile = geography.kept_off_text();
    warn(fmt::format("{} of the {} cells are out of range of squadrons.{}{}, and are not flown.", unflown,
                     wanted.searched, wanted.squadron, hostile.empty() ? "" : " or too near " + hostile));
  }
  return sets_.emplace_back(std::move(wanted));
}

bool FlightPlanner::take_over(PlanSet& set) {
  if (similar_ == nullptr) return false;
  const auto known = std::find_if(similar_->plan_sets.begin(), similar_->plan_sets.end(),
                                  [&](const PlanSet& theirs) { return theirs.inputs() == set.inputs(); });
  if (known == similar_->plan_sets.end()) return false;
  set = *known;
  for (std::size_t plan = set.first_plan; plan < set.first_plan + set.cells.size(); ++plan)
    keep(similar_->plans[plan], similar_->beats[plan], set.squadron);
  return true;
}

void FlightPlanner::plan_each_cell(PlanSet& set, Point base) {
  const auto whole_cell = set.grid.line.empty()
                              ? std::make_shared<Laps>(set.circuit, set.speed_kt, set.endurance_hours + 1)
                              : nullptr;
  for (int cell = 0; cell < set.grid.cells(); ++cell) {
    if (set.grid.share_searched(cell) == 0) continue;
    ++set.searched;
    add_plan(set, base, cell, whole_cell);
  }
}

/// Aircraft may fly off the Bay's chart, where all that they must avoid is known.
void FlightPlanner::check_on_chart(const PlanSet& set, const std::string& area_key) const {
  const Geography& geography = navigator_.geography();
  if (geography.chart().is_bay()) return;
  geography.require_on_chart("squadrons." + set.squadron + ".base", geography.chart().project(set.base));
  for (int cell = 0; cell < set.grid.cells(); ++cell) {
    if (set.grid.share_searched(cell) > 0)
      geography.require_on_chart("a cell of " + area_key, set.grid.cell_centre(cell));
  }
}

void FlightPlanner::add_plan(PlanSet& set, Point base, int cell,
                             const std::shared_ptr<const Laps>& whole_cell) {
  const double share = set.grid.share_searched(cell);
  Beat beat{.bounds = set.grid.cell_shape(cell), .laps = whole_cell, .speed_kt = set.speed_kt};
  Point centre = set.grid.cell_centre(cell);
  if (share < 1 || !set.grid.line.empty()) {
    if (share < 1) centre = centroid_of_ring(beat.bounds);
    Circuit circuit =
        share < 1 ? drawn_in(set.circuit, beat.bounds, centre) : to_and_fro(beat.bounds, centre);
    if (length_of_line(closed(circuit)) < 1) return;
    beat.laps = std::make_shared<Laps>(std::move(circuit), set.speed_kt, set.endurance_hours + 1);
    beat.bounds = convex_hull(beat.bounds);
  }
  const Geography& geography = navigator_.geography();
  if (!keeps_off(geography.kept_off(), navigator_.standoff_nm(), centre, beat.bounds)) return;
  const auto approach = navigator_.air_track(base, centre);
  if (!approach) return;
  auto plan = FlightPlan::patrol(*approach, beat.laps->circuit, set.speed_kt, set.endurance_hours);
  if (!plan) return;
  beat.approach = *approach;
  beat.hours = plan->hours();
  keep(std::move(*plan), std::move(beat), set.squadron);
  if (geography.chart().coast().is_inland(centre)) set.inland.push_back(set.cells.size());
  set.cells.push_back(cell);
  set.shares.push_back(share);
}

void FlightPlanner::keep(FlightPlan plan, Beat beat, const std::string& squadron) {
  legs_ += plan.legs().size();
  if (legs_ > limits::flight_legs) {
    throw InputError(
        fmt::format("the flight plans are over the limit of {} legs. Use fewer or larger cells, or "
                    "fewer changes of speed and pattern.",
                    limits::flight_legs));
  }
  plans_.push_back(std::move(plan));
  beats_.push_back(std::move(beat));
  squadron_of_plan_.push_back(squadron);
}

void FlightPlanner::warn(std::string warning) {
  if (!is_among(warnings_, warning)) warnings_.push_back(std::move(warning));
}

}  // namespace biscay
