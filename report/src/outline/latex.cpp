// A table as LaTeX.
#include <algorithm>
#include <bit>
#include <map>

#include <fmt/ranges.h>

#include "outline/outline.hpp"

namespace biscay::pages {
namespace {

/// What pdfLaTeX cannot set is given by its number, and XeLaTeX and LuaLaTeX get the character itself.
std::string latex_character(std::string_view character) {
  static const std::map<std::string_view, std::string_view> commands{{"\\", R"(\textbackslash{})"},
                                                                     {"~", R"(\textasciitilde{})"},
                                                                     {"^", R"(\textasciicircum{})"},
                                                                     {"<", R"(\textless{})"},
                                                                     {">", R"(\textgreater{})"},
                                                                     {"|", R"(\textbar{})"},
                                                                     {"\"", R"(\texttt{"})"},
                                                                     {"−", "$-$"},
                                                                     {"–", "--{}"},
                                                                     {"±", R"($\pm$)"},
                                                                     {"°", R"($^\circ$)"},
                                                                     {"²", "$^2$"},
                                                                     {"→", R"($\rightarrow$)"},
                                                                     {"↓", R"($\downarrow$)"},
                                                                     {"×", R"($\times$)"}};
  if (const auto known = commands.find(character); known != commands.end()) return std::string(known->second);
  if (character.find_first_of("#$%&_{}") == 0) return fmt::format("\\{}", character);
  if (character.find_first_of("[*-`") == 0) return fmt::format("{{{}}}", character);  // options and ligatures
  if (character.size() == 1) return std::string(character);
  unsigned code = static_cast<unsigned char>(character[0]) & (0x7fU >> character.size());
  for (const unsigned char byte : character.substr(1)) code = code << 6U | (byte & 0x3fU);
  const bool is_eth_or_thorn = (code | 0x20U) == 0xf0 || (code | 0x20U) == 0xfe;
  if (code >= 0xc0 && code <= 0xff && !is_eth_or_thorn) return std::string(character);
  return fmt::format(R"({{\ifdefined\Umathchar {}\else[U+{:04X}]\fi}})", character, code);
}

std::string latex_text(std::string_view words) {
  const std::string text = printable(words);
  std::string latex;
  for (std::size_t at = 0, length = 0; at < text.size(); at += length) {
    length = std::max(1, std::countl_one(static_cast<unsigned char>(text[at])));
    latex += latex_character(std::string_view(text).substr(at, length));
  }
  return latex;
}

std::string latex_row(const Table& table, const std::vector<Cell>& row) {
  std::vector<std::string> cells(table.headings.size());
  for (std::size_t i = 0; i < std::min(row.size(), cells.size()); ++i)
    cells[i] = latex_text(row[i].numbers.empty() ? plain_text(row[i]) : with_minus_signs(plain_text(row[i])));
  return fmt::format("{} \\\\\n", fmt::join(cells, " & "));
}

/// If the table is wider than the page, each column gets a share of it, and its words wrap.
std::string latex_columns(const Table& table) {
  constexpr double characters_across = 76;
  std::vector<double> widths;
  double whole = 0;
  double unwrapped = 0;
  for (std::size_t column = 0; column < table.headings.size(); ++column) {
    const std::string heading = plain_text(table.headings[column]);
    std::size_t width = 0;
    for (std::size_t row = 0; row < table.rows.size(); ++row)
      width = std::max(width, characters_in(plain_text(table.at(row, column))));
    unwrapped += 2 + static_cast<double>(std::max(width, characters_in(heading)));
    for (const std::string& word : wrapped(heading, 1)) width = std::max(width, characters_in(word));
    whole += widths.emplace_back(2 + std::min(30.0, static_cast<double>(width)));
  }
  std::string columns;
  for (std::size_t column = 0; column < widths.size(); ++column) {
    columns += unwrapped <= characters_across
                   ? (table.is_numeric(column) ? "r" : "l")
                   : fmt::format(R"(p{{\dimexpr{:.3f}\linewidth-2\tabcolsep}})",
                                 widths[column] / std::min(whole, 1.2 * characters_across));
  }
  return columns;
}

}  // namespace

std::string latex_of(const Table& table) {
  constexpr std::size_t rows_on_a_page = 32;
  const std::string columns = latex_columns(table);
  std::string latex;
  for (std::size_t first = 0; first == 0 || first < table.rows.size(); first += rows_on_a_page) {
    std::string rows;
    for (std::size_t row = first; row < std::min(first + rows_on_a_page, table.rows.size()); ++row)
      rows += latex_row(table, table.rows[row]);
    latex += fmt::format(
        "{}\\begin{{table}}[htbp]\n\\centering\\footnotesize\n\\caption{{{}. {}}}\n"
        "\\begin{{tabular}}{{{}}}\n\\hline\n{}\\hline\n{}\\hline\n\\end{{tabular}}\n\\end{{table}}\n",
        first == 0 ? "" : "\\clearpage\n", latex_text(table.title),
        first == 0 ? latex_text(table.note) : "Continued.", columns, latex_row(table, table.headings), rows);
  }
  return latex;
}

}  // namespace biscay::pages
