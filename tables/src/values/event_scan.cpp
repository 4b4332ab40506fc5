#include <cmath>

#include "bytes/byte_stream.hpp"
#include "values/scan.hpp"

namespace biscay::tables {
namespace {

class EventScan : Scan {
 public:
  explicit EventScan(const Request& request)
      : Scan(request), kinds_(header_, conditions_for(header_, request, true), table_.name) {}

  EventFile read() && {
    for (Row row; next(row);) {
      if (is_remark_or_header(row, header_, table_.name) && !is_placed(row)) continue;
      if (is_note(row)) {
        ++left_out_["note"];
      } else if (shape_.check(row); filter_.keeps(row)) {
        take(row);
      } else if (!layout_.replication.empty()) {
        file_.passed_over.add(replication_label(row));
      }
    }
    finish();
    file_.table = std::move(table_);
    return std::move(file_);
  }

 private:
  static constexpr std::uint32_t most_kinds = 20;

  [[nodiscard]] bool is_unknown(std::string_view cell) const {
    if (is_marked_missing(cell, request_.options)) return true;
    return !has_digit(cell) && (is_missing(cell) || is_in("- – — ? n/a nat unknown", lower_case(cell)));
  }

  [[nodiscard]] bool is_placed(const Row& row) const {
    return parse_degrees(row[layout_.axes[0].parts[0]], false) &&
           parse_degrees(row[layout_.axes[1].parts[0]], true);
  }

  /// A row of units, a total, or a line of text.
  [[nodiscard]] bool is_note(const Row& row) const {
    const std::string_view first = row.first_filled();
    if (is_digit(first.front())) return false;
    const std::string_view time = row[layout_.period.value_or(max_columns)];
    const std::string_view run = layout_.replication.empty() ? "" : row[layout_.replication.front()];
    if (!has_digit(time) && (is_summary(time) || is_summary(run) || is_in("total mean", name_key(first))))
      return true;
    const auto has_place = [&](const Axis& axis) { return has_digit(row[axis.parts.front()]); };
    if (row.filled() > 1 && (has_digit(time) || std::ranges::any_of(layout_.axes, has_place))) return false;
    if (run.empty()) return !is_date(time) && !cell_number(first) && !is_missing(first);
    return header_.columns[layout_.replication.front()].is_numeric() && !cell_number(run);
  }

  void take(const Row& row) {
    const std::uint32_t run = replication_of(row, nullptr);
    RunRows& rows = run < file_.runs.size() ? file_.runs[run] : file_.runs.emplace_back();
    const std::string_view time = row[layout_.period.value_or(max_columns)];
    const auto lacks = [&](const Axis& axis) { return is_unknown(row[axis.parts.front()]); };
    const bool has_place = std::ranges::none_of(layout_.axes, lacks);
    const bool is_blank =
        !layout_.replication.empty() && is_unknown(time) && std::ranges::all_of(layout_.axes, lacks);
    ++(is_blank ? rows.blanks : rows.rows);
    if (is_blank) return;
    const std::string_view kind = layout_.kind ? row[*layout_.kind] : "";
    if (!is_missing(kind) && file_.kinds.size() <= most_kinds) file_.kinds.add(lower_case(kind));
    const bool is_chosen = kinds_.keeps(row);
    if (!is_chosen || !has_place || (layout_.period && is_unknown(time))) {
      ++left_out_[!is_chosen ? "kind" : (has_place ? "no_time" : "no_place")];
      return;
    }
    if (!rows.watched_as) rows.watched_as = watched_runs_++;
    note_row(row, *rows.watched_as);
    blocks_ += file_.rows.empty() || file_.rows.back().replication != run ? 1 : 0;
    const Number x = coordinate(row, 0);
    const Number y = coordinate(row, 1);
    EventRow& event =
        file_.rows.emplace_back(EventRow{{x.value, y.value}, 0, run, row.line, {x.doubt, y.doubt}, 0});
    if (layout_.period) take_time(row, event);
    const std::size_t count = file_.rows.size();
    const bool is_foreseen = !filter_.is_active() && !kinds_.is_active();
    if (count > max_events || (count % (1U << 16U) == 0 && is_foreseen))
      reader_->check_values(count, max_events, "events");
  }

  void take_time(const Row& row, EventRow& event) {
    std::string_view label = period_label(row);
    if (const auto clock = take_clock(label); clock && clock->offset) {
      file_.has_zone = true;
      const int utc = clock->seconds - *clock->offset;
      event.days_to_utc = static_cast<std::int8_t>(utc < 0 ? -1 : utc / seconds_a_day);
    }
    const auto known = table_.periods.find(label);
    event.period = known ? *known : period_called(label, row.line);
    if (known) return;
    const auto number = cell_number(label);
    (number || period_in(label).has_day() ? file_.some_day : file_.some_longer_period) = label;
    if (number && !is_date(label)) evidence_.note(*number, label, row.line);
  }

  Number coordinate(const Row& row, std::size_t index) {
    const Axis& axis = layout_.axes.at(index);
    const std::string& heading = header_.columns[axis.parts.front()].heading;
    const std::string_view cell = row[axis.parts.front()];
    if (layout_.is_on_globe) return {degrees(row, axis, index == 1)};
    const auto number = cell_number(cell);
    if (!number)
      refuse_at(table_.name, row.line, "{} is {}. {} or, if the place is unknown, add {}.", heading,
                shown(cell), number_remedy(cell), flag_text("--missing", cell));
    evidence_.note(*number, cell, row.line);
    return *number;
  }

  [[nodiscard]] double degrees(const Row& row, const Axis& axis, bool is_latitude) const {
    const std::string& heading = header_.columns[axis.parts.front()].heading;
    const std::string_view cell = row[axis.parts.front()];
    std::string text(cell);
    if (axis.parts.size() > 1 || axis.hemisphere) {
      text.clear();
      for (const std::size_t column : axis.parts) {  // The "e" of an exponent is no east.
        const auto number = row[column].find('e') == text.npos ? std::nullopt : plain_number(row[column]);
        text += number ? fmt::format("{:.12f} ", *number) : fmt::format("{} ", row[column]);
      }
      if (axis.hemisphere && !has_letter(text))
        text += has_letter(row[*axis.hemisphere]) ? name_key(row[*axis.hemisphere]) : "with no hemisphere";
    }
    const auto value = parse_degrees(text, is_latitude);
    const double most = is_latitude ? 90 : 360;
    if (!value || std::abs(*value) > most) {
      const auto other = parse_degrees(text, !is_latitude);
      const bool is_swapped = other && std::abs(*other) <= (is_latitude ? 360 : 90);
      refuse_at(table_.name, row.line,
                "{} is {}. {}Give degrees from -{} to {}, such as {} or, if the place is unknown, add {}.",
                heading, value ? std::string(trimmed(text)) : shown(text),
                is_swapped ? "If latitude and longitude are swapped, exchange their headings. " : "", most,
                most, is_latitude ? "45.5, 45.5N or 45°30'N" : "-5.5, 5.5W or 5°30'W",
                flag_text("--missing", cell));
    }
    if (!axis.is_reversed || (has_letter(text) && !cell_number(text))) return *value;
    if (*value >= 0) return -*value;
    refuse_at(table_.name, row.line,
              "{} is {}, so both its heading and its sign turn it round. If the signs are right, head it {}; "
              "if not, remove them.",
              heading, cell, is_latitude ? "lat" : "lon");
  }

  void finish() {
    filter_.finish();
    for (const Row* row : header_.body) {
      for (const std::string_view cell : row->cells) evidence_.note_neighbour(cell, row->line);
    }
    check_one_kind();
    describe();
    const std::size_t runs = watched_runs_;
    if (2 * blocks_ > 3 * runs && blocks_ <= 10 * runs && 3 * blocks_ <= file_.rows.size())
      warn(table_.warnings,
           "{}: its replications' labels start again further down. If batches were joined, give each as a "
           "file of its own, or number the runs through.",
           table_.name);
    for (std::size_t index = 0; index < 2 && (!layout_.is_on_globe || file_.rows.size() > 3); ++index) {
      MarkerWatch markers;
      for (EventRow& event : file_.rows) {
        event.place.at(index) =
            Number{.value = event.place.at(index), .doubt = event.doubts.at(index)}.given(table_.decimal);
        markers.note(event.place.at(index), event.line);
      }
      markers.finish(table_.name, header_.columns[layout_.axes.at(index).parts.front()].heading,
                     request_.options, table_.warnings);
    }
    for (const RunRows& run : file_.runs) left_out_["no_place"] += run.rows > 0 ? run.blanks : 0;
    left_out_["where"] = filter_.rows_left_out();
    table_.account.left_out = left_out_;
    table_.keeps_instants = true;
    if (kinds_.is_active()) table_.filters.emplace_back("event");
  }

  void check_one_kind() {
    const std::uint32_t count = file_.kinds.size();
    if (count < 2 || count > most_kinds || count >= file_.rows.size() || kinds_.is_active() ||
        std::ranges::count(filters_, *layout_.kind) > 0)
      return;
    const Column& column = header_.columns[*layout_.kind];
    object(!request_.is_record() && column.key != "type", table_.warnings,
           "{}: holds events of several kinds: {}. Choose the record's kind, as in {} or, to "
           "take them all, add --ignore-column {}.",
           table_.name, listed(file_.kinds.all()),
           flag_text("--event", file_.kinds.find("kill") ? "kill" : file_.kinds[0]), column.flag_name());
  }

  RowFilter kinds_;
  EventFile file_;
  std::map<std::string, std::size_t> left_out_;
  std::uint32_t watched_runs_ = 0;
  std::size_t blocks_ = 0;  // of neighbouring events from one run
};

}  // namespace

EventFile read_event_file(const Request& request) {
  return within_memory(name_of(request.source), [&] { return EventScan(request).read(); });
}

}  // namespace biscay::tables
