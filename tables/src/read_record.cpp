#include <fmt/format.h>

#include "biscay/core/error.hpp"
#include "biscay/tables/reading.hpp"

#include "cells/workbook.hpp"
#include "values/grid.hpp"
#include "words.hpp"

namespace biscay {
namespace {

/// A dash may stand for zero, and a formula for anything.
bool may_hide_numbers(const tables::Readings& readings) {
  if (readings.faults.empty()) return false;
  const std::string& cell = readings.faults.begin()->second.cell;
  return cell == "-" || cell == "\u2013" || cell == "\u2014" || cell == tables::unworked_formula;
}

}  // namespace

Record read_record(const TableSource& source, int near_year, const ReadOptions& options) {
  tables::TimedTable file{tables::read_table({source, options})};
  tables::Table& table = file.table;
  tables::check_named_sheets(options, {table.account.sheet});
  file.timeline = choose_timeline(table, possible_timelines(table, near_year, options), {});
  file.advise_on_duplicates(nullptr);
  Record record{.warnings = table.warnings};
  for (const tables::Readings& readings : table.measures) {
    if (readings.numbers == 0 || readings.numbers < readings.fault_count) {  // most likely a column of notes
      if (readings.numbers == 0 && !may_hide_numbers(readings)) continue;
      record.warnings.push_back(
          fmt::format("{} Until then, {} is left out.", table.first_fault(readings), readings.name));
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
  for (const tables::Readings& readings : table.measures) {
    if (!readings.faults.empty()) throw InputError(table.first_fault(readings));
  }
  refuse("{}: has periods but no values. Check that it is the right file.", table.name);
}

}  // namespace biscay
