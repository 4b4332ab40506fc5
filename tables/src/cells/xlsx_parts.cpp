#include <algorithm>
#include <cmath>
#include <filesystem>
#include <map>

#include "cells/cell.hpp"
#include "cells/workbook.hpp"
#include "limits.hpp"
#include "words.hpp"

namespace biscay::tables {
namespace {

/// The parts that one part refers to.
struct Relations {
  std::map<std::string, std::string> sheets;   // by id
  std::map<std::string, std::string> by_kind;  // such as "styles"
};

Relations relations_of(const ZipArchive& archive, const std::filesystem::path& part) {
  Relations relations;
  const std::string list = (part.parent_path() / "_rels" / part.filename()).string() + ".rels";
  read_xml(archive, list, {[&](std::string_view name, const XmlAttributes& attributes) {
             if (name != "Relationship") return;
             const auto target =
                 (part.parent_path() / attributes["Target"]).lexically_normal().relative_path();
             const std::string_view type = attributes["Type"];
             relations.by_kind.emplace(type.substr(type.rfind('/') + 1), target.string());
             if (type.ends_with("/worksheet")) relations.sheets.emplace(attributes["Id"], target.string());
           }});
  return relations;
}

std::vector<std::string> shared_strings(const ZipArchive& archive, const std::string& part) {
  std::vector<std::string> strings;
  bool is_in_text = false;
  bool is_phonetic = false;  // a guide to saying the text, and no part of it
  const auto open = [&](std::string_view name, const XmlAttributes&) {
    if (name == "si") strings.emplace_back();
    if (name == "rPh") is_phonetic = true;
    is_in_text = name == "t" && !is_phonetic && !strings.empty();
  };
  const auto close = [&](std::string_view name) {
    if (name == "rPh") is_phonetic = false;
    is_in_text = false;
  };
  const auto characters = [&](std::string_view text) {
    if (is_in_text && strings.back().append(text).size() > max_cell_bytes) refuse_damaged(archive.file());
  };
  if (archive.has(part)) read_xml(archive, part, {open, close, characters});
  return strings;
}

std::vector<Shows> cell_styles(const ZipArchive& archive, const std::string& part) {
  std::vector<Shows> styles;
  std::map<std::size_t, Shows> formats;
  bool is_in_list = false;
  const auto open = [&](std::string_view name, const XmlAttributes& attributes) {
    const std::size_t format = attributes.count("numFmtId", 0);
    if (name == "numFmt") formats.emplace(format, shown_by_code(attributes["formatCode"]));
    if (name == "cellXfs") is_in_list = true;
    if (name == "xf" && is_in_list)
      styles.push_back(formats.contains(format) ? formats[format] : shown_by_built_in(format));
  };
  if (!part.empty())
    read_xml(archive, part, {open, [&](auto name) { is_in_list = is_in_list && name != "cellXfs"; }});
  return styles;
}

}  // namespace

XlsxParts read_xlsx_parts(const ZipArchive& archive) {
  const std::string main_part = relations_of(archive, "").by_kind["officeDocument"];
  Relations relations = relations_of(archive, main_part);
  XlsxParts parts;
  read_xml(archive, main_part, {[&](std::string_view name, const XmlAttributes& attributes) {
             if (name == "workbookPr" && attributes.is_true("date1904")) parts.counts_from_1904 = true;
             if (name == "calcPr") parts.asks_to_recalculate = attributes.is_true("fullCalcOnLoad");
             const auto part = relations.sheets.find(std::string(attributes["id"]));
             if (name != "sheet" || part == relations.sheets.end())
               return;  // A chart may have a sheet to itself.
             const std::string_view state = attributes["state"];
             parts.sheets.push_back({std::string(attributes["name"]), !state.empty() && state != "visible"});
             parts.sheet_parts.push_back(part->second);
           }});
  if (parts.sheets.empty())
    refuse("{}: is a document with no sheets. Copy the table into a spreadsheet.", archive.file());
  parts.strings = shared_strings(archive, relations.by_kind["sharedStrings"]);
  parts.styles = cell_styles(archive, relations.by_kind["styles"]);
  return parts;
}

// The numbers are those of ECMA-376, part 1, 18.8.30. From 27 on, most are East Asian dates.
Shows shown_by_built_in(std::size_t format) {
  const auto is_within = [&](std::size_t low, std::size_t high) { return format >= low && format <= high; };
  if (format == 17) return Shows::month;
  if (is_within(18, 21) || is_within(32, 33) || is_within(45, 47)) return Shows::clock;
  return is_within(14, 22) || is_within(27, 36) || is_within(50, 58) ? Shows::day : Shows::number;
}

Shows shown_by_code(std::string_view code) {
  const std::string text = lower_case(code);
  std::string letters;  // outside quotes, escapes and brackets
  for (std::size_t i = 0; i < text.size() && text[i] != ';'; ++i) {
    if (text[i] == '"' || text[i] == '[') {
      if (text.compare(i, 2, "[h") == 0) letters += 'h';
      i = std::min(text.find(text[i] == '"' ? '"' : ']', i + 1), text.size());
    } else if (text[i] == '\\' || text[i] == '_' || text[i] == '*') {
      ++i;
    } else {
      letters += text[i];
    }
  }
  const auto has = [&](std::string_view any) { return letters.find_first_of(any) != std::string::npos; };
  if (letters.starts_with("general") || has("#?") || (has("0") && !has(":"))) return Shows::number;
  if (has("d")) return Shows::day;
  if (has("hs")) return has("y") ? Shows::day : Shows::clock;
  if (has("m")) return Shows::month;
  return has("y") ? Shows::year : Shows::number;
}

std::optional<std::string> serial_text(double serial, Shows shows, bool counts_from_1904) {
  if (!(serial > -300'000 && serial < 400'000)) return std::nullopt;  // about the years 1080 to 2995
  const auto seconds = std::llround(serial * seconds_a_day);
  if (shows == Shows::clock && seconds >= 0 && serial < 366) return clock_text(static_cast<int>(seconds));
  const auto days = static_cast<Day>(std::floor(static_cast<double>(seconds) / seconds_a_day));
  const auto time = static_cast<int>(seconds - static_cast<long long>(days) * seconds_a_day);
  // The 1900 system counts a 29 February 1900, which never was.
  const Day day = counts_from_1904 ? Month(1904, 1).first_day() + days
                                   : Month(1900, 1).first_day() + days - (days > 0 && days < 61 ? 1 : 2);
  if (time != 0) return fmt::format("{} {}", day_text(day), clock_text(time));
  const Month month = Month::containing(day);
  if (shows == Shows::day || shows == Shows::clock || day != month.first_day()) return day_text(day);
  return shows == Shows::year && month.number() == 1 ? std::to_string(month.year()) : month.text();
}

}  // namespace biscay::tables
