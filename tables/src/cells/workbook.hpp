#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include "bytes/xml_reader.hpp"
#include "cells/formats.hpp"

namespace biscay::tables {

struct Sheet {
  std::string name;
  bool is_hidden = false;
};

/// The rows that a subclass puts in the queue as it meets them in a part.
class SheetRows : public RowSource, protected XmlReader {
 public:
  using XmlReader::XmlReader;

  bool next(Row& row) override {
    while (!queue_.take(row)) {
      if (!advance()) return false;
    }
    return true;
  }
  [[nodiscard]] double share_read() const override { return share_parsed(); }

 protected:
  RowQueue queue_{file()};
};

/// A workbook of either format. A row's line is its number in the sheet, dates are spelt as 1942-10-01, and a
/// formula gives the value that was saved with it.
class Workbook {
 public:
  virtual ~Workbook() = default;
  [[nodiscard]] virtual const std::vector<Sheet>& sheets() const = 0;
  /// How many of a sheet's first thousand rows hold values.
  [[nodiscard]] virtual std::size_t rows_of_values(std::size_t sheet) const = 0;
  /// The rows may outlive the workbook.
  [[nodiscard]] virtual std::unique_ptr<RowSource> open(std::size_t sheet) const = 0;
};

/// Whether a cell is a number, or a whole line of them that was never split.
[[nodiscard]] bool holds_values(std::string_view cell);

/// `archive` must outlive the workbook.
[[nodiscard]] std::unique_ptr<Workbook> open_xlsx(const ZipArchive& archive);
[[nodiscard]] std::unique_ptr<Workbook> open_ods(const ZipArchive& archive);

[[nodiscard]] bool is_workbook(const ZipArchive& archive);

/// The sheet that the options name, or else the only one with a table. Throws if that leaves a choice.
[[nodiscard]] std::unique_ptr<RowReader> open_sheet(const ZipArchive& archive, const ReadOptions& options,
                                                    Purpose purpose);

/// Throws if the options name a sheet and none of `used` is it, the sign of a slip.
void check_named_sheets(const ReadOptions& options, const std::vector<std::string>& used);

}  // namespace biscay::tables
