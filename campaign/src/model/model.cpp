#include "model/model.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "model/drivers.hpp"
#include "model/epochs.hpp"
#include "model/search_grid.hpp"

namespace biscay {
namespace {

void set_calendar(const Settings& s, Model& model) {
  const Day origin = origin_of(s);
  model.first_month = s.start;
  model.months = static_cast<int>(s.months);
  for (int month = 0; month <= model.months; ++month)
    model.month_begins.push_back((s.start + month).first_day() - origin);
  model.reinforcements_begin =
      std::max(0, (s.start - static_cast<int>(s.warm_up.reinforced_months)).first_day() - origin);
  model.flying_begins = std::max(0, model.month_begins.front() - static_cast<int>(s.warm_up.flying_days));

  // The last sorties and the last boats' legs look a little past the end, and recorded traffic further.
  const int days = model.month_begins.back() + (s.traffic ? 2 * traffic_lookahead_days : 4);
  const Chart& chart = model.geography.chart();
  model.almanac = chart.is_bay() ? Almanac(origin, days) : Almanac(origin, days, chart.projection());
  Climate climate = s.climate;
  if (chart.centre().lat < 0) std::swap(climate.winter, climate.summer);
  model.weather_persistence = s.climate.persistence;
  for (int day = 0, period = 0; day < days; ++day) {
    if (period < model.months && day == model.month_begins[period]) ++period;
    model.period_of_day.push_back(static_cast<std::uint8_t>(period));
    model.weather_shares.push_back(climate.on(origin + day));
  }
}

void set_squadrons(const Settings& s, Model& model) {
  double aircraft = 0;
  for (const auto& squadron : s.squadrons) {
    std::uint32_t most = 0;
    for (const Epoch& epoch : model.epochs)
      most = std::max(most, epoch.squadrons[model.squadrons.size()].aircraft);
    model.squadrons.push_back({squadron.first, most});
    aircraft += most;
  }
  const int days = model.month_begins.back() - model.flying_begins;
  if (aircraft * days > limits::aircraft_days) {
    throw InputError(fmt::format(
        "{} aircraft for {} days are over the limit of {} aircraft-days. Use fewer aircraft or months.",
        aircraft, days, limits::aircraft_days));
  }
}

void set_ports(const Settings& s, Model& model) {
  model.port_names = names_of(s.ports);
  if (!s.ports.front().second.share) return;
  double sum = 0;
  for (const auto& port : s.ports) model.port_shares.push_back(sum += *port.second.share);
  for (double& share : model.port_shares) share /= sum;
}

}  // namespace

void compile(std::span<const Stage> stages, Model& model, const Model* similar,
             std::vector<std::string>& warnings) {
  const Settings& s = stages.front().settings;
  model.grids["search_area"] = grid_of(s, "search_area");
  for (const auto& area : s.areas) model.grids[area.first] = grid_of(s, area.first);
  for (const auto& [name, terms] : s.orders) {
    const auto measure = all_totals()[place_of_name(all_totals(), terms.measure, "a measure")].of;
    model.orders.push_back({name, "orders." + name, measure, terms});
  }
  model.standoff_nm = s.coast_standoff_nm;
  model.first_boats = s.traffic ? 0 : s.uboats.count;
  set_ports(s, model);
  model.sensor_names = names_of(s.sensors);
  set_calendar(s, model);
  set_epochs(stages, model, similar, warnings);
  set_tracks(model, similar);
  set_squadrons(s, model);
  set_drivers(s, model, warnings);
}

SearchGrid search_grid(const Scenario& scenario) { return search_grid(scenario, "search_area"); }
SearchGrid search_grid(const Scenario& scenario, const std::string& area) {
  return scenario.model().grids.at(area);
}
std::span<const SearchedArea> search_areas(const Scenario& scenario) {
  return scenario.model().searched_areas;
}
std::span<const AirBase> air_bases(const Scenario& scenario) { return scenario.model().bases; }

}  // namespace biscay
