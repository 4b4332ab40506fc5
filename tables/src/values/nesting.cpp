#include <algorithm>
#include <cmath>

#include "limits.hpp"
#include "values/alignment.hpp"
#include "words.hpp"

namespace biscay::tables {
namespace {

/// From `low` up to but not including `high`, in steps or else in seconds since 1970.
struct Stretch {
  double low;
  double high;
};

bool is_multiple(double length, double part) {
  const double count = length / part;
  return std::abs(count - std::round(count)) < 1e-6;
}

bool counts_years(const Timeline& timeline) {
  const auto is_year = [](double year) { return year >= 1000 && year < 3000 && year == std::floor(year); };
  return timeline.unit == Unit::step && timeline.grain == Grain::year &&
         std::ranges::all_of(timeline.sequence, is_year);
}

bool combines(const ReadOptions& options) {
  return options.aggregate != Aggregate::detect && options.aggregate != Aggregate::none;
}

/// Where a time starts, on the scale of a Stretch.
double start_of(Unit unit, double time) {
  if (unit == Unit::month) time = (month_zero + static_cast<int>(time)).first_day();
  return unit == Unit::month || unit == Unit::day ? time * seconds_a_day : time;
}

class Nester {
 public:
  Nester(const TimedTable& fine, const TimedTable& coarse, const ReadOptions& options,
         const NestingFacts& facts)
      : fine_(fine), coarse_(coarse), options_(options), facts_(facts), gap_(fine.timeline.spacing()) {}

  Grouping group(Nesting nesting) {
    const std::vector<Stretch> stretches =
        nesting == Nesting::by_steps ? step_stretches() : dated_stretches();
    const std::vector<double> times = fine_times(stretches.back().high);
    Grouping grouping{coarse_.timeline, {}, options_.aggregate == Aggregate::mean};
    std::vector<double> whole;
    const auto starts_before = [&](double time, double bound) { return start(time) < bound; };
    for (std::size_t i = 0; i < stretches.size(); ++i) {
      const auto [low, high] = stretches[i];
      const auto first = std::ranges::lower_bound(times, low, starts_before);
      const auto end = std::lower_bound(first, times.end(), high, starts_before);
      if (first == end || start(*first - gap_) >= low || start(end[-1] + gap_) < high) continue;
      if (std::round((end[-1] - *first) / gap_) != static_cast<double>(end - first - 1)) continue;
      whole.push_back(coarse_.timeline.sequence[i]);
      grouping.parts.emplace_back(options_.aggregate == Aggregate::last ? end - 1 : first, end);
    }
    grouping.whole.retime(coarse_.timeline.unit, std::move(whole));
    return grouping;
  }

 private:
  [[nodiscard]] double start(double time) const { return start_of(fine_.timeline.unit, time); }

  [[nodiscard]] std::vector<double> fine_times(double high) const {
    std::vector<double> times = fine_.timeline.sequence;
    const double last = times.back();
    for (double count = 1; facts_.fill_to && times.size() < max_periods; ++count) {
      const double time = without_drift(last + count * gap_);
      if (time > *facts_.fill_to || start(time) >= high || time <= times.back()) break;
      times.push_back(time);
    }
    return times;
  }

  /// Whether step 0 is the first of its period, or else the state before it.
  [[nodiscard]] bool counts_from_zero(double length) const {
    const double last = fine_.timeline.sequence.back();
    const bool is_settled = options_.shift_steps && !fine_.table.is_record;
    if (fine_.timeline.sequence.front() != 0 || is_settled) return false;
    if (is_multiple(last + gap_, length) && facts_.varies_at_zero != false) return true;
    if (is_multiple(last, length) && facts_.varies_at_zero != true) return false;
    refuse("{}: it is not clear whether {} 0 is part of the first {}. {}", fine_.table.name,
           fine_.timeline.noun(), coarse_.timeline.noun(),
           fine_.table.is_record
               ? "Number the periods from 1."
               : "If it is, add --shift-steps 1; if it is the starting state, add --shift-steps 0.");
  }

  [[nodiscard]] std::vector<Stretch> step_stretches() const {
    const auto length = options_.steps_per_period > 0 && !fine_.table.is_record
                            ? static_cast<double>(options_.steps_per_period)
                            : grains_in(fine_.timeline.grain, coarse_.timeline.grain);
    const std::vector<double>& periods = coarse_.timeline.sequence;
    const bool from_zero = counts_from_zero(length);
    const bool has_no_spare = fine_.timeline.sequence.front() != 0 &&
                              fine_.timeline.sequence.back() == (periods.back() + 1) * length;
    const double first_period = periods.front() == 0 && (from_zero || has_no_spare) ? 0 : 1;
    const double margin = (from_zero ? -gap_ : gap_) / 1000;
    return mapped(periods, [&](double period) {
      const double low = (period - first_period) * length + margin;
      return Stretch{low, low + length};
    });
  }

  /// For periods that are known by one date and last until the next.
  [[nodiscard]] bool is_marked_by_end(double length) const {
    if (options_.dates_mark != DatesMark::detect) return options_.dates_mark == DatesMark::end;
    const Timeline& coarse = coarse_.timeline;
    const std::string& heading = coarse_.table.period_heading;
    if (coarse.unit == Unit::step || mentions(heading, "end ending ended ends")) return true;
    if (mentions(heading, "start starting begin beginning commencing")) return false;
    for (const bool by_end : {false, true}) {
      const double low = spaced_stretch(coarse.sequence.front(), length, by_end).low;
      const double high = spaced_stretch(coarse.sequence.back(), length, by_end).high;
      const double first = fine_.timeline.sequence.front();
      const double last = fine_.timeline.sequence.back();
      if (start(first - gap_) < low && start(first) >= low && start(last) < high &&
          start(last + gap_) >= high) {
        return by_end;
      }
    }
    refuse(
        "{}: it is not clear whether {} is the start of its period or the end. Add --dates-mark start or "
        "--dates-mark end.",
        coarse_.table.name, coarse.text(coarse.sequence.front()));
  }

  [[nodiscard]] Stretch spaced_stretch(double time, double length, bool by_end) const {
    const Unit unit = coarse_.timeline.unit;
    const double past = unit == Unit::step ? gap_ / 1000 : 1;  // the least that takes in the time itself
    const double low = by_end ? time + past - length : (unit == Unit::step ? time - past : time);
    return {start_of(unit, low), start_of(unit, low + length)};
  }

  [[nodiscard]] Stretch calendar_stretch(double time) const {
    const Timeline& coarse = coarse_.timeline;
    // A time may mark the end of its hour, so that midnight belongs to the day before.
    const double late = fine_.timeline.unit == Unit::time && options_.dates_mark == DatesMark::end ? 1 : 0;
    const auto between = [&](Unit unit, double low, double length) {
      return Stretch{start_of(unit, low) + late, start_of(unit, low + length) + late};
    };
    if (coarse.unit == Unit::step) return between(Unit::month, time * 12, 12);
    if (coarse.unit != Unit::week) return between(coarse.unit, time, 1);
    const Weeks system = coarse.week_system(coarse_.table.name, options_);
    return between(Unit::day, Week::at(static_cast<int>(time)).first_day(system), 7);
  }

  [[nodiscard]] std::vector<Stretch> dated_stretches() const {
    const Timeline& coarse = coarse_.timeline;
    const double length = coarse.spacing();
    const bool may_be_spaced = (coarse.unit == Unit::day || coarse.unit == Unit::month) && length > 1;
    const bool is_spaced = coarse.unit == fine_.timeline.unit || (may_be_spaced && is_regular(coarse, 3));
    const bool by_end = is_spaced && is_marked_by_end(length);
    auto stretches = mapped(coarse.sequence, [&](double time) {
      return is_spaced ? spaced_stretch(time, length, by_end) : calendar_stretch(time);
    });
    // A week 53 that its year lacks would be the next year's week 1 over again.
    for (std::size_t i = 1; coarse.unit == Unit::week && i < stretches.size(); ++i) {
      if (stretches[i].low >= stretches[i - 1].high) continue;
      refuse("{}: {} and {} are the same days. Check which system numbers its weeks.", coarse_.table.name,
             coarse.text(coarse.sequence[i - 1]), coarse.text(coarse.sequence[i]));
    }
    return stretches;
  }

  const TimedTable& fine_;
  const TimedTable& coarse_;
  const ReadOptions& options_;
  const NestingFacts& facts_;
  double gap_;
};

}  // namespace

bool is_regular(const Timeline& timeline, std::size_t fewest) {
  const double spacing = timeline.spacing();
  std::size_t at_spacing = 0;
  for (std::size_t i = 1; i < timeline.sequence.size(); ++i) {
    const double gap = timeline.sequence[i] - timeline.sequence[i - 1];
    if (!is_multiple(gap, spacing)) return false;
    at_spacing += gap < 1.5 * spacing ? 1 : 0;
  }
  return timeline.sequence.size() >= fewest && at_spacing * 3 >= (timeline.sequence.size() - 1) * 2;
}

Nesting nesting_of(const TimedTable& fine_file, const TimedTable& coarse_file, const ReadOptions& options) {
  const Timeline& fine = fine_file.timeline;
  const Timeline& coarse = coarse_file.timeline;
  const double gap = fine.spacing();
  if (gap <= 0) return Nesting::none;
  if (fine.unit == Unit::step && coarse.unit == Unit::step) {
    if (options.steps_per_period > 0) return fine_file.table.is_record ? Nesting::none : Nesting::by_steps;
    if (fine.grain != Grain::unknown && coarse.grain != Grain::unknown && fine.grain != coarse.grain) {
      return fine.grain < coarse.grain ? Nesting::by_steps : Nesting::none;
    }
    if (!combines(options)) return Nesting::none;  // Step 7 is step 7.
  }
  if (fine.unit == Unit::week) return Nesting::none;
  if (fine.unit == coarse.unit) {
    const bool is_spaced = coarse.spacing() > 1.5 * gap && is_multiple(coarse.spacing(), gap) &&
                           is_regular(coarse, combines(options) ? 2 : 3);
    return is_spaced ? Nesting::by_spacing : Nesting::none;
  }
  const bool is_unbroken =
      fine.unit == Unit::time ? is_multiple(seconds_a_day, gap) && gap < seconds_a_day : gap == 1;
  const bool is_longer = coarse.unit > fine.unit || counts_years(coarse);
  return fine.unit != Unit::step && is_unbroken && is_longer ? Nesting::by_calendar : Nesting::none;
}

Grouping group_periods(const TimedTable& fine, const TimedTable& coarse, Nesting nesting,
                       const ReadOptions& options, const NestingFacts& facts) {
  return Nester(fine, coarse, options, facts).group(nesting);
}

}  // namespace biscay::tables
