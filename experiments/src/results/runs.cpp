#include "results/runs.hpp"

#include <iterator>

#include <fmt/format.h>

#include "biscay/core/csv.hpp"

#include "results/phrases.hpp"

namespace biscay {

void require_few_enough_runs(double runs, const ExperimentOptions& options, std::string_view what,
                             std::string_view remedy) {
  const auto limit = static_cast<double>(options.max_runs);
  if (runs <= limit) return;
  throw InputError(fmt::format("{} would take {} runs, and the limit is {}. {}, or raise --max-runs.", what,
                               phrase::count(runs), phrase::count(limit), remedy));
}

RunTable::RunTable(Trials& trials, const std::string& name, const std::string& headings,
                   std::span<const Setting> settings, std::vector<Measure> measures)
    : measures_(std::move(measures)), rows_(trials.table(name)) {
  if (rows_ == nullptr) return;
  std::string header = headings;
  for (const Setting& setting : settings) header += csv_cell(setting.key) + ',';
  header += "replication";
  for (const Measure& measure : measures_) header += ',' + csv_cell(measure.name);
  rows_->append(header + '\n');
}

void RunTable::add(std::string lead, std::span<const Setting> settings, std::uint64_t replication,
                   const Answer& answer) {
  if (rows_ == nullptr) return;
  std::string row = std::move(lead);
  for (const Setting& setting : settings) row += csv_cell(setting.value) + ',';
  row += std::to_string(replication);
  for (const Measure& measure : measures_) {
    row += ',';
    if (const auto value = answer.total(measure.name)) fmt::format_to(std::back_inserter(row), "{}", *value);
  }
  rows_->append(row + '\n');
}

}  // namespace biscay
