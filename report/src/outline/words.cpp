#include "outline/words.hpp"

#include <algorithm>
#include <bit>
#include <limits>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

namespace biscay::pages {
namespace {

bool starts_a_character(char byte) { return (static_cast<unsigned char>(byte) & 0xc0U) != 0x80U; }

/// The length of the first character, or 0 if it is not UTF-8 or could steer a display.
std::size_t printable_length(std::string_view words) {
  const auto first = static_cast<unsigned char>(words.front());
  if (first < 0x80) return first >= ' ' && first != 0x7f ? 1 : 0;
  const std::size_t length = std::countl_one(first);
  if (length < 2 || length > std::min<std::size_t>(4, words.size())) return 0;
  unsigned code = first & (0x7fU >> length);
  for (const char byte : words.substr(1, length - 1)) {
    if (starts_a_character(byte)) return 0;
    code = code << 6U | (static_cast<unsigned char>(byte) & 0x3fU);
  }
  const auto is_within = [&](unsigned low, unsigned high) { return code >= low && code <= high; };
  const bool is_character = is_within(length == 2   ? 0xa0
                                      : length == 3 ? 0x800
                                                    : 0x10000,
                                      0x10ffff) &&
                            !is_within(0xd800, 0xdfff) && !is_within(0xfffe, 0xffff);
  const bool steers =
      code == 0x61c || is_within(0x200e, 0x200f) || is_within(0x2028, 0x202e) || is_within(0x2066, 0x2069);
  return is_character && !steers ? length : 0;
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

bool has_result(const Json& holder, const char* key) {
  return holder.contains(key) && !holder.at(key).contains("undefined");
}

std::string value_text(const Json& value, int digits) {
  if (value.is_string()) return text(value);
  if (value.is_boolean()) return value.get<bool>() ? "yes" : "no";
  if (value.is_number()) return about(number(value), digits);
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

std::string title_text(std::string_view name) { return prose::capitalised(prose::spaced(std::string(name))); }

std::string with_minus_signs(std::string_view figures) {
  std::string shown;
  for (const char c : figures) shown += c == '-' && !shown.ends_with('e') ? "−" : std::string(1, c);
  return shown;
}

std::string printable_lines(std::string_view words) {
  std::string shown;
  while (!words.empty()) {
    const std::size_t length = words.front() == '\n' ? 1 : printable_length(words);
    if (length > 0) {
      shown += words.substr(0, length);
    } else {
      const auto byte = static_cast<unsigned char>(words.front());
      shown += byte == '\t' || byte == '\r' ? " " : fmt::format("\\x{:02x}", byte);
    }
    words.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return shown;
}

std::string printable(std::string_view words) {
  std::string line = printable_lines(words);
  std::replace(line.begin(), line.end(), '\n', ' ');
  return line;
}

std::size_t characters_in(std::string_view words) {
  return std::count_if(words.begin(), words.end(), starts_a_character);
}

std::string shortened(std::string_view words, std::size_t most) {
  std::size_t characters = 0;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (starts_a_character(words[i]) && ++characters > most) return std::string(words.substr(0, i)) + "…";
  }
  return std::string(words);
}

std::vector<std::string> wrapped(std::string_view words, std::size_t most) {
  std::vector<std::string> lines;
  while (!words.empty()) {
    const std::string_view word = words.substr(0, words.find(' '));
    if (lines.empty() || characters_in(lines.back()) + 1 + characters_in(word) > most) {
      lines.emplace_back(word);
    } else {
      lines.back().append(" ").append(word);
    }
    words.remove_prefix(std::min(words.size(), word.size() + 1));
  }
  return lines;
}

}  // namespace biscay::pages
