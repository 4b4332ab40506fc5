#include <algorithm>
#include <cmath>
#include <map>

#include "roles/plan.hpp"
#include "values/alignment.hpp"

namespace biscay::tables {
namespace {

/// None if the column does not hold periods throughout.
std::vector<Timeline> rival_timelines(const RivalPeriods& rival, int near_year, const ReadOptions& options) {
  Table table{.period_heading = rival.column.heading};
  for (std::uint32_t i = 0; i < rival.cells.size(); ++i) {
    if (!is_missing(rival.cells[i])) table.periods.add(rival.cells[i]);
  }
  if (table.periods.size() == 0) return {};
  table.period_lines.resize(table.periods.size());
  try {
    std::vector<Timeline> timelines = possible_timelines(table, near_year, options);
    std::erase_if(timelines, [](const Timeline& timeline) { return timeline.is_from_serials; });
    return timelines;
  } catch (const InputError&) {
    return {};
  }
}

bool are_headed_alike(const Table& a, const Table& b) {
  const auto counts_steps = [](const Table& table) {
    return is_in("step steps timestep tick ticks", name_key(table.period_heading));
  };
  return name_key(a.period_heading) == name_key(b.period_heading) || (counts_steps(a) && counts_steps(b));
}

const RivalPeriods* rival_like(const Table& table, const RivalPeriods& rival) {
  const auto found = std::ranges::find_if(
      table.rivals, [&](const RivalPeriods& own) { return own.column.key == rival.column.key; });
  return found == table.rivals.end() ? nullptr : &*found;
}

/// Whether a rival that shares some periods with the other file is as good a reading as the one that was
/// made.
bool is_as_likely(const TimedTable& file, const TimedTable& other, const RivalPeriods& rival,
                  const Timeline& timeline) {
  const std::string& used = file.table.period_heading;
  if (timeline.unit == Unit::step) {
    return !are_headed_alike(file.table, other.table) && rival.column.key != "year" &&
           timeline.shared_with(other.timeline) * 2 >= other.timeline.sequence.size();
  }
  if (tells_when_meant(used)) return false;
  if (tells_when_made(rival.column.heading) && is_in(period_keys, name_key(used))) return false;
  // Where both files give the start and the end of each period, either serves.
  return !are_headed_alike(file.table, other.table) || rival_like(other.table, rival) == nullptr;
}

/// Steps may agree though the dates beside them do not.
void check_dates_beside_steps(const TimedTable& file, const TimedTable& other, const RivalPeriods& rival,
                              const Timeline& dates, int near_year, const ReadOptions& options) {
  if (dates.unit == Unit::step || tells_when_made(rival.column.heading)) return;
  const RivalPeriods* const twin = rival_like(other.table, rival);
  auto others = twin != nullptr ? rival_timelines(*twin, near_year, options) : std::vector<Timeline>();
  std::erase_if(others, [&](const Timeline& theirs) { return theirs.unit != dates.unit; });
  if (others.empty() || std::ranges::any_of(others, [&](auto& theirs) { return dates.meets(theirs); }))
    return;
  refuse(
      "There is no period in common: by the column {}, {} has {}, and {} has {}. Check that they are the "
      "right files or, to match them by {} even so, add --ignore-column {}.",
      rival.column.heading, file.table.name, dates.span(), other.table.name, others.front().span(),
      file.table.period_heading, rival.column.flag_name());
}

[[noreturn]] void refuse_rival(const TimedTable& file, const RivalPeriods& rival, const Timeline& timeline) {
  const std::string& used = file.table.period_heading;
  refuse(
      "{}: the periods may be in {} ({}) or in {} ({}), and the two give different answers. Name the one "
      "that the values are for: --period-column {} or --period-column {}.",
      file.table.name, rival.column.heading, timeline.span(), used, file.timeline.span(),
      rival.column.flag_name(), exact_name(used));
}

/// The mean miss of the record by the model, with the model's steps moved on by `shift`.
double mean_miss(const TimedTable& record, const std::vector<double>& observed, const TimedTable& runs,
                 const std::vector<double>& simulated, double shift) {
  double sum = 0;
  double count = 0;
  for (std::size_t i = 0; i < observed.size(); ++i) {
    const double step = record.timeline.sequence[i] - shift;
    if (!runs.timeline.has(step)) continue;
    const double miss = observed[i] - simulated[runs.timeline.index_of(step)];
    if (std::isnan(miss)) continue;
    sum += std::abs(miss);
    ++count;
  }
  return count < 3 ? std::nan("") : sum / count;
}

std::vector<double> weeks_of_days(const Timeline& days, Weeks system) {
  return mapped(days.times, [&](double day) -> double {
    return Week::containing(static_cast<Day>(day), system).index();
  });
}

void label_days(const TimedTable& weekly, Timeline& days, const ReadOptions& options) {
  const auto is_off_beat = [&](double day) { return std::fmod(day - days.sequence.front(), 7) != 0; };
  if (std::ranges::any_of(days.sequence, is_off_beat)) return;
  std::vector<double> weeks = weeks_of_days(days, Weeks::iso);
  if (weeks != weeks_of_days(days, Weeks::epi))
    weeks = weeks_of_days(days, weekly.timeline.week_system(weekly.table.name, options));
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

void check_rival_periods(const TimedTable& file, const TimedTable& other, int near_year,
                         const ReadOptions& options) {
  const bool is_matched = file.timeline.shared_with(other.timeline) > 0;
  for (const RivalPeriods& rival : file.table.rivals) {
    const auto timelines =
        rival.differs ? rival_timelines(rival, near_year, options) : std::vector<Timeline>();
    const auto is_same = [&](const Timeline& timeline) {
      return timeline.unit == file.timeline.unit && timeline.sequence == file.timeline.sequence;
    };
    if (std::ranges::any_of(timelines, is_same)) continue;
    for (const Timeline& timeline : timelines) {
      const bool is_target = timeline.unit != Unit::step && tells_when_meant(rival.column.heading);
      if (is_target && file.timeline.unit != Unit::step && !tells_when_meant(file.table.period_heading)) {
        refuse_rival(file, rival, timeline);
      }
      if (timeline.sequence.size() < file.timeline.sequence.size())
        continue;  // It cannot tell the rows apart.
      if (is_matched && file.timeline.unit == Unit::step && &timeline == timelines.data()) {
        check_dates_beside_steps(file, other, rival, timeline, near_year, options);
      }
      if (timeline.shared_with(other.timeline) == 0) continue;
      const bool is_only_match = !is_matched && !tells_when_made(rival.column.heading) &&
                                 !tells_when_meant(file.table.period_heading);
      if (is_only_match || (is_matched && is_as_likely(file, other, rival, timeline))) {
        refuse_rival(file, rival, timeline);
      }
    }
  }
}

std::optional<bool> varies_at_step_zero(const std::deque<TimedTable>& files) {
  std::map<std::string, double> firsts;
  std::optional<bool> varies;
  for (const TimedTable& file : files) {
    if (file.timeline.unit != Unit::step || file.timeline.sequence.front() != 0) continue;
    for (const Readings& readings : file.table.measures) {
      std::optional<double> first;
      if (firsts.contains(readings.name)) first = firsts[readings.name];
      file.table.each_value(readings, [&](const Place& place, double value) {
        if (file.timeline.times[place.period] != 0) return;
        if (first) varies = varies.value_or(false) || value != *first;
        first = first.value_or(value);
      });
      if (first) firsts[readings.name] = *first;
    }
  }
  return varies;
}

void check_step_zero(const TimedTable& record, const TimedTable& runs, std::vector<std::string>& warnings) {
  const Timeline& steps = runs.timeline;
  if (record.timeline.unit != Unit::step || record.timeline.has(0) || runs.grouping || record.grouping)
    return;
  if (steps.unit != Unit::step || steps.sequence.front() != 0 || steps.spacing() != 1) return;
  const std::string doubt = fmt::format(
      "{}: step 0 differs between the replications, so it may be their first period and no starting state, "
      "as when a Mesa model collects at the end of step().",
      runs.table.name);
  constexpr std::string_view remedy =
      "If it is the record's step 1, add --shift-steps 1; if it is the starting state, add --shift-steps 0.";
  for (const Readings& readings : record.table.measures) {
    const Readings* const simulated = runs.table.find(readings.name);
    if (simulated == nullptr) continue;
    const auto observed = means_of(record, readings);
    const auto means = means_of(runs, *simulated);
    if (mean_miss(record, observed, runs, means, 1) < mean_miss(record, observed, runs, means, 0) / 3) {
      refuse("{} The two readings give different answers. {}", doubt, remedy);
    }
  }
  warn(warnings, "{} It is left out. {}", doubt, remedy);
}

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
  warn(warnings, "{}: only numbers its periods, {} to {}, so they are taken in order as {}.", runs.table.name,
       places.front(), places.back(), labels.span());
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
