#pragma once

#include <deque>
#include <map>

#include "model/looks.hpp"
#include "scenario/settings.hpp"

namespace biscay {

/// Turns sensors into looks. Each kit is fitted, and each sweep width solved for its strength, only once.
class KitFitter {
 public:
  explicit KitFitter(std::deque<Kit>& kits) : kits_(kits) {}

  /// For an aircraft that carries these sensors, against the boats of these settings.
  const Kit& fit(const Settings& settings, const std::vector<std::string>& aircraft_sensors);
  /// Whether the moon makes a difference to any kit so far.
  [[nodiscard]] bool heeds_the_moon() const { return heeds_the_moon_; }

 private:
  /// A sensor as it is used in one meeting.
  struct Carried {
    std::size_t sensor;
    Side by;
    std::array<double, 3> widths_nm;  // with no moon, with a full one, and by day
    double range_nm;
    double poor_weather_factor;
    std::vector<std::size_t> hears;  // for a receiver, those of the aircraft's sensors that it can

    [[nodiscard]] double width_nm(Lighting light) const;
    friend bool operator==(const Carried&, const Carried&) = default;
  };

  static std::vector<Carried> carried(const Settings& settings,
                                      const std::vector<std::string>& aircraft_sensors);
  InverseCube law(double sweep_width_nm, double range_nm);

  std::deque<Kit>& kits_;
  std::vector<std::pair<double, std::vector<Carried>>> fitted_;  // for each kit, with the aircraft's scale
  std::map<std::pair<double, double>, InverseCube> solved_;
  bool heeds_the_moon_ = false;
};

}  // namespace biscay
