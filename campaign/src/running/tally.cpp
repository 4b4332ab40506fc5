#include "biscay/campaign/tally.hpp"

#include <array>
#include <iterator>
#include <type_traits>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "biscay/core/csv.hpp"
#include "biscay/core/error.hpp"

namespace biscay {
namespace {

template <auto Member>
constexpr TallyColumn column_of(std::string_view name) {
  using Value = std::remove_reference_t<decltype(Tally().*Member)>;
  return {name, [](const Tally& tally) { return static_cast<double>(tally.*Member); },
          [](Tally& tally, double value) { tally.*Member = static_cast<Value>(value); }};
}

template <std::size_t... Order>
constexpr std::array<TallyColumn, most_orders> unnamed_order_columns(
    std::index_sequence<Order...> /*orders*/) {
  return {TallyColumn{
      "", [](const Tally& tally) { return static_cast<double>(tally.orders_given[Order]); },
      [](Tally& tally, double value) { tally.orders_given[Order] = static_cast<std::uint32_t>(value); }}...};
}

}  // namespace

Tally& Tally::operator+=(const Tally& other) {
  sightings += other.sightings;
  attacks += other.attacks;
  kills += other.kills;
  sorties += other.sorties;
  flying_hours += other.flying_hours;
  transits += other.transits;
  transits_sighted += other.transits_sighted;
  aircraft_lost += other.aircraft_lost;
  damaged += other.damaged;
  transit_days += other.transit_days;
  expected_kills += other.expected_kills;
  got_through += other.got_through;
  for (std::size_t order = 0; order < most_orders; ++order) orders_given[order] += other.orders_given[order];
  return *this;
}

Tally total(std::span<const Tally> months) {
  Tally sum;
  for (const Tally& month : months) sum += month;
  return sum;
}

std::span<const TallyColumn> all_totals() {
  static constexpr std::array columns{
      column_of<&Tally::sightings>("sightings"),
      column_of<&Tally::attacks>("attacks"),
      column_of<&Tally::kills>("kills"),
      column_of<&Tally::sorties>("sorties"),
      column_of<&Tally::flying_hours>("flying_hours"),
      column_of<&Tally::transits>("transits"),
      column_of<&Tally::aircraft_lost>("aircraft_lost"),
      column_of<&Tally::damaged>("damaged"),
      column_of<&Tally::transits_sighted>("transits_sighted"),
      column_of<&Tally::expected_kills>("expected_kills"),
      column_of<&Tally::got_through>("got_through"),
  };
  return columns;
}

std::span<const TallyColumn> all_tally_columns() { return all_totals().first(8); }
std::span<const TallyColumn> tally_columns() { return all_tally_columns().first(6); }

const TallyColumn& tally_column(std::string_view name) {
  return all_tally_columns()[place_of_name(all_tally_columns(), name, "a measure")];
}

TallyColumn order_column(std::size_t order, std::string_view name) {
  TallyColumn column = unnamed_order_columns(std::make_index_sequence<most_orders>()).at(order);
  column.name = name;
  return column;
}

std::string replications_header() { return replications_header(tally_columns()); }

std::string replications_header(std::span<const TallyColumn> columns) {
  std::string header = "replication,month";
  for (const TallyColumn& column : columns) header.append(",").append(csv_cell(column.name));
  return header + '\n';
}

void append_row(std::string& csv, std::uint64_t replication, Month month, const Tally& tally) {
  append_row(csv, replication, month, tally, tally_columns());
}

void append_row(std::string& csv, std::uint64_t replication, Month month, const Tally& tally,
                std::span<const TallyColumn> columns) {
  fmt::format_to(std::back_inserter(csv), "{},{}", replication, month.text());
  for (const TallyColumn& column : columns) fmt::format_to(std::back_inserter(csv), ",{}", column.of(tally));
  csv += '\n';
}

}  // namespace biscay
