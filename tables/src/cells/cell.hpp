// What one cell can hold: a number, a place, a time or a period.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "biscay/core/calendar.hpp"
#include "biscay/tables/reading.hpp"

namespace biscay::tables {

enum class Mark : std::uint8_t { none, point, comma };

/// A cell such as "1,234" cannot be read until the file shows its decimal mark. Until then its value is 1234
/// and its mark is in doubt.
struct Number {
  double value = 0;
  Mark proves = Mark::none;  // the decimal mark, if this cell shows it
  Mark doubt = Mark::none;

  [[nodiscard]] double given(Mark decimal) const {
    return doubt != Mark::none && doubt == decimal ? value / 1000 : value;
  }
};

/// Takes either decimal mark, an exponent, and thousands set off by points, commas, spaces or apostrophes.
[[nodiscard]] std::optional<Number> cell_number(std::string_view cell);
/// The value of a cell that is no measurement, such as a setting or a step: a doubtful mark is decimal.
[[nodiscard]] std::optional<double> plain_number(std::string_view cell);
/// Empty, or NA as R, pandas and databases write it. A dash is not: it may mean zero.
[[nodiscard]] bool is_missing(std::string_view cell);
/// A step or a setting without the error that sums of fractions gather: 0.3 for 0.30000000000000004.
[[nodiscard]] double without_drift(double value);

/// What stands for a workbook's formula that was saved without its value.
constexpr std::string_view unworked_formula = "a formula with no saved value";

/// What stands for a value that is merged with the one above, which may be for both rows or for each.
constexpr std::string_view merged_value = "merged with the cell above";

/// "-5.93", "5.93W", "W 5 56" or "5°55'48\"W", in degrees north or east. Empty for the other axis's letters.
[[nodiscard]] std::optional<double> parse_degrees(std::string_view cell, bool is_latitude);
/// 1 for "N" or "east", -1 for "S" or "W", and 0 for any other word or the other axis's. "NW" serves both.
[[nodiscard]] int compass_sign(std::string_view word, bool is_latitude);

/// Such as "[3, 8, 21]" or R's "c(3, 8)".
[[nodiscard]] bool is_list(std::string_view cell);

/// "Enter a number", and what more there is to say about this cell, without a full stop.
[[nodiscard]] std::string number_remedy(std::string_view cell);

/// Gathers what a file's numbers show about its decimal mark.
class DecimalEvidence {
 public:
  void note(const Number& number, std::string_view cell, std::size_t line) {
    if (number.proves != Mark::none) keep_first(proofs_, number.proves, cell, line);
    if (number.doubt != Mark::none) keep_first(doubts_, number.doubt, cell, line);
  }

  /// For a cell that is not read. It counts only if one that was is in doubt.
  void note_neighbour(std::string_view cell, std::size_t line);

  /// Throws if the file uses both marks, or leaves a cell in doubt. A file with commas between its cells is
  /// taken to have decimal points, as is any other if `favours_point` and no comma is in doubt.
  [[nodiscard]] Mark settle(std::string_view file, char delimiter, DecimalMark asked, bool favours_point,
                            std::vector<std::string>& warnings) const;

 private:
  struct Example {
    std::string cell;
    std::size_t line;
  };
  using ByMark = std::array<std::optional<Example>, 2>;  // point, comma

  static void keep_first(ByMark& examples, Mark mark, std::string_view cell, std::size_t line) {
    auto& example = examples[mark == Mark::point ? 0 : 1];
    if (!example) example = Example{std::string(cell), line};
  }

  ByMark proofs_;
  ByMark doubts_;
};

// Times of day, weeks of the year, and the words for lengths of time.

constexpr int seconds_a_day = 86'400;

struct Clock {
  int seconds = 0;            // since midnight
  std::optional<int> offset;  // seconds ahead of UTC, if that is stated
};

/// "6:00", "06:00:30.5", "6:00 PM", "06:00Z" or "06:00+01:00".
[[nodiscard]] std::optional<Clock> parse_clock(std::string_view text);
/// "06:00", or "06:00:30".
[[nodiscard]] std::string clock_text(int seconds);

/// Under either system, week 1 is the first with four of its days in the year.
struct Week {
  static constexpr int most = 53;

  int year;
  int number;

  [[nodiscard]] static Week containing(Day day, Weeks system);
  [[nodiscard]] Day first_day(Weeks system) const;

  /// Weeks as numbers that sort as they do, with a gap after a year that has no week 53.
  [[nodiscard]] int index() const { return year * (most + 1) + number; }
  [[nodiscard]] static Week at(int index) { return {index / (most + 1), index % (most + 1)}; }
};

/// The length of time that a numbered step stands for, from the shortest.
enum class Grain { unknown, second, minute, hour, day, week, month, quarter, year };

/// Grain::week for "Week", "year_week", "time (weeks)" or "Week 3". Unknown if the text names none, or
/// several.
[[nodiscard]] Grain grain_named(std::string_view text);
/// "week".
[[nodiscard]] std::string_view grain_text(Grain grain);
/// How many of the one make one of the other; 0 if that varies, as with days in a month.
[[nodiscard]] int grains_in(Grain fine, Grain coarse);

struct Date {
  int year;
  int month;
  int day;  // 0 if only the month is given

  [[nodiscard]] Day first_day() const { return Month(year, month).first_day() + (day == 0 ? 0 : day - 1); }
  [[nodiscard]] static Date of(Day day) {
    const Month month = Month::containing(day);
    return {month.year(), month.number(), day - month.first_day() + 1};
  }
};

/// A cell that names a period, taken apart but not yet interpreted: "01/02/43" is three possible dates.
struct PeriodLabel {
  struct Field {
    int value = 0;
    int digits = 0;
  };

  std::optional<double> step;  // "3", "0.5", "Week 3"
  std::array<Field, 3> fields;
  std::size_t field_count = 0;
  int named_month = 0;       // 10 for "Oct"
  std::optional<Week> week;  // "2024-W07"; it is then no date
  bool is_iso_week = false;
  std::optional<Clock> clock;  // the time of day after a date

  /// A two-digit year takes the century that puts it nearest to `near_year`.
  [[nodiscard]] std::optional<Date> date(DateOrder order, int near_year) const;
  /// The year, if this is a date that gives all four digits of it.
  [[nodiscard]] std::optional<int> full_year() const;
  [[nodiscard]] bool has_day() const { return field_count + (named_month > 0 ? 1 : 0) == 3; }
  /// False for what is likelier a plain number, such as "10.42".
  [[nodiscard]] bool is_calendar() const { return !step || full_year(); }
};

/// Empty unless the cell is a step, a week of a year, or a date in some order.
[[nodiscard]] std::optional<PeriodLabel> parse_period(std::string_view cell);

/// The same, but a cell that is none gives a label with nothing in it.
[[nodiscard]] inline PeriodLabel period_in(std::string_view cell) {
  return parse_period(cell).value_or(PeriodLabel());
}

/// Takes a time of day off the end of `text`.
std::optional<Clock> take_clock(std::string_view& text);

/// Whether the cell is a month, a week of a year or a date, and not a step.
[[nodiscard]] bool is_date(std::string_view cell);

/// 10 for "Oct", "October" or "Okt."; English, German and French names are known.
[[nodiscard]] std::optional<int> month_named(std::string_view word);

}  // namespace biscay::tables
