// The answer of a search over ranges of settings.
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/core/words.hpp"
#include "biscay/prose/experiments.hpp"
#include "biscay/prose/optimization.hpp"
#include "biscay/prose/quantities.hpp"

#include "settings.hpp"

namespace biscay::prose {
namespace {

/// Empty unless a best value is at an end of its range.
std::string ends_reached(const Json& result) {
  std::vector<std::string> names;
  for (const Json& factor : result.at("factors")) {
    const Json& best = result.at("settings").at(factor.at("key").get<std::string>());
    if (best == factor.at("low") || best == factor.at("high"))
      names.push_back(the_setting(result, factor.at("key")));
  }
  if (names.empty()) return "";
  return fmt::format("{} {}", list_text(names),
                     names.size() == 1 ? "is at the end of its range" : "are at the ends of their ranges");
}

}  // namespace

std::vector<std::string> best_values_verdict(const Json& result) {
  const Json& change = result.at("confirmation").at("measures").at(result.at("measure").get<std::string>());
  const auto [best, present] = told_apart(change.at("best").at("mean"), change.at("baseline").at("mean"));
  const std::string values = settings_phrase(result, result.at("settings"));
  const std::string gives = quantity_phrase(best, measure_in(result));

  std::vector<std::string> sentences;
  const std::string ends = ends_reached(result);
  if (result.at("confirmed") == true) {
    const std::string outcome =
        fmt::format("{}, against {} now{}.", gives, present, ends.empty() ? "" : ", but " + ends);
    if (result.at("factors").size() == 1) {
      sentences.push_back(fmt::format("With {}, the model gives {}", values, outcome));
    } else {
      sentences = {"The best values found give " + outcome, fmt::format("They have {}.", values)};
    }
  } else {
    sentences.emplace_back(
        change.at("outcome") == "tied"
            ? "No values were found that are clearly better than the present ones."
            : "The present values are better than any that were found within these ranges.");
    sentences.push_back(
        fmt::format("The best found, with {}, give {}, against {} now.", values, gives, present));
  }
  sentences.push_back(
      fmt::format("On {} that the search never used, the change is {} to {}, with 95% confidence.",
                  counted(result.at("confirmation").at("replications"), "replication"),
                  about(change.at("difference").at("low")), about(change.at("difference").at("high"))));
  sentences.push_back(fmt::format("The search tried {}, and could miss a narrow {} between them.",
                                  counted(result.at("search").at("points"), "point"),
                                  result.at("minimize") == true ? "dip" : "peak"));
  if (result.contains("scenario"))
    sentences.emplace_back("Nothing else is held level, so the flying hours may change.");
  add_doubt_sentence(sentences, result);
  return sentences;
}

}  // namespace biscay::prose
