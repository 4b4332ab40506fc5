#include "values/table.hpp"

#include <cmath>
#include <numeric>

#include "words.hpp"

namespace biscay::tables {

const Readings* Table::find(std::string_view measure) const {
  const auto number = measure_keys.find(exact_key(measure));
  return number ? &measures[*number] : nullptr;
}

Wanted wanted_by(const Table& record) {
  Wanted wanted;
  wanted.period_key = name_key(record.period_heading);
  wanted.is_timeless = record.layout.is_timeless;
  wanted.has_dates = record.periods.size() == 0 || is_date(record.periods[0]);
  wanted.periods = record.periods.size();
  wanted.first_cells = record.first_cells;
  wanted.filters = record.filters;
  for (const Readings& readings : record.measures) {
    wanted.add(readings.name, readings.label, readings.numbers > 0 || record.measures.size() == 1);
  }
  return wanted;
}

std::string Table::first_fault(const Readings& readings,
                               const std::function<bool(std::uint32_t)>& matters) const {
  std::optional<std::uint32_t> first;
  for (const auto& [period, fault] : readings.faults) {
    if ((!matters || matters(period)) && (!first || fault.line < readings.faults.at(*first).line))
      first = period;
  }
  if (!first) return "";
  const auto& [line, cell] = readings.faults.at(*first);
  return at_line(name, line, "{} is {} for {}. {}{}.", readings.name, shown(cell), periods[*first],
                 number_remedy(cell), is_record ? ", or leave the cell empty to skip the period" : "");
}

std::vector<double> TimedTable::parts_of(std::span<const double> periods) const {
  if (!grouping) return {periods.begin(), periods.end()};
  std::vector<double> times;
  for (const double period : periods) {
    const auto& parts = grouping->parts[grouping->whole.index_of(period)];
    times.insert(times.end(), parts.begin(), parts.end());
  }
  return times;
}

std::vector<double> TimedTable::combine(std::vector<double> grid, std::span<const double> periods) const {
  if (!grouping) return grid;
  const auto counts = mapped(
      periods, [&](double period) { return std::ssize(grouping->parts[grouping->whole.index_of(period)]); });
  std::vector<double> combined;
  for (auto part = grid.begin(); part != grid.end();) {
    for (const std::ptrdiff_t count : counts) {
      const double sum = std::accumulate(part, part + count, 0.0);
      combined.push_back(grouping->takes_mean ? sum / static_cast<double>(count) : sum);
      part += count;
    }
  }
  return combined;
}

void TimedTable::advise_on_duplicates(const Table* other) {
  const auto& [text, groupers] = table.on_duplicates;
  advice_on_duplicates = text;
  if (!text.empty()) return;
  if (groupers.empty()) {
    advice_on_duplicates =
        table.is_record ? "Remove the wrong one."
                        : "Remove the wrong one or, if the file mixes settings, choose one with --where.";
    return;
  }
  const auto cells = other != nullptr ? other->first_cells : std::map<std::string, std::string>();
  auto grouper =
      std::ranges::find_if(groupers, [&](const Grouper& by) { return cells.contains(by.column.key); });
  if (grouper == groupers.end()) grouper = groupers.begin();
  const bool has_series = table.is_record || grouper->column.holds_labels();
  advice_on_duplicates =
      fmt::format("The file seems to {}: {} is {}. Choose one with {}.",
                  has_series ? "hold several series" : "mix parameter settings", grouper->column.heading,
                  listed(grouper->values), grouper->choice(cells));
}

std::vector<double> means_of(const TimedTable& file, const Readings& readings) {
  const Timeline& timeline = file.timeline;
  const auto indexes = mapped(timeline.times, [&](double time) { return timeline.index_of(time); });
  std::vector<double> means(timeline.sequence.size());
  std::vector<double> counts(means.size());
  file.table.each_value(readings, [&](const Place& place, double value) {
    means[indexes[place.period]] += value;
    ++counts[indexes[place.period]];
  });
  for (std::size_t i = 0; i < means.size(); ++i) means[i] = counts[i] > 0 ? means[i] / counts[i] : NAN;
  return means;
}

}  // namespace biscay::tables
