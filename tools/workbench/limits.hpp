// What one request may ask of the workbench. docs/workbench.md lists them.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>

namespace biscay::workbench {

struct ServerLimits {
  std::size_t header_bytes = std::size_t{8} << 10U;
  std::size_t bytes_in_all = std::size_t{128} << 20U;  // of every body that is being read or worked on
  std::size_t connections = 256;
  std::size_t jobs = 96;
  std::chrono::milliseconds header_time = std::chrono::seconds(5);
  std::chrono::milliseconds transfer_time = std::chrono::seconds(30);  // to send a body, or to take an answer
  std::chrono::milliseconds work_time = std::chrono::minutes(10);
};

namespace limits {

inline constexpr std::size_t plan_bytes = std::size_t{2} << 20U;
inline constexpr std::size_t upload_bytes = std::size_t{24} << 20U;  // 18 MiB of files, in Base64
inline constexpr std::size_t json_values = 20'000;
inline constexpr int json_depth = 16;
inline constexpr std::size_t files = 50;

inline constexpr std::size_t plans = 9;
inline constexpr std::size_t changed_keys = 500;
inline constexpr std::uint64_t pairs = 1000;
inline constexpr double aircraft_days = 150'000;
inline constexpr double boats = 4000;
inline constexpr double flight_legs = 100'000;
inline constexpr double parameter_factor = 100;  // times an outside model's own value, or 1 if that is more

inline constexpr std::size_t remembered_bytes = std::size_t{96} << 20U;

}  // namespace limits
}  // namespace biscay::workbench
