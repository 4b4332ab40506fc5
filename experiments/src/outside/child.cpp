#include "outside/child.hpp"

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <system_error>

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/select.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include "biscay/core/error.hpp"

namespace biscay {
namespace {

Error cannot_make(const char* what) {
  return Error{fmt::format("The system gave no {} for the model ({}). Use fewer --threads.", what,
                           std::generic_category().message(errno))};
}

void reap(pid_t id) {
  while (::waitpid(id, nullptr, 0) < 0 && errno == EINTR) {
  }
}

/// What the guard needs, made ready beforehand. It is a fork of a process with threads, so from here to
/// stand_guard there are only system calls.
struct Launch {
  static constexpr int lifeline = 3;
  static constexpr int news = 4;

  std::array<int, 5> descriptors;  // to become the three streams, the lifeline and the news
  int most_descriptors;
  const char* folder;
  char* const* words;
};

void tell(int news) { [[maybe_unused]] const ssize_t written = ::write(Launch::news, &news, sizeof news); }

void keep_only_descriptors(Launch launch) {
  const int kept = static_cast<int>(launch.descriptors.size());
  for (int& descriptor : launch.descriptors) descriptor = ::fcntl(descriptor, F_DUPFD, kept);
  for (int place = 0; place < kept; ++place) ::dup2(launch.descriptors[place], place);
#ifdef SYS_close_range
  if (::syscall(SYS_close_range, kept, ~0U, 0U) == 0) return;
#endif
  for (int descriptor = kept; descriptor < launch.most_descriptors; ++descriptor) ::close(descriptor);
}

[[noreturn]] void become_program(const Launch& launch) {
  for (const int descriptor : {Launch::lifeline, Launch::news}) ::fcntl(descriptor, F_SETFD, FD_CLOEXEC);
  for (int number = 1; number < NSIG; ++number) ::signal(number, SIG_DFL);
  sigset_t none;
  sigemptyset(&none);
  ::sigprocmask(SIG_SETMASK, &none, nullptr);
  if (::chdir(launch.folder) == 0) ::execvp(launch.words[0], launch.words);
  tell(-errno);
  ::_exit(1);
}

/// On Linux the guard inherits each orphan, even one that has left the group. False once it has no child, or
/// cannot list them.
bool kill_children() {
  std::array<char, 4096> list{};
  const int file = ::open("/proc/thread-self/children", O_RDONLY);
  const ssize_t count = ::read(file, list.data(), list.size());
  ::close(file);
  bool has_killed = false;
  for (pid_t id = 0, place = 0; place < count; ++place) {
    if (list[place] == ' ' && ::kill(id, SIGKILL) == 0) {
      reap(id);
      has_killed = true;
    }
    id = list[place] == ' ' ? 0 : 10 * id + (list[place] - '0');
  }
  return has_killed;
}

[[noreturn]] void stand_guard(const Launch& launch) {
  sigset_t signals;
  sigfillset(&signals);
  ::sigprocmask(SIG_SETMASK, &signals, nullptr);
  sigdelset(&signals, SIGCHLD);
  ::signal(SIGCHLD, [](int) {});
  if (::setpgid(0, 0) != 0) ::_exit(1);
#ifdef __linux__
  ::prctl(PR_SET_CHILD_SUBREAPER, 1);
#endif
  keep_only_descriptors(launch);
  pid_t program = ::fork();
  if (program == 0) become_program(launch);
  if (program < 0) tell(-errno);
  for (int stream = 0; stream < 3; ++stream) ::close(stream);
  fd_set lifeline;
  do {
    int status = 0;
    for (pid_t ended = 0; (ended = ::waitpid(-1, &status, WNOHANG)) > 0;) {
      if (ended != program) continue;
      tell(status);
      program = -1;
    }
    FD_ZERO(&lifeline);
    FD_SET(Launch::lifeline, &lifeline);
  } while (::pselect(Launch::lifeline + 1, &lifeline, nullptr, nullptr, nullptr, &signals) < 0 &&
           errno == EINTR);
  if (program > 0) {
    ::kill(-program, SIGKILL);  // It may lead a group of its own, as `timeout` does.
    ::kill(program, SIGKILL);
  }
  while (kill_children()) {
  }
  ::kill(0, SIGKILL);
  ::_exit(1);
}

/// Takes at most what a pipe can hold, so that a child that writes without end cannot hold Biscay here.
void read_waiting(Pipe& pipe, std::string& text) {
  if (pipe.source() < 0) return;
  std::array<char, std::size_t{1} << 16U> buffer;  // Clearing it would cost more than the read.
  const ssize_t count = ::read(pipe.source(), buffer.data(), buffer.size());
  if (count > 0) text.append(buffer.data(), static_cast<std::size_t>(count));
  if (count == 0) pipe.close_source();
}

}  // namespace

Pipe::Pipe() {
  if (::pipe(ends_.data()) != 0) throw cannot_make("pipe");
  for (const int end : ends_) ::fcntl(end, F_SETFD, FD_CLOEXEC);
}

Pipe::~Pipe() {
  close_source();
  close_sink();
}

void Pipe::close_end(std::size_t end) {
  if (ends_[end] >= 0) ::close(std::exchange(ends_[end], -1));
}

Child::Child(const std::vector<std::string>& command, const std::filesystem::path& folder)
    : start_(fmt::format("{}, cannot be started in {}", command[0], folder.string())) {
  std::vector<std::string> copy = command;
  std::vector<char*> words(command.size() + 1);
  std::transform(copy.begin(), copy.end(), words.begin(), [](std::string& word) { return word.data(); });
  const Launch launch{{input_.source(), output_.sink(), errors_.sink(), lifeline_.source(), news_.sink()},
                      static_cast<int>(std::min(::sysconf(_SC_OPEN_MAX), 65'536L)),
                      folder.c_str(),
                      words.data()};
  guard_ = ::fork();
  if (guard_ < 0) throw cannot_make("process");
  if (guard_ == 0) stand_guard(launch);
  ::setpgid(guard_, guard_);  // Both do, since either may come first.
  for (Pipe* pipe : {&output_, &errors_, &news_}) {
    pipe->close_sink();
    ::fcntl(pipe->source(), F_SETFL, O_NONBLOCK);
  }
  ::fcntl(input_.sink(), F_SETFL, O_NONBLOCK);
}

Child::~Child() {
  [[maybe_unused]] const ssize_t written = ::write(lifeline_.sink(), "", 1);
  ::kill(guard_, SIGCONT);  // The program may have stopped its whole group.
  reap(guard_);
}

void Child::send(const std::string& line) {
  unsent_.append(line).push_back('\n');
  write_unsent();
}

void Child::write_unsent() {
  if (unsent_.empty()) return;
  const ssize_t count = ::write(input_.sink(), unsent_.data(), unsent_.size());
  if (count > 0) unsent_.erase(0, static_cast<std::size_t>(count));
}

void Child::watch(std::vector<pollfd>& watched) const {
  watched.push_back({output_.source(), POLLIN, 0});
  watched.push_back({errors_.source(), POLLIN, 0});
  if (!unsent_.empty()) watched.push_back({input_.sink(), POLLOUT, 0});
}

void Child::exchange() {
  constexpr std::size_t kept_complaints = 4000;
  write_unsent();
  read_waiting(output_, received_);
  read_waiting(errors_, complaints_);
  if (complaints_.size() > kept_complaints) complaints_.erase(0, complaints_.size() - kept_complaints);
}

std::optional<std::string> Child::take_line() {
  received_.erase(0, received_.find_first_not_of(" \r\n"));
  const std::size_t end = received_.find('\n');
  if (end == std::string::npos) return std::nullopt;
  std::string line = received_.substr(0, end);
  received_.erase(0, received_.find_first_not_of(" \r\n", end));
  return line;
}

bool Child::has_ended() {
  int status = SIGKILL;  // if the guard has gone without a word
  if (!status_ && ::read(news_.source(), &status, sizeof status) >= 0) status_ = status;
  exchange();
  return status_.has_value();
}

std::optional<std::string> Child::ending() {
  if (!has_ended()) return std::nullopt;
  const int status = status_.value_or(0);
  if (status < 0) {
    throw InputError(
        fmt::format("The model's command, {} ({}). Check that it is installed, and write a program in "
                    "that folder as ./NAME.",
                    start_, std::generic_category().message(-status)));
  }
  return WIFSIGNALED(status)
             ? fmt::format("was killed by signal {} ({})", WTERMSIG(status), ::strsignal(WTERMSIG(status)))
             : fmt::format("exited with status {}", WEXITSTATUS(status));
}

}  // namespace biscay
