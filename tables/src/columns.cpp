#include "biscay/tables/columns.hpp"

#include <algorithm>
#include <limits>

#include "roles/request.hpp"
#include "values/table.hpp"

namespace biscay {
namespace {

using namespace tables;

/// The index of the heading that is the best of `names`.
template <typename Headings>
std::optional<std::size_t> best_named(const Headings& headings, std::string_view names) {
  while (!names.empty()) {
    const std::string_view name = names.substr(0, names.find(' '));
    names.remove_prefix(std::min(name.size() + 1, names.size()));
    const auto found = std::ranges::find_if(
        headings, [&](const auto& heading) { return name_key(heading) == name_key(name); });
    if (found != headings.end()) return found - headings.begin();
  }
  return std::nullopt;
}

std::string_view usual_name(std::string_view names) { return names.substr(0, names.find(' ')); }

Header header_naming(RowReader& reader, std::string_view names) {
  auto header =
      header_where(reader, [&](const Row& row) { return best_named(row.cells, names).has_value(); });
  if (header) return std::move(*header);
  refuse("{}: has no column headed {}. Add a row of headings above the values.", reader.name(),
         usual_name(names));
}

Number number_in(const TableColumns& table, std::size_t column, std::size_t row) {
  const std::string& cell = table.texts(column)[row];
  if (const auto number = cell_number(cell)) return *number;
  table.refuse(row, fmt::format("{} is {}. {}.", table.headings()[column], shown(cell), number_remedy(cell)));
}

}  // namespace

TableColumns::TableColumns(const TableSource& source, std::string_view names, const ReadOptions& options)
    : date_order_(options.date_order), decimal_mark_(options.decimal_mark) {
  const auto rows_of_file = open_rows(source, options, Purpose::record);
  RowReader& reader = *rows_of_file;
  const Header header = header_naming(reader, names);
  file_ = reader.name();
  sheet_ = reader.sheet();
  delimiter_ = reader.delimiter();
  header_line_ = header.line;
  for (const Column& column : header.columns) headings_.push_back(column.heading);
  cells_.resize(headings_.size());

  const RowShape shape(header, reader, delimiter_ == '\t');
  RowFilter filter(header, options.where, file_);
  for (Row row; reader.next_below(header.rows_above, row, options, warnings_);) {
    if (is_remark_or_header(row, header, file_)) continue;
    shape.check(row);
    if (!filter.keeps(row)) continue;
    for (std::size_t i = 0; i < cells_.size(); ++i) cells_[i].emplace_back(row[i]);
    lines_.push_back(row.line);
    if (rows() % (1U << 16U) == 0) reader.check_values(rows() * cells_.size());
  }
  filter.finish();
}

std::optional<std::size_t> TableColumns::find(std::string_view names) const {
  return best_named(headings_, names);
}

std::size_t TableColumns::require(std::string_view names) const {
  if (const auto column = find(names)) return *column;
  refuse_at(file_, header_line_, "none of {} is headed {}. Add that column, or rename it.", listed(headings_),
            usual_name(names));
}

std::vector<double> TableColumns::numbers(std::size_t column) {
  std::vector<Number> read(rows(), Number{std::numeric_limits<double>::quiet_NaN()});
  DecimalEvidence evidence;
  for (std::size_t row = 0; row < rows(); ++row) {
    const std::string& cell = cells_[column][row];
    if (is_missing(cell)) continue;
    read[row] = number_in(*this, column, row);
    evidence.note(read[row], cell, lines_[row]);
  }
  for (const auto& other : cells_) {
    for (std::size_t row = 0; row < rows(); ++row) evidence.note_neighbour(other[row], lines_[row]);
  }
  const Mark decimal = evidence.settle(file_, delimiter_, decimal_mark_, false, warnings_);
  return mapped(read, [&](const Number& number) { return number.given(decimal); });
}

std::vector<double> TableColumns::degrees(std::size_t column) const {
  std::vector<double> values(rows(), std::numeric_limits<double>::quiet_NaN());
  for (std::size_t row = 0; row < rows(); ++row) {
    if (is_missing(cells_[column][row])) continue;
    const Number number = number_in(*this, column, row);
    values[row] = number.given(number.doubt);
  }
  return values;
}

std::vector<Day> TableColumns::days(std::size_t column, int near_year) const {
  Table table{.name = file_, .keeps_instants = true};
  std::vector<std::uint32_t> labels;
  for (std::string_view cell : cells_[column]) {
    take_clock(cell);
    if (!is_date(cell) || period_in(cell).week)
      refuse(labels.size(),
             fmt::format("{} is {}. Write a date such as 1942-10-01.", headings_[column], shown(cell)));
    labels.push_back(table.periods.add(cell));
    table.period_lines.resize(table.periods.size(), static_cast<std::uint32_t>(lines_[labels.size() - 1]));
  }
  if (labels.empty()) return {};
  const Timeline days =
      choose_timeline(table, days_or_steps(table, near_year, {.date_order = date_order_}), {});
  return mapped(labels, [&](std::uint32_t label) { return static_cast<Day>(days.times[label]); });
}

bool TableColumns::holds_months(std::size_t column) const {
  return std::all_of(cells_[column].begin(), cells_[column].end(), [](const std::string& cell) {
    const auto date = period_in(cell).date(DateOrder::day_first, 2000);
    return date && date->day == 0;
  });
}

void TableColumns::refuse(std::size_t row, std::string_view problem) const {
  refuse_at(file_, lines_[row], "{}", problem);
}

}  // namespace biscay
