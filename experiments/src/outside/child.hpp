#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <poll.h>
#include <sys/types.h>

namespace biscay {

/// A pipe, closed on destruction and in any program that this one starts.
class Pipe {
 public:
  Pipe();
  Pipe(const Pipe&) = delete;
  Pipe& operator=(const Pipe&) = delete;
  ~Pipe();

  [[nodiscard]] int source() const { return ends_[0]; }
  [[nodiscard]] int sink() const { return ends_[1]; }
  void close_source() { close_end(0); }
  void close_sink() { close_end(1); }

 private:
  void close_end(std::size_t end);

  std::array<int, 2> ends_{-1, -1};
};

/// A running program that is spoken to in lines. Nothing here waits for it.
///
/// Its parent is a guard, which does nothing but wait for this object or this process to end, however that
/// comes about. The guard then kills the program, and whatever it has started.
class Child {
 public:
  Child(const std::vector<std::string>& command, const std::filesystem::path& folder);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child();

  void send(const std::string& line);
  /// Tells it that nothing more will be sent.
  void hang_up() { input_.close_sink(); }
  /// Adds what poll() should wait for on its behalf.
  void watch(std::vector<pollfd>& watched) const;

  /// The next whole line of its standard output that is not blank.
  [[nodiscard]] std::optional<std::string> take_line();
  [[nodiscard]] const std::string& unread() const { return received_; }
  /// The end of its standard error.
  [[nodiscard]] const std::string& complaints() const { return complaints_; }
  /// It also writes and reads as much as can be without waiting, and so does ending().
  [[nodiscard]] bool has_ended();
  /// Once it has ended: "exited with status 1", say. Throws InputError if it could not be started.
  [[nodiscard]] std::optional<std::string> ending();

 private:
  void write_unsent();
  void exchange();

  std::string start_;  // the command and its folder, for a message
  Pipe lifeline_;      // The guard acts on a byte from here, or on the end of the pipe.
  Pipe news_;          // The program's status from wait(), or minus the errno of its start.
  Pipe input_;         // Its source stays open here, so that writing to a dead child raises no SIGPIPE.
  Pipe output_;
  Pipe errors_;
  pid_t guard_ = 0;
  std::string unsent_;
  std::string received_;
  std::string complaints_;
  std::optional<int> status_;
};

}  // namespace biscay
