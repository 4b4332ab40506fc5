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
  FormReader(Faults& faults, NumberRanges* ranges, Named<std::string>* slips)
      : faults_(faults), ranges_(ranges), slips_(slips) {}

  /// Of the whole document, it will read these members and no others.
  void keep_to(std::span<const std::string_view> sections) { sections_ = sections; }

  void read_object(const Json& object, std::string key, const std::function<void()>& inside) {
    if (!object.is_object())
      return faults_.reading(key, [&] { refuse_value(key, object, "Give an object, in { }."); });
    Scope outer = std::exchange(scope_, Scope{&object, std::move(key), {}});
    scope_.known.reserve(object.size() + 4);
    inside();
    for (const auto& item : object.items()) {
      if (!is_among(scope_.known, item.key())) note_unknown(item.key());
    }
    scope_ = std::move(outer);
  }

  void number(Field field, double& value, double low, double high) override {
    if (ranges_ != nullptr) ranges_->emplace(key_of(field), NumberRange{low, high, false});
    read(field, [&](const Json& json) { value = read_number(field, json, {low, high, false}); });
  }

  void count(Field field, std::uint32_t& value, std::uint32_t low, std::uint32_t high) override {
    const NumberRange range{static_cast<double>(low), static_cast<double>(high), true};
    if (ranges_ != nullptr) ranges_->emplace(key_of(field), range);
    read(field,
         [&](const Json& json) { value = static_cast<std::uint32_t>(read_number(field, json, range)); });
  }

  void flag(Field field, bool& value) override {
    read(field, [&](const Json& json) {
      if (!json.is_boolean()) refuse_value(key_of(field), json, "Give true or false.");
      value = json;
    });
  }

  void text(Field field, std::string& value) override {
    read(field, [&](const Json& json) { value = read_text(field, json); });
  }

  void choice(Field field, std::string& value, const std::vector<std::string>& choices) override {
    read(field, [&](const Json& json) {
      value = json.is_string() ? json.get<std::string>() : "";
      if (!is_among(choices, value)) refuse_value(key_of(field), json, suggestion(value, choices));
    });
  }

  void month(Field field, Month& value) override {
    read(field, [&](const Json& json) {
      const auto month = json.is_string() ? Month::parse(json.get<std::string>()) : std::nullopt;
      if (!month || month->year() < 1900 || month->year() > 2100)
        refuse_value(key_of(field), json, R"(Give a month from 1900 to 2100, such as "1942-10".)");
      value = *month;
    });
  }

  void date(Field field, std::optional<Day>& value, MonthMeans month_means) override {
    read(field, [&](const Json& json) {
      const std::string text = json.is_string() ? json.get<std::string>() : "";
      value = parse_day(text);
      if (!value)
        refuse_value(key_of(field), json,
                     R"(Give a date such as "1943-08-03", or a month such as "1943-08".)");
      const std::optional<Month> month = Month::parse(text);
      if (month && month_means == MonthMeans::last_day) value = (*month + 1).first_day() - 1;
    });
  }

  void names(Field field, std::vector<std::string>& values, std::size_t most) override {
    read(field, [&](const Json& json) {
      for (const Json& name : read_list(field, json, most)) {
        if (is_among(values, read_text(field, name)))
          refuse_value(key_of(field), json, "Give each name once.");
        values.push_back(name);
      }
    });
  }

  void weights(Field field, std::vector<double>& values) override {
    constexpr std::size_t most = 10'000;
    constexpr NumberRange range{0, 1e9, false};
    read(field, [&](const Json& json) {
      if (ranges_ != nullptr && !json.empty()) ranges_->emplace(key_of(field), range);
      const auto add = [&](const Json& weight) { values.push_back(read_number(field, weight, range)); };
      for (const Json& item : read_list(field, json, most)) {
        if (item.is_array() != json.front().is_array() || item.size() != json.front().size())
          refuse_value(key_of(field), json, "Give rows of equal length, or one flat list.");
        if (item.is_array()) {
          std::for_each(item.begin(), item.end(), add);
        } else {
          add(item);
        }
      }
    });
  }

  void table(Field field, MonthlyTable& value, const std::vector<std::string>& columns) override {
    group(field, [&] {
      for (const std::string& column : columns) {
        const Field cells{column, "", "", Need::optional};
        read(cells, [&](const Json& json) { value[column] = read_months(key_of(cells), json); });
      }
    });
  }

  void assignments(Field field) override {
    read(field, [&](const Json& json) {
      if (!json.is_object()) refuse_value(key_of(field), json, R"(Give {"dotted.key": value}.)");
    });
  }

  void daily_counts(Field field, DailyCounts& counts) override {
    read(field, [&](const Json& json) {
      if (!json.is_object())
        refuse_value(key_of(field), json, R"(Give boats by day, such as {"1942-10-01": 2}.)");
      for (const auto& item : json.items()) read_days(key_of(field), item.key(), item.value(), counts);
    });
  }

  void foreign(Field field, const Json*& value) override {
    read(field, [&](const Json& json) { value = &json; });
  }

  void group(Field field, const std::function<void()>& inside) override {
    read(field, [&](const Json& json) { read_object(json, key_of(field), inside); });
  }

  void list(Field field, std::size_t most, const std::function<void()>& inside) override {
    read(field, [&](const Json& json) {
      std::size_t index = 0;
      for (const Json& item : read_list(field, json, most))
        read_object(item, join_key(key_of(field), std::to_string(index++)), inside);
    });
  }

  void entries(Field field, std::size_t most,
               const std::function<void(const std::string&)>& inside) override {
    read(field, [&](const Json& json) {
      const std::string key = key_of(field);
      if (!json.is_object() || json.size() > most)
        refuse_value(key, json,
                     fmt::format("Give an object, in {{ }}, with at most {} named entries.", most));
      for (const auto& item : json.items()) {
        const std::string& name = item.key();
        if (name.empty() || (name.find('.') != std::string::npos && !holds_dotted_keys(key)))
          throw InputError(
              fmt::format("{} has an entry named \"{}\". Give it a name without a dot.", key, name));
        if (!faults_.is_spoilt(join_key(key, name)))
          read_object(item.value(), join_key(key, name), [&] { inside(name); });
      }
    });
  }

 private:
  struct Scope {
    const Json* object = nullptr;
    std::string key;
    std::vector<std::string> known;
  };

  [[nodiscard]] std::string key_of(Field field) const { return join_key(scope_.key, field.key); }

  /// Hands the field's value to `use`, if it has one.
  template <typename Use>
  void read(Field field, const Use& use) {
    const std::string& name = scope_.known.emplace_back(field.key);
    if (sections_ && scope_.key.empty() && std::count(sections_->begin(), sections_->end(), name) == 0)
      return;
    const auto found = scope_.object->find(name);
    if (!faults_.empty() && faults_.is_spoilt(key_of(field))) return;
    if (found == scope_.object->end() && field.need == Need::optional) return;
    const bool is_sound = faults_.attempt([&] {
      if (found == scope_.object->end()) refuse_missing(field);
      use(*found);
    });
    if (!is_sound) faults_.spoil(key_of(field));
  }

  [[noreturn]] void refuse_missing(Field field) const {
    throw InputError(fmt::format("{} is missing. Add it{}.", key_of(field),
                                 scope_.key.empty()
                                     ? R"(, or build on a scenario with "extends": "winter-1942")"
                                     : "; `biscay scenario show winter-1942` has an example"));
  }

  void note_unknown(const std::string& name) {
    const std::optional<std::string> meant = nearest_word(name, scope_.known);
    if (slips_ != nullptr && meant && !scope_.object->contains(*meant) && name.find('.') == std::string::npos)
      slips_->emplace_back(join_key(scope_.key, name), *meant);
    faults_.attempt([&] { refuse_unknown_key(scope_.key, name, scope_.known); });
  }

  [[nodiscard]] double read_number(Field field, const Json& json, NumberRange range) const {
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

  Faults& faults_;
  NumberRanges* ranges_;
  Named<std::string>* slips_;
  std::optional<std::span<const std::string_view>> sections_;
  Scope scope_;
};

}  // namespace

Settings read_form(const Json& document, Faults& faults, NumberRanges* ranges, Named<std::string>* slips) {
  Settings settings;
  FormReader reader(faults, ranges, slips);
  reader.read_object(document, "", [&] { describe(reader, settings); });
  return settings;
}

void read_form_sections(const Json& document, std::span<const std::string_view> sections, Settings& settings,
                        Faults& faults) {
  FormReader reader(faults, nullptr, nullptr);
  reader.keep_to(sections);
  reader.read_object(document, "", [&] { describe(reader, settings); });
}

ChartSettings read_chart_form(const Json& chart) {
  ChartSettings settings;
  Faults faults;
  FormReader reader(faults, nullptr, nullptr);
  reader.read_object(chart, "chart", [&] { describe_chart(reader, settings); });
  faults.raise();
  return settings;
}

}  // namespace biscay
