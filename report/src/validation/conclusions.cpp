// Every sentence here is made from the results, and is left out where they do not support it.
#include <algorithm>

#include "biscay/prose/validation.hpp"

#include "parts.hpp"

namespace biscay::pages {
namespace {

constexpr std::size_t most_drivers_listed = 12;

Paragraph tolerance_finding(const std::string& name, const Json& measure) {
  if (!has_result(measure, "accuracy") || !measure.at("accuracy").at("approach_1").contains("judgement"))
    return {};
  const Json& range = measure.at("accuracy").at("approach_1");
  const std::string judgement = range.at("judgement");
  return {fmt::format("The error in its mean is {}, which is {} the tolerance.", range_cell(range, 3).text,
                      judgement == "undecided" ? "neither wholly within nor wholly outside" : judgement),
          measure_title(name, measure) + '.'};
}

/// The other tests that reject, each with its rate of false alarms.
Paragraph other_rejections(const Json& validation) {
  std::vector<std::string> tests;
  std::size_t others = 0;
  for (const Json& ruling : validation.at("verdicts")) {
    if (ruling.at("test") == "rank" || !ruling.at("rejected").is_boolean()) continue;
    ++others;
    if (ruling.at("rejected") == false) continue;
    std::string words = text(validation.at("methods").at(text(ruling.at("test"))).at("title"));
    if (ruling.contains("measure")) words += ", for " + text(ruling.at("measure"));
    if (ruling.contains("error_rates")) {
      words +=
          fmt::format(" (false alarms: {})", percent(number(ruling.at("error_rates").at("builder_risk"))));
    }
    tests.push_back(words);
  }
  if (others == 0) return {};
  if (tests.empty()) return {"None rejects the model.", "Other tests."};
  return {fmt::format("{} of {} reject{} the model: {}.", tests.size(), others, tests.size() == 1 ? "s" : "",
                      list_text(tests)),
          "Other tests."};
}

Paragraph power_finding(const Json& validation) {
  for (const Json& ruling : validation.at("verdicts")) {
    if (ruling.at("test") != "rank" || !ruling.contains("error_rates")) continue;
    std::vector<std::string> misses;
    for (const Json& risk : ruling.at("error_rates").at("user_risk")) {
      misses.push_back(fmt::format("{} of those {} too high", percent(number(risk.at("rate"))),
                                   percent(number(risk.at("bias")))));
    }
    return {fmt::format("Of trial records, the rank test accepted {}.", list_text(misses)),
            "What could go unseen."};
  }
  return {};
}

void add_drivers(Outline& outline, const Json& validation) {
  const Json& drivers = validation.at("rank_test").at("driving_periods");
  if (drivers.empty()) return;
  Table table{
      "The values furthest from the model's",
      fmt::format("{}To improve the model, look for what it lacks then. A standard deviation is that of the "
                  "replications and the record together.",
                  drivers.size() > most_drivers_listed ? fmt::format("{} stand out. ", drivers.size()) : ""),
      {title_text(period_word(validation)), "Measure", "Record", "Simulated mean", "Standard deviations",
       "Envelope"}};
  for (std::size_t i = 0; i < std::min(drivers.size(), most_drivers_listed); ++i) {
    const Json& driver = drivers.at(i);
    table.rows.push_back({prose::period_name(text(driver.at("period"))), text(driver.at("measure")),
                          number_cell(number(driver.at("observed"))),
                          number_cell(number(driver.at("simulated_mean")), 3),
                          number_cell(number(driver.at("deviation")), 2),
                          driver.at("outside_envelope") == true ? "outside" : "inside"});
  }
  outline += Heading{"Where the model falls short"};
  outline += bullets(prose::rank_faults(validation));
  outline += table;
}

std::vector<std::string> verdict_conditions(const Json& validation) {
  const std::vector<std::string> periods = texts(validation.at("periods"));
  std::vector<std::string> conditions{
      fmt::format(
          "It is about {}, for {}, under the inputs that made these replications. It says nothing of other "
          "measures, times or inputs.",
          list_text(measure_names(validation)), span_text(periods.at(0), periods.at(periods.size() - 1))),
      "The replications must be independent. The record must count what the simulation counts, with no more "
      "error than was stated for it."};
  if (validation.at("fitted").empty()) {
    conditions.emplace_back(
        fmt::format("No parameter is declared as fitted to this record. If none was, a correct model is "
                    "rejected at most {}% of the time.",
                    about(100 * number(validation.at("alpha")), 6)));
  } else if (scenario_of(validation) != nullptr) {
    conditions.emplace_back(
        "To test the model on months that it was not fitted to, use biscay calibrate --cross-validate.");
  }
  return conditions;
}

}  // namespace

void add_conclusions(Outline& outline, const Json& validation) {
  outline.section("Conclusions");
  if (validation.contains("conclusion")) outline += Paragraph{outline.explanation, outline.headline};
  for (const auto& item : validation.at("measures").items())
    outline += in_summary(tolerance_finding(item.key(), item.value()));
  outline += other_rejections(validation);
  outline += power_finding(validation);
  if (!validation.contains("rank_test") || validation.at("conclusion").at("verdict") == "undecided") return;
  add_drivers(outline, validation);
  outline += Heading{"When the verdict holds"};
  outline += bullets(verdict_conditions(validation));
}

}  // namespace biscay::pages
