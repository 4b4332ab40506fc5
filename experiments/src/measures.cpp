#include "biscay/experiments/measures.hpp"

#include <algorithm>
#include <vector>

#include "biscay/core/error.hpp"
#include "biscay/experiments/totals.hpp"

namespace biscay {
namespace {

Measure total_measure(const TallyColumn& column) {
  std::string title(column.name);
  std::replace(title.begin(), title.end(), '_', ' ');
  if (title == "damaged") title = "boats damaged";
  if (title == "got through") title = "safe transits";
  return {std::string(column.name), title, "", column.of};
}

template <auto Numerator, auto Denominator, int Per>
std::optional<double> ratio_of(const Tally& tally) {
  if (tally.*Denominator == 0) return std::nullopt;
  return Per * static_cast<double>(tally.*Numerator) / static_cast<double>(tally.*Denominator);
}

std::vector<Measure> list_measures() {
  std::vector<Measure> measures;
  for (const TallyColumn& column : tally_columns()) measures.push_back(total_measure(column));
  measures.push_back(total_measure(total_named("transits_sighted")));
  measures.push_back({"sightings_per_1000_hours", "sightings per 1,000 flying hours", "flying hours",
                      ratio_of<&Tally::sightings, &Tally::flying_hours, 1000>});
  measures.push_back({"kills_per_1000_hours", "kills per 1,000 flying hours", "flying hours",
                      ratio_of<&Tally::kills, &Tally::flying_hours, 1000>});
  measures.push_back({"share_of_transits_sighted", "share of transits sighted", "transits",
                      ratio_of<&Tally::transits_sighted, &Tally::transits, 1>});
  for (const TallyColumn& column : all_tally_columns().subspan(tally_columns().size()))
    measures.push_back(total_measure(column));
  measures.push_back({"days_in_transit", "days in transit", "transits",
                      ratio_of<&Tally::transit_days, &Tally::transits, 1>});
  for (const char* name : {"expected_kills", "got_through"})
    measures.push_back(total_measure(total_named(name)));
  return measures;
}

}  // namespace

std::span<const Measure> all_measures() {
  static const std::vector<Measure> measures = list_measures();
  return measures;
}

const Measure& measure_named(std::string_view name) {
  return all_measures()[place_of_name(all_measures(), name, "a measure")];
}

}  // namespace biscay
