#pragma once

#include <chrono>

#include "cli/host.hpp"

namespace biscay::cli {

/// Results go to standard output. Warnings go to standard error, as does a progress bar if that is a
/// terminal.
class TerminalHost final : public Host {
 public:
  explicit TerminalHost(Cluster* cluster);

  void print(std::string_view results) override;
  void warn(std::string_view message) override;
  void remark(std::string_view line) override;
  void show_progress(std::string_view label, std::uint64_t done, std::uint64_t total) override;
  void end_progress() override;
  [[nodiscard]] const std::atomic<bool>* stop_flag() const override { return stop_; }
  void expect_stop(const std::string& how_to_go_on) override;
  void need_time_to_stop(std::chrono::seconds time) override;
  [[nodiscard]] Cluster* cluster() const override { return cluster_; }

 private:
  using Clock = std::chrono::steady_clock;

  Cluster* cluster_;
  const std::atomic<bool>* stop_;
  bool is_terminal_;
  Clock::time_point started_{};  // of the bar that is showing, if one is
  Clock::time_point drawn_{};
  std::uint64_t done_at_start_ = 0;
};

}  // namespace biscay::cli
