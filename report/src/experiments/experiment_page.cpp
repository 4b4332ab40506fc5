#include "experiments/experiment_page.hpp"

#include <nlohmann/json.hpp>

#include "biscay/prose/experiments.hpp"

namespace biscay::pages {

Html answer_block(Tone tone, const std::vector<std::string>& sentences) {
  Html explanation;
  for (std::size_t i = 1; i < sentences.size(); ++i) explanation += html("{} ", sentences[i]);
  return verdict(tone, sentences.at(0), explanation);
}

Html named_setting(const Json& result, const std::string& key) {
  const std::string name = prose::name_in(result, key);
  if (result.contains("model") || name == key) return code(key);
  return html("{}<br><small>{}</small>", title_text(name), code(key));
}

Page experiment_page(std::string kind, std::string title, const std::string& extent, Tone tone,
                     const Json& result) {
  Page page(std::move(kind), std::move(title),
            fmt::format("{}; {} in all, seed {}", extent, count_text(number(result.at("runs")), "run"),
                        result.at("seed").dump()));
  page += answer_block(tone, texts(result.at("verdict")));
  for (const std::string& warning : texts(result.at("warnings"))) page += note(Tone::caution, warning);
  return page;
}

Page optimization_opening(const Json& result, const std::string& aim) {
  return experiment_page(
      "Optimisation", text(result.at(result.contains("model") ? "model" : "scenario").at("name")),
      "A search for " + aim, result.at("confirmed") == true ? Tone::good : Tone::caution, result);
}

std::string bounds_text(const Json& interval, int digits) {
  return range_text(number(interval.at("low")), number(interval.at("high")), digits);
}

IntervalChart::Row mean_row(std::string label, const Json& mean, Colour colour, std::string group) {
  return {std::move(label), number(mean.at("mean")), number(mean.at("low")), number(mean.at("high")),
          colour,           std::move(group)};
}

}  // namespace biscay::pages
