// The third stage: each column is given its role. Where two choices would give different numbers, it refuses.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "biscay/tables/account.hpp"

#include "labels.hpp"
#include "roles/request.hpp"

namespace biscay::tables {

/// Every value has a measure, a period and a replication. Each of the three comes from the heading of the
/// value's column or, where that is empty here, from the value's row.
struct ValueColumn {
  std::size_t column;
  std::string measure;
  std::string period;
  std::string replication;
};

/// What the cells of the column of periods count, where a column of years stands beside them.
enum class WithinYear { month, week, day, date };

/// The columns that give one coordinate of an event's place.
struct Axis {
  std::vector<std::size_t> parts;  // x or y, or else the degrees and any minutes and seconds
  std::optional<std::size_t> hemisphere;
  bool is_reversed = false;  // its heading says that it counts to the south or the west
};

struct Layout {
  std::optional<std::size_t> period;
  std::optional<std::size_t> year;
  WithinYear within_year = WithinYear::month;
  std::optional<std::size_t> day;
  std::optional<std::size_t> clock;
  std::vector<std::size_t> rival_periods;  // other columns of dates or steps, unless a flag made the choice
  bool has_periods_across = false;
  bool is_matrix = false;      // its rows or its columns are merely numbered
  bool is_positional = false;  // so its periods are places in an array, and not labels

  bool is_timeless = false;  // each replication has one value of each measure

  std::array<Axis, 2> axes;  // x and y, if the rows are events
  bool is_on_globe = false;
  std::optional<std::size_t> kind;

  std::optional<std::size_t> measure;
  std::vector<std::size_t> replication;
  std::vector<ValueColumn> values;
  std::vector<std::size_t> others;  // perhaps settings, perhaps results that the record lacks
  std::vector<std::size_t> clocks;  // other columns of periods, which are no settings
  std::vector<std::string> stems;   // of numbered columns, which --measure-column may name
  std::vector<std::string> warnings;
};

/// `filters` are the columns by which --where chooses the rows. `file` is for messages.
[[nodiscard]] Layout plan_layout(const Header& header, const Request& request, const MeasureNames& names,
                                 const std::vector<std::size_t>& filters, const std::string& file);

/// A column that sorts a file's rows into groups, such as places or parameter settings.
struct Grouper {
  Column column;
  std::vector<std::string> values;

  /// "--where site=1", with the value that the other file starts with if this one has it too.
  [[nodiscard]] std::string choice(const std::map<std::string, std::string>& other_first_cells) const;
};

/// What to do about two rows for the same replication and period.
struct DuplicatesAdvice {
  std::string text;               // if there is a better remedy than to choose a group
  std::vector<Grouper> groupers;  // that tell the rows apart, the likeliest first
};

/// Watches the columns that are not read, to catch a file that mixes parameter settings. A setting keeps one
/// value through a replication, where a result changes; a seed does too, and is known by its name.
class SettingsWatch {
 public:
  SettingsWatch(const Header& header, const Layout& layout, const Request& request,
                const std::vector<std::size_t>& filters);

  /// Replications must be numbered from 0 in the order they first appear.
  void note(const Row& row, std::uint32_t replication);
  /// Throws if a setting differs between replications, and warns if a column only looks like one.
  void finish(const std::string& file, std::vector<std::string>& warnings) const;
  /// The columns that could be settings and keep one value through the whole file, with that value.
  [[nodiscard]] std::map<std::string, std::string> constants() const;
  /// The layout as it is told to the user, once every row is seen.
  [[nodiscard]] std::vector<ColumnRole> roles() const;
  /// The columns that say where or in which year the rows are, with all their values.
  [[nodiscard]] std::vector<Grouper> places() const;
  [[nodiscard]] DuplicatesAdvice advice_on_duplicates() const;

 private:
  struct Watched {
    std::size_t column;
    bool is_declared;  // BehaviorSpace puts its parameters, and nothing else, before [step]
    bool is_exempt;    // it may differ between replications: it is a clock, or --where allows for it
    Labels values;
    std::vector<std::uint32_t> by_replication;
    bool is_steady = true;       // within each replication
    bool splits_a_key = false;   // it differs between rows for the same replication and period
    bool is_too_varied = false;  // to be worth following further
    std::string first;
    // Events differ within a replication. But where settings are pooled, each one's rows stand together.
    std::vector<std::uint32_t> latest;                        // by replication
    std::set<std::pair<std::uint32_t, std::uint32_t>> ended;  // each replication's earlier values
    std::size_t stays = 0;                                    // rows that keep to a value after the first
    bool returns = false;                                     // to an earlier value
    bool is_nested = false;  // it changes between neighbouring rows of a replication
    std::uint32_t last_replication = 0;

    void follow(std::uint32_t replication, std::uint32_t value);
  };

  enum class Verdict { harmless, suspect, setting };
  [[nodiscard]] Verdict judge(const Watched& watched) const;
  [[nodiscard]] Verdict judge_events(const Watched& watched) const;
  [[nodiscard]] std::string replication_flags(const Column& column) const;
  [[nodiscard]] bool has_first_key(const Row& row, std::uint32_t replication);

  [[nodiscard]] Grouper grouper(const Watched& watched) const;
  [[nodiscard]] std::string remedy_by_role(const Column& column) const;
  [[nodiscard]] std::optional<Grouper> label_among_values() const;

  const Header& header_;
  const Request& request_;
  const Layout& layout_;
  std::vector<Watched> watched_;
  std::string first_period_;
  std::string first_measure_;
  std::size_t rows_ = 0;
  std::size_t replications_ = 0;
};

}  // namespace biscay::tables
