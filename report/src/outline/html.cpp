#include "outline/html.hpp"

#include "outline/words.hpp"

namespace biscay::pages {

Html::Html(std::string_view text) {
  markup_.reserve(text.size());
  for (const char c : printable_lines(text)) {
    switch (c) {
      case '&':
        markup_ += "&amp;";
        break;
      case '<':
        markup_ += "&lt;";
        break;
      case '>':
        markup_ += "&gt;";
        break;
      case '"':
        markup_ += "&quot;";
        break;
      default:
        markup_ += c;
    }
  }
}

}  // namespace biscay::pages
