#include <algorithm>

#include "cells/cell.hpp"
#include "roles/plan.hpp"

namespace biscay::tables {
namespace {

constexpr std::size_t most_steady_values = 10'000;
constexpr std::size_t most_unsteady_values = 16;
/// A result that changes by chance is unlikely to repeat itself this often without once changing.
constexpr std::size_t convincing_repeats = 8;

bool is_bookkeeping(const Column& column) {
  return column.is_unnamed || (is_in(replication_keys, column.key) && column.is_numeric()) ||
         column.key.ends_with("seed") || mentions(column.heading, "seed rng elapsed runtime timestamp") ||
         column.heading.ends_with("__") ||
         is_in("chain id index agentid who thread threadid worker workerid host hostname pid file filename",
               column.key);
}

/// A replication's own total is steady too, but "total_aircraft" may well be a setting.
bool may_be_result(const Column& column) {
  return is_in("x sum mean average sd min max", column.key) || mentions(column.heading, "total");
}

template <typename Cells>
std::vector<std::string> distinct_settings(const Cells& cells) {
  Labels settings;
  for (std::uint32_t i = 0; i < cells.size(); ++i) settings.add(setting_text(cells[i]));
  return mapped(settings.in_natural_order(), [&](auto i) { return std::string(settings[i]); });
}

}  // namespace

std::string Grouper::choice(const std::map<std::string, std::string>& other_first_cells) const {
  const auto other = other_first_cells.find(column.key);
  auto value = other == other_first_cells.end() ? values.end() : std::ranges::find(values, other->second);
  if (value == values.end()) value = values.begin() + (values.size() > 1 && values.front().empty() ? 1 : 0);
  return flag_text("--where", column.flag_name() + "=" + *value);
}

SettingsWatch::SettingsWatch(const Header& header, const Layout& layout, const Request& request,
                             const std::vector<std::size_t>& filters)
    : header_(header), request_(request), layout_(layout) {
  const auto step = header.find_any("step");
  const bool is_behaviorspace = header.columns[0].key == "runnumber" && step;
  for (const std::size_t i : layout.others) {
    const bool is_chosen = std::ranges::find(filters, i) != filters.end();
    watched_.push_back({i, is_behaviorspace && i < *step, is_chosen || request.is_record()});
  }
  for (const std::size_t i : layout.clocks) watched_.push_back({i, false, true});
}

bool SettingsWatch::has_first_key(const Row& row, std::uint32_t replication) {
  if (replication != 0) return false;
  const std::string_view period = layout_.period ? row[*layout_.period] : "";
  const std::string_view measure = layout_.measure ? row[*layout_.measure] : "";
  if (rows_ == 0) {
    first_period_ = period;
    first_measure_ = measure;
  }
  return period == first_period_ && measure == first_measure_;
}

void SettingsWatch::note(const Row& row, std::uint32_t replication) {
  const bool repeats_key = has_first_key(row, replication);
  for (Watched& watched : watched_) {
    const std::string_view cell = row[watched.column];
    if (rows_ == 0) watched.first = cell;
    if (repeats_key && cell != watched.first) watched.splits_a_key = true;
    if (watched.is_too_varied) continue;
    const std::uint32_t value = watched.values.add(cell);
    if (replication >= watched.by_replication.size()) watched.by_replication.resize(replication + 1, value);
    watched.is_steady = watched.is_steady && watched.by_replication[replication] == value;
    if (request_.holds_events && !watched.returns) watched.follow(replication, value);
    const bool may_be_design = watched.is_steady || (request_.holds_events && !watched.returns);
    watched.is_too_varied =
        watched.values.size() > (may_be_design ? most_steady_values : most_unsteady_values);
  }
  ++rows_;
  replications_ = std::max<std::size_t>(replications_, replication + 1);
}

void SettingsWatch::Watched::follow(std::uint32_t replication, std::uint32_t value) {
  latest.resize(by_replication.size(), value);
  const std::uint32_t before = std::exchange(latest[replication], value);
  const bool continues_run = std::exchange(last_replication, replication) == replication;
  if (before == value) {
    stays += value == by_replication[replication] ? 0 : 1;
  } else {
    returns = ended.contains({replication, value});
    ended.emplace(replication, before);
    is_nested = is_nested || continues_run;
  }
}

SettingsWatch::Verdict SettingsWatch::judge_events(const Watched& watched) const {
  const Column& column = header_.columns[watched.column];
  const bool comes_first =
      watched.column < std::min(layout_.period.value_or(max_columns), layout_.axes[0].parts[0]);
  const bool is_in_blocks = !watched.returns && watched.stays >= 2 * convincing_repeats;
  if (watched.is_exempt || distinct_settings(watched.values).size() < 2) return Verdict::harmless;
  if (is_in(replication_keys, column.key) && !watched.is_steady && (comes_first || is_in_blocks))
    return Verdict::setting;
  if (is_bookkeeping(column) || watched.is_too_varied) return Verdict::harmless;
  if (watched.is_steady && watched.values.size() == replications_ && replications_ > 3)
    return comes_first && column.is_numeric() ? Verdict::suspect : Verdict::harmless;
  if (watched.is_steady && rows_ >= replications_ + 2 * convincing_repeats)
    return comes_first ? Verdict::setting : Verdict::suspect;
  // Events sorted by boat come in blocks too. But a design repeats all the runs, or all its values in each.
  const bool is_full = watched.ended.size() == (watched.values.size() - 1) * replications_;
  if (is_in_blocks)
    return comes_first && (is_full || !watched.is_nested) ? Verdict::setting : Verdict::suspect;
  const bool is_likely = comes_first || mentions(column.heading, "scenario setting experiment config");
  return is_likely && watched.values.size() * 4 <= rows_ ? Verdict::suspect : Verdict::harmless;
}

SettingsWatch::Verdict SettingsWatch::judge(const Watched& watched) const {
  const Column& column = header_.columns[watched.column];
  if (watched.is_exempt || !watched.is_steady || is_bookkeeping(column) ||
      distinct_settings(watched.values).size() < 2) {
    return Verdict::harmless;
  }
  if (watched.is_declared) return Verdict::setting;
  if (watched.is_too_varied) return Verdict::harmless;

  std::vector<std::size_t> shares(watched.values.size());  // how many replications have each value
  for (const std::uint32_t value : watched.by_replication) ++shares[value];
  const auto [fewest, most] = std::minmax_element(shares.begin(), shares.end());
  const bool is_text = column.texts > column.numbers;
  if (is_text && *most == 1 && replications_ > 3) return Verdict::harmless;  // names for the replications

  if (layout_.is_matrix && !is_text) return *fewest > 1 ? Verdict::setting : Verdict::harmless;  // draws

  const bool comes_first = watched.column < layout_.period.value_or(layout_.values.front().column);
  if (may_be_result(column)) {
    const bool is_design = comes_first ? *fewest > 1 : *fewest > 2 && *fewest == *most;
    return is_design ? Verdict::setting : Verdict::harmless;
  }

  const std::size_t repeats = rows_ - replications_;
  if (repeats >= convincing_repeats) {
    return *fewest * repeats / replications_ > 1 ? Verdict::setting : Verdict::suspect;
  }
  // With about a row for each replication, a result is steady too. Only its kind and place tell it apart.
  if (watched.values.find("")) return Verdict::harmless;
  if (is_text || comes_first) return *most > 1 ? Verdict::setting : Verdict::suspect;
  if (*fewest != *most || *fewest == 1) return Verdict::harmless;
  if (layout_.has_periods_across || header_.find_any("runid")) return Verdict::setting;
  return repeats > 0 ? Verdict::suspect : Verdict::harmless;
}

void SettingsWatch::finish(const std::string& file, std::vector<std::string>& warnings) const {
  for (const Watched& watched : watched_) {
    const Verdict verdict = request_.holds_events ? judge_events(watched) : judge(watched);
    if (verdict == Verdict::harmless) continue;
    const Grouper setting = grouper(watched);
    const std::string choice = setting.choice(request_.wanted->first_cells);
    const std::string remedy =
        watched.is_steady
            ? fmt::format("in different replications. Choose one with {} or, if it is no setting", choice)
            : fmt::format(
                  "within one replication. If it is a setting, choose one with {}; if it tells replications "
                  "apart, add {}; if it only describes the events",
                  choice, replication_flags(setting.column));
    object(verdict == Verdict::setting, warnings,
           "{}: {} parameter settings{}: {} is {} {}, add --ignore-column {}.", file,
           verdict == Verdict::setting ? "mixes" : "may mix", watched.is_steady ? "" : " or runs",
           setting.column.heading, listed(setting.values), remedy, setting.column.flag_name());
  }
}

std::map<std::string, std::string> SettingsWatch::constants() const {
  std::map<std::string, std::string> found;
  for (const Watched& watched : watched_) {
    const Column& column = header_.columns[watched.column];
    const bool is_result = !watched.is_declared && may_be_result(column) && replications_ == 1;
    if (watched.is_exempt || watched.values.size() != 1 || is_bookkeeping(column) || is_result || rows_ < 2)
      continue;
    found.emplace(column.flag_name(), setting_text(watched.first));
  }
  return found;
}

Grouper SettingsWatch::grouper(const Watched& watched) const {
  return {header_.columns[watched.column], distinct_settings(watched.values)};
}

std::vector<Grouper> SettingsWatch::places() const {
  std::vector<Grouper> found;
  for (const Watched& watched : watched_) {
    const std::string& key = header_.columns[watched.column].key;
    const bool is_known = !watched.is_too_varied && !watched.first.empty();
    if (is_known && (is_in(place_keys, key) || is_in(year_keys, key))) found.push_back(grouper(watched));
  }
  return found;
}

std::string SettingsWatch::replication_flags(const Column& column) const {
  std::string flags;
  for (const std::size_t i : layout_.replication)
    flags += "--replication-column " + header_.columns[i].flag_name() + ' ';
  return flags + "--replication-column " + column.flag_name();
}

/// For a column that differs between the duplicates, and is known by its name.
std::string SettingsWatch::remedy_by_role(const Column& column) const {
  if (is_in("agentid who", column.key)) {
    return "The rows are for different agents. Report the measure for the whole model, once a step.";
  }
  if (is_in(replication_keys, column.key) && !layout_.replication.empty()) {
    return fmt::format(
        "If it takes both to tell replications apart, add {}; if one is a parameter setting, choose with "
        "--where.",
        replication_flags(column));
  }
  if (!layout_.period || !is_in("date day hour step tick ticks", column.key)) return "";
  if (grain_named(header_.columns[*layout_.period].heading) <= grain_named(column.heading)) return "";
  const bool has_unit = column.key == "date" || grain_named(column.heading) != Grain::unknown;
  return fmt::format(
      "There is a row for each {0}. To add them up, add --period-column {0} --aggregate sum{1}; to average "
      "them, use mean for sum.",
      column.flag_name(), has_unit ? "" : " --steps-per-period N");
}

/// A column that was taken for a measure, but whose few values tell apart rows that are otherwise alike.
std::optional<Grouper> SettingsWatch::label_among_values() const {
  if (!layout_.period || layout_.values.size() < 2 || !layout_.values.front().replication.empty()) return {};
  const auto distinct_rows = [&](std::size_t column) {
    std::vector<std::size_t> keys = layout_.replication;
    keys.insert(keys.end(), {*layout_.period, column});
    return header_.distinct_rows(keys);
  };
  if (distinct_rows(*layout_.period) == header_.body.size()) return std::nullopt;
  constexpr std::size_t columns_to_try = 10;
  for (std::size_t i = 0; i < std::min(layout_.values.size() - 1, columns_to_try); ++i) {
    const std::size_t column = layout_.values[i].column;
    const auto cells = header_.distinct(column);
    if (cells.size() * 2 > header_.body.size() || distinct_rows(column) < header_.body.size()) continue;
    return Grouper{header_.columns[column], distinct_settings(cells)};
  }
  return std::nullopt;
}

DuplicatesAdvice SettingsWatch::advice_on_duplicates() const {
  if (layout_.is_timeless && !layout_.clocks.empty())
    return {
        "The record has no periods, so each replication must give one value. Add the record's period, or "
        "keep one row of each replication."};
  for (const Watched& watched : watched_) {
    const bool is_issued =
        tells_when_made(header_.columns[watched.column].heading) && header_.holds_dates(watched.column);
    if (is_issued && watched.values.size() > 1)
      return {.groupers = {grouper(watched)}};  // Each forecast covers other dates.
  }
  DuplicatesAdvice advice;
  const Column* first = nullptr;
  for (const Watched& watched : watched_) {
    const Column& column = header_.columns[watched.column];
    if (!watched.splits_a_key || column.is_unnamed) continue;
    if (advice.text.empty()) advice.text = remedy_by_role(column);
    if (first == nullptr) first = &column;
    const bool is_place = is_in(place_keys, column.key);
    if (is_place || !(watched.is_too_varied || is_bookkeeping(column) || column.key == "x")) {
      advice.groupers.push_back(grouper(watched));
    }
  }
  const auto doubt = [](const Grouper& by) {
    return std::pair(!is_in(place_keys, by.column.key), by.values.size());
  };
  std::ranges::stable_sort(advice.groupers,
                           [&](const Grouper& a, const Grouper& b) { return doubt(a) < doubt(b); });
  const bool has_places = !advice.groupers.empty() && !doubt(advice.groupers.front()).first;
  if (const auto label = has_places ? std::nullopt : label_among_values()) {
    advice.groupers.insert(advice.groupers.begin(), *label);
  } else if (advice.text.empty() && !has_places && layout_.replication.empty() && !request_.is_record()) {
    advice.text = fmt::format(
        "If they are different replications, name the column that says so with --replication-column{}; if "
        "different settings, choose one with --where.",
        first == nullptr ? "" : fmt::format(" (perhaps {})", first->flag_name()));
  }
  return advice;
}

std::vector<ColumnRole> SettingsWatch::roles() const {
  std::vector<ColumnRole> roles(header_.columns.size());
  for (std::size_t i = 0; i < roles.size(); ++i) roles[i].column = header_.columns[i].heading;
  const auto give = [&](Role role, std::optional<std::size_t> column) {
    if (column) roles[*column].role = role;
  };
  for (const Watched& watched : std::span(watched_).first(layout_.others.size())) {
    if (watched.is_too_varied || watched.first.empty() || header_.columns[watched.column].is_unnamed)
      continue;
    const auto values = distinct_settings(watched.values);
    if (values.size() == 1)
      roles[watched.column] = {
          .column = roles[watched.column].column, .role = Role::setting, .value = values.front()};
  }
  for (const auto column : {layout_.period, layout_.year, layout_.day, layout_.clock})
    give(request_.holds_events ? Role::time : Role::period, column);
  for (const std::size_t column : layout_.replication) give(Role::replication, column);
  for (const Axis& axis : layout_.axes) {
    for (const std::size_t column : axis.parts) give(Role::place, column);
    give(Role::place, axis.hemisphere);
  }
  give(Role::kind, layout_.kind);
  give(Role::measure_names, layout_.measure);
  for (const auto& [column, measure, period, replication] : layout_.values) {
    roles[column] = {roles[column].column, measure.empty() ? Role::values : Role::measure, measure, period,
                     replication};
  }
  return roles;
}

}  // namespace biscay::tables
