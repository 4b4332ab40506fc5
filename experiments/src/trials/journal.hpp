#pragma once

#include <fstream>
#include <optional>
#include <string>

#include <nlohmann/json.hpp>

#include "biscay/core/output_folder.hpp"

#include "trials/answer.hpp"

namespace biscay {

/// Names a run: a hash of the simulation's document, and a replication number.
struct RunKey {
  std::uint64_t settings;
  std::uint64_t as_released;  // release 0.2.0 hashed the remarks too
  std::uint64_t replication;
  std::size_t outputs;  // that the run must have, since a later release may measure more; 0 for any
};

/// journal.jsonl: a line that describes the experiment, and then a line for each finished run. An experiment
/// asks for its runs in one fixed order, so it resumes by reading lines for as long as each is the one that
/// it would write next. The file is cut short at the first that is not, and grows from there. If that would
/// lose a run, the file is first set aside.
class Journal {
 public:
  static constexpr const char* file_name = "journal.jsonl";

  /// Reads what the folder holds, and changes nothing. `sources` has a digest of each script behind the runs.
  Journal(const OutputFolder& folder, Json sources);

  /// The first line, if there is one. It is discarded if it is damaged.
  [[nodiscard]] const std::optional<Json>& opening() const { return opening_; }
  [[nodiscard]] std::uint64_t saved_runs() const { return saved_runs_; }
  [[nodiscard]] std::uint64_t saved_replications() const { return saved_replications_; }
  /// Why the saved runs may not be what the model now gives, such as "model.py has changed". Empty if all is
  /// well. A user can vouch for an edit, but not for answers that fell out of step.
  [[nodiscard]] std::string suspicion(bool trusts_edit = false) const;
  [[nodiscard]] bool is_out_of_step() const;

  /// Starts a journal that has no first line.
  void begin(const Json& opening);
  /// The run that is saved next, if it is this one.
  [[nodiscard]] std::optional<Answer> recall(RunKey key);
  /// Only once recall() has failed.
  void record(RunKey key, const Answer& answer);
  /// Notes that every saved run holds for today's sources, if all have been recalled.
  void vouch();
  /// Notes that some of the runs may have been given another's answer.
  void distrust();
  /// Returns once every run is on the disk.
  void finish();
  void remove();

 private:
  [[nodiscard]] std::optional<Answer> read_run(RunKey key);
  void append(const std::string& text);

  const OutputFolder& folder_;
  Json sources_;
  Json saved_sources_;  // the latest in the file; null in one of release 0.2.0
  std::optional<Json> opening_;
  std::ifstream saved_;
  std::uint64_t saved_runs_ = 0;
  std::uint64_t saved_replications_ = 0;  // that count up from the first run
  std::uint64_t unrecalled_lines_ = 0;
  std::size_t sound_bytes_ = 0;
  std::size_t sources_end_ = 0;
  std::shared_ptr<const AnswerShape> shape_;  // of the last sound run
  std::optional<RowFile> lines_;
};

}  // namespace biscay
