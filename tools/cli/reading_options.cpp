#include "cli/reading_options.hpp"

#include <charconv>
#include <filesystem>
#include <initializer_list>
#include <string_view>
#include <system_error>
#include <utility>

#include <fmt/format.h>

#include "biscay/core/error.hpp"
#include "biscay/core/files.hpp"

#include "cli/host.hpp"

namespace biscay::cli {
namespace {

std::vector<std::pair<std::string, std::string>> split_at_equals(const std::vector<std::string>& arguments,
                                                                 std::string_view flag,
                                                                 std::string_view form) {
  std::vector<std::pair<std::string, std::string>> pairs;
  for (const std::string& argument : arguments) {
    const std::size_t equals = argument.find('=');
    if (equals == 0 || equals == std::string::npos || equals + 1 == argument.size()) {
      throw InputError(fmt::format("{} is \"{}\". Write it as {}.", flag, argument, form));
    }
    pairs.emplace_back(argument.substr(0, equals), argument.substr(equals + 1));
  }
  return pairs;
}

/// A flag that was not given has the first value of its enum.
template <typename Enum>
Enum chosen(const std::string& choice, std::initializer_list<std::pair<std::string_view, Enum>> choices) {
  for (const auto& [name, value] : choices) {
    if (name == choice) return value;
  }
  return Enum{};
}

std::optional<int> shift_in(const std::string& text) {
  if (text.empty()) return std::nullopt;
  int shift = 0;
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data() + (text.starts_with('+') ? 1 : 0), end, shift);
  if (error == std::errc() && stop == end) return shift;
  throw InputError(fmt::format("--shift-steps is \"{}\". Give a whole number, such as 1 or -1.", text));
}

}  // namespace

void ReadingOptions::declare(Parameters& parameters) {
  parameters.texts("--where", "COLUMN=VALUE", where, "Keep only the rows with this setting or place");
  parameters.texts("--period-column", "COLUMN", period_columns, "The column of months, dates or steps");
  parameters.texts("--replication-column", "COLUMN", replication_columns,
                   "The column that tells replications apart");
  parameters.texts("--measure-column", "MEASURE=COLUMN", measure_columns,
                   "The column that holds a measure under another name");
  parameters.texts("--ignore-column", "COLUMN", ignored_columns, "Read as if this column were not there");
  parameters.choice("--date-order", {"day-first", "month-first", "year-first"}, date_order,
                    "How to read 01/02/43, where the file does not show it");
  parameters.choice("--decimal-mark", {"point", "comma"}, decimal_mark,
                    "How to read 1,234 and 1.234, where the file does not show it");
  parameters.text("--step-one", "MONTH", step_one,
                  "Count steps as months, with step 1 in this one (1942-10)");
  parameters.texts("--sheet", "NAME", sheets,
                   "The sheet of a workbook; twice for the record's, then the runs'");
  parameters.texts("--missing", "VALUE", missing, "A cell that stands for no value, such as -999; or none");
}

void ReadingOptions::declare_with_matching(Parameters& parameters) {
  declare(parameters);
  parameters.choice("--ended-runs", {"hold", "zero"}, ended_runs,
                    "After a run stops early, keep its last value or count 0");
  parameters.choice("--aggregate", {"sum", "mean", "last", "none"}, aggregate,
                    "How days make a week, or any shorter periods the other file's");
  parameters.count("--steps-per-period", "N", steps_per_period, 1, 1'000'000,
                   "With --aggregate: the simulated steps in one period of the record");
  parameters.choice("--dates-mark", {"start", "end"}, dates_mark,
                    "With --aggregate: which end of its period a date stands for");
  parameters.choice("--weeks", {"iso", "epi"}, weeks,
                    "Numbered weeks start on Monday (iso) or on Sunday (epi)");
  parameters.text("--shift-steps", "N", shift_steps,
                  "Add this to every simulated step, as when they count from 0");
  parameters.choice("--columns-are", {"periods", "replications"}, columns_are,
                    "Which way round a simulated matrix lies");
}

ReadOptions ReadingOptions::resolve() const {
  ReadOptions options;
  options.where = split_at_equals(where, "--where", "COLUMN=VALUE, such as aircraft=15");
  options.period_columns = period_columns;
  options.replication_columns = replication_columns;
  options.measure_columns =
      split_at_equals(measure_columns, "--measure-column", "MEASURE=COLUMN, such as kills=boats-sunk");
  options.ignored_columns = ignored_columns;
  options.date_order = chosen<DateOrder>(date_order, {{"day-first", DateOrder::day_first},
                                                      {"month-first", DateOrder::month_first},
                                                      {"year-first", DateOrder::year_first}});
  options.decimal_mark =
      chosen<DecimalMark>(decimal_mark, {{"point", DecimalMark::point}, {"comma", DecimalMark::comma}});
  options.stop = host().stop_flag();
  options.sheets = sheets;
  options.missing = missing;
  options.ended_runs = chosen<EndedRuns>(ended_runs, {{"hold", EndedRuns::hold}, {"zero", EndedRuns::zero}});
  options.aggregate = chosen<Aggregate>(aggregate, {{"sum", Aggregate::sum},
                                                    {"mean", Aggregate::mean},
                                                    {"last", Aggregate::last},
                                                    {"none", Aggregate::none}});
  options.steps_per_period = steps_per_period;
  options.dates_mark = chosen<DatesMark>(dates_mark, {{"start", DatesMark::start}, {"end", DatesMark::end}});
  options.weeks = chosen<Weeks>(weeks, {{"iso", Weeks::iso}, {"epi", Weeks::epi}});
  options.shift_steps = shift_in(shift_steps);
  options.columns_are = chosen<ColumnsAre>(
      columns_are, {{"periods", ColumnsAre::periods}, {"replications", ColumnsAre::replications}});
  options.step_one = Month::parse(step_one);
  if (!step_one.empty() && !options.step_one) {
    throw InputError(fmt::format("--step-one is \"{}\". Give a month, such as 1942-10.", step_one));
  }
  return options;
}

std::string file_or_in_folder(const std::filesystem::path& path, const char* name) {
  std::error_code unreadable;
  return (StandIns::text_for(path) == nullptr && is_directory(path, unreadable) ? path / name : path)
      .string();
}

TableSource simulated_source(const std::string& argument) {
  const auto exists = [](const std::string& path) { return path == "-" || StandIns::has(path); };
  std::size_t equals = argument.find('=', 1);
  while (equals != std::string::npos && !exists(argument.substr(equals + 1)))
    equals = argument.find('=', equals + 1);
  // With no such file, the refusal should name the likeliest one.
  if (equals == std::string::npos && argument.find('=', 1) < argument.find('/'))
    equals = argument.find('=', 1);
  TableSource source{.path = argument};
  if (equals != std::string::npos && !exists(argument))
    source = {.path = argument.substr(equals + 1), .measure = argument.substr(0, equals)};
  source.path = file_or_in_folder(source.path, "replications.csv");
  return source;
}

}  // namespace biscay::cli
