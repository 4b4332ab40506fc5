#include "scenario/cautions.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "scenario/keys.hpp"
#include "scenario/labels.hpp"

namespace biscay {
namespace {

bool takes(const FleetSettings& fleet, const std::string& name, std::string FleetSettings::*standing,
           std::string TacticSettings::*drawn) {
  return fleet.*standing == name ||
         std::any_of(fleet.tactics.begin(), fleet.tactics.end(),
                     [&](const auto& tactic) { return tactic.second.*drawn == name; });
}

template <typename Test>
bool any_squadron(const Settings& s, const Test& test) {
  return std::any_of(s.squadrons.begin(), s.squadrons.end(),
                     [&](const auto& squadron) { return test(squadron.second); });
}

bool is_carried(const Settings& s, const std::string& sensor) {
  return is_among(s.uboats.sensors, sensor) || any_squadron(s, [&](const SquadronSettings& squadron) {
           return is_among(squadron.sensors, sensor) ||
                  (squadron.orders.refitted_aircraft > 0 && is_among(squadron.refit_sensors, sensor));
         });
}

class Cautioner {
 public:
  Cautioner(const Json& document, std::span<const Stage> stages, std::vector<std::string>& warnings)
      : document_(document), first_(stages.front().settings), warnings_(warnings) {
    for (const Stage& stage : stages) {
      for (OrderSet orders = 0; orders < stage.combinations(); ++orders)
        in_force_.push_back(&stage.under(orders).settings);
    }
  }

  void check_squadron(const std::string& name) {
    const std::string key = "squadrons." + name;
    for (const Settings* s : in_force_) check_spacing(key, *s, named(s->squadrons, name));
    const auto unless = [&](const char* setting, std::string_view reason,
                            bool (*matters)(const SquadronSettings&)) {
      idle_unless(join_key(key, setting), reason,
                  [&](const Settings& s) { return matters(named(s.squadrons, name)); });
    };
    unless("track_spacing_nm", "its pattern has no spacing",
           [](const auto& s) { return s.pattern != "sector" && s.pattern != "waypoints"; });
    unless("waypoints", "its pattern is not \"waypoints\"",
           [](const auto& s) { return s.pattern == "waypoints" || s.waypoints.empty(); });
    unless("refit_sensors", "its refitted_aircraft is 0",
           [](const auto& s) { return s.orders.refitted_aircraft > 0 || s.refit_sensors.empty(); });
    unless("night_share", "its sorties leave at its takeoff_hours, or last over a day",
           [](const auto& s) { return !s.orders.goes_by_the_clock(); });
    for (const char* setting : {"pattern", "track_spacing_nm"}) {
      idle_unless(join_key(key, setting), "its area is a line, which is flown to and fro",
                  [&](const Settings& s) { return area_of(s, named(s.squadrons, name)).line.empty(); });
    }
    unless("maintenance_days", "its maintenance_chance is 0",
           [](const auto& s) { return s.orders.maintenance_chance > 0; });
  }

  void check_area(const std::string& key, const std::function<const SearchArea&(const Settings&)>& area) {
    for (const char* setting : {"centre", "columns", "rows"}) {
      idle_unless(join_key(key, setting), "the area has an outline or a line, which replaces it",
                  [&](const Settings& s) { return area(s).outline.empty() && area(s).line.empty(); });
    }
  }

  void check_unused() {
    check_area("search_area", [](const Settings& s) -> const SearchArea& { return s.search_area; });
    for (const std::string& name : names_of(first_.sensors))
      idle_unless("sensors." + name, "nobody carries it",
                  [&](const Settings& s) { return is_carried(s, name); });
    for (const std::string& name : names_of(first_.areas)) {
      check_area("areas." + name,
                 [&](const Settings& s) -> const SearchArea& { return named(s.areas, name); });
      idle_unless("areas." + name, "no squadron has it as its area", [&](const Settings& s) {
        return any_squadron(s, [&](const SquadronSettings& squadron) { return squadron.area == name; });
      });
    }
    for (const std::string& name : names_of(first_.routes)) {
      idle_unless("routes." + name, "neither uboats.route nor a tactic names it", [&](const Settings& s) {
        return takes(s.uboats, name, &FleetSettings::route, &TacticSettings::route);
      });
    }
    for (const std::string& name : names_of(first_.uboats.surfacing_rules)) {
      idle_unless("uboats.surfacing_rules." + name, "neither uboats.surfacing nor a tactic names it",
                  [&](const Settings& s) {
                    return takes(s.uboats, name, &FleetSettings::surfacing, &TacticSettings::surfacing);
                  });
    }
  }

  void check_overridden() {
    for (const char* key :
         {"count", "reinforcements_per_month", "atlantic_loss_chance", "patrol_days", "port_days"})
      idle_unless(join_key("uboats", key), "traffic says when boats sail and arrive",
                  [&](const Settings&) { return !first_.traffic; });
    for (const char* key : {"submerged_speed_kt", "submerged_range_nm", "charge_hours", "battery_reserve",
                            "evasion_hours", "fight_back_share", "surfacing"})
      idle_unless(join_key("uboats", key), "uboats.can_dive is false",
                  [](const Settings& s) { return s.uboats.orders.can_dive; });
    idle_unless("search_area.coast_standoff_nm", "chart.keep_off names no country", [](const Settings& s) {
      return !s.chart || !s.chart->keep_off.empty() || s.coast_standoff_nm == 0;
    });
    idle_unless("attack.chance", "a boat that cannot dive is attacked with attack.chance_if_boat_stays_up",
                [](const Settings& s) { return s.uboats.orders.can_dive; });
    idle_unless("attack.cannot_dive_share", "attack.damage_chance is 0",
                [](const Settings& s) { return s.attack.damage_chance > 0; });
    idle_unless("attack.replacement_days", "attack.aircraft_loss_chance is 0",
                [](const Settings& s) { return s.attack.aircraft_loss_chance > 0; });
    for (const auto& change : first_.timeline) {
      idle_unless("timeline." + change.first, "it begins after the last month", [&](const Settings& s) {
        return change.second.from < (s.start + static_cast<int>(s.months)).first_day();
      });
    }
  }

 private:
  void warn(std::string warning) {
    if (!is_among(warnings_, warning)) warnings_.push_back(std::move(warning));
  }

  /// Warns of a value that the user has set, if there is no stage in which it matters.
  void idle_unless(const std::string& key, std::string_view reason,
                   const std::function<bool(const Settings&)>& matters) {
    if (std::none_of(in_force_.begin(), in_force_.end(), [&](const Settings* s) { return matters(*s); }) &&
        is_set_by_user(document_, key))
      warn(fmt::format("{} has no effect, because {}.", key, reason));
  }

  void check_spacing(const std::string& key, const Settings& s, const SquadronSettings& squadron) {
    const double cell_nm = area_of(s, squadron).cell_nm;
    if (squadron.track_spacing_nm <= cell_nm || !area_of(s, squadron).line.empty() ||
        squadron.pattern == "sector" || squadron.pattern == "waypoints")
      return;
    warn(
        fmt::format("{}.track_spacing_nm is {:.4g}, but it acts as {:.4g}, the side of a cell. Lower it, or "
                    "raise cell_nm.",
                    key, squadron.track_spacing_nm, cell_nm));
  }

  const Json& document_;
  std::vector<const Settings*> in_force_;  // on any day, and under any orders
  const Settings& first_;
  std::vector<std::string>& warnings_;
};

}  // namespace

void add_cautions(const Json& document, std::span<const Stage> stages, std::vector<std::string>& warnings) {
  Cautioner cautioner(document, stages, warnings);
  for (const auto& squadron : stages.front().settings.squadrons) cautioner.check_squadron(squadron.first);
  cautioner.check_unused();
  cautioner.check_overridden();
}

}  // namespace biscay
