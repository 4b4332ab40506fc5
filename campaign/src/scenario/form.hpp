#pragma once

#include <functional>
#include <map>
#include <span>
#include <string_view>

#include "scenario/faults.hpp"
#include "scenario/settings.hpp"

namespace biscay {

enum class Need { required, optional };

enum class MonthMeans { first_day, last_day };

struct Field {
  std::string_view key;
  /// To follow "the" in a sentence. {} stands for the name of what holds it. For a list or for named entries
  /// it is the name of one item, where # stands for the item's number or name.
  std::string_view name;
  std::string_view help;
  Need need = Need::required;
  std::string_view other_remedy = {};  // for a number out of range
};

/// Is walked through every setting by describe(). One kind of form reads a document into Settings, another
/// writes the JSON Schema, and a third finds a setting's name, so that they cannot drift apart.
class Form {
 public:
  virtual ~Form() = default;

  virtual void number(Field field, double& value, double low, double high) = 0;
  virtual void count(Field field, std::uint32_t& value, std::uint32_t low, std::uint32_t high) = 0;
  virtual void flag(Field field, bool& value) = 0;
  virtual void text(Field field, std::string& value) = 0;
  virtual void choice(Field field, std::string& value, const std::vector<std::string>& choices) = 0;
  virtual void month(Field field, Month& value) = 0;
  /// A month stands for its first day, or else for its last.
  virtual void date(Field field, std::optional<Day>& value, MonthMeans month_means) = 0;
  virtual void names(Field field, std::vector<std::string>& values, std::size_t most) = 0;
  /// A list of numbers of 0 or more, which may be grouped in rows.
  virtual void weights(Field field, std::vector<double>& values) = 0;
  virtual void table(Field field, MonthlyTable& value, const std::vector<std::string>& columns) = 0;
  /// An object of dotted keys and a value for each.
  virtual void assignments(Field field) = 0;
  virtual void daily_counts(Field field, DailyCounts& counts) = 0;
  /// An object in another format, such as GeoJSON.
  virtual void foreign(Field field, const Json*& value) = 0;
  /// The field just described may be given as a path, which the loader replaces with the file's content.
  virtual void or_path() {}
  /// Text that is most often one of these.
  virtual void usually(const std::vector<std::string>& /*choices*/) {}

  void optional_number(Field field, std::optional<double>& value, double low, double high) {
    double given = low - 1;
    number(field, given, low, high);
    if (given >= low) value = given;
  }

  /// An object, whose fields `inside` describes.
  virtual void group(Field field, const std::function<void()>& inside) = 0;
  /// A list of such objects.
  virtual void list(Field field, std::size_t most, const std::function<void()>& inside) = 0;
  /// An object of such objects, under names that the user chooses.
  virtual void entries(Field field, std::size_t most,
                       const std::function<void(const std::string&)>& inside) = 0;
};

void describe(Form& form, Settings& settings);
void describe_chart(Form& form, ChartSettings& chart);

[[nodiscard]] std::vector<std::string> surfacing_names();
[[nodiscard]] std::vector<std::string> record_columns();
[[nodiscard]] std::vector<std::string> driver_columns();

using NumberRanges = std::map<std::string, NumberRange, std::less<>>;

/// Reads a document that extends nothing, and checks each value on its own. Faults start with the key.
/// `slips` gains each misspelt key, with the name that it should have.
[[nodiscard]] Settings read_form(const Json& document, Faults& faults, NumberRanges* ranges = nullptr,
                                 Named<std::string>* slips = nullptr);
/// Reads only those members of the document, into settings that have nothing yet in their places.
void read_form_sections(const Json& document, std::span<const std::string_view> sections, Settings& settings,
                        Faults& faults);
/// Reads its chart alone. Throws InputError.
[[nodiscard]] ChartSettings read_chart_form(const Json& chart);

}  // namespace biscay
