#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "biscay/campaign/runner.hpp"
#include "biscay/core/files.hpp"
#include "biscay/experiments/experiment.hpp"
#include "biscay/experiments/outside_model.hpp"

namespace biscay::cli {

/// Whoever runs a command and shows what it says: the program's own process, Python or the workbench.
class Host {
 public:
  virtual ~Host() = default;

  virtual void print(std::string_view results) = 0;
  virtual void warn(std::string_view message) = 0;
  /// A line for the user that is neither a result nor a warning.
  virtual void remark(std::string_view line) = 0;
  /// These two may be called from any thread, one call at a time.
  virtual void show_progress(std::string_view label, std::uint64_t done, std::uint64_t total) = 0;
  virtual void end_progress() = 0;

  /// Turns true when the user wants the command to stop.
  [[nodiscard]] virtual const std::atomic<bool>* stop_flag() const = 0;
  /// Is told what to say if the command has to be ended before it can say so itself.
  virtual void expect_stop(const std::string& /*how_to_go_on*/) {}
  /// Asks not to be ended for that long after the flag turns true, so as to tidy up.
  virtual void need_time_to_stop(std::chrono::seconds /*time*/) {}
  /// A model that the host has of its own, to stand in for the file of that name.
  [[nodiscard]] virtual std::optional<OutsideModel> model_named(const std::string& /*file*/) {
    return std::nullopt;
  }
  /// The same for a scenario.
  [[nodiscard]] virtual std::optional<Scenario> scenario_named(const std::string& /*file*/) {
    return std::nullopt;
  }
  /// Whether a command that is given no --out makes a folder of its own, or else only prints its result.
  [[nodiscard]] virtual bool wants_folders() const { return true; }
  /// Where experiments find the runs that earlier ones have made.
  [[nodiscard]] virtual RunMemory* memory() const { return nullptr; }
  /// Other processes to share replications with.
  [[nodiscard]] virtual Cluster* cluster() const { return nullptr; }
};

/// While it lives, host() and files_read() answer for the command that this thread is running.
class Hosting {
 public:
  explicit Hosting(Host& host);
  Hosting(const Hosting&) = delete;
  Hosting& operator=(const Hosting&) = delete;
  ~Hosting();

 private:
  friend Host& host();
  friend const std::vector<std::filesystem::path>& files_read();

  Host& host_;
  ReadLog reads_;
  Hosting* outer_;
};

[[nodiscard]] Host& host();
[[nodiscard]] const std::vector<std::filesystem::path>& files_read();

/// A runner that uses every rank, and that throws Interrupted when the user asks. `threads` is 0 for every
/// core.
[[nodiscard]] Runner make_runner(std::uint64_t threads);

}  // namespace biscay::cli
