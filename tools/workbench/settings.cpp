#include "workbench/settings.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "outline/rewording.hpp"
#include "outline/words.hpp"
#include "scenario/keys.hpp"
#include "scenario/timeline.hpp"

namespace biscay::workbench {
namespace {

/// The least of 1, 2, 5, 10, 20 and so on that is as much.
double round_up(double value) {
  const double power = std::pow(10, std::floor(std::log10(value)));
  for (const double step : {1, 2, 5}) {
    if (step * power >= value) return step * power;
  }
  return 10 * power;
}

/// Units are in the keys, and in a group's key for its "least" and "most".
const char* unit_of(const std::string& key) {
  static constexpr std::array<std::pair<const char*, const char*>, 5> units{
      {{"_nm", "NM"}, {"_kt", "knots"}, {"_hours", "hours"}, {"_days", "days"}, {"_deg", "°"}}};
  if (parent_key(key).ends_with(".takeoff_hours")) return "h GMT";
  const std::string named = key.ends_with(".least") || key.ends_with(".most") ? parent_key(key) : key;
  for (const auto& [ending, unit] : units) {
    if (named.ends_with(ending)) return unit;
  }
  return "";
}

bool has_type(const Json& schema, const char* type) {
  const Json types = schema.value("type", Json());
  return std::find(types.begin(), types.end(), type) != types.end();
}

Json value_in(const Json& document, const std::string& key) {
  const Json* value = find_key(document, key);
  return value != nullptr ? *value : Json();
}

class FormWriter {
 public:
  FormWriter(const Scenario& plan, const Json& in_force, const Json& at_start, Day day)
      : plan_(plan), in_force_(in_force), at_start_(at_start), day_(day), reworded_(plan) {
    for (LabelledValue& value : plan.labelled_values()) labels_.emplace(value.key, std::move(value));
    for (const auto& change : plan.at("timeline").items())
      changes_.emplace(date_in(change.value(), "from"), "timeline." + change.key());
  }

  /// Places are left to the chart, and lists of points or weights to files.
  void add(const std::string& key, const Json& schema) {
    if (schema.contains("properties")) {
      if (schema.at("properties").contains("lat")) return;
      for (const auto& part : schema.at("properties").items()) {
        if (part.key() != "like") add(join_key(key, part.key()), part.value());
      }
    } else if (schema.contains("maxProperties")) {
      for (const auto& entry : members_at(in_force_, key).items())
        add(join_key(key, entry.key()), schema.at("additionalProperties"));
    } else if (Json field = control_for(key, schema); !field.is_null() && applies(key, schema)) {
      const bool is_of_squadron = is_within(key, "squadrons");
      const std::string name = setting_name(plan_, key);
      field.update({{"key", key},
                    {"name", reworded_(is_of_squadron ? name.substr(0, name.find(" (")) : name)},
                    {"help", reworded_(pages::text(schema.at("description")))},
                    {"value", value_in(in_force_, key)},
                    {"start", value_in(at_start_, key)},
                    {"is_optional", has_type(schema, "null")},
                    {"takes_a_date", can_change_on_a_date(key)}});
      add_history(key, field);
      fields.push_back(std::move(field));
    }
  }

  Json fields = Json::array();

 private:
  /// A month as `through` means its last day.
  static Day date_in(const Json& change, const std::string& name) {
    const std::string text = change.at(name);
    const std::optional<Month> month = Month::parse(text);
    return month && name == "through" ? (*month + 1).first_day() - 1 : parse_day(text).value_or(0);
  }

  /// A sound scenario lacks a required setting only where it has no use, as a skiff has none for a battery.
  [[nodiscard]] bool applies(const std::string& key, const Json& schema) const {
    const bool is_of_box = key.ends_with(".columns") || key.ends_with(".rows");
    return find_key(in_force_, key) != nullptr ||
           (!is_of_box && (has_type(schema, "null") || parent_key(key) != "uboats"));
  }

  [[nodiscard]] Json control_for(const std::string& key, const Json& schema) const {
    if (has_type(schema, "boolean")) return {{"kind", "switch"}};
    if (has_type(schema, "number") || has_type(schema, "integer")) {
      const double low = schema.at("minimum");
      const double high = schema.at("maximum");
      const Json start = value_in(at_start_, key);
      const double reach = round_up(std::max(start.is_number() ? 3 * start.get<double>() : 0, 20.0));
      return {{"kind", "number"},
              {"is_whole", has_type(schema, "integer")},
              {"slider", {low, low < 0 ? high : std::min(high, key.ends_with("_scale") ? reach / 5 : reach)}},
              {"unit", unit_of(key)}};
    }
    const Json choices = choices_for(key, schema);
    if (choices.empty()) return {};
    return {{"kind", has_type(schema, "array") ? "names" : "choice"}, {"choices", choices}};
  }

  [[nodiscard]] Json choices_for(const std::string& key, const Json& schema) const {
    Json choices = schema.value("enum", schema.value("examples", Json::array()));
    const auto add_names_in = [&](const char* holder) {
      for (const auto& entry : members_at(in_force_, holder).items()) choices.push_back(entry.key());
    };
    if (key.ends_with(".pattern") && value_in(in_force_, parent_key(key) + ".waypoints").empty())
      choices.erase(std::remove(choices.begin(), choices.end(), "waypoints"), choices.end());
    if (key.ends_with(".area")) choices.push_back("search_area");
    if (key.ends_with(".area")) add_names_in("areas");
    if (key.ends_with(".route")) add_names_in("routes");
    if (key.ends_with(".surfacing")) add_names_in("uboats.surfacing_rules");
    if (key.ends_with("sensors") || key.ends_with(".hears")) add_names_in("sensors");
    return choices;
  }

  /// The label is that of whatever gave the value. "later" tells what the timeline will yet do to it.
  void add_history(const std::string& key, Json& field) const {
    const Day last = (plan_.last_month() + 1).first_day() - 1;
    std::string giver = key;
    field["later"] = Json::array();
    for (const auto& [from, name] : changes_) {
      const Json& change = plan_.at(name);
      if (from > last || (change.contains("through") && date_in(change, "through") < day_)) continue;
      const auto tell = [&, from = from](const std::string& what) {
        const auto on = [&](const char* member) {
          return prose::period_name(pages::text(change.at(member)));
        };
        const bool is_ramp = change.contains("until") && date_in(change, "until") > day_;
        if (from <= day_ && !is_ramp && !what.starts_with("×")) return;
        field["later"].push_back(fmt::format("{} {} {}{}", what, is_ramp ? "by" : "from",
                                             on(is_ramp ? "until" : "from"),
                                             change.contains("through") ? " through " + on("through") : ""));
      };
      if (const Json& set = change.at("set"); set.contains(key)) {
        if (from <= day_) giver = fmt::format("{}.set.{}", name, key);
        tell(pages::value_text(set.at(key)));
      }
      for (const auto& factor : members_at(change, "scale").items()) {
        const std::vector<std::string> keys = keys_matching(in_force_, factor.key());
        if (std::count(keys.begin(), keys.end(), key) > 0) tell("× " + factor.value().dump());
      }
    }
    for (const auto& order : members_at(plan_.document(), "orders").items()) {
      if (const Json& set = order.value().at("set"); set.contains(key))
        field["later"].push_back(
            fmt::format("{} under the order \"{}\"", pages::value_text(set.at(key)), order.key()));
    }
    const auto label = labels_.find(giver);
    field["label"] = label == labels_.end() ? "assumed" : label->second.label;
    field["source"] = label == labels_.end() ? "" : label->second.source;
  }

  const Scenario& plan_;
  const Json& in_force_;
  const Json& at_start_;
  Day day_;
  pages::Rewording reworded_;
  std::map<std::string, LabelledValue> labels_;
  std::multimap<Day, std::string> changes_;
};

/// A model's file gives no ranges. A fraction is taken for a chance, and nothing is slid to 0 or through it.
Json slider_about(const Json& own) {
  const double size = std::abs(own.get<double>());
  const double most = size == 0 ? (own.is_number_integer() ? 10 : 1)
                                : (size < 1 ? std::min(1.0, round_up(3 * size)) : round_up(3 * size));
  const double least = size == 0 ? 0 : (own.is_number_integer() ? std::ceil(most / 100) : most / 100);
  const Json ends = own < 0 ? Json{-most, -least} : Json{least, most};
  return own.is_number_integer() ? Json{ends[0].get<std::int64_t>(), ends[1].get<std::int64_t>()} : ends;
}

}  // namespace

Json scenario_settings(const Scenario& plan, const Json& in_force, const Json& at_start, Day day) {
  static const Json schema = scenario_schema().at("properties");
  FormWriter form(plan, in_force, at_start, day);
  for (const char* section :
       {"squadrons", "uboats", "attack", "hunt", "detection", "sensors", "weather", "search_area", "areas"})
    form.add(section, schema.at(section));
  return form.fields;
}

Json model_settings(const OutsideModel& plan, const OutsideModel& start) {
  Json fields = Json::array();
  for (const auto& parameter : start.parameters().items()) {
    const Json& own = parameter.value();
    Json& field = fields.emplace_back(
        Json{{"key", parameter.key()},
             {"name", prose::spaced(parameter.key())},
             {"kind", own.is_number() ? "number" : (own.is_boolean() ? "switch" : "fixed")},
             {"value", plan.parameter(parameter.key())},
             {"start", own}});
    if (own.is_number()) field.update({{"is_whole", own.is_number_integer()}, {"slider", slider_about(own)}});
  }
  return fields;
}

}  // namespace biscay::workbench
