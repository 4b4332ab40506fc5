#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "biscay/core/error.hpp"
#include "biscay/core/files.hpp"
#include "biscay/core/json.hpp"

namespace biscay {

/// What to do about results that a folder already holds.
enum class Existing {
  refuse,
  replace,
  resume,  // go on with unfinished work, be it in the folder or staged to replace what is there
  amend,   // add to the results in the folder, and leave any staged work alone
};

/// The folder holds other work than was asked for. Nothing in it has been touched.
class OtherWork : public InputError {
 public:
  using InputError::InputError;
};

/// A scenario's or a model's document, without what cannot change its runs, such as its description.
[[nodiscard]] Json without_remarks(Json subject);
/// The first place where two documents differ, such as "seed is 1, not 2". Empty if there is none.
[[nodiscard]] std::string first_difference(const Json& saved, const Json& wanted,
                                           const std::string& key = "");

/// What a piece of work will do to its folder, so that a clash is found before the work begins.
struct OutputPlan {
  std::vector<std::string> files;                // that it will write
  std::vector<std::filesystem::path> inputs;     // that it has read, which are never replaced or removed
  bool can_resume = false;                       // if so, what it has written outlives an interruption
  std::function<void(const std::string&)> warn;  // is told of each file that is set aside
};

/// A folder for one command's results, which no other process can claim while this object lives.
///
/// The folder keeps a ledger of what Biscay wrote there, and nothing else is ever replaced or removed. A
/// result that has been edited since is copied aside before it is replaced, and so is one that may have been.
class OutputFolder {
 public:
  /// Makes the folder if need be. Old results stay whole until commit(): new ones are staged in a hidden
  /// folder meanwhile, unless they can be resumed and have nothing to replace.
  /// Throws InputError if the folder is in use or cannot be written, if it holds results that are to be
  /// refused, or if a planned file would replace an input or a file that Biscay did not write.
  OutputFolder(const std::filesystem::path& path, Existing existing, OutputPlan plan);
  /// Stages nothing and needs no commit(). Replacing removes the old results at once.
  OutputFolder(const std::filesystem::path& path, Existing existing);
  OutputFolder(OutputFolder&&) noexcept;
  /// Unfinished work that was not staged is entered in the ledger as it stands.
  ~OutputFolder();

  /// Makes a folder that did not exist before: PARENT/NAME, or PARENT/NAME-2, and so on.
  [[nodiscard]] static std::filesystem::path make_new(const std::filesystem::path& parent,
                                                      std::string_view name);
  /// Claims such a folder.
  [[nodiscard]] static OutputFolder fresh(const std::filesystem::path& parent, std::string_view name);
  /// Where work that can be resumed is staged, until it replaces the results in `folder`.
  [[nodiscard]] static std::filesystem::path staging_of(const std::filesystem::path& folder);

  /// Where this work's files are now.
  [[nodiscard]] const std::filesystem::path& path() const;
  /// The folder that was asked for, where they end up.
  [[nodiscard]] const std::filesystem::path& location() const;

  /// Throws OtherWork if path() holds any results.
  void require_no_results() const;
  void write(std::string_view name, std::string_view content) const { write_file(file(name), content); }
  /// The path of a result that the caller is about to write.
  [[nodiscard]] std::filesystem::path file(std::string_view name) const;
  /// The same for a caller that has read the file through, and has set it aside if it will cut off anything
  /// of worth.
  [[nodiscard]] std::filesystem::path file_to_extend(std::string_view name) const;
  /// Whether path() holds this result, and nobody is known to have edited it.
  [[nodiscard]] bool is_intact(std::string_view name) const;
  /// Removes a result that no longer holds, unless it has been edited.
  void discard(std::string_view name) const;
  /// Copies a file to a new name in location(), warns with `why`, and returns the copy's path.
  std::filesystem::path set_aside(std::string_view name, std::string_view why) const;

  /// Tells whoever the plan names.
  void warn(const std::string& message) const;

  /// Declares the results whole. Staged ones take the place of the old, and if the process dies meanwhile,
  /// whoever opens the folder next finishes the exchange.
  void commit() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace biscay
