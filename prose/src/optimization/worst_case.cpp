// The plan with the best worst case, and the boats' answer to it.
#include <algorithm>
#include <iterator>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/prose/optimization.hpp"
#include "biscay/prose/quantities.hpp"

#include "optimization/sentences.hpp"

namespace biscay::prose {
namespace {

constexpr double tolerable_extra_hours = 0.02;

std::string boats_freedom(const Json& result) {
  const auto tactics = static_cast<double>(result.at("worst_case").at("tactics").size());
  if (result.contains("max_transit_days")) {
    return fmt::format("If the boats must cross in {} on average",
                       counted(result.at("max_transit_days"), "day"));
  }
  return tactics == 1 ? "Against the boats' one tactic"
                      : fmt::format("Whichever of their {} tactics the boats use", tactics);
}

/// What it costs: more flying, or else less while the boats do as they do now.
std::string price_sentence(const Json& game) {
  if (const double extra = game.at("hours_ratio").get<double>() - 1; extra > tolerable_extra_hours) {
    return fmt::format(" It flies {} more hours.", percent(extra));
  }
  const Json& plan = game.at("today").at("plan");
  const Json& own = game.at("today").at("baseline");
  if (plan.at("high") >= own.at("low")) return "";
  return fmt::format(" But it gives {} less than the present one while the boats keep their habits.",
                     percent(1 - plan.at("mean").get<double>() / own.at("mean").get<double>()));
}

std::string worst_case_headline(const Json& result) {
  const Json& game = result.at("worst_case");
  const std::string least = measured_phrase(result, game.at("plan").at("mean"));
  const std::string own = about(game.at("baseline").at("mean"));
  if (game.at("plan").at("high") <= 0) {
    return fmt::format(
        "The search found no plan that holds up: the boats can avoid the aircraft altogether if they {}.",
        tactic_phrase(result,
                      game.at("tactics").at(game.at("plan").at("tactic").get<std::size_t>()).at("settings")));
  }
  if (result.at("confirmed") == false) {
    return fmt::format(
        "No plan was found that is clearly safer than the present one: at worst the best gives {}, against "
        "{}.",
        least, own);
  }
  return fmt::format(
      "{}, this plan gives about {} or more on average, where the present one can be held to {}.{}",
      boats_freedom(result), least, own, price_sentence(game));
}

std::string boats_sentence(const Json& result) {
  const Json& game = result.at("worst_case");
  std::vector<Json> used;
  std::copy_if(game.at("tactics").begin(), game.at("tactics").end(), std::back_inserter(used),
               [](const Json& tactic) { return tactic.at("share") > 0; });
  std::stable_sort(used.begin(), used.end(),
                   [](const Json& a, const Json& b) { return a.at("share") > b.at("share"); });
  const std::string days = counted(game.at("boats").at("days_in_transit"), "day");
  const std::string commonest = tactic_phrase(result, used.at(0).at("settings"));
  if (used.size() == 1)
    return fmt::format("The boats do best if they {}, and a transit then takes {}.", commonest, days);
  return fmt::format(
      "The boats do best to mix {} tactics, and a transit then takes {}. Most often, {} of the time, they "
      "{}.",
      used.size(), days, percent(used[0].at("share")), commonest);
}

std::string value_sentence(const Json& result) {
  const Json& game = result.at("worst_case");
  return fmt::format(
      "If both sides play their best, expect {} (95% interval {}). The aircraft could still gain up to {} by "
      "moving sorties, and the boats could save up to {} by another mix.",
      measured_phrase(result, game.at("value").at("mean")), bounds_phrase(game.at("value")),
      about(game.at("aircraft_could_gain").at("high")), about(game.at("boats_could_gain").at("high")));
}

}  // namespace

std::vector<std::string> worst_case_sentences(const Json& result) {
  if (result.at("worst_case").at("value").at("high") <= 0) return {worst_case_headline(result)};
  return {worst_case_headline(result), orders_sentence(result), boats_sentence(result),
          value_sentence(result)};
}

}  // namespace biscay::prose
