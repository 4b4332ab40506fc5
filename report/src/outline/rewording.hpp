// Biscay's sentences speak of aircraft, boats and kills. This puts a scenario's own `words` in their place.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "biscay/core/json.hpp"
#include "biscay/core/vocabulary.hpp"

namespace biscay {
class Scenario;
}

namespace biscay::pages {

struct Outline;

/// It leaves keys, flags, file names, all that is in double quotes, and the user's own names and notes.
/// Reword a text only once, as one side's new word may be the other's old one.
class Rewording {
 public:
  explicit Rewording(const Scenario& scenario);
  /// By what a result's "about" has kept, if anything.
  explicit Rewording(const Json& result);

  /// What "about" keeps as the scenario's "words". It is null for the usual words.
  [[nodiscard]] Json document() const;

  [[nodiscard]] std::string operator()(std::string_view text) const;
  void apply(Outline& outline) const;
  /// For the sentences of a result that is printed as JSON.
  void apply_to_sentences(Json& result) const;

 private:
  struct Swap {
    std::string from;  // in lower case
    std::string to;
  };

  void list_swaps();
  [[nodiscard]] std::size_t kept_length(std::string_view text, std::size_t at) const;

  Vocabulary words_;
  std::vector<std::string> own_texts_;
  std::vector<Swap> swaps_;  // The first that fits is taken.
};

}  // namespace biscay::pages
