#include "values/alignment.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "cells/cell.hpp"
#include "words.hpp"

namespace biscay::tables {
namespace {

double typical_size(const TimedTable& file, const Readings& readings) {
  double sum = 0;
  double count = 0;
  file.table.each_value(readings, [&](const Place&, double value) {
    sum += std::abs(value);
    ++count;
  });
  return count > 0 ? sum / count : 0;
}

/// Whether some measure of the coarse file is nearer in size to a sum of the fine one's values than to one.
bool has_the_size_of_sums(const TimedTable& fine, const TimedTable& coarse) {
  const double parts = coarse.timeline.spacing() / fine.timeline.spacing();
  return std::ranges::any_of(fine.table.measures, [&](const Readings& readings) {
    const Readings* const other = coarse.table.find(readings.name);
    return other != nullptr && typical_size(coarse, *other) > std::sqrt(parts) * typical_size(fine, readings);
  });
}

std::string contrast(const TimedTable& fine, const TimedTable& coarse, Nesting nesting) {
  const std::string longer = nesting == Nesting::by_spacing
                                 ? fmt::format("only one in every {}", std::round(coarse.timeline.spacing() /
                                                                                  fine.timeline.spacing()))
                                 : coarse.timeline.span();
  return fmt::format("The periods differ in length: {} has {}, and {} has {}.", fine.table.name,
                     fine.timeline.span(), coarse.table.name, longer);
}

class Aligner {
 public:
  Aligner(TimedTable& record, std::deque<TimedTable>& files, const ReadOptions& options,
          std::vector<std::string>& warnings)
      : record_(record), files_(files), options_(options), warnings_(warnings) {}

  void align() {
    settle_timelines();
    for (TimedTable& runs : files_) relabel(runs);
    varies_at_zero_ = varies_at_step_zero(files_);
    find_last_time();
    for (TimedTable& runs : files_) {
      match_lengths(runs);
      if (!runs.grouping && fill_to_) extend(runs);
      check_periods(record_, runs, options_, warnings_);
      if (runs.timeline.sequence.back() >= longest_) check_numbering(record_, runs, options_);
      check_same_places(record_, runs);
    }
    if (varies_at_zero_ == true && !options_.shift_steps) check_step_zero(record_, files_.front(), warnings_);
  }

 private:
  void settle_timelines() {
    std::optional<int> year = stated_year(record_.table);
    for (const TimedTable& runs : files_) year = year ? year : stated_year(runs.table);
    if (!year && options_.step_one) year = options_.step_one->year();
    near_year_ = year.value_or(usual_year);
    const auto timelines = [&](const Table& table) {
      return possible_timelines(table, near_year_, options_,
                                table.is_record ? 0 : options_.shift_steps.value_or(0));
    };
    const auto take_warnings = [&](const Table& table) {
      warnings_.insert(warnings_.end(), table.warnings.begin(), table.warnings.end());
    };
    match_instants(timelines);
    record_.timeline =
        choose_timeline(record_.table, timelines(record_.table), timelines(files_.front().table));
    take_warnings(record_.table);
    for (TimedTable& runs : files_) {
      runs.timeline = choose_timeline(runs.table, timelines(runs.table), {record_.timeline});
      take_warnings(runs.table);
      const int shift = options_.shift_steps.value_or(0);
      if (shift != 0 && runs.timeline.unit != Unit::step && !options_.step_one) {
        refuse("{}: has {}, and no steps to shift. Leave out --shift-steps.", runs.table.name,
               runs.timeline.span());
      }
      runs.table.account.shift = shift;
    }
  }

  /// Midnight at +01:00 is 23:00Z on the day before, so the dates of files in different zones say too little.
  template <typename Timelines>
  void match_instants(Timelines timelines) {
    const auto offset = [](const Table& table) {
      return period_in(table.periods[0]).clock.value_or(Clock()).offset;
    };
    Table& first = files_.front().table;
    if (!offset(record_.table) || !offset(first) || offset(record_.table) == offset(first)) return;
    record_.table.keeps_instants = first.keeps_instants = true;
    record_.table.keeps_instants = timelines(record_.table).front().shared_with(timelines(first).front()) > 0;
    for (TimedTable& runs : files_) runs.table.keeps_instants = record_.table.keeps_instants;
  }

  void relabel(TimedTable& runs) {
    if (runs.table.layout.is_positional && !options_.shift_steps) label_by_position(record_, runs, warnings_);
    label_as_weeks(record_, runs, options_);
    check_rival_periods(runs, record_, near_year_, options_);
    check_rival_periods(record_, runs, near_year_, options_);
    check_time_zones(record_, runs);
  }

  void find_last_time() {
    longest_ = files_.front().timeline.sequence.back();
    for (const TimedTable& runs : files_) longest_ = std::max(longest_, runs.timeline.sequence.back());
    if (options_.ended_runs == EndedRuns::refuse) return;
    fill_to_ = stop_at_a_limit(files_) ? longest_ : std::numeric_limits<double>::infinity();
  }

  /// Runs that ended have the record's later periods too.
  void extend(TimedTable& runs) {
    if (runs.timeline.unit != record_.timeline.unit || record_.grouping) return;
    std::vector<double>& sequence = runs.timeline.sequence;
    const auto is_recorded = [&](double time) { return time >= record_.timeline.sequence.front(); };
    if (!is_recorded(longest_)) return;
    for (const double time : record_.timeline.sequence) {
      if (time > sequence.back() && time <= *fill_to_) sequence.push_back(time);
    }
    if (&runs != &files_.front() || sequence.back() <= longest_) return;
    warn(warnings_,
         "Every replication had ended by {}, so all are filled out from there to {}. If a limit "
         "on time stopped them, run them for longer.",
         runs.timeline.named({&longest_, 1}), runs.timeline.named({&sequence.back(), 1}));
  }

  void match_lengths(TimedTable& runs) {
    if (const Nesting nesting = nesting_of(runs, record_, options_); nesting != Nesting::none) {
      combine(runs, record_, nesting, {varies_at_zero_, fill_to_});
    } else if (const Nesting reverse = nesting_of(record_, runs, options_); reverse != Nesting::none) {
      // A file for each replication is judged by the first, since all must have the same periods.
      if (&runs == &files_.front()) combine(record_, runs, reverse, {});
    }
  }

  void combine(TimedTable& fine, TimedTable& coarse, Nesting nesting, const NestingFacts& facts) {
    if (options_.aggregate == Aggregate::none) return match_midnights(fine, coarse);
    const std::string difference = contrast(fine, coarse, nesting);
    const bool is_countable =
        options_.steps_per_period > 0 || grains_in(fine.timeline.grain, coarse.timeline.grain) > 0;
    if (nesting == Nesting::by_steps && !is_countable) {
      refuse(
          "{} Give both files dates{}. If the headings mislead and the steps are the same, add --aggregate "
          "none.",
          difference,
          fine.table.is_record
              ? ""
              : ", or say how many make one with --steps-per-period N and --aggregate sum or mean");
    }
    if (options_.aggregate == Aggregate::detect) return ask_how(fine, coarse, nesting, difference);
    Grouping grouping = group_periods(fine, coarse, nesting, options_, facts);
    if (grouping.parts.empty()) {
      refuse("{} None of the longer periods has all its parts. Check that they cover the same time.",
             difference);
    }
    fine.grouping = std::move(grouping);
    fine.table.account.aggregate = options_.aggregate == Aggregate::sum
                                       ? "sum"
                                       : (options_.aggregate == Aggregate::mean ? "mean" : "last");
  }

  void ask_how(const TimedTable& fine, const TimedTable& coarse, Nesting nesting,
               const std::string& difference) {
    constexpr std::string_view choices =
        "--aggregate sum to add up the shorter ones, as for counts, --aggregate mean to average them, or "
        "--aggregate last to take the last of each";
    if (nesting == Nesting::by_spacing && !has_the_size_of_sums(fine, coarse)) {
      if (&fine != &record_ && &fine != &files_.front()) return;
      warn(
          warnings_,
          "{} Each value is taken as a reading at its own date. If it covers the time between dates, add {}.",
          difference, choices);
      return;
    }
    if (nesting == Nesting::by_calendar && !has_a_whole_period(fine, coarse)) return;  // It is refused later.
    const bool can_match = nesting != Nesting::by_calendar || coarse.timeline.unit == Unit::day;
    refuse("{} Add {}.{}", difference, choices,
           can_match ? " To match them as they are labelled, add --aggregate none." : "");
  }

  [[nodiscard]] bool has_a_whole_period(const TimedTable& fine, const TimedTable& coarse) const {
    ReadOptions trial = options_;
    trial.weeks = coarse.timeline.weeks == Weeks::detect ? Weeks::iso : coarse.timeline.weeks;
    trial.dates_mark = DatesMark::start;
    return !group_periods(fine, coarse, Nesting::by_calendar, trial, {}).parts.empty();
  }

  /// Against times of day, a bare date is its midnight.
  static void match_midnights(const TimedTable& fine, TimedTable& coarse) {
    if (fine.timeline.unit != Unit::time || coarse.timeline.unit != Unit::day) return;
    coarse.timeline.retime(Unit::time,
                           mapped(coarse.timeline.times, [](double day) { return day * seconds_a_day; }));
  }

  TimedTable& record_;
  std::deque<TimedTable>& files_;
  const ReadOptions& options_;
  std::vector<std::string>& warnings_;
  int near_year_ = usual_year;
  std::optional<bool> varies_at_zero_;
  double longest_ = 0;  // the last time of any replication
  std::optional<double> fill_to_;
};

}  // namespace

void align_periods(TimedTable& record, std::deque<TimedTable>& files, const ReadOptions& options,
                   std::vector<std::string>& warnings) {
  Aligner(record, files, options, warnings).align();
}

}  // namespace biscay::tables
