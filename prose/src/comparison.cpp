#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/core/words.hpp"
#include "biscay/prose/experiments.hpp"
#include "biscay/prose/quantities.hpp"

#include "settings.hpp"

namespace biscay::prose {
namespace {

using Sentences = std::vector<std::string>;

/// The one setting in which the alternatives differ, if there is only one.
std::string lone_key(const Json& result) {
  return result.at("varied").size() == 1 && !result.contains("contrasts") ? result.at("varied")[0] : "";
}

std::string choice_in(const Json& result, const Json& alternative, const Json& settings) {
  std::string chosen = settings_phrase(result, settings);
  if (!alternative.contains("base")) return chosen;
  return alternative.at("base").get<std::string>() + (chosen.empty() ? "" : " with " + chosen);
}

/// Just the value, where the sentence has already named the setting.
std::string called(const Json& result, const Json& alternative) {
  const std::string key = lone_key(result);
  return key.empty() ? choice_in(result, alternative, alternative.at("settings"))
                     : alternative.at("label").get<std::string>();
}

const Json& best_of(const Json& result) {
  const Json& all = result.at("alternatives");
  return *std::find_if(all.begin(), all.end(),
                       [](const Json& entry) { return entry.at("standing") == "best"; });
}

std::string subject_of(const Json& result) {
  const std::string key = lone_key(result);
  if (key.empty()) return "choice";
  const std::string name = the_setting(result, key);
  return name.starts_with("the ") ? name.substr(4) : "value of " + name;
}

/// The best, against the nearest of those that are clearly worse.
Sentences lead_sentences(const Json& result) {
  const auto distance = [](const Json& entry) {
    return std::abs(entry.at("against_best").at("mean").get<double>());
  };
  const Json* nearest = nullptr;
  for (const Json& entry : result.at("alternatives")) {
    if (entry.at("standing") == "worse" && (nearest == nullptr || distance(entry) < distance(*nearest)))
      nearest = &entry;
  }
  if (nearest == nullptr) return {};
  const Json& best = best_of(result);
  const Json& gap = nearest->at("against_best");
  const auto [low, high] =
      std::minmax({std::abs(gap.at("low").get<double>()), std::abs(gap.at("high").get<double>())});
  const std::string lead = fmt::format("{} ({} interval {} to {})", about(distance(*nearest)),
                                       percent(result.at("confidence")), about(low), about(high));
  if (result.at("tie") == true)
    return {fmt::format("The nearest that is clearly worse is {}, by {}.", called(result, *nearest), lead)};
  const auto [own, other] = told_apart(best.at("mean"), nearest->at("mean"));
  return {fmt::format("The best {} is {}: on average it gives {}, against {} with {}.", subject_of(result),
                      called(result, best), quantity_phrase(own, measure_in(result)), other,
                      called(result, *nearest)),
          fmt::format("Replication by replication, the lead over {} is {}.", called(result, *nearest), lead)};
}

Sentences tie_sentences(const Json& result) {
  const Json& best = best_of(result);
  Sentences tied{called(result, best)};
  double widest = 0;
  for (const Json& entry : result.at("alternatives")) {
    if (entry.at("standing") != "tied") continue;
    tied.push_back(called(result, entry));
    for (const char* end : {"low", "high"})
      widest = std::max(widest, std::abs(entry.at("against_best").at(end).get<double>()));
  }
  const bool is_wordy = tied.size() > 4 || (result.at("varied").size() > 1 && tied.size() > 1);
  return {fmt::format("No {} is clearly the best. It is a tie between {}, at about {}.", subject_of(result),
                      is_wordy ? counted(static_cast<double>(tied.size()), "alternative") : list_text(tied),
                      quantity_phrase(about(best.at("mean")), measure_in(result))),
          widest == 0
              ? "They gave the same result in every replication."
              : fmt::format("The best on average is {}, and any true difference from it is within {}.",
                            tied.front(), about(widest))};
}

std::string selection_sentence(const Json& result) {
  const Json& selection = result.at("selection");
  if (selection.at("finished") == false) {
    return "The selection ran out of replications before it could tell, so it promises nothing. Raise --reps "
           "or "
           "--indifference.";
  }
  return fmt::format(
      "The selection picked {}. If the true best leads the rest by {} or more, a selection like this finds "
      "it at "
      "least {} of the time.",
      called(result, best_of(result)), about(selection.at("indifference")),
      percent(selection.at("probability")));
}

/// By the rule of three: what has a chance of 3 / n is met in n runs 95 times in 100.
std::string unseen_sentence(const Json& result) {
  double fewest = HUGE_VAL;
  for (const Json& entry : result.at("alternatives"))
    fewest = std::min(fewest, entry.at("replications").get<double>());
  return fmt::format("An outcome rarer than 1 run in {} may never have come up, and is not allowed for.",
                     whole(std::max(2.0, fewest / 3)));
}

std::string contrast_sentence(const Json& result) {
  constexpr std::size_t most_named = 3;
  const Json& contrasts = result.at("contrasts");
  const char* const things = result.contains("models") ? "models" : "scenarios";
  if (contrasts.empty()) return fmt::format("The {} do not differ in any setting.", things);
  Sentences parts;
  for (const Json& contrast : contrasts) {
    if (parts.size() == most_named && contrasts.size() > most_named + 1) {
      parts.push_back(counted(static_cast<double>(contrasts.size() - most_named), "other setting"));
      break;
    }
    const Json& values = contrast.at("values");
    parts.push_back(the_setting(result, contrast.at("key")));
    if (values.size() == 2 && values[0].is_primitive() && values[1].is_primitive())
      parts.back() += fmt::format(" ({} against {})", value_phrase(values[0]), value_phrase(values[1]));
  }
  return fmt::format("The {} differ in {}.", things, list_text(parts));
}

/// One side's part of an alternative in the table of tactics.
std::string tactic_of(const Json& result, bool is_boats, const Json& label) {
  const Json& table = result.at("tactics");
  const Json& labels = table.at(is_boats ? "uboats" : "air");
  const auto place =
      static_cast<std::size_t>(std::find(labels.begin(), labels.end(), label) - labels.begin());
  const Json& alternative =
      result.at("alternatives").at(is_boats ? place : place * table.at("uboats").size());
  Json own = Json::object();
  for (const auto& setting : alternative.at("settings").items()) {
    const Json& keys = table.at("uboat_keys");
    if ((std::count(keys.begin(), keys.end(), setting.key()) > 0) == is_boats)
      own[setting.key()] = setting.value();
  }
  return is_boats ? settings_phrase(result, own) : choice_in(result, alternative, own);
}

std::string safest_sentence(const Json& result, bool is_boats) {
  const Json& safest = result.at("tactics").at(is_boats ? "uboats_safest" : "air_safest");
  const bool is_floor = is_boats == (result.at("goal") == "least");
  std::string tactic = tactic_of(result, is_boats, safest.at("label"));
  constexpr std::string_view owner = "the boats' ";
  if (is_boats && tactic.starts_with(owner)) tactic.replace(0, owner.size(), "their ");
  return fmt::format(
      "The {} are safest with {}. Whichever of these tactics the {} use, that gives about {} or {}, on "
      "average{}.",
      is_boats ? "boats" : "aircraft", tactic, is_boats ? "aircraft" : "boats",
      quantity_phrase(about(safest.at("mean")), measure_in(result)), is_floor ? "more" : "less",
      safest.at("tied").empty()
          ? ""
          : fmt::format(", though {} may be as safe",
                        counted(static_cast<double>(safest.at("tied").size()), "other choice")));
}

std::string equilibrium_sentence(const Json& result) {
  const Json& value = result.at("tactics").at("equilibrium").at("value");
  return fmt::format(
      "No pair of choices is stable, so each side does best to draw lots, by the odds in the table. That "
      "gives {} "
      "({} interval {} to {}).",
      quantity_phrase(about(value.at("mean")), measure_in(result)), percent(result.at("confidence")),
      about(value.at("low")), about(value.at("high")));
}

Sentences game_sentences(const Json& result) {
  const Json& table = result.at("tactics");
  const Json& air = table.at("air_safest");
  return {safest_sentence(result, false),
          fmt::format("That worst case comes with {} ({} interval {} to {}).",
                      tactic_of(result, true, air.at("worst_reply")), percent(result.at("confidence")),
                      about(air.at("low")), about(air.at("high"))),
          safest_sentence(result, true),
          table.at("saddle_point") == true
              ? "On these means, neither side gains by leaving its safest choice."
              : equilibrium_sentence(result)};
}

}  // namespace

std::vector<std::string> comparison_verdict(const Json& result) {
  Sentences sentences;
  if (result.contains("tactics")) {
    sentences = game_sentences(result);
  } else {
    if (result.at("tie") == true) sentences = tie_sentences(result);
    for (std::string& sentence : lead_sentences(result)) sentences.push_back(std::move(sentence));
    if (result.contains("selection")) sentences.push_back(selection_sentence(result));
  }
  add_doubt_sentence(sentences, result);
  sentences.push_back(unseen_sentence(result));
  if (result.contains("contrasts")) sentences.push_back(contrast_sentence(result));
  return sentences;
}

}  // namespace biscay::prose
