#include "study/stats_input.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "biscay/validation/descriptive.hpp"

#include "numerics/samples.hpp"

namespace biscay::analysis {
namespace {

bool is_one_row(const StatsTable& table) {
  return std::all_of(table.columns.begin(), table.columns.end(),
                     [](const auto& column) { return column.size() == 1; });
}

std::vector<double> only_sample(const StatsTable& table) {
  if (table.columns.size() == 1) return table.columns.front();
  if (!is_one_row(table)) {
    throw InputError(
        fmt::format("{} has {} columns of numbers, where one is needed. Choose it with --column.", table.name,
                    table.columns.size()));
  }
  std::vector<double> row;
  for (const auto& column : table.columns) row.push_back(column.front());
  return row;
}

const Columns& rectangle(const StatsTable& table) {
  for (const auto& column : table.columns) {
    if (column.size() == table.columns.front().size()) continue;
    throw InputError(fmt::format("{} has columns of {} and {} values. Give every row a value in each column.",
                                 table.name, table.columns.front().size(), column.size()));
  }
  return table.columns;
}

/// Columns with other names are paired by position, which a name in two different places belies.
bool have_moved_name(const std::vector<std::string>& a, const std::vector<std::string>& b) {
  for (std::size_t c = 0; c < std::min(a.size(), b.size()); ++c) {
    const bool is_named = !a[c].starts_with("column_");
    if (is_named && a[c] != b[c] && std::find(b.begin(), b.end(), a[c]) != b.end()) return true;
  }
  return false;
}

void require_table_count(const StatsInput& input, std::size_t fewest, std::size_t most) {
  const std::size_t count = input.tables.size();
  if (count >= fewest && count <= most) return;
  throw InputError(fmt::format("{0} was given {1} file{2}. Run biscay stats {0} {3}.", input.method.name,
                               count, count == 1 ? "" : "s", input.method.files));
}

}  // namespace

Columns StatsInput::samples(std::size_t fewest, std::size_t most) const {
  if (tables.size() == 1 && !is_one_row(tables.front())) {
    const Columns& columns = tables.front().columns;
    if (columns.size() >= fewest && columns.size() <= most) return columns;
  }
  require_table_count(*this, fewest, most);
  Columns result;
  for (const StatsTable& table : tables) result.push_back(only_sample(table));
  return result;
}

std::pair<std::vector<double>, std::vector<double>> StatsInput::two_samples() const {
  Columns both = samples(2, 2);
  return {std::move(both[0]), std::move(both[1])};
}

std::vector<Columns> StatsInput::matrices(std::size_t fewest, std::size_t most) const {
  require_table_count(*this, fewest, most);
  std::vector<Columns> result;
  for (const StatsTable& table : tables) {
    const StatsTable& first = tables.front();
    if (table.columns.size() != first.columns.size()) {
      throw InputError(fmt::format("{} has {} columns and {} has {}. Give both the same variables.",
                                   first.name, first.columns.size(), table.name, table.columns.size()));
    }
    Columns& matrix = result.emplace_back(rectangle(table));
    if (!std::is_permutation(first.headers.begin(), first.headers.end(), table.headers.begin(),
                             table.headers.end())) {
      if (have_moved_name(first.headers, table.headers)) {
        throw InputError(fmt::format(
            "{} has the columns {}, and {} has {}. Head them alike, or choose with --column.", first.name,
            fmt::join(first.headers, ", "), table.name, fmt::join(table.headers, ", ")));
      }
      continue;
    }
    for (std::size_t c = 0; c < first.headers.size(); ++c) {  // The same names in another order.
      if (table.headers[c] == first.headers[c]) continue;
      const auto match = std::find(table.headers.begin(), table.headers.end(), first.headers[c]);
      matrix[c] = table.columns[match - table.headers.begin()];
    }
  }
  return result;
}

std::vector<double> StatsInput::sample_of_two(std::size_t index) const {
  require_table_count(*this, 2, 2);
  return only_sample(tables[index]);
}

const Columns& StatsInput::matrix_of_two(std::size_t index) const {
  require_table_count(*this, 2, 2);
  return rectangle(tables[index]);
}

std::vector<double> StatsInput::second_shifted(std::vector<double> y) const {
  for (double& value : y) value += options.mean;
  if (std::isfinite(largest_magnitude(y))) return y;
  throw InputError(fmt::format("The mean is {}, which is too large to add to the values. Use a larger unit.",
                               options.mean));
}

std::string StatsInput::column_name(std::size_t table, std::size_t column) const {
  const auto& headers = tables[table].headers;
  return column < headers.size() && !headers[column].empty() ? headers[column]
                                                             : fmt::format("x{}", column + 1);
}

std::size_t least_for_skewness(Sample x) {
  const auto skew = skewness(x);
  return skew ? round_up(25 * square(*skew)) : 0;
}

void StatsInput::warn_if_fewer(std::size_t count, std::size_t least) const {
  if (count >= least) return;
  warnings.push_back(fmt::format(
      "The interval may cover less often than it claims: it rests on {} values, and {} are advised.", count,
      least));
}

}  // namespace biscay::analysis
