// What the outlines of all results share.
#include "parts.hpp"

namespace biscay::pages {
namespace {

Block parameters_labelled(const Json& parameters, const std::string& label, const char* meaning, Tone tone) {
  Table table{title_text(label) + " values", meaning, {"Setting", "Value", "Source or reason"}};
  for (const Json& parameter : parameters) {
    if (parameter.at("label") != label) continue;
    table.rows.push_back(
        {key_cell(parameter.at("key")), value_text(parameter.at("value"), 6), text(parameter.at("source"))});
  }
  return only_on_page(
      folded(Cell(counted(static_cast<double>(table.rows.size()), "value")).badged(tone, label), {table}));
}

}  // namespace

Outline experiment_outline(std::string kind, std::string title, const std::string& extent, Tone tone,
                           const Json& result) {
  Outline outline{std::move(kind), std::move(title), extent};
  if (result.contains("runs"))
    outline.subtitle += fmt::format("; {} in all", counted(number(result.at("runs")), "run"));
  outline.subtitle += ", seed " + result.at("seed").dump();
  outline.answer(
      tone, outline.kind == "Calibration" ? prose::calibration_verdict(result) : texts(result.at("verdict")));
  outline.warnings = texts(result.at("warnings"));
  return outline;
}

const Json* scenario_of(const Json& document) {
  const bool has_scenario = document.contains("about") && document.at("about").contains("scenario");
  return has_scenario ? &document.at("about").at("scenario") : nullptr;
}

Table change_table(const Json& document) {
  Table table{"Dated changes", "", {"Mark", "When", "Change"}};
  const Json* scenario = scenario_of(document);
  if (scenario == nullptr) return table;
  for (const Json& change : scenario->at("changes")) {
    const std::string from = text(change.at("from"));
    table.rows.push_back({std::to_string(table.rows.size() + 1),
                          span_text(from, change.value("through", change.value("until", from))),
                          text(change.at("note"))});
  }
  return table;
}

Paragraph hindsight_note(const Json& document) {
  const Json* scenario = scenario_of(document);
  return {scenario == nullptr ? "" : scenario->value("hindsight", ""), "Chosen with hindsight.",
          Tone::caution};
}

void add_provenance(Outline& outline, const Json& document) {
  add_doubt(outline, document);
  if (!document.contains("about")) return;
  if (const Json* scenario = scenario_of(document)) {
    const Json& parameters = scenario->at("parameters");
    outline.section("Parameters");
    outline +=
        parameters_labelled(parameters, "fitted", "Chosen to make the model match data.", Tone::caution);
    outline += parameters_labelled(parameters, "sourced", "Taken from a named source.", Tone::good);
    outline += parameters_labelled(parameters, "assumed", "Chosen by judgement.", Tone::plain);
  }
  outline.section("Reproducing");
  outline += Paragraph{fmt::format("With Biscay {} and the same files, this command gives the same results:",
                                   text(document.at("about").at("version")))};
  outline += CommandLine{text(document.at("about").at("command"))};
}

Cell named_setting(const Json& result, const std::string& key) {
  const std::string name = prose::name_in(result, key);
  return key_cell(key, result.contains("model") || name == key ? "" : title_text(name));
}

IntervalChart::Row mean_row(std::string label, const Json& mean, Colour colour, std::string group) {
  return {std::move(label), number(mean.at("mean")), number(mean.at("low")), number(mean.at("high")),
          colour,           std::move(group)};
}

}  // namespace biscay::pages
