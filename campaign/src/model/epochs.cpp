#include "model/epochs.hpp"

#include <algorithm>

#include "model/drivers.hpp"
#include "model/kits.hpp"
#include "model/navigation.hpp"
#include "model/search_grid.hpp"
#include "scenario/keys.hpp"

namespace biscay {
namespace {

class EpochBuilder {
 public:
  EpochBuilder(const Settings& first, Model& model, const Model* similar, std::vector<std::string>& warnings)
      : model_(model),
        navigator_(model.geography, first.coast_standoff_nm),
        lanes_(navigator_, model.lanes),
        flights_(navigator_, model, similar, warnings),
        kits_(model.kits),
        has_refit_(!first.orders.empty()) {}

  Epoch build(const Settings& s) {
    Epoch epoch{boat_orders(s), s.uboats.reinforcements_per_month, s.attack, s.hunt};
    for (const auto& [name, squadron] : s.squadrons) {
      const SearchGrid grid = grid_of(s, squadron.area);
      epoch.squadrons.push_back(flights_.orders(name, squadron, grid));
      epoch.night_attack_factors.push_back(squadron.night_attack_factor);
      epoch.area_centres.push_back(grid.centre);
      const Kit& as_built = kits_.fit(s, squadron.sensors);
      // A refitted aircraft may still be in the air when the timeline withdraws the refit.
      has_refit_ = has_refit_ || squadron.orders.refitted_aircraft > 0;
      const Kit& refitted = has_refit_ ? kits_.fit(s, squadron.refit_sensors) : as_built;
      epoch.kits.insert(epoch.kits.end(), {&as_built, &refitted});
      range_nm_[name] = std::max({range_nm_[name], as_built.range_nm(), refitted.range_nm()});
      if (squadron.orders.aircraft > 0) note_places(name, squadron, grid, epoch);
    }
    for (const Kit* kit : epoch.kits) {
      for (const bool daylight : {false, true}) {
        double& longest = epoch.longest_range_nm[daylight ? 1 : 0];
        longest = std::max(longest, kit->range_nm(daylight));
      }
    }
    return epoch;
  }

  [[nodiscard]] bool heeds_the_moon() const { return kits_.heeds_the_moon(); }

  /// The longest range at which each plan's aircraft ever detects or is detected.
  [[nodiscard]] std::vector<double> plan_ranges() const {
    std::vector<double> ranges;
    for (const std::string& squadron : flights_.squadron_of_plan()) ranges.push_back(range_nm_.at(squadron));
    return ranges;
  }

 private:
  void note_places(const std::string& name, const SquadronSettings& squadron, const SearchGrid& grid,
                   Epoch& epoch) const {
    epoch.areas.push_back({squadron.area, grid});
    epoch.bases.push_back({squadron.base_name.empty() ? name : squadron.base_name, name,
                           model_.geography.chart().project(squadron.base)});
  }

  UBoatOrders boat_orders(const Settings& s) {
    const FleetSettings& fleet = s.uboats;
    UBoatOrders orders = fleet.orders;
    orders.route = lanes_.route(s, fleet.route);
    orders.surfacing = policy(fleet, fleet.surfacing);
    for (const auto& [name, tactic] : fleet.tactics) {
      orders.tactics.push_back({tactic.share,
                                tactic.surfacing.empty() ? orders.surfacing : policy(fleet, tactic.surfacing),
                                tactic.route.empty() ? orders.route : lanes_.route(s, tactic.route)});
    }
    return orders;
  }

  SurfacingPolicy policy(const FleetSettings& fleet, const std::string& name) {
    for (const SurfacingPolicy& built_in : surfacing_policies()) {
      if (built_in.name == (fleet.orders.can_dive ? name : "always")) return built_in;
    }
    return {.rule = model_.surfacing_rules.emplace_back(named(fleet.surfacing_rules, name))};
  }

  Model& model_;
  Navigator navigator_;
  LanePlotter lanes_;
  FlightPlanner flights_;
  KitFitter kits_;
  std::map<std::string, double> range_nm_;
  bool has_refit_;
};

/// Adds the areas that an epoch searches between two days. A spell that goes on is made longer.
void add_spells(std::vector<SearchedArea>& spells, const Model& model, const Epoch& epoch, int first_day,
                int end_day, bool by_order = false) {
  const double begins = std::max(24.0 * first_day, model.starts()) - model.starts();
  const double ends = std::min(24.0 * end_day, model.ends()) - model.starts();
  if (begins >= ends) return;
  for (const SearchedArea& area : epoch.areas) {
    const auto continued = std::find_if(spells.begin(), spells.end(), [&](const SearchedArea& spell) {
      return spell.name == area.name && spell.grid == area.grid &&
             (spell.by_order == by_order ? spell.ends >= begins : by_order && spell.ends >= ends);
    });
    (continued != spells.end()
         ? *continued
         : spells.emplace_back(SearchedArea{area.name, area.grid, begins, ends, by_order}))
        .ends = ends;
  }
}

void add_bases(Model& model, const Epoch& epoch) {
  for (const AirBase& base : epoch.bases) {
    const auto is_it = [&](const AirBase& known) {
      return known.squadron == base.squadron && known.place == base.place;
    };
    if (std::none_of(model.bases.begin(), model.bases.end(), is_it)) model.bases.push_back(base);
  }
}

/// The plans that may be in the air on a day. A sortie may leave the day before its own, and land two days
/// after.
std::vector<bool> plans_flown_about(int day, const Model& model) {
  std::vector<bool> flown(model.plans.size());
  for (int near = std::max(day - 2, 0); near <= day + 1 && near < std::ssize(model.epoch_of_day); ++near) {
    for (const SquadronOrders& orders : model.epoch_of_day[near]->squadrons)
      std::fill_n(flown.begin() + orders.first_plan, orders.cells.size(), true);
  }
  return flown;
}

bool have_the_same_crossings(const Model& a, const Model& b) {
  return a.plan_ranges == b.plan_ranges && a.lanes.reaches == b.lanes.reaches &&
         std::equal(a.plans.begin(), a.plans.end(), b.plans.begin(), b.plans.end(),
                    [](const FlightPlan& x, const FlightPlan& y) { return x.legs() == y.legs(); });
}

/// A timeline that moves squadrons about makes many plans, of which few are flown at once. So each spell gets
/// an index of its own, for as long as memory allows.
void set_crossings(Model& model, const Model* similar) {
  constexpr std::size_t most_bytes = std::size_t{64} << 20U;
  if (similar != nullptr && have_the_same_crossings(model, *similar)) model.crossings = similar->crossings;
  std::shared_ptr<const Crossings>& all = model.crossings[std::vector<bool>(model.plans.size(), true)];
  if (!all) all = std::make_shared<Crossings>(model.lanes.reaches, model.plans, model.plan_ranges);
  std::size_t bytes = 0;
  for (const auto& known : model.crossings) bytes += known.second->index_bytes();

  const auto days = static_cast<int>(model.epoch_of_day.size());
  const auto epoch_on = [&](int day) { return model.epoch_of_day[std::clamp(day, 0, days - 1)]; };
  const Crossings* today = nullptr;
  for (int day = 0; day < days; ++day) {
    if (today == nullptr || epoch_on(day - 3) != epoch_on(day + 1)) {
      const auto [entry, is_new] = model.crossings.emplace(plans_flown_about(day, model), all);
      if (is_new && bytes + all->index_bytes() < most_bytes) {
        entry->second = std::make_shared<Crossings>(all->only(entry->first));
        bytes += entry->second->index_bytes();
      }
      today = entry->second.get();
    }
    model.crossings_of_day.push_back(today);
  }
}

void set_fairways(Model& model, const Model* similar) {
  if (model.widest_transit_nm == 0) return;
  if (similar != nullptr && similar->widest_transit_nm == model.widest_transit_nm &&
      similar->lanes.reaches == model.lanes.reaches) {
    model.lanes = similar->lanes;
  } else {
    mark_fairways(model.lanes, model.geography.chart().coast(), model.widest_transit_nm);
  }
}

}  // namespace

void set_tracks(Model& model, const Model* similar) {
  std::vector<double> scatter_nm(model.beats.size());
  for (const Epoch& epoch : model.epochs) {
    model.widest_transit_nm = std::max(model.widest_transit_nm, widest_scatter * epoch.uboats.scatter_nm);
    for (const SquadronOrders& orders : epoch.squadrons) {
      model.longest_sortie_hours = std::max(model.longest_sortie_hours, orders.endurance_hours);
      for (double& most : std::span(scatter_nm).subspan(orders.first_plan, orders.cells.size()))
        most = std::max(most, orders.scatter_nm);
    }
  }
  model.has_free_tracks = model.widest_transit_nm > 0 || !model.orders.empty() ||
                          model.longest_sortie_hours > 24 ||
                          std::any_of(scatter_nm.begin(), scatter_nm.end(), [](double nm) { return nm > 0; });
  if (!model.has_free_tracks) return set_crossings(model, similar);
  set_fairways(model, similar);
  for (std::size_t plan = 0; plan < model.beats.size(); ++plan) {
    if (scatter_nm[plan] > 0)
      model.beats[plan].measure_room(model.geography.kept_off(), model.standoff_nm, scatter_nm[plan]);
  }
}

void set_epochs(std::span<const Stage> stages, Model& model, const Model* similar,
                std::vector<std::string>& warnings) {
  const Day origin = origin_of(stages.front().settings);
  EpochBuilder builder(stages.front().settings, model, similar, warnings);
  const auto days = static_cast<int>(model.period_of_day.size());
  for (int day = 0; day < days;) {
    while (stages.size() > 1 && stages[1].from <= origin + day) stages = stages.subspan(1);
    const int next = stages.size() > 1 ? std::min(stages[1].from - origin, days) : days;
    const std::size_t plain = model.epochs.size();
    for (OrderSet orders = 0; orders < stages.front().combinations(); ++orders) {
      const Stage& stage = stages.front().under(orders);
      const auto build = [&] { return builder.build(stage.settings); };
      const Epoch& epoch =
          model.epochs.emplace_back(stage.cause.empty() ? build() : naming(stage.cause, build));
      model.epochs[plain].under_orders.push_back(&epoch);
      add_spells(model.searched_areas, model, epoch, day, next, orders != 0);
      if (next > model.month_begins.front() && day < model.month_begins.back()) add_bases(model, epoch);
    }
    model.epoch_of_day.resize(next, &model.epochs[plain]);
    model.boat_orders_of_day.resize(next, &model.epochs[plain].uboats);
    day = next;
  }
  model.plan_ranges = builder.plan_ranges();
  if (!builder.heeds_the_moon()) return;
  const bool has_the_same_days = similar != nullptr && similar->first_month == model.first_month &&
                                 similar->period_of_day == model.period_of_day;
  model.moon = has_the_same_days && similar->moon
                   ? similar->moon
                   : std::make_shared<Moon>(origin, days, model.geography.chart().projection());
}

std::vector<const Epoch*> epochs_under(const Model& model, std::span<const GivenOrder> orders) {
  std::vector<const Epoch*> epochs = model.epoch_of_day;
  for (int day = 0; day < std::ssize(epochs); ++day) {
    const double time = std::min(24.0 * day, model.ends() - 1) - model.starts();
    OrderSet in_force = 0;
    for (const GivenOrder& order : orders)
      in_force |= time >= order.begins && time < order.ends ? 1U << order.number : 0;
    epochs[day] = epochs[day]->under_orders[in_force];
  }
  return epochs;
}

std::vector<SearchedArea> search_areas(const Scenario& scenario, const History& history) {
  const std::vector<const Epoch*> epochs = epochs_under(scenario.model(), history.orders);
  std::vector<SearchedArea> spells;
  for (int day = 0; day < std::ssize(epochs); ++day)
    add_spells(spells, scenario.model(), *epochs[day], day, day + 1);
  return spells;
}

}  // namespace biscay
