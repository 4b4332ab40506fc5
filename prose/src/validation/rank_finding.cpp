// How far the rank test's finding reaches.
#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/prose/quantities.hpp"

#include "settings.hpp"
#include "validation/findings.hpp"

namespace biscay::prose {
namespace {

struct Coverage {
  double compared = 0;
  double recorded = 0;
};

/// That of the measure whose record is least compared.
Coverage least_coverage(const Json& validation) {
  Coverage least{1, 1};
  if (!validation.contains("rank_test")) return least;
  for (const Json& measure : validation.at("measures")) {
    const auto compared = static_cast<double>(measure.at("periods").size());
    const double recorded = measure.value("recorded_periods", compared);
    if (compared / recorded < least.compared / least.recorded) least = {compared, recorded};
  }
  return least;
}

/// The largest bias that the test often missed is the one to own up to.
std::string what_could_pass(const Json& validation) {
  const Json risks = validation.value(Json::json_pointer("/verdicts/0/error_rates/user_risk"), Json::array());
  if (risks.empty()) return "An error can pass this test, so it does not show that the model is right.";
  const Json* telling = &risks.front();
  for (const Json& risk : risks) {
    if (risk.at("rate") >= 0.2) telling = &risk;
  }
  const double rate = telling->at("rate");
  const std::string bias = percent(telling->at("bias"));
  if (rate < 0.2) {
    return fmt::format(
        "The test of the values caught {} of trial records that were {} too high. A smaller error could "
        "pass.",
        percent(1 - rate), bias);
  }
  return fmt::format(
      "This does not show that the model is right: {} of trial records that were {} too high passed too.",
      percent(rate), bias);
}

/// A model is seldom wrong tenfold. A small count can be so by luck.
std::string units_caveat(const Json& validation) {
  for (const auto& item : validation.at("measures").items()) {
    const Json& measure = item.value();
    if (!measure.at("observed_total").is_number() || !measure.at("simulated_mean_total").is_number() ||
        !measure.value(Json::json_pointer("/rank_test/rejected"), false))
      continue;
    const double observed = measure.at("observed_total");
    const double simulated = measure.at("simulated_mean_total");
    const double ratio = std::max(observed / simulated, simulated / observed);
    const bool is_small_count =
        observed == std::round(observed) && std::min(observed, simulated) < 5 && ratio < 50;
    if (!std::isfinite(ratio) || ratio < 8 || is_small_count) continue;
    const bool is_record_larger = std::abs(observed) > std::abs(simulated);
    return fmt::format("In {}, the {} is about {} times the {}. Check that both are in the same units.",
                       spaced(measure.value("label", item.key())), is_record_larger ? "record" : "model",
                       about(ratio), is_record_larger ? "model" : "record");
  }
  return "";
}

}  // namespace

std::string why_values_undecided(const Json& validation) {
  const Json& least = validation.at("rank_test").at("least_replications");
  const double distinct = validation.value("distinct_replications", validation.at("replications"));
  if (distinct >= least) return "";
  const std::string all = counted(validation.at("replications"), "replication");
  if (!validation.contains("distinct_replications")) {
    return fmt::format("With {} the rank test cannot reject any model. Run at least {}.", all, whole(least));
  }
  if (distinct == 1) {
    return fmt::format(
        "All {} are the same. Give each run its own seed or, if the model has no randomness, give the "
        "record's own uncertainty with --record-error.",
        all);
  }
  return fmt::format(
      "Only {} of the {} differ from one another and from the record. The rank test needs at least {}, so "
      "give "
      "each run its own seed.",
      whole(distinct), all, whole(least));
}

std::string main_catch(const Json& validation) {
  if (const Coverage coverage = least_coverage(validation); coverage.compared < 0.8 * coverage.recorded) {
    return fmt::format(" in the {} of its {} that could be compared", whole(coverage.compared),
                       counted(coverage.recorded, "period"));
  }
  if (const double share = validation.value(Json::json_pointer("/event_test/share_left_out"), 0.0);
      share > 0.2)
    return fmt::format(", but only if the {} of its events that fall outside the record's dates are left out",
                       percent(share));
  return validation.at("fitted").empty() ? "" : ", to which it was fitted";
}

std::vector<std::string> value_caveats(const Json& validation, bool is_consistent) {
  std::vector<std::string> caveats;
  if (const Coverage coverage = least_coverage(validation); coverage.compared < coverage.recorded) {
    caveats.push_back(fmt::format(
        "The replications do not cover the whole record, so only {} of the record's {} {} compared. The "
        "verdict says nothing of the rest.",
        whole(coverage.compared), counted(coverage.recorded, "period"),
        coverage.compared == 1 ? "was" : "were"));
  }
  if (std::string units = units_caveat(validation); !units.empty()) caveats.push_back(std::move(units));
  if (is_consistent && validation.at("rank_test").at("rejected") == false &&
      why_values_undecided(validation).empty()) {
    caveats.push_back(what_could_pass(validation));
  }
  return caveats;
}

}  // namespace biscay::prose
