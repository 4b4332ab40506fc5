// What only the files of events together can settle: their times, their runs, and whether their places agree.
#include <cmath>
#include <numeric>

#include "biscay/tables/events.hpp"

#include "cells/workbook.hpp"
#include "values/alignment.hpp"
#include "values/scan.hpp"

namespace biscay {
namespace {

using namespace tables;

/// Gives the labels days or steps. Numbers are dates that lost their format if their heading says so, or if
/// they then meet the `other` file's dates.
void settle_times(EventFile& file, const Timeline& other, int near_year, const ReadOptions& options) {
  Table& table = file.table;
  if (table.periods.size() == 0 || file.timeline.unit == Unit::day) return;
  std::vector<Timeline> possible = days_or_steps(table, near_year, options);
  const auto is_meant = [&](const Timeline& dates) {
    const double number = std::abs(plain_number(table.periods[0]).value_or(0));
    return dates.is_from_serials && (dates.meets(other) || number > 1e10 ||
                                     (number > 3000 && mentions(table.period_heading, "date datum")));
  };
  if (std::ranges::any_of(possible, is_meant)) std::erase_if(possible, std::not_fn(is_meant));
  file.timeline = choose_timeline(table, possible, {});
}

/// How two files of events disagree, and the remedy. Empty if they do not.
std::string difference_of(const EventFile& record, const EventFile& runs) {
  const Timeline& a = record.timeline;
  const Timeline& b = runs.timeline;
  if (record.table.layout.is_on_globe != runs.table.layout.is_on_globe)
    return "give places differently. Give lat and lon in both, or x and y in both.";
  if (record.rows.empty() || runs.rows.empty()) return "";
  if (a.times.empty() != b.times.empty())
    return "do not both have times. Add --period-column, or leave them out with --ignore-column.";
  if (a.unit != b.unit || (a.grain != b.grain && std::min(a.grain, b.grain) != Grain::unknown))
    return fmt::format("give times differently: {} against {}. Write both alike.", a.span(), b.span());
  const auto changes_day = [](const EventRow& event) { return event.days_to_utc != 0; };
  const bool is_moved = std::ranges::any_of(record.has_zone ? record.rows : runs.rows, changes_day);
  if (record.has_zone == runs.has_zone || !is_moved) return "";
  return "do not both state a time zone, and in UTC some events change day. Give both an offset, or neither.";
}

/// The runs' numbers in their order, if they may count the runs. Seeds such as 10, 20 and 30 do not.
std::vector<std::size_t> run_numbers(const EventFile& file) {
  std::vector<std::size_t> numbers;
  std::size_t step = 0;
  for (const std::uint32_t run : file.order) {
    const std::string label(file.table.replications[run]);
    if (!is_whole_number(label) || label.size() > 9) return {};
    numbers.push_back(std::stoul(label));
    step = std::gcd(step, numbers.back() - numbers.front());
  }
  const bool is_dense = !numbers.empty() && numbers.back() - numbers.front() < 50 * numbers.size();
  return is_dense && (step == 1 || numbers.size() < 5) ? numbers : std::vector<std::size_t>();
}

/// A run without events has no row, so gaps in the numbering may be such runs, and there may be more.
void doubt_count_of_runs(EventFile& file, std::span<const std::size_t> numbers, bool is_record_empty) {
  Table& table = file.table;
  const std::size_t fewest = std::ranges::min(file.runs, {}, &RunRows::rows).rows;
  const std::size_t seen = file.order.size();
  const std::size_t count = numbers.empty() ? seen : numbers.back() + 1 - numbers.front();
  if (count > seen) {
    const auto& heading = table.account.columns[table.layout.replication.back()].column;
    const bool is_unlikely = count > 2 * seen && (fewest > 1 || mentions(heading, "seed"));
    object(is_unlikely, table.warnings,
           "{}: the numbering under {} has gaps, which {} runs without events. Any at either end cannot be "
           "seen. Add --reps {} or more if the gaps are runs, or --reps {} if they are not.",
           table.name, heading, is_unlikely ? "may be" : "count as", count, seen);
  } else if ((numbers.empty() || numbers.front() > 1) && (fewest <= 3 || is_record_empty) && seen > 1) {
    warn(table.warnings,
         "{}: a run without events has no row, so it cannot be seen. If more than {} were made, give their "
         "number with --reps.",
         table.name, seen);
  }
}

/// Where each run, by the number of its label, stands among the replications. `stated` is how many there are,
/// or 0 if that is not known. Only a file that `is_alone` must have all the numbers up to it.
std::vector<std::size_t> places_of_runs(EventFile& file, std::size_t stated, bool is_alone,
                                        bool is_record_empty) {
  // If --where parts the rows of one run, the runs that it leaves no row of were made too.
  Labels& labels = file.table.replications;
  const auto passed_over = file.passed_over.all();
  const bool parts_runs = std::ranges::any_of(passed_over, [&](auto& run) { return !!labels.find(run); });
  for (const std::string& label : passed_over) {
    if (parts_runs && !label.empty()) labels.add(label);
  }
  file.order = labels.in_natural_order();
  auto numbers = passed_over.empty() || parts_runs ? run_numbers(file) : std::vector<std::size_t>();
  const std::size_t first = numbers.empty() || numbers[0] == 0 ? 0 : (stated > 0 ? 1 : numbers[0]);
  const bool lists_empty_runs = std::ranges::count(file.runs, 0U, &RunRows::rows) > 0;
  const bool outnumber_stated = !numbers.empty() && (!is_alone || numbers.back() - first >= stated);
  if (stated > 0 ? outnumber_stated : lists_empty_runs) numbers.clear();
  if (stated == 0 && !lists_empty_runs && !file.runs.empty())
    doubt_count_of_runs(file, numbers, is_record_empty);
  std::vector<std::size_t> places(std::max<std::size_t>(labels.size(), 1));
  for (std::size_t i = 0; i < labels.size(); ++i)
    places[file.order[i]] = numbers.empty() ? i : numbers[i] - first;
  return places;
}

/// The least and the most of each of time, x and y.
struct EventBounds {
  PlacedEvent low{HUGE_VAL, HUGE_VAL, HUGE_VAL};
  PlacedEvent high{-HUGE_VAL, -HUGE_VAL, -HUGE_VAL};

  void add(const PlacedEvent& event) {
    low = {std::min(low.time, event.time), std::min(low.x, event.x), std::min(low.y, event.y)};
    high = {std::max(high.time, event.time), std::max(high.x, event.x), std::max(high.y, event.y)};
  }
  /// `margin` widens the bounds on each side, by that share of their size.
  [[nodiscard]] bool holds(double x, double y, double margin = 0) const {
    return std::max(low.x - x, x - high.x) <= margin * (high.x - low.x) &&
           std::max(low.y - y, y - high.y) <= margin * (high.y - low.y);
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
  const bool is_apart = is_far(others.low.x, others.high.x) || is_far(others.low.y, others.high.y);
  if (!files.front().table.layout.is_on_globe && !is_apart) return;
  for (EventFile& file : files) {
    const std::size_t count = std::erase_if(file.rows, is_origin);
    file.table.account.left_out["no_place"] += count;
    if (count > 0)
      warn(file.table.warnings, "{}: 0,0 is taken for no place. If it is one, add --missing none.",
           file.table.name);
  }
}

void check_against_runs(EventData& data, const EventFile& record, const ReadOptions& options) {
  EventBounds runs;
  for (const auto& run : data.simulated) std::ranges::for_each(run, [&](auto& event) { runs.add(event); });
  const auto count = [&](auto test) { return std::ranges::count_if(data.observed, test); };
  const auto most = [&](auto test) { return 2 * count(test) > std::ssize(data.observed); };
  const std::string& file = record.table.name;
  if (data.observed.empty() || runs.low.x > runs.high.x) return;
  const bool is_apart = count([&](auto& at) { return runs.holds(at.x, at.y, 1); }) == 0;
  const auto is_mirrored = [&](auto& at) { return runs.holds(-at.x, at.y) || runs.holds(at.x, -at.y); };
  const auto is_swapped = [&](auto& at) { return !runs.holds(at.x, at.y, 1) && runs.holds(at.y, at.x); };
  const auto is_inside = [&](auto& at) { return runs.holds(at.x, at.y); };
  const auto names_lat = [](auto& pair) { return pair.first == "lat"; };
  const bool may_refuse = data.is_on_globe && std::ranges::none_of(options.measure_columns, names_lat);
  if (count(is_swapped) > 0) {
    const bool is_sure = may_refuse && is_apart && most(is_swapped);
    object(is_sure, data.warnings,
           "{}: {}its places lie far from the simulated ones, and among them if the two coordinates are "
           "swapped. Exchange the two in the file that is wrong{}.",
           file, is_apart ? "" : "some of ",
           is_sure ? " or, if both are right, confirm the latitudes with --measure-column lat=COLUMN" : "");
  } else if (data.is_on_globe && count(is_inside) == 0 && most(is_mirrored)) {
    warn(data.warnings, "{}: its places mirror the simulated ones. Check the signs of west and south.", file);
  }
  const double margin = (runs.high.time - runs.low.time) / 10;
  const auto outside =
      count([&](auto& at) { return std::max(runs.low.time - at.time, at.time - runs.high.time) > margin; });
  if (outside == 0) return;
  warn(data.warnings,
       "{}: {} of its {} events fall outside the simulated {}s, {} to {}, and count against the "
       "model. If the model was not run for those, remove them from the record.",
       file, outside, data.observed.size(), record.timeline.noun(), record.timeline.text(runs.low.time),
       record.timeline.text(runs.high.time));
}

/// Takes the file's events, by replication, and completes its account.
std::vector<std::vector<PlacedEvent>> events_by_run(EventFile& file, std::span<const std::size_t> places) {
  std::vector<std::vector<PlacedEvent>> runs(std::ranges::max(places) + 1);
  FileAccount& account = file.table.account;
  account.events = file.rows.size();
  for (; !file.rows.empty(); file.rows.pop_front()) {
    const EventRow& row = file.rows.front();
    const double time = file.timeline.times.empty() ? 0 : file.timeline.times[row.period] + row.days_to_utc;
    runs[places[row.replication]].push_back({time, row.place[0], row.place[1]});
  }
  account.empty_runs =
      file.table.is_record ? 0 : std::ranges::count_if(runs, [](auto& run) { return run.empty(); });
  std::erase_if(account.left_out, [](auto& cause) { return cause.second == 0; });
  for (const auto& [cause, count] : account.left_out) {
    account.rows_left_out += cause == "where" ? 0 : count;  // which the scan has counted
    if (!cause.starts_with("no_")) continue;
    if (account.events == 0U && count > 1 && (file.table.is_record || runs.size() > 1))
      refuse("{}: no event has a {}. Fill in the column.", account.file, cause.substr(3));
    warn(file.table.warnings, "{}: {} with no {} {} left out, which lowers its count.", account.file,
         count == 1 ? "1 event" : fmt::format("{} events", count), cause.substr(3),
         count == 1 ? "is" : "are");
  }
  return runs;
}

/// The record comes first. Their times are settled, and alike.
std::deque<EventFile> read_event_files(const TableSource& observed, std::span<const TableSource> simulated,
                                       const ReadOptions& options) {
  std::deque<EventFile> files;
  EventFile& record = files.emplace_back(read_event_file({observed, options, nullptr, true}));
  Wanted wanted = wanted_by(record.table);
  wanted.has_dates = wanted.has_dates || mentions(record.table.period_heading, "date datum");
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
  const int near_year = year.value_or(usual_year);
  for (EventFile& file : files) {
    settle_times(file, record.timeline, near_year, options);
    if (file.timeline.unit == Unit::day) settle_times(record, file.timeline, near_year, options);
    const std::string difference = difference_of(record, file);
    if (!difference.empty()) refuse("{} and {} {}", record.table.name, file.table.name, difference);
  }
  if (std::ranges::count(options.missing, "none") == 0) leave_out_origins(files);
  return files;
}

}  // namespace

EventData read_events(const TableSource& observed, std::span<const TableSource> simulated,
                      const ReadOptions& options) {
  if (simulated.empty())
    refuse("There are no simulated events to compare. Add --simulated-events FILE, with a row for each.");
  std::deque<EventFile> files = read_event_files(observed, simulated, options);
  const EventFile& record = files.front();
  EventData data{.is_dated = false, .is_on_globe = record.table.layout.is_on_globe};
  const bool has_days = std::ranges::any_of(files, [](auto& file) { return !file.some_day.empty(); });
  for (EventFile& file : files) {
    const auto places = places_of_runs(file, options.replications, files.size() == 2, data.observed.empty());
    auto runs = events_by_run(file, places);
    if (&file == &record) {
      data.observed = std::move(runs.front());
      data.reading.observed = file.table.account;
    } else {
      std::ranges::move(runs, std::back_inserter(data.simulated));
      data.reading.simulated.push_back(file.table.account);
    }
    data.is_dated = data.is_dated || file.timeline.unit == Unit::day;
    if (has_days && file.timeline.unit == Unit::day && !file.some_longer_period.empty())
      warn(data.warnings, "{}: {} gives no day, so it stands for its first. Give all events days, or none.",
           file.table.name, shown(file.some_longer_period));
    data.sheets.push_back(file.table.account.sheet);
    std::ranges::move(file.table.warnings, std::back_inserter(data.warnings));
  }
  if (options.replications > 0) {
    if (options.replications < data.simulated.size())
      refuse("--reps is {}, but the events are from {} replications. Give the number that were made.",
             options.replications, data.simulated.size());
    data.reading.simulated.back().empty_runs += options.replications - data.simulated.size();
    data.simulated.resize(options.replications);
  } else if (simulated.size() == 1 && files.back().table.layout.replication.empty()) {
    warn(data.warnings, "{}: is read as one replication. If it holds several, add --replication-column.",
         files.back().table.name);
  }
  check_against_runs(data, record, options);
  return data;
}

void check_names(const ReadOptions& options, const EventData& events) {
  std::vector<std::string> names = mapped(events.reading.observed.columns, &ColumnRole::column);
  for (const FileAccount& file : events.reading.simulated) {
    for (const ColumnRole& column : file.columns) names.push_back(column.column);
  }
  check_named_columns(options, names);
  check_named_sheets(options, events.sheets);
}

}  // namespace biscay
