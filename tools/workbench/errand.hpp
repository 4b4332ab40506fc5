// The workbench computes no result itself. It runs the program's own commands, as one more host.
#pragma once

#include <atomic>
#include <filesystem>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "biscay/campaign/scenario.hpp"
#include "biscay/experiments/outside_model.hpp"

#include "trials/memory.hpp"
#include "workbench/server.hpp"
#include "workbench/turns.hpp"

namespace biscay::workbench {

/// A command line, and what stands in for each file that it names. It can read no other.
struct Errand {
  std::vector<std::string> words;
  std::map<std::string, Scenario> scenarios;
  std::map<std::string, OutsideModel> models;
  std::map<std::string, std::string> files;

  [[nodiscard]] Errand with(const std::vector<std::string>& more_words) const;
};

/// A shell script that writes those files, and then runs the very same commands.
[[nodiscard]] std::string script_for(std::span<const Errand> errands);

/// A folder of results that lasts as long as this does.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  [[nodiscard]] std::string folder() const { return (root_ / "results").string(); }
  [[nodiscard]] std::string read(const std::string& name) const;

 private:
  std::filesystem::path root_;
};

enum class Queue : std::uint8_t {
  none,      // for a first answer, which is small and must be quick
  answers,   // for each further step of one, and other short work
  uploads,   // one at a time, since a small file can need much memory
  searches,  // which would hold everyone else up
};

/// The machine, as all the visitors share it.
class Workshop {
 public:
  /// 0 for every core.
  explicit Workshop(unsigned threads);

  /// Does some work in its turn, on a fair share of the threads.
  void work(const Call& call, Queue queue, const std::function<void(unsigned threads)>& task);
  /// Runs a command so, and returns what it prints with --json. It writes only to a `scratch`.
  Json run(const Call& call, Queue queue, const Errand& errand, const Scratch* scratch = nullptr);

 private:
  unsigned threads_;
  std::atomic<unsigned> working_ = 0;
  Turns answers_;
  Turns uploads_{1};
  Turns searches_{2};
  RunMemory memory_{limits::remembered_bytes};
};

}  // namespace biscay::workbench
