#include <algorithm>
#include <array>
#include <cmath>

#include "values/scan.hpp"
#include "words.hpp"

namespace biscay::tables {
namespace {

bool is_small(double marker) { return std::abs(marker) < 10; }

bool is_usual_marker(double value) {
  if (value >= 0 && value < 999) return false;
  constexpr std::array either_sign{999.0, 9999.0, 99'999.0, 999'999.0, 9'999'999.0,
                                   999.9, 999.99, 9999.9,   9999.99};
  constexpr std::array negative{1.0, 9.0, 99.0, 99.9, 99.99, 777.0, 888.0, 998.0, 8888.0, 32'767.0, 32'768.0};
  constexpr std::array fill_values{1e20, 1e30, 1e35, 9.96921e36, 3.4e38};  // of NetCDF and of rasters
  const double size = std::abs(value);
  const auto is_among = [&](const auto& sizes) { return std::ranges::find(sizes, size) != sizes.end(); };
  if (size < 1e19) return is_among(either_sign) || (value < 0 && is_among(negative));
  return std::ranges::any_of(fill_values, [&](double fill) { return std::abs(size / fill - 1) < 1e-3; });
}

}  // namespace

bool is_marked_missing(std::string_view cell, const ReadOptions& options) {
  return std::ranges::any_of(options.missing, [&](const std::string& mark) {
    const auto number = plain_number(cell);
    return number ? number == plain_number(mark) : lower_case(cell) == lower_case(mark);
  });
}

void MarkerWatch::note(double value, std::size_t line) {
  if (!is_usual_marker(value)) {
    least_ = std::min(least_, value);
    most_ = std::max(most_, value);
    ++others_;
    return;
  }
  constexpr std::size_t most_markers = 64;
  if (markers_.size() < most_markers) markers_.emplace(value, line);
}

bool MarkerWatch::stands_apart(double marker) const {
  if (is_small(marker)) return others_ >= 3 && least_ >= 10;
  if (marker < 0) return least_ > marker / 3;
  return others_ >= 2 && most_ < marker / (marker < 1000 ? 5 : 3);
}

void MarkerWatch::finish(const std::string& file, const std::string& measure, const ReadOptions& options,
                         std::vector<std::string>& warnings) const {
  if (std::ranges::count(options.missing, "none") > 0) return;
  for (const auto& [value, line] : markers_) {
    if (!stands_apart(value)) continue;
    const std::string among = others_ == 0 ? "" : fmt::format(" among values from {} to {}", least_, most_);
    object(!is_small(value), warnings,
           "{0}, line {1}: {2} is {3}{4}, the usual mark of a missing value. If it is one, add --missing "
           "{3}; if it is a real value, add --missing none.",
           file, line, measure, value, among);
  }
}

}  // namespace biscay::tables
