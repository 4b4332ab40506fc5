#include <algorithm>
#include <cmath>
#include <iterator>
#include <numeric>

#include "roles/plan.hpp"
#include "values/alignment.hpp"

namespace biscay::tables {
namespace {

std::vector<double> only_in(const Timeline& a, const Timeline& b) {
  std::vector<double> times;
  std::set_difference(a.sequence.begin(), a.sequence.end(), b.sequence.begin(), b.sequence.end(),
                      std::back_inserter(times));
  return times;
}

std::string remedy_for_no_overlap(const Timeline& record, const Timeline& simulated,
                                  const ReadOptions& options) {
  if (record.unit == simulated.unit)
    return "Check that they cover the same time, and that the years are right.";
  const auto [fine, coarse] =
      std::minmax(record, simulated, [](auto& a, auto& b) { return a.unit < b.unit; });
  if (fine.unit != Unit::step) {
    return fmt::format(
        "No {1} is made up of the {0}s given. Sum the {0}s into {1}s, or give every one of them.",
        fine.noun(), coarse.noun());
  }
  const bool may_be_months = coarse.unit == Unit::month && !options.step_one &&
                             (fine.grain == Grain::unknown || fine.grain == Grain::month);
  return fmt::format(
      "Periods are never matched by position. Label both alike{}.",
      may_be_months ? " or, if a step is a month, give the month of step 1 with --step-one" : "");
}

[[noreturn]] void refuse_periods(const TimedTable& record, const TimedTable& simulated,
                                 std::string_view problem, std::string_view remedy) {
  refuse("{}: {} has {}, and {} has {}. {}", problem, record.table.name, record.compared().span(),
         simulated.table.name, simulated.compared().span(), remedy);
}

/// Steps 0 to 5 against steps 1 to 6 overlap, but are far likelier the same six counted differently.
bool is_off_by_one(const Timeline& a, const Timeline& b) {
  const auto is_shifted = [](const Timeline& low, const Timeline& high) {
    return low.sequence.front() == 0 &&
           std::equal(low.sequence.begin(), low.sequence.end(), high.sequence.begin(), high.sequence.end(),
                      [](double x, double y) { return x + 1 == y; });
  };
  return a.unit == Unit::step && (is_shifted(a, b) || is_shifted(b, a));
}

bool has_identical_replications(const MeasureData& measure) {
  const auto& values = measure.simulated;
  return std::equal(values.begin() + std::ssize(measure.observed), values.end(), values.begin());
}

/// Whether the record never falls, and its rises fit the replications far better than its values do.
bool record_looks_cumulative(const MeasureData& measure) {
  const std::vector<double>& observed = measure.observed;
  if (!std::ranges::is_sorted(observed) || std::set(observed.begin(), observed.end()).size() < 4)
    return false;
  double as_given = 0;
  double as_rises = 0;
  for (std::size_t i = 0; i < measure.simulated.size(); ++i) {
    const std::size_t period = i % observed.size();
    if (period == 0) continue;
    as_given += std::abs(observed[period] - measure.simulated[i]);
    as_rises += std::abs(observed[period] - observed[period - 1] - measure.simulated[i]);
  }
  return as_rises < as_given / 2;
}

bool looks_cumulative(const MeasureData& measure) {
  // Counts rise by chance in a few short replications, and rare events stay at zero.
  constexpr std::size_t convincing_rises = 12;
  if (measure.observed.size() < 4 || std::ranges::is_sorted(measure.observed)) return false;
  std::size_t rises = 0;
  for (std::size_t i = 0; i < measure.replications(); ++i) {
    const auto values = measure.replication(i);
    if (!std::ranges::is_sorted(values)) return false;
    for (std::size_t j = 1; j < values.size(); ++j) rises += values[j] > values[j - 1] ? 1 : 0;
  }
  return rises >= convincing_rises;
}

bool repeats_the_record(const MeasureData& measure) {
  for (std::size_t i = 0; i < measure.simulated.size(); ++i) {
    if (measure.simulated[i] != measure.observed[i % measure.observed.size()]) return false;
  }
  return std::ranges::any_of(measure.observed, [](double value) { return value != 0; });
}

bool is_one_whole_number(const MeasureData& measure) {
  const double first = measure.observed.front();
  return first == std::floor(first) &&
         std::ranges::count(measure.observed, first) == std::ssize(measure.observed);
}

void refuse_if_others_were_meant(const Dataset& dataset, const TimedTable& record, const TimedTable& runs) {
  Wanted unmatched;
  for (const Readings& readings : record.table.measures) {
    if (readings.numbers > readings.fault_count && runs.table.find(readings.name) == nullptr) {
      unmatched.measures.push_back(readings.name);
    }
  }
  std::vector<std::string> spare;
  for (const ColumnRole& column : runs.table.account.columns) {
    if (column.role == Role::left_out && !column.column.starts_with("column "))
      spare.push_back(column.column);
  }
  if (unmatched.measures.empty() || spare.empty()) return;
  refuse(
      "{}: there is no measure in common but {}, which is the same in the record and in every replication, "
      "as a label is. The record also has {}, and the replications {}.{}",
      runs.table.name, dataset.measures.front().name, listed(unmatched.measures), listed(spare),
      advice_on_pairing(unmatched, spare));
}

}  // namespace

void check_periods(const TimedTable& record, const TimedTable& simulated, const ReadOptions& options,
                   std::vector<std::string>& warnings) {
  const Timeline& observed = record.compared();
  const Timeline& run = simulated.compared();
  const auto unsimulated = only_in(observed, run);
  if (observed.unit != run.unit || unsimulated.size() == observed.sequence.size()) {
    refuse_periods(record, simulated, "There is no period in common",
                   remedy_for_no_overlap(observed, run, options));
  }
  // Runs that write a row at each change may share no time but the first with the record.
  const auto is_passed = [&](double time) {
    return time > run.sequence.front() && time < run.sequence.back();
  };
  if (simulated.order.size() > 2 &&
      run.sequence.size() * 2 > simulated.table.measures.front().values.size() &&
      !is_regular(simulated.timeline, 2) && std::ranges::any_of(unsimulated, is_passed)) {
    refuse_periods(record, simulated, "Each replication has times of its own",
                   "Write each run's state at the record's times, as merge_asof in pandas does.");
  }
  const auto tell = [&](const TimedTable& file, const Timeline& other, std::span<const double> times,
                        const char* subject) {
    if (times.empty()) return;
    warn(warnings, "{}: has no {}{}, so {} not compared there.", file.table.name,
         file.grouping ? "whole " : "", other.named(times), subject);
  };
  auto unobserved = only_in(run, observed);
  if (run.unit == Unit::step) std::erase(unobserved, 0.0);  // the state before the first step
  tell(simulated, observed, unsimulated, "the record is");
  tell(record, run, unobserved, "the replications are");
}

void check_numbering(const TimedTable& record, const TimedTable& simulated, const ReadOptions& options) {
  if (record.grouping || simulated.grouping) return;
  const Timeline& observed = record.timeline;
  const Timeline& run = simulated.timeline;
  if (is_off_by_one(observed, run) && !options.shift_steps) {
    refuse_periods(record, simulated, "The periods seem to be numbered from different starts",
                   fmt::format("If they are the same periods, add --shift-steps {}; to match them as they "
                               "are numbered, add --shift-steps 0.",
                               observed.sequence.front() - run.sequence.front()));
  }
  if (run.unit == Unit::step && run.sequence.size() == 1 && observed.sequence.size() > 1) {
    refuse_periods(record, simulated, "The replications seem to hold only their final period",
                   "Record every step (in BehaviorSpace, \"Run metrics every step\"; in Mesa, "
                   "data_collection_period=1).");
  }
}

void check_same_places(const TimedTable& record, const TimedTable& simulated) {
  for (const Grouper& own : record.table.places) {
    const auto& places = simulated.table.places;
    const auto other = std::ranges::find_if(
        places, [&](const Grouper& place) { return place.column.key == own.column.key; });
    const bool is_year = is_in(year_keys, own.column.key);
    if (other == places.end() || (is_year && record.timeline.unit != Unit::step)) continue;
    const auto is_shared = [&](const std::string& value) { return is_among(other->values, value); };
    if (std::ranges::any_of(own.values, is_shared)) continue;
    refuse(
        "{}: {} is {} in {} and {} in {}. Check that they are the right files or, to compare them even so, "
        "add --ignore-column {}.",
        is_year ? "There is no period in common" : "The files seem to be about different things",
        own.column.heading, listed(own.values), record.table.name, listed(other->values),
        simulated.table.name, own.column.flag_name());
  }
}

void check_same_settings(std::span<const Table* const> files, std::vector<std::string>& warnings) {
  const auto all_files = [&](auto test) { return std::ranges::all_of(files, test); };
  for (const auto& constant : files.front()->constants) {
    const std::string& name = constant.first;
    if (!all_files([&](const Table* file) { return file->constants.contains(name); })) continue;
    const auto other = std::ranges::find_if(
        files, [&](const Table* file) { return file->constants.at(name) != constant.second; });
    if (other == files.end()) continue;
    const bool is_sure = all_files([](const Table* file) { return file->replications.size() > 1; });
    object(is_sure, warnings,
           "The files {} parameter settings: {} is {} in {} and {} in {}. Give the files of one "
           "setting or, if it is no setting, add --ignore-column {}.",
           is_sure ? "mix" : "may mix", name, constant.second, files.front()->name,
           (*other)->constants.at(name), (*other)->name, name);
  }
}

void check_named_columns(const ReadOptions& options, std::span<const std::string> names) {
  const auto check = [&](std::string_view flag, const std::string& name) {
    if (is_among(names, name) || is_among(options.columns_read_before, name)) return;
    refuse("{} names {}, but no file has such a column. {}", flag, shown(name), suggestion(name, names));
  };
  for (const auto& name : options.period_columns) check("--period-column", name);
  for (const auto& name : options.replication_columns) check("--replication-column", name);
  for (const auto& pair : options.measure_columns) check("--measure-column", pair.second);
  for (const auto& name : options.ignored_columns) check("--ignore-column", name);
}

void check_not_quantiles(const TimedTable& runs, std::span<const double> grid) {
  constexpr std::size_t most_levels = 1000;
  if (runs.order.size() > most_levels) return;
  const auto labels =
      mapped(runs.order, [&](auto number) { return std::string(runs.table.replications[number]); });
  if (!look_like_quantile_levels(labels)) return;
  std::vector<std::size_t> rows(labels.size());
  std::iota(rows.begin(), rows.end(), 0);
  const std::size_t width = grid.size() / rows.size();
  const auto rises_by = [&](auto key) {
    std::ranges::stable_sort(rows, [&](std::size_t a, std::size_t b) { return key(a) < key(b); });
    bool rises = false;
    for (std::size_t i = width; i < grid.size(); ++i) {
      const double change =
          grid[rows[i / width] * width + i % width] - grid[rows[i / width - 1] * width + i % width];
      if (change < 0) return false;
      rises = rises || change > 0;
    }
    return rises;
  };
  if (rises_by([&](std::size_t row) { return level_in(labels[row]); }) ||
      rises_by([&](std::size_t row) { return runs.order[row]; })) {
    refuse("{}: {}", runs.table.name, about_quantiles(labels));
  }
}

void check_replications(Dataset& dataset) {
  const auto& measures = dataset.measures;
  if (dataset.replications() > 1 && std::ranges::all_of(measures, has_identical_replications)) {
    warn(dataset.warnings,
         "All {} replications are identical, the sign of a fixed seed. Give each replication its own seed.",
         dataset.replications());
    return;
  }
  for (const MeasureData& measure : measures) {
    if (record_looks_cumulative(measure)) {
      warn(dataset.warnings,
           "{} never falls in the record, and its rises are the size of the simulated values. If "
           "the record is a running total, give each period's own count instead.",
           measure.name);
    }
    if (!looks_cumulative(measure)) continue;
    warn(dataset.warnings,
         "{} never falls in any replication, but does in the record. If the model reports a "
         "running total, report each period's own count instead.",
         measure.name);
  }
}

void drop_false_measures(Dataset& dataset, const TimedTable& record, const std::deque<TimedTable>& files,
                         const ReadOptions& options) {
  const auto is_asked_for = [&](const MeasureData& measure) {
    return std::ranges::any_of(options.measure_columns,
                               [&](const auto& pair) { return is_spelling_of(pair.first, measure.name); });
  };
  const auto is_false = [&](const MeasureData& measure) {
    return measure.simulated.size() > 2 && repeats_the_record(measure) && !is_asked_for(measure);
  };
  auto& measures = dataset.measures;
  const auto real = std::ranges::find_if_not(measures, is_false);
  if (real == measures.end()) return refuse_if_others_were_meant(dataset, record, files.front());
  const auto is_label = [&](const MeasureData& measure) {
    const auto& columns = record.table.account.columns;
    const auto is_its = [&](const ColumnRole& column) { return column.measure == measure.name; };
    if (!is_one_whole_number(measure) || std::ranges::count_if(columns, is_its) != 1) return false;
    warn(dataset.warnings,
         "{0} is {1} throughout the record and the replications, so it is taken for a label and "
         "not compared. If it is a measure, add --measure-column {0}={0}.",
         measure.name, measure.observed.front());
    return true;
  };
  measures.erase(std::remove_if(measures.begin(), real, is_label), real);
}

}  // namespace biscay::tables
