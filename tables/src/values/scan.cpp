#include "values/scan.hpp"

#include <algorithm>

#include "bytes/byte_stream.hpp"
#include "limits.hpp"
#include "roles/plan.hpp"

namespace biscay::tables {
namespace {

Purpose purpose_of(const Request& request) {
  return request.is_record() ? Purpose::record : Purpose::replications;
}

RowFilter filter_for(Header& header, const Request& request, const std::string& file) {
  RowFilter filter(header, conditions_for(header, request), file);
  filter.narrow(header);
  return filter;
}

RowShape shape_for(const Header& header, const Layout& layout, const Request& request,
                   const RowReader& reader) {
  if (request.is_record()) return {header, reader, reader.delimiter() == '\t'};
  if (!layout.has_periods_across) return {header, reader, false};
  return {header, reader, request.options.ended_runs != EndedRuns::refuse,
          " If the run ended there, add --ended-runs hold or --ended-runs zero."};
}

/// A record's measures are told apart by their symbols too, but named without them wherever that is enough.
void simplify_names(Table& record) {
  std::map<std::string, std::size_t> sharing;
  for (const Readings& readings : record.measures) ++sharing[name_key(readings.label)];
  std::map<std::string, std::string> new_names;
  record.measure_keys = {};
  for (Readings& readings : record.measures) {
    const std::string name =
        sharing[name_key(readings.label)] == 1 ? plain_name(readings.label) : readings.name;
    new_names[exact_key(readings.name)] = name;
    readings.name = name;
    record.measure_keys.add(exact_key(name));
  }
  for (ColumnRole& column : record.account.columns) {
    if (!column.measure.empty()) column.measure = new_names[exact_key(column.measure)];
  }
}

class ValueScan : Scan {
 public:
  explicit ValueScan(const Request& request) : Scan(request) {
    for (const std::size_t i : layout_.rival_periods) table_.rivals.push_back({header_.columns[i]});
    for (const ValueColumn& value : layout_.values) {
      Target target{value.column};
      if (!value.measure.empty()) {
        target.measure = &readings_for(value.measure, header_.columns[value.column].heading, header_.line);
      }
      if (!value.period.empty()) target.period = add_period(value.period, header_.line);
      if (!value.replication.empty()) target.replication = table_.replications.add(value.replication);
      targets_.push_back(target);
    }
  }

  Table read() && {
    for (Row row; next(row);) {
      const RowKind kind = classify(row);
      if (kind == RowKind::aside || !is_kept(row, kind)) continue;
      if (kind == RowKind::values) take_values(row);
      if (kind == RowKind::total || kind == RowKind::unlabelled) take_total(row, kind == RowKind::total);
    }
    finish();
    return std::move(table_);
  }

 private:
  /// A ValueColumn with its labels looked up.
  struct Target {
    std::size_t column;
    Readings* measure = nullptr;
    std::optional<std::uint32_t> period;
    std::optional<std::uint32_t> replication;
  };

  void check_measures(std::size_t count, std::uint32_t line) const {
    if (count <= max_measures) return;
    refuse_at(table_.name, line, "passes the limit of {} measures. Keep those to be compared.", max_measures);
  }

  Readings& readings_for(const std::string& measure, std::string_view heading, std::uint32_t line) {
    const std::uint32_t number = table_.measure_keys.add(exact_key(measure));
    check_measures(table_.measure_keys.size(), line);
    if (number == table_.measures.size()) {
      table_.measures.push_back({measure, std::string(is_spelling_of(heading, measure) ? heading : measure)});
    }
    return table_.measures[number];
  }

  /// The measure that a row names, or null if it is not to be read.
  Readings* measure_of(const Row& row) {
    const std::string_view label = row[*layout_.measure];
    if (label.empty())
      refuse_at(table_.name, row.line, "has values but no measure. Name it, or remove the row.");
    const std::uint32_t number = measure_labels_.add(label);
    if (number == by_label_.size()) {
      check_measures(measure_labels_.size(), row.line);
      const std::string name = names_.measure_of(label);
      by_label_.push_back(name.empty() ? nullptr : &readings_for(name, label, row.line));
    }
    return by_label_[number];
  }

  /// What else is wrong with a row that --where leaves out does not matter, unless its cells may have
  /// slipped.
  bool is_kept(const Row& row, RowKind kind) {
    const auto is_filled = [&](std::size_t column) { return !row[column].empty(); };
    if (kind != RowKind::values) return std::ranges::none_of(filters_, is_filled) || filter_.keeps(row);
    const auto is_sure = [&](std::size_t column) {
      return column < targets_.front().column && is_filled(column);
    };
    const bool is_chosen = filter_.keeps(row);
    if (is_chosen || !std::ranges::all_of(filters_, is_sure)) shape_.check(row);
    return is_chosen;
  }

  void note_rivals(const Row& row) {
    for (std::size_t i = 0; i < table_.rivals.size(); ++i) {
      RivalPeriods& rival = table_.rivals[i];
      const std::string_view cell = row[layout_.rival_periods[i]];
      rival.differs = rival.differs || cell != row[*layout_.period];
      if (rival.cells.size() < max_periods) rival.cells.add(cell);
    }
  }

  void take_values(const Row& row) {
    Readings* const measure = layout_.measure ? measure_of(row) : nullptr;
    if (layout_.measure && measure == nullptr) return;
    const std::uint32_t period = targets_.front().period ? 0 : period_of(row);
    const std::uint32_t replication = targets_.front().replication ? 0 : replication_of(row, measure);
    note_row(row, replication);
    note_rivals(row);
    for (const Target& target : targets_) {
      Place place{target.replication.value_or(replication), 0, 0, row.line};
      place.period = target.period.value_or(period) & 0x3FFF'FFFFU;
      store(row.is_merged(target.column) ? merged_value : row[target.column], place,
            target.measure != nullptr ? *target.measure : *measure);
    }
  }

  void store(std::string_view cell, Place place, Readings& readings) {
    double value = std::numeric_limits<double>::quiet_NaN();
    if (is_marked_missing(cell, request_.options)) cell = {};
    if (const auto number = cell_number(cell)) {
      value = number->value;
      place.doubt = static_cast<unsigned>(number->doubt) & 3U;
      evidence_.note(*number, cell, place.line);
      ++readings.numbers;
    } else if (!is_missing(cell)) {
      ++readings.fault_count;
      const std::uint32_t period = place.period;
      if (!readings.faults.contains(period)) readings.faults[period] = {place.line, std::string(cell)};
    }
    if (!readings.places.empty()) {  // Mesa repeats the model's values for each agent.
      const Place& last = readings.places.back();
      const bool is_same_place = last.period == place.period && last.replication == place.replication;
      if (is_same_place && last.doubt == place.doubt && readings.values.back() == value) return;
    }
    readings.values.push_back(value);
    readings.places.push_back(place);
    // The share of the file that --where keeps cannot be foreseen from its start.
    if (++stored_ % (1U << 20U) == 0 && (!filter_.is_active() || stored_ > max_values())) {
      reader_->check_values(stored_);
    }
  }

  void take_total(const Row& row, bool is_labelled) {
    if (layout_.measure && row[*layout_.measure].empty()) return;
    for (const Target& target : targets_) {
      Readings* const measure = target.measure != nullptr ? target.measure : measure_of(row);
      const auto number = cell_number(row[target.column]);
      // Two are enough to know that they are not the total of the whole.
      if (measure != nullptr && number && measure->totals.size() < 2) {
        measure->totals.push_back({*number, row.line, is_labelled});
      }
    }
  }

  void finish() {
    filter_.finish();
    if (stored_ == 0 && measure_labels_.size() > 0 && !request_.is_record()) {
      refuse("{}: there is no measure in common: the record has {}, and this has {}.{}", table_.name,
             listed(request_.wanted->measures), listed(measure_labels_.all()),
             advice_on_pairing(*request_.wanted, measure_labels_.all()));
    }
    if (stored_ == 0) {
      refuse_at(table_.name, header_.line,
                "the header has no rows of values beneath it. Check that the file is complete.");
    }
    table_.names = measure_labels_.all();
    table_.on_duplicates = settings_.advice_on_duplicates();
    describe();
    if (request_.is_record()) simplify_names(table_);
  }

  std::vector<Target> targets_;
  Labels measure_labels_;
  std::vector<Readings*> by_label_;
  std::size_t stored_ = 0;
};

}  // namespace

Scan::Scan(const Request& request)
    : request_(request),
      reader_(open_rows(request.source, request.options, purpose_of(request))),
      header_(request.holds_events ? find_event_header(*reader_, request.options)
                                   : find_header(*reader_, request.options, purpose_of(request))),
      filter_(filter_for(header_, request, reader_->name())),
      table_{.name = reader_->name(),
             .is_record = request.is_record(),
             .layout = plan_layout(header_, request, names_, filters_, reader_->name())},
      shape_(shape_for(header_, layout_, request, *reader_)) {
  table_.warnings = layout_.warnings;
}

void Scan::note_row(const Row& row, std::uint32_t replication) {
  constexpr std::size_t most_labels = 100;
  if (table_.first_cells.empty()) {
    for (std::size_t i = 0; i < std::min(header_.columns.size(), most_labels); ++i)
      table_.first_cells.emplace(header_.columns[i].key, setting_text(row[i]));
  }
  settings_.note(row, replication);
}

void Scan::describe() {
  settings_.finish(table_.name, table_.warnings);
  table_.constants = settings_.constants();
  table_.places = settings_.places();
  table_.decimal = evidence_.settle(table_.name, reader_->delimiter(), request_.options.decimal_mark, false,
                                    table_.warnings);
  if (layout_.period) table_.period_heading = header_.columns[*layout_.period].heading;

  table_.names.insert(table_.names.end(), layout_.stems.begin(), layout_.stems.end());
  for (const Column& column : header_.columns) table_.names.push_back(column.heading);
  table_.filters = header_.headings(filters_);
  table_.account = {.file = table_.name,
                    .sheet = reader_->sheet(),
                    .columns = settings_.roles(),
                    .rows_left_out = filter_.rows_left_out()};
}

Table read_table(const Request& request) {
  return within_memory(name_of(request.source), [&] { return ValueScan(request).read(); });
}

}  // namespace biscay::tables
