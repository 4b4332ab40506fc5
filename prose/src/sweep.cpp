#include <algorithm>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/core/words.hpp"
#include "biscay/prose/experiments.hpp"
#include "biscay/prose/quantities.hpp"

#include "settings.hpp"

namespace biscay::prose {
namespace {

std::string response_text(const Json& result, double value) {
  return result.at("statistic").at("name") == "proportion" ? percent(value) : about(value);
}

const Json& analysis_called(const Json& result, const Json& label) {
  const Json& all = result.at("analyses");
  return *std::find_if(all.begin(), all.end(), [&](const Json& entry) { return entry.at("label") == label; });
}

std::string with_rival(const Json& result, const Json& label) {
  return "with " + settings_phrase(result, analysis_called(result, label).at("settings"));
}

/// A sentence about one analysis, which names its rival if it has one.
std::string under_rival(const Json& result, const Json& analysis, const std::string& clause) {
  const bool has_rival = !analysis.at("settings").empty();
  return capitalised((has_rival ? with_rival(result, analysis.at("label")) + ", " : "") + clause + '.');
}

/// "from 20 to 50, it takes mean sightings from 190 to 470". `subject` is the factor's name, or "it".
std::string course_of(const Json& result, const Json& effect, const std::string& subject) {
  const Json& factors = result.at("factors");
  const Json& factor = *std::find_if(factors.begin(), factors.end(),
                                     [&](const Json& f) { return f.at("key") == effect.at("key"); });
  const std::string range =
      fmt::format("from {} to {}", value_phrase(factor.at("low")), value_phrase(factor.at("high")));
  const std::string response = result.at("statistic").at("title");
  const std::string at_low = response_text(result, effect.at("at_low"));
  const std::string at_high = response_text(result, effect.at("at_high"));
  if (effect.contains("turn")) {
    const Json& turn = effect.at("turn");
    return fmt::format("{}, {} takes {} from {} to a {} of about {} near {}, and then to {}", range, subject,
                       response, at_low, turn.at("value") > effect.at("at_low") ? "peak" : "low",
                       response_text(result, turn.at("value")), about(turn.at("at")), at_high);
  }
  if (effect.at("effect").at("low") <= 0 && effect.at("effect").at("high") >= 0)
    return fmt::format("{}, {} makes no clear difference to {}{}", range, subject, response,
                       factors.size() > 1 ? " by itself" : "");
  return fmt::format("{}, {} takes {} from {} to {}", range, subject, response, at_low, at_high);
}

/// Which factor matters most, if there are several, and what it does.
std::string leader_clause(const Json& result, const Json& analysis) {
  const Json& effects = analysis.at("effects");
  if (!effects.is_array())
    return "the settings cannot be ranked, as " + effects.at("undefined").get<std::string>();
  const std::string name = the_setting(result, effects[0].at("key"));
  if (effects.size() == 1) return course_of(result, effects[0], name);
  if (analysis.at("has_clear_leader") == true)
    return fmt::format("{} matters most: {}", name, course_of(result, effects[0], "it"));
  return fmt::format("{} seems to matter most, though not clearly more than {}: {}", name,
                     the_setting(result, effects[1].at("key")), course_of(result, effects[0], name));
}

void add_threshold(std::vector<std::string>& sentences, const Json& result, const Json& analysis) {
  if (!analysis.contains("regions")) return;
  const Json& threshold = result.at("threshold");
  const std::string passing = fmt::format("{} or {}", response_text(result, threshold.at("value")),
                                          threshold.at("side") == "above" ? "more" : "less");
  const std::string response = result.at("statistic").at("title");
  const Json& regions = analysis.at("regions");
  if (regions.empty()) {
    sentences.push_back(under_rival(
        result, analysis,
        fmt::format("hardly anywhere in these ranges does the surface put {} at {}", response, passing)));
  }
  for (const Json& region : regions) {
    const std::string where = region_phrase(result, region);
    sentences.push_back(&region == &regions.front() ? under_rival(result, analysis,
                                                                  fmt::format("the surface puts {} at {} {}",
                                                                              response, passing, where))
                                                    : fmt::format("It also does so {}.", where));
    sentences.back() +=
        fmt::format(" That is true of about {} of that region, and of {} of the {} simulated there.",
                    percent(region.at("density")), whole(region.at("points_passing")),
                    counted(region.at("points"), "point"));
  }
}

std::string rivals_headline(const Json& result) {
  const Json& ranking = result.at("ranking");
  if (ranking.contains("undefined")) return "The rival behaviours cannot be compared, as one has no ranking.";
  if (ranking.at("holds") == false) {
    const Json& first = ranking.at("reversals")[0];
    return fmt::format(
        "What matters most depends on the behaviour that is assumed. {} matters more than {} {}, and "
        "less {}.",
        capitalised(the_setting(result, first.at("a"))), the_setting(result, first.at("b")),
        with_rival(result, first.at("above_under")), with_rival(result, first.at("below_under")));
  }
  const Json& analyses = result.at("analyses");
  const Json& leader = analyses[0].at("effects")[0].at("key");
  const bool always_leads = std::all_of(analyses.begin(), analyses.end(), [&](const Json& analysis) {
    return analysis.at("effects")[0].at("key") == leader;
  });
  if (result.at("factors").size() == 1) {
    return ranking.at("sign_changes").empty()
               ? fmt::format("No behaviour tried clearly reverses the effect of {}.",
                             the_setting(result, leader))
               : "";
  }
  return always_leads ? fmt::format("{} matters most, under every behaviour tried.",
                                    capitalised(the_setting(result, leader)))
                      : "No one setting leads under every behaviour tried, but no two clearly swap places.";
}

std::string sign_change_sentence(const Json& result, const Json& change) {
  return fmt::format("Raising {} raises {} {}, and lowers it {}.", the_setting(result, change.at("key")),
                     result.at("statistic").at("title").get<std::string>(),
                     with_rival(result, change.at("raises_under")),
                     with_rival(result, change.at("lowers_under")));
}

}  // namespace

std::string region_phrase(const Json& result, const Json& region) {
  std::vector<std::string> parts;
  for (const Json& limit : region.at("limits")) {
    const std::string name = the_setting(result, limit.at("key"));
    if (limit.contains("low") && limit.contains("high")) {
      parts.push_back(fmt::format("{} is from {} to {}", name, value_phrase(limit.at("low")),
                                  value_phrase(limit.at("high"))));
    } else {
      const bool is_floor = limit.contains("low");
      parts.push_back(fmt::format("{} is {} or {}", name, value_phrase(limit.at(is_floor ? "low" : "high")),
                                  is_floor ? "more" : "less"));
    }
  }
  return parts.empty() ? "over nearly all of these ranges" : "where " + list_text(parts);
}

std::vector<std::string> sweep_verdict(const Json& result) {
  std::vector<std::string> sentences;
  if (result.contains("ranking")) {
    sentences.push_back(rivals_headline(result));
    for (const Json& change : result.at("ranking").value("sign_changes", Json::array())) {
      const bool is_main_catch = sentences.size() == 1 && result.at("ranking").at("holds") == true &&
                                 change == result.at("ranking").at("sign_changes")[0];
      if (!is_main_catch) sentences.emplace_back();
      sentences.back() += (sentences.back().empty() ? "" : " ") + sign_change_sentence(result, change);
    }
  }
  for (const Json& analysis : result.at("analyses")) {
    sentences.push_back(under_rival(result, analysis, leader_clause(result, analysis)));
    add_threshold(sentences, result, analysis);
  }
  if (result.at("factors").size() > 1)
    sentences.emplace_back("What one setting does is given with the others at the middle of their ranges.");
  add_doubt_sentence(sentences, result);
  return sentences;
}

}  // namespace biscay::prose
