#include "outline/outline.hpp"

#include <algorithm>
#include <cctype>

#include <fmt/ranges.h>

namespace biscay::pages {
namespace {

Cell with_numbers(std::string words, std::vector<double> values) {
  Cell cell(std::move(words));
  cell.numbers = std::move(values);
  return cell;
}

void add_fields(Table& table, std::vector<Cell> row, const std::string& name, const Json& value, int digits) {
  constexpr std::size_t most_listed = 24;
  const bool is_long = value.is_array() && value.size() > most_listed;
  const Json& part = value.is_array() && !value.empty() ? value.front() : value;
  if (!is_long && part.is_object() && !part.contains("undefined")) {
    std::size_t place = 0;
    for (const auto& item : value.items()) {
      const std::string own = value.is_array() ? std::to_string(++place) : prose::spaced(item.key());
      add_fields(table, row, name.empty() ? own : fmt::format("{} {}", name, own), item.value(), digits);
    }
    return;
  }
  row.emplace_back(name.empty() ? "value" : name);
  row.push_back(value.is_number() ? number_cell(number(value), digits)
                : is_long         ? Cell(fmt::format("{} values, given by --json", value.size()))
                                  : Cell(value_text(value, digits)));
  table.rows.push_back(std::move(row));
}

}  // namespace

Cell Cell::badged(Tone how, std::string word) const {
  Cell cell = *this;
  cell.tone = how;
  cell.badge = std::move(word);
  return cell;
}

Cell number_cell(double value, int digits) { return with_numbers(about(value, digits), {value}); }

Cell share_cell(double share) { return with_numbers(percent(share), {share}); }

Cell range_cell(double low, double high, int digits) {
  return with_numbers(range_text(low, high, digits), {low, high});
}

Cell range_cell(const Json& interval, int digits) {
  return range_cell(number(interval.at("low")), number(interval.at("high")), digits);
}

Cell key_cell(std::string key, std::string name) {
  Cell cell(std::move(name));
  cell.key = std::move(key);
  return cell;
}

std::string plain_text(const Cell& cell) {
  const std::string& words = cell.key.empty() ? cell.text : cell.key;
  return words.empty() || cell.badge.empty() ? words + cell.badge : fmt::format("{} ({})", words, cell.badge);
}

const Cell& Table::at(std::size_t row, std::size_t column) const {
  static const Cell blank;
  return column < rows.at(row).size() ? rows[row][column] : blank;
}

bool Table::is_numeric(std::size_t column) const {
  bool has_number = false;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    const Cell& cell = at(row, column);
    if (cell.numbers.empty() && !plain_text(cell).empty()) return false;
    has_number = has_number || !cell.numbers.empty();
  }
  return has_number && column > 0;
}

void add_field_rows(Table& table, const std::vector<Cell>& start, const Json& result, int digits) {
  add_fields(table, start, "", result, digits);
}

Bullets bullets(const std::vector<std::string>& items) {
  Bullets list;
  for (const std::string& item : items) list.items.push_back({item});
  return list;
}

bool Block::empty() const {
  return std::visit(
      Overloaded{[](const Paragraph& paragraph) { return paragraph.words.empty(); },
                 [](const Bullets& list) { return list.items.empty(); },
                 [](const Table& table) { return table.rows.empty(); },
                 [](const Figure& figure) { return figure.plots.empty(); },
                 [](const Group& group) { return group.blocks.empty(); }, [](const auto&) { return false; }},
      content);
}

Block in_summary(Block block) {
  block.depth = Depth::summary;
  return block;
}

Block only_on_page(Block block) {
  block.depth = Depth::page;
  return block;
}

Group side_by_side(std::vector<Block> blocks) {
  std::erase_if(blocks, [](const Block& block) { return block.empty(); });
  return {Group::Layout::columns, std::move(blocks)};
}

Group folded(Cell summary, std::vector<Block> blocks) {
  return {Group::Layout::folded, side_by_side(std::move(blocks)).blocks, std::move(summary)};
}

void Outline::answer(Tone how, const std::vector<std::string>& sentences) {
  tone = how;
  headline = sentences.at(0);
  explanation = fmt::format("{}", fmt::join(sentences.begin() + 1, sentences.end(), " "));
}

Outline& Outline::operator+=(Block block) {
  if (!block.empty()) blocks.push_back(std::move(block));
  return *this;
}

std::string slug_of(std::string_view title) {
  constexpr std::size_t longest = 60;
  std::string slug;
  for (const unsigned char c : title.substr(0, longest)) {
    if (c < 0x80 && std::isalnum(c) != 0) {
      slug += static_cast<char>(std::tolower(c));
    } else if (c != '\'' && !slug.empty() && !slug.ends_with('-')) {
      slug += '-';
    }
  }
  return slug.substr(0, slug.find_last_not_of('-') + 1);
}

}  // namespace biscay::pages
