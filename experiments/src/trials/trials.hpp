#pragma once

#include <functional>
#include <list>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "biscay/experiments/experiment.hpp"

#include "trials/identity.hpp"
#include "trials/journal.hpp"
#include "trials/simulation.hpp"

namespace biscay {

/// The one way in which experiments run trials. It tells of progress, keeps each finished run in the folder's
/// journal, and on resuming hands the saved runs over again. So any experiment can resume, provided that the
/// runs that it asks for depend only on its options and on the answers so far.
///
/// Nothing that the folder holds is changed until the saved runs have passed their checks, and a finished
/// result stays whole until the new one is.
class Trials {
 public:
  Trials(std::uint64_t seed, Runner& runner, const Workspace& workspace)
      : seed_(seed), runner_(runner), workspace_(workspace) {}
  Trials(const Trials&) = delete;
  Trials& operator=(const Trials&) = delete;
  /// Whatever ends the experiment, the runs so far are kept.
  ~Trials();

  /// Opens the workspace's folder, if it has one, and starts the journal or takes it up. Call it when every
  /// option has been checked. Throws OtherWork if the folder holds any but this.
  const OutputFolder* open(Work work);
  /// A table of the result, to append to until close(). It is null without a folder.
  [[nodiscard]] RowFile* table(const std::string& name);

  /// The runs in all, as far as is known, for progress to be measured by.
  void expect(std::uint64_t runs) { expected_ = runs; }
  /// Hands over each run in order, one call at a time.
  void run(std::span<const Trial> trials, const TakeAnswer& take);
  /// The same for many trials, which are made in parallel, a few at a time.
  void run(std::size_t count, const std::function<Trial(std::size_t)>& make, const TakeAnswer& take);
  /// Plays a campaign's replications with their events, which no journal keeps.
  void watch(const Batch& batch, const std::function<void(const Replication&)>& take);
  /// Ends any outside model, gives the result its "identity", and writes it. The campaign's journal is
  /// removed, since it is large and its runs are cheap. An outside model's is kept.
  void close(Json& result);

  [[nodiscard]] std::uint64_t runs() const { return runs_; }
  [[nodiscard]] std::uint64_t saved_runs() const { return journal_ ? journal_->saved_runs() : 0; }
  /// Those that come first, and count up from 1.
  [[nodiscard]] std::uint64_t saved_replications() const {
    return journal_ ? journal_->saved_replications() : 0;
  }
  [[nodiscard]] std::uint64_t expected() const { return expected_; }
  [[nodiscard]] std::uint64_t seed() const { return seed_; }
  [[nodiscard]] Runner& runner() const { return runner_; }
  /// Of an outside model that does not follow its seed.
  [[nodiscard]] std::vector<std::string> warnings() const;

 private:
  /// It is written under a hidden name until it can take its own.
  struct Table {
    std::string name;
    std::filesystem::path draft;  // empty from then on
    RowFile rows;
  };

  void run_unsaved(std::span<const Trial> trials, const TakeAnswer& take);
  void keep(RunKey key, const Answer& answer);
  void publish_tables();
  void check_run(const Simulation& simulation, std::uint64_t replication, const Answer& answer,
                 bool is_recalled);
  void note(const Trial& trial, std::uint64_t replication, const Answer& answer);

  std::uint64_t seed_;
  Runner& runner_;
  const Workspace& workspace_;
  Work work_;
  Json identity_;
  const OutputFolder* folder_ = nullptr;
  std::optional<Journal> journal_;
  std::list<Table> tables_;
  bool holds_result_ = false;  // that was finished before
  std::string suspicion_;      // if there is any, saved runs are made again and compared
  std::uint64_t expected_ = 0;
  std::uint64_t runs_ = 0;

  std::string outside_name_;  // empty until an outside model has run
  Answer previous_;
  bool has_replicated_ = false;
  bool has_varied_ = false;
  bool is_repeatable_ = true;
};

/// Calls `work` with 0 to count - 1 on the runner's threads. Of several failures, the first is thrown.
void for_each_index(std::size_t count, Runner& runner, const std::function<void(std::size_t)>& work);

/// What `make` gives for 0 to count - 1, made in parallel.
template <typename Make>
[[nodiscard]] auto make_each(std::size_t count, Runner& runner, const Make& make) {
  using Made = decltype(make(count));
  std::vector<std::optional<Made>> slots(count);
  for_each_index(count, runner, [&](std::size_t index) { slots[index].emplace(make(index)); });
  std::vector<Made> made;
  made.reserve(count);
  for (std::optional<Made>& slot : slots) made.push_back(std::move(*slot));
  return made;
}

}  // namespace biscay
