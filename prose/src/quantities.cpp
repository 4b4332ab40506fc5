#include "biscay/prose/quantities.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <cmath>

#include <fmt/format.h>

#include "biscay/core/calendar.hpp"

namespace biscay::prose {

std::string whole(double number) { return about(std::nearbyint(number), 1); }

std::string about(double number) { return about(number, 3); }

std::string about(double number, int digits) {
  if (!std::isfinite(number)) return "–";
  if (number == 0) return "0";
  const double size = std::abs(number);
  if (size < 1e-5 || size >= 1e15) return fmt::format("{:.{}g}", number, digits);
  const int whole_digits = static_cast<int>(std::floor(std::log10(size))) + 1;
  std::string shown = fmt::format("{:.{}f}", size, std::max(0, digits - whole_digits));
  if (shown.find('.') != std::string::npos) {
    shown.erase(shown.find_last_not_of('0') + 1);
    if (shown.ends_with('.')) shown.pop_back();
  }
  for (std::size_t end = std::min(shown.find('.'), shown.size()); end > 3; end -= 3)
    shown.insert(end - 3, ",");
  return (number < 0 ? "-" : "") + shown;
}

std::string range_text(double low, double high, int digits) {
  if (std::isnan(low) && std::isnan(high)) return "–";
  while (digits < 15 && low != high && about(low, digits) == about(high, digits)) ++digits;
  return fmt::format("{} to {}", about(low, digits), about(high, digits));
}

std::string percent(double share) {
  if (!std::isfinite(share)) return "–";
  const double size = 100 * std::abs(share);
  if (share > 0 && size < 0.05) return "under 0.1%";
  if (share < 1 && share >= 0.9995) return "over 99.9%";
  if (size == 0 || (size >= 9.95 && (size < 99.5 || size >= 100))) return whole(100 * share) + "%";
  return fmt::format("{:g}%", std::round(1000 * share) / 10 + 0.0);
}

std::string counted(double number, std::string_view singular, std::string_view plural) {
  const std::string text = about(number);
  if (text == "1") return fmt::format("1 {}", singular);
  return plural.empty() ? fmt::format("{} {}s", text, singular) : fmt::format("{} {}", text, plural);
}

std::string period_name(std::string_view period) {
  static constexpr std::array months{"January", "February", "March",     "April",   "May",      "June",
                                     "July",    "August",   "September", "October", "November", "December"};
  const auto name = [](Month month) {
    return fmt::format("{} {}", months.at(month.number() - 1), month.year());
  };
  if (const auto month = Month::parse(period)) return name(*month);
  const auto day = parse_day(period);
  if (!day) return std::string(period);
  const Month month = Month::containing(*day);
  return fmt::format("{} {}", *day - month.first_day() + 1, name(month));
}

std::string spaced(std::string name) {
  std::replace(name.begin(), name.end(), '_', ' ');
  return name;
}

std::string capitalised(std::string sentence) {
  if (!sentence.empty())
    sentence[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(sentence[0])));
  return sentence;
}

}  // namespace biscay::prose
