#include <algorithm>
#include <optional>
#include <utility>

#include <fmt/ranges.h>

#include "cells/cell.hpp"
#include "cells/row_reader.hpp"
#include "words.hpp"

namespace biscay::tables {
namespace {

/// The line that a row was made from, with its ending.
std::string line_of(const Row& row, char delimiter) {
  auto end = row.cells.end();
  while (end[-1].empty()) --end;
  return fmt::format("{}{}\n", row.is_comment ? "#" : "",
                     fmt::join(row.cells.begin(), end, std::string_view(&delimiter, 1)));
}

class UnwrappedLines final : public RowSource {
 public:
  UnwrappedLines(std::unique_ptr<RowReader> outer, char delimiter)
      : outer_(std::move(outer)), delimiter_(delimiter) {}

  bool next(Row& row) override {
    while (outer_->next(wrapped_)) {
      std::forward_list<std::string> line{line_of(wrapped_, outer_->delimiter())};
      if (split_row(line.front(), delimiter_, row).bytes != line.front().size()) {
        refuse_at(outer_->name(), wrapped_.line,
                  "each line of this file is one cell, and this one is no whole row. Save the table again "
                  "with a column for each cell.");
      }
      row.rewritten.splice_after(row.rewritten.before_begin(), line);
      row.line = wrapped_.line;
      if (!row.first_filled().empty()) return true;
    }
    return false;
  }

  [[nodiscard]] double share_read() const override { return outer_->share_read(); }

 private:
  std::unique_ptr<RowReader> outer_;
  char delimiter_;
  Row wrapped_;
};

std::optional<char> inner_delimiter(const RowReader& reader, Purpose purpose) {
  std::string lines;
  std::size_t rows = 0;
  std::size_t wrapped = 0;
  std::size_t values = 0;  // lines that are one number or one date as they stand
  for (const Row& row : reader.sample()) {
    if (row.is_comment) continue;
    ++rows;
    if (row.filled() > 1 || row[0].find_first_of(",;\t") == std::string_view::npos || is_list(row[0]))
      continue;
    ++wrapped;
    // To a table of periods, "1,5" is two cells. In a file of numbers it may well be one.
    if (purpose == Purpose::numbers && (cell_number(row[0]) || is_date(row[0]))) ++values;
    lines += line_of(row, reader.delimiter());
  }
  if (wrapped < 2 || wrapped * 2 < rows || values * 2 >= wrapped) return std::nullopt;
  const auto is_sound = [](const Row& row) {
    return !row.is_comment && row.filled() > 1 && row.has_number();
  };
  const auto sound = std::count_if(reader.sample().begin(), reader.sample().end(), is_sound);
  if (reader.delimiter() != ' ' && sound > 0) return std::nullopt;  // a short table among long notes
  const char delimiter = detect_delimiter(lines);
  return delimiter == '\n' || delimiter == ' ' ? std::nullopt : std::optional(delimiter);
}

class FractionRows final : public QueuedRows {
 public:
  explicit FractionRows(std::unique_ptr<RowReader> rows) : QueuedRows(rows->name()), rows_(std::move(rows)) {}
  [[nodiscard]] double share_read() const override { return rows_->share_read(); }

 private:
  bool advance() override {
    Row row;
    if (!rows_->next(row)) return false;
    for (std::size_t i = 0; i < row.cells.size() && !row.is_comment; ++i) {
      const std::size_t slash = row[i].find('/');
      const auto above = plain_number(row[i].substr(0, slash));
      const auto below = slash == std::string_view::npos ? 1.0 : plain_number(row[i].substr(slash + 1));
      above&& below&&* below != 0 ? put_number(i, fmt::format("{}", *above / *below), row.line)
                                  : put(i, row[i], row.line);
    }
    end_row(row.line);
    return true;
  }

  std::unique_ptr<RowReader> rows_;
};

}  // namespace

std::unique_ptr<RowReader> unwrap_lines(std::unique_ptr<RowReader> reader, Purpose purpose) {
  const auto delimiter = inner_delimiter(*reader, purpose);
  if (!delimiter) return reader;
  std::string file = reader->name();
  std::string sheet = reader->sheet();
  return sampled(std::make_unique<UnwrappedLines>(std::move(reader), *delimiter), std::move(file),
                 std::move(sheet), *delimiter);
}

std::unique_ptr<RowReader> with_fractions(std::unique_ptr<RowReader> reader) {
  std::string file = reader->name();
  std::string sheet = reader->sheet();
  return sampled(std::make_unique<FractionRows>(std::move(reader)), std::move(file), std::move(sheet));
}

}  // namespace biscay::tables
