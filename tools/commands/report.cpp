#include "biscay/report/report.hpp"

#include <filesystem>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include "biscay/core/files.hpp"

#include "cli/driver.hpp"
#include "cli/run_report.hpp"
#include "commands/commands.hpp"

namespace biscay::cli {
namespace {

class ReportCommand final : public FolderCommand {
 public:
  ReportCommand() : FolderCommand(Writes::into_results) {}

  [[nodiscard]] Help help() const override {
    return {"report", "Rebuild the page of saved results, or export them for a paper",
            "Writes report.html or replay.html in DIR, from the results that are saved there. A run that\n"
            "was made with --no-report is first validated, with the default methods, and its first\n"
            "replications are played again for their events.\n\n"
            "Examples:\n"
            "  biscay report results/winter-1942\n"
            "  biscay report results/winter-1942 --export paper"};
  }

 private:
  void declare_own(Parameters& parameters) override {
    parameters.positional("DIR", out, "A folder of results").required();
    parameters.text(
        "--export", "FOLDER", export_folder,
        "Also write there each figure as .svg, each table as .csv and .tex,\nand a plan as .geojson");
  }

  Job prepare() override {
    if (!std::filesystem::is_directory(out))
      throw InputError(fmt::format("{}: there is no such folder. Name one that holds results.", out));
    return {"report", {}, rebuild};
  }

  static Product rebuild(Runner& runner, const Workspace& workspace) {
    const std::filesystem::path& folder = workspace.open_folder().path();
    std::vector<std::string_view> names;
    for (const PageKind& kind : page_kinds()) {
      names.push_back(kind.document);
      if (exists(folder / kind.document))
        return {.name = std::string(kind.document),
                .document = read_saved_document(folder / kind.document),
                .is_saved = true};
    }
    if (exists(folder / "manifest.json")) return report_saved_run(folder, runner, workspace);
    if (exists(folder / "journal.jsonl"))
      throw InputError(
          fmt::format("{}: its work is incomplete. Repeat its command with --resume.", folder.string()));
    throw InputError(fmt::format("{}: holds no results. Name a folder with manifest.json or one of {}.",
                                 folder.string(), fmt::join(names, ", ")));
  }

  bool add_place(Json& document, const std::filesystem::path& page) const override {
    if (prints_json()) document = {{"format", 1}, {"report", page.string()}};
    return true;
  }
};

}  // namespace

std::unique_ptr<Command> report_command() { return std::make_unique<ReportCommand>(); }

}  // namespace biscay::cli
