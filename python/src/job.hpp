#pragma once

#include <chrono>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace biscay::python {

/// Something that a running command has to say, or to ask.
struct Message {
  enum class Kind : std::uint8_t {
    warning,
    requests,  // JSON: a model's name and the runs wanted of it. Each is to be given to Job::answer, in order
    // One of these is last.
    done,      // the JSON that it printed
    rejected,  // the same, under --fail-on-reject
    bad_input,
    failure,
  };

  Kind kind;
  std::string text;
};

struct Progress {
  std::uint64_t done = 0;
  std::uint64_t total = 0;
};

/// One of the program's commands, running on a thread of its own. That thread never touches the interpreter.
/// So Python's thread stays free to answer Ctrl-C, and the user's model runs where the user called from.
class Job {
 public:
  /// `texts` stand in for the files that they are named for. `models` does so for model files, each being the
  /// JSON of a name, parameters and a digest of its source. If `is_scratch`, the folder will not last, so no
  /// failure advises resuming.
  Job(std::vector<std::string> words, std::map<std::string, std::string> texts,
      std::map<std::string, std::string> models, bool is_scratch);
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;
  /// Asks the command to stop, and does not wait for it.
  ~Job();

  /// Nothing if none comes in that time.
  [[nodiscard]] std::optional<Message> next(std::chrono::milliseconds patience);
  [[nodiscard]] Progress progress() const;
  /// Gives the JSON of one run's answer. False once the command has ended.
  bool answer(std::string json);
  void stop();

 private:
  class Exchange;
  std::shared_ptr<Exchange> exchange_;
};

}  // namespace biscay::python
