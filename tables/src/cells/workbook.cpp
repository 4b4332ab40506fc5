#include "cells/workbook.hpp"

#include <algorithm>

#include "cells/cell.hpp"
#include "words.hpp"

namespace biscay::tables {
namespace {

bool is_called(const std::string& sheet, const std::string& name) {
  return lower_case(trimmed(sheet)) == lower_case(trimmed(name));
}

std::optional<std::size_t> named_sheet(const Workbook& book, const std::string& file,
                                       const ReadOptions& options, Purpose purpose) {
  const auto& sheets = book.sheets;
  std::vector<std::size_t> named;
  for (const std::string& name : options.sheets) {
    const auto found = std::ranges::find_if(sheets, [&](auto& sheet) { return is_called(sheet.name, name); });
    if (found != sheets.end()) named.push_back(found - sheets.begin());
  }
  if (named.empty()) return std::nullopt;
  if (purpose == Purpose::numbers && named.front() != named.back()) {
    refuse("{}: has both {} and {}. Name one sheet, and save the other as a file.", file,
           shown(sheets[named.front()].name), shown(sheets[named.back()].name));
  }
  return purpose == Purpose::replications ? named.back() : named.front();
}

/// A sheet of notes may have a number in it, but not row upon row of them.
std::vector<std::size_t> sheets_with_tables(const Workbook& book) {
  std::vector<std::size_t> some;
  std::vector<std::size_t> tables;
  for (std::size_t i = 0; i < book.sheets.size(); ++i) {
    const std::size_t rows = book.sheets[i].is_hidden ? 0 : book.rows_of_values(i);
    if (rows > 0) some.push_back(i);
    if (rows > 1) tables.push_back(i);
  }
  return tables.empty() ? some : tables;
}

std::size_t sole_sheet(const Workbook& book, const std::string& file, const ReadOptions& options) {
  if (book.sheets.empty()) refuse_damaged(file);
  if (book.sheets.size() == 1) return 0;
  const auto tables = sheets_with_tables(book);
  if (tables.size() <= 1) return tables.empty() ? 0 : tables.front();
  const auto names = mapped(tables, [&](std::size_t i) { return book.sheets[i].name; });
  refuse(
      "{}: has tables on the sheets {}{}. Choose one with {}. If the flag is given twice, the record is on "
      "the first sheet named and the replications on the second.",
      file, listed(names), options.sheets.empty() ? "" : ", and no sheet " + shown(options.sheets.back()),
      flag_text("--sheet", names.front()));
}

}  // namespace

bool holds_values(std::string_view cell) {
  const std::string_view last = cell.substr(cell.find_last_of(",;\t") + 1);
  return cell == unworked_formula || cell_number(last);
}

bool is_workbook(const ZipArchive& archive) {
  return archive.has("content.xml") || (archive.has("_rels/.rels") && !archive.has("xl/workbook.bin"));
}

std::unique_ptr<RowReader> open_sheet(const ZipArchive& archive, const ReadOptions& options,
                                      Purpose purpose) {
  const auto book = archive.has("content.xml") ? open_ods(archive) : open_xlsx(archive);
  const auto named = named_sheet(book, archive.file(), options, purpose);
  const std::size_t sheet = named ? *named : sole_sheet(book, archive.file(), options);
  return sampled(book.open(sheet), archive.file(), book.sheets[sheet].name);
}

void check_named_sheets(const ReadOptions& options, const std::vector<std::string>& used) {
  std::vector<std::string> sheets = used;
  sheets.insert(sheets.end(), options.sheets_read_before.begin(), options.sheets_read_before.end());
  std::erase(sheets, "");
  for (const std::string& name : options.sheets) {
    if (std::ranges::any_of(sheets, [&](auto& sheet) { return is_called(sheet, name); })) continue;
    refuse("--sheet names {}, but no table was read from such a sheet. {}", shown(name),
           sheets.empty() ? "No file is a workbook, so leave the flag out." : suggestion(name, sheets));
  }
}

}  // namespace biscay::tables
