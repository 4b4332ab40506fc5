#include <algorithm>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "scenario/form.hpp"
#include "scenario/keys.hpp"

namespace biscay {
namespace {

std::string filled(std::string_view pattern, std::string_view mark, const std::string& words) {
  std::string text(pattern);
  const std::size_t at = text.find(mark);
  return at == std::string::npos ? text : text.replace(at, mark.size(), words);
}

/// Follows one key down through the description, and keeps the name of the last thing on the way.
class NameFinder final : public Form {
 public:
  explicit NameFinder(std::string_view key) : names_(split_key(key)) {}

  /// Nothing unless the key leads to a setting, or into its value.
  [[nodiscard]] std::optional<std::string> name() const {
    return depth_ == names_.size() ? std::optional(name_) : std::nullopt;
  }

  void number(Field field, double& /*value*/, double /*low*/, double /*high*/) override { enter(field); }
  void count(Field field, std::uint32_t& /*value*/, std::uint32_t /*low*/, std::uint32_t /*high*/) override {
    enter(field);
  }
  void flag(Field field, bool& /*value*/) override { enter(field); }
  void text(Field field, std::string& /*value*/) override { enter(field); }
  void choice(Field field, std::string& /*value*/, const std::vector<std::string>& /*choices*/) override {
    enter(field);
  }
  void month(Field field, Month& /*value*/) override { enter(field); }
  void date(Field field, std::optional<Day>& /*value*/, MonthMeans /*month_means*/) override { enter(field); }
  void names(Field field, std::vector<std::string>& /*values*/, std::size_t /*most*/) override {
    enter_data(field);
  }
  void weights(Field field, std::vector<double>& /*values*/) override { enter_data(field); }
  void table(Field field, MonthlyTable& /*value*/, const std::vector<std::string>& /*columns*/) override {
    enter_data(field);
  }
  void daily_counts(Field field, DailyCounts& /*counts*/) override { enter_data(field); }
  void foreign(Field field, const Json*& /*value*/) override { enter_data(field); }

  void assignments(Field field) override {
    const std::string change = name_;
    if (!enter(field) || name()) return;
    name_ = fmt::format("{}{} in the {}", field.key == "scale" ? "factor on the " : "",
                        setting_name(names_[depth_++]), change);
  }
  void group(Field field, const std::function<void()>& inside) override {
    if (enter(field)) descend(inside);
  }
  void list(Field field, std::size_t /*most*/, const std::function<void()>& inside) override {
    if (!enter_collection(field)) return;
    const std::string& index = names_[depth_];
    if (index.empty() || index.size() > 6 || index.find_first_not_of("0123456789") != std::string::npos)
      return;
    enter_item(std::to_string(std::stoi(index) + 1), inside);
  }
  void entries(Field field, std::size_t /*most*/,
               const std::function<void(const std::string&)>& inside) override {
    if (enter_collection(field)) enter_item(names_[depth_], [&] { inside(""); });
  }

 private:
  bool enter(Field field) {
    if (has_chosen_ || depth_ == names_.size() || field.key != names_[depth_]) return false;
    ++depth_;
    name_ = filled(field.name, "{}", name_);
    return has_chosen_ = true;
  }

  /// What lies within the value is named by its place.
  void enter_data(Field field) {
    if (!enter(field)) return;
    for (const char* lead = ", item "; depth_ < names_.size(); lead = ".")
      name_.append(lead).append(names_[depth_++]);
  }

  /// Returns whether the key goes on to an item. The whole collection is known by its key.
  bool enter_collection(Field field) {
    if (!enter(field)) return false;
    if (!name()) return true;
    name_ = field.key;
    std::replace(name_.begin(), name_.end(), '_', ' ');
    return false;
  }

  void enter_item(const std::string& item, const std::function<void()>& inside) {
    name_ = filled(name_, "#", item);
    ++depth_;
    descend(inside);
  }

  void descend(const std::function<void()>& inside) {
    has_chosen_ = false;
    inside();
    has_chosen_ = true;
  }

  std::vector<std::string> names_;
  std::size_t depth_ = 0;
  bool has_chosen_ = false;  // among the fields of the present object
  std::string name_;
};

std::string name_of_setting(std::string_view key, bool names_squadron) {
  NameFinder finder(key);
  Settings unused;
  describe(finder, unused);
  if (!finder.name()) return std::string(key);
  const std::vector<std::string> names = split_key(key);
  const bool is_of_squadron = names.size() > 1 && names[0] == "squadrons";
  return is_of_squadron && names_squadron ? fmt::format("{} ({})", *finder.name(), names[1]) : *finder.name();
}

}  // namespace

std::string setting_name(std::string_view key) { return name_of_setting(key, true); }

std::string setting_name(const Scenario& scenario, std::string_view key) {
  std::string name = name_of_setting(key, scenario.at("squadrons").size() > 1);
  if (scenario.at("uboats").value("can_dive", true)) return name;
  for (const char* idle : {" on the surface", " that stays up"}) name = filled(name, idle, "");
  return name;
}

}  // namespace biscay
