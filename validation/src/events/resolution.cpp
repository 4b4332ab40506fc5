#include "events/resolution.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <limits>
#include <map>
#include <vector>

#include "biscay/core/calendar.hpp"
#include "biscay/validation/descriptive.hpp"

#include "numerics/samples.hpp"

namespace biscay::analysis {
namespace {

constexpr std::array minutes_of_arc{20.0 / 60, 10.0 / 60, 5.0 / 60, 1.0 / 60};
constexpr std::array weeks_in_days{14.0, 7.0};
constexpr double lattice_slack = 1e-6;  // of a step

bool is_multiple(double value, double step) {
  return std::abs(std::remainder(value / step, 1)) <= lattice_slack;
}

/// The unit of the last decimal place that any value uses, or 0 if that leaves more than eight digits.
double last_place(Sample values) {
  const double largest = largest_magnitude(values);
  if (are_whole(values)) return largest < 1e15 ? 1 : 0;
  for (int places = 1; places < 300 && largest * std::pow(10, places) < 1e8; ++places) {
    const double unit = std::pow(10, -places);
    const auto fits = [unit](double value) { return is_multiple(value, unit); };
    if (unit <= largest && std::all_of(values.begin(), values.end(), fits)) return unit;
  }
  return 0;
}

/// Coarsest first.
std::vector<double> candidate_steps(double unit, double range, Sample usual) {
  std::vector<double> steps(usual.begin(), usual.end());
  for (int power = 0; unit > 0 && unit * std::pow(10, power) <= range; ++power) {
    for (const double round : {1.0, 2.0, 2.5, 3.0, 4.0, 5.0}) {
      if (power > 0 || round != 2.5) steps.push_back(round * unit * std::pow(10, power));
    }
  }
  std::erase_if(steps, [&](double step) { return step <= unit || step > range + unit / 2; });
  std::sort(steps.begin(), steps.end(), std::greater<>());
  return steps;
}

std::vector<double> column_of(std::span<const std::vector<PlacedEvent>> runs, double PlacedEvent::*member) {
  std::vector<double> values;
  for (const auto& run : runs) {
    for (const PlacedEvent& event : run) values.push_back(event.*member);
  }
  return values;
}

/// The months in the unit that the dates name, or 0 if they name days. A unit may be named by its first day,
/// its middle or its last.
int months_named(Sample days) {
  std::map<Month, Day> named;  // the day of the month, from 0
  for (const double time : days) {
    const auto day = static_cast<Day>(time);
    const Month month = Month::containing(day);
    if (named.emplace(month, day - month.first_day()).first->second != day - month.first_day()) return 0;
  }
  if (named.empty()) return 0;
  const auto [low, high] = std::minmax_element(
      named.begin(), named.end(), [](const auto& a, const auto& b) { return a.second < b.second; });
  if (high->second - low->second > 3 || (days.size() < 3 && high->second > 0)) return 0;
  const Month first = named.begin()->first;
  for (const int months : {12, 6, 3}) {
    const auto is_in_step = [&](const auto& entry) { return (entry.first - first) % months == 0; };
    const bool starts_one = high->second == 0 && (first.number() - 1) % months == 0;
    if ((starts_one || named.size() > 1) && std::all_of(named.begin(), named.end(), is_in_step))
      return months;
  }
  return 1;
}

/// A time may name the start of its span, the middle or the end, and a table does not say which. Of the
/// readings by which the `fine` times reach all the `coarse` ones, this takes the one that brings the two
/// closest.
Lattice with_likeliest_lift(Lattice lattice, Sample coarse, Sample fine) {
  lattice.lift = 0;
  if (coarse.empty() || fine.empty()) return lattice;
  const auto [first, last] = std::minmax_element(coarse.begin(), coarse.end());
  const auto [earliest, latest] = std::minmax_element(fine.begin(), fine.end());
  Lattice likeliest = lattice;
  double least_gap = std::numeric_limits<double>::infinity();
  for (const double lift : {0.0, 0.5, 1 - 2 * lattice_slack}) {
    lattice.lift = lift;
    if (lattice(*earliest) > lattice(*first) || lattice(*last) > lattice(*latest)) continue;
    std::vector<double> placed(fine.size());
    std::transform(fine.begin(), fine.end(), placed.begin(), lattice);
    if (const double gap = std::abs(sample_mean(placed) - sample_mean(coarse)); gap < least_gap) {
      least_gap = gap;
      likeliest = lattice;
    }
  }
  return likeliest;
}

}  // namespace

Lattice Lattice::of(Sample values, Sample usual) {
  if (values.empty()) return {};
  const double unit = last_place(values);
  const auto [low, high] = std::minmax_element(values.begin(), values.end());
  const double origin = *low;
  for (const double step : candidate_steps(unit, *high - *low, usual)) {
    // A sixth of a degree cannot be written exactly, so it is found to within the last place.
    const double slack = unit > 0 && !is_multiple(step, unit) ? unit : lattice_slack * step;
    const double chance = std::pow(std::max(unit, 2 * slack) / step, real(values.size() - 1));
    const auto fits = [&](double value) { return std::abs(std::remainder(value - origin, step)) <= slack; };
    if (chance <= 0.01 && std::all_of(values.begin(), values.end(), fits)) return {step, origin};
  }
  return {unit, origin};
}

double Lattice::operator()(double value) const {
  return step == 0 ? value : origin + step * std::floor((value - origin) / step + lift + lattice_slack);
}

EventResolution EventResolution::of(const EventData& data) {
  const std::span record(&data.observed, 1);
  const Sample usual_places = data.is_on_globe ? Sample(minutes_of_arc) : Sample();
  const auto x = column_of(record, &PlacedEvent::x);
  const auto y = column_of(record, &PlacedEvent::y);
  EventResolution found{Lattice::of(x, usual_places), Lattice::of(y, usual_places)};
  // One value shows no step of its own.
  if (!x.empty() && is_constant(x) != is_constant(y)) {
    found.x.step = found.y.step = is_constant(x) ? found.y.step : found.x.step;
  }

  auto recorded = column_of(record, &PlacedEvent::time);
  auto simulated = column_of(data.simulated, &PlacedEvent::time);
  if (data.is_dated) {
    for (double& time : recorded) time = std::floor(time);
    for (double& time : simulated) time = std::floor(time);
    found.months = std::max(months_named(recorded), months_named(simulated));
    if (found.months > 0) return found;
  }
  const Sample usual_times = data.is_dated ? Sample(weeks_in_days) : Sample();
  const Lattice own = Lattice::of(recorded, usual_times);
  const Lattice theirs = Lattice::of(simulated, usual_times);
  found.time = own.step > theirs.step ? with_likeliest_lift(own, recorded, simulated)
                                      : with_likeliest_lift(theirs, simulated, recorded);
  return found;
}

}  // namespace biscay::analysis
