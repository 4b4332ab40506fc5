#include <algorithm>
#include <optional>
#include <utility>

#include "cells/cell.hpp"
#include "cells/row_reader.hpp"
#include "words.hpp"

namespace biscay::tables {
namespace {

bool is_blank(char c) { return c == ' ' || c == '\t'; }

/// A spreadsheet spells "#N/A" and "#VALUE!" in its own language, and always in capitals.
bool is_error_cell(std::string_view cell) {
  cell = trimmed(cell);
  if (std::ranges::any_of(cell, [](char c) { return c == ' ' || (c >= 'a' && c <= 'z'); })) return false;
  const bool is_abbreviated = cell.size() <= 6 && cell.find('/') != cell.npos && !has_digit(cell);
  return (cell.size() > 3 && (cell.ends_with('!') || cell.ends_with('?'))) || is_abbreviated ||
         is_in("#NV #YOK #HIÁNYZIK #NENÍ_K_DISPOZICI #NEDOSTUPNÝ #DIV/0", cell);
}

/// Walks along text that holds at least one line ending.
class Splitter {
 public:
  Splitter(std::string_view text, char delimiter, Row& row) : text_(text), delimiter_(delimiter), row_(row) {}

  Split split() {
    for (;; ++at_) {
      while (is_blank(text_[at_]) && (text_[at_] != delimiter_ || delimiter_ == ' ')) ++at_;
      if (delimiter_ == ' ' && text_[at_] == '\n') break;
      const bool is_quoted = text_[at_] == '"' && !row_.is_comment;
      if (row_.cells.empty()) row_.starts_quoted = is_quoted;
      const auto cell = is_quoted ? quoted_cell() : bare_cell();
      if (!cell) return {};
      if (row_.cells.size() <= max_columns) row_.cells.push_back(trimmed(*cell));
      if (text_[at_] == '\n') break;
    }
    return {at_ + 1, lines_};
  }

 private:
  [[nodiscard]] bool ends_cell(char c) const {
    return c == delimiter_ || c == '\n' || (c == '\t' && delimiter_ == ' ');
  }

  std::string_view bare_cell() {
    const std::size_t start = at_;
    while (!ends_cell(text_[at_])) ++at_;
    return text_.substr(start, at_ - start);
  }

  std::optional<std::string_view> quoted_cell() {
    const std::size_t start = ++at_;
    bool has_quotes = false;
    for (; at_ + 1 < text_.size(); ++at_) {
      if (text_[at_] == '\n') ++lines_;
      if (text_[at_] != '"') continue;
      if (text_[at_ + 1] != '"') break;
      has_quotes = true;
      ++at_;
    }
    if (at_ + 1 >= text_.size()) return std::nullopt;
    const std::string_view inside = text_.substr(start, at_++ - start);
    const std::string_view after = trimmed(bare_cell());
    if (!has_quotes && after.empty()) return inside;
    std::string& cell = row_.rewritten.emplace_front();
    for (std::size_t i = 0; i < inside.size(); i += inside[i] == '"' ? 2 : 1) cell += inside[i];
    return cell.append(after.empty() ? "" : " ").append(after);
  }

  std::string_view text_;
  char delimiter_;
  Row& row_;
  std::size_t at_ = 0;
  std::uint32_t lines_ = 1;
};

/// How many bytes of the first rows fall in cells that are numbers or dates.
std::size_t legible_bytes(std::string_view text, char delimiter) {
  constexpr std::size_t rows_to_try = 200;
  constexpr std::size_t cells_to_try = 100;
  std::size_t bytes = 0;
  Row row;
  for (std::size_t tried = 0; tried < rows_to_try;) {
    const Split split = split_row(text, delimiter, row);
    if (split.bytes == 0) break;
    text.remove_prefix(split.bytes);
    if (row.is_comment || split.bytes == 1) continue;
    ++tried;
    if (row.cells.size() < 2) continue;
    for (std::size_t column = 0; column < std::min(row.cells.size(), cells_to_try); ++column) {
      if (cell_number(row[column]) || parse_period(row[column])) bytes += row[column].size();
    }
  }
  return bytes;
}

/// Excel's "sep=;" on the first line.
std::optional<char> declared_delimiter(std::string_view text) {
  if (text.starts_with('"')) text.remove_prefix(1);
  if (text.size() < 6 || lower_case(text.substr(0, 4)) != "sep=" || text[4] == '"') return std::nullopt;
  return text.substr(4).starts_with("\\t") ? '\t' : text[4];
}

/// Two stray quotes, such as ditto marks in a notes column, make one cell of the rows between them.
bool swallows_a_row(std::string_view cell, char delimiter, std::size_t row_width) {
  const std::size_t line_end = cell.find('\n');
  if (line_end == std::string_view::npos) return false;
  Row inner;
  const std::string rest = std::string(cell.substr(line_end + 1)) + '\n';
  split_row(rest, delimiter, inner);
  return inner.cells.size() + 1 >= row_width && inner.has_number();
}

class DelimitedRows final : public RowReader {
 public:
  DelimitedRows(std::unique_ptr<ByteStream> bytes, const std::string& file)
      : RowReader(file), source_(std::move(bytes), file) {
    for (std::size_t lines = 0;
         !source_.has_ended() && lines <= sample_rows && text_.size() <= max_line_bytes;) {
      const auto known = static_cast<std::ptrdiff_t>(text_.size());
      read_more();
      lines += std::count(text_.begin() + std::min(known, std::ssize(text_)), text_.end(), '\n');
    }
    if (end_ == 0 && !source_.has_ended()) refuse_long_line(name_, 1);
    const auto declared = declared_delimiter(whole_lines());
    if (declared) {
      start_ = text_.find('\n') + 1;
      ++line_;
    }
    sample_text_ = whole_lines();
    use_delimiter(declared ? *declared : detect_delimiter(sample_text_));
  }

  void use_delimiter(char delimiter) override {
    delimiter_ = delimiter;
    sample_.clear();
    std::string_view text = sample_text_;
    std::uint32_t line = line_;
    for (std::size_t cells = 0; sample_.size() < sample_rows && cells < sample_cells;) {
      Row row;
      const Split split = split_row(text, delimiter, row);
      if (split.bytes == 0) break;
      row.line = line;
      check_row(row, split);
      text.remove_prefix(split.bytes);
      line += split.lines;
      if (row.first_filled().empty()) continue;
      cells += row.cells.size();
      sample_.push_back(std::move(row));
    }
    is_all_in_sample_ = source_.has_ended() && text.find_first_not_of('\n') == text.npos;
    if (sample_.size() < 2 && !source_.has_ended() && text_.size() - end_ > max_line_bytes / 2) {
      refuse_long_line(name_, line);
    }
  }

  bool next(Row& row) override {
    for (;;) {
      const Split split = split_row(whole_lines(), delimiter_, row);
      if (split.bytes > 0) {
        row.line = line_;
        check_row(row, split);
        start_ += split.bytes;
        line_ += split.lines;
        if (!row.first_filled().empty()) return true;
      } else if (start_ < end_ && (source_.has_ended() || end_ - start_ > max_line_bytes)) {
        refuse_at(name_, line_,
                  "a quotation mark opens a cell and none closes it. Close it or, if the file was cut short, "
                  "save it again.");
      } else if (source_.has_ended()) {
        return false;
      } else {
        if (text_.size() - end_ > max_line_bytes) refuse_long_line(name_, line_);
        read_more();
      }
    }
  }

  [[nodiscard]] double share_read() const override { return source_.share_read(); }

 private:
  [[nodiscard]] std::string_view whole_lines() const { return {text_.data() + start_, end_ - start_}; }

  void read_more() {
    text_.erase(0, start_);
    end_ -= std::exchange(start_, 0);
    const std::size_t known = text_.size();
    source_.read(text_);
    if (source_.has_ended()) text_ += '\n';
    const std::size_t fresh = std::min(known, text_.size() - (source_.has_ended() ? 1 : 0));
    const std::size_t last = std::string_view(text_).substr(fresh).rfind('\n');
    if (last != std::string_view::npos) end_ = fresh + last + 1;
  }

  void check_row(const Row& row, Split split) const {
    if (split.bytes > max_line_bytes + 1) refuse_long_line(name_, row.line);
    if (row.cells.size() > max_columns) refuse_wide_row(name_, row.line);
    if (split.lines == 1) return;
    for (const std::string_view cell : row.cells) {
      if (!swallows_a_row(cell, delimiter_, row.cells.size())) continue;
      refuse_at(name_, row.line,
                "a quotation mark opens a cell that runs on over the next row. Remove the mark.");
    }
  }

  TextSource source_;
  std::string text_;
  std::size_t start_ = 0;  // of the next row in text_
  std::size_t end_ = 0;    // of the last whole line in text_
  std::uint32_t line_ = 1;
  std::string sample_text_;
};

}  // namespace

bool Row::has_number() const {
  return std::ranges::any_of(cells, [](auto cell) { return cell_number(cell).has_value(); });
}

std::string_view trimmed(std::string_view cell) {
  while (!cell.empty() && is_blank(cell.front())) cell.remove_prefix(1);
  while (!cell.empty() && is_blank(cell.back())) cell.remove_suffix(1);
  if (cell.size() < 2 || ((cell.front() | cell.back()) & 0x80) == 0) return cell;
  // Text pasted from the web, or files joined end to end, brings invisible characters along.
  for (const std::string_view invisible : {"\u00A0", "\u200B", "\uFEFF"}) {
    while (cell.starts_with(invisible)) cell.remove_prefix(invisible.size());
    while (cell.ends_with(invisible)) cell.remove_suffix(invisible.size());
  }
  return cell;
}

std::size_t comment_mark(std::string_view text, char delimiter) {
  if (text.starts_with("//")) return 2;
  if (!text.starts_with('#') || text.size() < 2 || (text[1] == delimiter && !is_blank(delimiter))) return 0;
  if (text[1] == '\t' && delimiter == '\t') return 0;
  return is_error_cell(text.substr(0, text.find_first_of(delimiter == ' ' ? " \t\n" : ",;|\t\n"))) ? 0 : 1;
}

Split split_row(std::string_view text, char delimiter, Row& row) {
  row.cells.clear();
  row.rewritten.clear();
  if (!text.ends_with('\n')) return {};
  const std::size_t mark = comment_mark(text, delimiter);
  row.is_comment = mark > 0;
  Split split = Splitter(text.substr(mark), delimiter, row).split();
  if (split.bytes > 0) split.bytes += mark;
  return split;
}

char detect_delimiter(std::string_view text) {
  char best = '\n';
  std::size_t most = 0;
  for (const char delimiter : {'\t', ';', '|', ',', ' '}) {
    const std::size_t bytes = legible_bytes(text, delimiter);
    // Blanks also split titles, notes and "October 1942", so they must win clearly.
    if (bytes > (delimiter == ' ' ? most + most / 2 : most)) {
      best = delimiter;
      most = bytes;
    }
  }
  return best;
}

std::unique_ptr<RowReader> open_delimited(std::unique_ptr<ByteStream> bytes, const std::string& file) {
  return std::make_unique<DelimitedRows>(std::move(bytes), file);
}

}  // namespace biscay::tables
