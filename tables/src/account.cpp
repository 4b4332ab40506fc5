#include "biscay/tables/account.hpp"

#include <array>

#include <nlohmann/json.hpp>

#include "words.hpp"

namespace biscay {
namespace {

void set_if_given(Json& json, const char* key, const std::string& text) {
  if (!text.empty()) json[key] = text;
}

Json file_json(const FileAccount& account) {
  constexpr std::array roles{"left_out", "period",  "replication", "measure", "measure_names",
                             "values",   "setting", "place",       "time",    "kind"};
  Json json;
  json["file"] = account.file;
  set_if_given(json, "sheet", account.sheet);
  json["columns"] = Json::array();
  for (const ColumnRole& column : account.columns) {
    Json& entry = json["columns"].emplace_back();
    entry["column"] = column.column;
    entry["role"] = roles.at(static_cast<std::size_t>(column.role));
    set_if_given(entry, "measure", column.measure);
    set_if_given(entry, "period", column.period);
    set_if_given(entry, "replication", column.replication);
    set_if_given(entry, "value", column.value);
  }
  json["measures"] = account.measures;
  json["rows_left_out"] = account.rows_left_out;
  json["periods_left_out"] = account.periods_left_out;
  set_if_given(json, "aggregate", account.aggregate);
  if (account.shift != 0) json["shift"] = account.shift;
  if (account.ended_runs > 0) json["ended_runs"] = account.ended_runs;
  set_if_given(json, "filled_with", account.filled_with);
  if (account.events)
    json.update(
        {{"events", *account.events}, {"left_out", account.left_out}, {"empty_runs", account.empty_runs}});
  return json;
}

}  // namespace

Json reading_json(const ReadingAccount& account) {
  return {{"observed", file_json(account.observed)},
          {"simulated", tables::mapped(account.simulated, file_json)}};
}

}  // namespace biscay
