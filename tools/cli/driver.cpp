#include "cli/driver.hpp"

#include <algorithm>
#include <cctype>
#include <exception>

#include <fmt/format.h>

#include "biscay/report/report.hpp"

#include "cli/host.hpp"
#include "cli/terminal.hpp"
#include "outline/rewording.hpp"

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

/// Leaves the document as it reads back, so that `biscay report` draws the very same page.
void save(Product& product, const OutputFolder& folder) {
  if (!product.has_page) return folder.commit();
  if (!product.is_saved) {
    const std::string text = json_text(product.document);
    folder.write(product.name, text);
    product.document = Json::parse(text);
  }
  folder.write(page_kind(product.name).page, make_page(product.name, product.document));
  for (const SidePage& page : make_side_pages(product.name, product.document))
    folder.write(page.name, page.html);
  folder.commit();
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
               flag != "--json" && flag != "--details") {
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
  return shell_command(without_flags(arguments, {"--out", "--threads", "--force", "--resume", "--trust-edit",
                                                 "--json", "--details", "--export"}));
}

Json read_saved_document(const std::filesystem::path& path) {
  constexpr std::size_t largest_saved_document = std::size_t{1} << 30U;
  constexpr int deepest_saved_document = 64;
  const auto damaged = [&](std::string_view how) {
    return InputError(fmt::format("{}: {}. Repeat the command that made it.", path.string(), how));
  };
  const auto limit_depth = [&](int depth, Json::parse_event_t, const Json&) {
    if (depth > deepest_saved_document) throw damaged("is nested too deeply to be Biscay's");
    return true;
  };
  Json document = Json::parse(read_file(path, largest_saved_document), limit_depth, false);
  if (!document.is_object()) throw damaged("is cut off, or is not JSON");
  return document;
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
  parameters.flag("--details", details_, "Print the full tables, after the short answer");
  declare_json(parameters, json_);
}

Exit FolderCommand::run() {
  if (resume_ && force_) throw InputError("--resume keeps results and --force replaces them. Give only one.");
  if (trusts_edit_ && !resume_)
    throw InputError("--trust-edit is about the runs that --resume keeps. Add --resume.");
  Job job = prepare();
  job.needs_folder = job.needs_folder && (!out.empty() || host().wants_folders());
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

  if (!export_folder.empty()) export_figures(product);
  if (!json_) print(product, page);
  pages::Rewording(product.document).apply_to_sentences(product.document);
  const std::vector<std::string> warnings = product.document.value("warnings", std::vector<std::string>());
  product.document.erase("about");
  const bool says_where = add_place(product.document, page);
  if (json_) print_json(product.document);
  if (!product.is_saved) warn(warnings);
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
  Workspace workspace{[&]() -> const OutputFolder& { return open(job, existing, folder); },
                      [&](std::uint64_t done, std::uint64_t total) { bar.show(done, total); }, resume_,
                      trusts_edit_, host().memory()};
  if (!job.needs_folder) workspace.open_folder = nullptr;
  Product product;
  try {
    product = job.work(runner, workspace);
  } catch (const OtherWork&) {
    if (!resume_ || !folder || folder->path() == folder->location()) throw;
    folder.reset();
    existing = Existing::amend;
    product = job.work(runner, workspace);
  }
  if (!product.is_saved) {
    product.document["about"] =
        about_results(reproducing_command(arguments), product.scenario ? &*product.scenario : nullptr);
    if (const Json words = product.wording ? pages::Rewording(*product.wording).document() : Json();
        !words.is_null())
      product.document["about"]["words"] = words;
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

void FolderCommand::export_figures(const Product& product) const {
  const auto holds = [&](std::string_view name) {
    return exists(std::filesystem::path(export_folder) / name);
  };
  const auto kinds = page_kinds();
  if (holds("manifest.json") || holds("journal.jsonl") ||
      std::any_of(kinds.begin(), kinds.end(), [&](const PageKind& kind) { return holds(kind.document); })) {
    throw InputError(
        fmt::format("{0}: holds results. Export to a folder of its own, such as {0}/paper.", export_folder));
  }
  const std::vector<ExportedFile> files = make_export(product.name, product.document);
  OutputPlan plan{.warn = [](const std::string& text) { warn(text); }};
  for (const ExportedFile& file : files) plan.files.push_back(file.name);
  const OutputFolder folder(export_folder, Existing::replace, std::move(plan));
  for (const ExportedFile& file : files) folder.write(file.name, file.content);
  folder.commit();
}

void FolderCommand::print(const Product& product, const std::filesystem::path& page) const {
  pages::Outline outline = pages::outline_of(product.name, product.document);
  const bool has_turing_test = product.document.contains("turing");
  if (has_turing_test && !details_) {
    outline.explanation =
        "The record's figures would give the Turing test away, so they are left to --details.";
    outline.blocks.clear();
  }
  if (writes_ != Writes::into_results || details_)
    host().print(text_of(outline, details_ ? pages::Depth::details : pages::Depth::summary) + '\n');
  const auto name_place = [](std::string_view what, const std::filesystem::path& place) {
    host().print(fmt::format("{}: {}\n", what, printable(place.string())));
  };
  if (!product.has_page) return name_place("Results", page.parent_path());
  name_place(product.name == "replay.json" ? "Replay" : "Report", page);
  if (has_turing_test) name_place("Turing test", page.parent_path() / "turing.html");
  if (!export_folder.empty()) name_place("Figures and tables", export_folder);
}

std::string FolderCommand::how_to_go_on(const OutputFolder& folder) const {
  if (resume_) return "To go on, repeat the command, still with --resume.";
  return fmt::format("To go on, repeat the command with {}--resume{}.",
                     out.empty() ? fmt::format("--out {} ", folder.location().string()) : "",
                     force_ ? " in place of --force" : "");
}

}  // namespace biscay::cli
