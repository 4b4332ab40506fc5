// The one way in which a command writes a folder.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <nlohmann/json.hpp>

#include "biscay/campaign/runner.hpp"
#include "biscay/experiments/experiment.hpp"

#include "cli/command.hpp"
#include "cli/options.hpp"

namespace biscay::cli {

/// What a command's work comes to.
// NOLINTNEXTLINE(bugprone-exception-escape): the check takes a JSON document to throw when it is moved.
struct Product {
  std::string name;  // of the document's file, such as "compare.json"
  Json document;
  std::optional<Scenario> scenario;  // for its page
  bool has_page = true;              // without one, the driver saves nothing
  bool is_saved = false;             // as it stands, so that only its page is to be written
  std::optional<Scenario> wording;   // whose words to use, if the result is of several scenarios
};

/// A command's work, with its input read.
struct Job {
  std::string name;                // for a new folder and the progress bar
  std::vector<std::string> files;  // that it may write
  /// It opens the workspace's folder when it has checked its options, or else the driver does afterwards. To
  /// resume, it sets its identity against the folder's, and throws OtherWork before it has changed anything.
  /// It may then be called again.
  std::function<Product(Runner&, const Workspace&)> work;
  bool needs_folder = true;
};

/// Chooses the folder and keeps the command's inputs safe from it, does the job, saves the document with its
/// page, commits the folder and gives out the result. If the job fails, it says how to go on.
class FolderCommand : public Command {
 public:
  enum class Writes : std::uint8_t {
    at_once,       // takes --out and --force
    resumably,     // and --resume
    into_results,  // adds to those in a folder that the command declares itself
  };

  explicit FolderCommand(Writes writes) : writes_(writes) {}

  void declare(Parameters& parameters) final;
  Exit run() final;

 protected:
  virtual void declare_own(Parameters& parameters) = 0;
  [[nodiscard]] virtual Job prepare() = 0;
  /// May change the saved document into the one to give out. True if that says where the results are.
  virtual bool add_place(Json& /*document*/, const std::filesystem::path& /*page*/) const { return false; }
  [[nodiscard]] virtual Exit status(const Json& /*document*/) const { return Exit::done; }

  [[nodiscard]] bool resumes() const { return resume_; }
  [[nodiscard]] bool prints_json() const { return json_; }

  std::string out;
  std::string export_folder;
  std::uint64_t threads = 0;

 private:
  [[nodiscard]] Product perform(const Job& job, std::optional<OutputFolder>& folder) const;
  const OutputFolder& open(const Job& job, Existing existing, std::optional<OutputFolder>& folder) const;
  void export_figures(const Product& product) const;
  /// `page` is where the page is, or would be.
  void print(const Product& product, const std::filesystem::path& page) const;
  [[nodiscard]] std::string how_to_go_on(const OutputFolder& folder) const;

  Writes writes_;
  bool force_ = false;
  bool resume_ = false;
  bool trusts_edit_ = false;
  bool json_ = false;
  bool details_ = false;
};

/// Throws InputError unless the file holds a JSON object.
[[nodiscard]] Json read_saved_document(const std::filesystem::path& path);

/// The words as a line for a shell, after the program's name.
[[nodiscard]] std::string shell_command(std::span<const std::string> words);

/// The words without these flags and their values.
[[nodiscard]] std::vector<std::string> without_flags(std::span<const std::string> words,
                                                     std::initializer_list<std::string_view> flags);

/// A line for a shell, without the flags that have no bearing on results, such as --out and --threads.
[[nodiscard]] std::string reproducing_command(std::span<const std::string> arguments);

}  // namespace biscay::cli
