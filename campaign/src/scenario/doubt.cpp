#include "scenario/doubt.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "scenario/checks.hpp"
#include "scenario/keys.hpp"

namespace biscay {
namespace {

NumberRange doubted_range(const Json& document, const NumberRanges& ranges, const std::string& holder,
                          const std::string& key) {
  const std::optional<NumberRange> range = range_at(ranges, key);
  if (!range) naming(holder, [&] { static_cast<void>(at_key(document, key)); });  // It may be misspelt.
  const bool is_of_calendar = key == "format" || key == "months" || is_within(key, "warm_up");
  if (!range || is_of_calendar)
    throw InputError(fmt::format("{}.{} is not one of the model's numbers. Remove it.", holder, key));
  return *range;
}

Doubt::Range read_range(const std::string& key, const Json& ends, NumberRange legal) {
  Doubt::Range range{key, ends.at("low"), ends.at("high")};
  if (range.low > range.high || range.low < legal.low || range.high > legal.high) {
    throw InputError(
        fmt::format("doubt.ranges.{} runs from {} to {}. Give the low end first, and both from {} to {}.",
                    key, range.low, range.high, legal.low, legal.high));
  }
  return range;
}

Doubt::Draws read_draws(const std::string& key, const Json& values, NumberRange legal) {
  const std::string place = "doubt.draws." + key;
  if (!values.is_array() || values.empty()) refuse_value(place, values, "Give a list of numbers, in [ ].");
  Doubt::Draws draws{key};
  for (const Json& value : values) {
    if (!value.is_number() || value < legal.low || value > legal.high) {
      refuse_value(fmt::format("item {} of {}", draws.values.size() + 1, place), value,
                   fmt::format("Give a number from {} to {}.", legal.low, legal.high));
    }
    draws.values.push_back(value);
  }
  return draws;
}

}  // namespace

Doubt read_doubt(const Json& document, const NumberRanges& ranges, Faults& faults) {
  Doubt doubt;
  for (const auto& item : members_at(document, "doubt.ranges").items()) {
    faults.checking({item.key(), "doubt.ranges." + item.key()}, [&] {
      const NumberRange legal = doubted_range(document, ranges, "doubt.ranges", item.key());
      doubt.ranges.push_back(read_range(item.key(), item.value(), legal));
    });
  }
  for (const auto& item : members_at(document, "doubt.draws").items()) {
    faults.checking({item.key()}, [&] {
      const NumberRange legal = doubted_range(document, ranges, "doubt.draws", item.key());
      doubt.draws.push_back(read_draws(item.key(), item.value(), legal));
      const Doubt::Draws& first = doubt.draws.front();
      if (item.value().size() != first.values.size()) {
        throw InputError(fmt::format("doubt.draws.{} has {} values, but {} has {}. Give every key as many.",
                                     item.key(), item.value().size(), first.key, first.values.size()));
      }
      if (members_at(document, "doubt.ranges").contains(item.key()))
        throw InputError(fmt::format("doubt has both a range and draws for {}. Keep one.", item.key()));
    });
  }
  return doubt;
}

void inherit_doubt(Json& after, const Json& before, const std::vector<std::string>& given) {
  const auto is_given = [&](const std::string& key) {
    return std::any_of(given.begin(), given.end(),
                       [&](const std::string& one) { return is_within(one, key) || is_within(key, one); });
  };
  for (const std::string holder : {"doubt.ranges", "doubt.draws"}) {
    for (const auto& item : members_at(before, holder).items()) {
      const std::string& key = item.key();
      if (!members_at(after, holder).contains(key) || is_given(join_key(holder, key))) continue;
      if (is_given(key) || is_given("doubt.ranges." + key) || is_given("doubt.draws." + key))
        at_key(after, holder).erase(key);
    }
  }
}

std::vector<Setting> settings_for(const Doubt& doubt) {
  std::vector<Setting> settings;
  Json draws;
  for (const Doubt::Draws& of_key : doubt.draws) draws[of_key.key] = of_key.values;
  if (!draws.empty()) settings.push_back({"doubt.draws", draws.dump()});
  for (const Doubt::Range& range : doubt.ranges)
    settings.push_back({"doubt.ranges." + range.key, Json{{"low", range.low}, {"high", range.high}}.dump()});
  return settings;
}

}  // namespace biscay
