#include "scenario/examination.hpp"

#include <set>
#include <string>
#include <utility>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "model/navigation.hpp"
#include "model/search_grid.hpp"
#include "scenario/checks.hpp"
#include "scenario/defaults.hpp"
#include "scenario/doubt.hpp"
#include "scenario/keys.hpp"

namespace biscay {
namespace {

/// Checks the places that boats and aircraft use. Those that nobody uses may be anywhere.
class PlaceChecker {
 public:
  PlaceChecker(Geography& geography, Faults& faults)
      : geography_(geography), faults_(faults), navigator_(geography, 0), plotter_(navigator_, lanes_) {}

  void check_ports(const Settings& s) {
    for (const auto& [name, port] : s.ports)
      at_sea("ports." + name, port.place, "Move it to the port's seaward approach.");
  }

  void check_route(const Settings& s, const std::string& name) {
    if (!is_among(names_of(s.routes), name) || !routes_.insert(name).second) return;
    std::size_t index = 0;
    for (const LatLon turn : named(s.routes, name).via)
      at_sea(fmt::format("routes.{}.via.{}", name, index++), turn, "Move it out to sea.");
    faults_.checking({"routes." + name}, [&] {
      static_cast<void>(plotter_.gate_points("routes." + name, named(s.routes, name)));
    });
  }

  void check_squadron(const Settings& s, const std::string& key, const SquadronSettings& squadron) {
    if (squadron.orders.aircraft == 0 || geography_.chart().is_bay()) return;
    faults_.checking({key + ".base"}, [&] {
      geography_.require_on_chart(key + ".base", geography_.chart().project(squadron.base));
    });
    const bool is_named = is_among(names_of(s.areas), squadron.area);
    if (!is_named && squadron.area != "search_area") return;
    const std::string area = key_of_area(squadron.area);
    faults_.checking({area}, [&] {
      const SearchGrid grid = grid_of(s, squadron.area);
      for (int cell = 0; cell < grid.cells(); ++cell) {
        if (grid.share_searched(cell) > 0)
          geography_.require_on_chart("a cell of " + area, grid.cell_centre(cell));
      }
    });
  }

 private:
  void at_sea(const std::string& key, LatLon place, std::string_view remedy) {
    faults_.checking(
        {key}, [&] { static_cast<void>(plotter_.at_sea(key, geography_.chart().project(place), remedy)); });
  }

  const Geography& geography_;
  Faults& faults_;
  Navigator navigator_;
  SeaLanes lanes_;
  LanePlotter plotter_;
  std::set<std::string> routes_;
};

void check_places(const Settings& s, Geography& geography, Faults& faults) {
  PlaceChecker checker(geography, faults);
  checker.check_ports(s);
  checker.check_route(s, s.uboats.route);
  for (const auto& tactic : s.uboats.tactics) checker.check_route(s, tactic.second.route);
  for (const auto& [name, squadron] : s.squadrons) checker.check_squadron(s, "squadrons." + name, squadron);
}

/// The settings in force on the first reported day.
const Settings& opening_settings(const std::vector<Stage>& stages) {
  std::size_t stage = 0;
  while (stage + 1 < stages.size() && stages[stage + 1].from <= stages.front().settings.start.first_day())
    ++stage;
  return stages[stage].settings;
}

}  // namespace

Examined examine(const Json& document, const Geography* known, Faults faults) {
  Examined examined;
  const Settings settings = read_form(document, faults, &examined.ranges);
  check_world(settings, faults);
  check_forces(settings, faults);
  check_references(document, settings, examined.ranges, faults);
  examined.doubt = read_doubt(document, examined.ranges, faults);
  examined.stages = {{.settings = settings}};
  faults.attempt([&] { examined.stages = unfold_timeline(document, settings, examined.ranges, faults); });
  faults.checking({"chart"}, [&] {
    examined.geography = known != nullptr ? *known : Geography(settings.chart);
    check_places(opening_settings(examined.stages), examined.geography, faults);
  });
  faults.raise();
  return examined;
}

void require_sound_values(const Json& document, const Faults& faults) {
  Faults found = faults;
  Named<std::string> slips;
  static_cast<void>(read_form(document, found, nullptr, &slips));
  if (found.empty()) return;

  // A misspelt key is told as that, and is then read as it was meant, so that it is not missing as well.
  Faults told = faults;
  Json meant = document;
  for (const auto& slip : slips) {
    const std::string parent = parent_key(slip.first);
    const std::string name = split_key(slip.first).back();
    told.attempt([&] { refuse_unknown_key(parent, name, {slip.second}); });
    Json& holder = holder_of(meant, slip.first);
    Json value = std::move(holder[name]);
    holder.erase(name);
    holder[slip.second] = std::move(value);
  }
  if (!slips.empty()) {
    fill_in(meant);
    require_sound_values(meant, told);
  }
  static_cast<void>(examine(document, nullptr, faults));
}

}  // namespace biscay
