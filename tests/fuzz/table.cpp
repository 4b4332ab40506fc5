// Any bytes, as a record, as replications, as events or as numbers, must give sound values or an InputError.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <vector>

#include "biscay/core/error.hpp"
#include "biscay/tables/events.hpp"

#include "../tables/archives.hpp"

namespace {

using namespace biscay;

void require(bool condition) {
  if (!condition) std::abort();
}

void require_finite(const std::vector<double>& values) {
  require(std::all_of(values.begin(), values.end(), [](double value) { return std::isfinite(value); }));
}

void try_record(const std::string& text, const ReadOptions& options) {
  for (const Series& series : read_record({"record", "", text}, 1943, options).measures) {
    require(!series.values.empty() && series.values.size() == series.periods.size());
    require_finite(series.values);
  }
}

void try_numbers(const std::string& text, const ReadOptions& options) {
  const std::vector<std::string> names(text.size() % 2, "kills");
  const NumberTable table = read_numbers({"numbers", "", text}, options, names);
  require(!table.columns.empty() && table.columns.size() == table.names.size());
  std::for_each(table.columns.begin(), table.columns.end(), require_finite);
}

/// A form feed parts the record from the replications. Without one, the text is both.
void try_dataset(const std::string& text, const ReadOptions& options) {
  const std::size_t feed = text.starts_with("PK") ? std::string::npos : text.find('\f');
  const std::vector<TableSource> runs{{"runs", text.size() % 5 == 0 ? "kills" : "", text.substr(feed + 1)}};
  const Dataset dataset = read_dataset({"record", "", text.substr(0, feed)}, runs, options);
  require(dataset.replications() > 0);
  for (const MeasureData& measure : dataset.measures) {
    require(measure.observed.size() == measure.periods.size());
    require(measure.simulated.size() == measure.observed.size() * dataset.replications());
    require_finite(measure.observed);
    require_finite(measure.simulated);
  }
}

void try_events(const std::string& text, const ReadOptions& options) {
  const std::size_t feed = text.starts_with("PK") ? std::string::npos : text.find('\f');
  const std::vector<TableSource> runs(1 + text.size() % 2, {"runs", "", text.substr(feed + 1)});
  EventData data = read_events({"record", "", text.substr(0, feed)}, runs, options);
  require(!data.simulated.empty() && data.reading.observed.events == data.observed.size());
  data.simulated.push_back(data.observed);
  for (const auto& run : data.simulated) {
    for (const auto& [time, x, y] : run) {
      require_finite({time, x, y});
      require(!data.is_on_globe || (std::abs(x) <= 360 && std::abs(y) <= 90));
    }
  }
}

/// Control characters in the text switch options on, so that a seed is an ordinary file.
ReadOptions options_for(const std::string& text) {
  const auto has = [&](char c) { return text.find(c) != std::string::npos; };
  ReadOptions options;
  if (has('\1')) options.where = {{"aircraft", "15"}};
  if (has('\2')) options.date_order = DateOrder::month_first;
  if (has('\3')) options.decimal_mark = DecimalMark::comma;
  if (has('\4')) options.step_one = Month(1942, 10);
  if (has('\5')) options.replication_columns = {"run", "aircraft"};
  if (has('\6')) options.measure_columns = {{"kills", "sightings"}};
  if (has('\16')) options.ended_runs = text.size() % 2 == 0 ? EndedRuns::hold : EndedRuns::zero;
  if (has('\17')) options.aggregate = static_cast<Aggregate>(1 + text.size() % 4);
  if (has('\20')) options.steps_per_period = 2;
  if (has('\21')) options.dates_mark = DatesMark::end;
  if (has('\22')) options.weeks = Weeks::epi;
  if (has('\23')) options.shift_steps = 1;
  if (has('\24')) options.columns_are = text.size() % 2 == 0 ? ColumnsAre::periods : ColumnsAre::replications;
  if (has('\25')) options.missing = {"-999", "n/a"};
  if (has('\26')) options.where.emplace_back("event", "kill");
  if (has('\27')) options.replications = 6;
  return options;
}

/// Checksums would turn away nearly every change to an archive, so a text that starts with a tag is put
/// inside a sound one. Vertical tabs part the rows of an .xlsx from its strings, settings and styles.
std::string packed(const std::string& text) {
  if (text.starts_with("<table")) return test::ods(text);
  if (text.starts_with("gz")) return test::gzipped(text.substr(2));
  if (!text.starts_with("<row")) return text;
  std::array<std::string, 4> parts;
  std::size_t part = 0;
  for (const char c : text) {
    if (c == '\v' && part + 1 < parts.size()) {
      ++part;
    } else {
      parts.at(part) += c;
    }
  }
  return test::xlsx(parts[0], parts[1], parts[2], part == 3 ? parts[3] : test::usual_styles);
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer fixes the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string text(data, data + size);
  const std::string bytes = packed(text);
  for (const auto attempt : {try_record, try_numbers, try_dataset, try_events}) {
    try {
      attempt(bytes, options_for(text));
    } catch (const InputError&) {
      continue;  // A refusal is a right answer.
    }
  }
  return 0;
}
