// What there is to say about one result, in order. The terminal, the page and the export only draw it.
//
//   Outline outline{"Comparison", scenario_name, "4 alternatives, 1,000 replications each"};
//   outline.answer(Tone::good, {"The barrier finds most.", "It leads by 12 sightings."});
//   outline.section("Differences");
//   outline += draw(IntervalChart{...});
//   outline += in_summary(Table{...});
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include <nlohmann/json.hpp>

#include "charts/plot.hpp"
#include "outline/words.hpp"

namespace biscay::pages {

enum class Tone : std::uint8_t { plain, good, caution, bad };

struct Cell {
  Cell() = default;
  Cell(std::string words) : text(std::move(words)) {}
  Cell(const char* words) : text(words) {}

  [[nodiscard]] Cell badged(Tone how, std::string word) const;

  std::string text;
  std::vector<double> numbers;  // what the text rounds: one value, or the two ends of a range
  std::string key;              // of the setting that the text names
  std::string badge;            // a word that stands out after the text
  Tone tone = Tone::plain;      // of the badge
};

[[nodiscard]] Cell number_cell(double value, int digits = 4);
[[nodiscard]] Cell share_cell(double share);
[[nodiscard]] Cell range_cell(double low, double high, int digits = 4);
/// For an object with "low" and "high".
[[nodiscard]] Cell range_cell(const Json& interval, int digits = 4);
[[nodiscard]] Cell key_cell(std::string key, std::string name = "");
[[nodiscard]] inline Cell badge(Tone tone, std::string word) { return Cell().badged(tone, std::move(word)); }
/// Without any markup. A setting is given by its key.
[[nodiscard]] std::string plain_text(const Cell& cell);

/// A row may be shorter than the headings.
struct Table {
  std::string title;
  std::string note;
  std::vector<Cell> headings;
  std::vector<std::vector<Cell>> rows;

  [[nodiscard]] const Cell& at(std::size_t row, std::size_t column) const;
  /// Whether the column holds numbers and no words, and so is set to the right.
  [[nodiscard]] bool is_numeric(std::size_t column) const;
};

/// Adds a row for each field of a result, after the cells of `start`. Its parts' fields are named after them.
void add_field_rows(Table& table, const std::vector<Cell>& start, const Json& result, int digits = 4);

struct Figure {
  std::vector<Plot> plots;
  Table numbers;  // whose title and note are the figure's
};

struct Paragraph {
  std::string words;
  std::string lead;          // stands out before them
  std::optional<Tone> tone;  // sets the paragraph apart, as a note
};

struct Bullets {
  std::vector<Paragraph> items;
};
[[nodiscard]] Bullets bullets(const std::vector<std::string>& items);

struct Heading {
  std::string title;
  bool starts_section = false;
};

struct CommandLine {
  std::string line;
};

/// What only a browser can show, with the files of assets/ that it needs: each module after its imports.
struct Player {
  Html markup;
  std::vector<std::string> assets;
};

struct Block;

struct Group {
  enum class Layout : std::uint8_t { columns, panels, folded };

  Layout layout = Layout::columns;
  std::vector<Block> blocks;
  Cell summary;  // all that shows of a folded group, until it is opened
};

/// Where a block first shows. The page and the export have every block.
enum class Depth : std::uint8_t { summary, details, page };

template <typename Type, typename... Types>
concept OneOf = (std::is_same_v<Type, Types> || ...);

struct Block {
  template <OneOf<Paragraph, Bullets, Heading, CommandLine, Table, Figure, Player, Group> Part>
  Block(Part part) : content(std::move(part)) {}

  /// An empty block is drawn nowhere.
  [[nodiscard]] bool empty() const;

  std::variant<Paragraph, Bullets, Heading, CommandLine, Table, Figure, Player, Group> content;
  Depth depth = Depth::details;
};

[[nodiscard]] Block in_summary(Block block);
[[nodiscard]] Block only_on_page(Block block);
/// Two to a row, or one on a phone.
[[nodiscard]] Group side_by_side(std::vector<Block> blocks);
[[nodiscard]] Group folded(Cell summary, std::vector<Block> blocks);

struct Outline {
  std::string kind;  // "Comparison"
  std::string title;
  std::string subtitle;

  Tone tone = Tone::plain;
  std::string headline;
  std::string explanation;
  std::vector<Paragraph> catches;
  std::vector<std::string> warnings;  // which a terminal gets apart from the results
  std::vector<Block> blocks;
  std::vector<Json> plan;  // GeoJSON features

  /// The first sentence is the headline, and the rest explain it.
  void answer(Tone how, const std::vector<std::string>& sentences);
  void section(std::string name) { blocks.emplace_back(Heading{std::move(name), true}); }
  Outline& operator+=(Block block);
};

/// The outline of a document of that name. Throws InputError if the document is not what its name says.
[[nodiscard]] Outline outline_of(std::string_view document_name, const Json& document);

/// One HTML file, which needs no other and no network.
[[nodiscard]] std::string page_of(const Outline& outline);
/// Lines for a terminal, with the blocks down to that depth.
[[nodiscard]] std::string text_of(const Outline& outline, Depth depth);
[[nodiscard]] std::string text_of(const Block& block);
/// A `table` environment that needs no package.
[[nodiscard]] std::string latex_of(const Table& table);
[[nodiscard]] std::string csv_of(const Table& table);

/// A file of assets/.
[[nodiscard]] std::string asset(std::string_view name);
/// Those of the files that have that ending, as one text. Modules then share one script, in which what they
/// import is already in scope.
[[nodiscard]] std::string joined_assets(std::span<const std::string> names, std::string_view ending);
/// "main-effects" for "Main effects".
[[nodiscard]] std::string slug_of(std::string_view title);

template <typename... Cases>
struct Overloaded : Cases... {
  using Cases::operator()...;
};
template <typename... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

}  // namespace biscay::pages
