#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "biscay/core/json.hpp"

namespace biscay {

enum class Role {
  left_out,
  period,
  replication,
  measure,        // it holds values of one measure
  measure_names,  // its cells say which measure each row is of
  values,         // it holds values of the measures that those cells name
  setting,        // it has one value in every row that was read
  place,          // this and the next two are of events
  time,
  kind,
};

struct ColumnRole {
  std::string column;  // its heading, or "column 3"
  Role role = Role::left_out;
  std::string measure;
  std::string period;       // if the whole column is of one period
  std::string replication;  // likewise
  std::string value;        // of a setting
};

/// How one file was read.
struct FileAccount {
  std::string file;
  std::string sheet;
  std::vector<ColumnRole> columns;
  std::vector<std::string> measures;  // that it gave to the comparison
  std::size_t rows_left_out = 0;      // by --where, or among events for any cause
  std::size_t periods_left_out = 0;   // since the other file lacks them
  std::string aggregate;              // "sum", "mean" or "last", if its periods were made into longer ones
  int shift = 0;                      // added to its steps
  std::size_t ended_runs = 0;         // that stopped early and were filled out
  std::string filled_with;            // "hold" or "zero"
  std::optional<std::size_t> events;  // that it gave, if it is a table of events
  std::map<std::string, std::size_t> left_out;  // its rows, by cause: where, kind, no_place, no_time or note
  std::size_t empty_runs = 0;
};

/// How the record and each file of replications were read.
struct ReadingAccount {
  FileAccount observed;
  std::vector<FileAccount> simulated;  // none if the data came from no file
};

/// What validation.json holds under "reading".
[[nodiscard]] Json reading_json(const ReadingAccount& account);

}  // namespace biscay
