#include <algorithm>
#include <charconv>
#include <cmath>
#include <utility>

#include "biscay/core/numbers.hpp"

#include "cells/cell.hpp"
#include "cells/row_reader.hpp"
#include "words.hpp"

namespace biscay::tables {
namespace {

constexpr std::size_t longest_number = 128;
constexpr std::size_t nowhere = std::string_view::npos;

Mark mark_of(char c) {
  if (c == '.') return Mark::point;
  return c == ',' ? Mark::comma : Mark::none;
}

void replace_all(std::string& text, std::string_view from, std::string_view to) {
  for (std::size_t at = 0; (at = text.find(from, at)) != nowhere;) text.replace(at, from.size(), to);
}

/// Spells typographic minus signs, spaces and apostrophes, and full-width forms, in ASCII.
std::string in_ascii(std::string_view cell) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 5> spellings{
      {{"\u2212", "-"}, {"\u00A0", " "}, {"\u202F", " "}, {"\u2009", " "}, {"\u2019", "'"}}};
  std::string text(cell);
  for (const auto& [from, to] : spellings) replace_all(text, from, to);
  // U+FF01 to U+FF3F mirror "!" to "_".
  for (std::size_t at = text.find("\xEF\xBC"); at != nowhere && at + 2 < text.size();
       at = text.find("\xEF\xBC")) {
    text.replace(at, 3, 1, static_cast<char>((text[at + 2] & 0x3F) + ' '));
  }
  return text;
}

/// "1,234,567": up to three digits, then threes, with one separator throughout.
bool is_grouped(std::string_view whole) {
  const std::size_t lead = whole.size() % 4;
  if (whole.size() < 5 || lead == 0 || whole.front() == '0') return false;
  const char separator = whole[lead];
  if (std::string_view(".,' ").find(separator) == nowhere) return false;
  for (std::size_t i = 0; i < whole.size(); ++i) {
    if (i % 4 == lead ? whole[i] != separator : !is_digit(whole[i])) return false;
  }
  return true;
}

/// Finds where the decimals start, and what the marks show. Empty if they are out of place.
std::optional<std::size_t> find_decimals(std::string_view digits, bool has_exponent, Number& number) {
  if (is_grouped(digits) && !has_exponent) {
    const Mark separator = mark_of(digits[digits.size() - 4]);
    if (digits.size() < 8) {
      number.doubt = separator;
    } else if (separator != Mark::none) {
      number.proves = separator == Mark::point ? Mark::comma : Mark::point;
    }
    return nowhere;
  }
  const std::size_t at = digits.find_last_of(".,");
  if (at == nowhere) return is_whole_number(digits) ? std::optional(at) : std::nullopt;
  const std::string_view whole = digits.substr(0, at);
  const std::string_view decimals = digits.substr(at + 1);
  number.proves = mark_of(digits[at]);
  const bool may_be_bare = number.proves == Mark::point;  // ".5" and "5."
  const bool whole_is_sound = is_whole_number(whole) || (whole.empty() && may_be_bare) ||
                              (is_grouped(whole) && whole.find(digits[at]) == nowhere);
  const bool decimals_are_sound = is_whole_number(decimals) || (decimals.empty() && may_be_bare);
  return whole_is_sound && decimals_are_sound ? std::optional(at) : std::nullopt;
}

std::optional<Number> parse_ascii_number(std::string_view cell) {
  const bool is_negative = cell.starts_with('-');
  if (is_negative || cell.starts_with('+')) cell.remove_prefix(1);
  const auto is_e = [](char c) { return c == 'e' || c == 'E'; };
  const std::size_t exponent = std::ranges::find_if(cell, is_e) - cell.begin();
  Number number;
  const auto decimals = find_decimals(cell.substr(0, exponent), exponent < cell.size(), number);
  if (!decimals) return std::nullopt;

  std::array<char, longest_number> plain{};
  char* end = plain.data();
  for (std::size_t i = 0; i < cell.size(); ++i) {
    if (i == *decimals) *end++ = '.';
    if (i >= exponent || is_digit(cell[i])) *end++ = cell[i];
  }
  const auto size = parse_double({plain.data(), static_cast<std::size_t>(end - plain.data())});
  if (!size || *size > max_magnitude) return std::nullopt;
  number.value = is_negative ? 0 - *size : *size;
  return number;
}

}  // namespace

std::optional<Number> cell_number(std::string_view cell) {
  if (cell.empty() || cell.size() > longest_number) return std::nullopt;
  std::uint64_t whole = 0;
  const auto [stop, error] = std::from_chars(cell.data(), cell.data() + cell.size(), whole);
  if (error == std::errc() && stop == cell.data() + cell.size()) return Number{static_cast<double>(whole)};
  const bool is_plain = std::ranges::none_of(cell, [](char c) { return (c & 0x80) != 0; });
  return is_plain ? parse_ascii_number(cell) : parse_ascii_number(in_ascii(cell));
}

std::optional<double> plain_number(std::string_view cell) {
  const auto number = cell_number(cell);
  return number ? std::optional(number->given(number->doubt)) : std::nullopt;
}

bool is_missing(std::string_view cell) {
  return cell.empty() || (cell.size() <= 4 && is_in("na nan <na> null none", lower_case(cell)));
}

double without_drift(double value) {
  const auto rounded = [&](int digits) {
    return parse_double(fmt::format("{:.{}g}", value, digits)).value_or(value);
  };
  if (value == std::floor(value) || rounded(13) == value) return value;
  if (std::abs(value) < 1e-12) return 0;
  const bool is_single = std::abs(value) < 1e7 && static_cast<double>(static_cast<float>(value)) == value;
  return rounded(is_single ? 6 : 10);
}

int compass_sign(std::string_view word, bool is_latitude) {
  const std::string name = name_key(word);
  if (is_in(is_latitude ? "n north northern ne nw" : "e east eastern ne se", name)) return 1;
  return is_in(is_latitude ? "s south southern se sw" : "w west western nw sw", name) ? -1 : 0;
}

std::optional<double> parse_degrees(std::string_view cell, bool is_latitude) {
  if (const auto number = plain_number(cell)) return number;
  std::string text = lower_case(in_ascii(cell));
  for (const std::string_view mark : {"°", "º", "˚", "′", "″", "”", "deg", "'", "\"", ":"})
    replace_all(text, mark, " ");
  std::string letters;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] >= 'a' && text[i] <= 'z') letters += std::exchange(text[i], ' ');
    if (text[i] == '-' && i > 0 && is_digit(text[i - 1]) && is_digit(text[i + 1])) text[i] = ' ';
  }
  Row parts;
  split_row(text += '\n', ' ', parts);
  const int sign = letters.empty() ? 1 : compass_sign(letters, is_latitude);
  const bool is_negative = parts[0].starts_with('-');
  if (parts.cells.empty() || parts.cells.size() > 3 || sign == 0 ||
      (is_negative && sign > 0 && !letters.empty()))
    return std::nullopt;
  double degrees = 0;
  for (std::size_t i = parts.cells.size(); i-- > 0;) {
    const auto part = plain_number(parts[i]);
    if (!part || (i > 0 && (*part < 0 || *part >= 60)) ||
        (i + 1 < parts.cells.size() && *part != std::floor(*part)))
      return std::nullopt;
    degrees = std::abs(*part) + degrees / 60;
  }
  return is_negative ? -degrees : sign * degrees;
}

bool is_list(std::string_view cell) {
  return (cell.starts_with('[') || cell.starts_with("c(")) && has_digit(cell);
}

std::string number_remedy(std::string_view cell) {
  if (cell == merged_value) return "Unmerge them, and enter a number in each";
  if (is_list(cell))
    return "That is a list. Give each of its values a row, as explode() in pandas does, or save the table as "
           "JSON lines";
  if (cell == unworked_formula) return "Open the workbook in a spreadsheet and save it, or enter a number";
  const std::size_t exponent = std::min(cell.find_first_of("eE"), cell.size());
  const std::string_view power = cell.substr(std::min(cell.find_first_not_of("eE+", exponent), cell.size()));
  const bool is_numeral = has_digit(cell) && parse_double(cell.substr(0, exponent)) &&
                          (exponent == cell.size() || is_whole_number(power));
  return is_numeral ? fmt::format("Enter a number no larger than {}", max_magnitude) : "Enter a number";
}

void DecimalEvidence::note_neighbour(std::string_view cell, std::size_t line) {
  const auto number = doubts_[0] || doubts_[1] ? cell_number(cell) : std::nullopt;
  if (number && number->proves != Mark::none && !is_date(cell))
    keep_first(proofs_, number->proves, cell, line);
}

Mark DecimalEvidence::settle(std::string_view file, char delimiter, DecimalMark asked, bool favours_point,
                             std::vector<std::string>& warnings) const {
  const auto& [point, comma] = proofs_;
  if (point && comma) {
    refuse_at(file, comma->line,
              "{} implies a decimal comma, but {} on line {} implies a decimal point. Use one decimal mark "
              "throughout.",
              shown(comma->cell), shown(point->cell), point->line);
  }
  if (point || comma) return point ? Mark::point : Mark::comma;
  if (asked != DecimalMark::detect) return asked == DecimalMark::point ? Mark::point : Mark::comma;

  const auto& [doubtful_point, doubtful_comma] = doubts_;
  if (delimiter == ',' && doubtful_comma) {
    warnings.push_back(
        at_line(file, doubtful_comma->line,
                "{} is read as thousands. If its comma is a decimal mark, add --decimal-mark comma.",
                shown(doubtful_comma->cell)));
  }
  const auto& doubtful = doubtful_comma || favours_point ? doubtful_comma : doubtful_point;
  if (delimiter == ',' || !doubtful) return Mark::point;
  refuse_at(file, doubtful->line,
            "{} is ambiguous: its separator may mark decimals or thousands, and no other number shows which. "
            "Add --decimal-mark point or --decimal-mark comma.",
            shown(doubtful->cell));
}

}  // namespace biscay::tables
