#include "cli/driver.hpp"

#include <algorithm>
#include <cctype>
#include <exception>

#include <fmt/format.h>

#include "biscay/report/report.hpp"

#include "cli/host.hpp"
#include "cli/terminal.hpp"

namespace biscay::cli {
namespace {

std::string shell_word(const std::string& word) {
  const auto is_plain = [](char c) {
    return std::isalnum(static_cast<unsigned char>(c)) != 0 ||
           std::string_view("-_./:=,%+@").find(c) != std::string_view::npos;
  };
  if (!word.empty() && std::all_of(word.begin(), word.end(), is_plain)) return word;
  std::string quoted = "'";
  for (const char c : word) quoted += c == '\'' ? std::string(R"('\'')") : std::string(1, c);
  return quoted + "'";
}

}  // namespace

std::vector<std::string> without_flags(std::span<const std::string> words,
                                       std::initializer_list<std::string_view> flags) {
  std::vector<std::string> kept;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::string flag = words[i].substr(0, words[i].find('='));
    if (std::find(flags.begin(), flags.end(), flag) == flags.end()) {
      kept.push_back(words[i]);
    } else if (flag == words[i] && flag != "--force" && flag != "--resume" && flag != "--trust-edit" &&
               flag != "--json") {
      ++i;
    }
  }
  return kept;
}

std::string shell_command(std::span<const std::string> words) {
  std::string line = "biscay";
  for (const std::string& word : words) line += " " + shell_word(word);
  return line;
}

std::string reproducing_command(std::span<const std::string> arguments) {
  return shell_command(
      without_flags(arguments, {"--out", "--threads", "--force", "--resume", "--trust-edit", "--json"}));
}

void FolderCommand::declare(Parameters& parameters) {
  declare_own(parameters);
  if (writes_ != Writes::into_results) {
    parameters.text("--out", "DIR", out, "Folder for the results (default: a new one under results/)");
    parameters.flag("--force", force_,
                    "Replace the results that Biscay wrote there, once the new ones are whole");
  }
  if (writes_ == Writes::resumably) {
    parameters.flag("--resume", resume_, "Continue the interrupted work in --out, or extend a run to --reps");
    parameters.flag("--trust-edit", trusts_edit_,
                    "With --resume, keep a model's saved runs though its script has changed,\nwithout making "
                    "them all again to compare");
  }
  declare_json(parameters, json_);
}

Exit FolderCommand::run() {
  if (resume_ && force_) throw InputError("--resume keeps results and --force replaces them. Give only one.");
  if (trusts_edit_ && !resume_)
    throw InputError("--trust-edit is about the runs that --resume keeps. Add --resume.");
  const Job job = prepare();
  std::optional<OutputFolder> folder;
  Product product;
  try {
    product = perform(job, folder);
  } catch (const InputError&) {
    throw;
  } catch (const Error& error) {
    if (!folder || writes_ != Writes::resumably) throw;
    std::throw_with_nested(
        Error(fmt::format("{}\nThe work in {} is incomplete, and its finished runs are kept. {}",
                          error.what(), folder->location().string(), how_to_go_on(*folder))));
  }
  const std::filesystem::path page = folder ? folder->location() / page_kind(product.name).page : "";
  folder.reset();

  const bool says_where = add_place(product.document, page);
  json_ ? print_json(product.document) : print(product, page);
  if (!product.is_saved) warn(product.document.value("warnings", std::vector<std::string>()));
  if (json_ && out.empty() && job.needs_folder && !says_where) host().remark("Report: " + page.string());
  return status(product.document);
}

/// Work that was stopped under --force is staged beside the work that it was to replace, and either can be
/// resumed.
Product FolderCommand::perform(const Job& job, std::optional<OutputFolder>& folder) const {
  Runner runner = make_runner(threads);
  ProgressBar bar(job.name);
  Existing existing = resume_ ? Existing::resume : (force_ ? Existing::replace : Existing::refuse);
  if (writes_ == Writes::into_results) existing = Existing::amend;
  const Workspace workspace{[&]() -> const OutputFolder& { return open(job, existing, folder); },
                            [&](std::uint64_t done, std::uint64_t total) { bar.show(done, total); }, resume_,
                            trusts_edit_};
  Product product;
  try {
    product = job.work(runner, workspace);
  } catch (const OtherWork&) {
    if (!resume_ || !folder || folder->path() == folder->location()) throw;
    folder.reset();
    existing = Existing::amend;
    product = job.work(runner, workspace);
  }
  if (job.needs_folder) save(product, workspace.open_folder());
  return product;
}

const OutputFolder& FolderCommand::open(const Job& job, Existing existing,
                                        std::optional<OutputFolder>& folder) const {
  if (folder) return *folder;
  if (resume_ && out.empty()) throw InputError("--resume needs the folder to continue. Add --out DIR.");
  const bool can_resume = writes_ == Writes::resumably;
  const OutputFolder& opened = folder.emplace(
      out.empty() ? OutputFolder::make_new("results", job.name) : std::filesystem::path(out), existing,
      OutputPlan{job.files, files_read(), can_resume,
                 [&told = host()](const std::string& text) { told.warn(text); }});
  if (can_resume) host().expect_stop(how_to_go_on(opened));
  return opened;
}

void FolderCommand::save(const Product& product, const OutputFolder& folder) const {
  if (!product.has_page) return folder.commit();
  Json document = product.document;
  if (!product.is_saved) {
    document["about"] =
        about_results(reproducing_command(arguments), product.scenario ? &*product.scenario : nullptr);
    const std::string text = json_text(document);
    folder.write(product.name, text);
    document = Json::parse(
        text);  // The page is drawn from the saved text, so that `biscay report` draws the very same one.
  }
  folder.write(page_kind(product.name).page, make_page(product.name, document));
  for (const SidePage& page : make_side_pages(product.name, document)) folder.write(page.name, page.html);
  folder.commit();
}

std::string FolderCommand::how_to_go_on(const OutputFolder& folder) const {
  if (resume_) return "To go on, repeat the command, still with --resume.";
  return fmt::format("To go on, repeat the command with {}--resume{}.",
                     out.empty() ? fmt::format("--out {} ", folder.location().string()) : "",
                     force_ ? " in place of --force" : "");
}

}  // namespace biscay::cli
