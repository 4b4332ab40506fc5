// Lays the boats' lanes and the aircraft's flight plans on the chart, each only once however many epochs use
// it.
#pragma once

#include "model/model.hpp"

namespace biscay {

class LanePlotter {
 public:
  LanePlotter(Navigator& navigator, SeaLanes& lanes) : navigator_(navigator), lanes_(lanes) {}

  /// The lanes of one of the routes.
  Route route(const Settings& settings, const std::string& name);
  [[nodiscard]] Point at_sea(const std::string& key, Point point, std::string_view remedy) const;
  [[nodiscard]] std::vector<Point> gate_points(const std::string& key, const RouteSettings& route) const;

 private:
  void extend(std::vector<Point>& track, Point to, const std::string& route_key, const std::string& port);

  Navigator& navigator_;
  SeaLanes& lanes_;
  std::map<std::string, Route> plotted_;
};

/// Gives every lane its fairways, for transits that keep up to `widest_nm` to one side.
void mark_fairways(SeaLanes& lanes, const Coast& coast, double widest_nm);

class FlightPlanner {
 public:
  /// It takes over what plans it can from a `similar` model, if there is one, on the same chart.
  FlightPlanner(Navigator& navigator, Model& model, const Model* similar, std::vector<std::string>& warnings)
      : navigator_(navigator),
        plans_(model.plans),
        beats_(model.beats),
        sets_(model.plan_sets),
        similar_(similar != nullptr && similar->standoff_nm == model.standoff_nm ? similar : nullptr),
        warnings_(warnings) {}

  /// The squadron's orders, with its flight plans and the choice among them.
  SquadronOrders orders(const std::string& name, const SquadronSettings& squadron, const SearchGrid& grid);

  /// The squadron that flies each plan.
  [[nodiscard]] const std::vector<std::string>& squadron_of_plan() const { return squadron_of_plan_; }

 private:
  const PlanSet& plan_set(PlanSet wanted, const std::string& area_key);
  void check_on_chart(const PlanSet& set, const std::string& area_key) const;
  /// Returns whether the similar model has that set.
  bool take_over(PlanSet& set);
  void plan_each_cell(PlanSet& set, Point base);
  void keep(FlightPlan plan, Beat beat, const std::string& squadron);
  /// Adds nothing if the cell cannot be flown.
  void add_plan(PlanSet& set, Point base, int cell, const std::shared_ptr<const Laps>& whole_cell);
  void warn(std::string warning);

  Navigator& navigator_;
  std::vector<FlightPlan>& plans_;
  std::vector<Beat>& beats_;
  std::vector<PlanSet>& sets_;
  const Model* similar_;
  std::vector<std::string>& warnings_;
  std::vector<std::string> squadron_of_plan_;
  std::size_t legs_ = 0;
};

}  // namespace biscay
