#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "scenario/form.hpp"
#include "scenario/keys.hpp"
#include "scenario/limits.hpp"

namespace biscay {
namespace {

class FormReader final : public Form {
 public:
  explicit FormReader(NumberRanges* ranges) : ranges_(ranges) {}

  /// Reads one object. An unknown key is reported before a missing one, as it is usually the missing one
  /// misspelt.
  void read_object(const Json& object, std::string key, const std::function<void()>& inside) {
    if (!object.is_object()) refuse_value(key, object, "Give an object, in { }.");
    Scope outer = std::exchange(scope_, Scope{&object, std::move(key), {}, {}});
    inside();
    for (const auto& item : object.items()) {
      if (std::find(scope_.known.begin(), scope_.known.end(), item.key()) != scope_.known.end()) continue;
      refuse_unknown_key(scope_.key, item.key(), {scope_.known.begin(), scope_.known.end()});
    }
    if (!scope_.missing.empty()) {
      throw InputError(fmt::format("{} is missing. Add it{}.", join_key(scope_.key, scope_.missing),
                                   scope_.key.empty()
                                       ? R"(, or build on a scenario with "extends": "winter-1942")"
                                       : "; `biscay scenario show winter-1942` has an example"));
    }
    scope_ = std::move(outer);
  }

  void number(Field field, double& value, double low, double high) override {
    if (const Json* json = find(field)) {
      value = read_number(field, *json, {low, high, false});
    } else if (ranges_ != nullptr) {
      ranges_->emplace(key_of(field), NumberRange{low, high, false});
    }
  }

  void count(Field field, std::uint32_t& value, std::uint32_t low, std::uint32_t high) override {
    const NumberRange range{static_cast<double>(low), static_cast<double>(high), true};
    if (const Json* json = find(field)) value = static_cast<std::uint32_t>(read_number(field, *json, range));
  }

  void flag(Field field, bool& value) override {
    const Json* json = find(field);
    if (json == nullptr) return;
    if (!json->is_boolean()) refuse_value(key_of(field), *json, "Give true or false.");
    value = *json;
  }

  void text(Field field, std::string& value) override {
    if (const Json* json = find(field)) value = read_text(field, *json);
  }

  void choice(Field field, std::string& value, const std::vector<std::string>& choices) override {
    const Json* json = find(field);
    if (json == nullptr) return;
    value = json->is_string() ? json->get<std::string>() : "";
    if (std::find(choices.begin(), choices.end(), value) == choices.end()) {
      refuse_value(key_of(field), *json, suggestion(value, choices));
    }
  }

  void month(Field field, Month& value) override {
    const Json* json = find(field);
    if (json == nullptr) return;
    const auto month = json->is_string() ? Month::parse(json->get<std::string>()) : std::nullopt;
    if (!month || month->year() < 1900 || month->year() > 2100) {
      refuse_value(key_of(field), *json, R"(Give a month from 1900 to 2100, such as "1942-10".)");
    }
    value = *month;
  }

  void date(Field field, std::optional<Day>& value, MonthMeans month_means) override {
    const Json* json = find(field);
    if (json == nullptr) return;
    value = json->is_string() ? parse_day(json->get<std::string>()) : std::nullopt;
    if (!value)
      refuse_value(key_of(field), *json,
                   R"(Give a date such as "1943-08-03", or a month such as "1943-08".)");
    const std::optional<Month> month = Month::parse(json->get<std::string>());
    if (month && month_means == MonthMeans::last_day) value = (*month + 1).first_day() - 1;
  }

  void names(Field field, std::vector<std::string>& values, std::size_t most) override {
    const Json* json = find(field);
    if (json == nullptr) return;
    for (const Json& name : read_list(field, *json, most)) {
      if (std::find(values.begin(), values.end(), read_text(field, name)) != values.end()) {
        refuse_value(key_of(field), *json, "Give each name once.");
      }
      values.push_back(name);
    }
  }

  void weights(Field field, std::vector<double>& values) override {
    const Json* json = find(field);
    if (json == nullptr) return;
    constexpr std::size_t most = 10'000;
    const auto read = [&](const Json& weight) {
      values.push_back(read_number(field, weight, {0, 1e9, false}));
    };
    for (const Json& item : read_list(field, *json, most)) {
      if (item.is_array() != json->front().is_array() || item.size() != json->front().size()) {
        refuse_value(key_of(field), *json, "Give rows of equal length, or one flat list.");
      }
      if (item.is_array()) {
        std::for_each(item.begin(), item.end(), read);
      } else {
        read(item);
      }
    }
  }

  void table(Field field, MonthlyTable& value, const std::vector<std::string>& columns) override {
    group(field, [&] {
      for (const std::string& column : columns) {
        const Field cells{column, "", "", Need::optional};
        if (const Json* json = find(cells)) value[column] = read_months(key_of(cells), *json);
      }
    });
  }

  void assignments(Field field) override {
    const Json* json = find(field);
    if (json != nullptr && !json->is_object())
      refuse_value(key_of(field), *json, R"(Give {"dotted.key": value}.)");
  }

  void daily_counts(Field field, DailyCounts& counts) override {
    const Json* json = find(field);
    if (json == nullptr) return;
    if (!json->is_object())
      refuse_value(key_of(field), *json, R"(Give boats by day, such as {"1942-10-01": 2}.)");
    for (const auto& item : json->items()) read_days(key_of(field), item.key(), item.value(), counts);
  }

  void foreign(Field field, const Json*& value) override { value = find(field); }

  void group(Field field, const std::function<void()>& inside) override {
    if (const Json* json = find(field)) read_object(*json, key_of(field), inside);
  }

  void list(Field field, std::size_t most, const std::function<void()>& inside) override {
    const Json* json = find(field);
    if (json == nullptr) return;
    std::size_t index = 0;
    for (const Json& item : read_list(field, *json, most)) {
      read_object(item, join_key(key_of(field), std::to_string(index++)), inside);
    }
  }

  void entries(Field field, std::size_t most,
               const std::function<void(const std::string&)>& inside) override {
    const Json* json = find(field);
    if (json == nullptr) return;
    const std::string key = key_of(field);
    if (!json->is_object() || json->size() > most) {
      refuse_value(key, *json, fmt::format("Give an object, in {{ }}, with at most {} named entries.", most));
    }
    for (const auto& item : json->items()) {
      if (item.key().empty() || (item.key().find('.') != std::string::npos && !holds_dotted_keys(key))) {
        throw InputError(
            fmt::format("{} has an entry named \"{}\". Give it a name without a dot.", key, item.key()));
      }
      read_object(item.value(), join_key(key, item.key()), [&] { inside(item.key()); });
    }
  }

 private:
  struct Scope {
    const Json* object = nullptr;
    std::string key;
    std::vector<std::string> known;
    std::string missing;
  };

  [[nodiscard]] std::string key_of(Field field) const { return join_key(scope_.key, field.key); }

  const Json* find(Field field) {
    const auto found = scope_.object->find(scope_.known.emplace_back(field.key));
    if (found != scope_.object->end()) return &*found;
    if (field.need == Need::required && scope_.missing.empty()) scope_.missing = field.key;
    return nullptr;
  }

  double read_number(Field field, const Json& json, NumberRange range) {
    if (ranges_ != nullptr) ranges_->emplace(key_of(field), range);
    const double value = json.is_number() ? json.get<double>() : range.low - 1;
    if (value < range.low || value > range.high || (range.whole && value != std::floor(value))) {
      refuse_value(key_of(field), json,
                   fmt::format("Give a {}number from {} to {}{}.", range.whole ? "whole " : "", range.low,
                               range.high, field.other_remedy));
    }
    return value;
  }

  [[nodiscard]] std::string read_text(Field field, const Json& json) const {
    if (!json.is_string()) refuse_value(key_of(field), json, "Give text, in double quotes.");
    return json;
  }

  [[nodiscard]] const Json& read_list(Field field, const Json& json, std::size_t most) const {
    if (!json.is_array() || json.size() > most) {
      refuse_value(key_of(field), json, fmt::format("Give a list, in [ ], of at most {} items.", most));
    }
    return json;
  }

  static std::map<Month, double> read_months(const std::string& key, const Json& json) {
    if (!json.is_object()) refuse_value(key, json, R"(Give values by month, such as {"1942-10": 18}.)");
    std::map<Month, double> values;
    for (const auto& item : json.items()) {
      const auto month = Month::parse(item.key());
      if (!month) refuse_value(join_key(key, "<month>"), item.key(), R"(Write a month as "1942-10".)");
      if (!item.value().is_number() || item.value() < 0 || item.value() > 1e9) {
        refuse_value(join_key(key, item.key()), item.value(),
                     "Give a number from 0 to 1e9, or leave the month out.");
      }
      values[*month] = item.value();
    }
    return values;
  }

  /// A date and its count, or a month and a list of the counts of its days.
  static void read_days(const std::string& key, const std::string& date, const Json& json,
                        DailyCounts& counts) {
    std::optional<Day> day = parse_day(date);
    const std::optional<Month> month = Month::parse(date);
    if (!day) refuse_value(join_key(key, "<date>"), date, R"(Write a date as "1942-10-01".)");
    if (json.is_array() != month.has_value() || (month && std::ssize(json) > month->days())) {
      refuse_value(join_key(key, date), json,
                   "Give a date one number, or a month a list with a number for each of its days.");
    }
    for (const Json& count : month ? json : Json::array({json})) {
      const double boats = count.is_number() ? count.get<double>() : -1;
      if (boats < 0 || boats > limits::boats_a_day || boats != std::floor(boats)) {
        refuse_value(join_key(key, day_text(*day)), count,
                     fmt::format("Give a whole number from 0 to {}.", limits::boats_a_day));
      }
      if (!counts.emplace(*day, static_cast<std::uint32_t>(boats)).second)
        throw InputError(fmt::format("{} gives {} twice. Keep one.", key, day_text(*day)));
      ++*day;
    }
  }

  NumberRanges* ranges_;
  Scope scope_;
};

}  // namespace

Settings read_form(const Json& document, NumberRanges* ranges) {
  Settings settings;
  FormReader reader(ranges);
  reader.read_object(document, "", [&] { describe(reader, settings); });
  return settings;
}

ChartSettings read_chart_form(const Json& chart) {
  ChartSettings settings;
  FormReader reader(nullptr);
  reader.read_object(chart, "chart", [&] { describe_chart(reader, settings); });
  return settings;
}

}  // namespace biscay
