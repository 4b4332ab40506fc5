#include "words.hpp"

#include <utility>

#include <fmt/ranges.h>

namespace biscay::tables {
namespace {

bool is_word_byte(char c) { return is_digit(c) || (c >= 'a' && c <= 'z') || (c & 0x80) != 0; }

std::string joined_words(std::string_view text) {
  std::string name;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool is_no_break_space = text.substr(i).starts_with("\u00A0");
    if (is_no_break_space) ++i;
    if (is_word_byte(text[i]) && !is_no_break_space) {
      name += text[i];
      continue;
    }
    if (!name.empty() && name.back() != '_') name += '_';
    if (text[i] == '%') name += "percent_";
  }
  if (name.ends_with('_')) name.pop_back();
  return name;
}

/// What a symbol at the start of `text` says. A hyphen joins words, and a last asterisk points to a note.
std::string_view symbol_word(std::string_view text, char before) {
  for (const std::string_view word :
       {"<lt", ">gt", "=eq", "!not", "+plus", "/per", "^pow", "&and", "|or", "$dollars", "#no"}) {
    if (text.front() == word.front()) return word.substr(1);
  }
  const bool is_last = text.size() == 1;
  if (text.front() == '*') return is_last ? "" : "times";
  const bool joins = is_word_byte(before) && !is_last && is_word_byte(text[1]);
  return text.front() == '-' && !joins ? "minus" : "";
}

/// Takes a run of digits, or one other character, off the front of `text`.
std::string_view take_piece(std::string_view& text) {
  const std::size_t digits = std::ranges::find_if_not(text, is_digit) - text.begin();
  const std::string_view piece = text.substr(0, std::max<std::size_t>(digits, 1));
  text.remove_prefix(piece.size());
  return piece;
}

}  // namespace

bool naturally_before(std::string_view a, std::string_view b) {
  while (!a.empty() && !b.empty()) {
    const std::string_view x = take_piece(a);
    const std::string_view y = take_piece(b);
    if (x != y) return x.size() == y.size() ? x < y : x.size() < y.size();
  }
  return !b.empty();
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (std::size_t i = 0; i < lower.size(); ++i) {
    const auto byte = static_cast<unsigned char>(lower[i]);
    const bool is_accented = i > 0 && lower[i - 1] == '\xC3' && byte >= 0x80 && byte <= 0x9E && byte != 0x97;
    if (is_accented || (byte >= 'A' && byte <= 'Z')) lower[i] = static_cast<char>(byte + 0x20);
  }
  return lower;
}

std::optional<std::size_t> rank_in(std::string_view list, std::string_view word) {
  for (std::size_t start = 0; start < list.size();) {
    const std::size_t stop = std::min(list.find(' ', start), list.size());
    if (list.substr(start, stop - start) == word) return start;
    start = stop + 1;
  }
  return std::nullopt;
}

bool mentions(std::string_view text, std::string_view list) {
  const std::string name = plain_name(text);
  for (std::size_t start = 0; start < name.size();) {
    const std::size_t stop = std::min(name.find('_', start), name.size());
    if (is_in(list, std::string_view(name).substr(start, stop - start))) return true;
    start = stop + 1;
  }
  return false;
}

bool is_summary(std::string_view label) {
  if (!label.empty() && is_digit(label.back()) && label.find(' ') == label.npos) return false;
  return mentions(label.substr(0, label.find('(', 1)),
                  "total totals subtotal sum summe gesamt all overall mean average avg median sd std stdev "
                  "stddev deviation se variance var min minimum max maximum");
}

bool is_remark(std::string_view text) {
  if (text.starts_with("```")) return true;
  // A footnote is a sentence. "*Oct-42" and "*12" are cells that point to one.
  if (text.starts_with('*') || text.starts_with("†"))
    return !has_digit(text) || std::ranges::count(text, ' ') > 2;
  const std::size_t colon = text.find(':');
  return colon != std::string_view::npos && is_in(note_keys, name_key(text.substr(0, colon)));
}

std::string shown(std::string_view cell) {
  std::size_t length = std::min<std::size_t>(cell.size(), 60);
  while (length < cell.size() && (cell[length] & 0xC0) == 0x80) ++length;
  std::string text(cell.substr(0, length));
  std::ranges::replace_if(
      text, [](char c) { return static_cast<unsigned char>(c) < ' '; }, ' ');
  return fmt::format("\"{}{}\"", text, length < cell.size() ? "..." : "");
}

std::string listed(std::span<const std::string> items) {
  constexpr std::size_t most = 8;
  if (items.size() <= most) return fmt::format("{}", fmt::join(items, ", "));
  return fmt::format("{} and {} more", fmt::join(items.first(most - 2), ", "), items.size() - most + 2);
}

std::string flag_text(std::string_view flag, std::string_view value) {
  const bool is_bare = value.find_first_of(" \t\n\"'`\\$&;<>|()[]{}*?!#~") == std::string_view::npos;
  std::string word;
  for (const char c : value) word += c == '\'' ? std::string(R"('\'')") : std::string(1, c);
  return is_bare ? fmt::format("{} {}", flag, word) : fmt::format("{} '{}'", flag, word);
}

std::string plain_name(std::string_view heading) {
  if (heading.starts_with("X.") && heading.ends_with('.')) heading.remove_prefix(1);  // R's "X.run.number."
  std::string text = lower_case(heading);
  const std::size_t bracket = text.find_last_of("([");
  constexpr std::string_view harmless = "n no number count counts h hr hrs hours monthly per_month yyyy_mm";
  if (bracket != std::string::npos && bracket > 0 && is_in(harmless, joined_words(text.substr(bracket)))) {
    text.resize(bracket);
  }
  return joined_words(text);
}

std::string name_key(std::string_view heading) {
  std::string key = plain_name(heading);
  std::erase(key, '_');
  return key;
}

std::string exact_name(std::string_view heading) {
  const std::string lower = lower_case(heading);
  std::string spelt;
  for (std::size_t i = 0; i < heading.size(); ++i) {
    const std::string_view word = symbol_word(std::string_view(lower).substr(i), i > 0 ? lower[i - 1] : ' ');
    if (word.empty()) {
      spelt += heading[i];
    } else {
      spelt.append(" ").append(word).append(" ");
    }
  }
  return plain_name(spelt);
}

std::string exact_key(std::string_view heading) {
  const std::string name = exact_name(heading);
  std::string key;
  for (std::size_t i = 0; i < name.size(); ++i) {
    if (name[i] != '_' || (is_digit(name[i - 1]) && is_digit(name[i + 1]))) key += name[i];
  }
  return key;
}

bool is_spelling_of(std::string_view a, std::string_view b) {
  const std::string exact_a = exact_key(a);
  const std::string exact_b = exact_key(b);
  return exact_a == exact_b || exact_a == name_key(b) || name_key(a) == exact_b;
}

std::optional<std::size_t> find_spelt(std::span<const std::string> names, std::string_view name) {
  auto found = std::ranges::find(names, exact_key(name), exact_key);
  if (found == names.end())
    found = std::ranges::find_if(names, [&](auto& other) { return is_spelling_of(other, name); });
  return found == names.end() ? std::nullopt : std::optional<std::size_t>(found - names.begin());
}

}  // namespace biscay::tables
