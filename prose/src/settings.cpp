#include "settings.hpp"

#include <algorithm>
#include <vector>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/core/words.hpp"
#include "biscay/prose/experiments.hpp"
#include "biscay/prose/quantities.hpp"

namespace biscay::prose {
namespace {

bool is_outside(const Json& result) { return result.contains("model") || result.contains("models"); }

std::string quoted_label(const std::string& name) { return '"' + name + '"'; }

}  // namespace

std::string name_in(const Json& result, const std::string& key) {
  return result.contains("names") ? result.at("names").value(key, key) : key;
}

std::string the_setting(const Json& result, const std::string& key) {
  const std::string name = name_in(result, key);
  return name == key || is_outside(result) ? quoted_label(key) : "the " + name;
}

std::string measure_in(const Json& result, const std::string& name) {
  return is_outside(result) ? quoted_label(name) : spaced(name);
}

std::string measure_in(const Json& result) {
  return measure_in(result, result.at(is_outside(result) ? "measure" : "measure_title"));
}

std::string value_phrase(const Json& value) {
  constexpr std::size_t longest = 40;
  if (value.is_string()) return value;
  if (value.is_null()) return "none";
  if (value.is_number_float()) return fmt::format("{:.6g}", value.get<double>());
  const std::string text = value.dump(-1, ' ', true, Json::error_handler_t::replace);
  return text.size() > longest ? text.substr(0, longest) + "..." : text;
}

std::string settings_phrase(const Json& result, const Json& settings) {
  std::vector<std::string> parts;
  for (const auto& setting : settings.items())
    parts.push_back(
        fmt::format("{} set to {}", the_setting(result, setting.key()), value_phrase(setting.value())));
  return list_text(parts);
}

std::string quantity_phrase(const std::string& number, const std::string& measure) {
  if (measure.starts_with('"')) return fmt::format("a value of {} for {}", number, measure);
  const std::string head =
      measure.substr(0, std::min({measure.find(" of "), measure.find(" per "), measure.find(" in ")}));
  const bool is_plural = (head.ends_with('s') && !head.ends_with("ss")) || head.ends_with(" sighted") ||
                         head.ends_with(" damaged") || head.ends_with(" lost");
  if (is_plural) return number + ' ' + measure;
  return fmt::format("{} {} of {}", measure.find_first_of("aeio") == 0 ? "an" : "a", measure, number);
}

std::pair<std::string, std::string> told_apart(double a, double b) {
  std::pair texts{about(a), about(b)};
  for (int digits = 4; digits <= 17 && texts.first == texts.second && a != b; ++digits) {
    texts = {about(a, digits), about(b, digits)};
  }
  return texts;
}

}  // namespace biscay::prose
