#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "biscay/prose/experiments.hpp"
#include "biscay/prose/quantities.hpp"

#include "settings.hpp"

namespace biscay::prose {

std::vector<std::string> model_run_verdict(const Json& result) {
  const auto first = result.at("run").at("totals").begin();
  std::vector<std::string> sentences{
      fmt::format("A run gives {} on average, but these results have not been set beside any record.",
                  quantity_phrase(about(first->at("mean")), measure_in(result, first.key()))),
      "To test the model against one, give replications.csv to biscay validate as --simulated, and the "
      "record "
      "as --observed."};
  add_doubt_sentence(sentences, result);
  return sentences;
}

}  // namespace biscay::prose
