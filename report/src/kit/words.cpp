#include "kit/words.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

namespace biscay::pages {
namespace {

/// For a value that is not negative.
std::string plain_digits(double value, int digits) {
  const int whole_digits = static_cast<int>(std::floor(std::log10(value))) + 1;
  std::string shown = fmt::format("{:.{}f}", value, std::max(0, digits - whole_digits));
  if (shown.find('.') != std::string::npos) {
    shown.erase(shown.find_last_not_of('0') + 1);
    if (shown.ends_with('.')) shown.pop_back();
  }
  for (std::size_t end = std::min(shown.find('.'), shown.size()); end > 3; end -= 3)
    shown.insert(end - 3, ",");
  return shown;
}

}  // namespace

double number(const Json& value) {
  return value.contains("undefined") ? std::numeric_limits<double>::quiet_NaN() : value.get<double>();
}

std::vector<double> numbers(const Json& list) {
  std::vector<double> values;
  for (const Json& value : list) values.push_back(number(value));
  return values;
}

std::string text(const Json& string) { return string.get<std::string>(); }

std::vector<std::string> texts(const Json& list) { return list.get<std::vector<std::string>>(); }

std::string number_text(double value, int digits) {
  if (!std::isfinite(value)) return "–";
  if (value == 0) return "0";
  const double size = std::abs(value);
  const bool is_plain = size >= 1e-5 && size < 1e12;
  return (value < 0 ? "−" : "") +
         (is_plain ? plain_digits(size, digits) : fmt::format("{:.{}g}", size, digits));
}

std::string percent_text(double share) {
  if (!std::isfinite(share)) return "–";
  if (share > 0.99 && share < 1) return share > 0.999 ? ">99.9%" : number_text(100 * share, 3) + "%";
  return number_text(100 * share, 2) + "%";
}

std::string range_text(double low, double high, int digits) {
  if (std::isnan(low) && std::isnan(high)) return "–";
  while (digits < 15 && low != high && number_text(low, digits) == number_text(high, digits)) ++digits;
  return fmt::format("{} to {}", number_text(low, digits), number_text(high, digits));
}

std::string value_text(const Json& value, int digits) {
  if (value.is_string()) return text(value);
  if (value.is_boolean()) return value.get<bool>() ? "yes" : "no";
  if (value.is_number()) return number_text(number(value), digits);
  if (value.contains("undefined")) return "undefined: " + text(value.at("undefined"));
  if (value.empty()) return "none";
  std::vector<std::string> parts;
  for (const auto& item : value.items()) {
    const std::string part = value_text(item.value(), digits);
    parts.push_back(value.is_object() ? fmt::format("{} {}", item.key(), part) : part);
  }
  return fmt::format("{}", fmt::join(parts, value.front().is_structured() ? "; " : ", "));
}

std::string span_text(std::string_view first, std::string_view last) {
  return first == last ? prose::period_name(first)
                       : fmt::format("{} to {}", prose::period_name(first), prose::period_name(last));
}

std::string count_text(double count, std::string_view noun) {
  return fmt::format("{} {}{}", number_text(count), noun, count == 1 ? "" : "s");
}

std::string title_text(std::string_view name) {
  std::string title(name);
  std::replace(title.begin(), title.end(), '_', ' ');
  if (!title.empty() && title[0] >= 'a' && title[0] <= 'z')
    title[0] = static_cast<char>(title[0] - 'a' + 'A');
  return title;
}

}  // namespace biscay::pages
