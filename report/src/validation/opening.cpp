// The report's first screen.
#include "biscay/prose/run.hpp"

#include "validation/parts.hpp"

namespace biscay::pages {
namespace {

Html opening_verdict(const Json& validation) {
  if (prose::is_what_if(validation)) {
    const prose::RunWords words = prose::unjudged_run(validation);
    return verdict(Tone::plain, words.headline, words.explanation);
  }
  if (!validation.contains("conclusion")) {
    return verdict(Tone::plain, "No verdict was asked for.",
                   "The verdict is the rank test's, which is not among the methods chosen.");
  }
  const Json& conclusion = validation.at("conclusion");
  const Json& word = conclusion.at("verdict");
  const Tone tone = word == "consistent" ? Tone::good : word == "undecided" ? Tone::caution : Tone::bad;
  return verdict(tone, text(conclusion.at("headline")), text(conclusion.at("explanation")));
}

Html envelope_chart(const Json& validation, const std::string& name, const Json& measure) {
  PeriodChart chart{.title = measure_title(name, measure),
                    .note = fmt::format("The record's total is {}, and the simulation's mean is {}.",
                                        number_text(number(measure.at("observed_total"))),
                                        number_text(number(measure.at("simulated_mean_total")))),
                    .y_label = fmt::format("{} a {}", measure_title(name, measure), period_word(validation)),
                    .periods = texts(measure.at("periods")),
                    .changes = changes_of(validation)};
  if (measure.contains("rank_test")) {
    const Json& envelope = measure.at("rank_test").at("joint_envelope");
    chart.bands.push_back(
        {fmt::format("{}% envelope", number_text(100 - 100 * number(validation.at("alpha")), 6)),
         numbers(envelope.at("low")), numbers(envelope.at("high"))});
  }
  if (measure.contains("bands")) {
    for (const auto& band : quantile_bands(measure.at("bands"))) chart.bands.push_back(band);
    chart.lines.push_back({"Mean", numbers(measure.at("bands").at("mean"))});
  }
  chart.lines.push_back({"Record", numbers(measure.at("observed")), Colour::red, Stroke::line_and_points});
  return draw(chart);
}

Html envelope_explanation(const Json& validation) {
  const Json& test = validation.at("rank_test");
  return html(
      "<p class=\"aside\">The palest band is the global envelope: about {}% of the replications, or more, "
      "stay inside it in every {} at once. The p value decides, and the picture explains it.{}</p>\n",
      number_text(100 - 100 * number(test.at("alpha")), 6), period_word(validation),
      changes_of(validation).empty() ? "" : " The numbered changes are listed under Conditions.");
}

/// Empty if nothing was fitted.
Html fitted_sentence(const Json& validation) {
  const std::vector<std::string> keys = texts(validation.at("fitted"));
  if (keys.empty()) return {};
  Html names;
  for (std::size_t i = 0; i < keys.size(); ++i) {
    names += Html(i == 0 ? "" : i + 1 == keys.size() ? " and " : ", ") + code(keys[i]);
  }
  const Json* scenario = scenario_of(validation);
  if (scenario == nullptr || !validation.contains("measures")) {
    const auto is_dotted = [](const std::string& key) { return key.find('.') != std::string::npos; };
    const bool are_keys = std::any_of(keys.begin(), keys.end(), is_dotted);
    return html("{} {} fitted to this same record.",
                are_keys ? html("{} of the model's settings", std::to_string(keys.size())) : names,
                keys.size() == 1 ? "was" : "were");
  }
  return html(
      R"(<a href="#parameters">{}</a> {} chosen to match this record{}.)",
      count_text(static_cast<double>(keys.size()), "setting"), keys.size() == 1 ? "was" : "were",
      scenario->at("fit_to") == "totals" ? "'s totals of " + list_text(measure_names(validation)) : "");
}

/// The first caveat of a fitted model is the fit, which has a note of its own.
Html other_caveats(const Json& validation) {
  if (!validation.contains("conclusion")) return {};
  const std::vector<std::string> caveats = texts(validation.at("conclusion").at("caveats"));
  std::string words;
  for (std::size_t i = validation.at("fitted").empty() ? 0 : 1; i < caveats.size(); ++i)
    words += caveats[i] + " ";
  return words.empty() ? Html() : html("<p class=\"aside\">{}</p>\n", words);
}

}  // namespace

void add_opening(Page& page, const Json& validation) {
  page += opening_verdict(validation);
  if (const Html fitted = fitted_sentence(validation); !fitted.empty()) {
    page += note(Tone::caution,
                 html("<strong>Fitted, not predicted.</strong> {} Agreement with what was fitted is no "
                      "evidence for the model.",
                      fitted));
  }
  page += hindsight_note(validation);
  page += other_caveats(validation);
  if (!validation.contains("measures")) {
    page += event_map(validation);
    return;
  }
  std::vector<Html> charts;
  for (const auto& item : validation.at("measures").items()) {
    charts.push_back(envelope_chart(validation, item.key(), item.value()));
  }
  const bool events_decide = validation.value(Json::json_pointer("/event_test/rejected"), false) &&
                             !validation.value(Json::json_pointer("/rank_test/rejected"), false);
  charts.insert(events_decide ? charts.begin() : charts.end(), event_map(validation));
  page += side_by_side(charts);
  if (validation.contains("rank_test")) page += envelope_explanation(validation);
}

}  // namespace biscay::pages
