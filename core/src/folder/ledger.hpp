#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace biscay {

enum class Author : std::uint8_t {
  nobody,  // there is no such file
  biscay,
  edited,  // Biscay wrote a file of this name, but not these bytes
  unsure,  // Biscay wrote a file of this name, but was killed or kept no digest of it
  user,
};

/// The files that Biscay wrote in a folder, each with a digest of its bytes.
class FileLedger {
 public:
  static constexpr const char* file_name = ".biscay-files";

  /// Starts empty.
  explicit FileLedger(std::filesystem::path folder) : folder_(std::move(folder)) {}
  /// The saved ledger, if there is a sound one.
  [[nodiscard]] static FileLedger load(const std::filesystem::path& folder);

  /// Adds the results that can be known by their content, as in a folder of release 0.1.0 or a copy that left
  /// the ledger behind.
  void adopt_recognised();

  [[nodiscard]] bool lists(const std::string& name) const { return digests_.contains(name); }
  /// Those that are still there.
  [[nodiscard]] std::vector<std::string> names() const;
  [[nodiscard]] Author author(const std::string& name) const;

  /// Lists a file that is being written, and so has no digest yet. False if it was so already.
  bool begin(const std::string& name);
  void copy_entry(const FileLedger& other, const std::string& name) {
    digests_[name] = other.digests_.at(name);
  }
  [[nodiscard]] bool has_begun_any() const { return !begun_.empty(); }
  /// Gives each begun file its digest.
  void seal();
  void save() const;

 private:
  std::filesystem::path folder_;
  std::map<std::string, std::string> digests_;
  std::set<std::string> begun_;  // by this process
};

/// Whether release 0.1.0 writes a file of this name.
[[nodiscard]] bool is_released_result_name(std::string_view name);

}  // namespace biscay
