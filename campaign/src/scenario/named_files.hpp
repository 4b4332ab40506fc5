#pragma once

#include <filesystem>

#include "biscay/campaign/scenario.hpp"

#include "scenario/faults.hpp"

namespace biscay {

/// The files that one scenario names by their paths: tables, and a coast.
struct NamedFiles {
  std::filesystem::path folder;
  const TableReader& reader;  // for monthly tables
  bool are_built_in = false;
  std::vector<std::string> set_keys = {};  // A path that a setting gives starts from the working folder.

  /// Replaces each path with the content of its file, so that the document is complete in itself.
  void put_in_place(Json& document, std::vector<std::string>& warnings, Faults& faults) const;
};

}  // namespace biscay
