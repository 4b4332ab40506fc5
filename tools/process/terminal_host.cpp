#include "process/terminal_host.hpp"

#include <algorithm>
#include <cstdio>

#include <fmt/format.h>
#include <unistd.h>

#include "cli/terminal.hpp"
#include "process/signals.hpp"

namespace biscay::cli {
namespace {

constexpr const char* erase_line = "\r\x1b[K";

}  // namespace

TerminalHost::TerminalHost(Cluster* cluster)
    : cluster_(cluster), stop_(watch_for_signals()), is_terminal_(::isatty(STDERR_FILENO) != 0) {}

void TerminalHost::print(std::string_view results) {
  std::fwrite(results.data(), 1, results.size(), stdout);
  std::fflush(stdout);  // so that it shows at once, and the two streams keep their order in one file
}

void TerminalHost::warn(std::string_view message) { remark("warning: " + printable(message)); }

void TerminalHost::remark(std::string_view line) {
  fmt::print(stderr, "{}{}\n", started_ == Clock::time_point{} ? "" : erase_line, printable_lines(line));
}

void TerminalHost::show_progress(std::string_view label, std::uint64_t done, std::uint64_t total) {
  if (!is_terminal_ || total == 0) return;
  const auto now = Clock::now();
  if (started_ == Clock::time_point{}) {
    started_ = now;
    done_at_start_ = done;
  }
  if (now - drawn_ < std::chrono::milliseconds(100)) return;
  drawn_ = now;
  constexpr std::size_t width = 30;
  std::string left;
  if (done > done_at_start_ && done < total) {
    const double seconds = std::chrono::duration<double>(now - started_).count();
    left = fmt::format(", {:.0f} s left", seconds * static_cast<double>(total - done) /
                                              static_cast<double>(done - done_at_start_));
  }
  fmt::print(stderr, "{}{} [{:<{}}] {}/{}{}", erase_line, printable(label),
             std::string(width * std::min(done, total) / total, '#'), width, done, total, left);
}

void TerminalHost::end_progress() {
  if (started_ != Clock::time_point{}) std::fputs(erase_line, stderr);
  started_ = {};
}

void TerminalHost::expect_stop(const std::string& how_to_go_on) {
  say_when_ended(how_to_go_on);
  // A launcher that is interrupted may kill its ranks outright, or drop what they print after that.
  if (cluster_ != nullptr) remark("This job can be stopped at any time. " + how_to_go_on);
}

void TerminalHost::need_time_to_stop(std::chrono::seconds time) { lengthen_grace(time); }

}  // namespace biscay::cli
