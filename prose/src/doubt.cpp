// What the doubt about the settings does to a result's main estimate.
#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/prose/experiments.hpp"
#include "biscay/prose/quantities.hpp"

#include "settings.hpp"

namespace biscay::prose {
namespace {

// NOLINTNEXTLINE(bugprone-exception-escape): the check takes a JSON document to throw when it is moved.
struct Doubted {
  std::string what;  // "the lead of day over night"
  Json doubt;
  std::string good_news;  // "that it is truly ahead", or empty if its sign is no question
  bool is_good_below_zero = false;
};

Json negated(Json doubt) {
  doubt.update({{"low", -doubt.at("high").get<double>()}, {"high", -doubt.at("low").get<double>()}});
  doubt["chance_above_zero"] = doubt.at("chance_below_zero");
  return doubt;
}

/// The best alternative's lead over the one that is likeliest to overtake it, or the aircraft's worst case.
Doubted doubted_comparison(const Json& result) {
  if (result.contains("tactics")) {
    for (const Json& alternative : result.at("alternatives")) {
      if (alternative.at("mean") == result.at("tactics").at("air_safest").at("mean"))
        return {"the aircraft's worst case", alternative.at("doubt")};
    }
  }
  const Json& best = result.at("best");
  const auto danger = [](const Json& lead) {
    return std::pair{std::min(lead.at("chance_above_zero").get<double>(), 0.999),
                     lead.at("low").get<double>()};
  };
  Doubted closest;
  for (const Json& gap : result.at("differences")) {
    if (gap.at("a") != best && gap.at("b") != best) continue;
    const Json lead =
        (gap.at("a") == best) == (result.at("goal") == "most") ? gap.at("doubt") : negated(gap.at("doubt"));
    if (!closest.doubt.is_null() && danger(lead) >= danger(closest.doubt)) continue;
    closest = {
        fmt::format("the lead of {} over {}", best.dump(), gap.at(gap.at("a") == best ? "b" : "a").dump()),
        lead, "that it is truly ahead"};
  }
  return closest;
}

Doubted main_estimate(const Json& result) {
  if (result.contains("differences")) return doubted_comparison(result);
  if (result.contains("analyses")) {
    const Json& analysis = result.at("analyses").at(0);
    const Json& effect = analysis.at("effects").at(0);
    const std::string rival =
        analysis.at("settings").empty() ? "" : " with " + settings_phrase(result, analysis.at("settings"));
    return {fmt::format("the effect of raising {}{}", the_setting(result, effect.at("key")), rival),
            effect.at("effect").at("doubt"), "that it is a rise"};
  }
  if (result.contains("confirmation")) {
    const Json& change = result.at("confirmation").at("measures").at(result.at("measure").get<std::string>());
    return {fmt::format("the change in {}{}", measure_in(result),
                        result.contains("worst_case") ? " while the boats keep their habits" : ""),
            change.at("difference").at("doubt"), "that it is a gain", result.value("minimize", false)};
  }
  const Json& totals = result.at("run").at("totals");
  const std::string measure = result.contains("model") ? totals.begin().key() : "kills";
  return {"the mean total of " + measure_in(result, measure), totals.at(measure).at("doubt")};
}

}  // namespace

std::string chance_text(double chance) {
  return chance > 0.99 ? "over 99%" : (chance < 0.01 ? "under 1%" : percent(chance));
}

std::string doubt_sentence(const Json& result) {
  if (!result.contains("doubt"))
    return "The intervals cover chance alone, and take the model's numbers as known (see --doubt).";
  const auto [what, doubt, good_news, is_good_below_zero] = main_estimate(result);
  std::string words = fmt::format("Given the doubt about the model's numbers, {} could be {}", what,
                                  range_text(doubt.at("low"), doubt.at("high")));
  if (!good_news.empty())
    words +=
        fmt::format(", and the chance {} is {}", good_news,
                    chance_text(doubt.at(is_good_below_zero ? "chance_below_zero" : "chance_above_zero")));
  if (doubt.at("rough") == true)
    return words +
           ". That range is rough, as the runs are too few to tell the doubt from chance, or what matters "
           "most.";
  words += doubt.contains("matters_most")
               ? fmt::format(". The doubt about {} matters most.",
                             the_setting(result, doubt.at("matters_most").at("key")))
               : ". No doubted number clearly moves it.";
  return words;
}

void add_doubt_sentence(std::vector<std::string>& sentences, const Json& result) {
  sentences.insert(
      result.contains("doubt") && !result.contains("tactics") ? sentences.begin() + 1 : sentences.end(),
      doubt_sentence(result));
}

}  // namespace biscay::prose
