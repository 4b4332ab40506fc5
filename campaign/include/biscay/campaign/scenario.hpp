#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "biscay/campaign/kill_record.hpp"
#include "biscay/campaign/tally.hpp"
#include "biscay/core/calendar.hpp"
#include "biscay/core/json.hpp"
#include "biscay/core/vocabulary.hpp"

namespace biscay {

/// A new value for a dotted key, such as {"uboats.count", "80"}. The value is read as JSON, or else as plain
/// text. "null" removes an entry from a list of named things, such as a change from the timeline.
struct Setting {
  std::string key;
  std::string value;

  /// Reads KEY=VALUE.
  [[nodiscard]] static Setting parse(std::string_view text);
};

/// Values by column and month.
using MonthlyTable = std::map<std::string, std::map<Month, double>>;

/// Reads a table that a scenario names by its path. `near_year` settles two-digit years.
using TableReader = std::function<MonthlyTable(const std::string& path, int near_year)>;

/// A value of the model, and where it comes from.
struct LabelledValue {
  std::string key;
  std::string value;   // as JSON
  std::string label;   // "sourced", "assumed" or "fitted"
  std::string source;  // the source, the reasoning, or the data that it was fitted to
};

/// What a numeric setting accepts, both ends included.
struct NumberRange {
  double low = 0;
  double high = 0;
  bool whole = false;
};

/// What is not known about a scenario's numbers.
struct Doubt {
  /// Uniform, and independent of all else.
  struct Range {
    std::string key;
    double low = 0;
    double high = 0;
  };
  /// The values at one place in every key's list belong together. All the lists are of one length.
  struct Draws {
    std::string key;
    std::vector<double> values;
  };

  std::vector<Range> ranges;
  std::vector<Draws> draws;

  [[nodiscard]] bool empty() const { return ranges.empty() && draws.empty(); }
};

class Chart;
class Draft;
struct Model;

/// A campaign, checked and ready to run. It is immutable, cheap to copy and safe to share between threads.
/// Whatever makes one throws InputError, with a line for each fault: the file, the key, the value and the
/// remedy.
class Scenario {
 public:
  /// Takes a path or a built-in name. Without a `reader`, monthly tables must be written inside the scenario.
  [[nodiscard]] static Scenario load(const std::string& path_or_name, const TableReader& reader = {});
  /// `origin` names the text in messages. Files that the text names are looked for beside `origin`.
  [[nodiscard]] static Scenario parse(std::string text, const std::string& origin,
                                      const TableReader& reader = {});

  /// As load() or parse() and then with(), but the settings may mend a file that is faulty as it stands.
  [[nodiscard]] static Scenario load(const std::string& path_or_name, const TableReader& reader,
                                     std::span<const Setting> settings);
  [[nodiscard]] static Scenario parse(std::string text, const std::string& origin, const TableReader& reader,
                                      std::span<const Setting> settings);

  /// A copy with some values changed, and labelled as assumed. `origin` names the changes in messages.
  /// It takes a few milliseconds.
  [[nodiscard]] Scenario with(std::span<const Setting> settings, const std::string& origin = "--set",
                              const TableReader& reader = {}) const;

  /// A copy with more doubt. A range takes the place of any doubt about its key, and draws take the place of
  /// all earlier draws. To give a key a value, as with() does, ends the doubt about it.
  [[nodiscard]] Scenario with_doubt(const Doubt& more, const std::string& origin = "--doubt") const;
  [[nodiscard]] Scenario without_doubt() const;

  /// Complete in itself: it extends nothing and names no file. parse() accepts it.
  [[nodiscard]] const Json& document() const;
  /// The part of the document at a dotted key.
  [[nodiscard]] const Json& at(std::string_view key) const;
  /// Nothing if the setting is not a number. It may be an optional one that the document leaves out.
  [[nodiscard]] std::optional<NumberRange> range(std::string_view key) const;

  [[nodiscard]] const std::string& name() const;
  [[nodiscard]] Month first_month() const;
  [[nodiscard]] Month last_month() const { return first_month() + (months() - 1); }
  [[nodiscard]] int months() const;
  /// What happened in the scenario's months, by measure. It may be empty.
  [[nodiscard]] const MonthlyTable& record() const;
  /// Where and when boats were really sunk, if the scenario says.
  [[nodiscard]] const std::optional<KillRecord>& kill_record() const;
  /// If this scenario changes another and only inherits its record, that one's name, and else "". Such a
  /// what-if describes something that did not happen, so the record does not test it.
  [[nodiscard]] const std::string& what_if_of() const;
  [[nodiscard]] const Doubt& doubt() const;
  /// What it calls the two sides.
  [[nodiscard]] const Vocabulary& words() const;
  /// The columns of its replications.csv, after the replication and the month.
  [[nodiscard]] std::span<const TallyColumn> columns() const;
  /// Include biscay/world/chart.hpp to use it.
  [[nodiscard]] const Chart& chart() const;
  [[nodiscard]] std::vector<LabelledValue> labelled_values() const;
  /// What is legal but perhaps not meant, such as cells out of a squadron's range.
  [[nodiscard]] const std::vector<std::string>& warnings() const;

  /// What release 0.2.0 got wrong about it, to follow "did not", or else "". Its runs do not go with that
  /// release's.
  [[nodiscard]] std::string correction() const;

  /// For the engines. It holds no record.
  [[nodiscard]] const Model& model() const;

 private:
  struct Contents;
  Scenario(Draft draft, const std::string& origin, const Scenario* changed = nullptr);
  static Scenario mended(Draft draft, const std::string& origin, const TableReader& reader,
                         std::span<const Setting> settings);

  std::shared_ptr<const Contents> contents_;
};

[[nodiscard]] std::vector<std::string> built_in_scenarios();

/// The text of a small, commented scenario that runs at a place at sea, and extends nothing. Throws
/// InputError for a place inland.
[[nodiscard]] std::string starter_scenario(LatLon centre);

/// Champagne and Hill's replications for the months of a built-in scenario, as CSV text.
[[nodiscard]] std::optional<std::string_view> published_replications(std::string_view scenario_name);

/// The chart that a scenario's key `chart` describes, for a result that has kept it. Throws InputError.
[[nodiscard]] Chart read_chart(const Json& chart);

/// A setting in words, to follow "the" in a sentence: "share of night sorties (patrol)" for
/// squadrons.patrol.night_share. What is no setting keeps its key.
[[nodiscard]] std::string setting_name(std::string_view key);
/// The same, but a scenario's only squadron goes unnamed.
[[nodiscard]] std::string setting_name(const Scenario& scenario, std::string_view key);

/// The JSON Schema of scenario files, made from the same description that the loader reads by.
[[nodiscard]] Json scenario_schema();

}  // namespace biscay
