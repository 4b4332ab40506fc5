#include "biscay/core/vocabulary.hpp"

#include <string_view>

namespace biscay {

Noun Noun::regular(const std::string& one) {
  const std::string stem = one.substr(0, one.size() - 1);
  if (one.ends_with("craft")) return {one, one};
  for (const char* hiss : {"s", "x", "z", "ch", "sh"}) {
    if (one.ends_with(hiss)) return {one, one + "es"};
  }
  const bool follows_vowel = stem.empty() || std::string_view("aeiou").find(stem.back()) != std::string::npos;
  return {one, one.ends_with('y') && !follows_vowel ? stem + "ies" : one + "s"};
}

}  // namespace biscay
