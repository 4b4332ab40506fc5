#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "biscay/core/error.hpp"

namespace biscay {

/// All that is wrong with a scenario, so that it can be told at once. What only follows from another fault is
/// left out: a check is not made if it rests on a value that could not be read.
class Faults {
 public:
  /// Notes a fault, unless it is known already. `cause` says when it arises, such as "timeline.metox".
  void add(const std::string& fault, const std::string& cause = "");
  void add(const Faults& others, const std::string& cause);
  /// Says that the value at the key cannot be used.
  void spoil(std::string key) { spoilt_.push_back(std::move(key)); }

  /// Runs `action`, which reads the value at a key. An InputError is noted, and spoils the key.
  template <typename Action>
  void reading(const std::string& key, const Action& action) {
    if (!attempt(action)) spoil(key);
  }

  /// Runs `action` if the values at all the keys are sound, and notes an InputError.
  template <typename Action>
  void checking(std::initializer_list<std::string_view> keys, const Action& action) {
    if (are_sound(keys)) attempt(action);
  }

  /// Notes an InputError from `action`, and returns whether there was none.
  template <typename Action>
  bool attempt(const Action& action) {
    try {
      action();
      return true;
    } catch (const InputError& error) {
      add(error.what());
      return false;
    }
  }

  /// Whether the key, or a group that holds it, is spoilt.
  [[nodiscard]] bool is_spoilt(std::string_view key) const;
  /// Whether nothing at, above or below any of the keys is spoilt.
  [[nodiscard]] bool are_sound(std::initializer_list<std::string_view> keys) const;
  [[nodiscard]] bool empty() const { return faults_.empty(); }

  /// Throws InputError, with a line for each fault, if there is any.
  void raise() const;

 private:
  struct Fault {
    std::string text;
    std::string cause;
  };

  std::vector<Fault> faults_;
  std::vector<std::string> spoilt_;
};

}  // namespace biscay
