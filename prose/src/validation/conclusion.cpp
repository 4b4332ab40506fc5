// Joins what the two tests found into one verdict.
#include <algorithm>
#include <array>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/core/words.hpp"
#include "biscay/prose/quantities.hpp"
#include "biscay/prose/validation.hpp"

#include "validation/findings.hpp"

namespace biscay::prose {
namespace {

TestFinding both_findings(TestFinding counts, const TestFinding& places) {
  const bool places_decide =
      places.ruling == Ruling::not_consistent && counts.ruling != Ruling::not_consistent;
  if (places_decide) {
    counts.headline = places.headline;
    counts.explanation =
        fmt::format("{} {}", places.explanation,
                    counts.ruling == Ruling::consistent ? "The values period by period show no fault."
                                                        : counts.explanation);
    counts.ruling = Ruling::not_consistent;
  } else {
    if (places.ruling == Ruling::not_consistent) {
      counts.headline.insert(counts.headline.size() - 1, "; and " + places.faults.at(0).clause);
    }
    counts.explanation += " " + places.explanation;
  }
  counts.caveats.insert(counts.caveats.end(), places.caveats.begin(), places.caveats.end());
  return counts;
}

/// Either of two tests can reject, so a rejection that would not stand at half of alpha is a doubtful one.
bool is_doubtful_rejection(const Json& validation) {
  const double alpha = validation.at("alpha");
  const double p = std::min(validation.at("rank_test").at("p").get<double>(),
                            validation.at("event_test").at("p").get<double>());
  return p > alpha / 2 && p <= alpha;
}

/// A scenario's keys are only counted, since its page lists them.
std::string fitted_caveat(const Json& fitted) {
  const auto names = fitted.get<std::vector<std::string>>();
  const auto is_key = [](const std::string& name) { return name.find('.') != std::string::npos; };
  const std::string subject = std::any_of(names.begin(), names.end(), is_key)
                                  ? fmt::format("{} of the model's settings", names.size())
                                  : list_text(names);
  return fmt::format(
      "{} {} fitted to this same record. Agreement with what was fitted is no evidence for the model, and "
      "the "
      "rank test's error rate is not guaranteed.",
      subject, fitted.size() == 1 ? "was" : "were");
}

std::vector<std::string> sentences_of(const std::vector<Fault>& faults) {
  std::vector<std::string> sentences;
  sentences.reserve(faults.size());
  for (const Fault& fault : faults) sentences.push_back(fault.sentence);
  return sentences;
}

}  // namespace

std::string evidence_text(const Json& test, std::string_view name) {
  const double p = test.at("p");
  return fmt::format("({}, {})", name, p < 1e-4 ? "p < 0.0001" : fmt::format("p = {:.3g}", p));
}

std::string rejection_text(const std::vector<Fault>& faults, const Json& test, std::string_view name) {
  constexpr std::size_t most_faults = 3;
  std::string text;
  for (std::size_t i = 0; i < std::min(faults.size(), most_faults); ++i) text += faults[i].sentence + " ";
  return fmt::format("{}A true model would fit this badly about 1 time in {} or less {}.", text,
                     whole(1 / test.at("p").get<double>()), evidence_text(test, name));
}

Json validation_conclusion(const Json& validation) {
  const bool has_counts = validation.contains("rank_test");
  TestFinding finding = has_counts ? rank_finding(validation) : event_finding(validation);
  const bool events_reject = validation.value(Json::json_pointer("/event_test/rejected"), false);
  if (!finding.could_pass.empty() && !events_reject) finding.caveats.push_back(finding.could_pass);
  if (has_counts && validation.contains("event_test")) {
    finding = both_findings(finding, event_finding(validation));
    if (is_doubtful_rejection(validation)) {
      finding.caveats.push_back(
          fmt::format("This is a near thing. Two tests were made, and a true model fails one or the other up "
                      "to {} of the time.",
                      percent(std::min(1.0, 2 * validation.at("alpha").get<double>()))));
    }
  }
  if (const Json& fitted = validation.at("fitted"); !fitted.empty()) {
    finding.caveats.insert(finding.caveats.begin(), fitted_caveat(fitted));
  }
  constexpr std::array verdicts{"consistent", "undecided", "not consistent"};
  return {{"verdict", verdicts.at(static_cast<std::size_t>(finding.ruling))},
          {"headline", finding.headline},
          {"explanation", finding.explanation},
          {"caveats", finding.caveats}};
}

std::vector<std::string> rank_faults(const Json& validation) {
  return sentences_of(word_rank_faults(validation));
}

std::vector<std::string> event_faults(const Json& validation) {
  return sentences_of(event_finding(validation).faults);
}

std::string why_events_undecided(const Json& validation) {
  const TestFinding finding = event_finding(validation);
  return finding.ruling == Ruling::undecided ? finding.explanation : "";
}

}  // namespace biscay::prose
