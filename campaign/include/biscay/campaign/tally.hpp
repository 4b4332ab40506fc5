#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "biscay/core/calendar.hpp"

namespace biscay {

inline constexpr std::size_t most_orders = 6;

/// What happened in one month of one replication, or in several added together.
struct Tally {
  std::uint64_t sightings = 0;
  std::uint64_t attacks = 0;
  std::uint64_t kills = 0;
  std::uint64_t sorties = 0;           // by month of take-off
  double flying_hours = 0;             // of those sorties, to the nearest hundredth
  std::uint64_t transits = 0;          // by the month in which they end, in arrival or in sinking
  std::uint64_t transits_sighted = 0;  // those of them that were sighted at least once
  std::uint64_t aircraft_lost = 0;
  std::uint64_t damaged = 0;  // boats, each at most once in a transit
  double transit_days = 0;    // the lengths of the transits counted above, added up
  double expected_kills =
      0;  // each attack's chance of a kill, added up: the same mean as kills, with less noise
  std::uint64_t got_through = 0;  // transits that ended where they were bound: not sunk, and not turned back
  std::array<std::uint32_t, most_orders> orders_given{};  // for each of the scenario's orders

  Tally& operator+=(const Tally& other);
  friend bool operator==(const Tally&, const Tally&) = default;
};

[[nodiscard]] Tally total(std::span<const Tally> months);

/// A measure that replications.csv may hold, and that a record may hold too.
struct TallyColumn {
  std::string_view name;
  double (*of)(const Tally&);
  void (*set)(Tally&, double) = nullptr;
};

/// The six that every replications.csv has. Scenario::columns() gives all that one scenario's has.
[[nodiscard]] std::span<const TallyColumn> tally_columns();
/// Those six, then aircraft_lost and damaged.
[[nodiscard]] std::span<const TallyColumn> all_tally_columns();
/// Every count that adds up over time: those columns, then transits_sighted, expected_kills and got_through.
[[nodiscard]] std::span<const TallyColumn> all_totals();
/// One of all_tally_columns(). Throws InputError, listing the choices, if there is no such column.
[[nodiscard]] const TallyColumn& tally_column(std::string_view name);

/// How often one of a scenario's orders was given. The name must outlive the column.
[[nodiscard]] TallyColumn order_column(std::size_t order, std::string_view name);

/// The first line of replications.csv.
[[nodiscard]] std::string replications_header();
[[nodiscard]] std::string replications_header(std::span<const TallyColumn> columns);
/// Appends one line of replications.csv.
void append_row(std::string& csv, std::uint64_t replication, Month month, const Tally& tally);
void append_row(std::string& csv, std::uint64_t replication, Month month, const Tally& tally,
                std::span<const TallyColumn> columns);

}  // namespace biscay
