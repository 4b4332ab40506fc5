#include "process/signals.hpp"

#include <csignal>
#include <deque>

#include <sys/time.h>
#include <unistd.h>

#include "cli/terminal.hpp"

namespace biscay::cli {
namespace {

// A signal handler can reach only globals, and may call little but write and _exit.
std::atomic<bool> stop_requested = false;
std::atomic<int> more_seconds_of_grace = 0;
std::atomic<const std::string*> last_words = nullptr;

void end_process(int /*signal*/) {
  const std::string& words = *last_words;
  [[maybe_unused]] const auto written = ::write(STDERR_FILENO, words.data(), words.size());
  ::_exit(1);
}

void request_stop(int signal) {
  if (stop_requested.exchange(true)) end_process(signal);
  const itimerval grace{.it_interval = {}, .it_value = {.tv_sec = more_seconds_of_grace, .tv_usec = 500'000}};
  ::setitimer(ITIMER_REAL, &grace, nullptr);
}

}  // namespace

const std::atomic<bool>* watch_for_signals() {
  say_when_ended("");
  std::signal(SIGALRM, end_process);
  std::signal(SIGINT, request_stop);
  std::signal(SIGTERM, request_stop);
  return &stop_requested;
}

void lengthen_grace(std::chrono::seconds more) { more_seconds_of_grace = static_cast<int>(more.count()); }

void say_when_ended(const std::string& how_to_go_on) {
  static auto& all =
      *new std::deque<std::string>;  // Never freed, since a handler may be reading any of them.
  const std::string message = printable("biscay: Stopped on request. " + how_to_go_on);
  last_words = &all.emplace_back((::isatty(STDERR_FILENO) != 0 ? "\n" : "") + message + '\n');
}

}  // namespace biscay::cli
