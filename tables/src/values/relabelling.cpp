#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "values/alignment.hpp"
#include "words.hpp"

namespace biscay::tables {
namespace {

std::vector<double> weeks_of_days(const Timeline& days, Weeks system) {
  return mapped(days.times, [&](double day) -> double {
    return Week::containing(static_cast<Day>(day), system).index();
  });
}

void label_days(const TimedTable& weekly, Timeline& days, const ReadOptions& options) {
  const auto is_off_beat = [&](double day) { return std::fmod(day - days.sequence.front(), 7) != 0; };
  if (std::ranges::any_of(days.sequence, is_off_beat)) return;
  std::vector<double> weeks = weeks_of_days(days, Weeks::iso);
  if (weeks != weeks_of_days(days, Weeks::epi)) weeks = weeks_of_days(days, week_system(weekly, options));
  days.retime(Unit::week, std::move(weeks));
}

/// A bare number is the week of that number, if there is only one. 202407 is a week too.
void label_steps(const Timeline& weekly, Timeline& steps) {
  std::map<double, double> by_number;
  for (const double index : weekly.sequence)
    by_number.emplace(Week::at(static_cast<int>(index)).number, index);
  const int year = Week::at(static_cast<int>(weekly.sequence.front())).year;
  const bool is_one_year = Week::at(static_cast<int>(weekly.sequence.back())).year == year;
  const bool takes_numbers = by_number.size() == weekly.sequence.size() &&
                             (steps.grain == Grain::week || (steps.grain == Grain::unknown && is_one_year));
  std::vector<double> weeks;
  for (const double step : steps.times) {
    if (step < 0 || step >= 300'000 || step != std::floor(step)) return;
    const Week week{static_cast<int>(step) / 100, static_cast<int>(step) % 100};
    if (week.number > Week::most || (week.year < 1000 && (week.year > 0 || !takes_numbers))) return;
    const auto known = by_number.find(step);
    weeks.push_back(known != by_number.end() ? known->second
                                             : Week{week.year > 0 ? week.year : year, week.number}.index());
  }
  steps.retime(Unit::week, std::move(weeks));
}

}  // namespace

void label_by_position(const TimedTable& record, TimedTable& runs, std::vector<std::string>& warnings) {
  const Timeline& labels = record.timeline;
  const std::vector<double>& places = runs.timeline.sequence;
  const bool are_alike = labels.unit == runs.timeline.unit && labels.sequence == places;
  if (places.size() != labels.sequence.size() || runs.timeline.unit != Unit::step || are_alike) return;
  if (!std::ranges::is_sorted(labels.times)) {
    refuse(
        "{}: only numbers its periods, and the rows of {} are not in order of time, so it is not clear which "
        "is which. Head its columns with the periods, or sort the record if they are in order of time.",
        runs.table.name, record.table.name);
  }
  warnings.push_back(fmt::format("{}: only numbers its periods, {} to {}, so they are taken in order as {}.",
                                 runs.table.name, places.front(), places.back(), labels.span()));
  auto times = mapped(runs.timeline.times,
                      [&](double place) { return labels.sequence[runs.timeline.index_of(place)]; });
  runs.timeline = labels;
  runs.timeline.retime(labels.unit, std::move(times));
}

void label_as_weeks(TimedTable& a, TimedTable& b, const ReadOptions& options) {
  if (a.timeline.unit != Unit::week) {
    if (b.timeline.unit == Unit::week) label_as_weeks(b, a, options);
    return;
  }
  if (b.timeline.unit == Unit::day) return label_days(a, b.timeline, options);
  if (b.timeline.unit == Unit::step) return label_steps(a.timeline, b.timeline);
  const auto differ = [](const TimedTable& x, const TimedTable& y) {
    return x.timeline.weeks == Weeks::epi && name_key(y.table.period_heading).starts_with("iso");
  };
  if (options.weeks != Weeks::detect || (!differ(a, b) && !differ(b, a))) return;
  refuse(
      "{} and {} number their weeks differently: ISO weeks start on Monday, and epidemic weeks on Sunday. "
      "Give dates in one of them or, to match the weeks by number even so, add --weeks iso.",
      a.table.name, b.table.name);
}

Weeks week_system(const TimedTable& file, const ReadOptions& options) {
  if (options.weeks != Weeks::detect) return options.weeks;
  if (file.timeline.weeks != Weeks::detect) return file.timeline.weeks;
  refuse(
      "{}: does not say which days make its weeks. Add --weeks iso if they run from Monday to Sunday, or "
      "--weeks epi if from Sunday to Saturday.",
      file.table.name);
}

void check_time_zones(const TimedTable& record, const TimedTable& runs) {
  if (record.timeline.unit != Unit::time && runs.timeline.unit != Unit::time) return;
  const bool is_in_record = record.timeline.has_offset;
  const TimedTable& zoned = is_in_record ? record : runs;
  const TimedTable& other = is_in_record ? runs : record;
  if (!zoned.timeline.has_offset || other.timeline.has_zone || other.timeline.unit == Unit::step) return;
  refuse(
      "{} gives its times with an offset from UTC, and {} gives none, so it is not clear which are the same. "
      "Write both with an offset, or both without.",
      zoned.table.name, other.table.name);
}

}  // namespace biscay::tables
