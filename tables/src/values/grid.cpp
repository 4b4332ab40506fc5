#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "limits.hpp"
#include "values/alignment.hpp"
#include "values/scan.hpp"
#include "words.hpp"

namespace biscay::tables {
namespace {

/// Puts the values of one measure in their cells.
class Arranger {
 public:
  Arranger(const TimedTable& file, const Readings& readings, std::span<const double> times)
      : file_(file), table_(file.table), readings_(readings), timeline_(file.timeline), times_(times) {
    for (const double time : timeline_.times) {
      const auto found = std::ranges::lower_bound(times, time);
      columns_.push_back(found != times.end() && *found == time ? found - times.begin() : unused);
    }
  }

  /// Throws if a cell of one of the periods is no number, or only seems to be one.
  void check_cells(const ReadOptions& options, std::vector<std::string>& warnings) const {
    const std::string fault =
        table_.first_fault(readings_, [&](auto period) { return columns_[period] != unused; });
    if (!fault.empty()) throw InputError(fault);
    MarkerWatch markers;
    each_value([&](const Place& place, std::size_t, double value) { markers.note(value, place.line); });
    markers.finish(table_.name, readings_.name, options, warnings);
  }

  /// `rows` gives each replication's row. A cell with no value is NaN.
  [[nodiscard]] std::vector<double> fill(std::span<const std::uint32_t> rows) const {
    std::vector<double> grid(rows.size() * times_.size(), std::numeric_limits<double>::quiet_NaN());
    each_value([&](const Place& place, std::size_t column, double value) {
      double& cell = grid[rows[place.replication] * times_.size() + column];
      if (!std::isnan(cell) && cell != value) refuse_conflict(place, value);
      cell = value;
    });
    return grid;
  }

  [[nodiscard]] std::uint32_t sparsest_replication() const {
    std::vector<std::uint32_t> counts(table_.replications.size());
    each_value([&](const Place& place, std::size_t, double) { ++counts[place.replication]; });
    return static_cast<std::uint32_t>(std::ranges::min_element(counts) - counts.begin());
  }

  [[noreturn]] void refuse_gap(std::uint32_t replication) const {
    std::vector<bool> is_present(times_.size());
    each_value([&](const Place& place, std::size_t column, double) {
      if (place.replication == replication) is_present[column] = true;
    });
    std::vector<double> missing;
    for (std::size_t column = 0; column < times_.size(); ++column) {
      if (!is_present[column]) missing.push_back(times_[column]);
    }
    const auto end = ends_of(file_, readings_)[replication];
    const bool has_ended = end && end->time < missing.front();
    refuse("{}: replication {} is missing {} for {}. {}", table_.name, table_.replications[replication],
           readings_.name, timeline_.named(missing),
           has_ended ? "If the run ended there, add --ended-runs hold to keep its last value, as for a total "
                       "so far, or --ended-runs zero, as for new cases. Leaving such runs out would bias the "
                       "verdict. If the file was cut short, save it again."
                     : "Every replication needs a value for every period up to its last. Fill it in or, if "
                       "each run writes rows at times of its own, write its state at the record's times.");
  }

 private:
  static constexpr std::size_t unused = std::numeric_limits<std::size_t>::max();

  template <typename Visit>
  void each_value(Visit visit) const {
    table_.each_value(readings_, [&](const Place& place, double value) {
      if (columns_[place.period] != unused) visit(place, columns_[place.period], value);
    });
  }

  [[noreturn]] void refuse_conflict(const Place& later, double later_value) const {
    std::optional<std::pair<std::uint32_t, double>> earlier;
    each_value([&](const Place& place, std::size_t column, double value) {
      if (!earlier && place.replication == later.replication && column == columns_[later.period]) {
        earlier = {place.line, value};
      }
    });
    const auto [line, value] = earlier.value_or(std::pair(later.line, later_value));
    const bool is_named = table_.replications.size() > 1;
    const std::string subject = fmt::format(
        "{} for {}{}", readings_.name, timeline_.named({&timeline_.times[later.period], 1}),
        is_named ? fmt::format(" in replication {}", table_.replications[later.replication]) : "");
    if (line == later.line)
      refuse_at(table_.name, line, "duplicate columns give {} as both {} and {}. Remove or rename one.",
                subject, value, later_value);
    refuse_at(table_.name, later.line, "duplicate rows conflict: {} is {} here and {} on line {}. {}",
              subject, later_value, value, line, file_.advice_on_duplicates);
  }

  const TimedTable& file_;
  const Table& table_;
  const Readings& readings_;
  const Timeline& timeline_;
  std::span<const double> times_;
  std::vector<std::size_t> columns_;  // for each period label
};

void check_totals(const Table& table, const Readings& readings, const std::vector<double>& values,
                  std::vector<std::string>& warnings) {
  const double sum = std::accumulate(values.begin(), values.end(), 0.0);
  for (const StatedTotal& total : readings.totals) {
    const double stated = total.number.given(table.decimal);
    const bool is_count = sum == std::floor(sum) && stated == std::floor(stated);
    if (std::abs(stated - sum) <= (is_count ? 0 : 1e-3 * std::abs(sum))) continue;  // decimals may be rounded
    if (!total.is_labelled) {
      refuse_at(table.name, total.line, "{} is {}, with no period. Enter the period, or remove the row.",
                readings.name, stated);
    }
    if (readings.totals.size() > 1) continue;
    warnings.push_back(at_line(table.name, total.line,
                               "the total of {} is given as {}, but its periods add up to {:.12g}. Check for "
                               "a slip; the total is not used.",
                               readings.name, stated, sum));
  }
}

}  // namespace

Observations arrange_record(const TimedTable& record, const Readings& readings, std::span<const double> times,
                            const ReadOptions& options, std::vector<std::string>& warnings) {
  const Timeline& timeline = record.timeline;
  Arranger(record, readings, times).check_cells(options, warnings);
  std::vector<double> row = Arranger(record, readings, timeline.sequence).fill(std::array{0U});
  Observations observations{mapped(
      times, [&](double time) { return timeline.has(time) ? row[timeline.index_of(time)] : std::nan(""); })};
  std::vector<double> skipped;
  for (std::size_t i = 0; i < times.size(); ++i) {
    if (std::isnan(observations.values[i]) && timeline.has(times[i])) skipped.push_back(times[i]);
  }
  if (!skipped.empty()) {
    warn(warnings, "{}: {} has no value for {}, so {} skipped.", record.table.name, readings.name,
         timeline.named(skipped), skipped.size() == 1 ? "that period is" : "those periods are");
  }
  std::erase_if(row, [](double value) { return std::isnan(value); });
  observations.recorded = row.size();
  if (readings.faults.empty()) check_totals(record.table, readings, row, warnings);
  return observations;
}

std::vector<double> arrange_replications(TimedTable& runs, const Readings& readings,
                                         std::span<const double> times, const ReadOptions& options,
                                         std::vector<std::string>& warnings) {
  const std::vector<std::uint32_t>& order = runs.order;
  const Arranger arranger(runs, readings, times);
  arranger.check_cells(options, warnings);
  // Too few values cannot fill the grid, and a very sparse grid might not fit in memory.
  const std::size_t cells = order.size() * times.size();
  if (cells > readings.values.size() && options.ended_runs == EndedRuns::refuse) {
    arranger.refuse_gap(arranger.sparsest_replication());
  }
  if (cells > max_values()) {
    refuse("{}: filled out, its runs would pass the limit of {} million values. Use fewer.", runs.table.name,
           max_values() / 1'000'000);
  }
  std::vector<std::uint32_t> rows(order.size());
  for (std::uint32_t row = 0; row < order.size(); ++row) rows[order[row]] = row;
  std::vector<double> grid = arranger.fill(rows);
  if (options.ended_runs != EndedRuns::refuse)
    fill_ended_runs(runs, readings, times, options.ended_runs, grid);
  const auto gap = std::ranges::find_if(grid, [](double value) { return std::isnan(value); });
  if (gap != grid.end()) arranger.refuse_gap(order[(gap - grid.begin()) / times.size()]);
  return grid;
}

std::vector<std::optional<End>> ends_of(const TimedTable& runs, const Readings& readings) {
  std::vector<std::optional<End>> ends(runs.table.replications.size());
  runs.table.each_value(readings, [&](const Place& place, double value) {
    const double time = runs.timeline.times[place.period];
    auto& end = ends[place.replication];
    if (!end || time > end->time) end = End{time, value};
  });
  return ends;
}

bool stop_at_a_limit(const std::deque<TimedTable>& files) {
  for (const Readings& measure : files.front().table.measures) {
    std::vector<End> ends;
    for (const TimedTable& file : files) {
      const Readings* const readings = file.table.find(measure.name);
      if (readings == nullptr) continue;
      for (const auto& end : ends_of(file, *readings)) {
        if (end) ends.push_back(*end);
      }
    }
    std::ranges::sort(ends, [](End a, End b) { return a.time > b.time; });
    const auto earlier = std::ranges::find_if(ends, [&](End end) { return end.time < ends[0].time; });
    const auto longest = earlier - ends.begin();
    const bool have_died_out = std::all_of(ends.begin(), earlier, [](End end) { return end.value == 0; });
    if (longest < 2 || longest * 2 < std::ssize(ends) || have_died_out) return false;
  }
  return true;
}

void fill_ended_runs(TimedTable& runs, const Readings& readings, std::span<const double> times,
                     EndedRuns with, std::vector<double>& grid) {
  const auto ends = ends_of(runs, readings);
  std::size_t filled = 0;
  for (std::size_t row = 0; row < runs.order.size(); ++row) {
    const auto& end = ends[runs.order[row]];
    if (!end || end->time >= times.back()) continue;
    const auto cells = std::span(grid).subspan(row * times.size(), times.size());
    std::fill(cells.begin() + (std::ranges::upper_bound(times, end->time) - times.begin()), cells.end(),
              with == EndedRuns::hold ? end->value : 0);
    ++filled;
  }
  FileAccount& account = runs.table.account;
  account.ended_runs = std::max(account.ended_runs, filled);
  if (filled > 0) account.filled_with = with == EndedRuns::hold ? "hold" : "zero";
}

}  // namespace biscay::tables
