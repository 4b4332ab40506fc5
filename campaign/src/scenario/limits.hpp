// Far above real use, and low enough that no scenario can exhaust a workstation. docs/scenarios.md lists
// them.
#pragma once

#include <cstddef>
#include <cstdint>

namespace biscay::limits {

inline constexpr std::size_t file_bytes = std::size_t{4} << 20U;
inline constexpr std::size_t json_depth = 32;
inline constexpr std::size_t json_values = 100'000;
inline constexpr std::size_t keys_an_object = 2'000;
inline constexpr std::size_t extends_chain = 16;

inline constexpr std::uint32_t months = 120;
inline constexpr std::uint32_t boats = 20'000;
inline constexpr std::uint32_t aircraft = 10'000;
inline constexpr double aircraft_days = 4e6;
inline constexpr std::uint32_t cells_a_side = 40;

inline constexpr double chart_radius_nm = 1500;
inline constexpr std::size_t coast_points = 20'000;
inline constexpr std::size_t coast_file_bytes = std::size_t{32} << 20U;
inline constexpr std::size_t coast_file_values = 3'000'000;
inline constexpr std::uint32_t boats_a_day = 500;
inline constexpr std::size_t passages = 200'000;
inline constexpr std::size_t recorded_kills = 2'000;

inline constexpr double boat_speed_kt = 60;
inline constexpr double searcher_speed_kt = 600;
inline constexpr double sortie_hours = 168;
inline constexpr double scatter_nm = 200;

inline constexpr std::size_t areas = 50;
inline constexpr std::size_t area_points = 100;
inline constexpr std::size_t tactics = 20;
inline constexpr std::size_t surfacing_rules = 20;
inline constexpr std::size_t windows = 12;
inline constexpr std::size_t what_if_changes = 50;
inline constexpr std::size_t ports = 20;
inline constexpr std::size_t routes = 20;
inline constexpr std::size_t turning_points = 20;
inline constexpr std::size_t sensors = 50;
inline constexpr std::size_t sensors_carried = 4;
inline constexpr std::size_t squadrons = 32;
inline constexpr std::size_t waypoints = 200;
inline constexpr std::size_t changes = 200;
inline constexpr std::size_t change_days = 600;
inline constexpr std::size_t orders = 6;
inline constexpr std::size_t ordered_stages = 2'000;
inline constexpr double scale = 1000;
inline constexpr std::size_t free_parameters = 8;
inline constexpr std::size_t doubted_keys = 50;

inline constexpr std::size_t flight_legs = 500'000;
inline constexpr double leg_reach_pairs = 5e7;
inline constexpr std::size_t crossings = 2'000'000;

inline constexpr std::size_t replayed_passages = 200'000;
inline constexpr std::size_t replayed_sorties = 100'000;

}  // namespace biscay::limits
