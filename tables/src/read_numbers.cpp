#include <algorithm>

#include "bytes/byte_stream.hpp"
#include "cells/workbook.hpp"
#include "limits.hpp"
#include "roles/numbers.hpp"
#include "values/scan.hpp"

namespace biscay {
namespace {

using namespace tables;

class NumberScan {
 public:
  NumberScan(const TableSource& source, const ReadOptions& options, std::span<const std::string> names)
      : options_(options),
        reader_(open_rows(source, options, Purpose::numbers)),
        layout_(plan_numbers(*reader_, options, table_.warnings)),
        choice_(choose_numbers(layout_, names, reader_->name(), table_.warnings)),

        shape_(layout_.header, *reader_, reader_->delimiter() != ' ') {
    check_named_sheets(reader_->sheet().empty() ? ReadOptions() : options, {reader_->sheet()});
    for (const std::string& name : choice_.names) samples_.push_back({name});
    if (!source.measure.empty() && samples_.size() == 1) samples_.front().name = plain_name(source.measure);
    find_agents();
    // Of two files compared, only the simulated one has settings.
    const auto is_here = [&](auto& condition) {
      return layout_.header.find_named(condition.first).has_value();
    };
    if (std::ranges::any_of(options.where, is_here)) {
      filter_ = RowFilter(layout_.header, options.where, reader_->name());
    } else if (!options.where.empty()) {
      warn(table_.warnings, "{}: has no column {}, so --where leaves all its rows in.", reader_->name(),
           shown(options.where.front().first));
    }
  }

  NumberTable read() && {
    for (Row row; reader_->next_below(layout_.rows_above, row, options_, table_.warnings);) {
      if (is_aside(row)) continue;
      if (layout_.is_list) {
        take_list(row);
      } else if (shape_.check(row); filter_.keeps(row) && !repeats_an_agent(row)) {
        take_row(row);
      }
    }
    filter_.finish();
    // Beside 987, 1.234 may well be a thousand and more. Among numbers such as itself, it is what it seems.
    const bool favours_point = !has_hundreds_ && reader_->delimiter() != ';';
    const Mark decimal = evidence_.settle(reader_->name(), reader_->delimiter(), options_.decimal_mark,
                                          favours_point, table_.warnings);
    for (Sample& sample : samples_) finish(sample, decimal);
    return std::move(table_);
  }

 private:
  struct Sample {
    std::string name;
    std::vector<double> values;
    std::vector<Mark> doubts;
    std::vector<std::size_t> gaps;
    MarkerWatch markers;
    std::size_t first_gap_line = 0;
    std::size_t trailing_blanks = 0;  // a column may simply be shorter than its neighbour
  };

  /// Mesa repeats the model's values in a row for each agent. They count once, unless one of the columns that
  /// are read is the agents' own.
  void find_agents() {
    const Header& header = layout_.header;
    const auto run = header.find_any("runid");
    const auto step = header.find_any("step");
    if (!run || !step || !header.find_any("agentid")) return;
    std::vector<std::size_t> columns = choice_.columns;
    columns.insert(columns.end(), {*run, *step});
    if (header.distinct_rows(columns) == header.distinct_rows(std::array{*run, *step})) {
      agent_keys_ = {*run, *step};
    } else {
      warn(table_.warnings, "{}: its values differ between agents, so each agent's row counts.",
           reader_->name());
    }
  }

  bool repeats_an_agent(const Row& row) {
    if (agent_keys_.empty()) return false;
    const std::uint32_t known = steps_.size();
    const std::string key = row.joined(agent_keys_);
    const std::uint32_t step = steps_.add(key);
    if (steps_and_values_.add(key + row.joined(choice_.columns)) == step) return step < known;
    refuse_at(reader_->name(), row.line,
              "the agents of one step differ here, though above they all agree. To count every agent's row, "
              "remove the AgentID column.");
  }

  bool is_aside(const Row& row) {
    const std::string_view label = row.first_filled();
    if (is_digit(label.front()) || cell_number(label) || label == layout_.list_name) return false;
    if (is_remark(label)) return true;
    if (layout_.header.line > 0 && repeats_header(row, layout_.header, reader_->name())) return true;
    if (!is_summary(label) || (row.filled() == 1 && !has_digit(label))) return false;
    table_.warnings.push_back(at_line(reader_->name(), row.line, "the row {} is left out.", shown(label)));
    return true;
  }

  void take_row(const Row& row) {
    for (std::size_t i = 0; i < samples_.size(); ++i) {
      if (!choice_.label_column) {
        take(row.is_merged(choice_.columns[i]) ? "" : row[choice_.columns[i]], row.line, samples_[i]);
      } else if (exact_key(row[*choice_.label_column]) == choice_.row_keys[i]) {
        for (const std::size_t column : choice_.columns) take(row[column], row.line, samples_[i]);
      }
    }
  }

  void take_list(const Row& row) {
    for (const std::string_view cell : row.cells) {
      if (!cell.empty() && cell != layout_.list_name) take(cell, row.line, samples_.front());
    }
  }

  void take(std::string_view cell, std::uint32_t line, Sample& sample) {
    if (++cells_ % (1U << 20U) == 0) reader_->check_values(cells_);
    if (is_marked_missing(cell, options_)) cell = "NA";
    if (const auto number = cell_number(cell)) {
      sample.markers.note(number->value, line);
      evidence_.note(*number, cell, line);
      has_hundreds_ = has_hundreds_ || (cell.size() == 3 && is_whole_number(cell));
      sample.values.push_back(number->value);
      sample.doubts.push_back(number->doubt);
      sample.trailing_blanks = 0;
    } else if (is_missing(cell)) {
      if (sample.gaps.empty()) sample.first_gap_line = line;
      sample.gaps.push_back(sample.values.size() + sample.gaps.size());
      sample.trailing_blanks = cell.empty() ? sample.trailing_blanks + 1 : 0;
    } else {
      refuse_at(reader_->name(), line, "{} is {}. {}, or NA to skip it.", sample.name, shown(cell),
                number_remedy(cell));
    }
  }

  void finish(Sample& sample, Mark decimal) {
    sample.markers.finish(reader_->name(), sample.name, options_, table_.warnings);
    for (std::size_t i = 0; i < sample.values.size(); ++i) {
      sample.values[i] = Number{.value = sample.values[i], .doubt = sample.doubts[i]}.given(decimal);
    }
    sample.gaps.resize(sample.gaps.size() - sample.trailing_blanks);
    if (const std::size_t count = sample.gaps.size(); count > 0) {
      table_.warnings.push_back(at_line(reader_->name(), sample.first_gap_line,
                                        "{} has no value{}, which is skipped.", sample.name,
                                        count == 1 ? "" : fmt::format(" here and in {} more", count - 1)));
    }
    table_.names.push_back(std::move(sample.name));
    table_.columns.push_back(std::move(sample.values));
    table_.gaps.push_back(std::move(sample.gaps));
  }

  const ReadOptions& options_;
  NumberTable table_;
  std::unique_ptr<RowReader> reader_;
  NumberLayout layout_;
  NumberChoice choice_;
  std::vector<std::size_t> agent_keys_;  // the columns of the run and the step; none if every row counts
  Labels steps_;
  Labels steps_and_values_;
  RowShape shape_;

  RowFilter filter_;
  std::vector<Sample> samples_;
  DecimalEvidence evidence_;
  bool has_hundreds_ = false;
  std::size_t cells_ = 0;
};

}  // namespace

NumberTable read_numbers(const TableSource& source, const ReadOptions& options,
                         std::span<const std::string> names) {
  return within_memory(name_of(source), [&] { return NumberScan(source, options, names).read(); });
}

}  // namespace biscay
