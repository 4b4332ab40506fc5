// The flags of every command that reads a table.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "biscay/validation/reading.hpp"

#include "cli/command.hpp"

namespace biscay::cli {

/// --where, the flags that name columns, and those that settle how dates and numbers are written.
struct ReadingOptions {
  std::vector<std::string> where;
  std::vector<std::string> period_columns;
  std::vector<std::string> replication_columns;
  std::vector<std::string> measure_columns;
  std::vector<std::string> ignored_columns;
  std::string date_order;
  std::string decimal_mark;
  std::string step_one;
  std::vector<std::string> sheets;
  std::vector<std::string> missing;
  std::string ended_runs;
  std::string aggregate;
  std::uint64_t steps_per_period = 0;
  std::string dates_mark;
  std::string weeks;
  std::string shift_steps;
  std::string columns_are;

  void declare(Parameters& parameters);
  /// Also those that bring replications and a record to the same periods.
  void declare_with_matching(Parameters& parameters);
  [[nodiscard]] ReadOptions resolve() const;
};

/// The path itself or, if it is a folder, its file of that name.
[[nodiscard]] std::string file_or_in_folder(const std::filesystem::path& path, const char* name);

/// Reads [MEASURE=]FILE. An argument that is the path of an existing file is that file, "=" or not, and a
/// measure may have "=" or "/" in its name if its file exists.
/// A run folder stands for its replications.csv.
[[nodiscard]] TableSource simulated_source(const std::string& argument);

}  // namespace biscay::cli
