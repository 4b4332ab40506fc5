#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/core/words.hpp"
#include "biscay/prose/experiments.hpp"
#include "biscay/prose/quantities.hpp"

#include "settings.hpp"
#include "validation/findings.hpp"

namespace biscay::prose {
namespace {

/// A total that is far out, or else the period that is furthest out.
std::string plainest_miss(const Json& calibration) {
  const Json& measures = calibration.at("fit").at("measures");
  for (const Json& name : calibration.at("unmatched")) {
    const double observed = measures.at(name.get<std::string>()).at("observed_total");
    const double simulated = measures.at(name.get<std::string>()).at("simulated_mean_total");
    if (std::abs(simulated - observed) < std::abs(observed) / 2) continue;
    return fmt::format("the record has {} in all, and at best the model gives about {}",
                       quantity_phrase(about(observed), measure_in(calibration, name)), about(simulated));
  }
  const Json& worst = calibration.at("rank_test").at("worst");
  const std::string name = worst.at("measure");
  for (const Json& period : measures.at(name).at("months")) {
    if (period.at("month") != worst.at("period") || period.at("inside") == true) continue;
    const std::string label = period.at("month");
    const std::string when = period_name(label) == label ? "period " + label : period_name(label);
    return fmt::format("{}the record has {}, and the model gives about {}",
                       label.empty() ? "" : "in " + when + " ",
                       quantity_phrase(about(period.at("observed")), measure_in(calibration, name)),
                       about(period.at("mean")));
  }
  return fmt::format("no one {} is far out, but the record's pattern is unlike the model's",
                     period_noun(calibration));
}

std::string first_forecast(const Json& calibration) {
  const std::string label = calibration.at("forecast").at("from");
  return period_name(label) == label ? "period " + label : period_name(label);
}

bool do_events_reject(const Json& calibration) {
  return calibration.contains("event_test") && calibration.at("event_test").at("rejected") == true;
}

std::string fit_headline(const Json& calibration) {
  if (calibration.at("rank_test").at("rejected") == true) {
    return fmt::format("{}: {}.{}",
                       calibration.at("unmatched").empty() ? "Even at its best values, the model does not fit"
                                                           : "No values within the bounds fit",
                       plainest_miss(calibration),
                       do_events_reject(calibration) ? " It fails the test of events too." : "");
  }
  if (do_events_reject(calibration)) {
    const std::vector<Fault> faults = word_event_faults(calibration);
    return fmt::format("The fitted model agrees with the record's {}s, but not with its events{}.",
                       period_noun(calibration), faults.empty() ? "" : ": " + faults.front().clause);
  }
  std::vector<std::string> loose;
  for (const Json& parameter : calibration.at("parameters")) {
    if (parameter.at("identified") == false) loose.push_back(the_setting(calibration, parameter.at("key")));
  }
  const std::string consistent =
      fmt::format("The fitted model is consistent with the record{}",
                  calibration.contains("forecast") ? " before " + first_forecast(calibration) : "");
  if (loose.empty()) return consistent + '.';
  return fmt::format("{}, but the record does not settle {}.", consistent,
                     loose.size() <= 2 ? list_text(loose)
                                       : fmt::format("{} of the {} fitted values", loose.size(),
                                                     calibration.at("parameters").size()));
}

std::string two_stage_sentence(const Json& test) {
  const double p = test.at("p");
  if (test.at("adjusted") == false) {
    return fmt::format("The rank test gives p = {}. It makes no allowance for the fit, so it is too lenient.",
                       about(p));
  }
  const double records = test.at("records");
  const double as_poor = std::round(p * (records + 1)) - 1;
  return fmt::format(
      "To allow for the fit, {} records were simulated from the model and fitted in the same way. {} of them "
      "fitted as poorly as the real one (p = {}).",
      whole(records), as_poor == 0 ? "None" : whole(as_poor), about(p));
}

/// Against the baseline that scores best, which is the hardest to beat.
std::string held_out_sentence(const Json& calibration, const std::string& measure, const Json& scores) {
  const Json baselines = scores.value("baselines", Json::array());
  const std::string own = fmt::format("For {}, the model's error is {}", measure_in(calibration, measure),
                                      about(scores.at("crps")));
  if (baselines.empty()) return own + '.';
  const Json& best = *std::min_element(baselines.begin(), baselines.end(), [](const Json& a, const Json& b) {
    return a.at("crps") < b.at("crps");
  });
  const Json& gap = best.at("difference");
  return fmt::format("{}, against {} for the best simpler forecast, {}. {} (95% interval {} to {}).", own,
                     about(best.at("crps")), baseline_name(calibration, best),
                     best.at("model_is") == "tied"
                         ? "The difference could be chance"
                         : fmt::format("The model is clearly {}", best.at("model_is").get<std::string>()),
                     about(gap.at("low")), about(gap.at("high")));
}

void add_score_sentences(const Json& calibration, const Json& measures, std::vector<std::string>& sentences) {
  for (const auto& measure : measures.items())
    sentences.push_back(held_out_sentence(calibration, measure.key(), measure.value()));
  sentences.push_back(
      fmt::format("One record's {}s can err together, so a difference is less sure than its interval says.",
                  period_noun(calibration)));
}

void add_forecast_sentences(const Json& calibration, std::vector<std::string>& sentences) {
  const Json& measures = calibration.at("forecast").at("measures");
  double inside = 0;
  double all = 0;
  for (const Json& scores : measures) {
    inside += scores.at("inside").get<double>();
    all += static_cast<double>(scores.at("months").size());
  }
  const bool loses = std::any_of(measures.begin(), measures.end(), [](const Json& scores) {
    const Json& baselines = scores.at("baselines");
    return std::any_of(baselines.begin(), baselines.end(),
                       [](const Json& one) { return one.at("model_is") == "worse"; });
  });
  if (inside < all / 2) {
    sentences.front() +=
        fmt::format(" Its forecast fails: the bands hold {} of {}.", whole(inside), counted(all, "value"));
  } else if (loses) {
    sentences.front() += " Its forecast is clearly worse than a simpler one.";
  }
  sentences.push_back(
      fmt::format("The record from {} on was forecast, and the {} bands hold {} of its {}. The error is the "
                  "CRPS: the forecast's "
                  "distance from the record, allowing for its spread.",
                  first_forecast(calibration), percent(calibration.at("confidence")), whole(inside),
                  counted(all, "value")));
  add_score_sentences(calibration, measures, sentences);
}

}  // namespace

std::string period_noun(const Json& calibration) {
  return calibration.contains("model") ? "period" : "month";
}

std::string baseline_name(const Json& calibration, const Json& baseline) {
  const std::string name = baseline.at("name");
  if (name == "naive") return fmt::format("the other {}s as they are", period_noun(calibration));
  if (name == "smoother") return fmt::format("a smoother of the other {}s", period_noun(calibration));
  if (name == "rate_per_passage") return "one rate for each passage";
  if (name == "published") return "Champagne and Hill's published model";
  if (name == "blind_split") return "stretches between dated changes, chosen without hindsight";
  const std::size_t stretches = baseline.at("cuts").size() + 1;
  const bool is_rate = name == "split_rates";
  if (stretches == 1)
    return is_rate ? "one rate for each passage, as no split does better" : "one plain mean";
  return fmt::format("{} {} split at dated changes with hindsight", stretches,
                     is_rate ? "rates per passage" : "plain means");
}

std::vector<std::string> calibration_verdict(const Json& calibration) {
  const std::string period = period_noun(calibration);
  std::vector<std::string> sentences{"These values were fitted to the record."};
  if (calibration.contains("rank_test"))
    sentences = {fit_headline(calibration), two_stage_sentence(calibration.at("rank_test"))};
  if (do_events_reject(calibration)) {
    const std::vector<Fault> faults = word_event_faults(calibration);
    sentences.push_back(fmt::format("The test of events gives p = {}.{}",
                                    about(calibration.at("event_test").at("p")),
                                    faults.empty() ? "" : " " + faults.front().sentence));
  }
  if (calibration.contains("forecast")) add_forecast_sentences(calibration, sentences);
  if (!calibration.contains("held_out")) {
    if (calibration.contains("forecast")) return sentences;
    sentences.push_back(fmt::format(
        "Agreement with the record is a fit, not a validation. To score {}s that the fit never saw, add "
        "--cross-validate or --hold-out-from.",
        period));
    return sentences;
  }
  sentences.push_back(fmt::format(
      "Each {0} was also predicted from a fit to the other {0}s. The error of such a prediction is its CRPS: "
      "its distance from the record, allowing for its spread.",
      period));
  add_score_sentences(calibration, calibration.at("held_out").at("measures"), sentences);
  return sentences;
}

}  // namespace biscay::prose
