// Office Open XML workbooks (ECMA-376), as Excel saves them.
#include <algorithm>
#include <array>
#include <charconv>
#include <cstdio>
#include <utility>

#include "biscay/core/numbers.hpp"

#include "cells/cell.hpp"
#include "cells/workbook.hpp"
#include "limits.hpp"

namespace biscay::tables {
namespace {

/// 27 for "AB12".
std::size_t column_of(std::string_view reference) {
  std::size_t column = 0;
  for (const char c : reference.substr(0, 5)) {
    if (c >= 'A' && c <= 'Z') column = column * 26 + (c - 'A' + 1);
  }
  return std::max<std::size_t>(column, 1) - 1;
}

class XlsxRows final : public SheetRows {
 public:
  /// A formula whose saved value is 0 counts as having none, unless `trusts_zeros`.
  XlsxRows(const ZipArchive& archive, std::shared_ptr<const XlsxParts> parts, std::size_t sheet,
           bool trusts_zeros)
      : SheetRows(archive, parts->sheet_parts[sheet]),
        parts_(std::move(parts)),

        trusts_zeros_(trusts_zeros) {}

  /// A sheet lists its merged cells after its rows. Searching its bytes for them is far quicker than parsing
  /// it twice.
  void find_merged_cells(ByteStream& sheet) {
    constexpr std::size_t reach = 64;  // more than such an element takes
    for (std::string text; !sheet.peek().empty(); text.erase(0, text.size() - std::min(text.size(), reach))) {
      text += sheet.read();
      for (std::size_t at = 0; (at = text.find("mergeCell ", at)) != text.npos; ++at) {
        std::array<char, 4> letters{};
        unsigned first = 0;
        unsigned last = 0;
        char end = 0;
        if (std::sscanf(text.substr(at, reach).c_str(), "mergeCell ref=%*c%3[A-Z]%7u:%*[A-Z]%7u%c",
                        letters.data(), &first, &last, &end) == 4)
          merge_down(column_of(letters.data()), first, last);
      }
    }
  }

  /// Whether any formula so far had a value other than 0.
  [[nodiscard]] bool has_worked_formulas() const { return has_worked_formulas_; }

 private:
  void open(std::string_view name, const XmlAttributes& attributes) override {
    if (name == "c") {
      const std::string_view reference = attributes["r"];
      if (!reference.empty()) column_ = column_of(reference);
      type_ = attributes["t"];
      style_ = attributes.count("s", 0);
      value_.clear();
      has_formula_ = false;
    } else if (name == "row") {
      line_ = attributes.count("r", line_ + 1);
      column_ = 0;
    }
    has_formula_ = has_formula_ || name == "f";
    is_phonetic_ = is_phonetic_ || name == "rPh";
    is_in_value_ = name == "v" || (name == "t" && !is_phonetic_);
  }

  void characters(std::string_view text) override {
    if (is_in_value_ && value_.append(text).size() > max_cell_bytes) refuse_long_line(file(), line_);
  }

  void close(std::string_view name) override {
    is_in_value_ = false;
    if (name == "rPh") is_phonetic_ = false;
    if (name == "row") end_row(line_);
    if (name != "c") return;
    put_cell();
    ++column_;
  }

  void put_cell() {
    const bool is_numeric = type_.empty() || type_ == "n";
    if (has_formula_ && is_numeric && (value_.empty() || (value_ == "0" && !trusts_zeros_))) {
      return put(column_, unworked_formula, line_);
    }
    has_worked_formulas_ = has_worked_formulas_ || (has_formula_ && value_ != "0");
    if (value_.empty()) return;
    if (is_numeric) return put_serial_or_number();
    if (type_ == "b") return put(column_, value_ == "0" ? "FALSE" : "TRUE", line_);
    if (type_ != "s") return put(column_, value_, line_);
    std::size_t index = parts_->strings.size();
    std::from_chars(value_.data(), value_.data() + value_.size(), index);
    if (index >= parts_->strings.size()) refuse_damaged(file());
    put(column_, parts_->strings[index], line_);
  }

  void put_serial_or_number() {
    const Shows shows = style_ < parts_->styles.size() ? parts_->styles[style_] : Shows::number;
    const auto serial = shows == Shows::number ? std::nullopt : parse_double(value_);
    const auto date = serial ? serial_text(*serial, shows, parts_->counts_from_1904) : std::nullopt;
    date ? put(column_, *date, line_) : put_number(column_, value_, line_);
  }

  std::shared_ptr<const XlsxParts> parts_;

  bool trusts_zeros_;
  bool has_worked_formulas_ = false;
  std::size_t line_ = 0;

  std::size_t column_ = 0;
  std::string type_;
  std::size_t style_ = 0;
  std::string value_;
  bool has_formula_ = false;
  bool is_in_value_ = false;
  bool is_phonetic_ = false;
};

std::size_t count_rows_of_values(RowSource& rows) {
  std::size_t count = 0;
  Row row;
  for (std::size_t i = 0; i < RowReader::sample_rows && rows.next(row); ++i)
    count += std::ranges::any_of(row.cells, holds_values) ? 1 : 0;
  return count;
}

}  // namespace

Workbook open_xlsx(const ZipArchive& archive) {
  const auto parts = std::make_shared<const XlsxParts>(read_xlsx_parts(archive));
  const auto count = [&archive, parts](std::size_t sheet) {
    XlsxRows rows(archive, parts, sheet, true);
    return count_rows_of_values(rows);
  };
  // Some writers save 0 for every formula, and ask for it to be worked out on opening.
  const auto open = [&archive, parts](std::size_t sheet) {
    XlsxRows first(archive, parts, sheet, true);
    if (parts->asks_to_recalculate) count_rows_of_values(first);
    auto rows = std::make_unique<XlsxRows>(archive, parts, sheet,
                                           !parts->asks_to_recalculate || first.has_worked_formulas());
    rows->find_merged_cells(*archive.open(parts->sheet_parts[sheet]));
    return rows;
  };
  return {parts->sheets, count, open};
}

}  // namespace biscay::tables
