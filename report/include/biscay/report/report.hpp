// Results in, pages and files out. A page depends on its document alone, and needs no other file and no
// network.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "biscay/campaign/scenario.hpp"
#include "biscay/core/json.hpp"

namespace biscay {

struct PageKind {
  std::string_view document;  // as a results folder names it, such as "validation.json"
  std::string_view page;      // likewise, such as "report.html"
  std::string (*draw)(const Json& document);
};

[[nodiscard]] std::span<const PageKind> page_kinds();
/// Throws InputError if no page is made from a document of that name.
[[nodiscard]] const PageKind& page_kind(std::string_view document_name);

/// The page for a document of that name. Throws InputError if the document is not what its name says.
[[nodiscard]] std::string make_page(std::string_view document_name, const Json& document);

struct SidePage {
  std::string_view name;
  std::string html;
};
/// Further pages that a document may ask for: turing.html, which must not show what the report shows.
[[nodiscard]] std::vector<SidePage> make_side_pages(std::string_view document_name, const Json& document);

struct ExportedFile {
  std::string name;
  std::string content;
};
/// What an analyst puts in a paper: each figure as SVG, each table as CSV and LaTeX, and a plan as GeoJSON.
[[nodiscard]] std::vector<ExportedFile> make_export(std::string_view document_name, const Json& document);

/// What a page tells beside the results, to be stored in the document under "about": the program's version,
/// the command that reproduces the results and, of a scenario, its months, dated changes and labelled values.
[[nodiscard]] Json about_results(std::string_view command, const Scenario* scenario = nullptr);

}  // namespace biscay
