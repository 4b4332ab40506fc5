// What is wrong with the number, the times and the places of the events.
#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/core/words.hpp"
#include "biscay/prose/quantities.hpp"
#include "biscay/prose/validation.hpp"

#include "validation/findings.hpp"

namespace biscay::prose {
namespace {

class EventWords {
 public:
  explicit EventWords(const Json& test)
      : test_(test),
        name_(test.at("name")),
        unit_(test.value(Json::json_pointer("/resolution/period"),
                         test.at("is_dated") == true ? "month" : "period")),
        is_on_globe_(test.at("is_on_globe")) {}

  [[nodiscard]] Fault fault(const std::string& aspect) const {
    if (aspect == "absence" || aspect == "count") return count();
    if (aspect == "time" || aspect == "season" || aspect == "burst") return times(aspect);
    Fault found = aspect == "x" || aspect == "y" ? shift(aspect)
                  : aspect == "scatter"          ? scatter()
                  : aspect == "strays"           ? strays()
                  : aspect == "remotest"         ? remotest()
                                                 : pattern();
    found.part = "places";
    return found;
  }

  /// Where the model's events lie from the record's, along "x" or "y": "too far east".
  [[nodiscard]] std::string direction(const std::string& axis) const {
    const bool is_high = test_.at("simulated").at("mean_" + axis) > test_.at("observed").at("mean_" + axis);
    if (!is_on_globe_) return fmt::format("too {} in {}", is_high ? "high" : "low", axis);
    return fmt::format("too far {}",
                       axis == "x" ? (is_high ? "east" : "west") : (is_high ? "north" : "south"));
  }

 private:
  [[nodiscard]] std::string coordinate(const std::string& axis, double value, int places = 2) const {
    if (!is_on_globe_) return fmt::format("{} = {:.{}g}", axis, value, places + 3);
    if (axis == "y") return fmt::format("{:.{}f}°{}", std::abs(value), places, value < 0 ? 'S' : 'N');
    const double east = std::remainder(value, 360);
    return fmt::format("{:.{}f}°{}", std::abs(east), places, east < 0 ? 'W' : 'E');
  }

  /// "May 1943", "the week of 3 May 1943" or "period 4".
  [[nodiscard]] std::string period(const std::string& label) const {
    if (test_.at("is_dated") == false) return "period " + label;
    if (unit_ == "week" || unit_ == "period") return fmt::format("the {} from {}", unit_, period_name(label));
    return period_name(label);
  }

  /// "June 1943 (1 against 8.2)", for the period with the highest score.
  template <typename Score>
  [[nodiscard]] std::string worst_period(Score score) const {
    const Json& table = test_.at("by_period");
    std::size_t worst = 0;
    for (std::size_t t = 1; t < table.at("periods").size(); ++t) {
      if (score(table, t) > score(table, worst)) worst = t;
    }
    return fmt::format("{} ({} against {})", period(table.at("periods").at(worst)),
                       whole(table.at("observed").at(worst)), about(table.at("simulated_mean").at(worst)));
  }

  [[nodiscard]] Fault count() const {
    if (test_.at("record").empty()) {
      return {
          fmt::format("it has {}, and the record has none", name_),
          fmt::format("The record has no {}, and all or nearly all of the replications have some.", name_),
          "count"};
    }
    const double observed = test_.at("count").at("observed");
    const double simulated = test_.at("count").at("simulated_mean");
    const double side = simulated > observed ? 1 : -1;
    const auto gap = [side](const Json& table, std::size_t t) {
      return side *
             (table.at("simulated_mean").at(t).get<double>() - table.at("observed").at(t).get<double>());
    };
    const bool has_periods = test_.at("by_period").at("periods").size() > 1;
    return {fmt::format("it has too {} {}", side > 0 ? "many" : "few", name_),
            fmt::format("The list of recorded {} has {}, against the model's {}{}.", name_, whole(observed),
                        about(simulated), has_periods ? ", with the widest gap in " + worst_period(gap) : ""),
            "count"};
  }

  [[nodiscard]] Fault times(const std::string& aspect) const {
    const Json& table = test_.at("by_period");
    const auto middle = [&](const char* key) {
      const auto counts = table.at(key).get<std::vector<double>>();
      double moment = 0;
      for (std::size_t t = 0; t < counts.size(); ++t) moment += static_cast<double>(t) * counts[t];
      return moment / std::accumulate(counts.begin(), counts.end(), 0.0);
    };
    const char* const how = aspect != "time"                                ? "at the wrong times"
                            : middle("simulated_mean") > middle("observed") ? "too late"
                                                                            : "too early";
    const auto oddness = [](const Json& all, std::size_t t) {
      return std::abs(all.at("deviation").at(t).get<double>());
    };
    return {fmt::format("its {} come {}", name_, how),
            fmt::format("The model's {} come {}: the record differs most in {}.", name_, how,
                        worst_period(oddness)),
            "times"};
  }

  [[nodiscard]] Fault shift(const std::string& axis) const {
    const double observed = test_.at("observed").at("mean_" + axis);
    const double simulated = test_.at("simulated").at("mean_" + axis);
    const std::string where = direction(axis);
    return {
        fmt::format("it puts the {} {}", name_, where),
        fmt::format(
            "The model puts the {} {}: the record's average is {}, and the model's in the same {}s is {}.",
            name_, where, coordinate(axis, observed), unit_, coordinate(axis, simulated))};
  }

  [[nodiscard]] Fault scatter() const {
    const auto ratio = [&](const char* key) {
      const double simulated = test_.at("simulated").at(key);
      return simulated > 0 ? test_.at("observed").at(key).get<double>() / simulated : 1.0;
    };
    const double width = std::sqrt((ratio("sd_x") * ratio("sd_x") + ratio("sd_y") * ratio("sd_y")) / 2);
    if (std::abs(width - 1) < 0.15) return pattern();
    const char* const how = width < 1 ? "too widely scattered" : "too close together";
    return {
        fmt::format("its {} are {}", name_, how),
        fmt::format("The model's {} are {}: the record's spread {} times as far.", name_, how, about(width))};
  }

  /// Names the periods with the most of them, and the place of the first in each.
  [[nodiscard]] Fault strays() const {
    constexpr std::size_t most_named = 3;
    std::vector<std::pair<const Json*, std::size_t>> periods;  // an event, and the count missed in its period
    std::size_t missed = 0;
    for (const Json& event : test_.at("record")) {
      if (!event.value("missed", event.value("share_nearby", 1.0) < 0.002)) continue;
      if (periods.empty() || periods.back().first->at("period") != event.at("period"))
        periods.emplace_back(&event, 0);
      ++periods.back().second;
      ++missed;
    }
    const std::string clause = fmt::format("it seldom puts {} where the record has them", name_);
    if (missed == 0) return {clause, fmt::format("The record's {} lie where the model has few.", name_)};
    std::stable_sort(periods.begin(), periods.end(),
                     [](const auto& a, const auto& b) { return a.second > b.second; });
    std::vector<std::string> named;
    for (std::size_t i = 0; i < std::min(most_named, periods.size()); ++i) {
      const Json& event = *periods[i].first;
      named.push_back(fmt::format("{} {} in {}", coordinate("y", event.at("y"), 0),
                                  coordinate("x", event.at("x"), 0), period(event.at("period"))));
    }
    return {fmt::format("it misses where {} of the {} {} were", missed, whole(test_.at("events")), name_),
            fmt::format("{} {} where the model has next to none{} near {}.",
                        missed == 1 ? "One" : whole(static_cast<double>(missed)),
                        missed == 1 ? "of the " + name_ + " lies" : name_ + " lie",
                        missed > named.size() ? ", among them" : ":", list_text(named))};
  }

  [[nodiscard]] Fault remotest() const {
    const Json& record = test_.at("record");
    const Json& event = *std::max_element(record.begin(), record.end(), [](const Json& a, const Json& b) {
      return a.value("deviation", 0.0) < b.value("deviation", 0.0);
    });
    return {fmt::format("one of the record's {} is out of its reach", name_),
            fmt::format("One of the record's {} lies far from the model's: that at {}, {} in {}.", name_,
                        coordinate("y", event.at("y")), coordinate("x", event.at("x")),
                        period(event.at("period")))};
  }

  [[nodiscard]] Fault pattern() const {
    return {fmt::format("its {} fall in the wrong pattern", name_),
            fmt::format(
                "The record's {} gather in some places and avoid others, more than a run of the model does.",
                name_)};
  }

  const Json& test_;
  std::string name_;
  std::string unit_;  // of the periods
  bool is_on_globe_;
};

}  // namespace

std::vector<Fault> word_event_faults(const Json& validation) {
  const Json& test = validation.at("event_test");
  const EventWords words(test);
  std::vector<Fault> faults;
  std::string last_aspect;
  for (const Json& entry : test.at("faults")) {
    const std::string aspect = entry;
    const Fault fault = words.fault(aspect);
    if ((aspect == "x" || aspect == "y") && (last_aspect == "x" || last_aspect == "y")) {
      faults.back().clause += " and " + words.direction(aspect);
    }
    if (faults.empty() || faults.back().sentence != fault.sentence) faults.push_back(fault);
    last_aspect = aspect;
  }
  return faults;
}

std::string why_events_undecided(const Json& validation) {
  const Json& test = validation.at("event_test");
  if (test.at("rejected") == true || test.at("replications") >= test.at("least_replications")) return "";
  if (test.at("replications") == 0) {
    return fmt::format("The record and the replications have no {} to compare.",
                       test.at("name").get<std::string>());
  }
  return fmt::format(
      "The test of events needs at least {} replications that differ, and there {} {}. Run more.",
      whole(test.at("least_replications")), test.at("replications") == 1 ? "is" : "are",
      whole(test.at("replications")));
}

std::vector<std::string> event_caveats(const Json& validation) {
  const Json& test = validation.at("event_test");
  const std::string name = test.at("name");
  std::vector<std::string> caveats;
  if (const double share = test.value("share_left_out", 0.0); share > 0) {
    const Json& periods = test.at("by_period").at("periods");
    caveats.push_back(
        fmt::format("The record is taken to cover only {} to {}. The {} of the model's {} that fall outside "
                    "that were left out.",
                    period_name(periods.front().get<std::string>()),
                    period_name(periods.back().get<std::string>()), percent(share), name));
  }
  if (const std::size_t left = test.at("record").size() - test.at("events").get<std::size_t>(); left > 0) {
    caveats.push_back(
        fmt::format("{} of the recorded {} fell in periods when no replication has any, so their places "
                    "could not be compared.",
                    left, name));
  }
  // Rounding is worth a word only where it is a fair part of the events' spread.
  const auto is_coarse = [&](const std::string& axis) {
    const double spread = test.at("simulated").value("sd_" + axis, 0.0);
    return spread > 0 && test.value(Json::json_pointer("/resolution/" + axis), 0.0) > spread / 10;
  };
  if (is_coarse("x") || is_coarse("y")) {
    const double step = test.at("resolution").at(is_coarse("x") ? "x" : "y");
    caveats.push_back(
        fmt::format("The record gives places to the nearest {:.3g}{}, so the model's were rounded likewise.",
                    step, test.at("is_on_globe") == true ? "°" : ""));
  }
  const std::string unit = test.value(Json::json_pointer("/resolution/period"), "");
  if (unit == "quarter" || unit == "half-year" || unit == "year") {
    caveats.push_back(fmt::format("The dates only name a {0}, so the {1} were compared by {0}.", unit, name));
  }
  return caveats;
}

std::string count_finding(const Json& validation) {
  const Json& count = validation.at("event_test").at("count");
  return fmt::format("{} recorded, about {} in the model", whole(count.at("observed")),
                     about(count.at("simulated_mean")));
}

}  // namespace biscay::prose
