#pragma once

#include <array>
#include <map>
#include <memory>

#include "biscay/campaign/history.hpp"
#include "biscay/world/pilot.hpp"

#include "scenario/settings.hpp"

namespace biscay {

using ClearTrack = std::optional<std::vector<Point>>;
/// By both ends and the clearance.
using KnownWays = std::map<std::array<double, 5>, ClearTrack>;

/// A scenario's chart, and the ways that have been found on it. A changed scenario with the same chart starts
/// from a copy, and so need not find them again.
class Geography {
 public:
  /// The Bay, unless there are settings. Errors start with the key.
  explicit Geography(const std::optional<ChartSettings>& settings = {});

  [[nodiscard]] const Chart& chart() const { return drawn_ ? drawn_->chart : Chart::bay(); }
  /// The land that aircraft keep away from.
  [[nodiscard]] const Coast& kept_off() const { return drawn_ ? drawn_->kept_off : Coast::french(); }
  /// Its countries, as in "France and Spain". It is empty if there are none.
  [[nodiscard]] const std::string& kept_off_text() const { return kept_off_text_; }

  /// Throws InputError, starting with `what`, if the point is beyond the chart's radius.
  void require_on_chart(const std::string& what, Point point) const;

 private:
  friend class Navigator;

  struct Drawn {
    Chart chart;
    Coast kept_off;
  };

  std::shared_ptr<const Drawn> drawn_;
  std::string kept_off_text_ = "France";
  KnownWays sea_ways_;
  KnownWays air_ways_;
};

/// Finds clear tracks while a model is compiled. Each joins two clear points, and includes them.
class Navigator {
 public:
  static constexpr double boat_clearance_nm = 1;

  Navigator(Geography& geography, double standoff_nm) : geography_(geography), standoff_nm_(standoff_nm) {}

  [[nodiscard]] const Geography& geography() const { return geography_; }
  [[nodiscard]] double standoff_nm() const { return standoff_nm_; }

  [[nodiscard]] ClearTrack sea_track(Point from, Point to);
  [[nodiscard]] ClearTrack air_track(Point from, Point to);

 private:
  Geography& geography_;
  double standoff_nm_;
  std::optional<Pilot> sea_pilot_;
  std::optional<Pilot> air_pilot_;
};

}  // namespace biscay
