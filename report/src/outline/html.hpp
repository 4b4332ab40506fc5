#pragma once

#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

#include <fmt/format.h>

namespace biscay::pages {

/// Markup. A string becomes Html only by being escaped, so that users' text stays text.
class Html {
 public:
  Html() = default;
  Html(std::string_view text);
  Html(const std::string& text) : Html(std::string_view(text)) {}
  Html(const char* text) : Html(std::string_view(text)) {}

  /// Only for markup that the program itself wrote.
  [[nodiscard]] static Html trusted(std::string markup) {
    Html result;
    result.markup_ = std::move(markup);
    return result;
  }

  [[nodiscard]] const std::string& markup() const { return markup_; }
  [[nodiscard]] bool empty() const { return markup_.empty(); }

  Html& operator+=(const Html& more) {
    markup_ += more.markup_;
    return *this;
  }
  friend Html operator+(Html a, const Html& b) { return a += b; }

 private:
  std::string markup_;
};

template <typename T>
auto escaped_argument(const T& argument) {
  if constexpr (std::is_arithmetic_v<T>) {
    return argument;
  } else {
    return Html(argument).markup();
  }
}

/// As fmt::format, but strings among the arguments are escaped: html("<b>{}</b> of {}", name, 3).
template <typename... Arguments>
[[nodiscard]] Html html(
    fmt::format_string<decltype(escaped_argument(std::declval<const Arguments&>()))...> pattern,
    const Arguments&... arguments) {
  return Html::trusted(fmt::format(pattern, escaped_argument(arguments)...));
}

}  // namespace biscay::pages
