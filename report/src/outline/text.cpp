// An outline as lines for a terminal.
#include <algorithm>

#include "outline/outline.hpp"

namespace biscay::pages {
namespace {

constexpr std::size_t terminal_width = 100;

std::string lines_of(const std::string& words, std::string_view first_margin = "") {
  std::string lines;
  for (const std::string& line : wrapped(printable(words), terminal_width - first_margin.size()))
    lines += fmt::format("{:<{}}{}\n", lines.empty() ? first_margin : "", first_margin.size(), line);
  return lines;
}

std::string led_text(const Paragraph& paragraph) {
  return paragraph.lead.empty() ? paragraph.words : paragraph.lead + ' ' + paragraph.words;
}

std::string table_text(const Table& table) {
  std::vector<std::string> lines(1 + table.rows.size());
  for (std::size_t column = 0; column < table.headings.size(); ++column) {
    std::vector<std::string> cells{printable(plain_text(table.headings[column]))};
    for (std::size_t row = 0; row < table.rows.size(); ++row)
      cells.push_back(printable(plain_text(table.at(row, column))));
    std::size_t width = 0;
    for (const std::string& cell : cells) width = std::max(width, characters_in(cell));
    const bool is_numeric = table.is_numeric(column);
    for (std::size_t i = 0; i < cells.size(); ++i) {
      const std::string gap(width - characters_in(cells[i]), ' ');
      lines[i] += "  " + (is_numeric ? gap + cells[i] : cells[i] + gap);
    }
  }
  std::string text =
      lines_of(table.note.empty() ? table.title : fmt::format("{}. {}", table.title, table.note));
  for (const std::string& line : lines) {
    if (const auto last = line.find_last_not_of(' '); last != std::string::npos)
      text += line.substr(0, last + 1) + '\n';
  }
  return text;
}

/// Each block that shows comes after an empty line.
std::string blocks_text(const std::vector<Block>& blocks, Depth depth) {
  std::string text;
  std::string heading;  // which waits for something to show under it
  for (const Block& block : blocks) {
    const auto* const group = std::get_if<Group>(&block.content);
    const auto* const title = std::get_if<Heading>(&block.content);
    if (block.depth > depth && (group == nullptr || block.depth == Depth::page)) continue;
    if (title != nullptr) {
      heading = (title->starts_section ? "" : heading) + '\n' + text_of(block);
    } else if (const std::string own =
                   group != nullptr ? blocks_text(group->blocks, depth) : '\n' + text_of(block);
               !own.empty()) {
      text += std::exchange(heading, "") + own;
    }
  }
  return text;
}

}  // namespace

std::string text_of(const Block& block) {
  return std::visit(
      Overloaded{[](const Paragraph& paragraph) { return lines_of(led_text(paragraph)); },
                 [](const Bullets& list) {
                   std::string text;
                   for (const Paragraph& item : list.items) text += lines_of(led_text(item), "- ");
                   return text;
                 },
                 [](const Heading& heading) {
                   return lines_of(heading.title, heading.starts_section ? "== " : "-- ");
                 },
                 [](const CommandLine& command) { return "  " + printable(command.line) + '\n'; },
                 [](const Table& table) { return table_text(table); },
                 [](const Figure& figure) { return table_text(figure.numbers); },
                 [](const auto&) { return std::string(); }},
      block.content);
}

std::string text_of(const Outline& outline, Depth depth) {
  std::string text = lines_of(outline.headline) + lines_of(outline.explanation);
  for (const Paragraph& one : outline.catches) text += lines_of(led_text(one));
  if (!text.empty()) text += '\n';
  const std::string body = blocks_text(outline.blocks, depth);
  return text + lines_of(outline.title + ": " + outline.subtitle) + body.substr(body.empty() ? 0 : 1);
}

}  // namespace biscay::pages
