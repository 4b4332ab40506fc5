#include "calibration/estimates.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/validation/descriptive.hpp"

namespace biscay::calibration {
namespace {

/// Another parameter that this one trades off against almost perfectly.
std::optional<std::size_t> rival_of(const Posterior& posterior, std::size_t index) {
  constexpr double inseparable = 0.9;
  for (std::size_t other = 0; other < posterior.best.size(); ++other) {
    if (other == index) continue;
    const auto r = correlation(posterior.coordinate(index), posterior.coordinate(other));
    if (r && std::abs(*r) > inseparable) return other;
  }
  return std::nullopt;
}

std::optional<std::string> identification_warning(std::span<const FreeParameter> parameters,
                                                  const Posterior& posterior, std::size_t index) {
  const std::string& key = parameters[index].key;
  if (const auto rival = rival_of(posterior, index)) {
    return fmt::format(
        "The record cannot tell {} from {}: a change in one makes up for a change in the other. "
        "Fix one of them.",
        key, parameters[*rival].key);
  }
  if (is_narrowed(posterior, index)) return std::nullopt;
  return fmt::format(
      "The record cannot identify {}: its interval covers much of its bounds. Fix it, or add "
      "to the record.",
      key);
}

}  // namespace

bool is_narrowed(const Posterior& posterior, std::size_t index) {
  return std::pow(*standard_deviation(posterior.coordinate(index)), 2) <= 1.0 / 24;
}

CoordinateInterval credible_interval(const Posterior& posterior, std::size_t index, double confidence) {
  std::vector<double> draws = posterior.coordinate(index);
  std::sort(draws.begin(), draws.end());
  const auto inside = static_cast<std::size_t>(confidence * static_cast<double>(draws.size()));
  CoordinateInterval shortest{draws.front(), draws.back()};
  for (std::size_t first = 0; first + inside < draws.size(); ++first) {
    if (draws[first + inside] - draws[first] < shortest.high - shortest.low)
      shortest = {draws[first], draws[first + inside]};
  }
  return {std::min(shortest.low, posterior.best[index]), std::max(shortest.high, posterior.best[index])};
}

Json describe_estimates(std::span<const FreeParameter> parameters, const Posterior& posterior,
                        double confidence, bool is_hopeless, std::vector<std::string>& warnings) {
  constexpr std::size_t draws_kept = 480;
  if (is_hopeless) {
    warnings.emplace_back(
        "No values within the bounds fit the record, so those given are only the least bad, and their "
        "intervals "
        "mean little. Check the record and its units, widen the bounds, or look for what the model lacks.");
  }
  Json estimates = Json::array();
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    const FreeParameter& parameter = parameters[i];
    const double best = posterior.best[i];
    const auto warning = is_hopeless ? std::nullopt : identification_warning(parameters, posterior, i);
    if (warning) {
      warnings.push_back(*warning);
    } else if (best == 0 || best == 1) {
      warnings.push_back(
          fmt::format("{} is best at its bound, {}, so the bound decides it. Widen the bounds, or "
                      "look for what the model lacks.",
                      parameter.key, parameter.value_at(best)));
    }
    const auto [low, high] = credible_interval(posterior, i, confidence);
    estimates.push_back({{"key", parameter.key},
                         {"value", parameter.value_at(best)},
                         {"low", parameter.value_at(low)},
                         {"high", parameter.value_at(high)},
                         {"identified", !warning && !is_hopeless},
                         {"bounds", {{"low", parameter.bounds.low}, {"high", parameter.bounds.high}}},
                         {"prior", parameter.is_logarithmic() ? "log-uniform" : "uniform"},
                         {"widened_by", posterior.widenings.empty() ? 1.0 : posterior.widenings[i]}});
    for (const Position& draw : posterior.thinned(draws_kept))
      estimates.back()["draws"].push_back(parameter.value_at(draw[i]));
  }
  return estimates;
}

}  // namespace biscay::calibration
