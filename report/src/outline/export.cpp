// An outline as files for a paper.
#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/ranges.h>

#include "biscay/core/csv.hpp"
#include "biscay/report/report.hpp"

#include "outline/outline.hpp"

namespace biscay::pages {
namespace {

/// The plots one under another, below the title. The figure's note is left for the paper's caption.
std::string svg_of(const Figure& figure) {
  constexpr double width = 680;
  constexpr double margin = 10;
  double top = margin;
  Html body;
  for (const std::string& line : wrapped(printable(figure.numbers.title), 80))
    body += html(R"(<text class="title" y="{:.0f}">{}</text>)", (top += 19) - 5, line);
  for (const Plot& plot : figure.plots) body += plot.on_paper(width - 2 * margin, top);
  return html(
             R"(<svg xmlns="http://www.w3.org/2000/svg" class="plot" width="{0:.0f}" height="{1:.0f}" )"
             R"(viewBox="0 0 {0:.0f} {1:.0f}" font-family="Helvetica, Arial, 'Liberation Sans', sans-serif">)"
             "\n<title>{2}</title>\n<desc>{3}</desc>\n<style>\n{4}</style>\n"
             R"(<rect width="{0:.0f}" height="{1:.0f}" fill="#fff"/>)"
             "\n<g transform=\"translate({5:.0f} 0)\">{6}</g>\n</svg>\n",
             width, top + margin, figure.numbers.title, figure.numbers.note, asset("marks.css"), margin, body)
      .markup();
}

struct Exporter {
  void add(const Table& table, const Figure* figure) {
    const std::string slug = slug_of(table.title).empty() ? "table" : slug_of(table.title);
    std::string name = slug;
    for (int copy = 2; !names.insert(name).second; ++copy) name = fmt::format("{}-{}", slug, copy);
    if (figure != nullptr) files.push_back({name + ".svg", svg_of(*figure)});
    files.push_back({name + ".csv", csv_of(table)});
    files.push_back({name + ".tex", latex_of(table)});
    inputs += fmt::format("\\input{{{}.tex}}\\clearpage\n", name);
  }

  void add(const std::vector<Block>& blocks) {
    for (const Block& block : blocks) {
      std::visit(Overloaded{[&](const Table& table) { add(table, nullptr); },
                            [&](const Figure& figure) { add(figure.numbers, &figure); },
                            [&](const Group& group) { add(group.blocks); }, [](const auto&) {}},
                 block.content);
    }
  }

  std::vector<ExportedFile> files;
  std::set<std::string> names{"all-tables"};
  std::string inputs;
};

}  // namespace

/// Numbers are not rounded, and a column of ranges becomes two.
std::string csv_of(const Table& table) {
  std::vector<std::vector<std::string>> lines(1 + table.rows.size());
  for (std::size_t column = 0; column < table.headings.size(); ++column) {
    std::size_t parts = 1;
    for (std::size_t row = 0; row < table.rows.size(); ++row)
      parts = std::max(parts, table.at(row, column).numbers.size());
    for (std::size_t part = 0; part < parts; ++part) {
      lines[0].push_back(csv_cell(plain_text(table.headings[column]) + (parts == 1  ? ""
                                                                        : part == 0 ? ": low"
                                                                                    : ": high")));
      for (std::size_t row = 0; row < table.rows.size(); ++row) {
        const Cell& cell = table.at(row, column);
        const double value = value_at(cell.numbers, part);
        lines[row + 1].push_back(std::isfinite(value)                ? fmt::format("{}", value)
                                 : cell.numbers.empty() && part == 0 ? csv_cell(plain_text(cell))
                                                                     : "");
      }
    }
  }
  std::string csv;
  for (const auto& line : lines) csv += fmt::format("{}\n", fmt::join(line, ","));
  return csv;
}

}  // namespace biscay::pages

namespace biscay {

std::vector<ExportedFile> make_export(std::string_view document_name, const Json& document) {
  const pages::Outline outline = pages::outline_of(document_name, document);
  pages::Exporter exporter;
  exporter.add(outline.blocks);
  exporter.files.push_back({"all-tables.tex", "\\documentclass{article}\n\\begin{document}\n" +
                                                  exporter.inputs + "\\end{document}\n"});
  if (!outline.plan.empty()) {
    exporter.files.push_back(
        {"plan.geojson",
         json_text({{"type", "FeatureCollection"}, {"format", 1}, {"features", outline.plan}})});
  }
  return std::move(exporter.files);
}

}  // namespace biscay
