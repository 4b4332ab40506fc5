#include <algorithm>
#include <optional>
#include <utility>

#include "bytes/byte_stream.hpp"
#include "cells/formats.hpp"
#include "limits.hpp"
#include "words.hpp"

namespace biscay::tables {
namespace {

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

std::unique_ptr<RowReader> open_delimited(std::unique_ptr<ByteStream> bytes, const std::string& file) {
  return std::make_unique<DelimitedRows>(std::move(bytes), file);
}

}  // namespace biscay::tables
