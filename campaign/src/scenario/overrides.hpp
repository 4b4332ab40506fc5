// Whose each value is, and when an inherited timeline undoes what its user has asked for.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "scenario/settings.hpp"

namespace biscay {

/// Each file or list of settings is a layer on those before it. What is built in is layer 0.
class Authorship {
 public:
  void add_layer(const Json& before, const Json& after);
  [[nodiscard]] int layer_of(const std::string& key) const;

  /// Warns of each value that a change of a lower layer sets again, later in the scenario's months.
  void warn_of_overrides(const Json& document, const Settings& settings,
                         std::vector<std::string>& warnings) const;

 private:
  std::map<std::string, int> layer_by_key_;
  int layers_ = 0;
};

}  // namespace biscay
