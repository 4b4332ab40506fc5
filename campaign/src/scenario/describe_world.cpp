#include "scenario/describe.hpp"

namespace biscay {
namespace {

void describe_area(Form& form, SearchArea& area, const Region& region) {
  form.list({"outline", "corner # of the {}",
             "The corners of a shape, which is cut into cells. It replaces centre, columns and rows",
             Need::optional},
            limits::area_points, [&] { describe_place(form, area.outline.emplace_back(), region); });
  form.list({"line", "point # of the {}",
             "A line to fly to and fro, in place of a pattern. It replaces centre, columns and rows",
             Need::optional},
            limits::area_points, [&] { describe_place(form, area.line.emplace_back(), region); });
  const Need for_a_grid = area.outline.empty() && area.line.empty() ? Need::required : Need::optional;
  form.group({"centre", "centre of the {}", "Its middle", for_a_grid},
             [&] { describe_place(form, area.centre, region); });
  form.count({"columns", "number of columns in the {}", "Cells from west to east", for_a_grid}, area.columns,
             1, limits::cells_a_side);
  form.count({"rows", "number of rows in the {}", "Cells from north to south", for_a_grid}, area.rows, 1,
             limits::cells_a_side);
  form.number(
      {"cell_nm", "size of a cell in the {}",
       "The side of a cell. A line is cut into stretches about this long, or without it is flown whole",
       area.line.empty() ? Need::required : Need::optional},
      area.cell_nm, 5, 400);
  form.number({"heading_deg", "heading of the {}",
               "Turns the cells and their patterns clockwise; by default, 0", Need::optional},
              area.heading_deg, -360, 360);
}

void describe_weather(Form& form, Settings& s) {
  const auto season = [&](Field field, WeatherShares& shares) {
    form.group(field, [&] {
      form.number({"poor_share", "share of poor days in {}", "The share of days that shorten detection"},
                  shares.poor_share, 0, 1);
      form.number({"foul_share", "share of foul days in {}", "The share of days that also cancel sorties"},
                  shares.foul_share, 0, 1);
    });
  };
  season({"winter", "winter", "Mid-January, or mid-July south of the equator"}, s.climate.winter);
  season({"summer", "summer", "Mid-July, or mid-January south of the equator"}, s.climate.summer);
  form.number(
      {"persistence", "persistence of the weather", "The chance that a day keeps the last day's weather"},
      s.climate.persistence, 0, 1);
  form.number({"poor_detection_factor", "share of detection range left in poor weather",
               "Multiplies sweep widths and ranges in poor and foul weather"},
              s.poor_detection_factor, 0.01, 1);
}

void describe_route(Form& form, RouteSettings& route, const Settings& s) {
  const Region region = Region::of_boats(s);
  const Bounds& bounds = region.bounds;
  form.list({"via", "turning point # of the {}", "Turning points, from the ports outwards", Need::optional},
            limits::turning_points, [&] { describe_place(form, route.via.emplace_back(), region); });
  form.list(
      {"gate", "gate point # of the {}",
       "The line where a transit meets the open sea. It replaces gate_lon and its ends", Need::optional},
      limits::turning_points, [&] { describe_place(form, route.gate.emplace_back(), region); });
  form.optional_number(
      {"gate_lon", "longitude of the gate of the {}", "The meridian of a gate that runs north",
       Need::optional, ", or give a gate in its place"},
      route.gate_lon, bounds.west, s.chart ? bounds.east : -6);
  form.optional_number({"gate_south_lat", "southern end of the gate of the {}",
                        "The southern end of that gate", Need::optional, region.other_remedy},
                       route.gate_south_lat, bounds.south, bounds.north);
  form.optional_number({"gate_north_lat", "northern end of the gate of the {}",
                        "The northern end of that gate", Need::optional, region.other_remedy},
                       route.gate_north_lat, bounds.south, bounds.north);
}

}  // namespace

void describe_place(Form& form, LatLon& place, const Region& region) {
  form.number(
      {"lat", "latitude of the {}", "Degrees north; south is negative", Need::required, region.other_remedy},
      place.lat, region.bounds.south, region.bounds.north);
  form.number(
      {"lon", "longitude of the {}", "Degrees east; west is negative", Need::required, region.other_remedy},
      place.lon, region.bounds.west, region.bounds.east);
}

void describe_chart(Form& form, ChartSettings& chart) {
  form.group({"centre", "centre of the chart", "Its middle"},
             [&] { describe_place(form, chart.centre, Region::anywhere()); });
  form.number({"radius_nm", "radius of the chart", "Every port, base, gate and area lies within this"},
              chart.radius_nm, 20, limits::chart_radius_nm);
  form.foreign({"coast", "coast",
                "The land as GeoJSON polygons, or the path of such a file; by default, Natural Earth's",
                Need::optional},
               chart.coast);
  form.or_path();
  form.names({"keep_off", "countries to keep off", "The countries that aircraft keep coast_standoff_nm from",
              Need::optional},
             chart.keep_off, 50);
}

void describe_world(Form& form, Settings& s) {
  form.group({"chart", "chart", "Where the scenario is set; by default, the Bay of Biscay", Need::optional},
             [&] { describe_chart(form, s.chart.emplace()); });
  form.group({"search_area", "search area", "The grid of cells for squadrons that name no area"}, [&] {
    describe_area(form, s.search_area, Region::of_boats(s));
    form.number({"coast_standoff_nm", "distance kept from hostile coasts",
                 "All aircraft keep this far from the chart's keep_off countries; in the Bay, from France"},
                s.coast_standoff_nm, 0, 150);
  });
  describe_named(form, {"areas", "area \"#\"", "More grids of cells, for squadrons to name", Need::optional},
                 limits::areas, s.areas,
                 [&](SearchArea& area) { describe_area(form, area, Region::of_aircraft(s)); });
  form.group({"weather", "weather", "One state a day, for the whole chart"},
             [&] { describe_weather(form, s); });
  describe_named(form, {"ports", "port of #", "Each at its seaward approach"}, limits::ports, s.ports,
                 [&](PortSettings& port) {
                   describe_place(form, port.place, Region::of_boats(s));
                   form.optional_number(
                       {"share", "share of boats at the {}",
                        "Its weight as a home port; by default, all are alike", Need::optional},
                       port.share, 0, 1e9);
                 });
  describe_named(form, {"routes", "route \"#\"", "Ways from the ports to the open sea"}, limits::routes,
                 s.routes, [&](RouteSettings& route) { describe_route(form, route, s); });
}

}  // namespace biscay
