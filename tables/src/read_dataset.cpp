#include <algorithm>
#include <cmath>
#include <deque>
#include <set>

#include "biscay/core/stop.hpp"

#include "bytes/byte_stream.hpp"
#include "cells/cell.hpp"
#include "cells/workbook.hpp"
#include "limits.hpp"
#include "values/alignment.hpp"
#include "words.hpp"

namespace biscay {
namespace {

using namespace tables;

void check_sources(const TableSource& observed, std::span<const TableSource> simulated) {
  if (simulated.empty()) refuse("There are no replications to compare. Add --simulated FILE.");
  const auto is_piped = [](const TableSource& source) { return source.path == "-" && !source.text; };
  if (std::ranges::count_if(simulated, is_piped) + (is_piped(observed) ? 1 : 0) > 1) {
    refuse("Standard input can be read only once. Give \"-\" for one table and files for the rest.");
  }
}

/// If one file is given as both, --measure-column pairs two of its columns, and only the first is the record.
Table read_observed(TableSource observed, const TableSource& runs, ReadOptions options) {
  const std::string* const text = text_in_memory(observed);
  const std::string* const runs_text = text_in_memory(runs);
  const bool is_same =
      text != nullptr && runs_text != nullptr ? *text == *runs_text : observed.path == runs.path;
  const bool is_both = is_same && options.sheets.size() < 2 && !options.measure_columns.empty();
  if (is_both) {
    if (options.measure_columns.size() == 1) observed.measure = options.measure_columns.front().first;
    for (const auto& pair : std::exchange(options.measure_columns, {}))
      options.ignored_columns.push_back(pair.second);
  }
  return read_table({.source = observed, .options = options, .is_both = is_both});
}

bool have_same_replications(const TimedTable& a, const TimedTable& b) {
  return std::equal(a.order.begin(), a.order.end(), b.order.begin(), b.order.end(),
                    [&](auto i, auto j) { return a.table.replications[i] == b.table.replications[j]; });
}

/// A file's account, now that it is known which of its measures and periods are compared.
FileAccount final_account(TimedTable& file, const Dataset& dataset, const std::set<double>& periods) {
  FileAccount account = std::move(file.table.account);
  std::set<std::string> compared;
  for (const MeasureData& measure : dataset.measures) {
    if (file.table.find(measure.name) == nullptr) continue;
    account.measures.push_back(measure.name);
    compared.insert(measure.name);
  }
  for (ColumnRole& column : account.columns) {
    if (column.role == Role::measure && !compared.contains(column.measure)) column = {column.column};
  }
  std::vector<double> used;
  std::ranges::copy_if(periods, std::back_inserter(used),
                       [&](double period) { return file.compared().has(period); });
  used = file.parts_of(used);
  account.periods_left_out = std::ranges::count_if(
      file.timeline.sequence, [&](double time) { return !std::ranges::binary_search(used, time); });
  return account;
}

/// A dash may stand for zero, and a formula for anything.
bool may_hide_numbers(const Readings& readings) {
  if (readings.faults.empty()) return false;
  const std::string& cell = readings.faults.begin()->second.cell;
  return cell == "-" || cell == "\u2013" || cell == "\u2014" || cell == unworked_formula;
}

/// Files with the same measure add replications. Files with different measures describe the same ones.
class Matcher {
 public:
  Matcher(const TableSource& observed, std::span<const TableSource> simulated, const ReadOptions& options)
      : options_(options), record_{read_observed(observed, simulated.front(), options)} {
    const Wanted wanted = wanted_by(record_.table);
    std::vector<std::string> names = record_.table.names;
    std::vector<std::string> sheets{record_.table.account.sheet};
    std::vector<const Table*> tables;
    for (const TableSource& source : simulated) {
      if (!source.measure.empty() && wanted.find(source.measure) == nullptr) {
        refuse("{}: has no measure {} in common with {}. {}", record_.table.name, shown(source.measure),
               name_of(source), suggestion(source.measure, wanted.measures));
      }
      TimedTable& runs = files_.emplace_back(TimedTable{read_table({source, options, &wanted})});
      runs.order = runs.table.replications.in_natural_order();
      runs.advise_on_duplicates(&record_.table);
      names.insert(names.end(), runs.table.names.begin(), runs.table.names.end());
      sheets.push_back(runs.table.account.sheet);
      tables.push_back(&runs.table);
    }
    record_.advise_on_duplicates(tables.front());
    check_named_columns(options, names);
    check_named_sheets(options, sheets);
    align_periods(record_, files_, options, dataset_.warnings);
    check_same_settings(tables, dataset_.warnings);
  }

  Dataset match() && {
    for (const Readings& readings : record_.table.measures) match_measure(readings);
    if (dataset_.measures.empty()) {
      refuse(
          "{}: has no value for any measure and period in common with {}. Check that they are the right "
          "files.",
          record_.table.name, files_.front().table.name);
    }
    drop_false_measures(dataset_, record_, files_, options_);
    dataset_.periods = record_.compared().texts(std::vector(times_.begin(), times_.end()));
    check_replications(dataset_);
    dataset_.reading.observed = final_account(record_, dataset_, times_);
    for (TimedTable& runs : files_)
      dataset_.reading.simulated.push_back(final_account(runs, dataset_, times_));
    return std::move(dataset_);
  }

 private:
  void match_measure(const Readings& readings) {
    check_stop(options_.stop);
    std::vector<TimedTable*> holders;
    for (TimedTable& runs : files_) {
      if (runs.table.find(readings.name) != nullptr) holders.push_back(&runs);
    }
    if (holders.empty()) {
      if (readings.numbers > readings.fault_count && readings.name != "total")
        warn_unsimulated(readings.name);
      return;
    }
    std::vector<double> periods = record_.compared().sequence;
    std::erase_if(periods, [&](double period) {
      const auto has_it = [&](const TimedTable* runs) { return runs->compared().has(period); };
      // Where a file's periods were combined, it must have every part.
      const auto lacks_parts = [&](const TimedTable* runs) { return runs->grouping && !has_it(runs); };
      if (std::ranges::none_of(holders, has_it)) return true;
      const auto short_file = std::ranges::find_if(holders, lacks_parts);
      if (short_file != holders.end()) refuse_short(**short_file, period);
      return false;
    });
    MeasureData measure = observe(readings, periods);
    if (periods.empty()) return;
    check_same_replications(holders, readings.name);
    for (TimedTable* runs : holders) add_replications(*runs, periods, measure);
    measure.periods = record_.compared().texts(periods);
    times_.insert(periods.begin(), periods.end());
    dataset_.measures.push_back(std::move(measure));
  }

  [[noreturn]] void refuse_short(const TimedTable& runs, double period) const {
    refuse(
        "{}: lacks part of {}, which the other files have. If its run ended early, add --ended-runs hold or "
        "--ended-runs zero.",
        runs.table.name, record_.compared().text(period));
  }

  /// The record's side of a measure. Takes out of `periods` those for which it has no value.
  MeasureData observe(const Readings& readings, std::vector<double>& periods) {
    const std::vector<double> parts = record_.parts_of(periods);
    const Observations found = arrange_record(record_, readings, parts, options_, dataset_.warnings);
    const auto used = std::ranges::count_if(found.values, [](double value) { return !std::isnan(value); });
    const std::vector<double> row = record_.combine(found.values, periods);
    MeasureData measure{.name = readings.name, .label = readings.label};
    std::vector<double> kept;
    for (std::size_t i = 0; i < row.size(); ++i) {
      if (std::isnan(row[i])) continue;
      kept.push_back(periods[i]);
      measure.observed.push_back(row[i]);
    }
    // Short periods that are left out count as the long ones that they would make.
    measure.recorded_periods = found.recorded * kept.size() / std::max<std::size_t>(used, 1);
    if (record_.grouping && options_.aggregate == Aggregate::last) measure.recorded_periods = kept.size();
    periods = std::move(kept);
    return measure;
  }

  void warn_unsimulated(const std::string& measure) {
    const auto& names = files_.front().table.names;
    const auto longer = std::ranges::find_if(names, [&](auto& name) { return mentions(name, measure); });
    const auto nearest = longer != names.end() ? *longer : nearest_word(measure, names);
    const bool is_spare =
        nearest && record_.table.find(*nearest) == nullptr && name_key(*nearest) != name_key(measure);
    warn(dataset_.warnings, "{}: {} is not in the replications, so it is not compared.{}", record_.table.name,
         measure,
         is_spare ? fmt::format(" If it is {}, add --measure-column {}={}.", *nearest, measure,
                                exact_name(*nearest))
                  : "");
  }

  void add_replications(TimedTable& runs, std::span<const double> times, MeasureData& measure) {
    Readings& readings = *runs.table.find(measure.name);
    std::vector<double> grid = runs.combine(
        arrange_replications(runs, readings, runs.parts_of(times), options_, dataset_.warnings), times);
    if (options_.columns_are == ColumnsAre::detect) check_not_quantiles(runs, grid);
    readings = {readings.name};  // frees its memory for the next measure
    if (measure.simulated.empty()) {
      measure.simulated = std::move(grid);
      return;
    }
    const bool is_repeat = runs.order.size() > 1 && grid.size() <= measure.simulated.size() &&
                           std::equal(grid.rbegin(), grid.rend(), measure.simulated.rbegin());
    if (is_repeat && dataset_.measures.empty()) {
      warn(dataset_.warnings,
           "{}: its {} are identical to those of the file before, and count twice. Give each file "
           "once, and each its own seed.",
           runs.table.name, measure.name);
    }
    measure.simulated.insert(measure.simulated.end(), grid.begin(), grid.end());
  }

  void check_same_replications(const std::vector<TimedTable*>& holders, const std::string& measure) {
    if (dataset_.measures.empty()) first_holders_ = holders;
    const auto [odd, first] =
        std::mismatch(holders.begin(), holders.end(), first_holders_.begin(), first_holders_.end(),
                      [](auto* a, auto* b) { return a == b || have_same_replications(*a, *b); });
    if (odd == holders.end() && first == first_holders_.end()) return;
    const auto count = [](const std::vector<TimedTable*>& files) {
      std::size_t sum = 0;
      for (const TimedTable* runs : files) sum += runs->order.size();
      return sum;
    };
    refuse(
        "{}: its replications differ from those of the other files: {} has {} and {} has {}{}. Give every "
        "measure for the same replications.",
        (odd != holders.end() ? *odd : *first)->table.name, measure, count(holders),
        dataset_.measures.front().name, count(first_holders_),
        count(holders) == count(first_holders_) ? ", numbered differently" : "");
  }

  const ReadOptions& options_;
  TimedTable record_;
  std::deque<TimedTable> files_;
  std::vector<TimedTable*> first_holders_;
  std::set<double> times_;
  Dataset dataset_;
};

}  // namespace

Dataset read_dataset(const TableSource& observed, std::span<const TableSource> simulated,
                     const ReadOptions& options) {
  check_sources(observed, simulated);
  return within_memory(name_of(simulated.front()),
                       [&] { return Matcher(observed, simulated, options).match(); });
}

Record read_record(const TableSource& source, int near_year, const ReadOptions& options) {
  TimedTable file{read_table({source, options})};
  Table& table = file.table;
  check_named_sheets(options, {table.account.sheet});
  file.timeline = choose_timeline(table, possible_timelines(table, near_year, options), {});
  file.advise_on_duplicates(nullptr);
  Record record{.warnings = table.warnings};
  for (const Readings& readings : table.measures) {
    if (readings.numbers == 0 || readings.numbers < readings.fault_count) {  // most likely a column of notes
      if (readings.numbers == 0 && !may_hide_numbers(readings)) continue;
      warn(record.warnings, "{} Until then, {} is left out.", table.first_fault(readings), readings.name);
      continue;
    }
    if (readings.name == "total" && table.measures.size() > 1) continue;
    const std::vector<double>& times = file.timeline.sequence;
    const auto values = arrange_record(file, readings, times, options, record.warnings).values;
    Series& series = record.measures.emplace_back(Series{readings.name});
    for (std::size_t i = 0; i < times.size(); ++i) {
      if (std::isnan(values[i])) continue;
      series.periods.push_back(file.timeline.text(times[i]));
      series.values.push_back(values[i]);
    }
  }
  if (!record.measures.empty()) return record;
  for (const Readings& readings : table.measures) {
    if (!readings.faults.empty()) throw InputError(table.first_fault(readings));
  }
  refuse("{}: has periods but no values. Check that it is the right file.", table.name);
}

}  // namespace biscay
