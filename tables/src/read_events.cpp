// What only the files of events together can settle: their times, their runs, and whether their places agree.
#include <cmath>
#include <numeric>

#include "biscay/tables/events.hpp"

#include "cells/workbook.hpp"
#include "values/alignment.hpp"
#include "values/scan.hpp"

namespace biscay::tables {
namespace {

/// Gives the labels days or steps. Numbers are dates that lost their format if their heading says so, or if
/// they then meet the `other` file's dates.
void settle_times(EventFile& file, const Timeline& other, int near_year, const ReadOptions& options) {
  Table& table = file.table;
  if (table.periods.size() == 0 || file.timeline.unit == Unit::day) return;
  std::vector<Timeline> possible = possible_timelines(table, near_year, options);
  for (Timeline& timeline : possible) {
    file.timeline.weeks = timeline.weeks;
    std::vector<double> days = timeline.times;
    for (double& time : days) {
      if (timeline.unit == Unit::time) time = std::floor(time / seconds_a_day);
      if (timeline.unit == Unit::week)
        time = Week::at(static_cast<int>(time)).first_day(week_system(file, options));
      if (timeline.unit == Unit::month) time = (month_zero + static_cast<int>(time)).first_day();
    }
    if (timeline.unit != Unit::step) timeline.retime(Unit::day, std::move(days));
    timeline.is_orderly = false;  // Events are evenly spaced only by chance.
  }
  const auto is_meant = [&](const Timeline& dates) {
    const double number = std::abs(plain_number(table.periods[0]).value_or(0));
    const bool meets = other.unit == Unit::day && dates.sequence.front() <= other.sequence.back() &&
                       other.sequence.front() <= dates.sequence.back();
    return dates.is_from_serials &&
           (meets || number > 1e10 || (number > 3000 && mentions(table.period_heading, "date datum")));
  };
  if (std::ranges::any_of(possible, is_meant)) std::erase_if(possible, std::not_fn(is_meant));
  file.timeline = choose_timeline(table, possible, {});
}

void check_alike(const EventFile& record, const EventFile& runs) {
  const auto differ = [&](std::string_view how) {
    refuse("{} and {} {}", record.table.name, runs.table.name, how);
  };
  const auto changes_day = [](const EventFile& file) {
    return std::ranges::any_of(file.rows, [](const EventRow& event) { return event.days_to_utc != 0; });
  };
  const Timeline& a = record.timeline;
  const Timeline& b = runs.timeline;
  if (record.is_on_globe != runs.is_on_globe)
    differ("give places differently. Give lat and lon in both, or x and y in both.");
  if (record.rows.empty() || runs.rows.empty()) return;
  if (a.times.empty() != b.times.empty())
    differ(
        "do not both have a column of times. Name it with --period-column or, to compare only places and "
        "numbers, leave the other out with --ignore-column.");
  if (a.unit != b.unit || (a.grain != b.grain && std::min(a.grain, b.grain) != Grain::unknown)) {
    differ(
        fmt::format("give times differently: {} against {}. Give dates in both, or the same steps in both.",
                    a.span(), b.span()));
  }
  if (record.has_zone != runs.has_zone && (changes_day(record) || changes_day(runs))) {
    differ(
        "do not both state a time zone, and some events fall on another day in UTC than as they are written. "
        "Write both with an offset, or both without.");
  }
}

/// Where each run of a file stands among its replications, and how many there are with those that have no
/// row.
struct RunOrder {
  std::vector<std::size_t> places;
  std::size_t count;
};

/// The runs' numbers in `order`, if they may count the runs. Seeds such as 10, 20 and 30 do not.
std::vector<std::size_t> run_numbers(const Labels& labels, const std::vector<std::uint32_t>& order) {
  std::vector<std::size_t> numbers;
  std::size_t step = 0;
  for (const std::uint32_t run : order) {
    if (!is_whole_number(labels[run]) || labels[run].size() > 9) return {};
    numbers.push_back(std::stoul(std::string(labels[run])));
    step = std::gcd(step, numbers.back() - numbers.front());
  }
  const bool is_counting = !numbers.empty() && (step == 1 || numbers.size() < 5) &&
                           numbers.back() - numbers.front() < 50 * numbers.size();
  return is_counting ? numbers : std::vector<std::size_t>();
}

/// A run in which nothing happened has no row of its own accord. `doubts` says that such runs would sway the
/// verdict.
RunOrder order_runs(EventFile& file, bool is_alone, std::size_t stated, bool doubts) {
  Labels& labels = file.table.replications;
  if (file.run_heading.empty()) return {{0}, 1};
  // If --where parts the rows of one run, the runs that it leaves no row of were made too.
  const auto passed_over = file.passed_over.all();
  const bool parts_runs =
      std::ranges::any_of(passed_over, [&](auto& label) { return labels.find(label).has_value(); });
  for (const std::string& label : passed_over) {
    if (parts_runs && !label.empty()) labels.add(label);
  }
  const auto order = labels.in_natural_order();
  auto numbers = passed_over.empty() || parts_runs ? run_numbers(labels, order) : std::vector<std::size_t>();
  const bool lists_empty_runs =
      std::ranges::any_of(file.runs, [](RunRows run) { return run.events + run.others == 0; });
  if (stated > 0
          ? !is_alone || (!numbers.empty() && numbers.back() - (numbers.front() == 0 ? 0 : 1) >= stated)
          : lists_empty_runs)
    numbers.clear();
  const std::size_t first =
      numbers.empty() ? 0 : (stated > 0 ? std::min<std::size_t>(numbers.front(), 1) : numbers.front());
  RunOrder runs{std::vector<std::size_t>(order.size()),
                numbers.empty() ? std::max<std::size_t>(order.size(), 1) : numbers.back() + 1 - first};
  for (std::size_t i = 0; i < order.size(); ++i)
    runs.places[order[i]] = numbers.empty() ? i : numbers[i] - first;
  if (stated > 0 || lists_empty_runs || order.empty()) return runs;

  std::size_t fewest = max_events;
  for (const RunRows& run : file.runs) fewest = std::min(fewest, run.events + run.others);
  if (const std::size_t gaps = runs.count - order.size(); gaps > 0) {
    const bool is_unlikely = gaps > order.size() && (fewest > 1 || mentions(file.run_heading, "seed"));
    object(is_unlikely,
           fmt::format("{}: {} runs from {} to {} with {} gap{} in the numbering, which {} runs without "
                       "events. Such runs cannot be seen at either end. Say how many were made: --reps {} or "
                       "more if the gaps are runs, or --reps {} if they are not.",
                       file.table.name, file.run_heading, numbers.front(), numbers.back(), gaps,
                       gaps == 1 ? "" : "s", is_unlikely ? "may or may not be" : "count as", runs.count,
                       order.size()),
           file.table.warnings);
  } else if ((numbers.empty() || (first > 1 && is_alone)) && (fewest <= 3 || doubts)) {
    file.table.warnings.push_back(
        fmt::format("{}: a run without events has no row, so it cannot be seen. If more than {} were made, "
                    "give their number with --reps.",
                    file.table.name, runs.count));
  }
  return runs;
}

/// The least and the most of each of time, x and y.
struct EventBounds {
  PlacedEvent low{HUGE_VAL, HUGE_VAL, HUGE_VAL};
  PlacedEvent high{-HUGE_VAL, -HUGE_VAL, -HUGE_VAL};

  void add(const PlacedEvent& event) {
    low = {std::min(low.time, event.time), std::min(low.x, event.x), std::min(low.y, event.y)};
    high = {std::max(high.time, event.time), std::max(high.x, event.x), std::max(high.y, event.y)};
  }
  [[nodiscard]] bool holds(double x, double y) const {
    return x >= low.x && x <= high.x && y >= low.y && y <= high.y;
  }
};

/// 0,0 is what many programs write for no place. On a plane it may well be one, unless it lies far from the
/// rest.
void leave_out_origins(std::deque<EventFile>& files) {
  const auto is_origin = [](const EventRow& event) { return event.place == std::array{0.0, 0.0}; };
  EventBounds others;
  for (const EventFile& file : files) {
    for (const EventRow& event : file.rows) {
      if (!is_origin(event)) others.add({0, event.place[0], event.place[1]});
    }
  }
  const auto is_far = [](double low, double high) { return high > low && std::max(low, -high) > high - low; };
  if (!files.front().is_on_globe && !is_far(others.low.x, others.high.x) &&
      !is_far(others.low.y, others.high.y))
    return;
  for (EventFile& file : files) {
    const std::size_t count = std::erase_if(file.rows, is_origin);
    file.table.account.left_out["no_place"] += count;
    if (count > 0)
      file.table.warnings.push_back(
          file.table.name + ": 0,0 is taken for an unknown place. If it is a real one, add --missing none.");
  }
}

void check_against_runs(EventData& data, const EventFile& record, const ReadOptions& options) {
  EventBounds runs;
  for (const auto& run : data.simulated) std::ranges::for_each(run, [&](auto& event) { runs.add(event); });
  const auto count = [&](auto test) {
    return static_cast<std::size_t>(std::ranges::count_if(data.observed, test));
  };
  const std::string& file = record.table.name;
  if (data.observed.empty() || runs.low.x > runs.high.x) return;
  if (count([&](auto& event) { return runs.holds(event.x, event.y); }) == 0) {
    const bool is_confirmed =
        std::ranges::any_of(options.measure_columns, [](auto& pair) { return pair.first == "lat"; });
    if (2 * count([&](auto& event) { return runs.holds(event.y, event.x); }) > data.observed.size()) {
      object(data.is_on_globe && !is_confirmed,
             fmt::format("{}: its places lie far from the simulated ones, and among them if the two "
                         "coordinates are swapped. Exchange the two headings in the file that is wrong{}.",
                         file,
                         data.is_on_globe ? " or, if both are right, add --measure-column lat=COLUMN with "
                                            "the heading of the latitudes"
                                          : ""),
             data.warnings);
    } else if (data.is_on_globe && 2 * count([&](auto& event) {
                                     return runs.holds(-event.x, event.y) || runs.holds(event.x, -event.y);
                                   }) > data.observed.size()) {
      data.warnings.push_back(file +
                              ": its places mirror the simulated ones. If a file has lost the signs of west "
                              "or south, add them, or a column of hemispheres.");
    }
  }
  const double margin = (runs.high.time - runs.low.time) / 10;
  const std::size_t outside = count([&](auto& event) {
    return event.time < runs.low.time - margin || event.time > runs.high.time + margin;
  });
  if (outside == 0) return;
  data.warnings.push_back(
      fmt::format("{}: {} of its {} events fall outside the simulated {}s, {} to {}, and count against the "
                  "model. If the model was not run for those, remove them from the record.",
                  file, outside, data.observed.size(), record.timeline.noun(),
                  record.timeline.text(runs.low.time), record.timeline.text(runs.high.time)));
}

/// Takes the file's events, by replication, and completes its account.
std::vector<std::vector<PlacedEvent>> events_by_run(EventFile& file, const RunOrder& order) {
  std::vector<std::vector<PlacedEvent>> runs(order.count);
  FileAccount& account = file.table.account;
  account.events = file.rows.size();
  for (; !file.rows.empty(); file.rows.pop_front()) {
    const EventRow& row = file.rows.front();
    const double time = file.timeline.times.empty() ? 0 : file.timeline.times[row.period] + row.days_to_utc;
    runs[order.places[row.replication]].push_back({time, row.place[0], row.place[1]});
  }
  account.empty_runs =
      file.table.is_record ? 0 : std::ranges::count_if(runs, [](auto& run) { return run.empty(); });
  std::erase_if(account.left_out, [](auto& cause) { return cause.second == 0; });
  account.rows_left_out = 0;
  for (const auto& [cause, count] : account.left_out) {
    account.rows_left_out += count;
    if (cause.starts_with("no_"))
      file.table.warnings.push_back(
          fmt::format("{}: {} event{} with no {} {} left out, which lowers its count.", file.table.name,
                      count, count == 1 ? "" : "s", cause.substr(3), count == 1 ? "is" : "are"));
  }
  return runs;
}

/// The record comes first. Their times are settled, and alike.
std::deque<EventFile> read_event_files(const TableSource& observed, std::span<const TableSource> simulated,
                                       const ReadOptions& options) {
  std::deque<EventFile> files;
  EventFile& record = files.emplace_back(read_event_file({observed, options, nullptr, true}));
  const Wanted wanted = wanted_by(record.table);
  std::vector<const Table*> tables;
  std::optional<int> year = stated_year(record.table);
  Labels other_kinds;
  bool has_kind = false;
  for (const TableSource& source : simulated) {
    const EventFile& runs = files.emplace_back(read_event_file({source, options, &wanted, true}));
    tables.push_back(&runs.table);
    year = year ? year : stated_year(runs.table);
    has_kind = has_kind || !runs.rows.empty();
    if (!runs.table.account.left_out.contains("kind")) continue;
    for (const std::string& kind : runs.kinds.all()) other_kinds.add(kind);
  }
  if (!has_kind && other_kinds.size() > 0)
    refuse("{}: no row is of the kind that --event names. Choose from {}.", tables.front()->name,
           listed(other_kinds.all()));
  check_same_settings(tables, record.table.warnings);
  for (EventFile& file : files) settle_times(file, record.timeline, year.value_or(usual_year), options);
  for (EventFile& file : files) {
    if (file.timeline.unit == Unit::day)
      settle_times(record, file.timeline, year.value_or(usual_year), options);
    check_alike(record, file);
  }
  if (std::ranges::count(options.missing, "none") == 0) leave_out_origins(files);
  return files;
}

}  // namespace
}  // namespace biscay::tables

namespace biscay {

EventData read_events(const TableSource& observed, std::span<const TableSource> simulated,
                      const ReadOptions& options) {
  using namespace tables;
  if (simulated.empty())
    refuse("There are no simulated events to compare. Add --simulated-events FILE, with a row for each.");
  std::deque<EventFile> files = read_event_files(observed, simulated, options);
  const EventFile& record = files.front();
  EventData data{.is_dated = false, .is_on_globe = record.is_on_globe};
  for (EventFile& file : files) {
    auto runs = events_by_run(
        file, order_runs(file, simulated.size() == 1, options.replications, data.observed.empty()));
    if (&file == &record) {
      data.observed = std::move(runs.front());
      data.reading.observed = file.table.account;
    } else {
      std::ranges::move(runs, std::back_inserter(data.simulated));
      data.reading.simulated.push_back(file.table.account);
    }
    data.is_dated = data.is_dated || file.timeline.unit == Unit::day;
    data.sheets.push_back(file.table.account.sheet);
    std::ranges::move(file.table.warnings, std::back_inserter(data.warnings));
  }
  if (options.replications > 0) {
    if (options.replications < data.simulated.size())
      refuse("--reps is {}, but the events are from {} replications. Give the number that were made.",
             options.replications, data.simulated.size());
    data.reading.simulated.back().empty_runs += options.replications - data.simulated.size();
    data.simulated.resize(options.replications);
  } else if (simulated.size() == 1 && files.back().run_heading.empty()) {
    data.warnings.push_back(
        files.back().table.name +
        ": is read as one replication. If a column tells its runs apart, name it with --replication-column.");
  }
  check_against_runs(data, record, options);
  return data;
}

void check_names(const ReadOptions& options, const EventData& events) {
  std::vector<std::string> names;
  for (const ColumnRole& column : events.reading.observed.columns) names.push_back(column.column);
  for (const FileAccount& file : events.reading.simulated) {
    for (const ColumnRole& column : file.columns) names.push_back(column.column);
  }
  tables::check_named_columns(options, names);
  tables::check_named_sheets(options, events.sheets);
}

}  // namespace biscay
