#include <array>
#include <set>
#include <tuple>

#include "biscay/core/calendar.hpp"

#include "values/table.hpp"
#include "words.hpp"

namespace biscay::tables {
namespace {

Timeline timeline_of(Unit unit, std::vector<double> times) {
  Timeline timeline;
  timeline.retime(unit, std::move(times));
  return timeline;
}

/// Months, if the dates are one a month; days, unless some give no day or all mark a month's start or end.
std::vector<Timeline> timelines_of(const std::vector<Date>& dates) {
  std::vector<double> months;
  std::vector<double> days;
  bool all_start = true;
  bool all_end = true;
  for (const Date& date : dates) {
    const Month month(date.year, date.month);
    months.push_back(month - month_zero);
    if (date.day == 0) continue;
    days.push_back(month.first_day() + date.day - 1);
    all_start = all_start && date.day == 1;
    all_end = all_end && date.day == month.days();
  }
  Timeline by_month = timeline_of(Unit::month, std::move(months));
  if ((all_start || all_end) && (days.size() != 1 || dates.size() > 1)) {
    by_month.is_orderly = by_month.is_orderly || !days.empty();
    return {std::move(by_month)};
  }
  Timeline by_day = timeline_of(Unit::day, std::move(days));
  const auto in_one_month = [](double a, double b) {
    return Month::containing(static_cast<Day>(a)) == Month::containing(static_cast<Day>(b));
  };
  const bool is_monthly = std::ranges::adjacent_find(by_day.sequence, in_one_month) == by_day.sequence.end();
  std::vector<Timeline> timelines;
  if (is_monthly) timelines.push_back(std::move(by_month));
  by_day.is_far_fetched = is_monthly;
  if (by_day.times.size() == dates.size()) timelines.push_back(std::move(by_day));
  return timelines;
}

/// Times of day count if a day has two. Otherwise they are dropped, unless the other file needs them.
std::vector<Timeline> with_times(const std::vector<Date>& dates, const std::vector<Clock>& clocks,
                                 bool keeps_instants) {
  std::vector<Timeline> timelines = timelines_of(dates);
  const bool lacks_days = std::ranges::any_of(dates, [](Date date) { return date.day == 0; });
  const bool lacks_times = std::ranges::all_of(clocks, [](auto& clock) { return clock.seconds == 0; });
  if (!keeps_instants && (lacks_days || lacks_times)) return timelines;
  std::vector<double> seconds;
  std::set<Day> days;
  for (std::size_t i = 0; i < dates.size(); ++i) {
    const Day day = dates[i].first_day();
    days.insert(day);
    seconds.push_back(static_cast<double>(day) * seconds_a_day + clocks[i].seconds -
                      clocks[i].offset.value_or(0));
  }
  Timeline by_time = timeline_of(Unit::time, std::move(seconds));
  for (const Clock& clock : clocks) {
    by_time.has_zone = by_time.has_zone || clock.offset;
    by_time.has_offset = by_time.has_offset || clock.offset.value_or(0) != 0;
  }
  by_time.is_far_fetched = !keeps_instants && by_time.sequence.size() <= days.size();
  if (!by_time.is_far_fetched) timelines.clear();
  timelines.push_back(std::move(by_time));
  return timelines;
}

std::vector<Timeline> as_dates(const std::vector<PeriodLabel>& labels, DateOrder order, int near_year,
                               bool keeps_instants) {
  std::vector<Date> dates;
  std::vector<Clock> clocks;
  for (const PeriodLabel& label : labels) {
    const auto date = label.date(order, near_year);
    if (!date) return {};
    dates.push_back(*date);
    clocks.push_back(label.clock.value_or(Clock()));
  }
  return with_times(dates, clocks, keeps_instants);
}

/// A spreadsheet counts days from 1899-12-30, and shows the count when a cell loses its format. In JSON,
/// pandas counts milliseconds from 1970.
std::vector<Timeline> as_serials(const std::vector<double>& steps, bool keeps_instants) {
  constexpr double serial_of_1970 = 25'569;
  const bool are_milliseconds = std::abs(steps.front()) > 1e10;
  std::vector<Date> dates;
  std::vector<Clock> clocks;
  for (const double step : steps) {
    const double seconds =
        are_milliseconds ? step / 1000 : std::round((step - serial_of_1970) * (seconds_a_day / 60.0)) * 60;
    const double days = std::floor(seconds / seconds_a_day);
    if (days < 367 - serial_of_1970 || days > 80'000 - serial_of_1970) return {};
    dates.push_back(Date::of(static_cast<Day>(days)));
    clocks.push_back({static_cast<int>(seconds - days * seconds_a_day)});
  }
  auto timelines = with_times(dates, clocks, keeps_instants);
  for (Timeline& timeline : timelines) timeline.is_far_fetched = timeline.is_from_serials = true;
  return timelines;
}

std::vector<Timeline> as_steps(const std::vector<PeriodLabel>& labels, const ReadOptions& options, int shift,
                               bool keeps_instants) {
  std::vector<double> steps;
  for (const PeriodLabel& label : labels) {
    if (!label.step) return {};
    steps.push_back(without_drift(*label.step + shift));
  }
  std::vector<Timeline> timelines = as_serials(steps, keeps_instants);
  const auto counts_months = [](double step) {
    return step >= 0 && step < 10'000 && step == std::floor(step);
  };
  const bool are_months = options.step_one && std::ranges::all_of(steps, counts_months);
  if (are_months) {
    for (double& step : steps) step += (*options.step_one - month_zero) - 1;
  }
  timelines.push_back(timeline_of(are_months ? Unit::month : Unit::step, std::move(steps)));
  return timelines;
}

std::optional<Timeline> as_weeks(const std::vector<PeriodLabel>& labels, std::string_view heading) {
  std::vector<double> indexes;
  for (const PeriodLabel& label : labels) {
    if (!label.week) return std::nullopt;
    indexes.push_back(label.week->index());
  }
  Timeline timeline = timeline_of(Unit::week, std::move(indexes));
  const std::string key = name_key(heading);
  if (labels.front().is_iso_week || key.starts_with("iso")) timeline.weeks = Weeks::iso;
  if (key.starts_with("epi") || key.starts_with("mmwr")) timeline.weeks = Weeks::epi;
  return timeline;
}

[[noreturn]] void refuse_mixed_labels(const Table& table, const std::vector<PeriodLabel>& labels,
                                      DateOrder asked, int near_year) {
  const auto first_misfit = [&](auto fits) {
    return static_cast<std::uint32_t>(std::ranges::find_if_not(labels, fits) - labels.begin());
  };
  std::uint32_t misfit = first_misfit([](const PeriodLabel& label) { return label.step.has_value(); });
  for (const DateOrder order : {DateOrder::day_first, DateOrder::month_first, DateOrder::year_first}) {
    if (asked != DateOrder::detect && order != asked) continue;
    misfit =
        std::max(misfit, first_misfit([&](auto& label) { return label.date(order, near_year).has_value(); }));
  }
  misfit = std::max(misfit, first_misfit([](const PeriodLabel& label) { return label.week.has_value(); }));
  if (misfit == labels.size()) {
    refuse("{}: its periods mix months and days. Write them all one way.", table.name);
  }
  refuse_at(
      table.name, table.period_lines[misfit],

      "the period {} does not fit {}. Write them all one way, such as 1942-10.", shown(table.periods[misfit]),
      asked == DateOrder::detect
          ? "with the others, such as " + shown(table.periods[misfit == 0 ? table.periods.size() - 1 : 0])
          : "--date-order");
}

/// Whether all the periods of one lie among those of the other.
bool fit_together(const Timeline& a, const Timeline& b) {
  if (a.unit == Unit::day && b.unit > Unit::day) return fit_together(b, a);
  if (a.unit == Unit::time && b.unit == Unit::day) return fit_together(b, a);
  if (a.unit == Unit::day && b.unit == Unit::time) {  // A lone date is a day, against the hours of that day.
    return a.sequence.size() == 1 && a.has(std::floor(b.sequence[b.sequence.size() / 2] / seconds_a_day));
  }
  if (a.unit == Unit::week && b.unit == Unit::day) {
    const auto is_in_a_week = [&](double day) {
      return a.has(Week::containing(static_cast<Day>(day), a.weeks).index());
    };
    return std::ranges::any_of(b.sequence, is_in_a_week);
  }
  if (a.unit == Unit::month && b.unit == Unit::day) {
    // Monthly dates that the other file covers day by day are still months. The clash is refused later.
    return a.is_orderly && a.sequence.size() > 2 && std::ranges::all_of(a.sequence, [&](double time) {
             return b.has((month_zero + static_cast<int>(time)).first_day());
           });
  }
  const auto within = [](auto& x, auto& y) { return std::includes(y.begin(), y.end(), x.begin(), x.end()); };
  return a.unit == b.unit && (within(a.sequence, b.sequence) || within(b.sequence, a.sequence));
}

}  // namespace

std::string Timeline::text(double time) const {
  if (unit == Unit::step) return fmt::format("{}", time);
  if (unit == Unit::time) {
    const double day = std::floor(time / seconds_a_day);
    return fmt::format("{} {}", day_text(static_cast<Day>(day)),
                       clock_text(static_cast<int>(time - day * seconds_a_day)));
  }
  const int index = static_cast<int>(time);
  if (unit == Unit::week) return fmt::format("{}-W{:02}", Week::at(index).year, Week::at(index).number);
  return unit == Unit::day ? day_text(index) : (month_zero + index).text();
}

std::vector<std::string> Timeline::texts(std::span<const double> some) const {
  return mapped(some, [&](double time) { return text(time); });
}

std::string Timeline::named(std::span<const double> some) const {
  return (unit == Unit::step ? "step " : "") + listed(texts(some));
}

std::string_view Timeline::noun() const {
  constexpr std::array<std::string_view, 5> nouns{"", "time", "day", "week", "month"};
  return unit == Unit::step ? grain_text(grain) : nouns[static_cast<std::size_t>(unit)];
}

double Timeline::spacing() const {
  double least = 0;
  for (std::size_t i = 1; i < sequence.size(); ++i) {
    if (i == 1 || sequence[i] - sequence[i - 1] < least) least = sequence[i] - sequence[i - 1];
  }
  return without_drift(least);
}

Weeks Timeline::week_system(const std::string& file, const ReadOptions& options) const {
  if (options.weeks != Weeks::detect) return options.weeks;
  if (weeks != Weeks::detect) return weeks;
  refuse(
      "{}: does not say which days make its weeks. Add --weeks iso if they run from Monday to Sunday, or "
      "--weeks epi if from Sunday to Saturday.",
      file);
}

void Timeline::retime(Unit new_unit, std::vector<double> new_times) {
  unit = new_unit;
  times = std::move(new_times);
  sequence = times;
  std::ranges::sort(sequence);
  sequence.erase(std::unique(sequence.begin(), sequence.end()), sequence.end());
  const auto is_uneven = [&](double a, double b) { return b - a != sequence[1] - sequence[0]; };
  is_orderly = std::ranges::adjacent_find(sequence, is_uneven) == sequence.end();
}

std::string Timeline::span() const {
  if (sequence.size() == 1) return fmt::format("{} {}", noun(), text(sequence.front()));
  return fmt::format("{}s {} to {}", noun(), text(sequence.front()), text(sequence.back()));
}

std::optional<int> stated_year(const Table& table) {
  for (std::uint32_t i = 0; i < table.periods.size(); ++i) {
    if (const auto year = period_in(table.periods[i]).full_year()) return year;
  }
  return std::nullopt;
}

std::vector<Timeline> possible_timelines(const Table& table, int near_year, const ReadOptions& options,
                                         int shift) {
  std::vector<PeriodLabel> labels;
  labels.reserve(table.periods.size());
  for (std::uint32_t i = 0; i < table.periods.size(); ++i) {
    labels.push_back(period_in(table.periods[i]));
    const auto number = table.keeps_instants ? cell_number(table.periods[i]) : std::nullopt;
    if (number) labels.back().step = number->given(table.decimal);
  }
  if (auto weeks = as_weeks(labels, table.period_heading)) return {std::move(*weeks)};
  std::vector<Timeline> steps = as_steps(labels, options, shift, table.keeps_instants);
  if (!steps.empty()) {
    const Grain labelled = grain_named(table.periods[0]);
    steps.back().grain = labelled != Grain::unknown ? labelled : grain_named(table.period_heading);
  }
  std::vector<Timeline> possible;
  const auto add_dates = [&](DateOrder order, bool is_far_fetched) {
    for (Timeline& timeline : as_dates(labels, order, near_year, table.keeps_instants)) {
      const auto is_same = [&](auto& other) {
        return other.unit == timeline.unit && other.times == timeline.times;
      };
      timeline.is_far_fetched = timeline.is_far_fetched || is_far_fetched;
      if (std::ranges::none_of(possible, is_same)) possible.push_back(std::move(timeline));
    }
  };
  add_dates(options.date_order == DateOrder::detect ? DateOrder::day_first : options.date_order, false);
  if (options.date_order == DateOrder::detect) {
    add_dates(DateOrder::month_first, false);
    add_dates(DateOrder::year_first, !possible.empty());
  }
  if (!steps.empty() && !possible.empty()) {  // 194210 and 10.42 are numbers too.
    const auto& months = possible.front().sequence;
    const bool are_dates = labels.front().is_calendar() || (months.size() > 1 && months[1] - months[0] == 1);
    for (Timeline& timeline : are_dates ? steps : possible) timeline.is_far_fetched = true;
  }
  std::move(steps.begin(), steps.end(), std::back_inserter(possible));
  if (possible.empty()) refuse_mixed_labels(table, labels, options.date_order, near_year);
  return possible;
}

std::vector<Timeline> days_or_steps(const Table& table, int near_year, const ReadOptions& options) {
  std::vector<Timeline> possible = possible_timelines(table, near_year, options);
  for (Timeline& timeline : possible) {
    std::vector<double> days = timeline.times;
    for (double& time : days) {
      if (timeline.unit == Unit::time) time = std::floor(time / seconds_a_day);
      if (timeline.unit == Unit::week)
        time = Week::at(static_cast<int>(time)).first_day(timeline.week_system(table.name, options));
      if (timeline.unit == Unit::month) time = (month_zero + static_cast<int>(time)).first_day();
    }
    if (timeline.unit != Unit::step) timeline.retime(Unit::day, std::move(days));
    timeline.is_orderly = false;  // Events are evenly spaced only by chance.
  }
  return possible;
}

Timeline choose_timeline(Table& table, const std::vector<Timeline>& possible,
                         const std::vector<Timeline>& others) {
  const auto faults = [&](const Timeline& timeline) {
    const auto fits = [&](const Timeline& other) {
      return !(timeline.is_far_fetched && other.is_far_fetched) && fit_together(timeline, other);
    };
    return std::tuple{std::ranges::none_of(others, fits), timeline.is_far_fetched, !timeline.is_orderly,
                      timeline.unit != Unit::time};
  };
  const auto best =
      std::ranges::min_element(possible, [&](auto& a, auto& b) { return faults(a) < faults(b); });
  const auto rival =
      std::find_if(best + 1, possible.end(), [&](auto& other) { return faults(other) == faults(*best); });
  if (rival != possible.end()) {
    std::uint32_t label = 0;
    while (label + 1 < table.periods.size() &&
           best->text(best->times[label]) == rival->text(rival->times[label]))
      ++label;
    refuse_at(table.name, table.period_lines[label],
              "the date {} is ambiguous: the file may hold {} or {}. Add --date-order day-first or "
              "--date-order month-first, or write dates as 1942-10-01.",
              shown(table.periods[label]), best->span(), rival->span());
  }
  if (best->is_from_serials) {
    warn(table.warnings, "{}: periods such as {} are read as dates that lost their format: {}.", table.name,
         table.periods[0], best->span());
  }
  return *best;
}

}  // namespace biscay::tables
