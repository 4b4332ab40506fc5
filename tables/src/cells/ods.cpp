// OpenDocument workbooks, as LibreOffice saves them. All their sheets are in one part.
#include <optional>
#include <set>
#include <utility>

#include "cells/cell.hpp"
#include "cells/workbook.hpp"
#include "limits.hpp"
#include "words.hpp"

namespace biscay::tables {
namespace {

/// One cell or row may stand for many. Empty ones fill the sheet so, but no table repeats its values as much.
constexpr std::size_t max_repeated_cells = 1'000'000;

/// "06:30:00" for "PT06H30M00S".
std::string duration_text(std::string_view duration) {
  std::string text;
  for (const char c : duration) {
    if (is_digit(c) || c == '.' || c == '-') text += c;
    if (c == 'H' || c == 'M') text += ':';
  }
  return text;
}

/// Walks the cells of every sheet, and gives the rows of the one that is chosen.
class OdsRows final : public SheetRows {
 public:
  OdsRows(const ZipArchive& archive, std::optional<std::size_t> chosen)
      : SheetRows(archive, "content.xml"), chosen_(chosen) {}

  std::vector<Sheet> sheets;
  std::vector<std::size_t> rows_of_values;  // by sheet; counted only if none is chosen

 private:
  [[nodiscard]] bool is_chosen() const { return chosen_ && *chosen_ + 1 == sheets.size(); }
  [[nodiscard]] bool needs_cells() const {
    return chosen_ ? is_chosen() : !sheets.empty() && line_ <= RowReader::sample_rows;
  }

  void open(std::string_view name, const XmlAttributes& attributes) override {
    if (cell_depth_ > 0) return open_within_cell(name);
    if (name == "table-cell" || name == "covered-table-cell") {
      cell_depth_ = 1;
      if (needs_cells()) open_cell(attributes);
    } else if (name == "table-row") {
      row_repeats_ = attributes.count("number-rows-repeated", 1);
      column_ = 0;
      has_values_ = false;
    } else if (name == "table") {
      sheets.push_back(
          {std::string(attributes["name"]), hidden_styles_.contains(std::string(attributes["style-name"]))});
      rows_of_values.push_back(0);
      line_ = 1;
    } else if (name == "style") {
      style_ = attributes["name"];
    } else if (name == "table-properties" && attributes["display"] == "false") {
      hidden_styles_.insert(style_);
    }
  }

  void open_cell(const XmlAttributes& attributes) {
    column_repeats_ = attributes.count("number-columns-repeated", 1);
    if (is_chosen()) merge_down(column_, line_, line_ + attributes.count("number-rows-spanned", 1) - 1);
    const std::string_view type =
        attributes["calcext:value-type"] == "error" ? "string" : attributes["value-type"];
    is_number_ = type == "float" || type == "percentage" || type == "currency";
    if (is_number_) {
      value_ = attributes["value"];
    } else if (type == "time") {
      value_ = duration_text(attributes["time-value"]);
    } else {
      value_ = type == "date" ? attributes["date-value"] : "";
    }
    takes_text_ = value_.empty();
    is_unworked_ = type.empty() && !attributes["formula"].empty();
  }

  /// Only the cell's own paragraphs are its text, and not those of a comment or a drawing on it.
  void open_within_cell(std::string_view name) {
    if (++cell_depth_ == 2) is_in_paragraph_ = name == "p";
    if (name == "p" || name == "s" || name == "tab" || name == "line-break") characters(" ");
  }

  void characters(std::string_view text) override {
    if (!is_in_paragraph_ || !takes_text_ || !needs_cells()) return;
    if (value_.append(text).size() > max_cell_bytes) refuse_long_line(file(), line_);
    is_unworked_ = false;
  }

  void close(std::string_view name) override {
    if (cell_depth_ > 0) {
      if (--cell_depth_ == 1) is_in_paragraph_ = false;
      if (cell_depth_ == 0 && needs_cells()) put_cell();
    } else if (name == "table-row") {
      if (is_chosen()) end_row(line_, row_repeats_);
      if (has_values_) rows_of_values.back() += row_repeats_;
      line_ += row_repeats_;
    }
  }

  void put_cell() {
    const std::size_t first = std::exchange(column_, column_ + column_repeats_);
    const std::string_view text = is_unworked_ ? unworked_formula : trimmed(value_);
    if (text.empty()) return;
    if (!chosen_) {
      has_values_ = has_values_ || holds_values(text);
      return;
    }
    if (column_ > max_columns) refuse_wide_row(file(), line_);
    if (row_repeats_ * column_ > max_repeated_cells) {
      refuse_at(
          file(), line_,
          "is repeated {} times, which unpacks to over the limit of {} cells for one row. Delete the copies.",
          row_repeats_, max_repeated_cells);
    }
    for (std::size_t column = first; column < column_; ++column) {
      is_number_ ? put_number(column, text, line_) : put(column, text, line_);
    }
  }

  std::optional<std::size_t> chosen_;
  std::string style_;
  std::set<std::string> hidden_styles_;

  std::size_t line_ = 1;
  std::size_t row_repeats_ = 1;
  bool has_values_ = false;

  std::size_t column_ = 0;
  std::size_t column_repeats_ = 1;
  std::size_t cell_depth_ = 0;
  std::string value_;
  bool is_number_ = false;
  bool takes_text_ = false;
  bool is_unworked_ = false;
  bool is_in_paragraph_ = false;
};

}  // namespace

Workbook open_ods(const ZipArchive& archive) {
  OdsRows survey(archive, std::nullopt);
  Row none;
  survey.next(none);
  return {survey.sheets, [rows = survey.rows_of_values](std::size_t sheet) { return rows[sheet]; },
          [&](std::size_t sheet) { return std::make_unique<OdsRows>(archive, sheet); }};
}

}  // namespace biscay::tables
