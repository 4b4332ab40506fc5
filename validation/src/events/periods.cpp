#include "events/periods.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <map>
#include <numbers>
#include <span>

#include <fmt/format.h>

#include "biscay/core/calendar.hpp"
#include "biscay/validation/descriptive.hpp"

#include "numerics/samples.hpp"
#include "study/repeats.hpp"

namespace biscay::analysis {
namespace {

template <typename Data, typename Visit>
void for_each_event(Data& data, Visit visit) {
  for (auto& event : data.observed) visit(std::size_t{0}, event);
  for (std::size_t r = 0; r < data.simulated.size(); ++r) {
    for (auto& event : data.simulated[r]) visit(r + 1, event);
  }
}

void check_events(const EventData& data) {
  if (data.simulated.empty())
    throw InputError("There are no simulated events. Give at least one replication.");
  constexpr double days_to_year_9999 = 2'932'000;
  constexpr double days_to_year_1 = -719'000;
  for_each_event(data, [&](std::size_t owner, const PlacedEvent& event) {
    const bool is_placed = std::abs(event.x) < 1e150 && std::abs(event.y) <= (data.is_on_globe ? 90 : 1e150);
    const bool is_timed = data.is_dated ? event.time > days_to_year_1 && event.time < days_to_year_9999
                                        : std::abs(event.time) < 1e150;
    if (is_placed && is_timed) return;
    throw InputError(fmt::format("{} has an event at time {}, x {} and y {}. Give a finite time and place{}.",
                                 owner == 0 ? "The record" : fmt::format("Replication {}", owner), event.time,
                                 event.x, event.y,
                                 data.is_on_globe ? ", with a latitude from -90 to 90" : ""));
  });
}

/// From first event to last, in the middling run. The whole pool's span would grow with the replications.
double usual_span(const EventData& data) {
  std::vector<double> spans;
  const auto add = [&](const std::vector<PlacedEvent>& run) {
    if (run.size() < 2) return;
    const auto [first, last] = std::minmax_element(
        run.begin(), run.end(), [](const auto& a, const auto& b) { return a.time < b.time; });
    spans.push_back((last->time - first->time) * share(run.size() + 1, run.size() - 1));
  };
  add(data.observed);
  std::for_each(data.simulated.begin(), data.simulated.end(), add);
  if (!spans.empty() && sample_median(spans) > 0) return sample_median(spans);
  std::vector<double> times;  // A run has one event, or one burst of them.
  for_each_event(data, [&](std::size_t, const PlacedEvent& event) { times.push_back(event.time); });
  return times.empty() ? 0 : sample_quantile(times, 0.95) - sample_quantile(times, 0.05);
}

/// The least of 1, 2 or 5 times a power of ten that is at least this.
double round_width(double least) {
  const double power = std::pow(10, std::floor(std::log10(least)));
  for (const double round : {1.0, 2.0, 5.0}) {
    if (round * power >= least) return round * power;
  }
  return 10 * power;
}

/// Tells the period of a time, by its start. A period is never finer than the times are given.
class EventCalendar {
 public:
  EventCalendar(const EventData& data, const EventResolution& resolution)
      : is_dated_(data.is_dated), months_(resolution.months), times_(resolution.time) {
    if (months_ > 0) return;
    const double span = usual_span(data);
    const double step = times_.step;
    double width = 0;
    if (is_dated_) {
      months_ = span >= 100 ? 1 : 0;
      width = span >= 25 ? 7 : 1;
    } else if (span > 36 * step) {
      width = round_width(span / 16);
    }
    if (step > 0) width = step * std::max(1.0, std::ceil(width / step - 1e-6));
    constexpr double a_monday = 4;
    Lattice nearest = times_;
    nearest.lift = 0.5;
    periods_ = {width, nearest(is_dated_ ? a_monday : 0), 0};
  }

  [[nodiscard]] double start(double time) const {
    const double given = times_(is_dated_ ? std::floor(time) : time);
    if (months_ == 0) return periods_(given);
    const Month month = Month::containing(static_cast<Day>(given));
    return (month - (month.number() - 1) % months_).first_day();
  }

  [[nodiscard]] std::string label(double start) const {
    if (!is_dated_) {
      const auto number = [&](double time) { return std::abs(time) < 1e-6 * periods_.step ? 0 : time; };
      if (periods_.step <= times_.step) return fmt::format("{:.10g}", number(start));
      return fmt::format("{:.10g} to {:.10g}", number(start), number(start + periods_.step));
    }
    if (months_ == 0) return day_text(static_cast<Day>(start));
    const Month month = Month::containing(static_cast<Day>(start));
    if (months_ == 1) return month.text();
    if (months_ == 12) return fmt::format("{}", month.year());
    return fmt::format("{}-{}{}", month.year(), months_ == 3 ? 'Q' : 'H', month.number() / months_ + 1);
  }

  [[nodiscard]] std::string unit() const {
    if (months_ > 0)
      return months_ == 1 ? "month" : months_ == 3 ? "quarter" : months_ == 6 ? "half-year" : "year";
    if (is_dated_ && periods_.step == 1) return "day";
    return is_dated_ && periods_.step == 7 ? "week" : "period";
  }

 private:
  bool is_dated_;
  int months_;  // in a period, or 0 if `periods_` gives them
  Lattice times_;
  Lattice periods_;
};

void unwrap_longitudes(EventData& data) {
  constexpr double radians = std::numbers::pi / 180;
  double east = 0;
  double ahead = 0;
  for_each_event(data, [&](std::size_t, const PlacedEvent& event) {
    east += std::sin(event.x * radians);
    ahead += std::cos(event.x * radians);
  });
  const double centre = std::round(std::atan2(east, ahead) / radians);
  for_each_event(
      data, [&](std::size_t, PlacedEvent& event) { event.x -= 360 * std::round((event.x - centre) / 360); });
}

std::size_t events_in(std::span<const EventPeriod> periods) {
  std::size_t events = 0;
  for (const EventPeriod& period : periods) events += period.owners.size();
  return events;
}

/// A table of events does not say which dates it covers. So where the record starts later or ends sooner than
/// chance would have it, it is taken not to cover the rest.
void keep_to_records_dates(EventPool& pool) {
  std::vector<EventPeriod>& periods = pool.periods;
  std::size_t recorded = 0;
  for (const EventPeriod& period : periods) recorded += period.recorded();
  const std::size_t simulated = events_in(periods) - recorded;
  if (recorded == 0 || simulated == 0) return;
  const auto is_uncovered = [&](std::span<const EventPeriod> silent) {
    std::vector<bool> is_heard(pool.owners);
    for (const EventPeriod& period : silent) {
      for (const std::size_t owner : period.owners) is_heard[owner] = true;
    }
    const auto as_silent = std::count(is_heard.begin() + 1, is_heard.end(), false);
    return 50 * as_silent < std::ssize(is_heard) &&
           std::pow(1 - share(events_in(silent), simulated), real(recorded)) <= 0.05;
  };
  const auto has_record = [](const EventPeriod& period) { return period.recorded() > 0; };
  auto first = std::find_if(periods.begin(), periods.end(), has_record);
  auto end = std::find_if(periods.rbegin(), periods.rend(), has_record).base();
  if (!is_uncovered({periods.begin(), first})) first = periods.begin();
  if (!is_uncovered({end, periods.end()})) end = periods.end();
  const std::size_t kept = events_in({first, end}) - recorded;
  if (kept == 0) return;  // The two never meet, which is a fault of the times.
  pool.share_left_out = share(simulated - kept, simulated);
  periods = std::vector(std::make_move_iterator(first), std::make_move_iterator(end));
}

}  // namespace

std::size_t EventPeriod::recorded() const {
  return std::upper_bound(owners.begin(), owners.end(), 0U) - owners.begin();
}

EventPool pool_events(const EventData& data) {
  check_events(data);
  EventPool pool;
  EventData distinct = without_repeats(data, pool.warnings);
  if (distinct.is_on_globe) unwrap_longitudes(distinct);
  pool.owners = distinct.simulated.size() + 1;
  pool.resolution = EventResolution::of(distinct);
  const EventCalendar calendar(distinct, pool.resolution);
  pool.period_unit = calendar.unit();
  std::map<double, EventPeriod> by_start;
  for_each_event(distinct, [&](std::size_t owner, const PlacedEvent& event) {
    EventPeriod& period = by_start[calendar.start(event.time)];
    period.owners.push_back(owner);
    period.x.push_back(pool.resolution.x(event.x));
    period.y.push_back(pool.resolution.y(event.y));
  });
  for (auto& [start, period] : by_start) {
    period.label = calendar.label(start);
    pool.periods.push_back(std::move(period));
  }
  if (!data.covers_same_dates) keep_to_records_dates(pool);
  return pool;
}

}  // namespace biscay::analysis
