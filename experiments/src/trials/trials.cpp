#include "trials/trials.hpp"

#include <algorithm>
#include <exception>

#include <fmt/format.h>
#include <nlohmann/json.hpp>
#include <tbb/parallel_for.h>

#include "biscay/core/random.hpp"
#include "biscay/core/stop.hpp"

#include "outside/program.hpp"
#include "trials/memory.hpp"

namespace biscay {
namespace {

std::uint64_t hash_of(const Json& document) {
  return Purpose(document.dump(-1, ' ', false, Json::error_handler_t::replace)).code();
}

}  // namespace

Trials::~Trials() {
  try {
    if (journal_) journal_->finish();
    for (Table& table : tables_) {
      table.rows.finish();
      if (!table.draft.empty()) remove(table.draft);
    }
  } catch (const std::exception&) {  // The failure that ended the experiment is the one to report.
  }
}

const OutputFolder* Trials::open(Work work) {
  work_ = std::move(work);
  identity_ = identity_of(work_);
  if (!workspace_.open_folder) return nullptr;
  folder_ = &workspace_.open_folder();
  Journal& journal = journal_.emplace(*folder_, identity_.at("sources"));
  const std::filesystem::path result = folder_->path() / work_.result;
  const std::optional<Json> begun = workspace_.resume ? journal.opening() : std::nullopt;
  if (begun) require_same_work(folder_->path() / Journal::file_name, *begun, work_, identity_);
  if (workspace_.resume && exists(result)) {
    constexpr std::size_t most_bytes = std::size_t{256} << 20U;
    const Json saved = Json::parse(read_file(result, most_bytes), nullptr, false);
    require_same_work(result, saved, work_, identity_);
    holds_result_ = saved.value("complete", Json()) != false;
  } else if (workspace_.resume && !begun) {
    folder_->discard(Journal::file_name);  // A kill may have left it without even its first line.
    folder_->require_no_results();
  }
  if (!begun) {
    Json opening = work_.opening;
    opening["identity"] = {{"parts", identity_.at("parts")}};
    journal.begin(opening);
  }
  suspicion_ = journal.suspicion(workspace_.trusts_edit);
  if (!suspicion_.empty()) {
    folder_->warn(fmt::format(
        "{}, so the {} saved runs are made again and compared.{}", suspicion_, journal.saved_runs(),
        journal.is_out_of_step() ? "" : " If they cannot have changed, --trust-edit saves that time."));
  }
  return folder_;
}

RowFile* Trials::table(const std::string& name) {
  if (folder_ == nullptr) return nullptr;
  const std::filesystem::path draft = folder_->path() / (".biscay-part-" + name);
  remove(draft);
  return &tables_.emplace_back(Table{name, draft, RowFile(draft, 0)}).rows;
}

void Trials::publish_tables() {
  for (Table& table : tables_) {
    if (table.draft.empty()) continue;
    table.rows.finish();
    rename(table.draft, folder_->file(table.name));
    table.draft.clear();
  }
}

void Trials::run(std::span<const Trial> trials, const TakeAnswer& take) {
  std::vector<Trial> left(trials.begin(), trials.end());
  std::vector<RunKey> keys(trials.size());
  for (std::size_t t = 0; t < trials.size() && journal_; ++t) {
    const Json& document = trials[t].simulation->document();
    const Scenario* scenario = trials[t].simulation->scenario();
    const bool may_be_released =
        runs_ < saved_runs() && (scenario == nullptr || scenario->correction().empty());
    keys[t] = {hash_of(without_remarks(document)), may_be_released ? hash_of(document) : 0, 0,
               scenario != nullptr ? all_measures().size() : 0};
  }
  const auto key = [&](std::size_t t, std::uint64_t replication) {
    return RunKey{keys[t].settings, keys[t].as_released, replication, keys[t].outputs};
  };

  for (std::size_t t = 0; t < trials.size() && journal_ && suspicion_.empty(); ++t) {
    for (; left[t].count > 0; ++left[t].first, --left[t].count) {
      check_stop(runner_.options().stop);
      const std::optional<Answer> saved = journal_->recall(key(t, left[t].first));
      if (!saved) break;
      if (runs_ == 0 || runs_ + 1 == saved_runs()) check_run(left[t].simulation, left[t].first, *saved, true);
      take(t, left[t].first, *saved);
      note(trials[t], left[t].first, *saved);
    }
  }

  std::optional<std::pair<Trial, Answer>> first_run;
  const TakeAnswer take_fresh = [&](std::size_t t, std::uint64_t replication, const Answer& answer) {
    take(t, replication, answer);
    keep(key(t, replication), answer);
    if (runs_ == 0) first_run.emplace(trials[t], answer);
    note(trials[t], replication, answer);
  };
  if (workspace_.memory != nullptr) {
    workspace_.memory->run(left, seed_, std::bind_front(&Trials::run_unsaved, this), take_fresh);
  } else {
    run_unsaved(left, take_fresh);
  }
  if (first_run && !outside_name_.empty())
    check_run(first_run->first.simulation, first_run->first.first, first_run->second, false);
}

void Trials::run_unsaved(std::span<const Trial> trials, const TakeAnswer& take) {
  try {
    for (std::size_t begin = 0, end = 0; begin < trials.size(); begin = end) {
      while (end < trials.size() && trials[end].simulation->engine() == trials[begin].simulation->engine())
        ++end;
      trials[begin].simulation->run(trials.subspan(begin, end - begin), seed_, runner_,
                                    [&](std::size_t t, std::uint64_t replication, const Answer& answer) {
                                      take(begin + t, replication, answer);
                                    });
    }
  } catch (const OutOfStep&) {
    if (journal_) journal_->distrust();
    throw;
  }
}

void Trials::keep(RunKey key, const Answer& answer) {
  if (!journal_) return;
  if (const std::optional<Answer> saved = journal_->recall(key)) {
    if (*saved == answer) return;
    throw InputError(
        fmt::format("{}, and saved run {} is not what the model now gives. Going on would mix two models. "
                    "Start again in another folder, or with --force in place of --resume.",
                    suspicion_, runs_ + 1));
  }
  journal_->record(key, answer);
  if (!holds_result_) publish_tables();
}

void Trials::run(std::size_t count, const std::function<Trial(std::size_t)>& make, const TakeAnswer& take) {
  constexpr std::size_t at_once = 64;  // Memory then does not grow with the design.
  for (std::size_t first = 0; first < count; first += at_once) {
    run(make_each(std::min(at_once, count - first), runner_, [&](std::size_t t) { return make(first + t); }),
        [&](std::size_t t, std::uint64_t replication, const Answer& answer) {
          take(first + t, replication, answer);
        });
  }
}

void Trials::watch(const Batch& batch, const std::function<void(const Replication&)>& take) {
  runner_.run({&batch, 1}, [&](const Replication& replication) {
    take(replication);
    if (workspace_.progress) workspace_.progress(replication.number, batch.count);
    return true;
  });
}

void Trials::close(Json& result) {
  try {
    for (const Simulation& subject : work_.subjects) subject->finish();
  } catch (const OutOfStep&) {
    if (journal_) journal_->distrust();
    throw;
  }
  result["identity"] = identity_;
  if (!journal_) return;
  journal_->vouch();
  journal_->finish();
  publish_tables();
  for (Table& table : tables_) table.rows.finish();
  folder_->write(work_.result, json_text(result));
  if (outside_name_.empty()) journal_->remove();
}

/// Makes the run again. A saved run that differs is stale, unless the model cannot even repeat itself.
void Trials::check_run(const Simulation& simulation, std::uint64_t replication, const Answer& answer,
                       bool is_recalled) {
  const Trial once{simulation, 1, replication};
  const auto again = [&] {
    Answer fresh;
    run_unsaved({&once, 1}, [&](std::size_t, std::uint64_t, const Answer& given) { fresh = given; });
    return fresh;
  };
  const Answer second = again();
  if (second == answer) return;
  is_repeatable_ = false;
  if (is_recalled && again() == second) {
    throw InputError(fmt::format(
        "journal.jsonl: its {} run is not what the model now gives. The file was edited, or the model has "
        "changed. Start again with --force in place of --resume.",
        runs_ == 0 ? "first" : "last"));
  }
}

void Trials::note(const Trial& trial, std::uint64_t replication, const Answer& answer) {
  if (trial.simulation->scenario() == nullptr && !has_varied_) {
    if (outside_name_.empty()) outside_name_ = trial.simulation.name();
    has_replicated_ = has_replicated_ || replication > trial.first;
    has_varied_ = replication > trial.first && answer != previous_;
    previous_ = answer;
  }
  ++runs_;
  if (workspace_.progress) workspace_.progress(runs_, std::max(runs_, expected_));
}

std::vector<std::string> Trials::warnings() const {
  if (!is_repeatable_) {
    return {fmt::format(
        "{} ignores its seed: it gave two different answers to the same seed and parameters. These results "
        "cannot be repeated, and comparisons are not paired. Seed its random numbers anew for each run.",
        outside_name_)};
  }
  if (!has_replicated_ || has_varied_) return {};
  return {fmt::format(
      "{} seems to ignore its seed: every replication gave the same answer. If the model is meant to be "
      "random, the intervals here are far too narrow. Seed its random numbers with each run's seed.",
      outside_name_)};
}

void for_each_index(std::size_t count, Runner& runner, const std::function<void(std::size_t)>& work) {
  std::vector<std::exception_ptr> failures(count);
  runner.execute([&] {
    tbb::parallel_for(std::size_t{0}, count, [&](std::size_t index) {
      try {
        check_stop(runner.options().stop);
        work(index);
      } catch (...) {
        failures[index] = std::current_exception();
      }
    });
  });
  for (const std::exception_ptr& failure : failures) {
    if (failure) std::rethrow_exception(failure);
  }
}

}  // namespace biscay
