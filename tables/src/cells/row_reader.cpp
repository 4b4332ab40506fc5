#include "cells/row_reader.hpp"

#include <cmath>

#include "biscay/core/stop.hpp"
#include "biscay/core/text.hpp"

#include "cells/cell.hpp"
#include "cells/workbook.hpp"
#include "words.hpp"

namespace biscay::tables {
namespace {

std::unique_ptr<RowReader> open_text(std::unique_ptr<ByteStream> bytes, const std::string& file) {
  std::string start;
  TextDecoder(file).decode(bytes->peek(), bytes->peek().size() < ByteStream::piece_bytes, start);
  return starts_like_json(start) ? open_json(std::move(bytes), file) : open_delimited(std::move(bytes), file);
}

std::unique_ptr<RowReader> open_archive(const ZipArchive& archive, const ReadOptions& options,
                                        Purpose purpose) {
  if (is_workbook(archive)) return open_sheet(archive, options, purpose);
  std::vector<std::string> names = archive.names();
  std::erase_if(names, [](const std::string& name) { return name.starts_with("__MACOSX/"); });
  if (names.size() == 1) return open_text(archive.open(names.front()), archive.file());
  refuse(
      "{}: is a zip archive of {} files, and no .xlsx or .ods workbook. Unpack it or, if it is another kind "
      "of workbook, save it as .xlsx or CSV.",
      archive.file(), names.size());
}

class SampledRows final : public RowReader {
 public:
  SampledRows(std::unique_ptr<RowSource> source, std::string file, std::string sheet, char delimiter)
      : RowReader(std::move(file)), source_(std::move(source)) {
    sheet_ = std::move(sheet);
    delimiter_ = delimiter;
    while (!is_all_in_sample_ && sample_.size() < sample_rows && sample_.size() * width_ < sample_cells) {
      Row row;
      is_all_in_sample_ = !source_->next(row);
      width_ = std::max(width_, row.cells.size());
      if (!is_all_in_sample_) sample_.push_back(std::move(row));
    }
    for (Row& row : sample_) pad(row);
  }

  bool next(Row& row) override {
    if (replayed_ < sample_.size()) {
      const Row& kept = sample_[replayed_++];
      row.cells = kept.cells;
      row.line = kept.line;
      row.is_comment = kept.is_comment;
      row.starts_quoted = kept.starts_quoted;
      row.merged = kept.merged;
      return true;
    }
    if (is_all_in_sample_ || !source_->next(row)) return false;
    pad(row);
    return true;
  }

  [[nodiscard]] double share_read() const override { return source_->share_read(); }

 private:
  void pad(Row& row) const {
    if (delimiter_ == '\t' && row.cells.size() < width_) row.cells.resize(width_);
  }

  std::unique_ptr<RowSource> source_;
  std::size_t width_ = 0;
  std::size_t replayed_ = 0;
};

}  // namespace

bool RowReader::next_below(std::size_t rows_above, Row& row, const ReadOptions& options,
                           std::vector<std::string>& warnings) {
  while (next(row)) {
    check_stop(options.stop);
    if (row.is_comment) note_comment(row[0]);
    if (++rows_read_ <= rows_above || row.is_comment) continue;
    if (warm_up_left_ <= 0 || !cell_number(row[0])) return true;
    if (!std::exchange(has_left_warm_up_, true)) {
      warnings.push_back(
          at_line(name_, row.line, "the sampler's {} warm-up draws are left out.", warm_up_left_));
    }
    --warm_up_left_;
  }
  return false;
}

void RowReader::note_comment(std::string_view comment) {
  if (comment.starts_with("Adaptation terminated")) warm_up_left_ = 0;
  const std::size_t equals = comment.find('=');
  const std::string key = name_key(comment.substr(0, equals));
  if (equals == comment.npos || !is_in("warmup numwarmup savewarmup thin", key)) return;
  const std::string_view value = trimmed(comment.substr(equals + 1, comment.find('(', equals) - equals - 1));
  sampler_[key == "warmup" ? "numwarmup" : key] = plain_number(value).value_or(value == "true" ? 1 : 0);
  warm_up_left_ = sampler_["savewarmup"] * std::ceil(sampler_["numwarmup"] / std::max(sampler_["thin"], 1.0));
}

void RowReader::check_values(std::size_t count, std::size_t limit, std::string_view things) const {
  if (static_cast<double>(count) <= static_cast<double>(limit) * share_read()) return;
  refuse("{}: is on course to pass the limit of {} million {}. Use fewer replications.", name_,
         limit / 1'000'000, things);
}

std::unique_ptr<RowReader> open_rows(const TableSource& source, const ReadOptions& options, Purpose purpose) {
  const std::string file = name_of(source);
  auto bytes = open_unpacked(source);
  auto reader = bytes->peek().starts_with("PK\x03\x04")
                    ? open_archive(ZipArchive(bytes->read_all(), file), options, purpose)
                    : open_text(std::move(bytes), file);
  reader = unwrap_lines(std::move(reader), purpose);
  if (options.takes_fractions && purpose == Purpose::numbers) reader = with_fractions(std::move(reader));
  if (reader->sample().empty()) refuse("{}: is empty. Check that it is the right file.", file);
  return reader;
}

void refuse_long_line(const std::string& file, std::size_t line) {
  refuse_at(file, line, "is over the limit of {} MiB for one line. Check that the file is a table.",
            max_line_bytes >> 20U);
}

void refuse_wide_row(const std::string& file, std::size_t line) {
  refuse_at(file, line, "is over the limit of {} columns. Lay the table out in more rows.", max_columns);
}

std::unique_ptr<RowReader> sampled(std::unique_ptr<RowSource> source, std::string file, std::string sheet,
                                   char delimiter) {
  return std::make_unique<SampledRows>(std::move(source), std::move(file), std::move(sheet), delimiter);
}

void QueuedRows::put(std::size_t column, std::string_view text, std::size_t line) {
  text = trimmed(text);
  if (text.empty()) return;
  if (column >= max_columns) refuse_wide_row(file_, line);
  if (!open_.cells.empty() && column <= open_.cells.back().column) refuse_damaged(file_);
  if (open_.text.size() + text.size() > max_line_bytes) refuse_long_line(file_, line);
  open_.text.append(text);
  open_.cells.push_back({column, open_.text.size()});
}

void QueuedRows::put_number(std::size_t column, std::string_view text, std::size_t line) {
  const bool may_be_thousands = text.size() >= 5 && text[text.size() - 4] == '.';
  const auto number = may_be_thousands ? cell_number(text) : std::nullopt;
  if (!number || number->doubt == Mark::none) return put(column, text, line);
  put(column, std::string(text) + "e0", line);
}

void QueuedRows::end_row(std::size_t line, std::size_t repeats) {
  if (open_.cells.empty()) return;
  const std::size_t bytes = open_.text.size() + open_.cells.back().column + 1;
  bytes_ += bytes * repeats;
  check_size(file_, bytes_);
  open_.line = line;
  open_.repeats = repeats;
  if (repeats > 0) rows_.push_back(open_);
  open_.text.clear();
  open_.cells.clear();
}

void QueuedRows::merge_down(std::size_t column, std::size_t first_line, std::size_t last_line) {
  if (last_line > first_line && column < max_columns)
    merges_.emplace(first_line, std::pair(column, last_line));
}

void QueuedRows::fill_merged(Row& row, std::size_t line) {
  std::erase_if(carried_, [&](const auto& cell) { return cell.second.first < line; });
  row.merged.clear();
  for (const auto& [column, cell] : carried_) {
    if (!row[column].empty()) continue;
    row.cells.resize(std::max(row.cells.size(), column + 1));
    row.cells[column] = row.rewritten.emplace_front(cell.second);
    row.merged.push_back(column);
    check_size(file_, bytes_ += cell.second.size());
  }
  for (; !merges_.empty() && merges_.begin()->first <= line; merges_.erase(merges_.begin())) {
    const auto [column, last] = merges_.begin()->second;
    if (merges_.begin()->first == line && !row[column].empty())
      carried_[column] = {last, std::string(row[column])};
  }
}

bool QueuedRows::next(Row& row) {
  while (rows_.empty()) {
    if (!advance()) return false;
  }
  Gathered& first = rows_.front();
  row.rewritten.resize(1);
  const std::string_view text = row.rewritten.front() = first.text;
  row.cells.assign(first.cells.back().column + 1, {});
  std::size_t start = 0;
  for (const Cell& cell : first.cells) {
    row.cells[cell.column] = text.substr(start, cell.end - start);
    start = cell.end;
  }
  fill_merged(row, first.line);
  const std::size_t mark = comment_mark(row.cells.front(), '\t');
  row.is_comment = mark > 0;
  const std::string_view unmarked = trimmed(row.cells.front().substr(mark));
  if (!unmarked.empty()) row.cells.front() = unmarked;
  row.starts_quoted = false;
  row.line = static_cast<std::uint32_t>(first.line++);
  if (--first.repeats == 0) rows_.pop_front();
  return true;
}

}  // namespace biscay::tables
