#include "model/workload.hpp"

#include <numeric>

#include <nlohmann/json.hpp>

#include "model/model.hpp"

namespace biscay {

Workload workload_of(const Scenario& scenario) {
  const Model& model = scenario.model();
  Workload load;
  for (const SquadronRoll& squadron : model.squadrons)
    load.aircraft_days += 1.0 * squadron.most_aircraft * (model.month_begins.back() - model.flying_begins);
  for (const FlightPlan& plan : model.plans) load.flight_legs += plan.legs().size();
  double most_reinforcements = 0;
  for (const Epoch& epoch : model.epochs)
    most_reinforcements = std::max(most_reinforcements, epoch.reinforcements_per_month);
  const double months = model.months + scenario.at("warm_up.reinforced_months").get<double>();
  load.boats = model.traffic ? static_cast<double>(model.traffic->size()) / 2
                             : std::accumulate(model.driven_sailings.begin(), model.driven_sailings.end(),
                                               model.first_boats + most_reinforcements * months);
  return load;
}

}  // namespace biscay
