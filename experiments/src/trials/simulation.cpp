#include "trials/simulation.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace biscay {

std::string Simulation::name() const { return kind_->document().at("name"); }

Simulation Simulation::varied(std::span<const Setting> settings) const {
  constexpr std::size_t longest_value = 40;
  std::string origin = name() + " with";
  for (const auto& [key, value] : settings)
    origin += fmt::format(" {}={}", key, value.size() > longest_value ? "..." : value);
  return kind_->with(settings, origin);
}

Measure measure_among(std::span<const Measure> measures, std::string_view name) {
  return measures[name.empty() && !measures.empty() ? 0 : place_of_name(measures, name, "a measure")];
}

double required_value(const Measure& measure, const Answer& answer, std::string_view place) {
  if (const auto value = answer.total(measure.name)) return *value;
  throw InputError(
      fmt::format("{}: a replication has no {}, so {} is undefined. Choose a total with --measure.", place,
                  measure.denominator, measure.name));
}

}  // namespace biscay
