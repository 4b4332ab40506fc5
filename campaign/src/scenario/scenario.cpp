#include "biscay/campaign/scenario.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "model/model.hpp"
#include "scenario/cautions.hpp"
#include "scenario/checks.hpp"
#include "scenario/documents.hpp"
#include "scenario/doubt.hpp"
#include "scenario/examination.hpp"
#include "scenario/keys.hpp"
#include "scenario/labels.hpp"
#include "scenario/timeline.hpp"

namespace biscay {

struct Scenario::Contents {
  Resolved resolved;
  NumberRanges ranges;
  std::string name;
  MonthlyTable record;
  std::optional<KillRecord> kill_record;
  std::string what_if_of;
  Doubt doubt;
  Vocabulary words;
  std::vector<TallyColumn> columns;
  std::vector<std::string> warnings;
  Model model;
};

namespace {

MonthlyTable within_months(MonthlyTable table, Month first, int months) {
  for (auto& column : table) {
    std::erase_if(column.second,
                  [&](const auto& cell) { return cell.first < first || cell.first >= first + months; });
  }
  std::erase_if(table, [](const auto& column) { return column.second.empty(); });
  return table;
}

std::vector<TallyColumn> columns_of(const Model& model) {
  std::vector<TallyColumn> columns(tally_columns().begin(), tally_columns().end());
  for (const auto& [name, chance] : {std::pair{"aircraft_lost", &AttackSettings::aircraft_loss_chance},
                                     {"damaged", &AttackSettings::damage_chance}}) {
    const auto is_on = [chance = chance](const Epoch& epoch) { return epoch.attack.*chance > 0; };
    if (std::any_of(model.epochs.begin(), model.epochs.end(), is_on)) columns.push_back(tally_column(name));
  }
  for (std::size_t order = 0; order < model.orders.size(); ++order)
    columns.push_back(order_column(order, model.orders[order].column));
  return columns;
}

bool share_a_chart(const Json& a, const Json& b) {
  return a.contains("chart") ? b.contains("chart") && a["chart"] == b["chart"] : !b.contains("chart");
}

}  // namespace

Setting Setting::parse(std::string_view text) {
  const std::size_t equals = text.find('=');
  if (equals == 0 || equals == std::string_view::npos) {
    throw InputError(fmt::format("\"{}\" is not KEY=VALUE. Write it like uboats.count=80.", text));
  }
  return {std::string(text.substr(0, equals)), std::string(text.substr(equals + 1))};
}

Scenario::Scenario(Draft draft, const std::string& origin, const Scenario* changed) {
  auto contents = std::make_shared<Contents>();
  naming(origin, [&] {
    contents->resolved = std::move(draft).resolve();
    const Json& document = contents->resolved.document;
    const bool keeps_chart = changed != nullptr && share_a_chart(document, changed->document());
    Examined examined = examine(document, keeps_chart ? &changed->model().geography : nullptr);
    const Settings& settings = examined.stages.front().settings;
    contents->warnings = contents->resolved.warnings;
    contents->model.geography = std::move(examined.geography);
    compile(examined.stages, contents->model, keeps_chart ? &changed->model() : nullptr, contents->warnings);
    add_cautions(document, examined.stages, contents->warnings);
    contents->resolved.authors.warn_of_overrides(document, settings, contents->warnings);
    contents->ranges = std::move(examined.ranges);
    contents->doubt = std::move(examined.doubt);
    contents->words = settings.words;
    contents->name = settings.name;
    contents->kill_record = settings.kill_record;
    contents->what_if_of = settings.what_if_of;
    contents->columns = columns_of(contents->model);
    contents->record = within_months(settings.record, settings.start, static_cast<int>(settings.months));
    if (contents->record.empty() && !settings.record.empty()) {
      contents->warnings.emplace_back(
          "The record has none of the scenario's months, so there is nothing to validate against.");
    }
  });
  contents_ = std::move(contents);
}

Scenario Scenario::load(const std::string& path_or_name, const TableReader& reader) {
  return {Draft::load(path_or_name, reader), path_or_name};
}

Scenario Scenario::load(const std::string& path_or_name, const TableReader& reader,
                        std::span<const Setting> settings) {
  return mended(Draft::load(path_or_name, reader), path_or_name, reader, settings);
}

Scenario Scenario::parse(std::string text, const std::string& origin, const TableReader& reader) {
  return {Draft::parse(std::move(text), origin, reader), origin};
}

Scenario Scenario::parse(std::string text, const std::string& origin, const TableReader& reader,
                         std::span<const Setting> settings) {
  return mended(Draft::parse(std::move(text), origin, reader), origin, reader, settings);
}

Scenario Scenario::mended(Draft draft, const std::string& origin, const TableReader& reader,
                          std::span<const Setting> settings) {
  std::optional<Scenario> sound;
  try {
    sound = Scenario(draft, origin);
  } catch (const InputError&) {
    if (settings.empty()) throw;
    draft.apply(settings);
    return {std::move(draft), origin + " with --set"};
  }
  return sound->with(settings, "--set", reader);
}

Scenario Scenario::with(std::span<const Setting> settings, const std::string& origin,
                        const TableReader& reader) const {
  if (settings.empty()) return *this;
  Draft draft(contents_->resolved, reader);
  draft.apply(settings);
  return {std::move(draft), origin, this};
}

Scenario Scenario::with_doubt(const Doubt& more, const std::string& origin) const {
  return with(settings_for(more), origin);
}

Scenario Scenario::without_doubt() const {
  return document().contains("doubt") ? with(std::vector<Setting>{{"doubt", "null"}}) : *this;
}

const Json& Scenario::document() const { return contents_->resolved.document; }
const Json& Scenario::at(std::string_view key) const { return at_key(document(), key); }

std::optional<NumberRange> Scenario::range(std::string_view key) const {
  if (find_key(document(), key) == nullptr && contents_->ranges.contains(key))
    return range_at(contents_->ranges, key);
  if (!at(key).is_number()) return std::nullopt;
  // An item of a list of numbers has the range of the list.
  while (!key.empty() && !range_at(contents_->ranges, key))
    key = key.substr(0, std::max(key.rfind('.') + 1, std::size_t{1}) - 1);
  return range_at(contents_->ranges, key);
}

const std::string& Scenario::name() const { return contents_->name; }
Month Scenario::first_month() const { return model().first_month; }
int Scenario::months() const { return model().months; }
const MonthlyTable& Scenario::record() const { return contents_->record; }
const std::optional<KillRecord>& Scenario::kill_record() const { return contents_->kill_record; }
const std::string& Scenario::what_if_of() const { return contents_->what_if_of; }
const Doubt& Scenario::doubt() const { return contents_->doubt; }
const Vocabulary& Scenario::words() const { return contents_->words; }
std::span<const TallyColumn> Scenario::columns() const { return contents_->columns; }
const Chart& Scenario::chart() const { return model().geography.chart(); }
std::vector<LabelledValue> Scenario::labelled_values() const { return list_labelled_values(document()); }
const std::vector<std::string>& Scenario::warnings() const { return contents_->warnings; }
const Model& Scenario::model() const { return contents_->model; }

}  // namespace biscay
