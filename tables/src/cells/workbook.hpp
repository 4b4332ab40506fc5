#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "bytes/archive.hpp"
#include "cells/row_reader.hpp"

namespace biscay::tables {

struct Sheet {
  std::string name;
  bool is_hidden = false;
};

/// The rows that a subclass puts in the queue as it meets them in a part.
class SheetRows : public QueuedRows {
 public:
  SheetRows(const ZipArchive& archive, const std::string& part)
      : QueuedRows(archive.file()),
        xml_(archive, part,
             {std::bind_front(&SheetRows::open, this), std::bind_front(&SheetRows::close, this),
              std::bind_front(&SheetRows::characters, this)}) {}
  [[nodiscard]] double share_read() const override { return xml_.share_parsed(); }

 private:
  bool advance() override { return xml_.advance(); }
  virtual void open(std::string_view name, const XmlAttributes& attributes) = 0;
  virtual void close(std::string_view name) = 0;
  virtual void characters(std::string_view text) = 0;

  XmlReader xml_;
};

/// A workbook of either format. A row's line is its number in the sheet, dates are spelt as 1942-10-01, and a
/// formula gives the value that was saved with it.
struct Workbook {
  std::vector<Sheet> sheets;
  /// How many of a sheet's first thousand rows hold values.
  std::function<std::size_t(std::size_t sheet)> rows_of_values;
  /// The rows may outlive the workbook.
  std::function<std::unique_ptr<RowSource>(std::size_t sheet)> open;
};

/// Whether a cell is a number, or a whole line of them that was never split.
[[nodiscard]] bool holds_values(std::string_view cell);

/// `archive` must outlive the workbook.
[[nodiscard]] Workbook open_xlsx(const ZipArchive& archive);
[[nodiscard]] Workbook open_ods(const ZipArchive& archive);

[[nodiscard]] bool is_workbook(const ZipArchive& archive);

/// The sheet that the options name, or else the only one with a table. Throws if that leaves a choice.
[[nodiscard]] std::unique_ptr<RowReader> open_sheet(const ZipArchive& archive, const ReadOptions& options,
                                                    Purpose purpose);

/// Throws if the options name a sheet and none of `used` is it, the sign of a slip.
void check_named_sheets(const ReadOptions& options, const std::vector<std::string>& used);

// An .xlsx workbook stores a date as a count of days, which only the cell's format tells from a number.

/// The finest thing that a format shows, short of a time of day beside a date.
enum class Shows : std::uint8_t { number, clock, year, month, day };

[[nodiscard]] Shows shown_by_built_in(std::size_t format);
/// `code` is such as "mmm-yy" or "#,##0.00".
[[nodiscard]] Shows shown_by_code(std::string_view code);

/// "1942-10-01", with a time of day if it has one. The first of a month is "1942-10" if no day is shown.
/// Empty if the count is no date.
[[nodiscard]] std::optional<std::string> serial_text(double serial, Shows shows, bool counts_from_1904);

/// All that the cells of an .xlsx workbook refer to.
struct XlsxParts {
  std::vector<Sheet> sheets;
  std::vector<std::string> sheet_parts;  // where each is in the archive
  std::vector<std::string> strings;
  std::vector<Shows> styles;
  bool counts_from_1904 = false;
  bool asks_to_recalculate = false;  // as a program does that writes formulas and cannot work them out
};

[[nodiscard]] XlsxParts read_xlsx_parts(const ZipArchive& archive);

}  // namespace biscay::tables
