// Dotted keys, such as squadrons.patrol.speed_kt, and the errors that name them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "biscay/core/json.hpp"

namespace biscay {

[[nodiscard]] std::string join_key(std::string_view parent, std::string_view name);

/// Whether the names in the object at `key` are dotted keys themselves, as those of `labels` are.
[[nodiscard]] bool holds_dotted_keys(std::string_view key);

/// The names along a key. A list's items are named 0, 1 and so on.
[[nodiscard]] std::vector<std::string> split_key(std::string_view key);

/// Whether `key` is `parent` or lies under it.
[[nodiscard]] bool is_within(std::string_view key, std::string_view parent);

/// Null if there is no such key.
[[nodiscard]] const Json* find_key(const Json& document, std::string_view key);
/// The object at a key, or else an empty one.
[[nodiscard]] const Json& members_at(const Json& document, std::string_view key);
/// Throws InputError, with the nearest known key, if there is no such key.
[[nodiscard]] const Json& at_key(const Json& document, std::string_view key);
[[nodiscard]] Json& at_key(Json& document, std::string_view key);

/// The keys that one with a * for a name stands for, such as squadrons.*.aircraft. Any other stands for
/// itself.
[[nodiscard]] std::vector<std::string> keys_matching(const Json& document, const std::string& key);

/// The key without its last name. It is empty for a key at the top.
[[nodiscard]] std::string parent_key(std::string_view key);
/// What holds the key. That is made if it is a group that a scenario may leave out, such as areas.
[[nodiscard]] Json& holder_of(Json& document, std::string_view key);

[[noreturn]] void refuse_value(std::string_view key, const Json& value, std::string_view remedy);
[[noreturn]] void refuse_unknown_key(std::string_view parent, const std::string& name,
                                     const std::vector<std::string>& known);

/// The message with `place` in front of each of its lines.
[[nodiscard]] std::string at_place(const std::string& place, std::string_view message);

/// Runs `action`, and puts `place` in front of the message of any InputError.
template <typename Action>
decltype(auto) naming(const std::string& place, Action&& action) {
  try {
    return action();
  } catch (const InputError& error) {
    throw InputError(at_place(place, error.what()));
  }
}

}  // namespace biscay
