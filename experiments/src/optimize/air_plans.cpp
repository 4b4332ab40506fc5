#include "optimize/air_plans.hpp"

#include <numeric>

#include <nlohmann/json.hpp>

#include "biscay/agents/patterns.hpp"

#include "trials/trials.hpp"

namespace biscay {
namespace {

std::string squadron_key(const std::string& squadron, std::string_view setting) {
  return std::string("squadrons.").append(squadron).append(".").append(setting);
}

bool ever_has_aircraft(const Scenario& scenario, const std::string& squadron) {
  const std::string key = squadron_key(squadron, "aircraft");
  for (const char* changes : {"timeline", "orders"}) {
    for (const Json& change : scenario.document().value(changes, Json())) {
      const Json set = change.value("set", Json::object());
      if (set.value(key, 0) > 0 || set.value(squadron_key("*", "aircraft"), 0) > 0) return true;
    }
  }
  return scenario.at(key) > 0;
}

SearchGrid grid_of_squadron(const Scenario& scenario, const Json& orders) {
  return search_grid(scenario, orders.value("area", "search_area"));
}

/// A scenario warns if any cell is out of reach, and refuses a squadron that is sent only to such a cell.
std::vector<bool> flown_cells(const Scenario& scenario, const std::string& squadron, const SearchGrid& grid,
                              Runner& runner) {
  std::vector<char> flown;
  flown.reserve(static_cast<std::size_t>(grid.cells()));
  for (int cell = 0; cell < grid.cells(); ++cell) flown.push_back(grid.share_searched(cell) > 0 ? 1 : 0);
  if (!scenario.warnings().empty()) {
    for_each_index(flown.size(), runner, [&](std::size_t cell) {
      std::vector<int> weights(flown.size());
      weights[cell] = 1;
      const Setting only{squadron_key(squadron, "cell_weights"), Json(weights).dump()};
      try {
        static_cast<void>(scenario.with({&only, 1}));
      } catch (const InputError&) {
        flown[cell] = 0;
      }
    });
  }
  return {flown.begin(), flown.end()};
}

std::vector<double> shares_of_weights(const Json& weights, const SearchGrid& grid,
                                      const std::vector<bool>& flown) {
  std::vector<double> shares;
  for (const Json& row : weights)
    shares.insert(shares.end(), row.begin(), row.end());  // A number is its own row.
  for (auto cell = static_cast<int>(shares.size()); cell < grid.cells(); ++cell)
    shares.push_back(grid.share_searched(cell));
  for (std::size_t cell = 0; cell < flown.size(); ++cell) shares[cell] *= flown[cell] ? 1 : 0;
  const double sum = std::accumulate(shares.begin(), shares.end(), 0.0);
  for (double& share : shares) share /= sum;
  return shares;
}

Json rows_of_shares(const std::vector<double>& shares, std::size_t columns) {
  Json rows = Json::array();
  for (std::size_t cell = 0; cell < shares.size(); ++cell) rows[cell / columns].push_back(shares[cell]);
  return rows;
}

}  // namespace

AirPlans::AirPlans(const Scenario& scenario, Runner& runner) {
  space_.columns = search_grid(scenario).columns;
  for (const auto& squadron : scenario.at("squadrons").items()) {
    if (!ever_has_aircraft(scenario, squadron.key())) continue;
    const Json& orders = squadron.value();
    const SearchGrid grid = grid_of_squadron(scenario, orders);
    SquadronChoices choices{flown_cells(scenario, squadron.key(), grid, runner),
                            {},
                            static_cast<std::size_t>(grid.columns),
                            orders.contains("takeoff_hours") || orders["endurance_hours"] > 24};
    for (const SearchPattern& pattern : search_patterns()) {
      const bool can_be_flown = pattern.name != "waypoints" || !orders["waypoints"].empty();
      if (grid.line.empty() ? can_be_flown : pattern.name == orders["pattern"].get<std::string>())
        choices.patterns.emplace_back(pattern.name);
    }
    squadrons_.push_back(squadron.key());
    grids_.push_back(grid);
    start_.push_back({shares_of_weights(orders["cell_weights"], grid, choices.flown), orders["pattern"],
                      orders["night_share"]});
    if (const Json night = orders.value("night_cell_weights", Json()); !night.empty()) {
      start_.back().night_shares = shares_of_weights(night, grid, choices.flown);
    }
    space_.squadrons.push_back(std::move(choices));
  }
  if (squadrons_.empty())
    throw InputError(scenario.name() +
                     " has no aircraft, so there is no search to plan. Give a squadron some.");
}

std::vector<Setting> AirPlans::settings(const AirPlan& plan) const {
  std::vector<Setting> settings;
  for (std::size_t s = 0; s < plan.size(); ++s) {
    const auto set = [&](std::string_view setting, const Json& value) {
      settings.push_back({squadron_key(squadrons_[s], setting), value.dump()});
    };
    if (plan[s].shares != start_[s].shares)
      set("cell_weights", rows_of_shares(plan[s].shares, space_.columns_of(s)));
    if (plan[s].night_shares != start_[s].night_shares)
      set("night_cell_weights", rows_of_shares(plan[s].night_shares, space_.columns_of(s)));
    if (plan[s].pattern != start_[s].pattern) set("pattern", plan[s].pattern);
    if (plan[s].night_share != start_[s].night_share) set("night_share", plan[s].night_share);
  }
  return settings;
}

std::vector<std::string> AirPlans::keys_in(const Scenario& scenario) {
  std::vector<std::string> keys;
  for (const auto& squadron : scenario.at("squadrons").items()) {
    if (!ever_has_aircraft(scenario, squadron.key())) continue;
    for (const char* setting : {"cell_weights", "night_cell_weights", "pattern", "night_share"})
      keys.push_back(squadron_key(squadron.key(), setting));
  }
  return keys;
}

Json AirPlans::document(const AirPlan& plan) const {
  const auto orders = [&](const SquadronPlan& squadron, std::size_t columns) {
    Json entry{{"pattern", squadron.pattern},
               {"night_share", squadron.night_share},
               {"cell_shares", rows_of_shares(squadron.shares, columns)}};
    if (!squadron.night_shares.empty())
      entry["night_cell_shares"] = rows_of_shares(squadron.night_shares, columns);
    return entry;
  };
  Json squadrons = Json::array();
  for (std::size_t s = 0; s < plan.size(); ++s) {
    squadrons.push_back({{"name", squadrons_[s]},
                         {"baseline", orders(start_[s], space_.columns_of(s))},
                         {"best", orders(plan[s], space_.columns_of(s))},
                         {"area", grids_[s].document()}});
    if (space_.squadrons[s].goes_by_the_clock) squadrons.back()["goes_by_the_clock"] = true;
  }
  return squadrons;
}

}  // namespace biscay
