// The Turing test. Until the answer is opened, nothing on the page tells the record from the replications.
#include "parts.hpp"

namespace biscay::pages {

Outline turing_outline(const Json& validation) {
  const Json& turing = validation.at("turing");
  const std::size_t panels = turing.at("panels");
  const Json* scenario = scenario_of(validation);
  Outline outline{
      "Turing test", scenario != nullptr ? text(scenario->at("name")) : "Simulation and record",
      fmt::format("{}, {}", title_text(list_text(measure_names(validation))), validation_span(validation))};
  outline.answer(Tone::plain,
                 {fmt::format("One of these {} really happened. Which?", panels),
                  "The others are runs of the simulation, on the same scales. Choose one, and write "
                  "down why, before you open the answer at the foot of the page."});
  Lineup lineup;
  for (const auto& item : validation.at("measures").items()) {
    lineup.measures.push_back({measure_title(item.key(), item.value()), texts(item.value().at("periods"))});
    for (const Json& values : item.value().at("turing").at("panels"))
      lineup.measures.back().panels.push_back(numbers(values));
  }
  Group grid{Group::Layout::panels};
  for (; lineup.shown < panels; ++lineup.shown) {
    lineup.title = fmt::format("No. {}", lineup.shown + 1);
    grid.blocks.emplace_back(draw(lineup));
  }
  outline += std::move(grid);
  const Paragraph answer{
      fmt::format(
          "A guess is right 1 time in {}. If you found it, whatever gave it away is something that the model "
          "lacks. If you did not, the model has passed your inspection, which does not show that it is "
          "right.",
          panels),
      fmt::format("The record is No. {}.", value_text(turing.at("record_panel"))), Tone::plain};
  outline += folded("Reveal the record", {answer});
  return outline;
}

}  // namespace biscay::pages
