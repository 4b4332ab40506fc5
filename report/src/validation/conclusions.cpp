// Every sentence here is made from the results, and is left out where they do not support it.
#include <algorithm>

#include "biscay/prose/validation.hpp"

#include "validation/parts.hpp"

namespace biscay::pages {
namespace {

constexpr std::size_t most_drivers_listed = 12;

Html measure_finding(const std::string& name, const Json& measure, bool is_one_of_several) {
  std::string words = fmt::format("The record's total is {}, and the simulation's mean is {}.",
                                  number_text(number(measure.at("observed_total"))),
                                  number_text(number(measure.at("simulated_mean_total"))));
  if (measure.contains("totals")) {
    const Json& totals = measure.at("totals");
    words += fmt::format(" Of the replications, {} are below the record and {} above.",
                         percent_text(number(totals.at("share_below_record"))),
                         percent_text(number(totals.at("share_above_record"))));
  }
  if (measure.contains("rank_test") && is_one_of_several) {
    const Json& test = measure.at("rank_test");
    words += fmt::format(" On this measure alone, the rank test {} the model (p = {}).",
                         test.at("rejected") == true ? "rejects" : "does not reject",
                         p_text(number(test.at("p")), number(test.at("alpha"))));
  }
  if (has_result(measure, "accuracy") && measure.at("accuracy").at("approach_1").contains("judgement")) {
    const Json& range = measure.at("accuracy").at("approach_1");
    const std::string judgement = text(range.at("judgement"));
    words += fmt::format(" The error in its mean is {}, which is {} the tolerance.",
                         range_text(number(range.at("low")), number(range.at("high")), 3),
                         judgement == "undecided" ? "neither wholly within nor wholly outside" : judgement);
  }
  return html("<strong>{}.</strong> {}", measure_title(name, measure), words);
}

/// The other tests that reject, each with its rate of false alarms.
Html other_rejections(const Json& validation) {
  std::vector<std::string> tests;
  std::size_t others = 0;
  for (const Json& ruling : validation.at("verdicts")) {
    if (ruling.at("test") == "rank" || !ruling.at("rejected").is_boolean()) continue;
    ++others;
    if (ruling.at("rejected") == false) continue;
    std::string words = text(validation.at("methods").at(text(ruling.at("test"))).at("title"));
    if (ruling.contains("measure")) words += ", for " + text(ruling.at("measure"));
    if (ruling.contains("error_rates")) {
      words += fmt::format(" (false alarms: {})",
                           percent_text(number(ruling.at("error_rates").at("builder_risk"))));
    }
    tests.push_back(words);
  }
  if (others == 0) return {};
  if (tests.empty()) return html("<strong>Other tests.</strong> None rejects the model.");
  return html("<strong>Other tests.</strong> {} of {} reject{} the model: {}.", tests.size(), others,
              tests.size() == 1 ? "s" : "", list_text(tests));
}

Html power_finding(const Json& validation) {
  for (const Json& ruling : validation.at("verdicts")) {
    if (ruling.at("test") != "rank" || !ruling.contains("error_rates")) continue;
    std::vector<std::string> misses;
    for (const Json& risk : ruling.at("error_rates").at("user_risk")) {
      misses.push_back(fmt::format("{} of those {} too high", percent_text(number(risk.at("rate"))),
                                   percent_text(number(risk.at("bias")))));
    }
    return html("<strong>What could go unseen.</strong> Of trial records, the rank test accepted {}.",
                list_text(misses));
  }
  return {};
}

void add_drivers(Page& page, const Json& validation) {
  const Json& drivers = validation.at("rank_test").at("driving_periods");
  if (drivers.empty()) return;
  Table table{{title_text(period_word(validation)), "Measure", "Record", "Simulated mean",
               "Standard deviations", "Envelope"}};
  for (std::size_t i = 0; i < std::min(drivers.size(), most_drivers_listed); ++i) {
    const Json& driver = drivers.at(i);
    table.rows.push_back({prose::period_name(text(driver.at("period"))), text(driver.at("measure")),
                          number_text(number(driver.at("observed"))),
                          number_text(number(driver.at("simulated_mean")), 3),
                          number_text(number(driver.at("deviation")), 2),
                          driver.at("outside_envelope") == true ? "outside" : "inside"});
  }
  page += heading("Where the model falls short");
  const std::vector<std::string> faults = prose::rank_faults(validation);
  page += bullets({faults.begin(), faults.end()});
  page += paragraph(fmt::format(
      "These values are the furthest from the model's{}. To improve the model, look for "
      "what it lacks then. A standard deviation is that of the replications and the record together.",
      drivers.size() > most_drivers_listed ? fmt::format(", of {} that stand out", drivers.size()) : ""));
  page += draw(table);
}

std::vector<Html> verdict_conditions(const Json& validation) {
  const std::vector<std::string> periods = texts(validation.at("periods"));
  const Json* scenario = scenario_of(validation);
  std::vector<Html> conditions{
      fmt::format(
          "It is about {}, for {}, under the inputs that made these replications. It says nothing of other "
          "measures, times or inputs.",
          list_text(measure_names(validation)), span_text(periods.at(0), periods.at(periods.size() - 1))),
      "The replications must be independent. The record must count what the simulation counts, with no more "
      "error than was stated for it."};
  for (const std::string& caveat : texts(validation.at("conclusion").at("caveats"))) {
    conditions.emplace_back(caveat);
  }
  if (validation.at("fitted").empty()) {
    conditions.emplace_back(
        fmt::format("No parameter is declared as fitted to this record. If none was, a correct model is "
                    "rejected at most {}% of the time.",
                    number_text(100 * number(validation.at("alpha")), 6)));
  } else if (scenario != nullptr) {
    conditions.push_back(
        html("To test the model on months that it was not fitted to, use <code>biscay calibrate "
             "--cross-validate</code>."));
  }
  return conditions;
}

}  // namespace

void add_conclusions(Page& page, const Json& validation) {
  page.section("Conclusions");
  const bool has_verdict = validation.contains("conclusion");
  if (has_verdict) {
    const Json& conclusion = validation.at("conclusion");
    page += paragraph(
        html("<strong>{}</strong> {}", text(conclusion.at("headline")), text(conclusion.at("explanation"))));
  }
  std::vector<Html> findings;
  const Json& measures = validation.at("measures");
  for (const auto& item : measures.items())
    findings.push_back(measure_finding(item.key(), item.value(), measures.size() > 1));
  for (const Html& finding : {other_rejections(validation), power_finding(validation)}) {
    if (!finding.empty()) findings.push_back(finding);
  }
  page += bullets(findings);
  if (!validation.contains("rank_test") || validation.at("conclusion").at("verdict") == "undecided") return;
  add_drivers(page, validation);
  page += heading("When the verdict holds");
  page += bullets(verdict_conditions(validation));
}

}  // namespace biscay::pages
