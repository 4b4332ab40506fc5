// docs/reading-tables.md states these limits to users.
#pragma once

#include <cstddef>
#include <new>
#include <string>

#include "biscay/core/error.hpp"
#include "biscay/core/files.hpp"

namespace biscay::tables {

constexpr std::size_t max_file_bytes = std::size_t{2} << 30U;
constexpr std::size_t max_line_bytes = std::size_t{4} << 20U;
/// Excel allows 32,767 characters.
constexpr std::size_t max_cell_bytes = std::size_t{128} << 10U;
constexpr std::size_t max_columns = 100'000;
constexpr std::size_t max_periods = 1'000'000;
constexpr std::size_t max_measures = 10'000;
/// A stranger's file, which is read with the disk closed, may use less of the machine.
inline std::size_t max_values() { return StandIns::is_disk_closed() ? 2'000'000 : 100'000'000; }
constexpr std::size_t max_events = 10'000'000;
/// Sums of squares of such values stay finite.
constexpr double max_magnitude = 1e100;

/// Runs `read`. A file within the limits may still be too much for a small machine, and is refused by name.
template <typename Read>
auto within_memory(const std::string& file, Read read) {
  try {
    return read();
  } catch (const std::bad_alloc&) {
    throw InputError(file + ": holds more values than fit in the memory available. Use fewer replications.");
  }
}

}  // namespace biscay::tables
