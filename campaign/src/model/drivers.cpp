#include "model/drivers.hpp"

#include <algorithm>

#include <fmt/format.h>

namespace biscay {
namespace {

constexpr int traffic_warm_up_months = 3;

/// The hours that a month's aircraft would fly with a sortie each every day.
double most_flying_hours(const Model& model, int month) {
  double hours = 0;
  for (int day = model.month_begins[month]; day < model.month_begins[month + 1]; ++day) {
    for (const SquadronOrders& orders : model.epoch_of_day[day]->squadrons)
      hours += orders.aircraft * std::min(orders.endurance_hours, 24.0);
  }
  return hours;
}

void set_monthly_drivers(const Settings& s, Model& model, std::vector<std::string>& warnings) {
  const auto hours = s.drivers.find("flying_hours");
  model.driven_flying_hours.resize(model.months + 1);
  for (int month = 0; month < model.months; ++month) {
    const Month date = s.start + month;
    if (s.drivers.contains("sailings"))
      model.driven_sailings.push_back(static_cast<std::uint32_t>(s.drivers.at("sailings").at(date)));
    if (hours == s.drivers.end()) continue;
    if (!hours->second.contains(date)) {
      warnings.push_back(fmt::format(
          "drivers.flying_hours has no figure for {}, so the squadrons fly as they would without it.",
          date.text()));
      continue;
    }
    const double wanted = hours->second.at(date);
    const double most = most_flying_hours(model, month);
    if (wanted > most) {
      throw InputError(
          fmt::format("drivers.flying_hours.{} is {}, but a sortie a day from every aircraft comes to "
                      "only {:.0f} hours. Add aircraft.",
                      date.text(), wanted, most));
    }
    model.driven_flying_hours[month + 1] = wanted;
  }
}

void warn_of_gaps(const Settings& s, std::vector<std::string>& warnings) {
  std::vector<Month> bare;
  for (Month month = s.start; month < s.start + static_cast<int>(s.months); month = month + 1) {
    const auto has_a_day = [&](const DailyCounts& counts) {
      return counts.lower_bound(month.first_day()) != counts.lower_bound((month + 1).first_day());
    };
    if (!has_a_day(s.traffic->sailings) && !has_a_day(s.traffic->arrivals)) bare.push_back(month);
  }
  if (bare.empty()) return;
  warnings.push_back(
      fmt::format("traffic has no day in {} of the scenario's months, starting with {}, so no boat "
                  "sails or arrives then.",
                  bare.size(), bare.front().text()));
}

void set_traffic(const Settings& s, Model& model) {
  const Day origin = origin_of(s);
  const Day last = origin + model.month_begins.back() + traffic_lookahead_days;
  std::vector<Movement>& movements = model.traffic.emplace();
  for (Day day = (s.start - traffic_warm_up_months).first_day(); day < last; ++day) {
    for (const auto& [counts, bound] :
         {std::pair{&s.traffic->sailings, Phase::outbound}, {&s.traffic->arrivals, Phase::inbound}}) {
      if (const auto found = counts->find(day); found != counts->end())
        movements.insert(movements.end(), found->second, {day - origin, bound});
    }
  }
  if (movements.size() > limits::passages) {
    throw InputError(
        fmt::format("traffic has {} sailings and arrivals, which is over the limit of {}. Use fewer months.",
                    movements.size(), limits::passages));
  }
}

}  // namespace

Day origin_of(const Settings& s) {
  // Boats that are due in port in the first days must have time to get there.
  return (s.start - std::max(static_cast<int>(s.warm_up.months), s.traffic ? traffic_warm_up_months : 0))
      .first_day();
}

void set_drivers(const Settings& s, Model& model, std::vector<std::string>& warnings) {
  set_monthly_drivers(s, model, warnings);
  if (!s.traffic) return;
  set_traffic(s, model);
  warn_of_gaps(s, warnings);
}

}  // namespace biscay
