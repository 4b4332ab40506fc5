#include <nlohmann/json.hpp>

#include "scenario/defaults.hpp"
#include "scenario/form.hpp"

namespace biscay {
namespace {

/// Nothing is marked as required, since a file may leave any setting to the scenario that it extends.
// NOLINTNEXTLINE(bugprone-exception-escape): destroying a Json allocates.
class SchemaWriter final : public Form {
 public:
  Json object_schema(const std::function<void()>& inside) {
    Json outer = std::exchange(properties_, Json::object());
    inside();
    return {{"type", "object"},
            {"additionalProperties", false},
            {"properties", std::exchange(properties_, outer)}};
  }

  void number(Field field, double& /*value*/, double low, double high) override {
    add(field, {{"type", "number"}, {"minimum", low}, {"maximum", high}});
  }
  void count(Field field, std::uint32_t& /*value*/, std::uint32_t low, std::uint32_t high) override {
    add(field, {{"type", "integer"}, {"minimum", low}, {"maximum", high}});
  }
  void flag(Field field, bool& /*value*/) override { add(field, {{"type", "boolean"}}); }
  void text(Field field, std::string& /*value*/) override { add(field, {{"type", "string"}}); }
  void choice(Field field, std::string& /*value*/, const std::vector<std::string>& choices) override {
    add(field, {{"enum", choices}});
  }
  void month(Field field, Month& /*value*/) override {
    add(field, {{"type", "string"}, {"pattern", month_pattern}});
  }
  void date(Field field, std::optional<Day>& /*value*/, MonthMeans /*month_means*/) override {
    add(field, {{"type", "string"}, {"pattern", date_pattern}});
  }
  void names(Field field, std::vector<std::string>& /*values*/, std::size_t most) override {
    add(field,
        {{"type", "array"}, {"maxItems", most}, {"uniqueItems", true}, {"items", {{"type", "string"}}}});
  }
  void weights(Field field, std::vector<double>& /*values*/) override {
    const Json weight_or_row{
        {"type", Json::array({"number", "array"})}, {"minimum", 0}, {"items", not_negative()}};
    add(field, {{"type", "array"}, {"items", weight_or_row}});
  }
  void table(Field field, MonthlyTable& /*value*/, const std::vector<std::string>& columns) override {
    const Json by_month{{"type", "object"},
                        {"propertyNames", {{"pattern", month_pattern}}},
                        {"additionalProperties", not_negative()}};
    add(field, {{"type", Json::array({"string", "object"})},
                {"propertyNames", {{"enum", columns}}},
                {"additionalProperties", by_month}});
  }
  void assignments(Field field) override { add(field, {{"type", "object"}}); }
  void daily_counts(Field field, DailyCounts& /*counts*/) override {
    const Json count_or_month{
        {"type", Json::array({"integer", "array"})}, {"minimum", 0}, {"items", not_negative()}};
    add(field, {{"type", "object"},
                {"propertyNames", {{"pattern", date_pattern}}},
                {"additionalProperties", count_or_month}});
  }
  void foreign(Field field, const Json*& /*value*/) override { add(field, {{"type", "object"}}); }
  void or_path() override { allow_type(properties_.back(), "string"); }
  void usually(const std::vector<std::string>& choices) override { properties_.back()["examples"] = choices; }
  void group(Field field, const std::function<void()>& inside) override { add(field, object_schema(inside)); }
  void list(Field field, std::size_t most, const std::function<void()>& inside) override {
    add(field, {{"type", "array"}, {"maxItems", most}, {"items", object_schema(inside)}});
  }
  void entries(Field field, std::size_t most,
               const std::function<void(const std::string&)>& inside) override {
    Json entry = object_schema([&] { inside(""); });
    allow_removal(entry);
    add(field, {{"type", "object"}, {"maxProperties", most}, {"additionalProperties", entry}});
  }

 private:
  static constexpr const char* month_pattern = "^[0-9]{4}-(0[1-9]|1[0-2])$";
  static constexpr const char* date_pattern = "^[0-9]{4}-[0-9]{2}(-[0-9]{2})?$";

  static Json not_negative() { return {{"type", "number"}, {"minimum", 0}}; }

  /// A null removes what the base scenario has.
  static void allow_removal(Json& schema) {
    if (schema.contains("enum")) return schema["enum"].push_back(nullptr);
    allow_type(schema, "null");
  }

  static void allow_type(Json& schema, const char* name) {
    Json& type = schema["type"];
    if (!type.is_array()) type = Json::array({type});
    type.push_back(name);
  }

  void add(Field field, Json schema) {
    if (field.need == Need::optional) allow_removal(schema);
    Json& property = properties_[std::string(field.key)];
    property["description"] = field.help;
    property.update(schema);
  }

  Json properties_;
};

void note_defaults(Json& schema, const Json& defaults) {
  if (!defaults.is_object()) {
    schema["description"] = schema["description"].get<std::string>() + "; by default, " +
                            (defaults.empty()       ? "none"
                             : defaults.is_string() ? defaults.get<std::string>()
                                                    : defaults.dump());
    return;
  }
  for (const auto& item : defaults.items())
    note_defaults(item.key() == "*" ? schema["additionalProperties"] : schema["properties"][item.key()],
                  item.value());
}

}  // namespace

Json scenario_schema() {
  Json schema{{"$schema", "http://json-schema.org/draft-07/schema#"},
              {"title", "Biscay scenario"},
              {"required", Json::array({"format"})}};
  SchemaWriter writer;
  Settings unused;
  schema.update(writer.object_schema([&] { describe(writer, unused); }));
  note_defaults(schema, default_values());
  return schema;
}

}  // namespace biscay
