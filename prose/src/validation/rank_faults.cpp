// What is wrong with a model that the rank test rejects.
#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/core/calendar.hpp"
#include "biscay/prose/quantities.hpp"

#include "settings.hpp"
#include "validation/findings.hpp"

namespace biscay::prose {
namespace {

std::string measure_words(const Json& validation, const std::string& name) {
  return spaced(validation.at("measures").at(name).value("label", name));
}

std::string rise_text(double rise, double scale) {
  if (std::abs(rise) < scale / 20) return "stays level";
  return fmt::format("{} by about {}", rise > 0 ? "rises" : "falls", about(std::abs(rise)));
}

std::string correlation_text(double correlation) {
  return fmt::format("{:.2f}", std::round(100 * correlation) / 100 + 0.0);
}

std::string link_text(double correlation) {
  const char* const how = std::abs(correlation) < 0.2 ? "independently"
                          : correlation > 0           ? "together"
                                                      : "against each other";
  return fmt::format("{} (correlation {})", how, correlation_text(correlation));
}

Fault word_rank_fault(const Json& validation, const Json& fault) {
  const std::string aspect = fault.at("aspect");
  const std::string measure = measure_words(validation, fault.at("measure"));
  const auto figure = [&](const char* key) {
    return fault.at(key).is_number() ? fault.at(key).get<double>() : NAN;
  };
  const double observed = figure("observed");
  const double simulated = figure("simulated");
  const bool is_model_higher = simulated > observed;
  const auto [record, model] = told_apart(observed, simulated);
  if (aspect == "level") {
    const char* const side = is_model_higher ? "high" : "low";
    return {fmt::format("it is too {} in {}", side, measure),
            fmt::format("The model is too {} in {}: the record's total is {}, and it gives about {}.", side,
                        measure, record, model)};
  }
  if (aspect == "trend") {
    const double scale = std::max(std::abs(observed), std::abs(simulated));
    return {fmt::format("it has the wrong trend in {}", measure),
            fmt::format("The trend in {} is wrong: from start to end the record {}, and the model {}.",
                        measure, rise_text(observed, scale), rise_text(simulated, scale))};
  }
  if (aspect == "spread") {
    const char* const how = is_model_higher ? "noisy" : "smooth";
    return {
        fmt::format("it is too {} in {}", how, measure),
        fmt::format("The model is too {} in {}: a run swings by about {} around the model's average course, "
                    "and the record by about {}.",
                    how, measure, model, record)};
  }
  if (aspect == "rhythm") {
    return {
        fmt::format("it has the wrong rhythm in {}", measure),
        fmt::format("The model's highs and lows in {} {}: the correlation of one period with the next is {} "
                    "in the model, and {} in the record.",
                    measure, is_model_higher ? "last too long" : "pass too quickly",
                    correlation_text(simulated), correlation_text(observed))};
  }
  if (aspect == "link") {
    const std::string both = measure + " and " + measure_words(validation, fault.at("other_measure"));
    return {fmt::format("it has the wrong link between {}", both),
            fmt::format("In the model, {} move {}. In the record they move {}.", both, link_text(simulated),
                        link_text(observed))};
  }
  const std::string label = fault.at("period");
  const std::string period = parse_day(label) ? period_name(label) : "period " + label;
  return {"it misses " + period,
          fmt::format("The model misses {}: the record has {} for {}, and it gives about {}.", period, record,
                      measure, model)};
}

}  // namespace

std::vector<Fault> word_rank_faults(const Json& validation) {
  std::vector<Fault> faults;
  for (const Json& fault : validation.at("rank_test").value("faults", Json::array())) {
    faults.push_back(word_rank_fault(validation, fault));
  }
  const Json list = validation.at("rank_test").value("faults", Json::array());
  if (list.size() > 1 && list[1].contains("period") && list[0].at("aspect") != "level") {
    faults[0].clause += ", and " + faults[1].clause;
  }
  return faults;
}

}  // namespace biscay::prose
