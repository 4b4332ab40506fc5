// Makes one complete document from a file, the files that it extends and names, and settings.
#pragma once

#include <span>
#include <string>
#include <vector>

#include <nlohmann/json.hpp>

#include "biscay/campaign/scenario.hpp"

#include "scenario/faults.hpp"
#include "scenario/named_files.hpp"
#include "scenario/overrides.hpp"

namespace biscay {

/// A document that is complete in itself, and whose values are each sound on their own.
// NOLINTNEXTLINE(bugprone-exception-escape): destroying a Json allocates.
struct Resolved {
  Json document = Json::object();
  std::vector<std::string> warnings;  // those that a change of settings leaves standing
  Authorship authors;
};

/// A document as a file or some settings leave the one before it. It may be faulty, and may yet be mended.
// NOLINTNEXTLINE(bugprone-exception-escape): destroying a Json allocates.
class Draft {
 public:
  /// These throw InputError if the text is no JSON, or if what it extends is faulty.
  [[nodiscard]] static Draft load(const std::string& path_or_name, const TableReader& reader);
  [[nodiscard]] static Draft parse(std::string text, const std::string& origin, const TableReader& reader);
  Draft(Resolved before, const TableReader& reader);

  void apply(std::span<const Setting> settings);
  /// Throws InputError, with a line for each fault that starts with its key.
  [[nodiscard]] Resolved resolve() &&;

 private:
  class Loader;

  void merge_patch(Json& target, const std::string& key, const Json& patch);
  void merge_members(Json& target, const std::string& key, const Json& patch);
  void note_given(const std::string& key, const Json& value);

  Resolved before_;
  Json document_;
  NamedFiles files_;
  Faults faults_;
  // What the file and the settings say for themselves.
  std::vector<std::string> given_keys_;  // of the values, and of what is removed
  std::vector<std::string> given_labels_;
  bool gives_record_ = false;
};

}  // namespace biscay
