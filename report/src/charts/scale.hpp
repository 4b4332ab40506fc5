#pragma once

#include <limits>
#include <span>
#include <string>
#include <vector>

namespace biscay::pages {

/// The least and greatest of the finite values that it is shown.
struct Extent {
  double low = std::numeric_limits<double>::infinity();
  double high = -std::numeric_limits<double>::infinity();
  bool is_whole = true;

  void add(double value);
  void add(std::span<const double> values);
};

struct Tick {
  double value;
  std::string label;
  std::string second_line;
};

/// An axis, from the left or the bottom.
struct Scale {
  double low = 0;
  double high = 1;
  std::vector<Tick> ticks;

  /// Covers the extent, and ends on round numbers.
  [[nodiscard]] static Scale round(Extent extent);
  /// Gives each label an equal slot, centred on its index.
  [[nodiscard]] static Scale slots(const std::vector<std::string>& labels);

  /// From 0 at the low end to 100 at the high.
  [[nodiscard]] double percent(double value) const {
    return (value / 2 - low / 2) / (high / 2 - low / 2) * 100;
  }
};

/// About how wide the text is on a chart, in pixels.
[[nodiscard]] double text_width(std::string_view words);

}  // namespace biscay::pages
