#include "scenario/describe.hpp"

namespace biscay {
namespace {

void describe_days(Form& form, Field field, DayRange& days) {
  form.group(field, [&] {
    form.number({"least", "shortest {}", "Days"}, days.least, 0, 365);
    form.number({"most", "longest {}", "Days"}, days.most, 0, 365);
  });
}

void describe_sensor(Form& form, SensorSettings& sensor) {
  form.number({"day_sweep_width_nm", "sweep width of {} by day", "0 if it is not used by day"},
              sensor.day_sweep_width_nm, 0, 200);
  form.number({"night_sweep_width_nm", "sweep width of {} at night", "0 if it is not used at night"},
              sensor.night_sweep_width_nm, 0, 200);
  form.optional_number(
      {"full_moon_sweep_width_nm", "sweep width of {} under a full moon",
       "With this, night_sweep_width_nm is for no moon; by default, the moon makes no difference",
       Need::optional},
      sensor.full_moon_sweep_width_nm, 0, 200);
  form.number({"range_nm", "range of {}", "Nothing is detected beyond this"}, sensor.range_nm, 0.1, 100);
  form.names({"hears", "sensors that {} hears",
              "Makes it a warning receiver, which detects only aircraft using these sensors", Need::optional},
             sensor.hears, limits::sensors);
  form.optional_number(
      {"poor_weather_factor", "share of the range of {} left in poor weather",
       "Its own poor_detection_factor; by default the weather's, or 1 for a receiver", Need::optional},
      sensor.poor_weather_factor, 0.01, 1);
}

void describe_window(Form& form, SurfacingWindow& window) {
  std::string light;
  form.choice({"light", "light of the {}", "It holds only in this light", Need::optional}, light,
              {"day", "night"});
  if (!light.empty()) window.light = light == "day" ? Light::day : Light::night;
  form.number(
      {"from_hour", "opening hour of the {}", "It opens at this hour, GMT; by default, 0", Need::optional},
      window.from_hour, 0, 24);
  form.number({"to_hour", "closing hour of the {}",
               "It closes at this hour, which may be past midnight; by default, 24", Need::optional},
              window.to_hour, 0, 24);
  form.number({"below_charge", "charge for surfacing in the {}",
               "The boat comes up only once its battery is down to this share", Need::optional},
              window.below_charge, 0, 1);
  form.optional_number({"until_charge", "charge for diving in the {}",
                        "It dives again at this share; by default, when the window closes", Need::optional},
                       window.until_charge, 0, 1);
}

void describe_tactics(Form& form, FleetSettings& fleet, Need to_dive) {
  form.text({"surfacing", "boats' surfacing policy",
             "When boats travel on the surface: maximum-submergence, night, day, always, or one of "
             "surfacing_rules",
             to_dive},
            fleet.surfacing);
  form.usually(surfacing_names());
  form.text({"route", "boats' route", "One of the routes"}, fleet.route);
  form.number({"scatter_nm", "scatter of transits",
               "The standard deviation of a transit's distance to one side of its lane; by default, 0",
               Need::optional},
              fleet.orders.scatter_nm, 0, limits::scatter_nm);
  describe_named(
      form, {"tactics", "tactic \"#\"", "Other ways to cross, drawn for each transit", Need::optional},
      limits::tactics, fleet.tactics, [&](TacticSettings& tactic) {
        form.number({"share", "share of transits with the {}", "The share of transits that take it"},
                    tactic.share, 0, 1);
        form.text({"surfacing", "surfacing policy of the {}", "By default, uboats.surfacing", Need::optional},
                  tactic.surfacing);
        form.usually(surfacing_names());
        form.text({"route", "route of the {}", "By default, uboats.route", Need::optional}, tactic.route);
      });
  describe_named(form, {"surfacing_rules", "rule \"#\"", "Surfacing policies of your own", Need::optional},
                 limits::surfacing_rules, fleet.surfacing_rules, [&](std::vector<SurfacingWindow>& windows) {
                   form.list({"windows", "window # of the {}", "The boat is up when any of these says so"},
                             limits::windows, [&] { describe_window(form, windows.emplace_back()); });
                 });
}

void describe_fleet(Form& form, FleetSettings& fleet) {
  UBoatOrders& orders = fleet.orders;
  form.count({"count", "number of boats", "Boats at the start of the warm-up"}, fleet.count, 0,
             limits::boats);
  form.number({"reinforcements_per_month", "number of new boats a month", "Mean arrivals of new boats"},
              fleet.reinforcements_per_month, 0, 2000);
  form.number(
      {"atlantic_loss_chance", "chance of a boat's loss on patrol", "The chance of loss on each patrol"},
      orders.atlantic_loss_chance, 0, 1);
  describe_days(form, {"patrol_days", "patrol of a boat", "Time in the open sea"}, orders.patrol_days);
  describe_days(form, {"port_days", "stay in port", "Time in port"}, orders.port_days);
  form.number({"surfaced_speed_kt", "boats' speed on the surface", "Speed on the surface"},
              orders.surfaced_speed_kt, 1, limits::boat_speed_kt);
  form.flag({"can_dive", "boats' ability to dive",
             "false for surface vessels, which need no battery and no surfacing policy; by default, true",
             Need::optional},
            orders.can_dive);
  const Need to_dive = orders.can_dive ? Need::required : Need::optional;
  form.number({"submerged_speed_kt", "boats' speed under water", "Speed under water", to_dive},
              orders.submerged_speed_kt, 0.5, 30);
  form.number({"submerged_range_nm", "boats' range under water", "Distance on a full battery, at that speed",
               to_dive},
              orders.submerged_range_nm, 10, 10000);
  form.number({"charge_hours", "time to charge a battery", "Time to charge a flat battery", to_dive},
              orders.charge_hours, 0.25, 48);
  form.number({"battery_reserve", "battery reserve", "The share of the battery kept for diving from aircraft",
               to_dive},
              orders.battery_reserve, 0, 0.8);
  form.number({"evasion_hours", "time that a boat stays down after an alarm",
               "Time under water after diving from an aircraft", to_dive},
              orders.evasion_hours, 0.1, 48);
  form.number({"fight_back_share", "share of aircraft that boats stay up to fight",
               "The share of aircraft that a boat stays up to fight", to_dive},
              orders.fight_back_share, 0, 1);
  describe_tactics(form, fleet, to_dive);
  form.names({"sensors", "boats' sensors", "What warns a boat of aircraft"}, fleet.sensors,
             limits::sensors_carried);
}

void describe_search(Form& form, SquadronSettings& squadron) {
  form.text({"area", "area searched", "One of the areas; by default, search_area", Need::optional},
            squadron.area);
  form.choice({"pattern", "search pattern", "How a cell is searched"}, squadron.pattern,
              registered_names(search_patterns()));
  form.number({"track_spacing_nm", "track spacing", "The gap between sweeps, or the width of the barrier"},
              squadron.track_spacing_nm, 1, 400);
  form.list({"waypoints", "waypoint #", "The circuit of the pattern \"waypoints\""}, limits::waypoints, [&] {
    Point& point = squadron.waypoints.emplace_back();
    form.number({"east_nm", "distance east of {}", "From the centre of the cell"}, point.x, -200, 200);
    form.number({"north_nm", "distance north of {}", "From the centre of the cell"}, point.y, -200, 200);
  });
  form.number({"scatter_nm", "scatter of sorties",
               "The standard deviation of a sortie's shift from its cell, in each direction; by default, 0",
               Need::optional},
              squadron.orders.scatter_nm, 0, limits::scatter_nm);
  form.weights({"cell_weights", "spread of sorties over the cells",
                "Shares of sorties, row by row from the north-west; [] for equal shares"},
               squadron.cell_weights);
  form.weights({"night_cell_weights", "spread of night sorties over the cells",
                "The same for night sorties alone; without it, they follow cell_weights", Need::optional},
               squadron.night_cell_weights);
}

void describe_squadron(Form& form, SquadronSettings& squadron, const Region& region) {
  SquadronOrders& orders = squadron.orders;
  std::string like;
  form.text({"like", "squadron copied", "Another squadron, from which it copies every key that it leaves out",
             Need::optional},
            like);
  form.count({"aircraft", "number of aircraft", "Its strength"}, orders.aircraft, 0, limits::aircraft);
  form.group({"base", "base", "Where it flies from"}, [&] {
    describe_place(form, squadron.base, region);
    form.text({"name", "name of the base", "For maps; by default, the squadron's", Need::optional},
              squadron.base_name);
  });
  form.number({"speed_kt", "aircraft's speed", "Cruising speed"}, squadron.speed_kt, 5,
              limits::searcher_speed_kt);
  form.number({"endurance_hours", "length of a sortie", "The length of a sortie"}, orders.endurance_hours, 1,
              limits::sortie_hours);
  form.number({"turnaround_hours", "time between sorties", "The least time between sorties"},
              orders.turnaround_hours, 0, 720);
  form.number({"maintenance_chance", "chance of maintenance after a sortie",
               "The chance of being held after a sortie"},
              orders.maintenance_chance, 0, 1);
  describe_days(form, {"maintenance_days", "time in maintenance", "How long it is held"},
                orders.maintenance_days);
  form.names({"sensors", "aircraft's sensors", "What its aircraft search with"}, squadron.sensors,
             limits::sensors_carried);
  form.count({"refitted_aircraft", "number of refitted aircraft", "How many carry refit_sensors instead"},
             orders.refitted_aircraft, 0, limits::aircraft);
  form.names({"refit_sensors", "refitted aircraft's sensors", "What refitted aircraft search with"},
             squadron.refit_sensors, limits::sensors_carried);
  form.number({"night_share", "share of night sorties", "The share of sorties flown at night"},
              orders.night_share, 0, 1);
  form.group({"takeoff_hours", "hours of take-off", "When its sorties leave, in place of night_share",
              Need::optional},
             [&] {
               HourRange& hours = orders.takeoff_hours.emplace();
               form.number({"least", "earliest hour of take-off", "GMT"}, hours.least, 0, 24);
               form.number({"most", "latest hour of take-off", "GMT; if it is earlier, the next day's"},
                           hours.most, 0, 24);
             });
  form.number({"night_attack_factor", "ability to attack in the dark",
               "Multiplies the chance of an attack in the dark"},
              squadron.night_attack_factor, 0, 1);
  describe_search(form, squadron);
}

void describe_attack(Form& form, AttackSettings& attack) {
  form.number({"chance", "chance of attacking a boat that dives",
               "The chance that a sighting of a boat that dives leads to an attack"},
              attack.chance, 0, 1);
  form.number({"chance_if_boat_stays_up", "chance of attacking a boat that stays up",
               "The same for a boat that stays up"},
              attack.chance_if_boat_stays_up, 0, 1);
  form.number({"kill_chance", "chance that an attack kills", "The chance that an attack kills"},
              attack.kill_chance, 0, 1);
  form.number(
      {"kill_factor_if_boat_stays_up", "added danger to a boat that stays up", "Multiplies kill_chance"},
      attack.kill_factor_if_boat_stays_up, 0, 100);
  form.number(
      {"damage_chance", "chance that an attack damages",
       "The chance that an attack which does not kill damages the boat, so that it turns back; by default, 0",
       Need::optional},
      attack.damage_chance, 0, 1);
  form.number({"cannot_dive_share", "share of damaged boats that cannot dive",
               "The share of damage that leaves a boat unable to dive; by default, 0", Need::optional},
              attack.cannot_dive_share, 0, 1);
  form.number(
      {"aircraft_loss_chance", "chance that a boat shoots down an attacker",
       "The chance that a boat which stays up shoots down a lone attacker; by default, 0", Need::optional},
      attack.aircraft_loss_chance, 0, 1);
  form.number({"replacement_days", "time to replace a lost aircraft",
               "How long a squadron is without an aircraft that it loses; by default, 7", Need::optional},
              attack.replacement_days, 0, 3650);
}

void describe_hunt(Form& form, HuntSettings& hunt) {
  form.number({"call_chance", "chance that an aircraft calls others",
               "The chance that an aircraft which sights a boat calls others"},
              hunt.call_chance, 0, 1);
  form.number({"reach_nm", "reach of a call", "Aircraft come from no further than this"}, hunt.reach_nm, 0,
              1000);
  form.count({"most_called", "number of aircraft called", "The most that come, nearest first"},
             hunt.most_called, 0, 20);
  form.number({"datum_hours", "length of the search for a boat that dives",
               "How long after a dive they search round the place"},
              hunt.datum_hours, 0, 24);
}

}  // namespace

void describe_forces(Form& form, Settings& s) {
  describe_named(form, {"sensors", "#", "For aircraft and boats alike"}, limits::sensors, s.sensors,
                 [&](SensorSettings& sensor) { describe_sensor(form, sensor); });
  form.group({"detection", "detection", "Applies to every aircraft"}, [&] {
    form.number({"sweep_width_scale", "scale of the aircraft's sweep widths",
                 "Multiplies the sweep widths of aircraft sensors"},
                s.sweep_width_scale, 0, 100);
  });
  form.group({"uboats", "fleet", "The fleet"}, [&] { describe_fleet(form, s.uboats); });
  describe_named(
      form, {"squadrons", "squadron", "The searchers"}, limits::squadrons, s.squadrons,
      [&](SquadronSettings& squadron) { describe_squadron(form, squadron, Region::of_aircraft(s)); });
  form.group({"attack", "rules of attack", "What follows a sighting"},
             [&] { describe_attack(form, s.attack); });
  form.group({"hunt", "rules of hunting", "Lets aircraft call others to a boat", Need::optional},
             [&] { describe_hunt(form, s.hunt); });
}

}  // namespace biscay
