// The best plan against what the boats do now, and how it fares if they change.
#include <algorithm>
#include <cmath>
#include <functional>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/prose/experiments.hpp"
#include "biscay/prose/optimization.hpp"
#include "biscay/prose/quantities.hpp"

#include "optimization/sentences.hpp"
#include "settings.hpp"

namespace biscay::prose {
namespace {

/// The fewest cells that hold nine tenths of a squadron's sorties.
double main_cells(const Json& orders) {
  const double at_night = orders.at("night_share");
  const Json& by_day = orders.at("cell_shares");
  const Json by_night = orders.value("night_cell_shares", by_day);
  std::vector<double> shares;
  for (std::size_t row = 0; row < by_day.size(); ++row) {
    for (std::size_t column = 0; column < by_day[row].size(); ++column) {
      shares.push_back(
          std::lerp(by_day[row][column].get<double>(), by_night[row][column].get<double>(), at_night));
    }
  }
  std::sort(shares.begin(), shares.end(), std::greater());
  std::size_t cells = 0;
  for (double held = 0; held < 0.9 && cells < shares.size(); ++cells) held += shares[cells];
  return static_cast<double>(cells);
}

std::string orders_phrase(const Json& squadron) {
  const Json& orders = squadron.at("best");
  const double at_night = orders.at("night_share");
  const std::string when = squadron.contains("goes_by_the_clock") ? "at its own hours"
                           : at_night == 0                        ? "only by day"
                           : at_night == 1                        ? "only at night"
                                           : percent(at_night) + " of the sorties at night";
  if (squadron.contains(Json::json_pointer("/area/line"))) {
    const double stretches = main_cells(orders);
    return fmt::format("{}, mostly along {:g} {} of the line", when, stretches,
                       stretches == 1 ? "stretch" : "stretches");
  }
  std::string pattern = orders.at("pattern");
  std::replace(pattern.begin(), pattern.end(), '-', ' ');
  return fmt::format("{}, mostly in {}, with the {} pattern", when, counted(main_cells(orders), "cell"),
                     pattern);
}

/// The settings of a tactic that the scenario's boats do not have already.
Json changes_in(const Json& result, const Json& rival) {
  Json changes = Json::object();
  for (const auto& setting : rival.at("settings").items()) {
    std::string path = "/" + setting.key();
    std::replace(path.begin(), path.end(), '.', '/');
    const bool is_kept = result.at("scenario").at("timeline").empty() &&
                         result.at("scenario").value(Json::json_pointer(path), Json()) == setting.value();
    if (!is_kept) changes[setting.key()] = setting.value();
  }
  return changes.empty() ? rival.at("settings") : changes;
}

/// Of the tactics against which the plan does worse than the scenario's own, the one that leaves it least.
/// Among those that leave next to nothing, it is the one that asks least of the boats.
const Json* most_damaging(const Json& result, double negligible) {
  const Json* worst = nullptr;
  const auto order = [&](const Json& rival) {
    return std::pair{std::max(rival.at("best").at("mean").get<double>(), negligible),
                     changes_in(result, rival).size()};
  };
  for (const Json& rival : result.at("rivals")) {
    if (rival.value("outcome", "") == "lower" && (worst == nullptr || order(rival) < order(*worst)))
      worst = &rival;
  }
  return worst;
}

std::string gain_headline(const Json& result, const Json& change) {
  const double now = change.at("best").at("mean");
  const std::string measure = result.at("measure_title");
  const bool is_countable = quantity_phrase("", measure).size() == measure.size() + 1;
  const std::string gain = !change.at("gain").is_number()
                               ? fmt::format("gives {}, where there were none,", measured_phrase(result, now))
                           : is_countable
                               ? fmt::format("gives {} more {}", percent(change.at("gain")), measure)
                               : fmt::format("raises the {} by {}", measure, percent(change.at("gain")));
  std::string fragility;
  if (const Json* worst = most_damaging(result, now / 1000)) {
    const double left = worst->at("best").at("mean");
    const std::string amount =
        left == 0           ? "none"
        : left < now / 1000 ? "next to none"
                            : percent(-worst->at("gain").get<double>()) + (is_countable ? " fewer" : " less");
    fragility = fmt::format(", {} {} if they {}", is_countable ? "and" : "but gives", amount,
                            tactic_phrase(result, changes_in(result, *worst)));
  } else if (!result.at("rivals").empty()) {
    fragility = ", and is never clearly worse than the present plan if they change";
  }
  return fmt::format("This plan {} while the boats keep their habits{}.", gain, fragility);
}

std::string confirmation_sentence(const Json& result, const Json& change) {
  const Json& hours = result.at("confirmation").at("measures").at("flying_hours").at("gain");
  const double extra = hours.is_number() ? hours.get<double>() : 0;
  return fmt::format(
      "On {} that the search never used, it gives {} against {} for the present plan (95% interval of the "
      "difference "
      "{}), for {}.",
      counted(result.at("confirmation").at("replications"), "replication"),
      measured_phrase(result, change.at("best").at("mean")), about(change.at("baseline").at("mean")),
      bounds_phrase(change.at("difference")),
      std::abs(extra) < 0.001
          ? "the same flying hours"
          : fmt::format("{} {} flying hours", percent(std::abs(extra)), extra > 0 ? "more" : "fewer"));
}

std::string rivals_sentence(const Json& rivals) {
  const auto count = [&](const char* outcome) {
    return std::count_if(rivals.begin(), rivals.end(),
                         [&](const Json& rival) { return rival.value("outcome", "") == outcome; });
  };
  if (count("higher") + count("lower") == 0)
    return "If the boats change their tactics, it is no different from the present plan, as far as can be "
           "told.";
  return fmt::format("Of the boats' {}, it beats the present plan against {} and loses to it against {}.{}",
                     counted(static_cast<double>(rivals.size()), "other tactic"), count("higher"),
                     count("lower"),
                     count("lower") == 0 ? "" : " For a plan that holds up, add --worst-case.");
}

}  // namespace

std::string measured_phrase(const Json& result, double amount) {
  return quantity_phrase(about(amount), result.at("measure_title"));
}

std::string bounds_phrase(const Json& interval) {
  return fmt::format("{} to {}", about(interval.at("low")), about(interval.at("high")));
}

std::string orders_sentence(const Json& result) {
  const Json& squadrons = result.at("squadrons");
  if (squadrons.size() == 1) return fmt::format("Fly {}.", orders_phrase(squadrons[0]));
  std::string sentence;
  for (const Json& squadron : squadrons) {
    sentence += fmt::format("{}The squadron \"{}\" flies {}.", sentence.empty() ? "" : " ",
                            squadron.at("name").get<std::string>(), orders_phrase(squadron));
  }
  return sentence;
}

std::vector<std::string> optimization_verdict(const Json& result) {
  if (result.contains("worst_case")) {
    std::vector<std::string> worst = worst_case_sentences(result);
    worst.push_back(doubt_sentence(result));
    return worst;
  }
  if (result.at("changed") == false) return {"The search found no plan better than the scenario's own."};
  const Json& change = result.at("confirmation").at("measures").at(result.at("measure").get<std::string>());
  std::vector<std::string> sentences{
      result.at("confirmed") == true ? gain_headline(result, change)
                                     : "The plan that the search found is not confirmed as better for the "
                                       "same hours. Keep the scenario's own, or "
                                       "raise --budget.",
      orders_sentence(result),
      change.contains("undefined")
          ? fmt::format("The gain is undefined, as {}.", change.at("undefined").get<std::string>())
          : confirmation_sentence(result, change)};
  if (!result.at("rivals").empty()) sentences.push_back(rivals_sentence(result.at("rivals")));
  add_doubt_sentence(sentences, result);
  return sentences;
}

}  // namespace biscay::prose
