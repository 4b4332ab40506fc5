#pragma once

#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace biscay {

/// The work could not be done, as when a disk is full. The message names the place and the remedy.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The caller's file, setting or argument is at fault.
class InputError : public Error {
 public:
  using Error::Error;
};

/// The choice that `word` most resembles, if it is near enough to be a slip.
[[nodiscard]] std::optional<std::string> nearest_word(std::string_view word,
                                                      std::span<const std::string> choices);

/// A sentence to end an error with: "Did you mean speed_kt?", or else "Choose from a, b, c."
[[nodiscard]] std::string suggestion(std::string_view word, std::span<const std::string> choices);

/// The place of the item whose `name` is `word`. Otherwise throws InputError, saying that it is not `a_kind`,
/// such as "a measure", and what to choose.
template <typename Item>
[[nodiscard]] std::size_t place_of_name(std::span<const Item> items, std::string_view word,
                                        std::string_view a_kind) {
  for (std::size_t place = 0; place < items.size(); ++place) {
    if (items[place].name == word) return place;
  }
  std::vector<std::string> names;
  names.reserve(items.size());
  for (const Item& item : items) names.emplace_back(item.name);
  throw InputError('"' + std::string(word) + "\" is not " + std::string(a_kind) + ". " +
                   suggestion(word, names));
}

}  // namespace biscay
