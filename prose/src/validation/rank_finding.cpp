// The rank test's verdict, and how far it reaches.
#include <algorithm>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/prose/quantities.hpp"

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
        "The test caught {} of trial records that were {} too high. A smaller error could pass.",
        percent(1 - rate), bias);
  }
  return fmt::format(
      "This does not show that the model is right: {} of trial records that were {} too high passed too.",
      percent(rate), bias);
}

bool has_record_error(const Json& validation) {
  const Json& measures = validation.at("measures");
  return std::any_of(measures.begin(), measures.end(),
                     [](const Json& one) { return one.contains("record_error"); });
}

/// The plainest fault, and the period that it shows in most if that comes next.
std::string main_faults(const Json& faults, const std::vector<Fault>& worded) {
  const bool has_period =
      faults.size() > 1 && faults[1].contains("period") && faults[0].at("aspect") != "level";
  return worded.at(0).clause + (has_period ? ", and " + worded[1].clause : "");
}

TestFinding undecided_finding(const Json& validation) {
  const Json& test = validation.at("rank_test");
  const std::string least = whole(test.at("least_replications"));
  const std::string all = counted(validation.at("replications"), "replication");
  if (!validation.contains("distinct_replications")) {
    return {Ruling::undecided, "There are too few replications for a verdict.",
            fmt::format("With {} the rank test cannot reject any model. Run at least {}.", all, least)};
  }
  const double distinct = validation.at("distinct_replications");
  return {
      Ruling::undecided, "There are too few distinct replications for a verdict.",
      distinct == 1
          ? fmt::format("All {} are the same. Give each run its own seed or, if the model has no randomness, "
                        "give the record's own uncertainty with --record-error.",
                        all)
          : fmt::format(
                "Only {} of the {} differ, and the rest repeat them. The rank test needs at least {}, "
                "so give each run its own seed.",
                whole(distinct), all, least)};
}

}  // namespace

TestFinding rank_finding(const Json& validation) {
  const Json& test = validation.at("rank_test");
  const Coverage coverage = least_coverage(validation);
  const std::string compared =
      fmt::format("only {} of the record's {} {} compared", whole(coverage.compared),
                  counted(coverage.recorded, "period"), coverage.compared == 1 ? "was" : "were");
  TestFinding finding;
  if (test.at("rejected") == true) {
    finding.ruling = Ruling::not_consistent;
    finding.faults = word_rank_faults(validation);
    finding.headline = fmt::format("The simulation is not consistent with the record: {}.",
                                   main_faults(test.at("faults"), finding.faults));
    finding.explanation = rejection_text(finding.faults, test, "rank test");
  } else if (validation.value("distinct_replications", validation.at("replications")) <
             test.at("least_replications")) {
    finding = undecided_finding(validation);
  } else {
    const std::string main_catch =
        coverage.compared < 0.8 * coverage.recorded
            ? fmt::format(" in the {} of its {} that could be compared", whole(coverage.compared),
                          counted(coverage.recorded, "period"))
        : validation.at("fitted").empty() ? ""
                                          : ", to which it was fitted";
    finding.headline = fmt::format("The simulation is consistent with the record{}.", main_catch);
    finding.explanation =
        fmt::format("{} could be one more run of the model {}.",
                    has_record_error(validation) ? "Given its stated error, the record" : "The record",
                    evidence_text(test, "rank test"));
    finding.could_pass = what_could_pass(validation);
  }
  if (coverage.compared < coverage.recorded) {
    finding.caveats.insert(
        finding.caveats.begin(),
        fmt::format("The replications do not cover the whole record, so {}. The verdict says "
                    "nothing of the rest.",
                    compared));
  }
  return finding;
}

}  // namespace biscay::prose
