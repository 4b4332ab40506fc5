#pragma once

#include <string>

namespace biscay {

struct Noun {
  std::string one;
  std::string many;

  /// With the plural that English usually gives.
  [[nodiscard]] static Noun regular(const std::string& one);
  friend bool operator==(const Noun&, const Noun&) = default;
};

/// What a theatre calls its two sides, and the searchers' success.
struct Vocabulary {
  Noun searcher{"aircraft", "aircraft"};
  Noun evader{"U-boat", "U-boats"};
  Noun kill{"kill", "kills"};

  friend bool operator==(const Vocabulary&, const Vocabulary&) = default;
};

}  // namespace biscay
