#include "model/kits.hpp"

#include <algorithm>

namespace biscay {

double KitFitter::Carried::width_nm(Lighting light) const {
  if (light == day_lighting) return widths_nm[2];
  return widths_nm[0] + (widths_nm[1] - widths_nm[0]) * (static_cast<double>(light) / full_moon_lighting);
}

/// The aircraft's come first. A receiver that can hear none of them is left out.
std::vector<KitFitter::Carried> KitFitter::carried(const Settings& settings,
                                                   const std::vector<std::string>& aircraft_sensors) {
  std::vector<Carried> all;
  const auto add = [&](const std::string& name, Side side) {
    const std::size_t index = index_of(settings.sensors, name);
    const SensorSettings& sensor = settings.sensors[index].second;
    const bool is_receiver = !sensor.hears.empty();
    Carried one{
        index,
        side,
        {sensor.night_sweep_width_nm, sensor.full_moon_sweep_width_nm.value_or(sensor.night_sweep_width_nm),
         sensor.day_sweep_width_nm},
        sensor.range_nm,
        sensor.poor_weather_factor.value_or(is_receiver ? 1 : settings.poor_detection_factor)};
    for (std::size_t i = 0; i < aircraft_sensors.size(); ++i) {
      if (is_among(sensor.hears, aircraft_sensors[i])) one.hears.push_back(i);
    }
    if (!is_receiver || !one.hears.empty()) all.push_back(std::move(one));
  };
  for (const std::string& name : aircraft_sensors) add(name, Side::aircraft);
  for (const std::string& name : settings.uboats.sensors) add(name, Side::boat);
  return all;
}

InverseCube KitFitter::law(double sweep_width_nm, double range_nm) {
  const auto [entry, is_new] = solved_.try_emplace({sweep_width_nm, range_nm});
  if (is_new) entry->second = InverseCube::with_sweep_width(sweep_width_nm, range_nm);
  return entry->second;
}

const Kit& KitFitter::fit(const Settings& settings, const std::vector<std::string>& aircraft_sensors) {
  std::pair wanted{settings.sweep_width_scale, carried(settings, aircraft_sensors)};
  if (const auto known = std::find(fitted_.begin(), fitted_.end(), wanted); known != fitted_.end())
    return kits_[known - fitted_.begin()];
  const std::vector<Carried>& sensors = fitted_.emplace_back(std::move(wanted)).second;
  Kit& kit = kits_.emplace_back();
  for (const Carried& sensor : sensors) {
    heeds_the_moon_ = heeds_the_moon_ || sensor.widths_nm[0] != sensor.widths_nm[1];
    for (Lighting light = 0; light <= day_lighting; ++light) {
      const auto is_in_use = [&](std::size_t heard) { return sensors[heard].width_nm(light) > 0; };
      const double width =
          sensor.width_nm(light) * (sensor.by == Side::aircraft ? settings.sweep_width_scale : 1);
      if (width == 0 ||
          (!sensor.hears.empty() && std::none_of(sensor.hears.begin(), sensor.hears.end(), is_in_use)))
        continue;
      Look look{law(width, sensor.range_nm), sensor.by, static_cast<std::uint8_t>(sensor.sensor), width};
      kit.in(light, true).add(look);
      look.law = look.law.shortened(sensor.poor_weather_factor);
      look.sweep_width_nm *= sensor.poor_weather_factor;
      kit.in(light, false).add(look);
    }
  }
  return kit;
}

}  // namespace biscay
