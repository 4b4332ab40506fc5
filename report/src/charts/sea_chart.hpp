#pragma once

#include <span>

#include "charts/plot.hpp"
#include "charts/sea_view.hpp"

namespace biscay::pages {

/// A plot in nautical miles that holds `points`, and the view's areas and places. It has the sea and a
/// labelled graticule, and no land until draw_land.
[[nodiscard]] Plot sea_chart(const SeaView& view, std::span<const Point> points);
/// The same with its land and names, and an empty layer, #stage, for a script to draw on in nautical miles.
[[nodiscard]] Html sea_stage(const SeaView& view, std::span<const Point> points, const std::string& title);
void draw_land(Plot& plot, const SeaView& view);
/// Of the places and the countries.
void draw_names(Plot& plot, const SeaView& view);
void draw_outline(Plot& plot, const SearchGrid& grid);
/// Each line is labelled where it meets the left or the bottom edge.
void draw_graticule(Plot& plot, const Projection& projection);

/// Such as "8.5°W".
[[nodiscard]] std::string degrees_text(double degrees, const char* positive, const char* negative);

}  // namespace biscay::pages
