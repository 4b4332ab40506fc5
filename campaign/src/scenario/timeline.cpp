#include "scenario/timeline.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <utility>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/core/words.hpp"

#include "scenario/checks.hpp"
#include "scenario/keys.hpp"
#include "scenario/limits.hpp"
#include "scenario/stage_reader.hpp"

namespace biscay {
namespace {

constexpr int days_a_step = 7;
constexpr Day no_end = std::numeric_limits<Day>::max();

// NOLINTNEXTLINE(bugprone-exception-escape): destroying a Json allocates.
struct Assignment {
  Json value;
  std::string cause;
};

/// The values that one key takes, by day. A null leaves an optional setting out.
using KeyHistory = std::map<Day, Assignment>;

void check_changeable(const Json& document, const std::string& key, const Json& value) {
  const Json* current = find_key(document, key);
  if (!can_change_on_a_date(key)) {
    static_cast<void>(at_key(document, split_key(key).front()));  // It may be misspelt.
    throw InputError(key +
                     " cannot change during a run. Change settings of uboats (but not count), squadrons, "
                     "sensors, detection, attack, hunt, areas or search_area (but not coast_standoff_nm).");
  }
  if (split_key(key).back() == "like")
    throw InputError(key + " copies a squadron once, before the run. Set the keys themselves.");
  if (current != nullptr ? current->is_object() : value.is_object())
    throw InputError(fmt::format("{0} is a group. Set its keys one by one, as {0}.KEY.", key));
}

/// Returns whether that changes anything.
bool assign(Json& document, const std::string& key, const Json& value) {
  const Json* current = find_key(document, key);
  if (current != nullptr ? *current == value : value.is_null()) return false;
  Json& holder = holder_of(document, key);
  if (!holder.is_object()) {
    at_key(document, key) = value;
  } else if (!value.is_null()) {
    holder[split_key(key).back()] = value;
  } else {
    holder.erase(split_key(key).back());
    const std::string group = parent_key(key);
    if (holder.empty())
      holder_of(document, group).erase(split_key(group).back());  // as when a spell of hunting ends
  }
  return true;
}

void refuse_too_many_days() {
  throw InputError(
      fmt::format("the timeline is over the limit of {} days of change, where a gradual change has one a "
                  "week. Shorten or merge some changes.",
                  limits::change_days));
}

/// Each weekly step holds the value that a straight line has in the middle of that step.
void add_ramp(KeyHistory& history, double start, double target, bool whole, Day from, Day until,
              const std::string& cause) {
  if (static_cast<std::size_t>((until - from) / days_a_step) > limits::change_days) refuse_too_many_days();
  for (Day day = from; day < until; day += days_a_step) {
    const double middle = (day + std::min(day + days_a_step, until)) / 2.0;
    const double value = std::lerp(start, target, (middle - from) / (until - from));
    history[day] = {whole ? std::round(value) : value, cause};
  }
}

/// What one entry of the timeline does to one key.
// NOLINTNEXTLINE(bugprone-exception-escape): destroying a Json allocates.
struct Change {
  Assignment assignment;
  Day from = 0;
  Day until = 0;
  Day undone = no_end;
  bool whole = false;
};

/// A later change takes over from one that is under way.
void add_change(KeyHistory& history, const Json& base, const Change& change, const std::string& key) {
  history.erase(history.lower_bound(change.from), history.end());
  const Assignment& target = change.assignment;
  if (change.until > change.from) {
    const Json start = history.empty() ? base : history.rbegin()->second.value;
    if (!start.is_number()) {
      throw InputError(
          fmt::format("{}: {} has no value to change gradually from. Give it one outside the timeline.",
                      target.cause, key));
    }
    add_ramp(history, start, target.value, change.whole, change.from, change.until, target.cause);
  }
  history[change.until] = target;
}

/// On each day, the key has the value that it would have if the changes that are over had never been made.
KeyHistory history_of(const std::string& key, const Json& base, const std::vector<Change>& changes) {
  std::map<Day, std::string> spells{{std::numeric_limits<Day>::min(), ""}};  // and what ends as each begins
  for (const Change& change : changes) spells.emplace(change.undone, change.assignment.cause);
  spells.emplace(no_end, "");
  KeyHistory history;
  for (auto spell = spells.begin(); spell->first != no_end; ++spell) {
    const Day ends = std::next(spell)->first;
    KeyHistory standing;
    for (const Change& change : changes) {
      if (change.from < ends && change.undone > spell->first) add_change(standing, base, change, key);
    }
    const auto later = standing.upper_bound(spell->first);
    Assignment resumed =
        later == standing.begin() ? Assignment{base, spell->second} : std::prev(later)->second;
    if (!history.empty() && history.rbegin()->second.value != resumed.value)
      history[spell->first] = std::move(resumed);
    history.insert(later, standing.lower_bound(ends));
  }
  return history;
}

void check_scalable(const Json& document, const std::string& key, const Json& factor,
                    const NumberRanges& ranges) {
  if (!factor.is_number() || factor < 0 || factor > limits::scale)
    refuse_value("scale." + key, factor, fmt::format("Give a factor from 0 to {}.", limits::scale));
  if (find_key(document, key) == nullptr && range_at(ranges, key))
    throw InputError(key + " has no value to scale. Give it one outside the timeline.");
  if (!at_key(document, key).is_number() || !range_at(ranges, key))
    throw InputError(key + " is not a number, so it cannot be scaled. Put it under set.");
}

/// The values and factors of one entry of the timeline, or of one order.
struct NewValues {
  std::string cause;
  Named<Json> set;
  Named<Json> scale;
};

NewValues new_values(const Json& document, const std::string& cause, const NumberRanges& ranges,
                     Faults& faults) {
  NewValues values{cause};
  const Json& entry = at_key(document, cause);
  if (!entry.contains("set") && !entry.contains("scale")) {
    faults.add(cause +
               R"( changes nothing. Add "set" or "scale", as in "scale": {"squadrons.*.aircraft": 2}.)");
  }
  const auto read = [&](const char* member, Named<Json>& list) {
    for (const auto& item : members_at(entry, member).items()) {
      for (const std::string& key : keys_matching(document, item.key())) {
        faults.checking({key}, [&] {
          naming(cause, [&] {
            check_changeable(document, key, item.value());
            if (&list == &values.scale) check_scalable(document, key, item.value(), ranges);
          });
          list.emplace_back(key, item.value());
        });
      }
    }
  };
  read("set", values.set);
  read("scale", values.scale);
  return values;
}

Change dates_of(const ChangeSettings& entry) {
  const Day from = entry.from.value_or(0);
  Change change{.from = from,
                .until = entry.until.value_or(from),
                .undone = entry.through ? *entry.through + 1 : no_end};
  if (change.until < from) throw InputError("until is before from. Swap them.");
  if (change.undone <= change.until)
    throw InputError(fmt::format("through is before {}. Give the last day on which the change holds.",
                                 entry.until ? "until" : "from"));
  return change;
}

void check_condition(const OrderSettings& order) {
  if (!order.at_least && !order.at_most) throw InputError("when has no threshold. Add at_least or at_most.");
  if (order.at_least && order.at_most && *order.at_least > *order.at_most)
    throw InputError("when.at_least is above at_most, so the order would never be given. Swap them.");
}

/// A factor on a key, as of some day.
struct Factor {
  std::string key;
  double value = 1;
};

class Unfolder {
 public:
  Unfolder(const Json& document, const Settings& settings, const NumberRanges& ranges, Faults& faults)
      : document_(document), ranges_(ranges), faults_(faults) {
    Named<ChangeSettings> entries = settings.timeline;
    std::stable_sort(entries.begin(), entries.end(),
                     [](const auto& a, const auto& b) { return a.second.from < b.second.from; });
    for (const auto& entry : entries) {
      const std::string cause = "timeline." + entry.first;
      faults.checking({cause}, [&] {
        const NewValues values = new_values(document, cause, ranges, faults);
        naming(cause, [&] { add_entry(values, dates_of(entry.second)); });
      });
    }
    for (const auto& order : settings.orders) {
      const std::string cause = "orders." + order.first;
      faults.checking({cause}, [&] {
        orders_.push_back(new_values(document, cause, ranges, faults));
        naming(cause, [&] { check_condition(order.second); });
      });
    }
    for (const auto& of_key : changes_) {
      const std::string& key = of_key.first;
      const Json* base = find_key(document, key);
      faults.attempt([&] {
        for (auto& [day, assignment] : history_of(key, base != nullptr ? *base : Json(), of_key.second))
          days_[day].values.emplace_back(key, std::move(assignment));
      });
    }
    if (days_.size() > limits::change_days) refuse_too_many_days();
    if ((days_.size() + 1) << orders_.size() > limits::ordered_stages) {
      throw InputError(fmt::format(
          "{} orders on a timeline with {} days of change are over the limit of {} sets of settings, which "
          "each order doubles. Merge some orders, or remove some changes.",
          orders_.size(), days_.size(), limits::ordered_stages));
    }
  }

  std::vector<Stage> unfold(const Settings& settings) {
    std::vector<Stage> stages{{.settings = settings}};
    if (days_.empty() && orders_.empty()) return stages;
    current_ = document_;
    for (const char* unchanging : {"timeline", "orders", "drivers", "traffic", "record", "kill_record",
                                   "what_if", "calibration", "doubt", "labels"})
      current_.erase(unchanging);
    if (settings.chart) current_["chart"].erase("coast");
    add_ordered(stages.front());
    for (const auto& [day, news] : days_) {
      Stage stage{.from = day, .cause = take(news)};
      if (stage.cause.empty()) continue;
      stage.settings = settings_under(0, stage.cause);
      add_ordered(stages.emplace_back(std::move(stage)));
    }
    return stages;
  }

  Json on(Day last) {
    current_ = document_;
    for (auto news = days_.begin(); news != days_.upper_bound(last); ++news) take(news->second);
    return current_;
  }

 private:
  /// What changes on one day.
  struct News {
    Named<Assignment> values;
    std::vector<std::pair<std::size_t, Assignment>> factors;  // by place in factors_
  };

  void add_entry(const NewValues& values, Change change) {
    for (const auto& [key, value] : values.set) {
      std::vector<Change>& changes = changes_[key];
      if (!changes.empty() && changes.back().from == change.from) {
        throw InputError(fmt::format("{} is also set from that day by {}. Keep one.", key,
                                     changes.back().assignment.cause));
      }
      const std::optional<NumberRange> range = range_at(ranges_, key);
      if (change.until > change.from && (!range || !value.is_number()))
        refuse_value(key, value, "Only a number can change gradually. Put this in a change without until.");
      change.assignment = {value, values.cause};
      change.whole = range && range->whole;
      changes.push_back(change);
    }
    change.whole = false;
    for (const auto& [key, factor] : values.scale) {
      change.assignment = {factor, values.cause};
      for (auto& [day, assignment] : history_of(key, 1.0, {change}))
        days_[day].factors.emplace_back(factors_.size(), std::move(assignment));
      factors_.push_back({key});
    }
  }

  /// Returns the entries that made a difference.
  std::string take(const News& news) {
    std::vector<std::string> causes;
    const auto credit = [&](const std::string& cause) {
      if (!is_among(causes, cause)) causes.push_back(cause);
    };
    for (const auto& value : news.values) {
      const Assignment& assignment = value.second;
      faults_.attempt([&] {
        if (naming(assignment.cause, [&] { return assign(current_, value.first, assignment.value); }))
          credit(assignment.cause);
      });
    }
    for (const auto& [place, assignment] : news.factors) {
      const double factor = assignment.value;
      if (std::exchange(factors_[place].value, factor) != factor) credit(assignment.cause);
    }
    return list_text(causes);
  }

  void add_ordered(Stage& stage) {
    for (OrderSet orders = 1; orders < OrderSet{1} << orders_.size(); ++orders) {
      std::vector<std::string> causes;
      for (std::size_t i = 0; i < orders_.size(); ++i) {
        if ((orders >> i & 1U) != 0) causes.push_back(orders_[i].cause);
      }
      const std::string cause = list_text(causes) + (stage.cause.empty() ? "" : ", after " + stage.cause);
      stage.ordered.push_back({stage.from, cause, settings_under(orders, cause)});
    }
  }

  /// A fault is told once, with the first cause that it has.
  Settings settings_under(OrderSet orders, const std::string& cause) {
    Faults found = faults_;
    std::optional<Json> changed;
    if (orders != 0 || !factors_.empty()) found.attempt([&] { changed = document_under(orders); });
    Settings settings = reader_.read(changed ? *changed : current_, found);
    faults_.add(found, cause);
    return settings;
  }

  [[nodiscard]] Json document_under(OrderSet orders) const {
    Json document = current_;
    std::map<std::string, double> products;
    for (const Factor& factor : factors_) products.emplace(factor.key, 1).first->second *= factor.value;
    for (std::size_t i = 0; i < orders_.size(); ++i) {
      if ((orders >> i & 1U) == 0) continue;
      for (const auto& [key, value] : orders_[i].set) assign(document, key, value);
      for (const auto& [key, factor] : orders_[i].scale)
        products.emplace(key, 1).first->second *= factor.get<double>();
    }
    for (const auto& [key, product] : products) multiply(document, key, product);
    return document;
  }

  void multiply(Json& document, const std::string& key, double factor) const {
    const Json* value = find_key(document, key);
    const NumberRange range = range_at(ranges_, key).value_or(NumberRange());
    if (factor == 1 || value == nullptr || !value->is_number()) return;
    const double exact = value->get<double>() * factor;
    const double scaled = range.whole ? std::round(exact) : exact;
    if (scaled < range.low || scaled > range.high) {
      throw InputError(fmt::format("{} is {} times a scale of {:g}, which is {:g}. Keep it from {} to {}.",
                                   key, value->dump(), factor, scaled, range.low, range.high));
    }
    at_key(document, key) = scaled;
  }

  const Json& document_;
  const NumberRanges& ranges_;
  Faults& faults_;
  std::map<std::string, std::vector<Change>> changes_;  // by key, in order of date
  std::vector<NewValues> orders_;
  std::map<Day, News> days_;
  Json current_;  // with all that the timeline has set so far
  std::vector<Factor> factors_;
  StageReader reader_;
};

}  // namespace

std::vector<Stage> unfold_timeline(const Json& document, const Settings& settings, const NumberRanges& ranges,
                                   Faults& faults) {
  return Unfolder(document, settings, ranges, faults).unfold(settings);
}

Json document_on(const Json& document, Day day) {
  Faults none;
  NumberRanges ranges;
  const Settings settings = read_form(document, none, &ranges);
  return Unfolder(document, settings, ranges, none).on(day);
}

bool can_change_on_a_date(std::string_view key) {
  return is_in_changing_section(key) && key != "uboats.count" && key != "search_area.coast_standoff_nm";
}

}  // namespace biscay
