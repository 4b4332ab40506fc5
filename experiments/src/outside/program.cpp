#include "outside/program.hpp"

#include <algorithm>
#include <chrono>
#include <list>
#include <map>
#include <sstream>
#include <thread>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/core/files.hpp"
#include "biscay/core/stop.hpp"
#include "biscay/core/threads.hpp"

#include "outside/child.hpp"

namespace biscay {
namespace {

using Clock = std::chrono::steady_clock;

constexpr std::size_t longest_line = std::size_t{16} << 20U;

std::string quoted_start(const std::string& line) {
  constexpr std::size_t most = 120;
  return '"' + line.substr(0, std::min(most, line.find_first_of("\r\n"))) +
         (line.size() > most ? "...\"" : "\"");
}

std::string with_complaints(const std::string& why, const std::string& complaints) {
  constexpr int most_lines = 12;
  const std::string text = complaints.substr(0, complaints.find_last_not_of(" \r\n") + 1);
  if (text.empty()) return why + " It wrote nothing to its standard error.";
  std::string shown;
  int lines = 0;
  for (auto c = text.rbegin(); c != text.rend() && (*c != '\n' || ++lines < most_lines); ++c)
    shown += *c == '\n' ? "  \n" : std::string(1, *c);
  return why + " Its standard error ends:\n  " + std::string(shown.rbegin(), shown.rend());
}

/// Adds a file, and each script of its kind whose name it mentions, beside it or in folders that it mentions,
/// as in "import helper" or "from lib.rules import loss".
void add_source(const std::filesystem::path& folder, const std::filesystem::path& name,
                std::map<std::string, std::string>& sources) {
  constexpr std::size_t longest_script = std::size_t{4} << 20U;
  std::error_code error;
  const std::filesystem::path file = folder / name;
  if (!is_regular_file(file, error) || sources.contains(name.lexically_normal().string())) return;
  sources[name.lexically_normal().string()] = digest_of_file(file);
  if (!name.has_extension() || name.extension() == ".json" || file_size(file, error) > longest_script) return;
  const std::string text = read_file(file, longest_script);
  for (std::filesystem::recursive_directory_iterator entry(file.parent_path(), error), end;
       !error && entry != end; entry.increment(error)) {
    const std::filesystem::path other = entry->path().lexically_relative(file.parent_path());
    const bool is_mentioned = text.find(other.stem().string()) != std::string::npos;
    if (!is_mentioned) entry.disable_recursion_pending();
    if (other.extension() == name.extension() &&
        (is_mentioned || (entry.depth() > 0 && other.stem() == "__init__")))
      add_source(folder, name.parent_path() / other, sources);
  }
}

/// Another JSON object, where only one was due.
bool is_extra_answer(const std::string& text) { return text.starts_with('{'); }

/// Whether a line at the end of the output is one more answer, and no summary: it has an answer's first key,
/// though perhaps in another place.
bool is_like_answer(const std::string& line, std::string_view answer_start) {
  const auto key = answer_start.find('"');
  return is_extra_answer(line) && key != std::string::npos &&
         line.find(answer_start.substr(key)) != std::string::npos;
}

class Program final : public Responder {
 public:
  Program(std::vector<std::string> command, const std::vector<std::string>& files,
          std::filesystem::path folder, double timeout_seconds)
      : command_(std::move(command)), folder_(std::move(folder)), timeout_(timeout_seconds) {
    for (const std::string& file : files) {
      if (std::error_code error; !is_regular_file(folder_ / file, error))
        throw InputError(
            fmt::format("its files name {}, which is no file in its folder. Mend the name.", file));
      add_source(folder_, file, sources_);
    }
    for (const std::string& word : command_) {
      add_source(folder_, word, sources_);
      std::istringstream parts(word);  // as in sh -c "python3 model.py", or python3 -m model
      for (std::string part; parts >> part;) {
        for (const char* ending : {"", ".py"})
          add_source(folder_, part.substr(part.find('=') + 1) + ending, sources_);
      }
    }
  }

  ~Program() override {
    longest_run_ = {};
    hang_up();
  }

  [[nodiscard]] std::map<std::string, std::string> sources() const override { return sources_; }

  /// Only the end of its output can show that a program wrote a line too many.
  void finish() override {
    hang_up();
    std::list<Worker> ended = std::exchange(workers_, {});
    for (Worker& worker : ended) {
      while (const std::optional<std::string> line = worker.child.take_line()) {
        if (!is_like_answer(*line, latest_start_)) continue;
        throw OutOfStep(fmt::format(
            "The model wrote more answers than it was asked for, so some runs were given another's. "
            "The line left over is {}. Write one line for each run.",
            quoted_start(*line)));
      }
    }
  }

  void respond(std::span<const RunRequest> requests, const RunnerOptions& options,
               const std::function<void(const Json&)>& take) override {
    const std::size_t threads = threads_to_use(options.threads);
    while (workers_.size() < std::min(threads, requests.size())) workers_.emplace_back(command_, folder_);
    try {
      converse(requests, options, take);
    } catch (...) {
      workers_.clear();
      replies_.clear();
      throw;
    }
  }

 private:
  struct Worker {
    Worker(const std::vector<std::string>& command, const std::filesystem::path& folder)
        : child(command, folder) {}

    Child child;
    std::optional<std::size_t> request;
    Clock::duration waited{};
  };

  struct Reply {
    std::string line;
    std::string failure;  // empty if there is a line
    std::string complaints;
    bool is_out_of_step = false;
  };

  /// Gives each child a moment to end by itself, as it may have files to close or a run to finish.
  void hang_up() {
    for (Worker& worker : workers_) worker.child.hang_up();
    const auto deadline = Clock::now() + std::chrono::milliseconds(500) +
                          std::min<Clock::duration>(2 * longest_run_, std::chrono::seconds(60));
    for (Worker& worker : workers_) {
      while (!worker.child.has_ended() && Clock::now() < deadline &&
             worker.child.unread().size() < longest_line)
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
  }

  /// A failure waits for its turn like an answer, so the one reported does not depend on the threads.
  void converse(std::span<const RunRequest> requests, const RunnerOptions& options,
                const std::function<void(const Json&)>& take) {
    const std::size_t most_ahead = 8 * workers_.size();
    std::size_t wanted = requests.size();
    listened_ = Clock::now();
    for (std::size_t asked = 0, taken = 0; taken < requests.size();) {
      check_stop(options.stop);
      for (Worker& worker : workers_) {
        if (!worker.request && asked < std::min(wanted, taken + most_ahead)) ask(worker, requests, asked++);
      }
      if (const auto next = replies_.extract(taken)) {
        hand_over(next.mapped(), take);
        ++taken;
        continue;
      }
      wait();
      for (Worker& worker : workers_) {
        std::optional<Reply> reply = listen(worker);
        if (!reply) continue;
        if (!reply->failure.empty()) wanted = asked;
        replies_.emplace(*std::exchange(worker.request, std::nullopt), std::move(*reply));
      }
    }
  }

  static void ask(Worker& worker, std::span<const RunRequest> requests, std::size_t index) {
    worker.request = index;
    worker.waited = {};
    worker.child.send(
        fmt::format(R"({{"seed":{},"parameters":{}}})", requests[index].seed,
                    requests[index].parameters->dump(-1, ' ', true, Json::error_handler_t::replace)));
  }

  /// Time for which Biscay was suspended, and so not listening, is not held against a run.
  void wait() {
    constexpr int longest_ms = 20;  // No descriptor tells of a stop, a timeout or an exit.
    std::vector<pollfd> watched;
    for (const Worker& worker : workers_) {
      if (worker.request) worker.child.watch(watched);
    }
    ::poll(watched.data(), watched.size(), longest_ms);
    const Clock::time_point before = std::exchange(listened_, Clock::now());
    for (Worker& worker : workers_)
      worker.waited +=
          std::min<Clock::duration>(listened_ - before, std::chrono::milliseconds(10 * longest_ms));
  }

  std::optional<Reply> listen(Worker& worker) {
    if (!worker.request) return std::nullopt;
    Child& child = worker.child;
    const auto failure = [&](std::string why) { return Reply{"", std::move(why), child.complaints()}; };
    const std::optional<std::string> ending = child.ending();
    std::optional<std::string> line = child.take_line();
    if (line && (child.unread().empty() || !Json::accept(*line))) {
      longest_run_ = std::max(longest_run_, worker.waited);
      latest_start_ = line->substr(0, line->find(':'));
      return Reply{std::move(*line), "", child.complaints()};
    }
    if (line) {
      Reply extra = failure(fmt::format("After its answer it wrote {}. Write one line for each run.",
                                        quoted_start(child.unread())));
      extra.is_out_of_step = is_extra_answer(child.unread());
      return extra;
    }
    if (ending) {
      return failure(fmt::format(
          "It {} before it answered.{}", *ending,
          ending->ends_with("status 0") ? " It must answer each line in turn, until its input ends." : ""));
    }
    if (child.unread().size() > longest_line)
      return failure("It wrote 16 MiB with no end of line. End each answer with one.");
    if (worker.waited < timeout_) return std::nullopt;
    return failure(fmt::format(
        "It gave no answer in {} s. Make it flush its output after each line, or raise --timeout.",
        timeout_.count()));
  }

  static void hand_over(const Reply& reply, const std::function<void(const Json&)>& take) {
    if (reply.is_out_of_step) throw OutOfStep(with_complaints(reply.failure, reply.complaints));
    if (!reply.failure.empty()) throw ModelFailure(with_complaints(reply.failure, reply.complaints));
    try {
      const auto limit_depth = [](int depth, Json::parse_event_t, const Json&) {
        if (depth > 8)
          throw BadAnswer("Its answer holds lists within lists. Give a number, or a list of numbers.");
        return true;
      };
      const Json answer = Json::parse(reply.line, limit_depth, false);
      if (answer.is_discarded()) {
        throw BadAnswer(
            fmt::format("It answered {}, which is not JSON. Write each answer on one line, with no NaN or "
                        "infinity, and send anything else to standard error.",
                        quoted_start(reply.line)));
      }
      take(answer);
    } catch (const BadAnswer& error) {
      throw BadAnswer(with_complaints(error.what(), reply.complaints));
    }
  }

  std::vector<std::string> command_;
  std::filesystem::path folder_;
  std::chrono::duration<double> timeout_;
  std::map<std::string, std::string> sources_;
  std::list<Worker> workers_;
  Clock::time_point listened_;
  Clock::duration longest_run_{};
  std::string latest_start_;              // of the latest answer, up to its first key
  std::map<std::size_t, Reply> replies_;  // that came before their turn, by request
};

}  // namespace

std::shared_ptr<Responder> program_responder(std::vector<std::string> command,
                                             const std::vector<std::string>& files,
                                             std::filesystem::path folder, double timeout_seconds) {
  return std::make_shared<Program>(std::move(command), files, std::move(folder), timeout_seconds);
}

}  // namespace biscay
